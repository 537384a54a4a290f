//! Why a file holds no table that can be read.

use std::fmt;

use crate::text::figures::grouped;
use crate::text::words::quoted_cell;

/// The size of the largest file of orders that is read, packed or unpacked: 200 MB.
pub const MOST_BYTES: usize = 200_000_000;
pub const MOST_ROWS: usize = 2_000_000;
pub const MOST_SHEETS: usize = 1000;

/// It displays as the cause of a refusal, with the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TableError {
    Empty,
    /// With what the file is instead, such as "a PDF".
    NoTable(&'static str),
    Markup,
    NoWorkbook,
    Locked,
    Damaged(String),
    TooLarge,
    TooManyRows,
    TooManySheets,
    /// With what it has far more of than any table needs, such as "styles".
    Bloated(&'static str),
    UnclosedQuote {
        row: usize,
    },
}

pub fn damaged(cause: impl fmt::Display) -> TableError {
    TableError::Damaged(cause.to_string())
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => write!(f, "the file is empty"),
            Self::NoTable(kind) => {
                write!(f, "this is {kind}, not a table. Save the orders as CSV, xlsx, xls or ods")
            }
            Self::Markup => f.write_str(
                "this is a web page or XML, whatever its name, and has no table. Open it in a \
                 spreadsheet, and save it as xlsx or CSV",
            ),
            Self::NoWorkbook => f.write_str(
                "this is a zip archive, but no xlsx or ods workbook. Unpack it, or save the orders \
                 as CSV, xlsx, xls or ods",
            ),
            Self::Locked => {
                write!(f, "the workbook is protected by a password. Save a copy without one")
            }
            Self::Damaged(cause) => write!(
                f,
                "the workbook is damaged ({}). Export it again, or save it as CSV",
                quoted_cell(cause)
            ),
            Self::TooLarge => write!(
                f,
                "the file is too large; the limit is {} MB, unpacked. Export a shorter period, or \
                 fewer columns as CSV",
                MOST_BYTES / 1_000_000
            ),
            Self::TooManyRows => write!(
                f,
                "the file has too many rows; the limit is {}. Export a shorter period",
                grouped(MOST_ROWS as u64)
            ),
            Self::TooManySheets => write!(
                f,
                "the workbook has too many sheets; the limit is {}. Put the orders on one",
                grouped(MOST_SHEETS as u64)
            ),
            Self::Bloated(parts) => {
                write!(
                    f,
                    "the workbook is too large to read: it has too many {parts}. Save it as CSV"
                )
            }
            Self::UnclosedQuote { row } => write!(
                f,
                "row {row} opens a quotation mark and does not close it, which would hide the rows \
                 below. Remove it"
            ),
        }
    }
}
