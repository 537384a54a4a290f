//! The stock at which a switch begins, as closely as the numbers can tell it.

use std::ops::Range;

use super::reachable::Reachable;
use crate::solver::{ActionGaps, Mode, tail_exponent};
use crate::text::figures::signed;

/// A running machine falls this many times `1/θ` with a chance of about one in a thousand.
const FAR: f64 = 7.0;

/// How far a switch holds beyond its threshold.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    OrLess,
    OrMore,
    /// To this stock, and no further.
    Until(i64),
}

pub struct Threshold {
    pub stock: i64,
    extent: Extent,
    /// The width, in items, of the stretch around it where switching is a tie.
    blur: i64,
}

impl Threshold {
    pub fn is_resolved(&self) -> bool {
        self.blur <= (self.stock.abs() / 2).max(4)
    }

    pub fn is_open_ended(&self) -> bool {
        !matches!(self.extent, Extent::Until(_))
    }

    /// The stock without the digits that the blur hides.
    fn shown(&self) -> i64 {
        let step = 10_i64.pow(self.blur.max(1).ilog10());
        (self.stock + step / 2).div_euclid(step) * step
    }

    /// A stock under zero that the words name.
    pub fn negative_stock(&self) -> Option<i64> {
        let other = if let Extent::Until(other) = self.extent { other.min(self.stock) } else { 0 };
        [self.shown(), other].into_iter().find(|&stock| stock < 0 && self.is_resolved())
    }

    pub fn level_words(&self) -> String {
        format!("{}{}", if self.blur > 0 { "about " } else { "" }, signed(self.shown()))
    }

    pub fn words(&self) -> String {
        let level = self.level_words();
        match self.extent {
            _ if !self.is_resolved() => "at a stock that rounding hides".to_owned(),
            Extent::OrLess => format!("at stock {level} or less"),
            Extent::OrMore => format!("at stock {level} or more"),
            Extent::Until(other) if other == self.stock => format!("at stock {level}"),
            Extent::Until(other) if other < self.stock => {
                format!("at stock {} to {level}", signed(other))
            }
            Extent::Until(other) => format!("at stock {level} to {}", signed(other)),
        }
    }
}

pub struct Thresholds<'a> {
    reachable: Reachable<'a>,
    action_gaps: Option<ActionGaps<'a>>,
    /// How many levels a running machine is ever seen to fall.
    seen: usize,
}

impl<'a> Thresholds<'a> {
    pub fn new(reachable: Reachable<'a>, action_gaps: Option<ActionGaps<'a>>) -> Self {
        let model = &reachable.grid.model;
        Self {
            reachable,
            action_gaps,
            seen: (FAR / tail_exponent(model, model.discount_rate)) as usize,
        }
    }

    /// Under this level only the lower limit decides, and a machine started at `start` is not seen.
    fn floor(&self, start: usize) -> usize {
        start.saturating_sub(self.seen).min(start / 2)
    }

    /// Where an idle machine at `node` starts, as stock falls from `level`.
    pub fn start(&mut self, level: usize, node: usize) -> Option<Threshold> {
        let (low, high) = self.reachable.starts_met(level, node)?.into_inner();
        let model = &self.reachable.grid.model;
        let extent = match low <= self.floor(high.min(level)) && high > 0 {
            true => Extent::OrLess,
            false => Extent::Until(model.stock_at(low)),
        };
        let blur = self.blur(Mode::Idle, high + 1, node..node + 1);
        Some(Threshold { stock: model.stock_at(high), extent, blur })
    }

    /// Where it stops after its first start or, if it never starts, when found running with no stock.
    pub fn stop(&mut self) -> Option<Threshold> {
        let Reachable { grid, policy } = self.reachable;
        let (level, _) = self
            .reachable
            .stop_from(self.reachable.first_start().unwrap_or(self.reachable.zero()))?;
        let stops = (level..grid.levels()).take_while(|&level| policy.first_stop(level).is_some());
        let last = stops.last()?;
        // Next to a full store, the machine may as well stay on.
        let extent = match 2 * last + 1 >= level + self.reachable.top() {
            true => Extent::OrMore,
            false => Extent::Until(grid.model.stock_at(last)),
        };
        let blur = self.blur(Mode::Producing, level, 0..grid.nodes());
        Some(Threshold { stock: grid.model.stock_at(level), extent, blur })
    }

    /// Whether the machine can meet a stop under its first start, or a second stretch of starts.
    pub fn finds_other_regions(&self) -> bool {
        let (reachable, Some(start)) = (self.reachable, self.reachable.first_start()) else {
            return false;
        };
        let node = reachable.stop().map_or(0, |(_, node)| node);
        let under = reachable
            .starts_met(reachable.highest(), node)
            .and_then(|levels| levels.start().checked_sub(1));
        let second = under.and_then(|level| reachable.starts_met(level, node));
        second.is_some_and(|levels| *levels.end() > self.floor(start))
            || (self.floor(start)..start).any(|level| reachable.policy.first_stop(level).is_some())
    }

    /// The width of the ties on both sides of the border under `level`. Packs add their own.
    fn blur(&mut self, mode: Mode, level: usize, nodes: Range<usize>) -> i64 {
        let (top, unit) = (self.reachable.top(), self.reachable.grid.model.unit());
        let mut width = i64::from(unit > 1);
        let Some(action_gaps) = &mut self.action_gaps else { return width * unit };
        for is_above in [false, true] {
            let distances =
                std::iter::successors(Some(1_usize), |distance| distance.checked_mul(2));
            let open = distances.take_while(|&distance| {
                let at =
                    if is_above { Some(level + distance - 1) } else { level.checked_sub(distance) };
                at.is_some_and(|at| at <= top && action_gaps.is_open(mode, at, nodes.clone()))
            });
            width += open.last().unwrap_or(0) as i64;
        }
        width * unit
    }
}
