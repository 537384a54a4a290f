//! Makes an xls file safe for calamine. Its records are in Microsoft's format BIFF.
//!
//! calamine 0.40 panics on a record of merged cells or a table of strings that is cut short, and a
//! panic cannot be caught in the browser. So the records that a table does not need are blanked,
//! and the strings are checked first.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read, Write};
use std::ops::Range;

use cfb::CompoundFile;

use super::archive::MOST_STRINGS;
use super::error::{MOST_BYTES, MOST_SHEETS, TableError, damaged};
use super::sheet::Outline;

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000a;
const PASSWORD: u16 = 0x002f;
const CONTINUATION: u16 = 0x003c;
const SHEET: u16 = 0x0085;
const MERGES: u16 = 0x00e5;
const STRINGS: u16 = 0x00fc;
const SHARED_STRING: u16 = 0x00fd;
const ROW: u16 = 0x0208;
const BEGIN: u16 = 0x0809;
/// Among a row's flags.
const HIDDEN: usize = 0x20;
/// Links, names, merged cells, dimensions, and array and shared formulas.
const NOT_NEEDED: [u16; 6] = [0x0017, 0x0018, MERGES, 0x0200, 0x0221, 0x04bc];
/// A record begins with its kind and its length.
const HEAD: usize = 4;

/// The same workbook, with the values of its cells and little else, and each sheet's outline.
pub fn pared(bytes: &[u8]) -> Result<(Vec<u8>, Vec<Outline>), TableError> {
    let mut file = CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    // An xlsx file with a password is wrapped in this older container.
    if file.is_stream("EncryptedPackage") {
        return Err(TableError::Locked);
    }
    let name =
        if file.is_stream("Book") && !file.is_stream("Workbook") { "Book" } else { "Workbook" };
    let mut stream = Vec::new();
    let source = file.open_stream(name).map_err(damaged)?;
    source.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;
    let outlines = pare(&mut stream)?;
    Ok((contained(&stream).map_err(damaged)?, outlines))
}

fn contained(stream: &[u8]) -> io::Result<Vec<u8>> {
    let mut file = CompoundFile::create(Cursor::new(Vec::new()))?;
    let mut target = file.create_stream("Workbook")?;
    target.write_all(stream)?;
    target.flush()?;
    drop(target);
    Ok(file.into_inner().into_inner())
}

/// The kind of the record at `start`, and where its contents are.
fn record_at(stream: &[u8], start: usize) -> Option<(u16, Range<usize>)> {
    let &[k0, k1, l0, l1] = stream.get(start..)?.first_chunk()?;
    let contents = start + HEAD..start + HEAD + usize::from(u16::from_le_bytes([l0, l1]));
    (contents.end <= stream.len()).then_some((u16::from_le_bytes([k0, k1]), contents))
}

/// Gives each sheet's outline. Nothing moves, since sheets are found by their place in the stream.
fn pare(stream: &mut [u8]) -> Result<Vec<Outline>, TableError> {
    let (mut outlines, mut sheet_at) = (Vec::<Outline>::new(), BTreeMap::new());
    let (mut start, mut depth, mut sheet) = (0, 0_usize, None);
    let (mut lengths, mut copied_text) = (Vec::new(), 0);
    while let Some((kind, contents)) = record_at(stream, start) {
        let words = stream[contents.clone()].as_chunks().0.iter();
        let word = |index| words.clone().nth(index).map_or(0, |&it| u16::from_le_bytes(it).into());
        let long_word = |index: usize| word(index) | word(index + 1) << 16;
        if depth == 0 {
            sheet = sheet_at.remove(&start);
        }
        match (kind, sheet.and_then(|index: usize| outlines.get_mut(index))) {
            (BEGIN, _) => depth += 1,
            (END, _) => depth = depth.saturating_sub(1),
            (PASSWORD, _) => return Err(TableError::Locked),
            (STRINGS, _) => {
                let checked = string_lengths(stream, contents.clone());
                lengths = checked.ok_or_else(|| damaged("its table of text is cut short"))?;
            }
            // calamine copies a shared string into every cell that uses it.
            (SHARED_STRING, _) => copied_text += lengths.get(long_word(3)).unwrap_or(&0),
            (SHEET, _) => {
                if sheet_at.insert(long_word(0), outlines.len()).is_some() {
                    return Err(damaged("two sheets name the same part"));
                }
                outlines.push(Outline::default());
            }
            (ROW, Some(outline)) if word(6) & HIDDEN != 0 => outline.hide(word(0)..word(0) + 1),
            (MERGES, Some(outline)) => (1..words.len().saturating_sub(3))
                .step_by(4)
                .for_each(|at| outline.merge(word(at), word(at + 2), word(at + 1))),
            // A formula's last value comes first, and is all that is wanted.
            (FORMULA, _) if contents.len() > 20 => {
                stream[contents.start + 20..contents.end].fill(0)
            }
            _ => {}
        }
        if NOT_NEEDED.contains(&kind) {
            stream[start..start + 2].fill(0xff);
        }
        if copied_text > MOST_BYTES / 2 {
            return Err(TableError::TooLarge);
        } else if outlines.len() > MOST_SHEETS {
            return Err(TableError::TooManySheets);
        } else if lengths.len() > MOST_STRINGS {
            return Err(TableError::Bloated("pieces of text"));
        }
        start = contents.end;
    }
    if sheet_at.is_empty() { Ok(outlines) } else { Err(damaged("a sheet is out of place")) }
}

/// `None` unless every string is whole. They run on from record to record.
fn string_lengths(stream: &[u8], first: Range<usize>) -> Option<Vec<usize>> {
    let after = |(_, before): &(u16, Range<usize>)| {
        record_at(stream, before.end).filter(|(kind, _)| *kind == CONTINUATION)
    };
    let mut parts =
        std::iter::successors(Some((STRINGS, first)), after).map(|(_, contents)| &stream[contents]);
    let mut rest = parts.next()?.get(8..)?;
    let number = |rest: &mut &[u8], bytes: usize| {
        Some(rest.split_off(..bytes)?.iter().rfold(0, |sum, &byte| sum << 8 | u64::from(byte)))
    };
    let mut lengths = Vec::new();
    while lengths.len() <= MOST_STRINGS {
        while rest.is_empty() {
            let Some(part) = parts.next() else { return Some(lengths) };
            rest = part;
        }
        let (mut letters, mut flags) = (number(&mut rest, 2)? as usize, number(&mut rest, 1)?);
        lengths.push(letters);
        let styles = number(&mut rest, if flags & 8 == 0 { 0 } else { 2 })?;
        let mut trailer = 4 * styles + number(&mut rest, if flags & 4 == 0 { 0 } else { 4 })?;
        loop {
            let width = 1 + (flags & 1) as usize;
            let here = letters.min(rest.len() / width);
            (letters, rest) = (letters - here, &rest[here * width..]);
            if letters == 0 {
                break;
            }
            rest = parts.next()?;
            flags = number(&mut rest, 1)?;
        }
        while trailer > rest.len() as u64 {
            (trailer, rest) = (trailer - rest.len() as u64, parts.next()?);
        }
        rest = &rest[trailer as usize..];
    }
    Some(lengths)
}
