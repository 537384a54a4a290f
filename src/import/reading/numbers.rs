//! Quantities as they are written, before the file's decimal mark is known.

use super::text::{fold, listed, tidy_bytes};
use crate::import::DecimalMark::{self, Comma, Point};
use crate::text::table::STORED_NUMBER;

const PIECES: &str = "x pc pcs piece pieces ea each unit units st stk stck stuck pce pces u un und \
    unid ud uds unidad unidades unite unites pz pza pzas pecas kg";

/// What a number's spelling says of the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// Digits alone.
    Bare,
    /// It reads the same whatever the mark, as a workbook's stored numbers do.
    Settled,
    /// It is a number only with this decimal mark, as `1.5` and `1,234,567` are with a point.
    Needs(DecimalMark),
    /// This mark stands before three digits, as in `1.200`. The value takes it to group them.
    Either(DecimalMark),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    pub spelling: Spelling,
}

impl Number {
    #[inline(always)]
    pub fn parse(cell: &[u8]) -> Option<Self> {
        let whole = |digits: &[u8]| {
            let add = |sum: u32, byte: &u8| {
                byte.is_ascii_digit().then(|| 10 * sum + u32::from(byte - b'0'))
            };
            (1..10).contains(&digits.len()).then(|| digits.iter().try_fold(0, add))?.map(f64::from)
        };
        let quick = match cell {
            [digits @ .., b'.', b'0'] | [digits @ .., b'.', b'0', b'0'] => {
                whole(digits).zip(Some(Spelling::Needs(Point)))
            }
            [digits @ .., b',', b'0'] | [digits @ .., b',', b'0', b'0'] => {
                whole(digits).zip(Some(Spelling::Needs(Comma)))
            }
            digits => whole(digits).zip(Some(Spelling::Bare)),
        };
        quick.map(|(value, spelling)| Self { value, spelling }).or_else(|| Self::parse_any(cell))
    }

    fn parse_any(cell: &[u8]) -> Option<Self> {
        let number = match cell.strip_suffix(&[STORED_NUMBER as u8]) {
            Some(stored) => Self {
                value: str::from_utf8(stored).ok()?.parse().ok()?,
                spelling: Spelling::Settled,
            },
            None if cell.len() > 40 || !cell.iter().any(|b| b.is_ascii_digit() || *b > 127) => {
                return None;
            }
            None => str::from_utf8(cell).ok().and_then(signed).or_else(|| dressed(cell))?,
        };
        // Beyond this, sums of whole numbers are no longer exact.
        (number.value.abs() < 1e15).then_some(number)
    }

    pub fn with_mark(self, mark: Option<DecimalMark>) -> Option<f64> {
        match self.spelling {
            Spelling::Needs(needed) if mark.is_some_and(|mark| mark != needed) => None,
            Spelling::Either(seen) if mark == Some(seen) => Some(self.value / 1000.0),
            _ => Some(self.value),
        }
    }
}

pub fn other(mark: DecimalMark) -> DecimalMark {
    if mark == Point { Comma } else { Point }
}

/// With odd spaces or digits, or a word for pieces.
fn dressed(cell: &[u8]) -> Option<Number> {
    let text = fold(&tidy_bytes(cell)).replace(['−', '–'], "-").replace('’', "'");
    let text = text.trim_start_matches('\'');
    let number = text.trim_end_matches(|c: char| c.is_alphabetic() || c == '.');
    let word = text[number.len()..].trim_matches('.');
    (word.is_empty() || listed(PIECES, word)).then(|| signed(number.trim_end()))?
}

fn signed(text: &str) -> Option<Number> {
    let in_brackets = || text.strip_prefix('(')?.strip_suffix(')');
    match text.strip_prefix('-').or_else(|| text.strip_suffix('-')).or_else(in_brackets) {
        Some(size) => unsigned(size.trim()).map(|size| Number { value: -size.value, ..size }),
        None => unsigned(text.strip_prefix('+').unwrap_or(text)),
    }
}

fn unsigned(text: &str) -> Option<Number> {
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
        return None;
    }
    if text.contains(['e', 'E']) {
        let value = text.replace(',', ".").parse().ok()?;
        return Some(Number { value, spelling: Spelling::Settled });
    }
    let (value, spelling) = match (read(text, '.', ','), read(text, ',', '.')) {
        (Some(value), None) => (value, Spelling::Needs(Point)),
        (None, Some(value)) => (value, Spelling::Needs(Comma)),
        (Some(_), Some(grouped)) if text.contains('.') => (grouped, Spelling::Either(Point)),
        (Some(grouped), Some(_)) if text.contains(',') => (grouped, Spelling::Either(Comma)),
        (value, _) => (value?, Spelling::Settled),
    };
    Some(Number { value, spelling })
}

fn read(text: &str, decimal: char, grouping: char) -> Option<f64> {
    let (whole, fraction) = text.split_once(decimal).unwrap_or((text, ""));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = whole.split([grouping, ' ', '\'']);
    let first = groups.next()?;
    if first.len() == whole.len() && decimal == '.' {
        return (is_digits(whole) && is_digits(fraction)).then(|| text.parse().ok())?;
    }
    // In India, all groups but the last have two digits.
    let well_grouped = groups.next_back().is_none_or(|last| {
        (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && last.len() == 3
            && groups.all(|group| matches!(group.len(), 2 | 3))
    });
    let digits = whole.replace([grouping, ' ', '\''], "");
    (well_grouped && is_digits(&digits) && is_digits(fraction))
        .then(|| format!("{digits}.{fraction}").parse().ok())?
}

#[cfg(test)]
mod tests {
    use super::Spelling::*;
    use super::*;

    #[test]
    fn spellings_keep_their_evidence() {
        for (text, value, spelling) in [
            ("12", 12.0, Bare),
            ("12.0", 12.0, Needs(Point)),
            ("0,500", 0.5, Needs(Comma)),
            ("1.200", 1200.0, Either(Point)),
            ("1,200", 1200.0, Either(Comma)),
            ("1.234,5", 1234.5, Needs(Comma)),
            ("1,20,000", 120_000.0, Needs(Point)),
            ("1\u{202f}200", 1200.0, Settled),
            ("1’200.00", 1200.0, Needs(Point)),
            ("1.2e3", 1200.0, Settled),
            ("1.234\u{1f}", 1.234, Settled),
            ("６ Stück", 6.0, Settled),
            ("6-", -6.0, Settled),
            ("(6)", -6.0, Settled),
            ("−6", -6.0, Settled),
        ] {
            assert_eq!(Number::parse(text.as_bytes()), Some(Number { value, spelling }), "{text}");
        }
        for text in
            ["", ".", "NaN", "inf", "1e999", "$5", "5%", "2 dozen", "ca. 5", "1 2", "1.2.3", "3-4"]
        {
            assert_eq!(Number::parse(text.as_bytes()), None, "{text}");
        }
    }
}
