//! Exact evaluation of a policy, by elimination up the levels.
//!
//! Write `b(n)` for `producing(n, 0)`. Stock rises one item at a time, so under a fixed policy
//! every state at level `n` is a passage to `b(n+1)`. Going up, the levels below make each state a
//! passage to `b(n)` or straight on to `b(n+1)`, and the level's own equation at `ξ = 0` removes
//! `b(n)`. Only the levels that a fall can reach are ever read, so they live in a ring.

use std::ops::Range;

use super::cell::Cell;
use super::equation::{Equation, Equations};
use super::inflow::{Ladder, PassageInflow};
use super::policy::{Action, Interval, Policy};
use super::values::Mode;
use crate::pace::Pace;
use crate::solver::numerics::{OUT_OF_SIGHT, Passage, Rows, greater, lesser};

/// A quantity along a level: the nodes' costs, and then their times.
type Row = Vec<f64>;

#[derive(Clone, Default)]
pub struct Evaluator {
    /// From each level's fresh item to the next level's.
    pub climbs: Vec<Passage>,
    /// For each level, its idle row and its producing row, as far as `b(n+1)`.
    ring: Vec<f64>,
    /// For waiting, working and setting up.
    inflows: [PassageInflow; 3],
    /// These four go as far as `b(n)`, or to a completion with no fall on the way.
    wait: Row,
    work: Row,
    setup: Row,
    producing: Row,
    /// The weight of that completion, by node, for a machine that does not stop.
    undisturbed: Vec<f64>,
}

/// The next level from some level on that has a property.
struct NextUse<F>(usize, F);

impl<F: Fn(usize) -> bool> NextUse<F> {
    #[inline(always)]
    fn distance(&mut self, level: usize, levels: usize) -> usize {
        self.0 = self.0.max(level);
        while self.0 < levels && !self.1(self.0) {
            self.0 += 1;
        }
        if self.0 < levels { self.0 - level } else { usize::MAX }
    }
}

impl Evaluator {
    /// Finds the climb from every level. The fresh item of an `anchor` level is worth zero.
    pub async fn eliminate(
        &mut self,
        equations: Equations<'_>,
        policy: &Policy,
        anchor: Option<usize>,
        pace: &Pace,
    ) {
        self.ascend(equations, policy, anchor, None, pace).await;
    }

    /// The whole future of an idle machine at `level` with no item begun. The climbs then end at
    /// the highest level that it can reach.
    pub async fn future(
        &mut self,
        equations: Equations<'_>,
        policy: &Policy,
        level: usize,
        pace: &Pace,
    ) -> Passage {
        self.ascend(equations, policy, None, Some(level), pace).await
    }

    /// Substitutes back down the levels, which gives `b`.
    pub fn substitute(&self, least: f64, fresh_item: &mut [f64]) {
        let mut above = 0.0;
        for (value, climb) in fresh_item.iter_mut().zip(&self.climbs).rev() {
            // Only rounding can leave this range.
            above = lesser(greater(climb.value(above), least), 1e300);
            *value = above;
        }
    }

    async fn ascend(
        &mut self,
        equations: Equations<'_>,
        policy: &Policy,
        anchor: Option<usize>,
        origin: Option<usize>,
        pace: &Pace,
    ) -> Passage {
        let dynamics = equations.dynamics;
        let (levels, nodes, discount_rate) =
            (dynamics.levels, dynamics.nodes(), dynamics.discount_rate);
        let (span, effort) = (dynamics.span(), 2 * dynamics.level_effort());
        for row in [&mut self.wait, &mut self.work, &mut self.setup, &mut self.producing] {
            row.resize(2 * nodes, 0.0);
        }
        self.ring.resize(4 * span.min(levels) * nodes, 0.0);
        self.climbs.clear();
        self.climbs.reserve(levels);
        let anywhere = |mode, switches| {
            let holds = move |interval: &Interval| interval.action.switches(mode) == switches;
            NextUse(0, move |level| policy.intervals(level).iter().any(holds))
        };
        let mut uses = [(Mode::Idle, false), (Mode::Producing, false), (Mode::Idle, true)]
            .map(|(mode, switches)| anywhere(mode, switches));
        let restarts = |level| {
            policy.intervals(level).iter().any(|interval| interval.action == Action::Restart)
        };
        let (mut restarts, mut future) = (NextUse(0, restarts), Passage::NONE);

        for level in 0..levels {
            let (equation, intervals) = (equations.level(level), policy.intervals(level));
            let mut unread = uses.each_mut().map(|it| it.distance(level, levels));
            // An idle row is read only by a wait a little higher up, or as the origin.
            let to_origin =
                origin.and_then(|origin| origin.checked_sub(level)).unwrap_or(usize::MAX);
            let to_idle = unread[0].saturating_sub(2 * dynamics.orders.span() - 1).min(to_origin);
            if dynamics.setup.is_some() {
                unread[2] = unread[2].max(to_idle.min(restarts.distance(level, levels)));
            }
            self.backward_pass(&equation, intervals, unread, span, discount_rate);
            if level <= 1 || level + 1 == levels {
                self.find_undisturbed(&equation);
            }
            let last_stop =
                intervals.iter().rfind(|interval| interval.action.switches(Mode::Producing));
            let unstopped = last_stop.map_or(0, |interval| interval.nodes().end);
            let climb = match anchor == Some(level) {
                true => Passage { cost: 0.0, time: 1.0 / discount_rate, discount: 0.0 },
                false => self.solve_for_climb(unstopped, discount_rate),
            };
            self.climbs.push(climb);
            let slot = 4 * (level & (span - 1)) * nodes;
            self.store_producing(slot, unstopped, climb, discount_rate);
            if to_idle == 0 {
                self.store_idle(slot, &equation, intervals, climb, discount_rate);
            }
            match origin {
                Some(origin) if level == origin => {
                    future = Passage::new(self.ring[slot], self.ring[slot + nodes], discount_rate);
                    // That discount is a difference, so a true zero may have come out as rounding.
                    future.discount *= f64::from(climb.discount > 0.0 && future.discount > 1e-14);
                }
                Some(origin) if level > origin => future = future.followed_by(climb),
                _ => {}
            }
            if future.discount < OUT_OF_SIGHT {
                break;
            }
            pace.spend(effort).await;
        }
        future
    }

    /// Fills the four rows where the policy uses them.
    fn backward_pass(
        &mut self,
        equation: &Equation,
        intervals: &[Interval],
        unread: [usize; 3],
        span: usize,
        discount_rate: f64,
    ) {
        let (level, nodes) = (self.climbs.len(), self.wait.len() / 2);
        let ladder = |rows| Ladder { rows, nodes, climbs: &self.climbs, discount_rate };
        let [idle, producing] = [0, 2 * nodes]
            .map(|first| ladder(Rows::new(&self.ring, first, 4 * nodes).in_ring(span)));
        // A completed item is at the next level's fresh item already.
        let worked =
            if equation.completes { ladder(Rows::new(&[0.0; 2], 0, 0)) } else { producing };
        let [waits, works, setups] = &mut self.inflows;
        waits.advance(&equation.wait, level, &idle, unread[0]);
        works.advance(&equation.work, level, &worked, unread[1]);
        if let Some(setup) = &equation.setup {
            setups.advance(&setup.term, level, &producing, unread[2]);
        }

        for interval in intervals.iter().rev() {
            let (range, starts) = (interval.nodes(), interval.action.switches(Mode::Idle));
            if !starts {
                waits.sum(&equation.wait, &idle, &mut self.wait, range.clone());
                equation.add_parked(&mut self.wait, range.clone());
            } else if let (Some(setup), 0) = (&equation.setup, unread[2]) {
                setups.sum(&setup.term, &producing, &mut self.setup, range.clone());
                range.clone().for_each(|node| self.setup[node] += equation.start_fee[node]);
            }
            match (interval.action, equation.setup) {
                (Action::Stop, _) => {
                    pay(&mut self.producing, &self.wait, equation.stop_fee, 1.0, range);
                }
                (Action::Restart, Some(setup)) => {
                    let repeats = 1.0 / setup.leaves;
                    pay(&mut self.producing, &self.setup, equation.stop_fee, repeats, range);
                }
                _ => {
                    let end = range.end.min(nodes - 1);
                    works.sum(&equation.work, &worked, &mut self.work, range.start..end + 1);
                    if range.end == nodes {
                        for last in [nodes - 1, 2 * nodes - 1] {
                            self.producing[last] = equation.ending.0 * self.work[last];
                        }
                    }
                    go_backward(equation.cell, &self.work, &mut self.producing, range.start..end);
                }
            }
        }
    }

    fn find_undisturbed(&mut self, equation: &Equation) {
        self.undisturbed.resize(self.wait.len() / 2, 0.0);
        let mut weight = equation.ending.1;
        for entry in self.undisturbed.iter_mut().rev() {
            *entry = weight;
            // Subnormal numbers are slow, and add nothing.
            weight = if weight > 1e-100 { weight * equation.cell.carry } else { 0.0 };
        }
    }

    /// `b(n)` comes back to itself unless it completes its item or is discounted away.
    fn solve_for_climb(&self, unstopped: usize, discount_rate: f64) -> Passage {
        let (cost, time) = (self.producing[0], self.producing[self.undisturbed.len()]);
        let completes = if unstopped == 0 { self.undisturbed[0] } else { 0.0 };
        let visits =
            1.0 / greater(completes + discount_rate * greater(time, 0.0), f64::MIN_POSITIVE);
        Passage {
            cost: (cost * visits).clamp(-1e300, 1e300),
            time: (time * visits).clamp(0.0, 1.0 / discount_rate),
            discount: completes * visits,
        }
    }

    fn store_producing(
        &mut self,
        slot: usize,
        unstopped: usize,
        climb: Passage,
        discount_rate: f64,
    ) {
        let nodes = self.undisturbed.len();
        let stored = &mut self.ring[slot + 2 * nodes..][..2 * nodes];
        extend(stored, &self.producing, climb, discount_rate, 0..unstopped, std::iter::repeat(1.0));
        let returns = self.undisturbed[unstopped..].iter().map(|completes| 1.0 - completes);
        extend(stored, &self.producing, climb, discount_rate, unstopped..nodes, returns);
    }

    fn store_idle(
        &mut self,
        slot: usize,
        at: &Equation,
        intervals: &[Interval],
        climb: Passage,
        discount_rate: f64,
    ) {
        let nodes = self.undisturbed.len();
        let (idle, producing) = self.ring[slot..][..4 * nodes].split_at_mut(2 * nodes);
        for interval in intervals {
            match (interval.action.switches(Mode::Idle), at.setup) {
                (false, _) => {
                    extend(
                        idle,
                        &self.wait,
                        climb,
                        discount_rate,
                        interval.nodes(),
                        std::iter::repeat(1.0),
                    );
                }
                (true, None) => pay(idle, producing, at.start_fee, 1.0, interval.nodes()),
                (true, Some(setup)) => {
                    let weights = std::iter::repeat(setup.leaves);
                    extend(idle, &self.setup, climb, discount_rate, interval.nodes(), weights);
                    for place in interval.nodes().flat_map(|node| [node, nodes + node]) {
                        idle[place] += setup.stays * producing[place];
                    }
                }
            }
        }
    }
}

/// Sets `nodes` of `paid` to `row` after a fee, so many times over.
#[inline(always)]
fn pay(paid: &mut [f64], row: &[f64], fees: &[f64], repeats: f64, nodes: Range<usize>) {
    let (costs, times) = paid.split_at_mut(fees.len());
    let given = row[nodes.clone()].iter().zip(&fees[nodes.clone()]);
    costs[nodes.clone()].iter_mut().zip(given).for_each(|(to, (a, b))| *to = (a + b) * repeats);
    let given = &row[fees.len()..][nodes.clone()];
    times[nodes].iter_mut().zip(given).for_each(|(to, time)| *to = time * repeats);
}

/// Writes `row`, which goes to `b(n)` with `weights` before discounting, as far as `b(n+1)`.
#[inline(always)]
fn extend(
    stored: &mut [f64],
    row: &[f64],
    climb: Passage,
    discount_rate: f64,
    nodes: Range<usize>,
    weights: impl Iterator<Item = f64>,
) {
    let (costs, times) = stored.split_at_mut(row.len() / 2);
    let stored = costs[nodes.clone()].iter_mut().zip(&mut times[nodes.clone()]);
    let given = row[nodes.clone()].iter().zip(&row[row.len() / 2..][nodes]);
    for (((new_cost, new_time), (&cost, &time)), weight) in stored.zip(given).zip(weights) {
        (*new_cost, *new_time) = climb.extend(cost, time, weight, discount_rate);
    }
}

/// Sets `producing = go` on `nodes`, from the node after them backward.
#[inline(never)]
fn go_backward(cell: Cell, work: &[f64], producing: &mut [f64], nodes: Range<usize>) {
    let (count, first) = (nodes.len() / 2, nodes.start + nodes.len() % 2);
    let work: [&[f64]; 2] = work.split_at(work.len() / 2).into();
    let mut producing: [&mut [f64]; 2] = producing.split_at_mut(work[0].len()).into();
    let mut beyond = [producing[0][nodes.end], producing[1][nodes.end]];
    let [here, next] =
        [first, first + 1].map(|from| work.map(|row| &row[from..].as_chunks::<2>().0[..count]));
    let rows = producing.each_mut().map(|row| &mut row[first..].as_chunks_mut::<2>().0[..count]);
    for pair in (0..count).rev() {
        for part in 0..2 {
            let within = cell.within(here[part][pair], next[part][pair]);
            rows[part][pair] = cell.go_pair(within, beyond[part]).to_array();
            beyond[part] = rows[part][pair][0];
        }
    }
    for part in (0..2).filter(|_| first > nodes.start) {
        producing[part][first - 1] =
            cell.go(work[part][first - 1], work[part][first], beyond[part]);
    }
}
