//! The expected discounted cost, from independent runs.

use serde::Serialize;

use super::case::SimulationCase;
use crate::Refusal;
use crate::pace::Pace;
use crate::sim::{Segment, Tally};

/// A run is extrapolated at its average cost after this share of it has passed.
const SETTLING: f64 = 0.25;
const FIRST_REPORT: u64 = 8;

/// A Monte Carlo estimate of the cost that the policy is judged by: the expected discounted cost.
///
/// Under the average criterion it is the cost per unit of time instead. The runs are then the
/// batches of the long run, the horizon is their total length, and nothing lies beyond it.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct DiscountedCost {
    /// The mean over the runs.
    pub mean: f64,
    /// The standard error of that mean.
    pub standard_error: f64,
    /// How many runs it rests on.
    pub runs: u64,
    /// The time at which each run was cut off.
    pub horizon: f64,
    /// A bound on the expected cost beyond the horizon.
    pub bias_bound: f64,
    /// The part of `mean` that stands for the cost beyond the horizon, at each run's own later
    /// average rate. It is 0 unless the budget could not pay for runs long enough to leave that out.
    pub extrapolated: f64,
}

/// How many runs to make, and how long.
#[derive(Clone, Copy)]
pub struct Allocation {
    pub runs: u64,
    pub horizon: f64,
    pub bias_bound: f64,
    /// Whether the cost beyond the horizon is too large to leave out.
    pub extrapolates: bool,
}

pub struct DiscountedRun {
    /// The discounted cost up to the horizon.
    pub cost: f64,
    /// The discounted cost from there on, if the later part of the run is typical.
    beyond: f64,
    /// The same two for regret.
    pub regret: (f64, f64),
    /// The orders met, each weighted by the discount at its time.
    orders: f64,
    pub effort: u64,
}

impl DiscountedRun {
    pub async fn make(
        case: &SimulationCase<'_>,
        run: u64,
        horizon: f64,
        pace: &Pace,
    ) -> Result<Self, Refusal> {
        let (model, settled) = (case.model(), SETTLING * horizon);
        let rate = model.discount_rate;
        let mut simulator = case.simulator(&case.control, run).discounted(rate);
        let (mut rates, mut charges) = (0.0, 0.0);
        let (mut discount, mut orders, mut later) = (1.0, 0.0, 0.0);
        let (mut regret, mut later_regret) = (0.0, 0.0);
        let add = |segment: &Segment| {
            let (cost_rate, charge) = (segment.cost_rate(model), segment.charge(model));
            let charged = case.regret(segment);
            regret += discount * charged;
            let decay = discount * discounted_away(rate * segment.duration);
            discount -= decay;
            rates += cost_rate * decay;
            charges += discount * charge;
            orders += f64::from(segment.ends_in_order()) * discount;
            if segment.end() > settled {
                later += cost_rate * segment.duration.min(segment.end() - settled) + charge;
                let late_share = ((segment.end() - settled) / segment.duration).min(1.0);
                later_regret += charged * late_share;
            }
        };
        simulator.run(horizon, u64::MAX, pace, add).await?;
        let beyond = |later: f64| later / (horizon - settled) * discount / rate;
        Ok(Self {
            cost: rates / rate + charges,
            beyond: beyond(later),
            regret: (regret, beyond(later_regret)),
            orders,
            effort: simulator.effort,
        })
    }
}

/// `1 − e⁻ˣ`. Most segments are short, and for those its series is as exact and much quicker.
#[inline]
fn discounted_away(x: f64) -> f64 {
    const FACTORIALS: [f64; 10] = [3628800., 362880., 40320., 5040., 720., 120., 24., 6., 2., 1.];
    match x < 0.125 {
        true => x * FACTORIALS.iter().fold(0.0, |sum, factorial| factorial.recip() - x * sum),
        false => -(-x).exp_m1(),
    }
}

/// The runs so far.
pub struct DiscountedRuns {
    allocation: Allocation,
    costs: Tally,
    beyond: Tally,
    pub regrets: Tally,
    /// The orders met, each weighted by the discount at its time.
    pub orders: f64,
}

impl DiscountedRuns {
    pub async fn make(
        case: &SimulationCase<'_>,
        allocation: Allocation,
        pace: &Pace,
        mut observe: impl FnMut(&Self),
    ) -> Result<Self, Refusal> {
        let [costs, beyond, regrets] = [Tally::default(); 3];
        let mut it = Self { allocation, costs, beyond, regrets, orders: 0.0 };
        let between_reports = (allocation.runs / 64).clamp(1, 32);
        for index in 0..allocation.runs {
            pace.report("Simulating", index as f64 / allocation.runs as f64);
            let run = DiscountedRun::make(case, index, allocation.horizon, pace).await?;
            let counted = |beyond| if allocation.extrapolates { beyond } else { 0.0 };
            it.costs.add(run.cost + counted(run.beyond));
            it.beyond.add(counted(run.beyond));
            it.regrets.add(run.regret.0 + counted(run.regret.1));
            it.orders += run.orders;
            if it.costs.count >= FIRST_REPORT && it.costs.count.is_multiple_of(between_reports) {
                observe(&it);
            }
        }
        Ok(it)
    }

    pub fn cost(&self) -> DiscountedCost {
        DiscountedCost {
            bias_bound: self.allocation.bias_bound,
            extrapolated: self.beyond.mean,
            ..DiscountedCost::of(&self.costs, self.allocation.horizon)
        }
    }
}

impl DiscountedCost {
    pub(super) fn of(costs: &Tally, horizon: f64) -> Self {
        let (mean, standard_error, runs) = (costs.mean, costs.standard_error(), costs.count);
        Self { mean, standard_error, runs, horizon, bias_bound: 0.0, extrapolated: 0.0 }
    }
}
