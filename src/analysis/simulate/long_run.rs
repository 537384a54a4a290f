//! Long-run averages, by batch means over one long run.

use serde::Serialize;

use super::process::{EVENT_EFFORT, Event, Leg, Plant, Process};
use super::tally::Tally;
use crate::Refusal;
use crate::job::Pace;
use crate::model::Switch;

const BATCHES: usize = 20;
/// Student's t for 95% with `BATCHES − 1` degrees of freedom.
const T_QUANTILE: f64 = 2.093;
/// Long enough for batches to be all but independent at a load of 0.98.
const EVENTS_PER_BATCH: f64 = 100_000.0;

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
    /// The mean number of items on hand.
    pub mean_stock: Estimate,
    /// The mean number of items owed.
    pub mean_backorders: Estimate,
    /// The share of time with the machine on.
    pub producing_share: Estimate,
    /// Starts per unit of time. There are as many stops.
    pub setup_rate: Estimate,
    /// The stock cost while stock is above zero.
    pub holding_cost: Estimate,
    /// The stock cost while stock is zero or less.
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
struct Batch {
    ordered: f64,
    served: f64,
    stock: f64,
    backorders: f64,
    producing: f64,
    starts: f64,
    holding_cost: f64,
    backorder_cost: f64,
    setup_cost: f64,
}

impl Batch {
    fn add(&mut self, leg: &Leg) {
        if leg.stock > 0 {
            self.stock += leg.stock as f64 * leg.duration;
            self.holding_cost += leg.stock_cost * leg.duration;
        } else {
            self.backorders += -leg.stock as f64 * leg.duration;
            self.backorder_cost += leg.stock_cost * leg.duration;
        }
        self.producing += f64::from(leg.producing) * leg.duration;
        match leg.event {
            Event::Order { size, from_stock } => {
                self.ordered += size as f64;
                self.served += from_stock as f64;
            }
            Event::Switch { switch, cost } => {
                self.starts += f64::from(switch == Switch::Start);
                self.setup_cost += cost;
            }
            Event::Completion | Event::Pause => {}
        }
    }
}

impl LongRun {
    pub(super) async fn measure(plant: &Plant<'_>, pace: &Pace) -> Result<Self, Refusal> {
        let model = plant.model;
        let length = match model.demand_rate > 0.0 {
            true => EVENTS_PER_BATCH / plant.event_rate(),
            // Time enough to fill the store, after which nothing happens.
            false => 2.0 * model.levels() as f64 * model.item_time(),
        };
        let mut process = Process::new(plant, u64::MAX);
        let mut batches = Vec::with_capacity(BATCHES + 1);
        for index in 0..=BATCHES {
            pace.report("Simulating the long run", index as f64 / BATCHES as f64);
            let mut batch = Batch::default();
            process.time = 0.0;
            while process.time < length {
                batch.add(&process.next_leg(length)?);
                pace.spend(EVENT_EFFORT).await;
            }
            batches.push(batch);
        }
        let estimate = |figure: &dyn Fn(&Batch) -> f64| {
            let mut tally = Tally::default();
            // The first batch only warms up.
            batches[1..].iter().for_each(|batch| tally.add(figure(batch)));
            Estimate { mean: tally.mean, half_width: T_QUANTILE * tally.standard_error() }
        };
        let running = |batch: &Batch| model.running_cost * batch.producing;
        Ok(Self {
            served_from_stock: estimate(&|b| {
                if b.ordered > 0.0 { b.served / b.ordered } else { 1.0 }
            }),
            mean_stock: estimate(&|b| b.stock / length),
            mean_backorders: estimate(&|b| b.backorders / length),
            producing_share: estimate(&|b| b.producing / length),
            setup_rate: estimate(&|b| b.starts / length),
            holding_cost: estimate(&|b| b.holding_cost / length),
            backorder_cost: estimate(&|b| b.backorder_cost / length),
            running_cost: estimate(&|b| running(b) / length),
            setup_cost: estimate(&|b| b.setup_cost / length),
            total_cost: estimate(&|b| {
                (b.holding_cost + b.backorder_cost + running(b) + b.setup_cost) / length
            }),
        })
    }

    /// Each figure with its name in words.
    pub fn labelled(&self) -> [(&'static str, Estimate); 10] {
        [
            ("Share of demand served from stock", self.served_from_stock),
            ("Mean stock", self.mean_stock),
            ("Mean back orders", self.mean_backorders),
            ("Share of time producing", self.producing_share),
            ("Starts per unit of time", self.setup_rate),
            ("Holding cost per unit of time", self.holding_cost),
            ("Back-order cost per unit of time", self.backorder_cost),
            ("Running cost per unit of time", self.running_cost),
            ("Set-up cost per unit of time", self.setup_cost),
            ("Total cost per unit of time", self.total_cost),
        ]
    }
}
