//! A game's regret, gathered into mistakes that can be told in words.

use serde::Serialize;

use crate::analysis::Charge;
use crate::sim::{Event, Segment};
use crate::text::figures::{amount, signed};

/// A wrong switch, or all of one failure to switch.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Mistake {
    /// Its kind, such as "Waited too long".
    pub title: &'static str,
    /// What was done, and what the optimum would have done.
    pub words: String,
    /// Its part of the game's regret.
    pub regret: f64,
    /// When it began.
    pub time: f64,
    /// The stock at that time.
    pub stock: i64,
}

/// Each segment comes with its charge, in the units of the score. The dearest mistake is first.
pub fn mistakes(charged: &[(&Segment, Charge)], may_park: bool) -> Vec<Mistake> {
    let is_switch = |segment: &Segment| matches!(segment.event, Event::Switch { .. });
    let mut mistakes = Vec::new();
    for spell in charged.split_inclusive(|(segment, _)| is_switch(segment)) {
        let mut late = spell.iter().filter(|(_, charge)| charge.going_on > 0.0).map(|it| it.0);
        if let Some(first) = late.next() {
            let regret = spell.iter().map(|(_, charge)| charge.going_on).sum();
            mistakes.push(too_late(first, late.next_back().unwrap_or(first), regret, may_park));
        }
        let wrong_switch = spell.last().filter(|(_, charge)| charge.switching > 0.0);
        mistakes.extend(wrong_switch.map(|(segment, charge)| too_soon(segment, charge.switching)));
    }
    mistakes.sort_by(|a, b| b.regret.total_cmp(&a.regret));
    mistakes
}

fn too_late(first: &Segment, last: &Segment, regret: f64, may_park: bool) -> Mistake {
    let (title, deed, better) = match (first.is_on(), may_park) {
        (false, _) => ("Waited too long", "left the machine off", "started it"),
        (true, false) => ("Ran too long", "kept the machine on", "stopped it"),
        (true, true) => ("Ran too long", "kept the machine on", "stopped it, even in mid-item"),
    };
    let reached = match last.event {
        Event::Order { size, lost, .. } => last.last_stock - size + lost,
        Event::Completion => last.last_stock + 1,
        _ => last.last_stock,
    };
    let stock = match reached == first.stock {
        true => format!("with stock at {}", signed(reached)),
        false => format!("while stock went from {} to {}", signed(first.stock), signed(reached)),
    };
    let when = match [first.time, last.end()].map(|time| amount(time, 3)) {
        [from, to] if from == to => format!("At time {from}"),
        [from, to] => format!("From time {from} to {to}"),
    };
    let words = format!("{when} you {deed} {stock}. The optimum would have {better}.");
    Mistake { title, words, regret, time: first.time, stock: first.stock }
}

fn too_soon(segment: &Segment, regret: f64) -> Mistake {
    let (title, deed, better) = match segment.is_on() {
        true => ("Stopped too soon", "stopped", "gone on"),
        false => ("Started too soon", "started", "waited"),
    };
    let (time, stock) = (segment.end(), segment.stock);
    let words = format!(
        "At time {} you {deed} the machine with stock at {}. The optimum would have {better}.",
        amount(time, 3),
        signed(stock)
    );
    Mistake { title, words, regret, time, stock }
}
