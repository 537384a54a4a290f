//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::TableError::{self, NoTable};

/// Enough of a file's start to tell what kind it is.
const HEAD_BYTES: usize = 4096;
/// Bounds the memory that one row can take.
const MOST_LINE_BYTES: usize = 1 << 20;

pub struct Decoded<'a> {
    /// Its lines end in LF or CR LF.
    pub text: Cow<'a, str>,
    pub encoding: &'static Encoding,
    /// Whether Windows-1252 was assumed, and gives runs of accents that no Western word has.
    pub seems_garbled: bool,
}

/// The encoding is the byte order mark's, or the one asked for, or UTF-16, UTF-8 or Windows-1252.
pub fn decode<'a>(
    bytes: &'a [u8],
    asked: Option<&'static Encoding>,
) -> Result<Decoded<'a>, TableError> {
    match bytes {
        [b'%', b'P', b'D', b'F', ..] => return Err(NoTable("a PDF")),
        [0x1f, 0x8b, ..] => return Err(NoTable("a packed file (gzip)")),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(NoTable("UTF-32 text")),
        _ => {}
    }
    let (marked, mark_length) = Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[mark_length.unwrap_or(0)..];
    let declared = marked.or(asked).or_else(|| unmarked_utf16(bytes));
    let (mut text, encoding) = match declared {
        Some(encoding) if encoding != UTF_8 => {
            (encoding.decode_without_bom_handling(bytes).0, encoding)
        }
        _ => match str::from_utf8(bytes) {
            Ok(text) => (text.into(), UTF_8),
            Err(_) => partly_western(bytes),
        },
    };
    if text.contains('\r') && has_lone_return(&text) {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    let seems_garbled = declared.is_none() && encoding != UTF_8 && seems_foreign(bytes);
    Ok(Decoded { text, encoding, seems_garbled })
}

/// Valid UTF-8 or UTF-16, or nothing. The page's first module reads scenario files with this, since
/// [`decode`] would bring the tables of every code page with it.
pub fn decode_unicode(bytes: &[u8]) -> Option<String> {
    let (marked, mark_length) = Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[mark_length.unwrap_or(0)..];
    let unit: fn([u8; 2]) -> u16 = match marked.or_else(|| unmarked_utf16(bytes)) {
        Some(encoding) if encoding == UTF_16LE => u16::from_le_bytes,
        Some(encoding) if encoding == UTF_16BE => u16::from_be_bytes,
        _ => return String::from_utf8(bytes.to_vec()).ok(),
    };
    let (pairs, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}

pub fn check_is_table(text: &str) -> Result<(), TableError> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\0').as_bytes();
    let head = &text[..text.len().min(HEAD_BYTES)];
    let controls = head.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25)).count();
    match head {
        [] => Err(TableError::Empty),
        _ if controls > head.len() / 25 => Err(NoTable("binary data")),
        [b'{', ..] | [b'[', b'{' | b'\n' | b'\r', ..] => Err(NoTable("JSON")),
        _ if text.chunks_exact(MOST_LINE_BYTES).any(|chunk| !chunk.contains(&b'\n')) => {
            Err(NoTable("one very long line"))
        }
        _ => Ok(()),
    }
}

/// Digits and separators are ASCII, so every other byte of UTF-16 is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let zeros = |from| head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > head.len() / 4 && 4 * even < odd => Some(UTF_16LE),
        (even, odd) if even > head.len() / 4 && 4 * odd < even => Some(UTF_16BE),
        _ => None,
    }
}

/// Text that is not valid UTF-8 is Windows-1252, or, if it was edited on two systems, a mix of both.
fn partly_western(bytes: &[u8]) -> (Cow<'_, str>, &'static Encoding) {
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
