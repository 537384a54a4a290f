//! A number's digits, its groups of thousands and its decimal mark.

use serde::Serialize;

/// The decimal mark. The other of the two groups thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl DecimalMark {
    pub(crate) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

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

/// A number as it is written, before the decimal mark is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    pub spelling: Spelling,
}

impl Number {
    /// Reads `1234.5`, `1.234,5`, `1 234`, `12,50,000` or `2,5e-1`, with no sign.
    pub(super) fn of_digits(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
        // The last point or comma is the decimal mark, unless the same mark comes twice.
        let (integer, fraction, spelling) = match mantissa.rmatch_indices(['.', ',']).next() {
            None => (mantissa, "", Spelling::Settled),
            Some((at, symbol)) => {
                let mark = if symbol == "." { DecimalMark::Point } else { DecimalMark::Comma };
                match (&mantissa[..at], &mantissa[at + 1..]) {
                    (before, _) if before.contains(symbol) => {
                        (mantissa, "", Spelling::Needs(mark.other()))
                    }
                    (before, after) if exponent.is_empty() && is_grouped(&[before, after]) => {
                        (mantissa, "", Spelling::Either(mark))
                    }
                    (before, after) => (before, after, Spelling::Needs(mark)),
                }
            }
        };
        let groups = || integer.split(|c: char| c.is_whitespace() || ".,'’".contains(c));
        if !is_digits(fraction) || !(is_digits(integer) || is_grouped(&Vec::from_iter(groups()))) {
            return None;
        }
        let value = String::from_iter(groups().chain([".", fraction, exponent])).parse().ok()?;
        Some(Self {
            value,
            spelling: if exponent.is_empty() { spelling } else { Spelling::Settled },
        })
    }

    /// The value where `mark` is the decimal mark, or `None` if that makes it no number.
    pub fn with_mark(self, mark: Option<DecimalMark>) -> Option<f64> {
        match self.spelling {
            Spelling::Needs(needed) if mark.is_some_and(|mark| mark != needed) => None,
            Spelling::Either(seen) if mark == Some(seen) => Some(self.value / 1000.0),
            _ => Some(self.value),
        }
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether these could be the thousands of one number, or its lakhs, as in 12,50,000.
fn is_grouped(groups: &[&str]) -> bool {
    let [first, middle @ .., last] = groups else { return false };
    let middle_has = |digits| middle.iter().all(|group| group.len() == digits);
    groups.iter().all(|group| is_digits(group))
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && last.len() == 3
        && (middle_has(3) || first.len() < 3 && middle_has(2))
}
