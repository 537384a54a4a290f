//! Telling a link that was cut short from one that was written by hand.
//!
//! The page ends every link with `chart`, and writes the word `full` near its start. So a link that
//! has `full` but no whole `chart` was cut.

use super::damage::{Piece, is_tracker};
use crate::Refusal;
use crate::refusal::{LinkFault, LinkPart};
use crate::scenario::fields::Key::{self, *};
use crate::scenario::fields::{FIELDS, Field};
use crate::scenario::view::{TABS, View};

/// Says that the link should end with `chart`. It has no `=`, so the first release ignores it.
pub const END_MARKED: &str = "full";

/// The first release did not write `full`, but always wrote these fields, in this order.
#[rustfmt::skip]
const ALWAYS_WRITTEN: &[Key] = &[
    DiscountRate, RunningCost, DemandRate, LotProbabilities, WorkPerItem, ProductionRate, StockMin, StockMax,
    HoldingQuadratic, BackorderQuadratic, Growth, Method, Cells, Tolerance, StopOn, Initial, Seed, Runs, Stock, Progress, Producing,
];
/// So many of those fields in that order show that the page wrote a link, and not a person.
const FEWEST_IN_ORDER: usize = 4;

/// If the link was cut, says so, and takes off its last value, which may be only a part of one.
pub fn trim_if_cut(pieces: &mut Vec<Piece>) -> Option<Refusal> {
    pieces.retain(|piece| !is_tracker(&piece.key) || piece.text.is_none());
    if pieces.iter().any(is_whole_ending)
        || !(should_end_with_chart(pieces) || is_from_first_release(pieces))
    {
        return None;
    }
    let is_view = |piece: &Piece| {
        piece.text.is_some() && !matches!(View::default().set(&piece.key, ""), Ok(false))
    };
    let lost = match pieces.iter().any(is_view) {
        true if pieces.iter().any(|piece| piece.key == "door") => LinkPart::Plan,
        true => LinkPart::View,
        false => LinkPart::Scenario,
    };
    pieces.pop();
    Some(Refusal::new("link", LinkFault::CutShort(lost)))
}

fn is_whole_ending(piece: &Piece) -> bool {
    let is_part = |text: &str| TABS.iter().any(|tab| tab.starts_with(text) && *tab != text);
    piece.key == "chart" && piece.text.as_deref().is_some_and(|text| !is_part(text))
}

/// True also if the cut fell before the end of `full`, or left half of a field's name.
fn should_end_with_chart(pieces: &[Piece]) -> bool {
    let is_bare = |piece: &&Piece| piece.text.is_none();
    match pieces {
        [only] => only.key == "v" && only.text.as_deref().is_none_or(str::is_empty),
        [first, last]
            if first.key == "v" && is_bare(&last) && END_MARKED.starts_with(&last.key) =>
        {
            true
        }
        [.., last]
            if is_bare(&last)
                && !last.key.is_empty()
                && FIELDS.iter().any(|f| f.key.starts_with(&last.key)) =>
        {
            true
        }
        _ => pieces.iter().filter(is_bare).any(|piece| piece.key == END_MARKED),
    }
}

fn is_from_first_release(pieces: &[Piece]) -> bool {
    let mut entries = pieces.iter().filter(|piece| piece.text.is_some());
    if entries.next().is_none_or(|first| first.key != "v") {
        return false;
    }
    let mut run = 0;
    for entry in entries {
        match (ALWAYS_WRITTEN.get(run), Field::named(&entry.key)) {
            (None, _) => break,
            (Some(&next), Some(field)) if field.id == next => run += 1,
            // One of the fields that the release wrote only when they were given.
            (Some(&next), Some(field))
                if run >= FEWEST_IN_ORDER && (field.id as usize) < next as usize => {}
            _ => return false,
        }
    }
    // A person would not write `running_cost=0`, which a link implies, or end on an empty value.
    let has_needless_zero =
        pieces.iter().any(|p| p.key == RunningCost.name() && p.text.as_deref() == Some("0"));
    let ends_on_nothing = pieces.last().is_some_and(|p| p.text.as_deref() == Some(""));
    run >= FEWEST_IN_ORDER || (run > 0 && (has_needless_zero || ends_on_nothing))
}
