//! The one pass over a table's rows. It keeps dates and numbers as written, with the evidence that
//! will settle how to read them.

mod odd_rows;

use foldhash::HashMap;

use super::date_list::DateList;
use super::evidence::{Faults, MarkEvidence, Seen};
use super::items::{Items, Row, order_key};
use super::roles::Roles;
use super::shape::Shape;
use super::sheets::Survey;
use super::sorter::Sorter;
use super::status::OrderStatus;
use crate::import::LeftOut;
use crate::pace::Pace;
use crate::text::dates::time;
use crate::text::number::{Number, Spelling, is_rounded_code};
use crate::text::table::{MOST_ROWS, Record, Records, TableError};
use crate::text::words::{is_total, tidy_bytes, trimmed_bytes};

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
    pub survey: &'a Survey<'a>,
    pub roles: &'a Roles,
    pub items: Items,
    pub dates: DateList,
    pub marks: MarkEvidence,
    pub sorter: Sorter<'a>,
    /// The orders that a status excludes, each with that status and a mask of the columns that say so.
    pub excluded_orders: HashMap<u64, (OrderStatus, u16)>,
    /// Rows whose order number a spreadsheet rounded.
    pub rounded_orders: Seen,
    pub faults: Faults,
    /// Rows that took their date or their item from a row above.
    pub continued: Seen,
    pub left_out: LeftOut,
    /// Those below the header that are not empty.
    pub rows: usize,
    /// Totals, notes and repeated headers.
    pub passed_over: usize,
    shape: &'a Shape,
    above: Option<OrderHead>,
    /// The item that a blank stands for, where items head their rows.
    group: Option<usize>,
    /// Rows with only a quantity, which are totals if no order follows.
    bare: Seen,
}

impl<'a> Scan<'a> {
    pub async fn of(
        survey: &'a Survey<'a>,
        roles: &'a Roles,
        shape: &'a Shape,
        sorter: Sorter<'a>,
        pace: &Pace,
    ) -> Result<Self, TableError> {
        let (table, origin) = (&survey.table, shape.start);
        let mut scan = Self {
            survey,
            roles,
            items: Items::new(&roles.item),
            dates: DateList::new(survey.sheet.from_1904),
            marks: MarkEvidence::default(),
            sorter,
            excluded_orders: HashMap::default(),
            rounded_orders: Seen::default(),
            faults: Faults::default(),
            continued: Seen::default(),
            left_out: LeftOut::default(),
            rows: 0,
            passed_over: 0,
            shape,
            above: None,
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

    #[inline]
    fn take(&mut self, record: Record, start: usize) {
        let roles = self.roles;
        let cell = |column: usize| trimmed_bytes(record.cell(column));
        let order_cell = roles.order.map_or(&[][..], cell);
        let is_rounded = is_rounded_code(order_cell);
        let order = if is_rounded { 0 } else { order_key(order_cell) };
        let quantity = match roles.quantity {
            Some(column) => Number::of_cell(cell(column)),
            None => Some(Number { value: 1.0, spelling: Spelling::Settled }),
        };
        let date = cell(self.shape.date_column);
        let stamp = self.dates.note(date, start);
        if quantity.is_none() && self.take_heading(record, stamp) {
            return self.passed_over += 1;
        }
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
        let is_further_line =
            self.above.replace(heading).is_some_and(|above| match heading.order {
                0 => stamp.is_none() || self.shape.orders_head_groups && heading.date == above.date,
                order => order == above.order,
            });
        if is_rounded {
            self.rounded_orders.note(start);
        }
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
        self.take_line(record, heading, quantity, start, is_further_line);
    }

    /// Takes a row that has a date, of its own or from above.
    #[inline]
    fn take_line(
        &mut self,
        record: Record,
        OrderHead { order, date, second }: OrderHead,
        quantity: Option<Number>,
        start: usize,
        is_further_line: bool,
    ) {
        let sorted = self.sorter.sort(record, start, quantity, is_further_line);
        let is_credit = sorted.excluded_as == Some(OrderStatus::Credit);
        if let Some(status) = sorted.excluded_as.filter(|_| !is_credit || quantity.is_none()) {
            if sorted.excluding != 0 && order != 0 {
                self.excluded_orders.insert(order, (status, sorted.excluding));
            }
            return self.left_out.exclude(status);
        }
        let Some(number) = quantity else { return self.faults.quantity.note(start) };
        let (quantity, spelling) = (number.value.abs(), number.spelling);
        self.marks.note(Number { value: quantity, spelling }, start);
        if quantity == 0.0 && !is_credit {
            return self.left_out.zeros += 1;
        }
        let index = self.items.of(record).or_else(|| {
            self.group.inspect(|_| {
                if self.shape.items_head_groups {
                    self.continued.note(start);
                }
            })
        });
        let (start, blank_statuses) = (start as u32, sorted.blank);
        let row = Row { order, quantity, spelling, blank_statuses, start, date, second };
        if is_credit || (number.value < 0.0) != self.sorter.is_ledger {
            index.inspect(|&index| self.items.list[index].credits.push(row));
            return self.left_out.returns += 1;
        }
        let Some(index) = index else { return self.left_out.no_item += 1 };
        let measure = match (self.roles.measure, self.roles.quantity) {
            (Some(column), _) => trimmed_bytes(record.cell(column)),
            (None, Some(column)) if spelling != Spelling::Bare => unit_after(record.cell(column)),
            _ => &[],
        };
        if !measure.is_empty() {
            self.items.list[index].note_measure(measure);
        }
        self.items.pending.push((index, row));
    }
}

/// Whether the order number's cell says "Total". Real numbers have a digit, which is quick to see.
#[inline]
fn is_total_cell(cell: &[u8]) -> bool {
    (3..20).contains(&cell.len())
        && !cell.iter().rev().any(u8::is_ascii_digit)
        && is_total(&tidy_bytes(cell))
}

/// The unit in a quantity such as `12 Nos`.
fn unit_after(cell: &[u8]) -> &[u8] {
    let unit = cell.rsplit(u8::is_ascii_digit).next().unwrap_or_default().trim_ascii();
    if unit.first().is_some_and(u8::is_ascii_alphabetic) { unit } else { &[] }
}
