//! The lot field's own grammar: `0.5, 0.4, 0.1`, or with sizes, `1:0.5, 10-20:0.5`.

use std::ops::RangeInclusive;

use crate::text::figures::{exact, grouped, rounded};
use crate::text::number::{LoneMark, NumberError, parse_number, parse_with, thousands};
use crate::text::words::{quoted, trimmed};

/// The most items that one order may take.
pub const LARGEST_LOT: usize = 1_000_000;
/// Ranges may overlap, so the work of spreading them needs a limit of its own.
const MOST_SPREAD: usize = 20 * LARGEST_LOT;

pub type Sizes = RangeInclusive<usize>;

fn too_large(size: impl std::fmt::Display) -> String {
    format!("has lots of up to {size} items; the limit is {}", grouped(LARGEST_LOT as u64))
}

/// A shortcut for a list as Stockswitch itself writes it: `0.5, 0.4, 0.1`.
pub fn parse_plain(text: &str) -> Option<Vec<f64>> {
    let mut lots = Vec::new();
    for (index, item) in text.split(',').take(LARGEST_LOT + 1).enumerate() {
        let item = if index == 0 { item } else { item.strip_prefix(' ')? };
        lots.push(match item.as_bytes() {
            b"0" => 0.0,
            [b'1'] | [b'0'..=b'9', b'.', b'0'..=b'9', ..] | [b'1'..=b'9', b'e', ..] => {
                item.parse().ok().filter(|chance: &f64| chance.is_finite())?
            }
            _ => return None,
        });
    }
    (lots.len() <= LARGEST_LOT).then_some(lots)
}

/// The tolerance admits thirds typed to four places, and a long list typed to six.
pub fn check_sum(lots: &[f64]) -> Result<(), String> {
    let sum: f64 = lots.iter().sum();
    match (sum - 1.0).abs() <= 1e-4 + 5e-7 * lots.len().min(1000) as f64 {
        true => Ok(()),
        false => Err(format!("the probabilities must sum to 1, but sum to {}", rounded(sum, 7))),
    }
}

pub fn parse_probabilities(text: &str) -> Result<Vec<f64>, String> {
    if opens_with_blank_line(text) {
        return Err("begins with an empty line".to_owned());
    }
    let lots = parse_list(text)?;
    check_sum(&lots).map(|()| lots)
}

/// An empty first line may be a size that nobody ordered or a stray line, so it is asked about.
fn opens_with_blank_line(text: &str) -> bool {
    text.lines().next().is_some_and(|line| trimmed(line).is_empty()) && trimmed(text).contains('\n')
}

/// Reads `0,5; 0,4; 0,1`, `1/3 1/3 1/3`, `60% 40%`, `1-40` and the like, whatever their sum.
pub fn parse_list(text: &str) -> Result<Vec<f64>, String> {
    if let Some(sizes) = parse_range(text) {
        return spread([Ok((sizes?, 1.0))]);
    }
    let items = split_list(text);
    if items.len() > LARGEST_LOT {
        return Err(too_large(items.len()));
    }
    let mut last = 0;
    spread(items.iter().map(|item| {
        let (sizes, chance) = match item.split_once(':') {
            Some((sizes, chance)) => (parse_sizes(sizes)?, chance),
            None => (checked_size(last as f64 + 1.0).map(|size| size..=size)?, item.as_str()),
        };
        last = *sizes.end();
        Ok((sizes.clone(), weight(parse_number(chance), chance, &sizes)?))
    }))
}

/// Weights by size from 1. A range's weight is shared evenly among its sizes.
pub fn spread(
    entries: impl IntoIterator<Item = Result<(Sizes, f64), String>>,
) -> Result<Vec<f64>, String> {
    let (mut weights, mut work) = (Vec::new(), 0);
    for entry in entries {
        let (sizes, weight) = entry?;
        weights.resize(weights.len().max(*sizes.end()), 0.0);
        let shared = &mut weights[sizes.start() - 1..*sizes.end()];
        work += shared.len();
        if work > MOST_SPREAD {
            return Err("its ranges overlap too often; give each size once".to_owned());
        }
        let each = weight / shared.len() as f64;
        shared.iter_mut().for_each(|weight| *weight += each);
    }
    Ok(weights)
}

pub fn weight(number: Result<f64, NumberError>, text: &str, sizes: &Sizes) -> Result<f64, String> {
    match number {
        Ok(weight) if weight >= 0.0 => Ok(weight),
        Ok(_) => Err(format!("for lots of {}, {} is negative", sizes.start(), quoted(text))),
        Err(cause) => Err(format!("for lots of {}, {cause}", sizes.start())),
    }
}

pub fn checked_size(size: f64) -> Result<usize, String> {
    if size < 1.0 || size.fract() != 0.0 {
        Err(format!("a lot size must be a whole number from 1, not {}", exact(size)))
    } else if size > LARGEST_LOT as f64 {
        Err(too_large(exact(size)))
    } else {
        Ok(size as usize)
    }
}

fn parse_size(text: &str) -> Result<usize, String> {
    if text.contains('%') {
        return Err(format!("{} is not a lot size", quoted(text)));
    }
    checked_size(parse_with(text, LoneMark::Thousands)?)
}

/// One size, or a range of them.
pub fn parse_sizes(text: &str) -> Result<Sizes, String> {
    if text.ends_with('+') || text.starts_with(['>', '≥', '<', '≤']) {
        return Err(format!("{} has an open end; write a range, such as 10-20", quoted(text)));
    }
    parse_range(text).unwrap_or_else(|| parse_size(text).map(|size| size..=size))
}

/// `None` if the text does not look like `1-40`, `1..40` or `1 to 40`.
pub fn parse_range(text: &str) -> Option<Result<Sizes, String>> {
    let marks = ["-", "–", "—", "...", "..", "…", " to ", " bis ", " à "];
    let (low, high) = marks.iter().filter(|_| text.len() < 40).find_map(|m| text.split_once(m))?;
    let is_size = |end: &str| {
        thousands(end).is_some() || (!end.is_empty() && end.bytes().all(|b| b.is_ascii_digit()))
    };
    let (low, high) = (trimmed(low), trimmed(high));
    (is_size(low) && is_size(high)).then(|| match (parse_size(low)?, parse_size(high)?) {
        (low, high) if low <= high => Ok(low..=high),
        _ => Err(format!("the range {} must run from small to large", quoted(trimmed(text)))),
    })
}

/// A comma is a decimal mark only where something else separates the items. An empty cell of a
/// spreadsheet keeps its place, as a zero.
pub fn split_list(text: &str) -> Vec<String> {
    let lead = &text[..text.len() - text.trim_start_matches(['\u{feff}', ' ', '\t']).len()];
    let body = trimmed(text).trim_start_matches(['[', '(', '{']).trim_end_matches([']', ')', '}']);
    let has_cells = lead.contains('\t')
        && !body.contains([';', '\n'])
        && (body.contains('\t') || parse_number(body).is_ok());
    let mut body = body.trim().replace('=', ":");
    for mark in ["/", ":"] {
        body = body.split(mark).map(str::trim).collect::<Vec<_>>().join(mark);
    }
    for space in [" %", "\u{a0}%", "\u{202f}%"] {
        body = body.replace(space, "%");
    }
    let parts: Vec<&str> = match body.contains([';', '\t', '\n']) {
        true => body.trim_end_matches(';').split([';', '\t', '\n']).collect(),
        false => body.split_whitespace().filter(|&part| part != ",").collect(),
    };
    let mut items = vec!["0".to_owned(); if has_cells { lead.matches('\t').count() } else { 0 }];
    // Where there are both rows and columns, a blank is more likely a margin.
    let keeps_blanks = !(body.contains(';') || (body.contains('\t') && body.contains('\n')));
    for part in parts.iter().map(|part| trimmed(part).trim_end_matches(',')) {
        if part.is_empty() && keeps_blanks {
            items.push("0".to_owned());
        } else if (parts.len() == 1 && !has_cells)
            || part.contains('.')
            || part.matches(',').count() > 1
        {
            items.extend(part.split(',').map(str::to_owned));
        } else {
            items.push(part.to_owned());
        }
    }
    items
}
