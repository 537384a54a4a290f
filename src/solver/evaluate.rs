//! Exact evaluation of a policy, by elimination up the levels.
//!
//! Write `b(n)` for `producing(n, 0)`. Stock rises one item at a time, so under a fixed policy
//! every value at level `n` is `base + slope·b(n+1)`. Going up, the levels below make level `n`
//! affine in `b(n)` and `b(n+1)`, and its own equation at `ξ = 0` removes `b(n)`. Only the last
//! `ℓ` levels are ever read, so they live in a ring.

use std::ops::Range;

use super::cell::Cell;
use super::demand::{Term, landings, weighted_sum};
use super::{Action, Grid, Moduli, Policy, Run};
use crate::job::Pace;
use crate::model::Switch;

/// `b(n) = cost + discount·b(m)` for some higher level `m`: the expected discounted cost until
/// stock first reaches `m`, and the expected discount by then.
#[derive(Clone, Copy, Debug)]
pub struct Passage {
    pub cost: f64,
    pub discount: f64,
}

impl Passage {
    pub const NONE: Self = Self { cost: 0.0, discount: 1.0 };

    pub fn followed_by(self, next: Self) -> Self {
        Self { cost: self.value(next.cost), discount: self.discount * next.discount }
    }

    pub fn value(self, on_arrival: f64) -> f64 {
        self.cost + self.discount * on_arrival
    }
}

/// One quantity along a level: `base + slope·b`.
#[derive(Clone)]
struct AffineRow {
    base: Vec<f64>,
    slope: Vec<f64>,
}

impl AffineRow {
    fn new(nodes: usize) -> Self {
        Self { base: vec![0.0; nodes], slope: vec![0.0; nodes] }
    }
}

#[derive(Clone)]
pub struct Evaluator {
    /// From each level to the next.
    pub passages: Vec<Passage>,
    /// Four rows a level: idle base and slope, then producing base and slope, in `b(n+1)`.
    ring: Vec<f64>,
    base_terms: Vec<Term>,
    slope_terms: Vec<Term>,
    /// These three are in `b(n)`.
    wait: AffineRow,
    stay: AffineRow,
    producing: AffineRow,
    /// The discount from each node to a completion with no demand on the way.
    undisturbed: Vec<f64>,
    /// No passage through a whole item can be discounted by less.
    least_discounting: f64,
}

impl Evaluator {
    pub fn new(grid: &Grid) -> Self {
        let nodes = grid.nodes();
        Self {
            passages: Vec::with_capacity(grid.levels()),
            ring: Vec::with_capacity(4 * grid.reach() * nodes),
            base_terms: Vec::with_capacity(2 * grid.reach()),
            slope_terms: Vec::with_capacity(grid.reach()),
            wait: AffineRow::new(nodes),
            stay: AffineRow::new(nodes),
            producing: AffineRow::new(nodes),
            undisturbed: vec![0.0; nodes],
            least_discounting: Moduli::new(grid).method_2_gap.max(f64::MIN_POSITIVE),
        }
    }

    /// Finds the passage from each level to the next under `policy`.
    pub async fn eliminate(&mut self, grid: &Grid, policy: &Policy, pace: &Pace) {
        let waits = |level: usize| policy.runs(level).iter().any(|run| run.action != Action::Start);
        let (mut next_waiting, effort) = (0, 2 * grid.level_effort());
        self.passages.clear();
        for level in 0..grid.levels() {
            while next_waiting <= level || (next_waiting < grid.levels() && !waits(next_waiting)) {
                next_waiting += 1;
            }
            let runs = policy.runs(level);
            self.gather_terms(grid, level);
            self.backward_pass(grid, level, runs);
            self.close_level(grid, level, runs, next_waiting - level <= grid.reach());
            pace.spend(effort).await;
        }
    }

    /// Substitutes back down the levels, which gives `b`.
    pub fn substitute(&self, grid: &Grid, fresh_item: &mut [f64]) {
        let (least, _) = grid.value_range();
        let mut above = 0.0;
        for (value, passage) in fresh_item.iter_mut().zip(&self.passages).rev() {
            // Only a discount rate lost in rounding can leave this range.
            above = passage.value(above).max(least).min(1e300);
            *value = above;
        }
    }

    /// Weighs the ring's rows for the demand sum, rewriting each lower level in terms of `b(n)`.
    fn gather_terms(&mut self, grid: &Grid, level: usize) {
        self.base_terms.clear();
        self.slope_terms.clear();
        let mut to_here = Passage::NONE;
        for (lower, weight) in landings(grid, level) {
            let base = 4 * (lower % grid.reach()) * grid.nodes();
            let slope = base + grid.nodes();
            if weight > 0.0 {
                self.base_terms.push(Term { weight, offset: base });
                self.base_terms.push(Term { weight: weight * to_here.cost, offset: slope });
                self.slope_terms.push(Term { weight: weight * to_here.discount, offset: slope });
            }
            to_here = self.passages[lower].followed_by(to_here);
        }
    }

    /// Fills `wait` and `producing` where the policy uses them, leaving out the `b(n+1)` term.
    fn backward_pass(&mut self, grid: &Grid, level: usize, runs: &[Run]) {
        let (last, rate) = (grid.cells, grid.event_rate(level));
        let idle_cost = grid.stock_cost[level];
        let demand_sum = |row: &mut AffineRow, cost: f64, first_row: usize, nodes: Range<usize>| {
            let source = self.ring.get(first_row * grid.nodes() + nodes.start..).unwrap_or(&[]);
            weighted_sum(&mut row.base[nodes.clone()], cost / rate, source, &self.base_terms);
            weighted_sum(&mut row.slope[nodes], 0.0, source, &self.slope_terms);
        };
        for run in runs.iter().rev() {
            let nodes = run.nodes();
            if run.action != Action::Start {
                demand_sum(&mut self.wait, idle_cost, 0, nodes.clone());
            }
            if run.action == Action::Stop {
                let stop_cost = grid.setup_cost(Switch::Stop, level);
                add(&mut self.producing.base, &self.wait.base, stop_cost, nodes.clone());
                self.producing.slope[nodes.clone()].copy_from_slice(&self.wait.slope[nodes]);
                continue;
            }
            let end = nodes.end.min(last);
            demand_sum(
                &mut self.stay,
                idle_cost + grid.model.running_cost,
                2,
                nodes.start..end + 1,
            );
            if nodes.contains(&last) {
                let blocked = if grid.is_top(level) { 1.0 } else { 0.0 };
                self.producing.base[last] = blocked * self.stay.base[last];
                self.producing.slope[last] = blocked * self.stay.slope[last];
            }
            go_backward(grid.cell(level), &self.stay, &mut self.producing, nodes.start..end);
        }
    }

    /// Solves the level's own equation for `b(n)`, and stores the level in the ring.
    fn close_level(&mut self, grid: &Grid, level: usize, runs: &[Run], idle_is_read: bool) {
        let nodes = grid.nodes();
        if level <= 1 || grid.is_top(level) {
            let carry = grid.cell(level).carry;
            let mut discount = if grid.is_top(level) { 0.0 } else { 1.0 };
            for entry in self.undisturbed.iter_mut().rev() {
                *entry = discount;
                // Subnormal numbers are slow, and add nothing.
                discount = if discount > 1e-100 { discount * carry } else { 0.0 };
            }
        }
        let last_stop = runs.iter().rfind(|run| run.action == Action::Stop);
        let unstopped = last_stop.map_or(0, |run| run.nodes().end);

        let direct = if unstopped == 0 { self.undisturbed[0] } else { 0.0 };
        let leaves = (1.0 - self.producing.slope[0]).max(self.least_discounting);
        let passage = Passage {
            cost: (self.producing.base[0] / leaves).clamp(-1e300, 1e300),
            discount: (direct / leaves).min(1.0),
        };
        self.passages.push(passage);

        let slot = 4 * (level % grid.reach()) * nodes;
        self.ring.resize(self.ring.len().max(slot + 4 * nodes), 0.0);
        let (idle, producing) = self.ring[slot..][..4 * nodes].split_at_mut(2 * nodes);
        rebase(producing, &self.producing, passage, 0..nodes);
        let slopes = &mut producing[nodes + unstopped..];
        slopes.iter_mut().zip(&self.undisturbed[unstopped..]).for_each(|(s, u)| *s += u);

        for run in runs.iter().filter(|_| idle_is_read) {
            if run.action == Action::Start {
                add(idle, producing, grid.setup_cost(Switch::Start, level), run.nodes());
                idle[nodes..][run.nodes()].copy_from_slice(&producing[nodes..][run.nodes()]);
            } else {
                rebase(idle, &self.wait, passage, run.nodes());
            }
        }
    }
}

fn add(sum: &mut [f64], a: &[f64], b: &[f64], nodes: Range<usize>) {
    let terms = a[nodes.clone()].iter().zip(&b[nodes.clone()]);
    sum[nodes].iter_mut().zip(terms).for_each(|(sum, (a, b))| *sum = a + b);
}

/// Writes `row`, which is in `b(n)`, into a base row and a slope row in `b(n+1)`.
fn rebase(stored: &mut [f64], row: &AffineRow, passage: Passage, nodes: Range<usize>) {
    let (bases, slopes) = stored.split_at_mut(row.base.len());
    let stored = bases[nodes.clone()].iter_mut().zip(&mut slopes[nodes.clone()]);
    let given = row.base[nodes.clone()].iter().zip(&row.slope[nodes]);
    for ((new_base, new_slope), (base, slope)) in stored.zip(given) {
        (*new_base, *new_slope) = (base + slope * passage.cost, slope * passage.discount);
    }
}

/// Sets `producing = go` on `nodes`, from the node after them backward.
#[inline(never)]
fn go_backward(cell: Cell, stay: &AffineRow, producing: &mut AffineRow, nodes: Range<usize>) {
    let (count, first) = (nodes.len() / 2, nodes.start + nodes.len() % 2);
    let mut beyond = [producing.base[nodes.end], producing.slope[nodes.end]];
    let [here, next] = [first, first + 1]
        .map(|from| [&stay.base, &stay.slope].map(|row| &row[from..].as_chunks::<2>().0[..count]));
    let rows = [&mut producing.base, &mut producing.slope]
        .map(|row| &mut row[first..].as_chunks_mut::<2>().0[..count]);
    for pair in (0..count).rev() {
        for part in 0..2 {
            let within = cell.within(here[part][pair], next[part][pair]);
            rows[part][pair] = cell.go_pair(within, beyond[part]).to_array();
            beyond[part] = rows[part][pair][0];
        }
    }
    if first > nodes.start {
        producing.base[first - 1] = cell.go(stay.base[first - 1], stay.base[first], beyond[0]);
        producing.slope[first - 1] = cell.go(stay.slope[first - 1], stay.slope[first], beyond[1]);
    }
}
