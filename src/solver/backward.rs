//! The operator on one level, equations (3.3) to (3.5): one backward pass over progress.

use wide::f64x2;

use super::cell::Cell;
use super::demand::{Term, landings, weighted_sum};
use super::{Action, Grid, Policy, Run};
use crate::model::Switch;

/// A switch must gain more than this share of the value, or it is a tie and is not made.
const TIE: f64 = 32.0 * f64::EPSILON;

/// Scratch rows, allocated once for a solve.
#[derive(Clone)]
pub struct Workspace {
    terms: Vec<Term>,
    wait: Vec<f64>,
    stay: Vec<f64>,
}

impl Workspace {
    pub fn new(grid: &Grid) -> Self {
        Self {
            terms: Vec::with_capacity(grid.reach()),
            wait: vec![0.0; grid.nodes()],
            stay: vec![0.0; grid.nodes()],
        }
    }

    /// Poses the problem on `level`. `below` holds the end costs `φ` at a demand, laid out as in
    /// `Values`; `fresh_item` holds the end costs `φ'` at a completion, by level.
    pub fn pose<'a>(
        &'a mut self,
        grid: &'a Grid,
        level: usize,
        below: &[f64],
        fresh_item: &[f64],
    ) -> Level<'a> {
        let (nodes, rate) = (grid.nodes(), grid.event_rate(level));
        self.terms.clear();
        self.terms.extend(
            landings(grid, level)
                .filter(|&(_, weight)| weight > 0.0)
                .map(|(lower, weight)| Term { weight, offset: 2 * lower * nodes }),
        );
        let idle_cost = grid.stock_cost[level];
        let running_cost = idle_cost + grid.model.running_cost;
        let producing_below = below.get(nodes..).unwrap_or_default();
        weighted_sum(&mut self.wait, idle_cost / rate, below, &self.terms);
        weighted_sum(&mut self.stay, running_cost / rate, producing_below, &self.terms);
        Level {
            wait: &self.wait,
            stay: &self.stay,
            start_cost: grid.setup_cost(Switch::Start, level),
            stop_cost: grid.setup_cost(Switch::Stop, level),
            cell: grid.cell(level),
            go_at_end: fresh_item.get(level + 1).copied().unwrap_or(self.stay[grid.cells]),
        }
    }
}

/// One level's stopping problem, with every end cost known.
pub struct Level<'a> {
    /// `(L + λ Σ p_k φ_idle) / r`, equation (3.3).
    wait: &'a [f64],
    /// `(L + β + λ Σ p_k φ_producing) / r`.
    stay: &'a [f64],
    start_cost: &'a [f64],
    stop_cost: &'a [f64],
    cell: Cell,
    go_at_end: f64,
}

impl Level<'_> {
    /// Overwrites the level's two rows with the operator's result, and returns the largest change.
    pub fn relax(&self, idle: &mut [f64], producing: &mut [f64]) -> f64 {
        let last = idle.len() - 1;
        let mut change = self.relax_node(last, self.go_at_end, idle, producing);
        let first_paired = last % 2;
        change = change.max(self.relax_pairs(first_paired, idle, producing));
        if first_paired == 1 {
            change = change.max(self.relax_node(0, self.go(0, producing), idle, producing));
        }
        change
    }

    fn go(&self, node: usize, producing: &[f64]) -> f64 {
        match producing.get(node + 1) {
            Some(&next) => self.cell.go(self.stay[node], self.stay[node + 1], next),
            None => self.go_at_end,
        }
    }

    /// Equation (3.5) at one node.
    fn relax_node(&self, node: usize, go: f64, idle: &mut [f64], producing: &mut [f64]) -> f64 {
        let on = go.min(self.stop_cost[node] + self.wait[node]);
        let off = self.wait[node].min(self.start_cost[node] + on);
        let change = (on - producing[node]).abs().max((off - idle[node]).abs());
        (idle[node], producing[node]) = (off, on);
        change
    }

    /// `relax_node` for all nodes from `first` to the last but one, two at a time.
    #[inline(never)]
    fn relax_pairs(&self, first: usize, idle: &mut [f64], producing: &mut [f64]) -> f64 {
        let count = (idle.len() - first) / 2;
        let mut beyond = producing[producing.len() - 1];
        let [wait, stay, stay_next, start_cost, stop_cost] =
            [self.wait, self.stay, &self.stay[1..], self.start_cost, self.stop_cost]
                .map(|row| &row[first..].as_chunks::<2>().0[..count]);
        let idle = &mut idle[first..].as_chunks_mut::<2>().0[..count];
        let producing = &mut producing[first..].as_chunks_mut::<2>().0[..count];
        let (cell, mut change) = (self.cell, f64x2::ZERO);

        for pair in (0..count).rev() {
            let wait = f64x2::new(wait[pair]);
            let stop = wait + f64x2::new(stop_cost[pair]);
            let within = cell.within(stay[pair], stay_next[pair]);
            // The first node may also go on for one cell, and stop at the second.
            let stop_next = within + high(stop) * cell.carry;
            let stop = stop.fast_min(f64x2::new([stop_next.to_array()[0], f64::INFINITY]));
            let on = cell.go_pair(within, beyond).fast_min(stop);
            let off = wait.fast_min(on + f64x2::new(start_cost[pair]));
            beyond = on.to_array()[0];

            let moved_on = (on - f64x2::new(producing[pair])).abs();
            let moved_off = (off - f64x2::new(idle[pair])).abs();
            change = change.fast_max(moved_on.fast_max(moved_off));
            (idle[pair], producing[pair]) = (off.to_array(), on.to_array());
        }
        change.to_array().into_iter().fold(0.0, f64::max)
    }

    /// Whether `runs` are still best but for near-ties, given `producing`, a row that `relax` wrote.
    pub fn upholds(&self, runs: &[Run], producing: &[f64]) -> bool {
        let upholds = |run: &Run, node| {
            [2.0 * TIE, 0.0].into_iter().any(|tie| self.action(node, producing, tie) == run.action)
        };
        runs.iter().all(|run| run.nodes().all(|node| upholds(run, node)))
    }

    /// Appends to `policy` the actions behind `producing`, a row that `relax` wrote.
    pub fn decide(&self, producing: &[f64], policy: &mut Policy) {
        let nodes = producing.len();
        let mut node = 0;
        while node < nodes {
            let action = self.action(node, producing, TIE);
            let end = self.skip_blocks(action, node + 1, producing);
            policy.push(action, node..end);
            node = end;
        }
    }

    fn action(&self, node: usize, producing: &[f64], tie: f64) -> Action {
        let gains = |switch: f64, keep: f64| switch < keep - tie * keep.abs();
        if gains(self.start_cost[node] + producing[node], self.wait[node]) {
            Action::Start
        } else if gains(self.stop_cost[node] + self.wait[node], self.go(node, producing)) {
            Action::Stop
        } else {
            Action::Leave
        }
    }

    /// Passes, two nodes at a time, over nodes from `first` on where `action` surely holds.
    #[inline(never)]
    fn skip_blocks(&self, action: Action, first: usize, producing: &[f64]) -> usize {
        let count = producing.len().saturating_sub(first + 1) / 2;
        if count == 0 {
            return first;
        }
        let pairs = |row| -> &[[f64; 2]] { &<[f64]>::as_chunks::<2>(row).0[..count] };
        let [wait, stay, start_cost, stop_cost, here] =
            [self.wait, self.stay, self.start_cost, self.stop_cost, producing]
                .map(|row| pairs(&row[first..]));
        let [stay_next, next] = [self.stay, producing].map(|row| pairs(&row[first + 1..]));

        let gains = |switch: f64x2, keep: f64x2| switch.simd_lt(keep - keep.abs() * TIE);
        let starts = |pair: usize| {
            gains(f64x2::new(start_cost[pair]) + f64x2::new(here[pair]), f64x2::new(wait[pair]))
        };
        let stops = |pair: usize| {
            let within = self.cell.within(stay[pair], stay_next[pair]);
            let go = within + f64x2::new(next[pair]) * self.cell.carry;
            gains(f64x2::new(stop_cost[pair]) + f64x2::new(wait[pair]), go)
        };
        let passed = match action {
            Action::Start => (0..count).position(|pair| !starts(pair).all()),
            Action::Stop => (0..count).position(|pair| !stops(pair).all()),
            Action::Leave => (0..count).position(|pair| (starts(pair) | stops(pair)).any()),
        };
        first + 2 * passed.unwrap_or(count)
    }
}

fn high(pair: f64x2) -> f64x2 {
    f64x2::splat(pair.to_array()[1])
}
