//! Lot probabilities as text that reads back exactly.

use super::list::{parse_list, parse_plain};
use crate::scenario::MOST_FILE_BYTES;
use crate::text::figures::exact;

/// The first release reads plain lists of up to this length, and no sizes.
pub const LONGEST_PLAIN: usize = 1000;
/// A fraction with a larger denominator would be no shorter than the decimal.
const LARGEST_DENOMINATOR: f64 = 1e8;

pub fn is_sparse(lots: &[f64]) -> bool {
    let runs = lots.chunk_by(|a, b| a == b).filter(|run| run[0] > 0.0).count();
    lots.len() > LONGEST_PLAIN && 4 * runs < lots.len()
}

/// The canonical spelling: a plain list, unless it is long and mostly zeros or repeats.
pub fn spelled(lots: &[f64]) -> String {
    match is_sparse(lots) {
        true => with_sizes(lots, exact).join(", "),
        false => lots.iter().map(|&chance| exact(chance)).collect::<Vec<_>>().join(", "),
    }
}

/// For the form, where `1/3` says more than sixteen threes and zeros only get in the way.
pub fn for_people(lots: &[f64]) -> String {
    let is_gappy = 2 * lots.iter().filter(|&&chance| chance > 0.0).count() < lots.len();
    let is_even = lots.iter().all(|&chance| chance == lots[0]);
    match lots.len() > 10 && (is_gappy || is_even || is_sparse(lots)) {
        true => with_sizes(lots, shortest).join(", "),
        false => lots.iter().map(|&chance| shortest(chance)).collect::<Vec<_>>().join(", "),
    }
}

/// From the canonical spelling to the shortest that every release able to solve it can read.
pub fn for_link(text: &str) -> String {
    let Some(lots) = parse_plain(text).or_else(|| parse_list(text).ok()) else {
        return text.to_owned();
    };
    match lots.len() > LONGEST_PLAIN {
        true => with_sizes(&lots, shortest).join(","),
        false => lots.iter().map(|&chance| shortest(chance)).collect::<Vec<_>>().join(","),
    }
}

/// From the canonical spelling to JSON: a list, unless that would swell the file past its limit.
pub fn for_file(text: &str) -> String {
    if text.len() > MOST_FILE_BYTES - 10_000 {
        format!("\"{}\"", for_link(text))
    } else if text.contains(':') {
        format!("\"{text}\"")
    } else {
        format!("[{text}]")
    }
}

/// Leaves out zeros, joins equal neighbours into a range, and names a size only after a gap.
fn with_sizes(lots: &[f64], write: fn(f64) -> String) -> Vec<String> {
    let (mut items, mut first, mut last_written) = (Vec::new(), 1, None);
    for run in lots.chunk_by(|a, b| a == b) {
        let (chance, last, count) = (run[0], first + run.len() - 1, run.len() as f64);
        let tidy = || format!("{:.14e}", chance * count).parse().unwrap_or(0.0);
        let total = (run.len() > 2).then(|| [tidy(), chance * count]);
        match total.into_iter().flatten().find(|total| total / count == chance) {
            _ if chance == 0.0 && last == lots.len() => items.push(format!("{last}:0")),
            _ if chance == 0.0 => {}
            Some(total) => items.push(format!("{first}-{last}:{}", write(total))),
            None => {
                let follows = last_written == Some(first - 1) && lots.len() > LONGEST_PLAIN;
                let text = write(chance);
                items.push(if follows { text.clone() } else { format!("{first}:{text}") });
                items.extend(std::iter::repeat_n(text, run.len() - 1));
            }
        }
        last_written = (chance > 0.0).then_some(last);
        first = last + 1;
    }
    items
}

/// A share of counts is a fraction, which is far shorter than its seventeen digits.
fn shortest(chance: f64) -> String {
    let decimal = exact(chance);
    // The convergents of its continued fraction, as (numerator, denominator).
    let (mut before, mut latest, mut rest) = ((0.0, 1.0), (1.0, 0.0), chance);
    while decimal.len() > 8 && latest.1 < LARGEST_DENOMINATOR {
        let whole = rest.floor();
        (before, latest) = (latest, (whole * latest.0 + before.0, whole * latest.1 + before.1));
        if latest.0 / latest.1 == chance {
            let fraction = format!("{}/{}", latest.0, latest.1);
            return if fraction.len() < decimal.len() { fraction } else { decimal };
        }
        rest = 1.0 / (rest - whole);
    }
    decimal
}
