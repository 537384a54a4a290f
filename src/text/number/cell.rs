//! Numbers in the cells of an export.

use super::digits::DecimalMark::{Comma, Point};
use super::digits::{Number, Spelling};
use crate::text::words::{fold, listed, tidy_bytes};

/// Ends a number that a workbook stored as one, so that its point is known to be a decimal mark.
pub const STORED_NUMBER: char = '\u{1f}';
/// The words for single pieces, and the other units that may follow a quantity.
const PIECES: &str = "x pc pcs piece pieces ea each unit units st stk stck stuck pce pces u un und \
    unid ud uds unidad unidades unite unites pz pza pzas pecas no nos stuks szt шт";
const UNITS: &str = "kg kgs g lb lbs l ltr mtr box boxes bx bag bags case cases cs carton cartons ctn \
    kar karton pack packs pk pkt pallet pallets pal set sets pair pairs roll rolls btl bottle bottles";

pub fn is_unit(word: &str) -> bool {
    let word = fold(word.trim_end_matches('.'));
    listed(PIECES, &word) || listed(UNITS, &word)
}

/// Whether two units are the same, as "pcs" and "each" are, or "Box" and "boxes".
pub fn is_same_unit(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|unit| fold(unit.trim_end_matches('.')));
    a.trim_end_matches(['e', 's']) == b.trim_end_matches(['e', 's'])
        || listed(PIECES, &a) && listed(PIECES, &b)
}

/// Whether a spreadsheet has taken a long code for a number and dropped digits, as in `3.35522E+18`.
#[inline]
pub fn is_rounded_code(cell: &[u8]) -> bool {
    matches!(cell, [b'1'..=b'9', .., b'E' | b'e', b'+', b'0'..=b'9', b'0'..=b'9'])
}

impl Number {
    /// Reads `12`, `1.234,5`, `6 pcs` or an accountant's `(6)`. Money and percentages are no quantities.
    #[inline(always)]
    pub fn of_cell(cell: &[u8]) -> Option<Self> {
        // Nearly every quantity is a short whole number, which needs no allocation.
        let (digits, spelling) = match cell {
            [digits @ .., b'.', b'0'] | [digits @ .., b'.', b'0', b'0'] => {
                (digits, Spelling::Needs(Point))
            }
            [digits @ .., b',', b'0'] | [digits @ .., b',', b'0', b'0'] => {
                (digits, Spelling::Needs(Comma))
            }
            digits => (digits, Spelling::Bare),
        };
        let value = short_whole(digits).map(f64::from);
        value.map(|value| Self { value, spelling }).or_else(|| any_cell(cell))
    }
}

#[inline(always)]
fn short_whole(digits: &[u8]) -> Option<u32> {
    let add =
        |sum: u32, byte: &u8| byte.is_ascii_digit().then(|| 10 * sum + u32::from(byte - b'0'));
    (1..10).contains(&digits.len()).then(|| digits.iter().try_fold(0, add))?
}

fn any_cell(cell: &[u8]) -> Option<Number> {
    let number = match cell.strip_suffix(&[STORED_NUMBER as u8]) {
        Some(stored) => {
            let value = str::from_utf8(stored).ok()?.parse().ok()?;
            Number { value, spelling: Spelling::Settled }
        }
        None if cell.len() > 40 || !cell.iter().any(|b| b.is_ascii_digit() || *b > 127) => {
            return None;
        }
        None => str::from_utf8(cell).ok().and_then(signed).or_else(|| tidied(cell))?,
    };
    // Beyond this, sums of whole numbers are no longer exact.
    (number.value.abs() < 1e15).then_some(number)
}

/// A number with odd spaces or digits, a leading apostrophe, or a unit.
fn tidied(cell: &[u8]) -> Option<Number> {
    let text = fold(&tidy_bytes(cell)).replace(['−', '–'], "-");
    let text = text.trim_start_matches(['\'', '’']);
    let number = text.trim_end_matches(|c: char| c.is_alphabetic() || c == '.');
    let unit = text[number.len()..].trim_matches('.');
    (unit.is_empty() || is_unit(unit)).then(|| signed(number.trim_end()))?
}

/// Ledgers write minus six as `-6`, `6-` or `(6)`.
fn signed(text: &str) -> Option<Number> {
    let in_brackets = || text.strip_prefix('(')?.strip_suffix(')');
    match text.strip_prefix('-').or_else(|| text.strip_suffix('-')).or_else(in_brackets) {
        Some(size) => Number::of_digits(size.trim()).map(|it| Number { value: -it.value, ..it }),
        None => Number::of_digits(text.strip_prefix('+').unwrap_or(text)),
    }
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
            assert_eq!(
                Number::of_cell(text.as_bytes()),
                Some(Number { value, spelling }),
                "{text}"
            );
        }
        for text in
            ["", ".", "NaN", "inf", "1e999", "$5", "5%", "2 dozen", "ca. 5", "1 2", "1.2.3", "3-4"]
        {
            assert_eq!(Number::of_cell(text.as_bytes()), None, "{text}");
        }
    }
}
