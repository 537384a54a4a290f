//! The one pass over a table's rows. It keeps dates and numbers as written, with the evidence that
//! will settle how to read them.

use csv::ByteRecord;
use foldhash::{HashMap, HashSet};

use super::columns::Roles;
use super::dates::{WrittenDate, is_spelled_date, stamp, time};
use super::items::{Items, Row};
use super::names::{says_cancelled, says_no, says_returned};
use super::numbers::{Number, Spelling};
use super::text::{is_blank, mentions_total, tidy_bytes};
use crate::Refusal;
use crate::job::Pace;
use crate::orders::question::bad_file;
use crate::orders::table::{Table, too_many_rows};
use crate::orders::{LeftOut, MOST_ROWS};

const ROWS_BETWEEN_REPORTS: usize = 1024;
/// What a byte takes to scan, in `Pace` effort.
const BYTE_EFFORT: usize = 10;

/// How many rows were of some kind, and the byte that the first is read from.
#[derive(Clone, Copy, Default)]
pub struct Seen {
    pub count: usize,
    pub first: usize,
}

impl Seen {
    pub fn note(&mut self, start: usize) {
        self.join(Self { count: 1, first: start });
    }

    pub fn join(&mut self, other: Self) {
        if other.count > 0 {
            self.first = if self.count == 0 { other.first } else { self.first.min(other.first) };
            self.count += other.count;
        }
    }
}

/// What the column of quantities shows of its decimal mark. The pairs are for point and comma.
#[derive(Default)]
pub struct MarkEvidence {
    pub needs: [Seen; 2],
    pub either: [Seen; 2],
    /// A number such as `1.200`, which a program that writes `5` for 5.000 would have cut to `1.2`.
    pub either_ends_in_zero: bool,
    pub bare_below_1000: bool,
    pub bare_from_1000: bool,
}

impl MarkEvidence {
    #[inline]
    fn note(&mut self, number: Number, start: usize) {
        match number.spelling {
            Spelling::Bare if number.value < 1000.0 => self.bare_below_1000 |= number.value > 0.0,
            Spelling::Bare => self.bare_from_1000 = true,
            Spelling::Needs(mark) => self.needs[mark as usize].note(start),
            Spelling::Either(mark) => {
                self.either[mark as usize].note(start);
                self.either_ends_in_zero |= number.value % 10.0 == 0.0;
            }
            Spelling::Settled => {}
        }
    }
}

/// Rows that could not be read, by the cause.
#[derive(Default)]
pub struct Faults {
    pub date: Seen,
    pub quantity: Seen,
    pub too_wide: Seen,
}

#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
enum Verdict {
    Stands,
    Returned,
    LineCancelled,
    OrderCancelled,
}

/// A row's order, and its date's index and second.
#[derive(Clone, Copy)]
struct Heading {
    order: u64,
    date: u32,
    second: u32,
}

pub struct Scan<'a> {
    pub table: &'a Table<'a>,
    pub roles: &'a Roles,
    pub items: Items,
    /// Each date as written, once.
    pub dates: Vec<(WrittenDate, Seen)>,
    pub marks: MarkEvidence,
    pub cancelled: HashSet<u64>,
    pub faults: Faults,
    /// Rows that took their order and date from the row above.
    pub continued: Seen,
    pub left_out: LeftOut,
    /// Those below the header that are not empty.
    pub rows: usize,
    /// Totals, notes and repeated headers.
    pub passed_over: usize,
    shape: Shape,
    date_indices: HashMap<WrittenDate, u32>,
    last_date_cell: Vec<u8>,
    last_stamp: Option<(u32, u32)>,
    above: Option<Heading>,
    verdicts: Vec<HashMap<Box<[u8]>, Verdict>>,
}

/// What the first rows showed of the table.
pub struct Shape {
    /// The byte that the first row below the header is read from.
    pub start: usize,
    /// A row with more cells than this has slipped.
    pub width: usize,
    pub date_column: usize,
    pub date_heading: String,
    pub from_1904: bool,
}

impl<'a> Scan<'a> {
    pub async fn of(
        table: &'a Table<'a>,
        roles: &'a Roles,
        shape: Shape,
        pace: &Pace,
    ) -> Result<Self, Refusal> {
        let origin = shape.start;
        let mut scan = Self {
            table,
            roles,
            items: Items::new(&roles.items),
            dates: Vec::new(),
            marks: MarkEvidence::default(),
            cancelled: HashSet::default(),
            faults: Faults::default(),
            continued: Seen::default(),
            left_out: LeftOut::default(),
            rows: 0,
            passed_over: 0,
            shape,
            date_indices: HashMap::default(),
            last_date_cell: Vec::new(),
            last_stamp: None,
            above: None,
            verdicts: vec![HashMap::default(); roles.marks.len()],
        };
        let mut reader = table.rows(origin, usize::MAX);
        loop {
            let before = reader.position().byte();
            if !scan.take_some(&mut reader)? {
                return Ok(scan);
            }
            let reached = reader.position().byte();
            pace.report("Reading the orders", reached as f64 / (table.text.len() - origin) as f64);
            pace.spend(BYTE_EFFORT * (reached - before) as usize).await;
        }
    }

    /// Whether there are more.
    fn take_some(&mut self, reader: &mut csv::Reader<&[u8]>) -> Result<bool, Refusal> {
        let mut record = ByteRecord::new();
        for _ in 0..ROWS_BETWEEN_REPORTS {
            let (start, line) =
                (self.shape.start + reader.position().byte() as usize, reader.position().line());
            if !reader.read_byte_record(&mut record).map_err(|error| bad_file(error.to_string()))? {
                return Ok(false);
            }
            if reader.position().line() > line + 1 {
                self.check_quotes(&record, start)?;
            }
            if !record.as_slice().trim_ascii_start().is_empty() {
                self.rows += 1;
                if self.rows > MOST_ROWS {
                    return Err(too_many_rows());
                }
                self.take(&record, start);
            }
        }
        Ok(true)
    }

    /// A quote that is never closed swallows the rows after it.
    fn check_quotes(&self, record: &ByteRecord, start: usize) -> Result<(), Refusal> {
        let separator = self.table.separator;
        let is_row = |line: &[u8]| {
            let mut cells = line.split(|&byte| byte == separator);
            cells.clone().count() >= record.len().max(2)
                && cells
                    .nth(self.shape.date_column)
                    .is_some_and(|cell| is_spelled_date(&tidy_bytes(cell)))
        };
        if record.iter().any(|cell| cell.split(|&byte| byte == b'\n').skip(1).any(is_row)) {
            let line = self.table.line_at(start);
            return Err(bad_file(format!(
                "row {line} opens a quotation mark and does not close it, which would hide the rows below. Remove it"
            )));
        }
        Ok(())
    }

    #[inline]
    fn take(&mut self, record: &ByteRecord, start: usize) {
        let roles = self.roles;
        let cell = |column: usize| record.get(column).unwrap_or_default().trim_ascii();
        let order = roles.order.map_or(0, |column| order_key(cell(column)));
        let quantity = match roles.quantity {
            Some(column) => Number::parse(cell(column)),
            None => Some(Number { value: 1.0, spelling: Spelling::Settled }),
        };
        let heading = match self.date(cell(self.shape.date_column), start) {
            Some((date, 0)) => Heading {
                order,
                date,
                second: roles.time.and_then(|column| time(cell(column))).unwrap_or(0),
            },
            Some((date, second)) => Heading { order, date, second },
            None => match self.undated(record, order, quantity.is_some(), start) {
                Some(heading) => heading,
                None => return,
            },
        };
        self.above = Some(heading);
        if record.len() > self.shape.width
            && (self.shape.width..record.len()).any(|column| !cell(column).is_empty())
        {
            return self.faults.too_wide.note(start);
        }
        let verdict = self.verdict(record);
        if verdict == Verdict::OrderCancelled && heading.order != 0 {
            self.cancelled.insert(heading.order);
        }
        if verdict >= Verdict::LineCancelled {
            return self.left_out.cancelled += 1;
        }
        let Some(number) = quantity else { return self.faults.quantity.note(start) };
        self.marks.note(number, start);
        if number.value < 0.0 || verdict == Verdict::Returned {
            return self.left_out.returns += 1;
        } else if number.value == 0.0 {
            return self.left_out.zeros += 1;
        }
        let Some(index) = self.items.of(record) else { return self.left_out.no_item += 1 };
        let item = &mut self.items.list[index];
        if item.is_total && order == 0 {
            return self.passed_over += 1;
        }
        if let Some(column) = roles.measure {
            item.note_measure(cell(column));
        }
        let (Heading { order, date, second }, Number { value: quantity, spelling }) =
            (heading, number);
        item.rows.push(Row { order, quantity, spelling, start: start as u32, date, second });
    }

    /// The date's index, and the second. Neighbouring rows mostly share them.
    #[inline]
    fn date(&mut self, cell: &[u8], start: usize) -> Option<(u32, u32)> {
        if cell != self.last_date_cell {
            self.last_date_cell.clear();
            self.last_date_cell.extend_from_slice(cell);
            self.last_stamp = stamp(cell, self.shape.from_1904).map(|(date, second)| {
                let index = self.date_indices.entry(date).or_insert_with(|| {
                    self.dates.push((date, Seen { count: 0, first: start }));
                    self.dates.len() as u32 - 1
                });
                (*index, second)
            });
        }
        self.last_stamp.inspect(|&(index, _)| self.dates[index as usize].1.count += 1)
    }

    /// A row with no date is a total, a note, a further line of the order above, or a fault.
    #[cold]
    fn undated(
        &mut self,
        record: &ByteRecord,
        order: u64,
        has_quantity: bool,
        start: usize,
    ) -> Option<Heading> {
        let cell = |column: usize| tidy_bytes(record.get(column).unwrap_or_default());
        let date = cell(self.shape.date_column);
        let item =
            self.roles.items.iter().map(|&column| cell(column)).find(|name| !name.is_empty());
        let above = self.above.filter(|_| date.is_empty() && self.roles.order.is_some());
        let is_same_order = above.is_some_and(|above| order != 0 && order == above.order);
        let is_anonymous = order == 0 && item.is_none();
        let is_other = !has_quantity
            || date.is_empty() && is_anonymous
            || !date.is_empty() && date == self.shape.date_heading
            || !is_same_order
                && record.iter().any(|cell| mentions_total(&String::from_utf8_lossy(cell)));
        match above {
            _ if is_other => self.passed_over += 1,
            Some(_) if is_same_order && item.is_some() => return above,
            Some(_) if order == 0 => {
                self.continued.note(start);
                return above;
            }
            _ => self.faults.date.note(start),
        }
        self.above = self.above.filter(|_| order == 0 || is_same_order);
        None
    }

    #[inline]
    fn verdict(&mut self, record: &ByteRecord) -> Verdict {
        /// A column of dates or reasons has too many values to remember.
        const MOST_REMEMBERED: usize = 256;
        let mut worst = Verdict::Stands;
        for (mark, known) in self.roles.marks.iter().zip(&mut self.verdicts) {
            let cell = record.get(mark.column).unwrap_or_default().trim_ascii();
            if is_blank(cell) {
                continue;
            }
            worst = worst.max(known.get(cell).copied().unwrap_or_else(|| {
                let text = tidy_bytes(cell);
                let is_flagged =
                    mark.name.is_cancellation() && !mark.name.is_status() && !says_no(&text);
                let verdict = match is_flagged || says_cancelled(&text) {
                    true if mark.name.is_of_a_line() => Verdict::LineCancelled,
                    true => Verdict::OrderCancelled,
                    false if mark.name.is_kind() && says_returned(&text) => Verdict::Returned,
                    false => Verdict::Stands,
                };
                if known.len() < MOST_REMEMBERED {
                    known.insert(cell.into(), verdict);
                }
                verdict
            }));
        }
        worst
    }
}

/// A 64-bit hash that rises with the closing digits, so that a file in order needs no sorting.
#[inline]
fn order_key(cell: &[u8]) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let step = |key: u64, &byte: &u8| match byte {
        b'0'..=b'9' => key.wrapping_mul(10).wrapping_add((byte - b'0').into()),
        _ => (key.rotate_left(29) ^ u64::from(byte)).wrapping_mul(ODD),
    };
    if is_blank(cell) || cell == b"0" { 0 } else { cell.iter().fold(1, step) }
}
