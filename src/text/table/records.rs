//! A table's rows, one after another.
//!
//! The csv crate reads any text with a quotation mark. Text with none needs only cutting, which
//! can be done in place, sixteen bytes at a time.

use csv::ByteRecord;
use wide::u8x16;

use super::Table;

/// A row's cells.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    bytes: &'a [u8],
    ends: &'a [usize],
    /// The bytes between a cell's end and the next one's start.
    gap: usize,
    /// Whether a quoted cell may have a line break in it.
    pub spans_lines: bool,
}

impl<'a> Record<'a> {
    pub fn width(self) -> usize {
        self.ends.len()
    }

    /// Empty past the row's end.
    #[inline(always)]
    pub fn cell(self, column: usize) -> &'a [u8] {
        let Some(&end) = self.ends.get(column) else { return &[] };
        &self.bytes[if column == 0 { 0 } else { self.ends[column - 1] + self.gap }..end]
    }

    pub fn cells(self) -> impl Iterator<Item = &'a [u8]> {
        (0..self.width()).map(move |column| self.cell(column))
    }
}

pub struct Records<'a> {
    text: &'a [u8],
    separator: u8,
    /// The bytes of `text` that are read.
    pub done: usize,
    quoted: Option<(csv::Reader<&'a [u8]>, ByteRecord)>,
    ends: Vec<usize>,
}

impl<'a> Records<'a> {
    pub fn new(table: &'a Table, start: usize) -> Self {
        let has_quotes = table.text.as_bytes()[start..].contains(&b'"');
        let quoted = has_quotes.then(|| (table.rows(start, usize::MAX), ByteRecord::new()));
        let text = &table.text.as_bytes()[start..];
        Self { text, separator: table.separator, done: 0, quoted, ends: Vec::new() }
    }

    #[inline]
    pub fn read(&mut self) -> Option<Record<'_>> {
        self.ends.clear();
        let Some((reader, record)) = &mut self.quoted else {
            let rest = self.text.get(self.done..).filter(|rest| !rest.is_empty())?;
            let length = cut_line(rest, self.separator, &mut self.ends);
            self.ends.push(length - usize::from(rest[..length].ends_with(b"\r")));
            self.done += length + 1;
            return Some(Record { bytes: rest, ends: &self.ends, gap: 1, spans_lines: false });
        };
        let line = reader.position().line();
        // Rows may differ in length, and are read from memory, so there can be no error.
        reader.read_byte_record(record).ok().filter(|&was_read| was_read)?;
        self.done = reader.position().byte() as usize;
        self.ends.extend((0..record.len()).map(|cell| record.range(cell).map_or(0, |it| it.end)));
        let spans_lines = reader.position().line() > line + 1;
        Some(Record { bytes: record.as_slice(), ends: &self.ends, gap: 0, spans_lines })
    }
}

/// Notes where the first line's separators are, and gives its length.
#[inline]
fn cut_line(text: &[u8], separator: u8, cuts: &mut Vec<usize>) -> usize {
    let mut at = 0;
    loop {
        let chunk = text[at..].first_chunk().copied().unwrap_or_else(|| {
            std::array::from_fn(|offset| text.get(at + offset).copied().unwrap_or(b'\n'))
        });
        let places = |byte| u8x16::new(chunk).simd_eq(u8x16::splat(byte)).to_bitmask();
        let line_end = places(b'\n').trailing_zeros().min(16);
        let mut separators = places(separator) & ((1 << line_end) - 1);
        while separators != 0 {
            cuts.push(at + separators.trailing_zeros() as usize);
            separators &= separators - 1;
        }
        at += line_end as usize;
        if line_end < 16 {
            return at;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cutting_gives_the_cells_that_the_csv_crate_does() {
        let line = |length| format!("{},é,,{}", "a".repeat(length), "b,".repeat(length % 11));
        for (length, ending) in (0..50).flat_map(|length| ["\n", "\r\n"].map(|it| (length, it))) {
            let text = [line(length), line(50 - length), "c".repeat(length + 1)].join(ending);
            let table = Table { text: text.into(), separator: b',' };
            let mut records = Records::new(&table, 0);
            for expected in table.rows(0, usize::MAX).into_byte_records() {
                assert!(records.read().unwrap().cells().eq(&expected.unwrap()), "{}", table.text);
            }
            assert!(records.quoted.is_none() && records.read().is_none());
        }
    }
}
