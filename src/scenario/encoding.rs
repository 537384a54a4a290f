//! The text of a scenario file or a table of lots.

use crate::Refusal;
use crate::text::table;

/// The size of the largest scenario file that is read: 1 MB.
pub const MOST_FILE_BYTES: usize = 1 << 20;

const NOT_TEXT: &str = "the file is not UTF-8 or UTF-16 text; save it as UTF-8";

fn decoded(
    bytes: &[u8],
    limit: usize,
    decode: fn(&[u8]) -> Option<String>,
) -> Result<String, String> {
    if bytes.len() > limit {
        return Err(format!("the file is too large; the limit is {} MB", limit >> 20));
    }
    let text = decode(bytes).ok_or(NOT_TEXT)?;
    // Some editors pad a file with zeros, or close it with Ctrl-Z.
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') { Err(NOT_TEXT.into()) } else { Ok(text.to_owned()) }
}

/// A table of lots, which may also be in a Western code page. The error is the cause.
pub fn decode_table(bytes: &[u8]) -> Result<String, String> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err("the file is a workbook; save the table as CSV".into());
    }
    decoded(bytes, MOST_FILE_BYTES, |bytes| {
        Some(table::decode(bytes, None).ok()?.text.into_owned())
    })
}

pub fn decode(bytes: &[u8]) -> Result<String, Refusal> {
    decode_file(bytes, MOST_FILE_BYTES).map_err(|cause| Refusal::new("scenario", cause))
}

/// The text of a JSON file of up to `limit` bytes. The error is the cause.
pub fn decode_file(bytes: &[u8], limit: usize) -> Result<String, String> {
    let text = decoded(bytes, limit, table::decode_unicode)?;
    // Text copied from a web page or a PDF brings spaces that JSON does not know.
    let text = text.replace(['\u{a0}', '\u{202f}', '\u{feff}', '\u{200b}'], " ");
    match text.trim_end() {
        "" => Err("the file is empty".into()),
        text => Ok(text.to_owned()),
    }
}
