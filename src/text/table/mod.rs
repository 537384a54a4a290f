//! The one reader of tables, and the one writer of CSV.
//!
//! [`open`] turns a file of any format into sheets of text: a workbook's cells are written out as
//! CSV. A [`Table`] is such text with its separator, and gives its rows.

mod archive;
mod biff;
mod decode;
mod error;
mod excel;
mod ods;
mod records;
mod sheet;
mod writer;

use encoding_rs::Encoding;

pub use decode::{decode, decode_unicode};
pub use error::{MOST_BYTES, MOST_ROWS, TableError};
pub use records::{Record, Records, SEPARATORS, Table};
pub use sheet::Sheet;
pub use writer::{csv_line, csv_text};

use crate::pace::Pace;
use crate::warning::Warning;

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
) -> Result<Book<'a>, TableError> {
    if bytes.len() > MOST_BYTES {
        return Err(TableError::TooLarge);
    }
    let (format, sheets) = match bytes {
        [b'P', b'K', 3 | 5, 4 | 6, ..] => match archive::check(bytes, pace).await? {
            archive::Kind::Xlsx => ("xlsx", excel::xlsx(bytes, pace).await?),
            archive::Kind::Ods => ("ods", ods::sheets(bytes, pace).await?),
        },
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("xls", excel::xls(bytes, pace).await?),
        _ => return open_text(bytes, encoding),
    };
    Ok(Book { format, encoding: None, sheets, warning: None })
}

fn open_text<'a>(
    bytes: &'a [u8],
    asked: Option<&'static Encoding>,
) -> Result<Book<'a>, TableError> {
    let decoded = decode(bytes, asked)?;
    decode::check_is_table(&decoded.text)?;
    let warning = decoded.seems_garbled.then(|| {
        let message = "The file does not name its code page. It was read as Windows-1252, which \
                       seems wrong: if item names look garbled, choose the encoding.";
        Warning::new("code-page", message)
    });
    let sheets = vec![Sheet { text: decoded.text, ..Sheet::default() }];
    Ok(Book { format: "text", encoding: Some(decoded.encoding.name()), sheets, warning })
}
