//! The kinds of number that a planner types: amounts, counts of items and percentages.

use super::error::NumberError;
use super::typed::{
    LoneMark, parse_number, parse_with, plain_characters, shifted, thousands, without_currency,
};
use crate::text::figures::rounded;
use crate::text::words::trimmed;

const ITEM_WORDS: [&str; 8] = ["items", "item", "pieces", "piece", "units", "unit", "pcs", "ea"];

fn without_item_word(text: &str) -> &str {
    let text = trimmed(text);
    ITEM_WORDS.iter().find_map(|word| text.strip_suffix(word)).unwrap_or(text)
}

/// Any number but a percentage. In a plant's figures, `1.200` is as likely twelve hundred as not.
pub fn amount(text: &str) -> Result<f64, NumberError> {
    let text = without_item_word(text);
    if text.contains(['%', '‰']) {
        return Err(NumberError::NotAnAmount(text.to_owned()));
    }
    // `1.2k`, and with money `€1.2k` or `1.2k €`. The k of `12 kr` is none.
    let is_thousands = |&(at, _): &(usize, &str)| {
        text[..at].trim_end().ends_with(|c: char| c.is_ascii_digit())
            && !text[at + 1..].starts_with(char::is_alphanumeric)
    };
    match text.match_indices(['k', 'K']).find(is_thousands) {
        Some((at, _)) => {
            let number = parse_with(&[&text[..at], &text[at + 1..]].concat(), LoneMark::Ambiguous)?;
            Some(shifted(number, 3)).filter(|it| it.is_finite()).ok_or(NumberError::TooLarge)
        }
        None => parse_with(text, LoneMark::Ambiguous),
    }
}

/// A number of items. `4,750` is whole in only one reading, but `4,000` is in both.
pub fn count(text: &str) -> Result<i64, NumberError> {
    let text = without_item_word(text);
    let only_reading = thousands(text).filter(|number| number % 1000.0 != 0.0);
    match only_reading.map_or_else(|| amount(text), Ok)? {
        number if number.fract() != 0.0 => Err(NumberError::NotWhole(text.to_owned())),
        number if number.abs() > 1e15 => Err(NumberError::TooLarge),
        number => Ok(number as i64),
    }
}

/// A percentage, with or without its sign, as a share. A bare `0.95` could be 95% or 0.95%.
pub fn percentage(text: &str) -> Result<f64, NumberError> {
    let text = trimmed(text);
    match parse_number(text)? {
        share if text.ends_with(['%', '％']) => Ok(share),
        share if share > 0.0 && share <= 1.0 => {
            let readings = [format!("{}%", rounded(100.0 * share, 12)), format!("{text}%")];
            Err(NumberError::Ambiguous { text: text.to_owned(), readings })
        }
        _ => parse_number(&format!("{text}%")),
    }
}

/// The sign of the money that an amount is written in, if it has one.
pub fn currency(text: &str) -> Option<&'static str> {
    without_currency(&plain_characters(trimmed(text))).map(|(_, sign)| sign)
}

pub fn not_negative(number: f64) -> Result<f64, NumberError> {
    if number >= 0.0 { Ok(number) } else { Err(NumberError::Negative) }
}
