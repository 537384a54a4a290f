//! From a file's bytes to rows of text, whatever its format.
//!
//! A workbook's sheets are written out as separated text, so that one reader serves every format.

mod archive;
mod biff;
mod decode;
mod excel;
mod ods;
mod records;
mod sheet;

use std::borrow::Cow;

use csv::ByteRecord;
use encoding_rs::Encoding;

pub use records::{Record, Records};
pub use sheet::{Sheet, moment_of_serial};

use crate::pace::Pace;
use crate::text::figures::grouped;
use crate::text::words::quoted_cell;
use crate::{Refusal, Warning};

/// The size of the largest file of orders that is read, packed or unpacked: 200 MB.
pub const MOST_BYTES: usize = 200_000_000;
pub const MOST_ROWS: usize = 2_000_000;
/// Bounds what one row can make the CSV reader allocate.
const MOST_LINE_BYTES: usize = 1 << 20;

pub struct Book<'a> {
    pub format: &'static str,
    pub encoding: Option<&'static str>,
    /// A text file has one, with no name.
    pub sheets: Vec<Sheet<'a>>,
    pub warning: Option<Warning>,
}

/// Tells the format by the contents, since exports are often named `.xls` whatever they hold.
pub async fn open<'a>(
    bytes: &'a [u8],
    encoding: Option<&'static Encoding>,
    pace: &Pace,
) -> Result<Book<'a>, Refusal> {
    if bytes.len() > MOST_BYTES {
        return Err(too_large());
    }
    let (format, sheets) = match bytes {
        [b'P', b'K', 3 | 5, 4 | 6, ..] => match archive::check(bytes, pace).await? {
            archive::Kind::Xlsx => ("xlsx", excel::xlsx(bytes, pace).await?),
            archive::Kind::Ods => ("ods", ods::sheets(bytes, pace).await?),
        },
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("xls", excel::xls(bytes, pace).await?),
        _ => return decode::text(bytes, encoding),
    };
    Ok(Book { format, encoding: None, sheets, warning: None })
}

/// A refusal of the file as a whole.
pub fn bad_file(cause: impl Into<String>) -> Refusal {
    Refusal::new("orders", cause.into())
}

pub fn too_large() -> Refusal {
    let limit = MOST_BYTES / 1_000_000;
    bad_file(format!(
        "the file is too large; the limit is {limit} MB, unpacked. Export a shorter period, or \
         fewer columns as CSV"
    ))
}

pub fn too_many_rows() -> Refusal {
    let limit = grouped(MOST_ROWS as u64);
    bad_file(format!("the file has too many rows; the limit is {limit}. Export a shorter period"))
}

fn damaged(cause: impl std::fmt::Display) -> Refusal {
    let cause = quoted_cell(&cause.to_string());
    bad_file(format!("the workbook is damaged ({cause}). Export it again, or save it as CSV"))
}

fn locked() -> Refusal {
    bad_file("the workbook is protected by a password. Save a copy without one")
}

/// Text whose cells are parted by `separator`.
#[derive(Clone)]
pub struct Table<'a> {
    pub text: Cow<'a, str>,
    pub separator: u8,
}

impl Table<'_> {
    /// Reads the rows from the byte at `start`, up to `most_bytes` of them.
    pub fn rows(&self, start: usize, most_bytes: usize) -> csv::Reader<&[u8]> {
        let bytes = &self.text.as_bytes()[start..];
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(self.separator).has_headers(false).flexible(true);
        builder.from_reader(&bytes[..bytes.len().min(most_bytes)])
    }

    /// The number that an editor or a spreadsheet shows for the row that is read from `start`.
    pub fn line_at(&self, start: usize) -> usize {
        let bytes = self.text.as_bytes();
        let blank = bytes[start..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        1 + bytes[..start + blank].iter().filter(|&&byte| byte == b'\n').count()
    }

    /// Refuses if the row that is read from `start` runs on to the end, for want of a closing quote.
    pub fn check_closed(&self, start: usize) -> Result<(), Refusal> {
        let (mut reader, rest) =
            (self.rows(start, usize::MAX), self.text.get(start..).unwrap_or_default());
        let _ = reader.read_byte_record(&mut ByteRecord::new());
        let runs_on = reader.position().byte() as usize == rest.len() && rest.trim().contains('\n');
        if runs_on && rest.matches('"').count() % 2 == 1 {
            Err(self.unclosed_quote(start))
        } else {
            Ok(())
        }
    }

    pub fn unclosed_quote(&self, start: usize) -> Refusal {
        let line = self.line_at(start);
        bad_file(format!(
            "row {line} opens a quotation mark and does not close it, which would hide the rows below. Remove it"
        ))
    }

    pub fn cell_at(&self, start: usize, column: usize) -> String {
        let mut record = ByteRecord::new();
        let _ = self.rows(start, usize::MAX).read_byte_record(&mut record);
        String::from_utf8_lossy(record.get(column).unwrap_or_default()).trim().to_owned()
    }
}
