//! Separated text, row by row.
//!
//! The csv crate passes over empty lines, which count in a column of lots, and takes no space
//! before a quoted cell. Cutting here also lets most lines be read in place, sixteen bytes at a
//! time. The tests compare the two.

use std::borrow::Cow;

use wide::u8x16;

use super::error::TableError;

pub const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];

/// Text whose cells are parted by `separator`. A row is known by the byte at which it starts.
#[derive(Clone)]
pub struct Table<'a> {
    pub text: Cow<'a, str>,
    pub separator: u8,
}

impl Table<'_> {
    pub fn records(&self, start: usize) -> Records<'_> {
        let (text, separator) = (self.text.as_bytes(), self.separator);
        Records { text, separator, next: start, ends: Vec::new(), unquoted: Vec::new() }
    }

    pub fn cells_at(&self, start: usize) -> Vec<String> {
        let text = |cell| String::from_utf8_lossy(cell).into_owned();
        self.records(start).read().map_or(Vec::new(), |record| record.cells().map(text).collect())
    }

    /// The row's number, as an editor or a spreadsheet shows it.
    pub fn line_at(&self, start: usize) -> usize {
        1 + self.text.as_bytes()[..start].iter().filter(|&&byte| byte == b'\n').count()
    }

    /// Refuses if the row runs on to the end of the text, for want of a closing quote.
    pub fn check_closed(&self, start: usize) -> Result<(), TableError> {
        let (mut records, rest) = (self.records(start), &self.text[start..]);
        records.read();
        let runs_on = records.next >= self.text.len() && rest.trim().contains('\n');
        if runs_on && rest.matches('"').count() % 2 == 1 {
            return Err(TableError::UnclosedQuote { row: self.line_at(start) });
        }
        Ok(())
    }
}

/// A row's cells.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    /// The cells, with one byte between each and the next.
    bytes: &'a [u8],
    ends: &'a [usize],
    /// Whether some cells still stand between their quotes.
    has_quotes: bool,
    /// Whether a quoted cell has a line break in it.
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
        match &self.bytes[if column == 0 { 0 } else { self.ends[column - 1] + 1 }..end] {
            [b'"', inside @ .., b'"'] if self.has_quotes => inside,
            cell => cell,
        }
    }

    pub fn cells(self) -> impl Iterator<Item = &'a [u8]> {
        (0..self.width()).map(move |column| self.cell(column))
    }
}

pub struct Records<'a> {
    text: &'a [u8],
    separator: u8,
    /// The byte at which the next row starts.
    pub next: usize,
    ends: Vec<usize>,
    unquoted: Vec<u8>,
}

impl Records<'_> {
    #[inline]
    pub fn read(&mut self) -> Option<Record<'_>> {
        let rest = self.text.get(self.next..).filter(|rest| !rest.is_empty())?;
        self.ends.clear();
        let (length, quotes) = cut_line(rest, self.separator, &mut self.ends);
        self.ends.push(length - usize::from(rest[..length].ends_with(b"\r")));
        // The cuts are right if every quote is one of a pair around a whole cell.
        if quotes > 0 && quotes != 2 * wrapped_cells(rest, &self.ends) {
            return Some(self.read_quoted());
        }
        self.next += length + 1;
        Some(Record { bytes: rest, ends: &self.ends, has_quotes: quotes > 0, spans_lines: false })
    }

    fn read_quoted(&mut self) -> Record<'_> {
        let (mut rest, separator) = (&self.text[self.next..], self.separator);
        self.ends.clear();
        self.unquoted.clear();
        loop {
            let padding = rest.iter().take_while(|&&byte| byte == b' ').count();
            if let [b'"', inside @ ..] = &rest[padding..] {
                let start = self.unquoted.len();
                let after = unquote(inside, &mut self.unquoted);
                if is_stray_quote(&self.unquoted[start..], after, separator) {
                    self.unquoted.truncate(start);
                } else {
                    rest = after.unwrap_or_default();
                }
            }
            let length = rest.iter().position(|&byte| byte == separator || byte == b'\n');
            let (cell, after) = rest.split_at(length.unwrap_or(rest.len()));
            self.unquoted.extend_from_slice(cell.strip_suffix(b"\r").unwrap_or(cell));
            self.ends.push(self.unquoted.len());
            self.unquoted.push(separator);
            rest = after.get(1..).unwrap_or_default();
            if after.first() != Some(&separator) {
                break;
            }
        }
        self.next = self.text.len() - rest.len();
        let spans_lines = self.unquoted.contains(&b'\n');
        Record { bytes: &self.unquoted, ends: &self.ends, has_quotes: false, spans_lines }
    }
}

fn wrapped_cells(bytes: &[u8], ends: &[usize]) -> usize {
    let line = Record { bytes, ends, has_quotes: false, spans_lines: false };
    line.cells().filter(|cell| matches!(cell, [b'"', .., b'"'])).count()
}

/// Copies a quoted cell, in which `""` stands for `"`, and gives what follows its closing quote.
fn unquote<'a>(mut inside: &'a [u8], cell: &mut Vec<u8>) -> Option<&'a [u8]> {
    loop {
        let length = inside.iter().position(|&byte| byte == b'"').unwrap_or(inside.len());
        cell.extend_from_slice(&inside[..length]);
        match &inside[length..] {
            [_, b'"', rest @ ..] => inside = rest,
            rest => return rest.get(1..),
        }
        cell.push(b'"');
    }
}

/// Whether an opening quote is only part of the text, as in `"Big hinge`. Tab-separated files
/// often quote nothing. In others, a stray quote shows by running into one in a later row.
fn is_stray_quote(cell: &[u8], after: Option<&[u8]>, separator: u8) -> bool {
    let ends_cell = |after: &[u8]| {
        let next = after.iter().find(|&&byte| byte != b' ' || separator == b' ');
        next.is_none_or(|next| [separator, b'\r', b'\n'].contains(next))
    };
    match after {
        Some(after) if ends_cell(after) => false,
        _ if separator == b'\t' => true,
        after => after.is_some() && cell.contains(&b'\n'),
    }
}

/// Notes where the first line's separators are, and gives its length and its number of quotes.
#[inline]
fn cut_line(text: &[u8], separator: u8, cuts: &mut Vec<usize>) -> (usize, usize) {
    let (mut at, mut quotes) = (0, 0);
    loop {
        let chunk = text[at..].first_chunk().copied().unwrap_or_else(|| {
            std::array::from_fn(|offset| text.get(at + offset).copied().unwrap_or(b'\n'))
        });
        let places = |byte| u8x16::new(chunk).simd_eq(u8x16::splat(byte)).to_bitmask();
        let line_end = places(b'\n').trailing_zeros().min(16);
        let in_line = (1 << line_end) - 1;
        if places(b'"') != 0 {
            quotes += (places(b'"') & in_line).count_ones() as usize;
        }
        let mut separators = places(separator) & in_line;
        while separators != 0 {
            cuts.push(at + separators.trailing_zeros() as usize);
            separators &= separators - 1;
        }
        at += line_end as usize;
        if line_end < 16 {
            return (at, quotes);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cutting_gives_the_cells_that_the_csv_crate_does() {
        let cells =
            ["é", "", "\"a,\"\"b\"\"\nc\"", "5\" nail", "\"\"", "\"a\"b", "\"a b\"", "\",\""];
        let line = |n: usize| format!("{},{},{}", "a".repeat(n), cells[n % 8], "b,".repeat(n % 11));
        for (length, ending) in (0..50).flat_map(|length| ["\n", "\r\n"].map(|it| (length, it))) {
            let text = [line(length), line(50 - length), "c".repeat(length + 1)].join(ending);
            let mut peer = csv::ReaderBuilder::new();
            let peer = peer.has_headers(false).flexible(true).from_reader(text.as_bytes());
            let table = Table { text: text.as_str().into(), separator: b',' };
            let mut records = table.records(0);
            for expected in peer.into_byte_records() {
                assert!(records.read().unwrap().cells().eq(&expected.unwrap()), "{text}");
            }
            assert!(records.read().is_none());
        }
    }
}
