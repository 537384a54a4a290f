//! Telling a link that was cut short from one that was written by hand.
//!
//! The page ends every link with `chart`, and says near the start that it will.

use super::damage::{Piece, is_tracker};
use crate::Refusal;
use crate::refusal::{LinkFault, LinkPart};
use crate::scenario::fields::Key::{self, *};
use crate::scenario::fields::{FIELDS, Field};
use crate::scenario::view::{TABS, View};

/// It has no `=`, so the first release passes over it.
pub const PROMISE: &str = "full";

/// The first release made no promise, but always wrote these fields, in this order.
#[rustfmt::skip]
const ALWAYS_WRITTEN: &[Key] = &[
    DiscountRate, RunningCost, DemandRate, LotProbabilities, WorkPerItem, ProductionRate, StockMin, StockMax,
    HoldingQuadratic, BackorderQuadratic, Growth, Method, Cells, Tolerance, StopOn, Initial, Seed, Runs, Stock, Progress, Producing,
];
/// A person may well write fewer of them than this in that very order.
const TELLING_RUN: usize = 4;

/// If the link was cut, says so, and takes off its last value, which may be only a part of one.
pub fn trim_if_cut(pieces: &mut Vec<Piece>) -> Option<Refusal> {
    pieces.retain(|piece| !is_tracker(&piece.key) || piece.text.is_none());
    if pieces.iter().any(is_whole_ending) || !(is_promised(pieces) || is_first_releases(pieces)) {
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

/// A cut may also fall before the promise ends, or leave half of a field's name.
fn is_promised(pieces: &[Piece]) -> bool {
    let is_bare = |piece: &&Piece| piece.text.is_none();
    match pieces {
        [only] => only.key == "v" && only.text.as_deref().is_none_or(str::is_empty),
        [first, last] if first.key == "v" && is_bare(&last) && PROMISE.starts_with(&last.key) => {
            true
        }
        [.., last]
            if is_bare(&last)
                && !last.key.is_empty()
                && FIELDS.iter().any(|f| f.key.starts_with(&last.key)) =>
        {
            true
        }
        _ => pieces.iter().filter(is_bare).any(|piece| piece.key == PROMISE),
    }
}

fn is_first_releases(pieces: &[Piece]) -> bool {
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
                if run >= TELLING_RUN && (field.id as usize) < next as usize => {}
            _ => return false,
        }
    }
    // Nobody troubles to write case A's own running cost, or to end on nothing.
    let has_needless_zero =
        pieces.iter().any(|p| p.key == RunningCost.name() && p.text.as_deref() == Some("0"));
    let ends_on_nothing = pieces.last().is_some_and(|p| p.text.as_deref() == Some(""));
    run >= TELLING_RUN || (run > 0 && (has_needless_zero || ends_on_nothing))
}
