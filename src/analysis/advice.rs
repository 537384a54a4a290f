//! A policy in words.

use std::ops::RangeInclusive;

use serde::Serialize;

use crate::figures::signed;
use crate::solver::{Action, Grid, Policy};

/// When to start and when to stop, for a reader who will not study the map.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Advice {
    /// The highest stock at which an idle machine with no item begun starts.
    pub start_at: Option<i64>,
    /// The highest stock at which an idle machine with an item all but finished starts.
    pub restart_at: Option<i64>,
    /// The stock from which a running machine stops rather than complete its item.
    pub stop_at: Option<i64>,
    /// When to start on a new item, such as "at stock 1 or less".
    pub start: String,
    /// A sentence on restarting an item that is all but finished.
    pub start_detail: String,
    /// When to stop short of finishing an item, such as "at stock 0 or more".
    pub stop: String,
    /// A sentence on stopping with no item begun.
    pub stop_detail: String,
}

impl Advice {
    pub(crate) fn new(grid: &Grid, policy: &Policy) -> Self {
        let stocks = |action, node| Stocks::taking(action, node, grid, policy);
        let start_fresh = stocks(Action::Start, 0);
        let start_late = stocks(Action::Start, grid.cells);
        let stop_fresh = stocks(Action::Stop, 0);
        let stop_late = stocks(Action::Stop, grid.cells);
        Self {
            start_at: start_fresh.spans.last().map(|span| *span.end()),
            restart_at: start_late.spans.last().map(|span| *span.end()),
            stop_at: stop_late.spans.last().map(|span| *span.start()),
            start: start_fresh.in_words(),
            start_detail: match start_late.spans.as_slice() {
                same if same == start_fresh.spans => {
                    "The same goes for one all but finished.".to_owned()
                }
                [] => "Never restart one that is all but finished.".to_owned(),
                _ => format!("Restart one that is all but finished {}.", start_late.in_words()),
            },
            stop: stop_late.in_words(),
            stop_detail: match stop_fresh.spans.as_slice() {
                [] => "Never stop between two items.".to_owned(),
                _ => format!("Stop without beginning one {}.", stop_fresh.in_words()),
            },
        }
    }
}

/// A set of stock levels.
struct Stocks {
    spans: Vec<RangeInclusive<i64>>,
    limits: (i64, i64),
}

impl Stocks {
    fn taking(action: Action, node: usize, grid: &Grid, policy: &Policy) -> Self {
        // A full store blocks the machine, so stopping at every level under it is "or more".
        let goes_without_saying = |level| {
            action == Action::Stop
                && level + 1 == grid.levels()
                && policy.action(level - 1, node) == action
        };
        let includes = |level| policy.action(level, node) == action || goes_without_saying(level);
        let mut spans: Vec<RangeInclusive<i64>> = Vec::new();
        for stock in (0..grid.levels()).filter(|&l| includes(l)).map(|l| grid.model.stock_at(l)) {
            match spans.last_mut() {
                Some(span) if span.end() + 1 == stock => *span = *span.start()..=stock,
                _ => spans.push(stock..=stock),
            }
        }
        Self { spans, limits: (grid.model.stock_min, grid.model.stock_max) }
    }

    fn in_words(&self) -> String {
        let describe = |span: &RangeInclusive<i64>| match (*span.start(), *span.end()) {
            (low, high) if low == high => signed(low),
            (low, high) if low == self.limits.0 => format!("{} or less", signed(high)),
            (low, high) if high == self.limits.1 => format!("{} or more", signed(low)),
            (low, high) => format!("{} to {}", signed(low), signed(high)),
        };
        match self.spans.as_slice() {
            [] => "never".to_owned(),
            [only] if (*only.start(), *only.end()) == self.limits => "at any stock".to_owned(),
            few if few.len() <= 3 => {
                format!("at stock {}", few.iter().map(describe).collect::<Vec<_>>().join(", and "))
            }
            many => format!("in {} separate ranges of stock", many.len()),
        }
    }
}

/// The stocks around zero over which the policy changes, with a margin.
pub fn interesting_stocks(grid: &Grid, policy: &Policy) -> (i64, i64) {
    // A change this far from all the others belongs to a stock limit, not to the decision.
    const FAR: i64 = 25;
    const FEWEST_LEVELS: i64 = 9;
    let model = &grid.model;
    // The top level is left out: it always differs, since the machine is blocked there.
    let changes: Vec<i64> = (1..grid.levels() - 1)
        .filter(|&level| policy.runs(level) != policy.runs(level - 1))
        .map(|level| model.stock_at(level))
        .collect();
    let central = |stock: &&i64| (model.stock_min / 2..=model.stock_max / 2).contains(*stock);
    let nearest = changes.iter().min_by_key(|stock| stock.abs());
    let (mut low, mut high) = (0, 0);
    for &stock in changes.iter().filter(central).chain(nearest) {
        (low, high) = (low.min(stock - 1), high.max(stock));
    }
    for &stock in changes.iter().chain(changes.iter().rev()) {
        if (low - FAR..=high + FAR).contains(&stock) {
            (low, high) = (low.min(stock - 1), high.max(stock));
        }
    }
    let margin = ((high - low) / 6).max(2).max((FEWEST_LEVELS - (high - low)) / 2);
    ((low - margin).max(model.stock_min), (high + margin).min(model.stock_max))
}
