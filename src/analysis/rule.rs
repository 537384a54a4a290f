//! Threshold rules: start when idle at stock ≤ `s`, stop at a completion that leaves stock ≥ `S`.
//!
//! Below `S` such a machine never stops, so its climb from level to level is the same for every
//! rule and is found once. Idle, it has no item begun, so waiting involves stock alone.

use serde::Serialize;

use crate::job::Pace;
use crate::model::Switch;
use crate::solver::{Action, Grid, Optimum, Passage, Policy, first_passages, landings};

/// What lies behind a smaller discount than this cannot change a cost.
const OUT_OF_SIGHT: f64 = 1e-30;
/// A rule further from zero stock must be cheaper by this share to be preferred.
const CLEAR_GAIN: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    pub start_at: i64,
    pub stop_at: i64,
}

impl Rule {
    /// The rule as a map over stock and progress.
    pub fn policy(self, grid: &Grid) -> Policy {
        let mut policy = Policy::with_capacity(grid.levels());
        for stock in grid.model.stock_min..=grid.model.stock_max {
            let action = if stock <= self.start_at { Action::Start } else { Action::Leave };
            policy.push(if stock >= self.stop_at { Action::Stop } else { action }, 0..1);
            policy.push(action, 1..grid.nodes());
        }
        policy
    }
}

/// A threshold rule and what it costs, from an idle machine with no stock and no item begun.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RulePrice {
    /// An idle machine starts at this stock or less.
    pub start_at: i64,
    /// A running machine stops at a completion that leaves this stock or more.
    pub stop_at: i64,
    /// The rule's expected discounted cost.
    pub cost: f64,
    /// The optimal policy's, on the same grid.
    pub optimal_cost: f64,
}

impl RulePrice {
    /// Prices `rule`, or the best rule within the stock limits.
    pub(crate) async fn find(optimum: &Optimum, rule: Option<Rule>, pace: &Pace) -> Self {
        let grid = &*optimum.grid;
        pace.report("Pricing rules", 0.0);
        let mut pricer = Pricer {
            climbs: first_passages(grid, pace).await,
            idle: Vec::with_capacity(grid.levels()),
            best: None,
            optimum,
        };
        if let Some(rule) = rule {
            let [start, stop] = [rule.start_at, rule.stop_at].map(|n| grid.model.level_of(n));
            pricer.try_start(start, Some(stop), pace).await;
        } else {
            pricer.try_all(pace).await;
        }
        pricer.best.expect("at least one rule was priced")
    }

    pub(crate) fn rule(&self) -> Rule {
        Rule { start_at: self.start_at, stop_at: self.stop_at }
    }

    /// How much more than the optimum the rule costs, as a share of the optimum.
    /// `None` if the optimum costs nothing.
    pub fn excess(&self) -> Option<f64> {
        Some(((self.cost - self.optimal_cost) / self.optimal_cost.abs()).max(0.0))
            .filter(|excess| excess.is_finite())
    }
}

struct Pricer<'a> {
    optimum: &'a Optimum,
    /// From each level to the next, never stopping.
    climbs: Vec<Passage>,
    /// For the start level in hand, `idle(n, 0)` in terms of `producing(s+1, 0)`.
    idle: Vec<Passage>,
    best: Option<RulePrice>,
}

impl Pricer<'_> {
    /// Tries start levels outward from zero stock, until they are too far away to matter.
    async fn try_all(&mut self, pace: &Pace) {
        let grid = &*self.optimum.grid;
        let (zero, mut tried) = (grid.model.level_of(0), 0);
        let sides: [&mut dyn Iterator<Item = usize>; 2] =
            [&mut (zero..grid.levels() - 1), &mut (0..zero).rev()];
        for side in sides {
            for start in side {
                tried += 1;
                pace.report("Pricing rules", f64::from(tried) / grid.levels() as f64);
                if self.try_start(start, None, pace).await < OUT_OF_SIGHT {
                    break;
                }
            }
        }
    }

    /// Prices a start level with one stop level, or with all. Returns the weight that the cost
    /// from rest gives to what happens above the start level.
    async fn try_start(&mut self, start: usize, only_stop: Option<usize>, pace: &Pace) -> f64 {
        let grid = &*self.optimum.grid;
        let zero = grid.model.level_of(0);
        // Only levels that an order can reach from above `start`, and zero stock, are read.
        let lowest = start.saturating_sub(grid.model.lot_probabilities.len()).min(zero);
        self.idle.clear();
        let mut to_exit = Passage::NONE;
        for level in (lowest..=start).rev() {
            to_exit = self.climbs[level].followed_by(to_exit);
            let cost = to_exit.cost + grid.setup_cost(Switch::Start, level)[0];
            self.idle.push(Passage { cost, ..to_exit });
        }
        self.idle.reverse();
        let effort = 4 * grid.model.lot_probabilities.len() + 32;
        while lowest + self.idle.len() <= zero {
            self.wait_one_level_higher(lowest);
            pace.spend(effort).await;
        }
        let from_rest = self.idle[zero - lowest];

        let mut climb = Passage::NONE;
        for stop in start + 1..=only_stop.unwrap_or(grid.levels() - 1) {
            if lowest + self.idle.len() <= stop {
                self.wait_one_level_higher(lowest);
            }
            if only_stop.is_none_or(|only| only == stop) {
                let halt = Passage { cost: grid.setup_cost(Switch::Stop, stop)[0], discount: 1.0 };
                let cycle = climb.followed_by(halt).followed_by(self.idle[stop - lowest]);
                let at_exit = cycle.cost / (1.0 - cycle.discount).max(f64::EPSILON);
                self.offer(start, stop, from_rest.value(at_exit));
            }
            if only_stop.is_none() && climb.discount * from_rest.discount < OUT_OF_SIGHT {
                break;
            }
            climb = climb.followed_by(self.climbs[stop]);
            pace.spend(effort).await;
        }
        from_rest.discount
    }

    /// Equation (3.3) for the first level that `idle` lacks.
    fn wait_one_level_higher(&mut self, lowest: usize) {
        let (grid, level) = (&*self.optimum.grid, lowest + self.idle.len());
        let mut wait =
            Passage { cost: grid.stock_cost[level] / grid.event_rate(level), discount: 0.0 };
        for (lower, weight) in landings(grid, level) {
            wait.cost += weight * self.idle[lower - lowest].cost;
            wait.discount += weight * self.idle[lower - lowest].discount;
        }
        self.idle.push(wait);
    }

    fn offer(&mut self, start: usize, stop: usize, cost: f64) {
        if self.best.is_none_or(|best| cost < best.cost - CLEAR_GAIN * best.cost.abs()) {
            let model = &self.optimum.grid.model;
            self.best = Some(RulePrice {
                start_at: model.stock_at(start),
                stop_at: model.stock_at(stop),
                cost,
                optimal_cost: self.optimum.cost_from_rest(),
            });
        }
    }
}
