//! Event-driven simulation in continuous time. It takes the costs from the model and the
//! decisions from a policy, and shares no formula with the solver.

mod control;
mod discounted;
mod long_run;
mod process;
mod tally;
#[cfg(test)]
mod tests;

pub use discounted::DiscountedCost;
pub use long_run::{Estimate, LongRun};
pub use process::{Event, Leg};

use serde::Serialize;

use self::process::{Plant, Process};
use super::{Rule, RulePrice};
use crate::Refusal;
use crate::job::Pace;
use crate::solver::{Mode, Optimum};

/// The seed, the number of runs, and the state that each run starts from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Experiment {
    pub seed: u64,
    pub runs: u64,
    pub stock: i64,
    pub progress: f64,
    pub producing: bool,
}

/// What a policy did when it was simulated.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Simulation {
    /// The estimate from independent runs.
    pub discounted_cost: DiscountedCost,
    /// What the solver expects. `None` for a rule that does not start from rest, where it is priced.
    pub solver_value: Option<f64>,
    /// Averages over one long run.
    pub long_run: LongRun,
}

/// Simulates the optimal policy, or the rule if there is one. `observe` sees the estimate grow.
pub async fn simulate(
    optimum: &Optimum,
    rule: Option<&RulePrice>,
    experiment: &Experiment,
    pace: &Pace,
    mut observe: impl FnMut(&Simulation),
) -> Result<Simulation, Refusal> {
    let model = &optimum.grid.model;
    let plant = Plant::new(optimum, rule.map(RulePrice::rule), experiment);
    let Experiment { stock, progress, producing, .. } = *experiment;
    let solver_value = match rule {
        Some(price) => (stock == 0 && progress == 0.0 && !producing).then_some(price.cost),
        None => {
            let mode = if producing { Mode::Producing } else { Mode::Idle };
            Some(optimum.values.at(mode, model.level_of(stock), progress / model.work_per_item))
        }
    };
    let horizon = discounted::Horizon::choose(&plant, pace).await?;
    let long_run = LongRun::measure(&plant, pace).await?;
    let report = |discounted_cost| Simulation { discounted_cost, solver_value, long_run };
    let cost = horizon.estimate(&plant, pace, |so_far| observe(&report(so_far))).await?;
    Ok(report(cost))
}

/// The long-run figures alone.
pub async fn long_run(
    optimum: &Optimum,
    rule: Option<Rule>,
    experiment: &Experiment,
    pace: &Pace,
) -> Result<LongRun, Refusal> {
    LongRun::measure(&Plant::new(optimum, rule, experiment), pace).await
}

/// The start of the first run, long enough to show a pattern and short enough to read.
/// Every policy meets the same orders.
pub fn sample_path(
    optimum: &Optimum,
    rule: Option<Rule>,
    experiment: &Experiment,
) -> Result<Vec<Leg>, Refusal> {
    const MOST_LEGS: usize = 1500;
    let model = &optimum.grid.model;
    let mut duration = 30.0 * model.item_time();
    if model.demand_rate > 0.0 {
        duration = duration.clamp(12.0 / model.demand_rate, 40.0 / model.demand_rate);
    }
    let plant = Plant::new(optimum, rule, experiment);
    let mut process = Process::new(&plant, 0);
    let mut legs = Vec::new();
    while process.time < duration && legs.len() < MOST_LEGS {
        legs.push(process.next_leg(duration)?);
    }
    Ok(legs)
}
