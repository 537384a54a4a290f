//! Makes an xls file safe for calamine. Its records are in Microsoft's format BIFF.
//!
//! calamine 0.40 panics on a record of merged cells or a table of strings that is cut short, and a
//! panic cannot be caught in the browser. So the records that a table does not need are blanked,
//! and the strings are checked first.

use std::io::{self, Cursor, Read, Write};
use std::ops::Range;

use cfb::CompoundFile;

use super::error::{TableError, damaged};

const FORMULA: u16 = 0x0006;
const PASSWORD: u16 = 0x002f;
const CONTINUATION: u16 = 0x003c;
const SHEET: u16 = 0x0085;
const STRINGS: u16 = 0x00fc;
/// Links, names, merged cells, dimensions, and array and shared formulas.
const NOT_NEEDED: [u16; 6] = [0x0017, 0x0018, 0x00e5, 0x0200, 0x0221, 0x04bc];
/// A record begins with its kind and its length.
const HEAD: usize = 4;

/// The same workbook, with the values of its cells and little else.
pub fn pared(bytes: &[u8]) -> Result<Vec<u8>, TableError> {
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
    pare(&mut stream)?;
    contained(&stream).map_err(damaged)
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

/// Nothing moves, since sheets are found by their place in the stream.
fn pare(stream: &mut [u8]) -> Result<(), TableError> {
    let (mut start, mut sheet_starts) = (0, std::collections::BTreeSet::new());
    while let Some((kind, contents)) = record_at(stream, start) {
        sheet_starts.remove(&start);
        match kind {
            PASSWORD => return Err(TableError::Locked),
            STRINGS if check_strings(stream, contents.clone()).is_none() => {
                return Err(damaged("its table of text is cut short"));
            }
            SHEET => {
                let place = stream[contents.clone()].first_chunk().copied();
                sheet_starts.extend(place.map(|place| u32::from_le_bytes(place) as usize));
            }
            // A formula's last value comes first, and is all that is wanted.
            FORMULA if contents.len() > 20 => stream[contents.start + 20..contents.end].fill(0),
            _ if NOT_NEEDED.contains(&kind) => stream[start..start + 2].fill(0xff),
            _ => {}
        }
        start = contents.end;
    }
    if sheet_starts.is_empty() { Ok(()) } else { Err(damaged("a sheet is out of place")) }
}

/// `None` unless every string is whole. They run on from record to record.
fn check_strings(stream: &[u8], first: Range<usize>) -> Option<()> {
    let after = |(_, before): &(u16, Range<usize>)| {
        record_at(stream, before.end).filter(|(kind, _)| *kind == CONTINUATION)
    };
    let mut parts =
        std::iter::successors(Some((STRINGS, first)), after).map(|(_, contents)| &stream[contents]);
    let mut rest = parts.next()?.get(8..)?;
    let number = |rest: &mut &[u8], bytes: usize| {
        Some(rest.split_off(..bytes)?.iter().rfold(0, |sum, &byte| sum << 8 | u64::from(byte)))
    };
    loop {
        while rest.is_empty() {
            let Some(part) = parts.next() else { return Some(()) };
            rest = part;
        }
        let (mut letters, mut flags) = (number(&mut rest, 2)? as usize, number(&mut rest, 1)?);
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
}
