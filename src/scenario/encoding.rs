//! From a file's bytes to its text.

use crate::Refusal;

/// The size of the largest scenario file that is read: 1 MB.
pub const MOST_FILE_BYTES: usize = 1 << 20;

const TOO_LARGE: &str = "the file is too large; the limit is 1 MB";
const NOT_TEXT: &str = "the file is not UTF-8 or UTF-16 text; save it as UTF-8";

fn unicode(bytes: &[u8]) -> Option<String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd_byte) = bytes.as_chunks::<2>();
        let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
        String::from_utf16(&units).ok().filter(|_| odd_byte.is_empty())
    };
    // Our files open with an ASCII character, so a zero byte gives UTF-16 away even with no mark.
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => None,
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).ok(),
    }
}

/// A table of lots. Only its headings and its spaces can be outside ASCII, so Latin-1 will do for
/// any Western code page. The error is the cause.
pub fn decode_table(bytes: &[u8]) -> Result<String, &'static str> {
    if bytes.len() > MOST_FILE_BYTES {
        return Err(TOO_LARGE);
    }
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err("the file is a workbook; save the table as CSV");
    }
    let western = |byte: &u8| if *byte == 0x96 { '–' } else { char::from(*byte) };
    let text = unicode(bytes)
        .or_else(|| (!bytes.contains(&0)).then(|| bytes.iter().map(western).collect()));
    Ok(text.ok_or(NOT_TEXT)?.trim_end_matches(['\0', '\u{1a}']).to_owned())
}

pub fn decode(bytes: &[u8]) -> Result<String, Refusal> {
    let refusal = |cause: &str| Refusal::new("scenario", cause);
    if bytes.len() > MOST_FILE_BYTES {
        return Err(refusal(TOO_LARGE));
    }
    let text = unicode(bytes).ok_or_else(|| refusal(NOT_TEXT))?;
    // Text copied from a web page or a PDF brings spaces that JSON does not know.
    let text = text.replace(['\u{a0}', '\u{202f}', '\u{feff}', '\u{200b}'], " ");
    match text.trim_end_matches(['\0', '\u{1a}']).trim_end() {
        "" => Err(refusal("the file is empty")),
        text => Ok(text.to_owned()),
    }
}
