//! A workbook's cells, written out as comma-separated text with a line for each row.

use std::borrow::Cow;
use std::fmt::Write;
use std::ops::Range;

use super::error::{MOST_BYTES, MOST_ROWS, MOST_SHEETS, TableError, damaged};
use super::records::Table;
use crate::text::dates::moment_of_serial;
use crate::text::number::STORED_NUMBER;

/// As in Excel and LibreOffice.
pub const MOST_COLUMNS: usize = 16_384;
/// What a cell takes to read, in `Pace` effort.
pub const CELL_EFFORT: usize = 600;
/// Of all sheets together. Empty rows take time too, though less.
const MOST_LINES: usize = 3 * MOST_ROWS;
/// A spreadsheet keeps fifteen digits of a number.
const LEAST_ROUNDED: f64 = 1e15;

#[derive(Default)]
pub struct Sheet<'a> {
    pub name: String,
    pub hidden: bool,
    /// Whether serial dates count from 1904, as in old Mac workbooks, and not from 1900.
    pub from_1904: bool,
    /// Whether it is known to be comma-separated.
    pub has_cells: bool,
    pub text: Cow<'a, str>,
    /// The rows that are hidden or filtered out, counted from 0.
    pub hidden_rows: Vec<Range<usize>>,
}

#[derive(Clone, Copy)]
pub enum Cell<'a> {
    Text(&'a str),
    Number(f64),
    /// A number that is formatted as a date or a time.
    Serial(f64),
}

/// What a sheet says about its rows, besides their cells. Rows and columns count from 0.
#[derive(Default)]
pub struct Outline {
    /// Each merged cell's first row, first column and last row.
    merges: Vec<[u32; 3]>,
    hidden_rows: Vec<Range<usize>>,
}

impl Outline {
    pub fn merge(&mut self, row: usize, column: usize, last_row: usize) {
        if row < last_row && row <= MOST_ROWS && column < MOST_COLUMNS {
            self.merges.push([row, column, last_row.min(MOST_ROWS)].map(|index| index as u32));
        }
    }

    /// Takes rows in rising order.
    pub fn hide(&mut self, rows: Range<usize>) {
        match self.hidden_rows.last_mut() {
            Some(last) if rows.start <= last.end => last.end = last.end.max(rows.end),
            _ if rows.start <= MOST_ROWS => self.hidden_rows.push(rows),
            _ => {}
        }
    }
}

/// Takes cells in reading order, and holds the whole workbook to the limits.
#[derive(Default)]
pub struct SheetWriter {
    sheets: Vec<Sheet<'static>>,
    text: String,
    earlier_bytes: usize,
    filled_rows: usize,
    lines: usize,
    /// The row and the column of the sheet's last cell.
    last: Option<(usize, usize)>,
    from_1904: bool,
}

impl SheetWriter {
    pub fn new(from_1904: bool) -> Self {
        Self { from_1904, ..Self::default() }
    }

    /// Refuses if the workbook may not reach this row, or grow by so many bytes.
    pub fn check_room(&self, row: usize, bytes: usize) -> Result<(), TableError> {
        if row.max(self.filled_rows) > MOST_ROWS || self.lines > MOST_LINES {
            Err(TableError::TooManyRows)
        } else if bytes.saturating_add(self.earlier_bytes + self.text.len()) > MOST_BYTES {
            Err(TableError::TooLarge)
        } else {
            Ok(())
        }
    }

    pub fn put(&mut self, row: usize, column: usize, cell: Cell) -> Result<(), TableError> {
        let length = match cell {
            Cell::Text("") => return Ok(()),
            Cell::Text(text) => text.len(),
            _ => 1,
        };
        if column >= MOST_COLUMNS || self.last.is_some_and(|last| (row, column) <= last) {
            return Err(damaged("a cell is out of place"));
        }
        let (last_row, last_column) = self.last.unwrap_or_default();
        self.filled_rows += usize::from(self.last.is_some() && row > last_row);
        self.check_room(row, length)?;
        self.lines += row - last_row;
        let commas = if row > last_row { column } else { column - last_column };
        self.text.extend(std::iter::repeat_n('\n', row - last_row));
        self.text.extend(std::iter::repeat_n(',', commas));
        self.last = Some((row, column));
        // Writing to a string cannot fail.
        let _ = self.write(cell);
        Ok(())
    }

    fn write(&mut self, cell: Cell) -> std::fmt::Result {
        let out = &mut self.text;
        match cell {
            Cell::Text(text)
                if text.bytes().any(|byte| matches!(byte, b',' | b'"' | b'\n' | b'\r')) =>
            {
                write!(out, "\"{}\"", text.replace('"', "\"\"").replace(['\n', '\r'], " "))
            }
            Cell::Text(text) => out.write_str(text),
            // As a spreadsheet shows it, so that a long code is seen to have lost digits.
            Cell::Number(number) if number.abs() >= LEAST_ROUNDED => {
                out.write_str(&format!("{number:E}").replace('E', "E+"))
            }
            Cell::Number(number) if number.fract() == 0.0 => write!(out, "{number}"),
            Cell::Number(number) => write!(out, "{number}{STORED_NUMBER}"),
            Cell::Serial(serial) => {
                let (day, second) = moment_of_serial(serial, self.from_1904);
                let (hour, minute) = (second / 3600, second / 60 % 60);
                let time = format_args!("{hour:02}:{minute:02}:{:02}", second % 60);
                match second {
                    0 => write!(out, "{day}"),
                    _ if serial < 1.0 => write!(out, "{time}"),
                    _ => write!(out, "{day} {time}"),
                }
            }
        }
    }

    pub fn end_sheet(
        &mut self,
        name: &str,
        hidden: bool,
        outline: Outline,
    ) -> Result<(), TableError> {
        if self.sheets.len() == MOST_SHEETS {
            return Err(TableError::TooManySheets);
        }
        if !outline.merges.is_empty() {
            self.fill_merged(outline.merges)?;
        }
        self.earlier_bytes += self.text.len();
        self.sheets.push(Sheet {
            name: name.to_owned(),
            hidden,
            from_1904: self.from_1904,
            has_cells: true,
            text: std::mem::take(&mut self.text).into(),
            hidden_rows: outline.hidden_rows,
        });
        self.last = None;
        Ok(())
    }

    /// Writes the sheet again, with each merged cell in every row that it spans. A row with no cell
    /// of its own stays empty, since it is only the lower half of a tall one.
    fn fill_merged(&mut self, mut merges: Vec<[u32; 3]>) -> Result<(), TableError> {
        merges.sort_unstable_by(|a, b| b.cmp(a));
        let (last_row, _) = self.last.unwrap_or_default();
        let table = Table { text: std::mem::take(&mut self.text).into(), separator: b',' };
        let (mut records, mut row) = (table.records(0), 0);
        let mut bytes = table.text.len();
        // By column: the text of the latest merged cell, and its last row.
        let mut spans: Vec<(String, u32)> = Vec::new();
        while let Some(record) = records.read() {
            let own = |column| String::from_utf8_lossy(record.cell(column));
            while let Some([_, column, last]) = merges.pop_if(|merge| merge[0] <= row) {
                let column = column as usize;
                if !record.cell(column).is_empty() {
                    let rows = (last as usize).min(last_row).saturating_sub(row as usize);
                    bytes = bytes.saturating_add(rows.saturating_mul(record.cell(column).len()));
                    self.check_room(0, bytes.saturating_sub(self.text.len()))?;
                    spans.resize(spans.len().max(column + 1), (String::new(), 0));
                    spans[column] = (own(column).into_owned(), last);
                }
            }
            while spans.pop_if(|span| span.1 < row).is_some() {}
            let is_empty = record.width() == 1 && record.cell(0).is_empty();
            let width = if is_empty { 0 } else { record.width().max(spans.len()) };
            for column in 0..width {
                let text = match spans.get(column) {
                    Some((text, last)) if row <= *last => text.into(),
                    _ => own(column),
                };
                self.text.extend((column > 0).then_some(','));
                let _ = self.write(Cell::Text(&text));
            }
            self.check_room(0, 0)?;
            self.text.push('\n');
            row += 1;
        }
        Ok(())
    }

    pub fn finish(self) -> Vec<Sheet<'static>> {
        self.sheets
    }
}
