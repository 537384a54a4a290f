//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::bad_file;
use super::{Book, MOST_LINE_BYTES, Sheet};
use crate::{Refusal, Warning};

/// Enough of a file's start to tell what kind it is.
const HEAD_BYTES: usize = 4096;

pub fn text<'a>(bytes: &'a [u8], asked: Option<&'static Encoding>) -> Result<Book<'a>, Refusal> {
    if let Some(kind) = other_kind(bytes) {
        return Err(no_table(kind));
    }
    let (marked, mark_length) = Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[mark_length.unwrap_or(0)..];
    let declared = marked.or(asked).or_else(|| unmarked_utf16(bytes));
    let (mut text, encoding) = match declared {
        Some(encoding) if encoding != UTF_8 => {
            (encoding.decode_without_bom_handling(bytes).0, encoding)
        }
        _ => utf8_or_western(bytes),
    };
    check(&text)?;
    if text.contains('\r') && has_lone_return(&text) {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if text.as_bytes().chunks_exact(MOST_LINE_BYTES).any(|chunk| !chunk.contains(&b'\n')) {
        return Err(no_table("one very long line"));
    }
    let warning = (declared.is_none() && encoding != UTF_8 && seems_foreign(bytes)).then(|| {
        let message = "The file does not name its code page. It was read as Windows-1252, which \
                       seems wrong: if item names look garbled, choose the encoding.";
        Warning::new("code-page", message)
    });
    let sheets = vec![Sheet::of_text(text)];
    Ok(Book { format: "text", encoding: Some(encoding.name()), sheets, warning })
}

fn no_table(kind: &str) -> Refusal {
    bad_file(format!("this is {kind}, not a table. Save the orders as CSV, xlsx, xls or ods"))
}

fn other_kind(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'%', b'P', b'D', b'F', ..] => Some("a PDF"),
        [0x1f, 0x8b, ..] => Some("a packed file (gzip)"),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Some("UTF-32 text"),
        _ => None,
    }
}

fn check(text: &str) -> Result<(), Refusal> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\0');
    let head = &text.as_bytes()[..text.len().min(HEAD_BYTES)];
    let controls = head.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25)).count();
    match head {
        [] => Err(bad_file("the file is empty")),
        _ if controls > head.len() / 25 => Err(no_table("binary data")),
        [b'<', b'?' | b'!' | b'h' | b'H' | b't' | b'T', ..] => Err(bad_file(
            "this is a web page or XML, whatever its name. Open it in a spreadsheet, and save it \
             as xlsx or CSV",
        )),
        [b'{', ..] | [b'[', b'{' | b'\n' | b'\r', ..] => Err(no_table("JSON")),
        _ => Ok(()),
    }
}

/// Digits and separators are ASCII, so every other byte of UTF-16 is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let zeros = |from| head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > head.len() / 4 && even < odd / 4 => Some(UTF_16LE),
        (even, odd) if even > head.len() / 4 && odd < even / 4 => Some(UTF_16BE),
        _ => None,
    }
}

/// A file edited on two systems can be UTF-8 but for a few Windows-1252 letters.
fn utf8_or_western(bytes: &[u8]) -> (Cow<'_, str>, &'static Encoding) {
    if let Ok(text) = str::from_utf8(bytes) {
        return (text.into(), UTF_8);
    }
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().len() - chunk.valid().chars().count();
        stray += chunk.invalid().len();
    }
    if sound < stray {
        return (western(bytes), WINDOWS_1252);
    }
    let parts =
        bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), western(chunk.invalid())]);
    (parts.collect::<String>().into(), UTF_8)
}

fn has_lone_return(text: &str) -> bool {
    let bytes = text.as_bytes();
    // With no early exit, this compiles to vector instructions.
    bytes.iter().zip(&bytes[1..]).fold(false, |seen, (&a, &b)| seen | (a == b'\r') & (b != b'\n'))
}

/// Western words have an accent here and there. Other scripts come in runs.
fn seems_foreign(bytes: &[u8]) -> bool {
    let runs = bytes.split(u8::is_ascii).map(<[u8]>::len);
    let (all, long) =
        runs.fold((0, 0), |(all, long), n| (all + n, long + if n > 2 { n } else { 0 }));
    3 * long > all
}
