//! The operator on one level, equations (3.3) to (3.5): one backward pass over progress.

use wide::f64x2;

use super::cell::Cell;
use super::equation::{Equation, Setup};
use super::inflow::Inflow;
use super::policy::{Action, Interval, Policy};
use crate::solver::numerics::{Rows, greater, lesser};

/// A switch must gain more than this share of the value, or it is a tie and is not made.
const TIE: f64 = 32.0 * f64::EPSILON;
/// A gain of this share of one value on a level is no tie at any other.
const CLEAR: f64 = 1e-9;

/// Scratch rows, allocated once for a solve.
#[derive(Clone)]
pub struct Workspace {
    inflows: [Inflow; 3],
    wait: Vec<f64>,
    work: Vec<f64>,
    start: Vec<f64>,
    /// The size of the numbers that go into a value near zero, which only relative values have.
    pub value_scale: f64,
}

impl Workspace {
    pub fn new(nodes: usize) -> Self {
        let [wait, work, start] = [(); 3].map(|()| vec![0.0; nodes]);
        Self { inflows: Default::default(), wait, work, start, value_scale: 0.0 }
    }

    /// Poses the problem on `level`. `below` holds the end costs `φ` at a demand, laid out as in
    /// `Values`; `fresh_item` holds the end costs `φ'` at a completion, by level.
    pub fn pose<'a>(
        &'a mut self,
        equation: &Equation<'a>,
        level: usize,
        below: &[f64],
        fresh_item: &[f64],
    ) -> Level<'a> {
        let nodes = self.wait.len();
        let [idle, producing] = [0, nodes].map(|first| Rows::new(below, first, 2 * nodes));
        let worked = if equation.completes { Rows::new(fresh_item, 1, 1) } else { producing };
        let [waits, works, setups] = &mut self.inflows;
        waits.sum(&equation.wait, level, idle, &mut self.wait);
        equation.add_parked(&mut self.wait, 0..nodes);
        works.sum(&equation.work, level, worked, &mut self.work);
        if let Some(setup) = &equation.setup {
            setups.sum(&setup.term, level, producing, &mut self.start);
            self.start.iter_mut().zip(equation.start_fee).for_each(|(start, fee)| *start += fee);
        }
        let next_item = fresh_item.get(level + 1).copied().unwrap_or(0.0);
        Level {
            wait: &self.wait,
            work: &self.work,
            start_cost: if equation.setup.is_some() { &self.start } else { equation.start_fee },
            stop_cost: equation.stop_fee,
            setup: equation.setup,
            cell: equation.cell,
            go_at_end: equation.ending.0 * self.work[nodes - 1] + equation.ending.1 * next_item,
            onward: equation.ending.1,
            value_scale: self.value_scale,
        }
    }
}

/// One level's stopping problem, with every end cost known.
pub struct Level<'a> {
    /// `(L + λ Σ p_k φ_idle) / r`, equation (3.3).
    wait: &'a [f64],
    /// `L + β + λ Σ p_k φ_producing`.
    work: &'a [f64],
    /// The fee, and the set-up but for its ending on this level.
    start_cost: &'a [f64],
    stop_cost: &'a [f64],
    setup: Option<Setup<'a>>,
    cell: Cell,
    go_at_end: f64,
    /// The weight of the next level's fresh item in that.
    onward: f64,
    value_scale: f64,
}

impl Level<'_> {
    /// Overwrites the level's two rows with the operator's result, and returns the largest change.
    pub fn relax(&self, idle: &mut [f64], producing: &mut [f64]) -> f64 {
        let last = idle.len() - 1;
        let mut change = self.relax_node(last, self.go_at_end, idle, producing);
        // A set-up's sums outweigh this pass, so only the paper's start is worth taking in pairs.
        let first_paired = if self.setup.is_some() { last } else { last % 2 };
        if first_paired < last {
            change = greater(self.relax_pairs(first_paired, idle, producing), change);
        }
        for node in (0..first_paired).rev() {
            change =
                greater(self.relax_node(node, self.go(node, producing), idle, producing), change);
        }
        change
    }

    #[inline(always)]
    fn go(&self, node: usize, producing: &[f64]) -> f64 {
        match producing.get(node + 1) {
            Some(&next) => self.cell.go(self.work[node], self.work[node + 1], next),
            None => self.go_at_end,
        }
    }

    /// The fresh item's value if it is made with no stop.
    pub fn unstopped(&self) -> f64 {
        let cells = self.work.windows(2).rev();
        cells.fold(self.go_at_end, |next, work| self.cell.go(work[0], work[1], next))
    }

    /// The weight of the next level's fresh item in that.
    pub fn undisturbed(&self) -> f64 {
        self.onward * self.cell.carry.powi(self.work.len() as i32 - 1)
    }

    /// Starting, given `producing` at the node.
    #[inline(always)]
    fn start(&self, node: usize, producing: f64) -> f64 {
        self.start_cost[node] + self.setup.as_ref().map_or(1.0, |setup| setup.stays) * producing
    }

    /// Stopping, to wait or to set up again at once.
    #[inline(always)]
    fn stop(&self, node: usize) -> f64 {
        let (fee, wait) = (self.stop_cost[node], self.wait[node]);
        match &self.setup {
            Some(it) if it.may_repeat => {
                lesser((fee + self.start_cost[node]) / it.leaves, fee + wait)
            }
            _ => fee + wait,
        }
    }

    /// Equation (3.5) at one node.
    fn relax_node(&self, node: usize, go: f64, idle: &mut [f64], producing: &mut [f64]) -> f64 {
        let on = lesser(self.stop(node), go);
        let off = lesser(self.start(node, on), self.wait[node]);
        let change = greater((on - producing[node]).abs(), (off - idle[node]).abs());
        (idle[node], producing[node]) = (off, on);
        change
    }

    /// `relax_node` for all nodes from `first` to the last but one, two at a time.
    #[inline(never)]
    fn relax_pairs(&self, first: usize, idle: &mut [f64], producing: &mut [f64]) -> f64 {
        let count = (idle.len() - first) / 2;
        let mut beyond = producing[producing.len() - 1];
        let (wait, work) = (pairs(self.wait, first, count), pairs(self.work, first, count));
        let work_next = pairs(self.work, first + 1, count);
        let start_cost = pairs(self.start_cost, first, count);
        let stop_cost = pairs(self.stop_cost, first, count);
        let idle = &mut idle[first..].as_chunks_mut::<2>().0[..count];
        let producing = &mut producing[first..].as_chunks_mut::<2>().0[..count];
        let (cell, mut change) = (self.cell, f64x2::ZERO);

        for pair in (0..count).rev() {
            let wait = f64x2::new(wait[pair]);
            let stop = wait + f64x2::new(stop_cost[pair]);
            let within = cell.within(work[pair], work_next[pair]);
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
        greater(change.to_array()[0], change.to_array()[1])
    }

    /// Whether `intervals` are still best but for near-ties, given `producing`, a row that `relax` wrote.
    pub fn upholds(&self, intervals: &[Interval], producing: &[f64]) -> bool {
        let upholds = |interval: &Interval, node| {
            [2.0 * TIE, 0.0]
                .into_iter()
                .any(|tie| self.action(node, producing, tie) == interval.action)
        };
        intervals.iter().all(|interval| interval.nodes().all(|node| upholds(interval, node)))
    }

    /// Appends to `policy` the actions behind `producing`, a row that `relax` wrote.
    pub fn decide(&self, producing: &[f64], policy: &mut Policy) {
        let nodes = producing.len();
        let mut node = 0;
        while node < nodes {
            let action = self.action(node, producing, TIE);
            let end = self.skip_clear_nodes(action, node + 1, producing);
            policy.push(action, node..end);
            node = end;
        }
    }

    fn action(&self, node: usize, producing: &[f64], tie: f64) -> Action {
        let [start, stop] = self.gaps(node, producing);
        match [start.0 > tie * start.1, stop.0 > tie * stop.1] {
            [true, true] if self.setup.is_some() => Action::Restart,
            [true, _] => Action::Start,
            [false, true] => Action::Stop,
            [false, false] => Action::Leave,
        }
    }

    /// For an idle and for a running machine: the cost of going on, and that of switching.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn costs(&self, node: usize, producing: &[f64]) -> [(f64, f64); 2] {
        [
            (self.wait[node], self.start(node, producing[node])),
            (self.go(node, producing), self.stop(node)),
        ]
    }

    /// For a start and for a stop: what the switch gains, and the size of the value that it beats.
    #[inline(always)]
    pub fn gaps(&self, node: usize, producing: &[f64]) -> [(f64, f64); 2] {
        let (wait, go) = (self.wait[node], self.go(node, producing));
        [
            (wait - self.start(node, producing[node]), wait.abs() + self.value_scale),
            (go - self.stop(node), go.abs() + self.value_scale),
        ]
    }

    /// For each mode, given its row of values: the cost of going on, and the cost of switching.
    pub fn sides(&self, node: usize, [idle, producing]: [&[f64]; 2]) -> [[f64; 2]; 2] {
        [
            [self.wait[node], self.start(node, producing[node])],
            [self.go(node, producing), self.stop_cost[node] + idle[node]],
        ]
    }

    /// Passes over the nodes from `first` on where `action` holds beyond any doubt, as it does along
    /// most of a level. The others are left to `action`, which tells ties apart.
    #[inline(never)]
    fn skip_clear_nodes(&self, action: Action, first: usize, producing: &[f64]) -> usize {
        let count = producing.len().saturating_sub(first + 1) / 2;
        if count == 0 || self.setup.is_some() {
            return first;
        }
        let [wait, here, next, work, work_next, start_cost, stop_cost] = [
            pairs(self.wait, first, count),
            pairs(producing, first, count),
            pairs(producing, first + 1, count),
            pairs(self.work, first, count),
            pairs(self.work, first + 1, count),
            pairs(self.start_cost, first, count),
            pairs(self.stop_cost, first, count),
        ];
        let start_gain =
            |at: usize| f64x2::new(wait[at]) - f64x2::new(start_cost[at]) - f64x2::new(here[at]);
        let cell = self.cell;
        let clear = CLEAR * (self.wait[first].abs() + producing[first].abs() + self.value_scale);
        let passed = match action {
            Action::Start => count_above(clear, count, start_gain),
            Action::Stop => count_above(clear, count, |at| {
                let go = cell.within(work[at], work_next[at]) + f64x2::new(next[at]) * cell.carry;
                go - f64x2::new(stop_cost[at]) - f64x2::new(wait[at])
            }),
            // The machine goes on wherever that is worth less than stopping.
            Action::Leave | Action::Restart => count_above(clear, count, |at| {
                let stop = f64x2::new(stop_cost[at]) + f64x2::new(wait[at]);
                (stop - f64x2::new(here[at])).fast_min(-start_gain(at))
            }),
        };
        first + 2 * passed
    }
}

#[inline(always)]
fn pairs(row: &[f64], first: usize, count: usize) -> &[[f64; 2]] {
    &row[first..].as_chunks::<2>().0[..count]
}

/// How many of the first `count` pairs are above `least`, before the first that is not.
#[inline(always)]
fn count_above(least: f64, count: usize, pair: impl Fn(usize) -> f64x2) -> usize {
    let mut passed = 0;
    while passed < count && pair(passed).simd_gt(f64x2::splat(least)).all() {
        passed += 1;
    }
    passed
}

fn high(pair: f64x2) -> f64x2 {
    f64x2::splat(pair.to_array()[1])
}
