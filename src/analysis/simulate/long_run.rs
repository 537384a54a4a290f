//! Long-run averages, by batch means over one long run.

use serde::Serialize;

use super::case::SimulationCase;
use crate::Refusal;
use crate::model::Model;
use crate::pace::Pace;
use crate::refusal::Cause;
use crate::sim::{Segment, Tally, Totals};

const BATCHES: usize = 20;
/// Estimates are first reported after this many batches.
const FIRST_BATCHES: usize = 4;
/// Student's t for 95%, from `FIRST_BATCHES` batches on.
const T_QUANTILES: [f64; BATCHES - FIRST_BATCHES + 1] = [
    3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228, 2.201, 2.179, 2.160, 2.145, 2.131,
    2.120, 2.110, 2.101, 2.093,
];
/// Orders and completed items in a batch. Batches this long are nearly independent, even at a load
/// of 0.98.
const EVENTS_PER_BATCH: f64 = 100_000.0;
/// In segments. A batch that would take more is made shorter.
const MOST_EFFORT_PER_BATCH: u64 = 500_000;

/// A long-run average and its 95% confidence interval.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// The average.
    pub mean: f64,
    /// The interval is `mean ± half_width`.
    pub half_width: f64,
}

/// Undiscounted averages. Costs are per unit of time.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct LongRun {
    /// The share of the items ordered that came straight from stock; 1 if there is no demand.
    pub served_from_stock: Estimate,
    /// The share of the items ordered that would have taken stock below the lower limit.
    pub lost_share: Estimate,
    /// The mean number of items on hand.
    pub mean_stock: Estimate,
    /// The mean number of items owed.
    pub mean_backorders: Estimate,
    /// The share of time with the machine on: setting up, working, down or blocked.
    pub producing_share: Estimate,
    /// Starts per unit of time. There are as many stops.
    pub setup_rate: Estimate,
    /// The stock cost while stock is above zero, and the cost of a parked item.
    pub holding_cost: Estimate,
    /// The stock cost while stock is zero or less, and the cost of lost sales.
    pub backorder_cost: Estimate,
    /// The cost of having the machine on.
    pub running_cost: Estimate,
    /// The cost of starts and stops.
    pub setup_cost: Estimate,
    /// The sum of the four costs.
    pub total_cost: Estimate,
}

/// The long run, without the batch that warmed it up.
pub struct Batches<'a> {
    model: &'a Model,
    batches: Vec<Totals>,
    /// Of the batches' regrets per unit of time, under the average criterion.
    pub regrets: Tally,
    /// The time that each batch lasts.
    length: f64,
    effort: u64,
}

impl<'a> Batches<'a> {
    pub async fn measure(
        case: &'a SimulationCase<'_>,
        pace: &Pace,
        mut observe: impl FnMut(&Self),
    ) -> Result<Self, Refusal> {
        const STAGE: &str = "Simulating the long run";
        let (model, control) = (case.model(), case.long_run_control());
        let mut simulator = case.simulator(&control, u64::MAX);
        let planned = batch_length(case);
        pace.report(STAGE, 0.0);
        simulator.run(planned, MOST_EFFORT_PER_BATCH, pace, |_| {}).await?;
        let mut it = Self::lasting(model, simulator.time)?;
        while it.batches.len() < BATCHES {
            pace.report(STAGE, it.batches.len() as f64 / BATCHES as f64);
            let (mut batch, mut regret) = (Totals::default(), 0.0);
            (simulator.time, simulator.effort) = (0.0, 0);
            let add = |segment: &Segment| {
                batch.add(segment);
                regret += if model.is_average() { case.regret(segment) } else { 0.0 };
            };
            simulator.run(it.length, 8 * MOST_EFFORT_PER_BATCH, pace, add).await?;
            if simulator.time < it.length {
                // Events came far faster than in the warm-up, so begin again with shorter batches.
                it = Self::lasting(model, simulator.time / 8.0)?;
                continue;
            }
            it.batches.push(batch);
            it.regrets.add(regret / it.length);
            it.effort += simulator.effort;
            if it.batches.len() >= FIRST_BATCHES {
                observe(&it);
            }
        }
        Ok(it)
    }

    fn lasting(model: &'a Model, length: f64) -> Result<Self, Refusal> {
        let (batches, regrets) = (Vec::with_capacity(BATCHES), Tally::default());
        let it = Self { model, batches, regrets, length, effort: 0 };
        (length > 0.0).then_some(it).ok_or_else(|| Refusal::new("simulation", Cause::EventsTooFast))
    }

    /// Segments per unit of time.
    pub fn effort_rate(&self) -> f64 {
        self.effort as f64 / self.duration()
    }

    pub fn duration(&self) -> f64 {
        self.length * self.batches.len() as f64
    }

    pub fn total(&self, count: impl Fn(&Totals) -> u64) -> u64 {
        self.batches.iter().map(count).sum()
    }

    /// The tally of the batches' costs per unit of time.
    pub fn costs(&self) -> Tally {
        self.batches.iter().map(|batch| batch.cost(self.model) / self.length).collect()
    }

    /// The correlation of each batch's cost with the next one's; 0 if they differ only by rounding.
    pub fn autocorrelation(&self) -> f64 {
        let costs = self.costs();
        let score = |batch: &Totals| {
            (batch.cost(self.model) / self.length - costs.mean) / costs.deviation()
        };
        let products = self.batches.windows(2).map(|pair| score(&pair[0]) * score(&pair[1]));
        let varies = costs.deviation() > 1e-9 * costs.mean.abs();
        if varies { products.sum::<f64>() / (costs.count - 1) as f64 } else { 0.0 }
    }

    pub fn figures(&self) -> LongRun {
        let quantile = T_QUANTILES[self.batches.len() - FIRST_BATCHES];
        let estimate = |figure: &dyn Fn(&Totals) -> f64| {
            let tally: Tally = self.batches.iter().map(figure).collect();
            Estimate { mean: tally.mean, half_width: quantile * tally.standard_error() }
        };
        let per_time = |total: &dyn Fn(&Totals) -> f64| estimate(&|b| total(b) / self.length);
        LongRun {
            served_from_stock: estimate(&|b| b.service.fill_rate()),
            lost_share: estimate(&|b| b.service.lost_share()),
            mean_stock: per_time(&|b| b.stock.on_hand),
            mean_backorders: per_time(&|b| b.stock.owed),
            producing_share: per_time(&|b| b.time_on),
            setup_rate: per_time(&|b| b.starts as f64),
            holding_cost: per_time(&|b| b.holding_cost(self.model)),
            backorder_cost: per_time(&|b| b.shortage_cost(self.model)),
            running_cost: per_time(&|b| b.running_cost(self.model)),
            setup_cost: per_time(&|b| b.setup_cost),
            total_cost: per_time(&|b| b.cost(self.model)),
        }
    }
}

fn batch_length(case: &SimulationCase) -> f64 {
    let (model, machine) = (case.model(), case.model().machine);
    if model.demand_rate == 0.0 {
        // Time enough to fill the store, after which nothing happens.
        let repair = machine.breakdowns.map_or(0.0, |it| it.repair_time);
        let mishaps = 50.0 * (repair + machine.item_time_cv.powi(2) * model.item_time());
        let filling = model.levels() as f64 * model.item_time() * machine.stretch();
        return 2.0 * (filling + machine.setup_time) + mishaps;
    }
    // With large lots most events are items, but the randomness is in the orders, so a batch needs
    // enough of those too. The paper's model with stated runs has shorter batches: its links
    // must go on giving the same figures.
    let least_orders = match case.experiment.runs {
        _ if model.is_average() => EVENTS_PER_BATCH,
        Some(_) if model.beyond_the_paper().is_none() => 100.0,
        _ => 30_000.0,
    };
    (EVENTS_PER_BATCH / case.event_rate()).max(least_orders / model.demand_rate)
}
