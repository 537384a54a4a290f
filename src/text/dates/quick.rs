//! A shortcut for large files: the commonest dates and times in digits, read without allocating.
//! The full readers give the same value for anything that is read here.

use super::day::second_of_day;
use super::written::{Shape, Stamp, WrittenDate};

/// Up to `most` digits: their value, their number, and the rest.
#[inline]
fn digits(text: &[u8], most: usize) -> Option<(u64, usize, &[u8])> {
    let (mut value, mut count) = (0, 0);
    while count < most
        && let Some(digit @ b'0'..=b'9') = text.get(count)
    {
        (value, count) = (10 * value + u64::from(digit - b'0'), count + 1);
    }
    (count > 0).then(|| (value, count, &text[count..]))
}

#[inline]
fn pair(tens: u8, ones: u8) -> Option<u64> {
    let (tens, ones) = (tens.wrapping_sub(b'0'), ones.wrapping_sub(b'0'));
    (tens < 10 && ones < 10).then(|| u64::from(10 * tens + ones))
}

/// `2025-03-04` or `4/3/25`, with or without a time.
#[inline(always)]
pub fn stamp(cell: &[u8]) -> Option<Stamp> {
    let (date, rest) = match *cell {
        [c0, c1, y0, y1, b'-', m0, m1, b'-', d0, d1, ref rest @ ..] => {
            let year = 100 * pair(c0, c1)? + pair(y0, y1)?;
            (WrittenDate::new(pair(m0, m1)?, pair(d0, d1)?, year, Shape::Known)?, rest)
        }
        _ => year_last(cell)?,
    };
    match rest {
        [] => Some((date, 0)),
        [b' ' | b'T', rest @ ..] => Some((date, time(rest)?)),
        _ => None,
    }
}

#[inline]
fn year_last(cell: &[u8]) -> Option<(WrittenDate, &[u8])> {
    let (first, _, [b'/' | b'.' | b'-', rest @ ..]) = digits(cell, 2)? else { return None };
    let (middle, _, [b'/' | b'.' | b'-', rest @ ..]) = digits(rest, 2)? else { return None };
    let (year, length @ (2 | 4), rest) = digits(rest, 4)? else { return None };
    let shape = if length == 2 { Shape::Short } else { Shape::YearLast };
    Some((WrittenDate::new(first, middle, year, shape)?, rest))
}

/// `16:05`, `4:05 PM` or `16:05:00-08:00`.
#[inline(always)]
pub fn time(text: &[u8]) -> Option<u32> {
    let (hour, minute, rest) = match *text {
        [h0, h1, b':', m0, m1, ref rest @ ..] => (pair(h0, h1)?, pair(m0, m1)?, rest),
        [h, b':', m0, m1, ref rest @ ..] => (pair(b'0', h)?, pair(m0, m1)?, rest),
        _ => return None,
    };
    let (second, rest) = match *rest {
        [b':', s0, s1, b'.', ref rest @ ..] => (pair(s0, s1)?, digits(rest, 9)?.2),
        [b':', s0, s1, ref rest @ ..] => (pair(s0, s1)?, rest),
        _ => (0, rest),
    };
    let hour = match rest.strip_prefix(b" ").unwrap_or(rest) {
        [] | b"Z" | b"UTC" => hour,
        b"AM" if hour <= 12 => hour % 12,
        b"PM" if hour <= 12 => hour % 12 + 12,
        [b'+' | b'-', zone @ ..] if zone.iter().all(|byte| matches!(byte, b'0'..=b':')) => hour,
        _ => return None,
    };
    second_of_day(hour, minute, second)
}
