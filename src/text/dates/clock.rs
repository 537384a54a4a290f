//! Times of day as they are written.

use super::day::second_of_day;
use super::quick;
use crate::text::words::{fold, tidy_bytes};

/// A time of day in a cell of its own.
#[inline]
pub fn time(cell: &[u8]) -> Option<u32> {
    quick::time(cell).or_else(|| {
        let text = plain(cell)?;
        clock(&text).filter(|(_, rest)| is_zone(rest)).map(|(second, _)| second)
    })
}

/// The cell in lower case, if it is of a length to be a date or a time.
pub fn plain(cell: &[u8]) -> Option<String> {
    (4..80).contains(&cell.len()).then(|| match str::from_utf8(cell) {
        Ok(text) if cell.iter().all(|byte| matches!(byte, b' '..=b'~' if *byte != b'=')) => {
            fold(text)
        }
        _ => fold(&tidy_bytes(cell)),
    })
}

pub fn leading_number(text: &str) -> Option<(u64, &str)> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((text[..text.len() - rest.len()].parse().ok()?, rest))
}

/// The time that opens the text, and what follows it.
pub fn clock(text: &str) -> Option<(u32, &str)> {
    let (hour, rest) = leading_number(text)?;
    let (minute, rest) = leading_number(rest.strip_prefix([':', 'h'])?)?;
    let (second, rest) = rest.strip_prefix(':').and_then(leading_number).unwrap_or((0, rest));
    let rest =
        rest.strip_prefix(['.', ',']).and_then(leading_number).map_or(rest, |(_, rest)| rest);
    let rest = rest.trim_start();
    let half = |letter: char| {
        let after = rest.strip_prefix(letter)?.trim_start_matches(['.', ' ']).strip_prefix('m')?;
        Some(after.trim_start_matches(['.', ' ']))
    };
    let (hour, rest) = match (half('a'), half('p')) {
        (Some(rest), _) if hour <= 12 => (hour % 12, rest),
        (_, Some(rest)) if hour <= 12 => (hour % 12 + 12, rest),
        _ => (hour, rest),
    };
    Some((second_of_day(hour, minute, second)?, rest))
}

/// Such as `z`, `-07:00`, `pst`, `uhr` or `gmt+0100 (central european time)`.
pub fn is_zone(text: &str) -> bool {
    let text = text.split(['(', '[']).next().unwrap_or(text).trim();
    let is_name = |c: char| c.is_ascii_alphabetic() || matches!(c, '/' | '_' | '.');
    let offset = text.trim_start_matches(is_name).trim_start();
    let is_offset = |rest: &str| {
        rest.trim_end_matches(is_name).trim_end().chars().all(|c| c.is_ascii_digit() || c == ':')
    };
    offset.is_empty() || offset.strip_prefix(['+', '-']).is_some_and(is_offset)
}
