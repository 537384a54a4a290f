//! A workbook's cells, written out as comma-separated text with a line for each row.

use std::borrow::Cow;
use std::fmt::Write;

use super::error::{MOST_BYTES, MOST_ROWS, TableError, damaged};
use crate::text::dates::moment_of_serial;
use crate::text::number::STORED_NUMBER;

/// As in Excel and LibreOffice.
pub const MOST_COLUMNS: usize = 16_384;
/// What a cell takes to read, in `Pace` effort.
pub const CELL_EFFORT: usize = 600;

#[derive(Default)]
pub struct Sheet<'a> {
    pub name: String,
    pub hidden: bool,
    /// Whether serial dates count from 1904, as in old Mac workbooks, and not from 1900.
    pub from_1904: bool,
    /// Whether it is known to be comma-separated.
    pub has_cells: bool,
    pub text: Cow<'a, str>,
}

#[derive(Clone, Copy)]
pub enum Cell<'a> {
    Text(&'a str),
    Number(f64),
    /// A number that is formatted as a date or a time.
    Serial(f64),
}

/// Takes cells in reading order, and holds the whole workbook to the limits.
#[derive(Default)]
pub struct SheetWriter {
    sheets: Vec<Sheet<'static>>,
    text: String,
    earlier_bytes: usize,
    filled_rows: usize,
    /// The row and the column of the sheet's last cell.
    last: Option<(usize, usize)>,
    from_1904: bool,
}

impl SheetWriter {
    pub fn new(from_1904: bool) -> Self {
        Self { from_1904, ..Self::default() }
    }

    /// Rows are counted from 0, which leaves room for a header.
    pub fn check_row(row: usize) -> Result<(), TableError> {
        if row > MOST_ROWS { Err(TableError::TooManyRows) } else { Ok(()) }
    }

    pub fn put(&mut self, row: usize, column: usize, cell: Cell) -> Result<(), TableError> {
        if matches!(cell, Cell::Text("")) {
            return Ok(());
        }
        if column >= MOST_COLUMNS || self.last.is_some_and(|last| (row, column) <= last) {
            return Err(damaged("a cell is out of place"));
        }
        let (last_row, last_column) = self.last.unwrap_or_default();
        self.filled_rows += usize::from(self.last.is_some() && row > last_row);
        Self::check_row(row.max(self.filled_rows))?;
        let commas = if row > last_row { column } else { column - last_column };
        self.text.extend(std::iter::repeat_n('\n', row - last_row));
        self.text.extend(std::iter::repeat_n(',', commas));
        self.last = Some((row, column));
        // Writing to a string cannot fail.
        let _ = self.write(cell);
        if self.earlier_bytes + self.text.len() > MOST_BYTES {
            Err(TableError::TooLarge)
        } else {
            Ok(())
        }
    }

    fn write(&mut self, cell: Cell) -> std::fmt::Result {
        let out = &mut self.text;
        match cell {
            Cell::Text(text) if text.contains([',', '"', '\n', '\r']) => {
                write!(out, "\"{}\"", text.replace('"', "\"\"").replace(['\n', '\r'], " "))
            }
            Cell::Text(text) => out.write_str(text),
            Cell::Number(number) if number.fract() == 0.0 => write!(out, "{number}"),
            Cell::Number(number) => write!(out, "{number}{STORED_NUMBER}"),
            Cell::Serial(serial) => {
                let (day, second) = moment_of_serial(serial, self.from_1904);
                let is_time_alone = 0.0 < serial && serial < 1.0;
                if !is_time_alone {
                    write!(out, "{day}{}", if second > 0 { " " } else { "" })?;
                }
                match second {
                    0 => Ok(()),
                    _ => write!(
                        out,
                        "{:02}:{:02}:{:02}",
                        second / 3600,
                        second / 60 % 60,
                        second % 60
                    ),
                }
            }
        }
    }

    pub fn end_sheet(&mut self, name: &str, hidden: bool) {
        self.earlier_bytes += self.text.len();
        self.last = None;
        let (name, text) = (name.to_owned(), std::mem::take(&mut self.text).into());
        self.sheets.push(Sheet { name, hidden, from_1904: self.from_1904, has_cells: true, text });
    }

    pub fn finish(self) -> Vec<Sheet<'static>> {
        self.sheets
    }
}
