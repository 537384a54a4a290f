//! The expected discounted cost, from independent runs.

use serde::Serialize;

use super::leg::Leg;
use super::plant::Plant;
use super::process::Process;
use super::tally::Tally;
use crate::Refusal;
use crate::pace::Pace;

/// The share of a short run that passes before its cost rate is taken for the long run's.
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
pub struct Plan {
    pub runs: u64,
    pub horizon: f64,
    pub bias_bound: f64,
    pub extrapolates: bool,
}

pub struct Run {
    /// Up to the horizon.
    pub cost: f64,
    /// From there on, if the later part of the run is typical.
    beyond: f64,
    /// Each counts as much as a cost at its time would.
    orders: f64,
    pub effort: u64,
}

impl Run {
    pub async fn make(
        plant: &Plant<'_>,
        run: u64,
        horizon: f64,
        pace: &Pace,
    ) -> Result<Self, Refusal> {
        let (rate, settled) = (plant.model.discount_rate, SETTLING * horizon);
        let mut process = Process::new(plant, run, rate);
        let (mut rates, mut charges) = (0.0, 0.0);
        let (mut discount, mut orders, mut later) = (1.0, 0.0, 0.0);
        let add = |leg: &Leg| {
            let (cost_rate, charge) = (plant.cost_rate(leg), plant.charge(leg));
            let decay = discount * faded(rate * leg.duration);
            discount -= decay;
            rates += cost_rate * decay;
            charges += discount * charge;
            orders += f64::from(leg.ends_in_order()) * discount;
            if leg.end() > settled {
                later += cost_rate * leg.duration.min(leg.end() - settled) + charge;
            }
        };
        process.run((horizon, u64::MAX), pace, add).await?;
        let beyond = later / (horizon - settled) * discount / rate;
        Ok(Self { cost: rates / rate + charges, beyond, orders, effort: process.effort })
    }
}

/// `1 − e⁻ˣ`. Most legs are short, and for those its series is as exact and much quicker.
#[inline]
fn faded(x: f64) -> f64 {
    const FACTORIALS: [f64; 10] = [3628800., 362880., 40320., 5040., 720., 120., 24., 6., 2., 1.];
    match x < 0.125 {
        true => x * FACTORIALS.iter().fold(0.0, |sum, factorial| factorial.recip() - x * sum),
        false => -(-x).exp_m1(),
    }
}

/// The runs so far.
pub struct Runs {
    plan: Plan,
    costs: Tally,
    beyond: Tally,
    /// Each counts as much as a cost at its time would.
    pub orders: f64,
}

impl Runs {
    pub async fn make(
        plant: &Plant<'_>,
        plan: Plan,
        pace: &Pace,
        mut observe: impl FnMut(&Self),
    ) -> Result<Self, Refusal> {
        let mut it = Self { plan, costs: Tally::default(), beyond: Tally::default(), orders: 0.0 };
        let between_reports = (plan.runs / 64).clamp(1, 32);
        for index in 0..plan.runs {
            pace.report("Simulating", index as f64 / plan.runs as f64);
            let run = Run::make(plant, index, plan.horizon, pace).await?;
            let beyond = if plan.extrapolates { run.beyond } else { 0.0 };
            it.costs.add(run.cost + beyond);
            it.beyond.add(beyond);
            it.orders += run.orders;
            if it.costs.count >= FIRST_REPORT && it.costs.count.is_multiple_of(between_reports) {
                observe(&it);
            }
        }
        Ok(it)
    }

    pub fn cost(&self) -> DiscountedCost {
        DiscountedCost {
            bias_bound: self.plan.bias_bound,
            extrapolated: self.beyond.mean,
            ..DiscountedCost::of(&self.costs, self.plan.horizon)
        }
    }
}

impl DiscountedCost {
    pub(super) fn of(costs: &Tally, horizon: f64) -> Self {
        let (mean, standard_error, runs) = (costs.mean, costs.standard_error(), costs.count);
        Self { mean, standard_error, runs, horizon, bias_bound: 0.0, extrapolated: 0.0 }
    }
}
