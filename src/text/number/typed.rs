//! Numbers as people type them.

use super::digits::{DecimalMark, Number, Spelling};
use super::error::NumberError;
use crate::text::words::trimmed;

/// Longer signs come before those that they contain.
#[rustfmt::skip]
const CURRENCIES: &[&str] = &[
    "US$", "CA$", "AU$", "NZ$", "HK$", "R$", "A$", "C$", "S$", "$", "€", "£", "¥", "￥", "₹", "₩", "₽", "₺", "₪", "₴", "฿",
    "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "BRL", "CAD", "AUD", "NZD", "MXN", "SEK", "NOK", "DKK", "PLN", "CZK", "ZAR",
    "Fr.", "Rs.", "Rs", "kr.", "kr", "zł", "Kč", "Ft", "円", "元",
];
/// Where these are money, a comma marks thousands.
const COMMA_GROUPED: &[&str] = &["$", "US$", "USD", "£", "GBP", "¥", "￥", "JPY", "円", "₹", "₩"];
const VULGAR_FRACTIONS: [(char, f64); 6] =
    [('½', 0.5), ('⅓', 1.0 / 3.0), ('⅔', 2.0 / 3.0), ('¼', 0.25), ('¾', 0.75), ('⅛', 0.125)];

/// What a lone point or comma before three digits means, as in `1.200`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LoneMark {
    /// 1.2, as in a column of shares.
    Decimal,
    /// Twelve hundred, as in a column of lot sizes.
    Thousands,
    /// It could be either, so it is refused.
    Ambiguous,
}

/// As [`parse_number`], for a field that has its own meaning for `1.200` and `1,200`.
pub fn parse_with(text: &str, mark: LoneMark) -> Result<f64, NumberError> {
    match (thousands(text), mark) {
        (None, _) => parse_number(text),
        (Some(number), LoneMark::Decimal) => Ok(number / 1000.0),
        (Some(number), LoneMark::Thousands) => Ok(number),
        (Some(_), LoneMark::Ambiguous) => Err(ambiguous(text)),
    }
}

/// Reads `0.25`, `0,25`, `1/4`, `25%`, `2.5e-1`, `−3`, `10 000`, `$2.50` and the like. `1.200` is
/// 1.2, as a program would write it, and `1,200` is refused as ambiguous.
pub fn parse_number(text: &str) -> Result<f64, NumberError> {
    let plain = plain_characters(trimmed(text));
    let plain = plain.strip_prefix('=').unwrap_or(&plain);
    let (body, shift) = match (plain.strip_suffix('%'), plain.strip_suffix('‰')) {
        (Some(body), _) => (body, -2),
        (_, Some(body)) => (body, -3),
        _ => (plain, 0),
    };
    let number = match without_currency(body) {
        Some((amount, sign)) if shift == 0 => parse_money(&amount, sign, text)?,
        _ => parse_quantity(body, text)?,
    };
    match shifted(number, shift) {
        // Adding zero turns −0 into 0.
        number if number.is_finite() => Ok(number + 0.0),
        _ => Err(NumberError::Overflow(text.to_owned())),
    }
}

/// For a field of whole numbers, where `1.000` is more likely a thousand than a one.
pub fn parse_whole(text: &str) -> Result<f64, NumberError> {
    if text.contains(['%', '‰']) {
        return Err(NumberError::NotWhole(text.to_owned()));
    }
    parse_with(text, LoneMark::Ambiguous)
}

pub fn parse_positive(text: &str) -> Result<f64, NumberError> {
    let number = parse_number(text)?;
    if number > 0.0 { Ok(number) } else { Err(NumberError::NotPositive(number)) }
}

/// For text such as `1.200` or `1,200`, its value if the mark is one of thousands.
pub fn thousands(text: &str) -> Option<f64> {
    let plain = plain_characters(trimmed(text));
    let number = Number::of_digits(plain.trim_start_matches(['-', '+', '=', ' ']))?;
    let has_lone_mark = matches!(number.spelling, Spelling::Either(_));
    has_lone_mark.then(|| parse_number(&plain.replace(['.', ','], "")).ok())?
}

/// The decimal is offered with more or fewer than three places, or it would be refused again.
fn ambiguous(text: &str) -> NumberError {
    let text = plain_characters(trimmed(text));
    let decimal = match text.replace(',', ".") {
        long if long.ends_with('0') => long.trim_end_matches('0').trim_end_matches('.').to_owned(),
        short => short + "0",
    };
    NumberError::Ambiguous { readings: [text.replace(['.', ','], ""), decimal], text }
}

/// Other scripts' digits and marks, and typeset signs, as the ASCII characters that they stand for.
pub(super) fn plain_characters(text: &str) -> String {
    let digit = |c: char, zero: char| char::from(b'0' + (c as u32 - zero as u32) as u8);
    let plain = |c: char| match c {
        '−' | '–' | '‐' | '‑' => '-',
        '⁄' | '÷' => '/',
        '٫' => '.',
        '٬' => '\'',
        '٠'..='٩' => digit(c, '٠'),
        '۰'..='۹' => digit(c, '۰'),
        '！'..='～' => char::from((c as u32 - 0xfee0) as u8),
        _ => c,
    };
    text.chars().map(plain).collect()
}

/// The digit or sign that a raised character stands for.
fn lowered(raised: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
        .chars()
        .zip("0123456789-".chars())
        .find(|pair| pair.0 == raised)
        .map(|pair| pair.1)
}

/// `number · 10^places`, rounded once, so that 1.1% is 0.011.
pub(super) fn shifted(number: f64, places: i32) -> f64 {
    if places == 0 || !number.is_finite() {
        return number;
    }
    let text = format!("{number:e}");
    let moved = text.split_once('e').and_then(|(digits, exponent)| {
        format!("{digits}e{}", exponent.parse::<i32>().ok()?.saturating_add(places)).parse().ok()
    });
    moved.unwrap_or(f64::NAN)
}

/// The amount, and the sign of the money that it is written in, if it has one.
pub(super) fn without_currency(text: &str) -> Option<(String, &'static str)> {
    let unsigned = text.trim_start_matches('-');
    if unsigned.is_ascii() && !unsigned.contains(|c: char| c == '$' || c.is_ascii_alphabetic()) {
        return None;
    }
    let minus = &text[..text.len() - unsigned.len()];
    CURRENCIES.iter().find_map(|&sign| {
        let amount = unsigned.strip_prefix(sign).or_else(|| unsigned.strip_suffix(sign))?;
        Some((format!("{minus}{}", trimmed(amount)), sign))
    })
}

fn parse_money(amount: &str, sign: &str, whole_text: &str) -> Result<f64, NumberError> {
    // A dash stands for no cents, as in `25,- €`.
    let amount = amount.strip_suffix(",-").or(amount.strip_suffix(".-")).unwrap_or(amount);
    match thousands(amount) {
        Some(number) if amount.contains(',') && COMMA_GROUPED.contains(&sign) => Ok(number),
        Some(_) => Err(ambiguous(amount)),
        None => parse_quantity(amount, whole_text),
    }
}

/// A decimal, a fraction, or a power of ten as it is written on paper.
fn parse_quantity(text: &str, whole_text: &str) -> Result<f64, NumberError> {
    if let Some((numerator, denominator)) = text.split_once('/') {
        return match parse_decimal(denominator, whole_text)? {
            0.0 => Err(NumberError::DivisionByZero(whole_text.to_owned())),
            denominator => Ok(parse_decimal(numerator, whole_text)? / denominator),
        };
    }
    if let Some((fraction, part)) = VULGAR_FRACTIONS.iter().find(|f| text.ends_with(f.0))
        && let Ok(units) =
            format!("0{}", trimmed(&text[..text.len() - fraction.len_utf8()])).parse::<u32>()
    {
        return Ok(f64::from(units) + part);
    }
    match power_of_ten(text) {
        Some(("", exponent)) => Ok(shifted(1.0, exponent)),
        Some((factor, exponent)) => Ok(shifted(parse_decimal(factor, whole_text)?, exponent)),
        None => parse_decimal(text, whole_text),
    }
}

/// Splits `2.5×10^-3` or `10⁻⁴` into its factor, which may be empty, and its exponent.
fn power_of_ten(text: &str) -> Option<(&str, i32)> {
    let (base, exponent) = text.split_at(text.find(|c| c == '^' || lowered(c).is_some())?);
    let exponent =
        exponent.trim_start_matches('^').trim().trim_start_matches('(').trim_end_matches(')');
    let exponent: String = exponent.chars().map(|c| lowered(c).unwrap_or(c)).collect();
    let factor = match base.trim_end().strip_suffix("10")?.trim() {
        "" => "",
        factor => factor.strip_suffix(['×', 'x', '*', '·', '⋅']).filter(|f| !f.is_empty())?,
    };
    Some((factor, exponent.parse().ok()?))
}

fn parse_decimal(part: &str, whole_text: &str) -> Result<f64, NumberError> {
    let text = trimmed(part);
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text).trim_start();
    let size = match Number::of_digits(unsigned) {
        None => return Err(NumberError::NotANumber(trimmed(whole_text).to_owned())),
        Some(Number { spelling: Spelling::Either(DecimalMark::Comma), .. }) => {
            let readings = ["", "."].map(|mark| unsigned.replace(',', mark));
            return Err(NumberError::Ambiguous { text: text.to_owned(), readings });
        }
        Some(Number { spelling: Spelling::Either(DecimalMark::Point), value }) => value / 1000.0,
        Some(number) => number.value,
    };
    Ok(if text.starts_with('-') { -size } else { size })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_people_type() {
        for (text, number) in [
            ("0,25", 0.25),
            ("0,250", 0.25),
            (" 1 / 4\u{a0}", 0.25),
            ("1,5/3", 0.5),
            (",5", 0.5),
            ("−146", -146.0),
            ("+2.5E-1", 0.25),
            ("2,5e-1", 0.25),
            ("1.500", 1.5),
            ("10\u{202f}000", 10_000.0),
            ("1,000,000", 1e6),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("12,50,000", 1_250_000.0),
            ("8%", 0.08),
            ("1,1 %", 0.011),
            ("$2.50", 2.5),
            ("-$2.50", -2.5),
            ("$1,500", 1500.0),
            ("3 116,00 €", 3116.0),
            ("CHF 1'234.50", 1234.5),
            ("25,- €", 25.0),
            ("=1/4", 0.25),
            ("1½", 1.5),
            ("2,5×10^-3", 0.0025),
            ("10⁻⁴", 1e-4),
            ("０．５", 0.5),
        ] {
            assert_eq!(parse_number(text), Ok(number), "{text}");
        }
    }

    #[test]
    fn a_whole_number_with_one_mark_and_three_digits_is_ambiguous() {
        for text in ["1.000", "-1.000", "−12.500", "1,000"] {
            assert!(parse_whole(text).unwrap_err().to_string().contains("ambiguous"), "{text}");
        }
        for (text, number) in [("1.0", 1.0), ("1.000.000", 1e6), ("1 000", 1e3), ("1e3", 1e3)] {
            assert_eq!(parse_whole(text), Ok(number), "{text}");
        }
    }

    #[test]
    fn names_the_cause_otherwise() {
        for (text, cause) in [
            ("1,500", "write 1500 or 1.500"),
            ("1.500 €", "write 1500 or 1.5"),
            ("$5%", "not a finite number"),
            ("210^2", "not a finite number"),
            ("5k", "not a finite number"),
            ("1/0", "divides by zero"),
            ("1e999", "overflows"),
            ("NaN", "not a finite number"),
            ("-inf", "not a finite number"),
            ("--1", "not a finite number"),
            ("1 2", "not a finite number"),
            ("1 1/2", "not a finite number"),
            ("1.2.3", "not a finite number"),
            (".", "not a finite number"),
        ] {
            assert!(parse_number(text).unwrap_err().to_string().contains(cause), "{text}");
        }
    }
}
