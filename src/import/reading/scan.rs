//! The one pass over a table's rows. It keeps dates and numbers as written, with the evidence that
//! will settle how to read them.

use foldhash::HashSet;

use super::columns::Roles;
use super::date_list::DateList;
use super::evidence::{Faults, MarkEvidence, Seen};
use super::items::{Items, Row, order_key};
use super::status::{OrderStatus, StatusReader};
use crate::import::LeftOut;
use crate::pace::Pace;
use crate::text::dates::is_spelled_date;
use crate::text::dates::time;
use crate::text::number::{Number, Spelling};
use crate::text::table::{MOST_ROWS, Record, Records, Table, TableError};
use crate::text::words::{is_total, mentions_total, tidy_bytes, trimmed_bytes};

const ROWS_BETWEEN_REPORTS: usize = 1024;
/// What a byte takes to scan, in `Pace` effort.
const BYTE_EFFORT: usize = 10;

/// What the lines of one order share: its number, the index of its date, and its second.
#[derive(Clone, Copy)]
struct OrderHead {
    order: u64,
    date: u32,
    second: u32,
}

pub struct Scan<'a> {
    pub table: &'a Table<'a>,
    pub roles: &'a Roles,
    pub items: Items,
    pub dates: DateList,
    pub marks: MarkEvidence,
    pub cancelled: HashSet<u64>,
    pub faults: Faults,
    /// Rows that took their date or their item from a row above.
    pub continued: Seen,
    pub left_out: LeftOut,
    /// Those below the header that are not empty.
    pub rows: usize,
    /// Totals, notes and repeated headers.
    pub passed_over: usize,
    shape: Shape,
    above: Option<OrderHead>,
    statuses: StatusReader<'a>,
    /// The item that a blank stands for, where items head their rows.
    group: Option<usize>,
    /// Rows with only a quantity, which are totals if no order follows.
    bare: Seen,
}

/// What the first rows showed of the table.
pub struct Shape {
    /// The byte that the first row below the header is read from.
    pub start: usize,
    /// A row with more cells than this has a stray separator in it.
    pub width: usize,
    pub date_column: usize,
    pub date_heading: String,
    pub from_1904: bool,
    /// Whether a blank in the column stands for the value above it.
    pub dates_head_groups: bool,
    pub items_head_groups: bool,
}

impl<'a> Scan<'a> {
    pub async fn of(
        table: &'a Table<'a>,
        roles: &'a Roles,
        shape: Shape,
        pace: &Pace,
    ) -> Result<Self, TableError> {
        let origin = shape.start;
        let mut scan = Self {
            table,
            roles,
            items: Items::new(&roles.items),
            dates: DateList::new(shape.from_1904),
            marks: MarkEvidence::default(),
            cancelled: HashSet::default(),
            faults: Faults::default(),
            continued: Seen::default(),
            left_out: LeftOut::default(),
            rows: 0,
            passed_over: 0,
            shape,
            above: None,
            statuses: StatusReader::new(&roles.statuses),
            group: None,
            bare: Seen::default(),
        };
        let mut records = table.records(origin);
        loop {
            let before = records.next;
            let has_more = scan.take_some(&mut records)?;
            let share = (records.next - origin) as f64 / (table.text.len() - origin + 1) as f64;
            scan.passed_over += scan.items.file_pending(share);
            if !has_more {
                return Ok(scan);
            }
            pace.report("Reading the orders", share);
            pace.spend(BYTE_EFFORT * (records.next - before)).await;
        }
    }

    /// Reads a batch of rows, and says whether more remain.
    #[inline(never)]
    fn take_some(&mut self, records: &mut Records) -> Result<bool, TableError> {
        for _ in 0..ROWS_BETWEEN_REPORTS {
            let start = records.next;
            let Some(record) = records.read() else { return Ok(false) };
            if record.spans_lines {
                self.check_quotes(record, start)?;
            }
            if record.cells().any(|cell| !trimmed_bytes(cell).is_empty()) {
                self.rows += 1;
                if self.rows > MOST_ROWS {
                    return Err(TableError::TooManyRows);
                }
                self.take(record, start);
            }
        }
        Ok(true)
    }

    /// A quote that is never closed swallows the rows after it.
    fn check_quotes(&self, record: Record, start: usize) -> Result<(), TableError> {
        let separator = self.table.separator;
        let is_row = |line: &[u8]| {
            let mut cells = line.split(|&byte| byte == separator);
            cells.clone().count() >= record.width().max(2)
                && cells
                    .nth(self.shape.date_column)
                    .is_some_and(|cell| is_spelled_date(&tidy_bytes(cell)))
        };
        if record.cells().any(|cell| cell.split(|&byte| byte == b'\n').skip(1).any(is_row)) {
            return Err(TableError::UnclosedQuote { row: self.table.line_at(start) });
        }
        Ok(())
    }

    #[inline]
    fn take(&mut self, record: Record, start: usize) {
        let roles = self.roles;
        let cell = |column: usize| trimmed_bytes(record.cell(column));
        let order_cell = roles.order.map_or(&[][..], cell);
        let order = order_key(order_cell);
        let quantity = match roles.quantity {
            Some(column) => Number::of_cell(cell(column)),
            None => Some(Number { value: 1.0, spelling: Spelling::Settled }),
        };
        let date = cell(self.shape.date_column);
        let stamp = self.dates.note(date, start);
        if self.shape.items_head_groups
            && (stamp.is_some() || date.is_empty() && quantity.is_none())
        {
            self.group = self.items.of(record).or(self.group);
        }
        let heading = match stamp {
            Some((date, 0)) => OrderHead {
                order,
                date,
                second: roles.time.and_then(|column| time(cell(column))).unwrap_or(0),
            },
            Some((date, second)) => OrderHead { order, date, second },
            None => match self.undated(record, order, quantity.is_some(), start) {
                Some(heading) => heading,
                None => return,
            },
        };
        self.above = Some(heading);
        if self.bare.count > 0 {
            self.passed_over -= self.bare.count;
            self.faults.date.join(std::mem::take(&mut self.bare));
        }
        if is_total_cell(order_cell) {
            return self.passed_over += 1;
        }
        if record.width() > self.shape.width
            && (self.shape.width..record.width()).any(|column| !cell(column).is_empty())
        {
            return self.faults.too_wide.note(start);
        }
        let status = self.statuses.of(record);
        if status == OrderStatus::OrderCancelled && heading.order != 0 {
            self.cancelled.insert(heading.order);
        }
        if status >= OrderStatus::LineCancelled {
            return self.left_out.cancelled += 1;
        }
        let Some(number) = quantity else { return self.faults.quantity.note(start) };
        self.marks.note(number, start);
        if number.value < 0.0 || status == OrderStatus::Returned {
            return self.left_out.returns += 1;
        } else if number.value == 0.0 {
            return self.left_out.zeros += 1;
        }
        let index =
            self.items.of(record).or_else(|| self.group.inspect(|_| self.continued.note(start)));
        let Some(index) = index else { return self.left_out.no_item += 1 };
        if let Some(column) = roles.measure {
            self.items.list[index].note_measure(cell(column));
        }
        let (OrderHead { order, date, second }, Number { value: quantity, spelling }) =
            (heading, number);
        self.items
            .pending
            .push((index, Row { order, quantity, spelling, start: start as u32, date, second }));
    }

    /// A row with no date is a total, a note, a further line of the order above, or a fault.
    #[cold]
    fn undated(
        &mut self,
        record: Record,
        order: u64,
        has_quantity: bool,
        start: usize,
    ) -> Option<OrderHead> {
        let cell = |column: usize| tidy_bytes(record.cell(column));
        let date = cell(self.shape.date_column);
        let item =
            self.roles.items.iter().map(|&column| cell(column)).find(|name| !name.is_empty());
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
                if !has_orders && self.roles.items.is_empty() {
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

/// Whether the order number's cell says "Total". Real numbers have a digit, which is quick to see.
#[inline]
fn is_total_cell(cell: &[u8]) -> bool {
    (3..20).contains(&cell.len())
        && !cell.iter().rev().any(u8::is_ascii_digit)
        && is_total(&tidy_bytes(cell))
}
