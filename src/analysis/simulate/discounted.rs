//! The expected discounted cost, from independent runs.

use serde::Serialize;

use super::process::{EVENT_EFFORT, Event, Plant, Process};
use super::tally::Tally;
use crate::Refusal;
use crate::figures::{grouped, rounded};
use crate::job::Pace;
use crate::model::Switch;

const PILOT_RUNS: u64 = 32;
/// The horizon keeps the bias under this share of the standard error that the pilot runs predict.
const BIAS_SHARE: f64 = 1e-3;
/// In units of `1/α`. The discount is under 10⁻²⁰ by the longest.
const HORIZONS: (f64, f64) = (8.0, 48.0);
const MOST_EVENTS: f64 = 2e9;

/// A Monte Carlo estimate of the expected discounted cost.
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
}

pub struct Horizon {
    time: f64,
    bias_bound: f64,
}

impl Horizon {
    pub async fn choose(plant: &Plant<'_>, pace: &Pace) -> Result<Self, Refusal> {
        let (discount_rate, runs) = (plant.model.discount_rate, plant.experiment.runs);
        pace.report("Choosing a horizon", 0.0);
        check_effort(plant, HORIZONS.0 / discount_rate)?;
        let mut pilot = Tally::default();
        for run in 0..PILOT_RUNS {
            // Streams of its own keep the horizon independent of the runs that count.
            pilot.add(one_run(plant, !(run + 1), HORIZONS.0 / discount_rate, pace).await?);
        }
        let ceiling = cost_ceiling(plant, pace).await;
        let allowed_bias = BIAS_SHARE * pilot.deviation() / (runs as f64).sqrt();
        let exponent = (ceiling / allowed_bias).ln().clamp(HORIZONS.0, HORIZONS.1);
        let time = exponent / discount_rate;
        check_effort(plant, time)?;
        Ok(Self { time, bias_bound: ceiling * (-exponent).exp() })
    }

    pub async fn estimate(
        &self,
        plant: &Plant<'_>,
        pace: &Pace,
        mut observe: impl FnMut(DiscountedCost),
    ) -> Result<DiscountedCost, Refusal> {
        let summarise = |costs: &Tally| DiscountedCost {
            mean: costs.mean,
            standard_error: costs.standard_error(),
            runs: costs.count,
            horizon: self.time,
            bias_bound: self.bias_bound,
        };
        let mut costs = Tally::default();
        for run in 0..plant.experiment.runs {
            pace.report("Simulating", run as f64 / plant.experiment.runs as f64);
            costs.add(one_run(plant, run, self.time, pace).await?);
            if costs.count.is_multiple_of(PILOT_RUNS) {
                observe(summarise(&costs));
            }
        }
        Ok(summarise(&costs))
    }
}

fn check_effort(plant: &Plant, horizon: f64) -> Result<(), Refusal> {
    let events_per_run = 1.0 + horizon * plant.event_rate();
    let affordable = (MOST_EVENTS / events_per_run) as u64;
    if plant.experiment.runs + PILOT_RUNS <= affordable {
        return Ok(());
    }
    let remedy = match affordable / 8 {
        0..PILOT_RUNS => "raise discount_rate".to_owned(),
        runs => format!("ask for {} runs, or raise discount_rate", rounded(runs as f64, 1)),
    };
    let cause = format!(
        "at about {} events a run, the simulation would pass the limit of {} events; {remedy}",
        rounded(events_per_run, 2),
        grouped(MOST_EVENTS as u64),
    );
    Err(Refusal::new("simulation.runs", cause))
}

/// No state has a larger expected cost: the dearest level for ever, with a start and a stop at
/// every order and every item.
async fn cost_ceiling(plant: &Plant<'_>, pace: &Pace) -> f64 {
    let (grid, model) = (plant.grid, plant.model);
    let mut dearest_setup = 0.0_f64;
    for switch in [Switch::Start, Switch::Stop] {
        let rows = if model.setup_cost.depends_on_stock(switch) { grid.levels() } else { 1 };
        for level in 0..rows {
            dearest_setup =
                grid.setup_cost(switch, level).iter().fold(dearest_setup, |a, &b| a.max(b));
            pace.spend(4 * grid.nodes()).await;
        }
    }
    let (least, greatest) = grid.stock_cost_range;
    let events = 2.0 + (model.demand_rate + 1.0 / model.item_time()) / model.discount_rate;
    let running = (greatest.max(-least) + model.running_cost) / model.discount_rate;
    (running + 2.0 * dearest_setup * events).min(f64::MAX)
}

async fn one_run(
    plant: &Plant<'_>,
    stream: u64,
    horizon: f64,
    pace: &Pace,
) -> Result<f64, Refusal> {
    let model = plant.model;
    let mut process = Process::new(plant, stream);
    let (mut cost, mut discount) = (0.0, 1.0);
    while process.time < horizon {
        let leg = process.next_leg(horizon)?;
        let decay = discount * -(-model.discount_rate * leg.duration).exp_m1();
        let rate = leg.stock_cost + if leg.producing { model.running_cost } else { 0.0 };
        cost += rate * decay / model.discount_rate;
        discount -= decay;
        if let Event::Switch { cost: fee, .. } = leg.event {
            cost += discount * fee;
        }
        pace.spend(EVENT_EFFORT).await;
    }
    Ok(cost)
}
