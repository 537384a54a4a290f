//! The orders that rules are tuned and judged on: laps of a history, or a random sample.
//!
//! They depend on the line and its demand alone, so all rules meet the same orders.

use super::lots::LotSizer;
use super::rates::{Rate, load, recorded_rates};
use super::record::Record;
use crate::model::Line;
use crate::pace::Pace;
use crate::sim::line::{OrderBook, ProductOrders};
use crate::sim::{LotSizes, RandomOrders};

const MOST_LAPS: f64 = 24.0;
/// Orders and breakdowns in all the laps, or in a sample. An order takes 16 bytes.
const MOST_EVENTS: f64 = 4e6;
/// Longer samples would lose the precision of their times.
const MOST_DAYS: f64 = 1e7;
/// What an order takes to draw, in `Pace` effort.
const ORDER_EFFORT: usize = 40;

#[derive(Clone, Debug)]
pub enum Demand {
    Stated(Vec<StatedDemand>),
    Recorded {
        whole: Record,
        /// Its last twelve months, which the rules are tuned on.
        recent: Record,
    },
}

/// Poisson orders of random size.
#[derive(Clone, Debug)]
pub struct StatedDemand {
    pub orders_a_day: f64,
    pub mean_size: f64,
    pub sizes: LotSizes,
}

/// What the orders are for. Two random samples are independent.
#[derive(Clone, Copy)]
pub enum Sample {
    /// Comparing gaps, for which a short one will do.
    Search,
    /// Setting the mins, and measuring the result.
    Final,
}

impl Demand {
    pub fn recorded(whole: Record) -> Self {
        Self::Recorded { recent: whole.part(&[whole.year_before(whole.days())]), whole }
    }

    pub fn rates(&self, line: &Line) -> Vec<Rate> {
        match self {
            Self::Recorded { recent, .. } => recorded_rates(line, recent),
            Self::Stated(demands) => (demands.iter().zip(&line.products))
                .map(|(demand, product)| {
                    let orders_a_day = demand.orders_a_day * product.demand_factor;
                    Rate { orders_a_day, items_a_day: orders_a_day * demand.mean_size }
                })
                .collect(),
        }
    }

    pub async fn book(&self, line: &Line, sample: Sample, pace: &Pace) -> OrderBook {
        let demands = match self {
            Self::Recorded { recent, .. } => return laps(line, recent, sample),
            Self::Stated(demands) => demands,
        };
        let (rates, count) = (self.rates(line), demands.len() as f64);
        // About so many runs, if the limit on events allows.
        let (runs, most_events) = match sample {
            Sample::Search => ((500.0 * count).clamp(4e3, 4e4), MOST_EVENTS / 2.0),
            Sample::Final => ((1e4 * count).clamp(1.5e5, 5e5), MOST_EVENTS),
        };
        let days = (runs / LotSizer::new(line, &rates).runs_a_day())
            .min(most_events / events_a_day(line, &rates))
            .min(MOST_DAYS);
        let mut products = Vec::with_capacity(demands.len());
        for (index, (demand, rate)) in demands.iter().zip(&rates).enumerate() {
            let stream = 2 * index as u64 + sample as u64;
            let source = RandomOrders::new(rate.orders_a_day, &demand.sizes, line.seed, !stream);
            let expected = rate.orders_a_day * days;
            let room = (expected + 5.0 * expected.sqrt()) as usize;
            products.push(ProductOrders::drawn(source, days, room));
            pace.spend(ORDER_EFFORT * room).await;
        }
        OrderBook { days, products }
    }
}

pub fn laps(line: &Line, record: &Record, sample: Sample) -> OrderBook {
    let (rates, days) = (recorded_rates(line, record), record.days() as f64);
    let count = rates.len() as f64;
    // A long line needs fewer runs of each product for its gaps, since its products move in groups.
    let (runs, fewest_laps, most_events) = match sample {
        Sample::Search => ((150.0 * count).clamp(1.5e3, 5e3), 1.0, MOST_EVENTS / 8.0),
        Sample::Final => (300.0 * count, 3.0, MOST_EVENTS / 2.0),
    };
    let wanted = runs / (LotSizer::new(line, &rates).runs_a_day() * days);
    let affordable = most_events / (events_a_day(line, &rates) * days);
    let laps = wanted.clamp(fewest_laps, MOST_LAPS).min(affordable).round();
    record.laps(line, (laps as usize).max(1))
}

fn events_a_day(line: &Line, rates: &[Rate]) -> f64 {
    let breakdowns = line.breakdowns.map_or(0.0, |it| load(line, rates).min(1.0) / it.time_between);
    rates.iter().map(|rate| rate.orders_a_day).sum::<f64>() + breakdowns
}
