//! Long-run averages, by batch means over one long run.

use serde::Serialize;

use super::leg::{Event, Leg, Phase};
use super::plant::Plant;
use super::process::Process;
use super::tally::Tally;
use crate::Refusal;
use crate::model::Switch;
use crate::pace::Pace;

const BATCHES: usize = 20;
/// The fewest that are reported while more are to come.
const FIRST_BATCHES: usize = 4;
/// Student's t for 95%, from `FIRST_BATCHES` batches on.
const T_QUANTILES: [f64; BATCHES - FIRST_BATCHES + 1] = [
    3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228, 2.201, 2.179, 2.160, 2.145, 2.131,
    2.120, 2.110, 2.101, 2.093,
];
/// Orders and items: enough for batches to be all but independent at a load of 0.98.
const EVENTS_PER_BATCH: f64 = 100_000.0;
/// In legs. A batch that would take more is made shorter.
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

/// Totals over one batch.
#[derive(Default)]
pub struct Batch {
    pub orders: f64,
    pub starts: f64,
    pub failures: f64,
    ordered: f64,
    served: f64,
    lost: f64,
    stock: f64,
    backorders: f64,
    producing: f64,
    parked: f64,
    holding_cost: f64,
    backorder_cost: f64,
    running_cost: f64,
    setup_cost: f64,
}

impl Batch {
    #[inline]
    fn add(&mut self, leg: &Leg) {
        if leg.stock > 0 {
            self.stock += leg.mean_stock() * leg.duration;
            self.holding_cost += leg.stock_cost * leg.duration;
        } else {
            self.backorders -= leg.mean_stock() * leg.duration;
            self.backorder_cost += leg.stock_cost * leg.duration;
        }
        match leg.phase {
            Phase::Idle => self.parked += leg.shares.0 * leg.duration,
            _ => self.producing += leg.duration,
        }
        match leg.event {
            Event::Order { size, from_stock, lost } => {
                self.orders += 1.0;
                self.ordered += size as f64;
                self.served += from_stock as f64;
                self.lost += lost as f64;
            }
            Event::Switch { switch, cost } => {
                self.starts += f64::from(switch == Switch::Start);
                self.setup_cost += cost;
            }
            Event::Failure => self.failures += 1.0,
            Event::Completion | Event::Ready | Event::Pause => {}
        }
    }

    /// Adds the costs that are in proportion to a total.
    fn closed(mut self, Plant { model, .. }: &Plant) -> Self {
        self.holding_cost += model.stock_cost.parked * self.parked;
        self.backorder_cost += model.stock_cost.lost_sale * self.lost;
        Self { running_cost: model.running_cost * self.producing, ..self }
    }

    fn cost(&self) -> f64 {
        self.holding_cost + self.backorder_cost + self.running_cost + self.setup_cost
    }
}

/// The long run, without the batch that warmed it up.
pub struct Batches {
    batches: Vec<Batch>,
    length: f64,
    effort: u64,
}

impl Batches {
    pub async fn measure(
        plant: &Plant<'_>,
        pace: &Pace,
        mut observe: impl FnMut(&Self),
    ) -> Result<Self, Refusal> {
        const STAGE: &str = "Simulating the long run";
        let plant = &plant.for_the_long_run();
        let mut process = Process::new(plant, u64::MAX, 0.0);
        let planned = batch_length(plant);
        pace.report(STAGE, 0.0);
        process.run((planned, MOST_EFFORT_PER_BATCH), pace, |_| {}).await?;
        let mut it = Self::lasting(process.time)?;
        while it.batches.len() < BATCHES {
            pace.report(STAGE, it.batches.len() as f64 / BATCHES as f64);
            let mut batch = Batch::default();
            (process.time, process.effort) = (0.0, 0);
            process.run((it.length, 8 * MOST_EFFORT_PER_BATCH), pace, |leg| batch.add(leg)).await?;
            if process.time < it.length {
                // The warm-up was no guide to how fast events can come.
                it = Self::lasting(process.time / 8.0)?;
                continue;
            }
            it.batches.push(batch.closed(plant));
            it.effort += process.effort;
            if it.batches.len() >= FIRST_BATCHES {
                observe(&it);
            }
        }
        Ok(it)
    }

    fn lasting(length: f64) -> Result<Self, Refusal> {
        let cause = "the machine’s events come too fast for any time to pass between them";
        let it = Self { batches: Vec::with_capacity(BATCHES), length, effort: 0 };
        (length > 0.0).then_some(it).ok_or_else(|| Refusal::new("simulation", cause))
    }

    /// Legs per unit of time.
    pub fn effort_rate(&self) -> f64 {
        self.effort as f64 / self.duration()
    }

    pub fn duration(&self) -> f64 {
        self.length * self.batches.len() as f64
    }

    pub fn total(&self, count: impl Fn(&Batch) -> f64) -> u64 {
        self.batches.iter().map(count).sum::<f64>() as u64
    }

    /// Of the batches' costs per unit of time.
    pub fn costs(&self) -> Tally {
        self.batches.iter().map(|batch| batch.cost() / self.length).collect()
    }

    /// The correlation of each batch's cost with the next one's; 0 if they differ only by rounding.
    pub fn persistence(&self) -> f64 {
        let costs = self.costs();
        let score = |batch: &Batch| (batch.cost() / self.length - costs.mean) / costs.deviation();
        let products = self.batches.windows(2).map(|pair| score(&pair[0]) * score(&pair[1]));
        let varies = costs.deviation() > 1e-9 * costs.mean.abs();
        if varies { products.sum::<f64>() / (costs.count - 1) as f64 } else { 0.0 }
    }

    pub fn figures(&self) -> LongRun {
        let quantile = T_QUANTILES[self.batches.len() - FIRST_BATCHES];
        let estimate = |figure: &dyn Fn(&Batch) -> f64| {
            let tally: Tally = self.batches.iter().map(figure).collect();
            Estimate { mean: tally.mean, half_width: quantile * tally.standard_error() }
        };
        let per_time = |total: fn(&Batch) -> f64| estimate(&|batch| total(batch) / self.length);
        LongRun {
            served_from_stock: estimate(&|b| {
                if b.ordered > 0.0 { b.served / b.ordered } else { 1.0 }
            }),
            lost_share: estimate(&|b| b.lost / b.ordered.max(1.0)),
            mean_stock: per_time(|b| b.stock),
            mean_backorders: per_time(|b| b.backorders),
            producing_share: per_time(|b| b.producing),
            setup_rate: per_time(|b| b.starts),
            holding_cost: per_time(|b| b.holding_cost),
            backorder_cost: per_time(|b| b.backorder_cost),
            running_cost: per_time(|b| b.running_cost),
            setup_cost: per_time(|b| b.setup_cost),
            total_cost: per_time(Batch::cost),
        }
    }
}

fn batch_length(plant: &Plant) -> f64 {
    let (model, machine) = (&plant.model, plant.model.machine);
    if model.demand_rate == 0.0 {
        // Time enough to fill the store, after which nothing happens.
        let repair = machine.breakdowns.map_or(0.0, |it| it.repair_time);
        let mishaps = 50.0 * (repair + machine.item_time_cv.powi(2) * model.item_time());
        let filling = model.levels() as f64 * model.item_time() * machine.stretch();
        return 2.0 * (filling + machine.setup_time) + mishaps;
    }
    // Large lots make for few orders among the events, and it is orders that bring the chance.
    let least_orders = match plant.experiment.runs {
        _ if model.is_average() => EVENTS_PER_BATCH,
        Some(_) if model.beyond_the_paper().is_none() => 100.0,
        _ => 30_000.0,
    };
    (EVENTS_PER_BATCH / plant.event_rate()).max(least_orders / model.demand_rate)
}
