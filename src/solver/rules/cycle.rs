//! Threshold rules: start when idle at level ≤ `s`, stop at a completion that leaves level ≥ `S`.
//!
//! Below `S` such a machine never stops, so its climbs are the same for every rule. Its cycle is a
//! start at `S` itself, corrected at each level from `S` down to `s + 1` by what waiting there for
//! one more order adds, times the discounted chance of being there. So for one `S`, each further
//! `s` takes a few operations.

use crate::pace::Pace;
use crate::solver::numerics::{OUT_OF_SIGHT, Passage, Rows};
use crate::solver::operator::{
    Action, Equations, Evaluator, Grid, Inflow, Ladder, PassageInflow, Policy, Term,
};

/// A rule, in levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Band {
    pub start: usize,
    pub stop: usize,
}

impl Band {
    pub fn policy(self, levels: usize, nodes: usize) -> Policy {
        Policy::by_level(levels, nodes, |level| {
            let action = if level <= self.start { Action::Start } else { Action::Leave };
            [if level >= self.stop { Action::Stop } else { action }, action]
        })
    }
}

pub fn always_on(levels: usize, nodes: usize) -> Policy {
    Policy::by_level(levels, nodes, |_| [Action::Start; 2])
}

/// What all rules share, for one set of cost rates.
pub struct Cycles {
    pub(super) discount_rate: f64,
    /// From each level's fresh item to the next level's, never stopping.
    pub(super) climbs: Vec<Passage>,
    /// From starting at a level to its fresh item.
    pub(super) starts: Vec<Passage>,
    /// The cost and the time that one more order before that start adds.
    pub(super) delays: Vec<(f64, f64)>,
    pub(super) stop_fees: Vec<f64>,
    /// The discounted chance that idle stock is ever 0, 1, … levels under where it began.
    visits: Vec<f64>,
    /// By start level, the cost and discount from rest to its fresh item. Empty for the long run.
    pub(super) openings: Vec<Passage>,
    /// No start or stop outside these levels changes the cost.
    pub in_sight: Band,
}

impl Cycles {
    /// Prices are by the model's own criterion.
    pub async fn of(grid: &Grid, pace: &Pace) -> Self {
        match grid.model.is_average() {
            true => Self::new(grid.equations(None), pace).await,
            false => Self::from_rest(grid.equations(None), grid.model.level_of(0), pace).await,
        }
    }

    /// Prices are long-run averages.
    pub async fn new(equations: Equations<'_>, pace: &Pace) -> Self {
        let dynamics = equations.dynamics;
        let (levels, discount_rate) = (dynamics.levels, dynamics.discount_rate);
        let mut evaluator = Evaluator::default();
        evaluator.eliminate(equations, &always_on(levels, dynamics.nodes()), None, pace).await;
        let climbs = evaluator.climbs;

        let (mut starts, mut delays) = (Vec::with_capacity(levels), Vec::with_capacity(levels));
        let mut stop_fees = Vec::with_capacity(levels);
        // For each level, idle and then producing, as far as the next level's fresh item.
        let mut rows = Vec::with_capacity(4 * levels);
        let mut inflows: [PassageInflow; 2] = Default::default();
        for (level, &climb) in climbs.iter().enumerate() {
            let equation = equations.level(level);
            let mut sum = |term: &Term, mode: usize| {
                let rows = Rows::new(&rows, 2 * mode, 4);
                let (ladder, mut sum) =
                    (Ladder { rows, nodes: 1, climbs: &climbs[..level], discount_rate }, [0.0; 2]);
                inflows[mode].advance(term, level, &ladder, 0);
                inflows[mode].sum(term, &ladder, &mut sum, 0..1);
                sum
            };
            let [cost, time] = equation.setup.map_or([0.0; 2], |setup| sum(&setup.term, 1));
            let start = Passage::new(equation.start_fee[0] + cost, time, discount_rate);
            let [cost, time] = sum(&equation.wait, 0);
            let idle = start.followed_by(climb);
            rows.extend([idle.cost, idle.time, climb.cost, climb.time]);
            starts.push(start);
            delays.push((cost - start.cost, time - start.time));
            stop_fees.push(equation.stop_fee[0]);
            pace.spend(dynamics.level_effort() / dynamics.nodes()).await;
        }
        let (visits, in_sight) =
            (visits(equations, pace).await, Band { start: 0, stop: levels - 1 });
        Self {
            discount_rate,
            climbs,
            starts,
            delays,
            stop_fees,
            visits,
            openings: Vec::new(),
            in_sight,
        }
    }

    /// Prices are discounted totals, from an idle machine at `origin`.
    async fn from_rest(equations: Equations<'_>, origin: usize, pace: &Pace) -> Self {
        let mut cycles = Self::new(equations, pace).await;
        let Self { climbs, starts, openings, in_sight, .. } = &mut cycles;
        openings.resize(climbs.len(), starts[origin]);
        for level in origin + 1..climbs.len() {
            openings[level] = openings[level - 1].followed_by(climbs[level - 1]);
            if openings[level].discount < OUT_OF_SIGHT {
                in_sight.stop = in_sight.stop.min(level);
            }
        }
        // Lowering the start level by one sends the weight that had landed there on down.
        let (mut landed, mut waited) = (vec![0.0; origin + 1], 0.0);
        landed[origin] = 1.0;
        for start in (0..origin).rev() {
            let (wait, weight) = (equations.level(start + 1).wait, landed[start + 1]);
            waited += weight * wait.cost;
            let (mut opening, mut to_start) =
                (Passage { cost: waited, time: 0.0, discount: 0.0 }, Passage::NONE);
            let mut left = 0.0;
            for (lower, share) in wait.kernel.landings(start + 1) {
                landed[lower] += weight * wait.scale * share;
                if lower < start {
                    to_start = climbs[lower].followed_by(to_start);
                }
                let onward = starts[lower].followed_by(to_start);
                opening.cost += landed[lower] * onward.cost;
                opening.discount += landed[lower] * onward.discount;
                left += landed[lower];
            }
            openings[start] = opening;
            if left < OUT_OF_SIGHT {
                openings[..start].fill(opening);
                in_sight.start = start;
                break;
            }
            pace.spend(12 * wait.kernel.reach()).await;
        }
        cycles
    }

    /// The prices with one stop level, for start levels from `stop − 1` down to `lowest`.
    pub fn prices(&self, stop: usize, lowest: usize, prices: &mut Vec<f64>) {
        let (mut cost, mut time) = (self.starts[stop].cost, self.starts[stop].time);
        cost += self.stop_fees[stop];
        let mut back = Passage::NONE;
        let delays = self.delays[lowest + 1..=stop].iter().rev().zip(&self.visits);
        prices.clear();
        prices.extend(delays.zip((lowest..stop).rev()).map(|((delay, visits), start)| {
            let delay = back.extend(delay.0, delay.1, 0.0, self.discount_rate);
            (cost, time) = (cost + visits * delay.0, time + visits * delay.1);
            back = self.climbs[start].followed_by(back);
            let price = match self.openings.get(start) {
                Some(opening) => opening.value(back.value(cost / (self.discount_rate * time))),
                None => cost / time,
            };
            if price.abs() < 1e300 { price } else { 1e300 }
        }));
    }

    pub fn price(&self, band: Band) -> f64 {
        let mut prices = Vec::new();
        self.prices(band.stop, band.start, &mut prices);
        prices[prices.len() - 1]
    }

    /// The price of starting at once and never stopping.
    pub fn price_always_on(&self) -> f64 {
        let top = self.climbs[self.climbs.len() - 1];
        self.openings.last().map_or(top.cost / top.time, |opening| opening.value(top.cost))
    }
}

async fn visits(equations: Equations<'_>, pace: &Pace) -> Vec<f64> {
    let (wait, mut inflow) = (equations.level(1).wait, Inflow::default());
    // The first entry stands for `N⁻`, so that nothing is counted twice there.
    let mut visits = vec![0.0; equations.dynamics.levels];
    for level in 1..visits.len() {
        let (below, here) = visits.split_at_mut(level);
        let term = Term { cost: f64::from(level == 1), ..wait };
        inflow.sum(&term, level, Rows::new(below, 0, 1), &mut here[..1]);
        here[0] = if here[0] > 1e-100 { here[0] } else { 0.0 };
        pace.spend(4 * wait.kernel.effort()).await;
    }
    visits.split_off(1)
}
