//! The text of a scenario file or a table of lots.

use crate::Refusal;
use crate::text::table;

/// The size of the largest scenario file that is read: 1 MB.
pub const MOST_FILE_BYTES: usize = 1 << 20;

const TOO_LARGE: &str = "the file is too large; the limit is 1 MB";
const NOT_TEXT: &str = "the file is not UTF-8 or UTF-16 text; save it as UTF-8";

fn decoded(bytes: &[u8], decode: fn(&[u8]) -> Option<String>) -> Result<String, &'static str> {
    if bytes.len() > MOST_FILE_BYTES {
        return Err(TOO_LARGE);
    }
    let text = decode(bytes).ok_or(NOT_TEXT)?;
    // Some editors pad a file with zeros, or close it with Ctrl-Z.
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') { Err(NOT_TEXT) } else { Ok(text.to_owned()) }
}

/// A table of lots, which may also be in a Western code page. The error is the cause.
pub fn decode_table(bytes: &[u8]) -> Result<String, &'static str> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err("the file is a workbook; save the table as CSV");
    }
    decoded(bytes, |bytes| Some(table::decode(bytes, None).ok()?.text.into_owned()))
}

pub fn decode(bytes: &[u8]) -> Result<String, Refusal> {
    let refusal = |cause: &str| Refusal::new("scenario", cause);
    let text = decoded(bytes, table::decode_unicode).map_err(refusal)?;
    // Text copied from a web page or a PDF brings spaces that JSON does not know.
    let text = text.replace(['\u{a0}', '\u{202f}', '\u{feff}', '\u{200b}'], " ");
    match text.trim_end() {
        "" => Err(refusal("the file is empty")),
        text => Ok(text.to_owned()),
    }
}
