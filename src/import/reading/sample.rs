//! A table's first rows, and where its header is among them.

use super::names::{Name, SURE};
use crate::import::Options;
use crate::text::dates::{is_period, is_spelled_date, stamp};
use crate::text::number::Number;
use crate::text::table::Table;
use crate::text::words::{fold, tidy_bytes};

const MOST_BYTES: usize = 2 << 20;
const MOST_COLUMNS: usize = 400;
/// How far down a header is looked for.
const MOST_TITLE_ROWS: usize = 100;

pub struct SampleRow {
    /// Tidied, with none that is empty at the end.
    pub cells: Vec<String>,
    /// How many it had, empty ones included.
    pub width: usize,
    /// The byte at which it starts.
    pub start: usize,
}

impl SampleRow {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// Whether it has a date, and a number besides.
    pub fn is_like_an_order(&self) -> bool {
        let is_date =
            |cell: &String| stamp(cell.as_bytes()).is_some_and(|(date, _)| date.is_possible());
        let numbers = self.cells.iter().filter(|cell| is_number(cell)).take(2).count();
        numbers > 0
            && self.cells.iter().any(|cell| (numbers > 1 || !is_number(cell)) && is_date(cell))
    }

    /// Whether it could hold headings, whatever their language.
    fn is_wordy(&self) -> bool {
        self.filled() > 1 && !self.cells.iter().any(|cell| is_number(cell) || is_spelled_date(cell))
    }

    /// Whether six cells side by side are numbered as weeks would be.
    pub fn counts_up(&self) -> bool {
        let numbers: Vec<_> =
            self.cells.iter().map(|cell| cell.parse::<u32>().ok().map(u64::from)).collect();
        let is_run = |run: &[Option<u64>]| {
            run.windows(2).all(|it| it[0].is_some_and(|n| it[1] == Some(n + 1)))
        };
        numbers.windows(6).any(is_run)
    }

    pub fn periods(&self) -> usize {
        self.cells.iter().filter(|cell| is_period(cell)).count()
    }
}

pub fn is_number(cell: &str) -> bool {
    Number::of_cell(cell.as_bytes()).is_some()
}

pub struct Sample {
    /// Those that are not empty.
    pub rows: Vec<SampleRow>,
    pub header: Option<usize>,
    /// Where the rows below the header begin.
    pub body: usize,
    /// For how many of date, quantity, item and order the header has a name.
    pub named_parts: usize,
}

impl Sample {
    pub fn of(table: &Table, most_rows: usize, options: &Options) -> Self {
        let (mut records, mut rows) = (table.records(0), Vec::new());
        while rows.len() < most_rows && records.next < MOST_BYTES {
            let start = records.next;
            let Some(record) = records.read() else { break };
            let mut cells: Vec<String> =
                record.cells().take(MOST_COLUMNS).map(tidy_bytes).collect();
            while cells.pop_if(|cell| cell.is_empty()).is_some() {}
            if cells.iter().any(|cell| cell.chars().any(char::is_alphanumeric)) {
                rows.push(SampleRow { cells, width: record.width(), start });
            }
        }
        let (header, body, named_parts) = match header_by_names(&rows, options) {
            Some((header, parts)) => (Some(header), header + 1, parts),
            None => {
                let body = first_order(&rows).unwrap_or(rows.len().min(1));
                let is_header = |&row: &usize| rows[row].is_wordy() || rows[row].periods() > 2;
                // A row of units may stand between the two.
                let header = (body.saturating_sub(2)..body).filter(is_header);
                (header.max_by_key(|&row| (rows[row].filled(), body - row)), body, 0)
            }
        };
        Self { rows, header, body, named_parts }
    }

    pub fn body(&self) -> &[SampleRow] {
        &self.rows[self.body..]
    }

    /// How much it looks like a table of orders. Of two ways to split a file, the higher merit wins.
    pub fn merit(&self) -> (bool, usize, usize) {
        let orders = self.body().iter().filter(|row| row.is_like_an_order()).count();
        (orders > 0, self.named_parts, orders)
    }

    /// The median number of cells in a row.
    pub fn usual_width(&self) -> usize {
        median(self.body().iter().map(|row| row.width)).unwrap_or(0)
    }
}

fn median(values: impl Iterator<Item = usize>) -> Option<usize> {
    let mut values: Vec<usize> = values.collect();
    values.sort_unstable();
    values.get(values.len() / 2).copied()
}

/// For how many of date, quantity, item and order there is a name among the cells.
pub fn named_parts<'a>(cells: impl Iterator<Item = &'a str>, options: &Options) -> usize {
    let asked = [
        &options.date_column,
        &options.quantity_column,
        &options.item_column,
        &options.order_column,
    ];
    let asked = asked.map(|name| name.as_deref().filter(|name| !is_number(name)).map(fold));
    let mut named = [false; 4];
    for cell in cells.filter(|cell| cell.chars().any(char::is_alphabetic)) {
        let (name, folded) = (Name::of(cell), fold(cell));
        let suits = [
            name.speaks_of_dates(),
            name.quantity_rank() > 1,
            name.item_rank() > 1,
            name.order_rank() >= SURE,
        ];
        // A title such as "Quantity by date" is one cell, and counts once.
        let part = (0..4).find(|&part| asked[part].as_ref() == Some(&folded));
        if let Some(part) = part.or_else(|| (0..4).find(|&part| suits[part] && !named[part])) {
            named[part] = true;
        }
    }
    named.iter().filter(|&&named| named).count()
}

fn header_by_names(rows: &[SampleRow], options: &Options) -> Option<(usize, usize)> {
    let mut best: Option<(usize, usize)> = None;
    for (index, row) in rows.iter().enumerate().take(MOST_TITLE_ROWS) {
        if row.is_like_an_order() {
            continue;
        }
        let parts = named_parts(row.cells.iter().map(String::as_str), options);
        let beats = |(header, most): (usize, usize)| {
            parts > most || parts == most && row.filled() > rows[header].filled()
        };
        if parts > 1 && best.is_none_or(beats) {
            best = Some((index, parts));
        }
    }
    // Names far down belong to a second table, such as a summary, if orders stand above them.
    best.filter(|&(header, parts)| {
        parts > 2 || rows[..header].iter().filter(|row| row.is_like_an_order()).count() < 5
    })
}

/// A line of export details may have a date and a number too, but is narrower than the table.
fn first_order(rows: &[SampleRow]) -> Option<usize> {
    let orders = || rows.iter().enumerate().filter(|(_, row)| row.is_like_an_order());
    let usual = median(orders().map(|(_, row)| row.filled()))?;
    orders().find(|(_, row)| 3 * row.filled() >= 2 * usual).map(|(index, _)| index)
}
