//! The rows that are no plain order lines: headings, totals, further lines, and rows run together.

use super::{OrderHead, Scan};
use crate::import::reading::item_columns::MOST_HEADING_CELLS;
use crate::text::dates::is_spelled_date;
use crate::text::table::{Record, TableError};
use crate::text::words::{is_total, mentions_total, tidy_bytes};

impl Scan<'_> {
    /// A quote that is never closed swallows the rows after it.
    pub(super) fn check_quotes(&self, record: Record, start: usize) -> Result<(), TableError> {
        let separator = self.survey.table.separator;
        let is_row = |line: &[u8]| {
            let mut cells = line.split(|&byte| byte == separator);
            cells.clone().count() >= record.width().max(2)
                && cells
                    .nth(self.shape.date_column)
                    .is_some_and(|cell| is_spelled_date(&tidy_bytes(cell)))
        };
        if record.cells().any(|cell| cell.split(|&byte| byte == b'\n').skip(1).any(is_row)) {
            return Err(TableError::UnclosedQuote { row: self.survey.table.line_at(start) });
        }
        Ok(())
    }

    /// Takes a row with no quantity if it only heads a group: with its item, or with its date.
    #[cold]
    pub(super) fn take_heading(&mut self, record: Record, stamp: Option<(u32, u32)>) -> bool {
        if !self.roles.item.is_grouped && !self.shape.dates_head_groups {
            return false;
        }
        let cells: Vec<String> =
            record.cells().map(tidy_bytes).filter(|it| !it.is_empty()).collect();
        match stamp {
            Some((date, second)) if cells.len() == 1 => {
                self.above = Some(OrderHead { order: 0, date, second });
            }
            None if self.roles.item.is_grouped && cells.len() <= MOST_HEADING_CELLS => {
                self.group = self.items.of_heading(&cells);
            }
            _ => return false,
        }
        true
    }

    /// A row with no date is a total, a note, a further line of the order above, or a fault.
    #[cold]
    pub(super) fn undated(
        &mut self,
        record: Record,
        order: u64,
        has_quantity: bool,
        start: usize,
    ) -> Option<OrderHead> {
        let cell = |column: usize| tidy_bytes(record.cell(column));
        let date = cell(self.shape.date_column);
        let item =
            self.roles.item.names.iter().map(|&column| cell(column)).find(|name| !name.is_empty());
        let (has_orders, is_grouped) = (self.roles.order.is_some(), self.shape.dates_head_groups);
        let above = self.above.filter(|_| date.is_empty() && (has_orders || is_grouped));
        let is_same_order = above.is_some_and(|above| order != 0 && order == above.order);
        // An item may be called "Total Care". SAP marks its sums with stars.
        let is_sum = |cell: String| {
            mentions_total(&cell) && (is_total(&cell) || !self.items.knows(&cell))
                || cell.starts_with('*')
        };
        let is_other = !has_quantity
            || !date.is_empty() && date == self.shape.date_heading
            || !is_same_order && record.cells().map(tidy_bytes).any(is_sum);
        match above {
            _ if is_other => self.passed_over += 1,
            _ if date.is_empty() && order == 0 && item.is_none() => {
                self.passed_over += 1;
                if !has_orders && self.roles.item.names.is_empty() && !self.roles.item.is_grouped {
                    self.bare.note(start);
                }
            }
            Some(_) if is_same_order && item.is_some() => return above,
            Some(above) if order == 0 || is_grouped => {
                self.continued.note(start);
                return Some(OrderHead {
                    order: if order == 0 { above.order } else { order },
                    ..above
                });
            }
            _ => self.faults.date.note(start),
        }
        self.above = self.above.filter(|_| order == 0 || is_same_order);
        None
    }
}
