//! The one reader of tables, and the one writer of CSV.
//!
//! [`open`] turns a file of any format into sheets of text: a workbook's cells are written out as
//! CSV. A [`Table`] is such text with its separator, and gives its rows.

mod archive;
mod biff;
mod decode;
mod error;
mod excel;
mod markup;
mod ods;
mod records;
mod sheet;
mod writer;
mod xlsb;

use encoding_rs::{Encoding, WINDOWS_1252};

pub use decode::{decode, decode_unicode};
pub use error::{MOST_BYTES, MOST_ROWS, TableError};
pub use records::{Record, Records, SEPARATORS, Table};
pub use sheet::Sheet;
pub use writer::{csv_line, csv_text};

use self::archive::{Archive, Kind};
use crate::pace::Pace;
use crate::warning::Warning;

pub struct Book<'a> {
    pub format: &'static str,
    pub encoding: Option<&'static str>,
    /// Whether the encoding had to be assumed, and seems wrong.
    pub seems_garbled: bool,
    /// A text file has one, with no name.
    pub sheets: Vec<Sheet<'a>>,
}

impl Book<'_> {
    pub fn warning(&self) -> Option<Warning> {
        let message = "The file does not name its code page. It was read as Windows-1252, which \
                       seems wrong: if item names look garbled, choose the encoding.";
        self.seems_garbled.then(|| Warning::new("code-page", message))
    }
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
        [b'P', b'K', 3 | 5, 4 | 6, ..] => {
            let mut archive = Archive::open(bytes)?;
            let kind = archive.kind()?;
            archive.check(pace).await?;
            match kind {
                Kind::Xlsx => ("xlsx", excel::xlsx(bytes, &mut archive, pace).await?),
                Kind::Xlsb => ("xlsb", xlsb::sheets(&mut archive, pace).await?),
                Kind::Ods => ("ods", ods::sheets(&mut archive, pace).await?),
            }
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("xls", excel::xls(bytes, pace).await?),
        _ => return open_text(bytes, encoding, pace).await,
    };
    Ok(Book { format, encoding: None, seems_garbled: false, sheets })
}

async fn open_text<'a>(
    bytes: &'a [u8],
    asked: Option<&'static Encoding>,
    pace: &Pace,
) -> Result<Book<'a>, TableError> {
    let mut decoded = decode(bytes, asked)?;
    let (format, sheets) = if markup::is_markup(&decoded.text) {
        if asked.is_none() && decoded.encoding == WINDOWS_1252 {
            decoded = decode(bytes, markup::declared_encoding(&decoded.text))?;
        }
        ("html", markup::sheets(&decoded.text, pace).await?)
    } else {
        decode::check_is_table(&decoded.text)?;
        ("text", vec![Sheet { text: decoded.text, ..Sheet::default() }])
    };
    let (encoding, seems_garbled) = (Some(decoded.encoding.name()), decoded.seems_garbled);
    Ok(Book { format, encoding, seems_garbled, sheets })
}
