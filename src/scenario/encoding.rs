//! From a file's bytes to its text.

use crate::Refusal;

/// The size of the largest scenario file that is read: 1 MB.
pub const MOST_FILE_BYTES: usize = 1 << 20;

pub fn decode(bytes: &[u8]) -> Result<String, Refusal> {
    let refusal = |cause: &str| Refusal::new("scenario", cause);
    if bytes.len() > MOST_FILE_BYTES {
        return Err(refusal("the file is too large; the limit is 1 MB"));
    }
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd_byte) = bytes.as_chunks::<2>();
        let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
        String::from_utf16(&units).ok().filter(|_| odd_byte.is_empty())
    };
    // JSON opens with an ASCII character, so a zero byte gives UTF-16 away even with no mark.
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => None,
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).ok(),
    };
    let text =
        text.ok_or_else(|| refusal("the file is not UTF-8 or UTF-16 text; save it as UTF-8"))?;
    // Text copied from a web page or a PDF brings spaces that JSON does not know.
    let text = text.replace(['\u{a0}', '\u{202f}', '\u{feff}', '\u{200b}'], " ");
    match text.trim_end_matches(['\0', '\u{1a}']).trim_end() {
        "" => Err(refusal("the file is empty")),
        text => Ok(text.to_owned()),
    }
}
