//! A table's columns of figures, without the titles, labels and totals around them.

use super::cells::{Rows, is_figure, is_total};
use super::list::{Sizes, parse_sizes};
use crate::text::figures::exact;
use crate::text::number::LoneMark::{Decimal, Thousands};
use crate::text::number::{NumberError, parse_with, thousands};
use crate::text::words::quoted;

/// Put before a year that heads a column, so that it is not taken for a figure.
pub const YEAR: &str = "Year ";

pub struct Column {
    pub heading: String,
    /// The first word beside its figures, if there is one.
    pub label: Option<String>,
    pub cells: Vec<String>,
}

/// A column's numbers under one meaning of the mark in `1.200`, and words to say which.
pub struct Numbers {
    pub id: &'static str,
    pub remark: String,
    pub values: Vec<Result<f64, NumberError>>,
}

impl Column {
    /// The column decides as a whole what a mark means, and gives both where it cannot.
    pub fn numbers(&self) -> Vec<Numbers> {
        let read = |cell: &String, mark| match cell.as_str() {
            "" => Ok(0.0),
            cell => parse_with(cell, mark),
        };
        let all = |mark| self.cells.iter().map(|cell| read(cell, mark)).collect::<Vec<_>>();
        let only = |values| vec![Numbers { id: "", remark: String::new(), values }];
        let (marked, plain): (Vec<&String>, Vec<&String>) =
            self.cells.iter().partition(|cell| thousands(cell).is_some());
        let Some(example) = marked.first() else {
            return only(all(Thousands));
        };
        let (mark, other) = if example.contains('.') { ('.', ',') } else { (',', '.') };
        let largest = |cells: &[&String]| {
            cells.iter().flat_map(|cell| read(cell, Decimal)).fold(0.0, f64::max)
        };
        let is_decimal = |cell: &&String| {
            cell.matches(mark).count() == 1 && cell.rfind(mark) > cell.rfind(other)
        };
        let sum: f64 = all(Decimal).iter().flatten().sum();
        if plain.iter().any(is_decimal) || (sum - 100.0).abs() < 1e-6 {
            return only(all(Decimal));
        }
        let is_settled = plain.iter().any(|cell| cell.contains([mark, other]))
            || largest(&plain) == 0.0
            || largest(&plain) >= 10.0 * largest(&marked)
            || largest(&plain) >= 100.0;
        let way = |id, meaning| {
            let value = exact(read(example, meaning).unwrap_or_default());
            Numbers { id, remark: format!(", with {example} as {value}"), values: all(meaning) }
        };
        let ways = [way("", Thousands), way("-decimal", Decimal)];
        ways.into_iter().take(if is_settled { 1 } else { 2 }).collect()
    }

    pub fn sizes(&self) -> Vec<Result<Sizes, String>> {
        self.cells.iter().map(|cell| parse_sizes(cell)).collect()
    }

    /// The sizes, if each is valid and above the last.
    pub fn rising_sizes(&self) -> Option<Vec<usize>> {
        let sizes: Vec<usize> =
            self.sizes().into_iter().map(|s| s.ok().map(|s| *s.start())).collect::<Option<_>>()?;
        sizes.is_sorted_by(|a, b| a < b).then_some(sizes)
    }

    pub fn name(&self, index: usize, line: &str) -> String {
        if self.heading.is_empty() {
            format!("{line} {}", index + 1)
        } else {
            quoted(&self.heading)
        }
    }
}

pub fn transposed(rows: &[Vec<String>]) -> Rows {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let cell = |row: &Vec<String>, index: usize| row.get(index).cloned().unwrap_or_default();
    (0..width).map(|index| rows.iter().map(|row| cell(row, index)).collect()).collect()
}

pub fn has_figure(row: &[String]) -> bool {
    row.iter().any(|cell| is_figure(cell))
}

pub fn is_word(cell: &str) -> bool {
    !cell.is_empty() && !is_figure(cell)
}

/// The columns of figures, without titles above them, totals below them, or words beside them.
pub fn columns(rows: &[Vec<String>]) -> Vec<Column> {
    // A heading may hold a year, and a total may come first. Any other figure is data.
    let is_data = |row: &Vec<String>| {
        let opens_with_figure = row.iter().find(|c| !c.is_empty()).is_some_and(|c| is_figure(c));
        let has_count = row.iter().any(|cell| is_figure(cell) && year(cell).is_none());
        opens_with_figure || (has_count && !row.iter().any(|cell| is_total(cell)))
    };
    let first = rows.iter().position(is_data);
    let above = &rows[..first.unwrap_or(rows.len())];
    let heading = above.iter().rposition(|row| row.iter().any(|cell| !cell.is_empty()));
    let mut body = rows[heading.map_or(0, |index| index + 1)..].to_vec();
    let is_footer = |row: &Vec<String>| {
        row.iter().any(|cell| is_total(cell)) || row.iter().all(String::is_empty)
    };
    // A total's figure may stand under its label.
    if let [.., label, _] = &body[..]
        && label.iter().any(|cell| is_total(cell))
        && !has_figure(label)
    {
        body.pop();
    }
    while body.last().is_some_and(is_footer) {
        body.pop();
    }
    let heading =
        |index: usize| heading.and_then(|row| rows[row].get(index).cloned()).unwrap_or_default();
    let label = body
        .iter()
        .find(|row| has_figure(row))
        .and_then(|row| row.iter().find(|cell| is_word(cell)));
    let columns = transposed(&body).into_iter().enumerate().filter(|(_, cells)| has_figure(cells));
    columns
        .map(|(index, cells)| Column { heading: heading(index), label: label.cloned(), cells })
        .collect()
}

/// The year, if a cell could be one.
pub fn year(cell: &str) -> Option<u32> {
    cell.parse().ok().filter(|year| (1990..=2100).contains(year))
}

/// Drops the empty columns that a wide selection brings, and makes words of years that head columns.
pub fn tidied(rows: &Rows) -> Rows {
    let mut rows = rows.clone();
    let Some(top) = rows.iter().position(|row| has_figure(row)) else {
        return rows;
    };
    if !rows[top + 1..].iter().any(|row| has_figure(row)) {
        return rows;
    }
    let is_blank = |line: &Vec<String>| line.iter().all(String::is_empty);
    let mut lines = transposed(&rows);
    let margin = lines.iter().take_while(|line| is_blank(line)).count();
    while lines.last().is_some_and(is_blank) {
        lines.pop();
    }
    rows = transposed(&lines[margin..]);

    let years: Option<Vec<u32>> =
        rows[top].iter().filter(|c| is_figure(c)).map(|c| year(c)).collect();
    let is_run = |years: Vec<u32>| {
        years.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1)
            && (years.len() > 1 || rows[top][0].is_empty())
    };
    if years.is_some_and(is_run) {
        rows[top]
            .iter_mut()
            .filter(|cell| is_figure(cell))
            .for_each(|cell| cell.insert_str(0, YEAR));
    }
    rows
}
