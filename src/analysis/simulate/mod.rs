//! Event-driven simulation in continuous time. It takes the costs from the model and the
//! decisions from a policy, and shares no formula with the solver.

mod budget;
mod control;
mod customers;
mod discounted;
mod doubts;
mod leg;
mod long_run;
#[cfg(any(test, target_arch = "wasm32"))]
mod path;
mod plant;
mod process;
mod table;
mod tally;
#[cfg(test)]
mod tests;
mod timing;

pub use budget::Excess;
pub use discounted::DiscountedCost;
pub use doubts::MOST_STATED_RUNS;
#[cfg(any(test, target_arch = "wasm32"))]
pub use leg::{Event, Leg, Phase};
pub use long_run::{Estimate, LongRun};
#[cfg(any(test, target_arch = "wasm32"))]
pub use path::sample_paths;
pub use plant::Plant;
pub use table::why_none_is_served;

use serde::Serialize;

use self::budget::Budget;
use self::control::Control;
use self::discounted::Runs;
use self::long_run::Batches;
use super::{ExactLongRun, RulePrice};
use crate::pace::Pace;
use crate::solver::{Mode, Status};
use crate::{Refusal, Warning};

/// The seed, the number of runs, and the state that each run starts from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Experiment {
    pub seed: u64,
    /// `None` leaves it to the budget.
    pub runs: Option<u64>,
    pub stock: i64,
    pub progress: f64,
    pub producing: bool,
}

/// What a policy did when it was simulated.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Simulation {
    /// `discounted` or `average`.
    pub criterion: &'static str,
    /// The estimate of the cost by that criterion, which under `average` is per unit of time.
    pub discounted_cost: DiscountedCost,
    /// Whether enough was seen for its standard error to hold. If not, a warning says why.
    pub cost_is_reliable: bool,
    /// What the solver expects of that cost. `None` for a rule whose discounted runs do not start
    /// from rest, where it is priced.
    pub solver_value: Option<f64>,
    /// How the solve ended.
    pub status: Status,
    /// That solve's bound.
    pub error_bound: f64,
    /// The items that the solver counted as one. The simulation always plays single items.
    pub pack: i64,
    /// Averages over one long run.
    pub long_run: LongRun,
    /// Whether enough was seen for their intervals to hold. If not, a warning says why.
    pub long_run_is_reliable: bool,
    /// What the solver expects of those averages.
    pub exact_long_run: ExactLongRun,
    /// Why nothing is served from stock, if that is so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service_note: Option<&'static str>,
    /// Reasons to doubt the estimates.
    pub warnings: Vec<Warning>,
    #[serde(skip)]
    labels: table::Labels,
}

/// Simulates a plant. If it follows a rule, `price` is that rule's. `observe` sees the estimates
/// grow, without their warnings.
pub async fn simulate(
    plant: &Plant<'_>,
    price: Option<&RulePrice>,
    excess: Excess,
    pace: &Pace,
    mut observe: impl FnMut(&Simulation),
) -> Result<Simulation, Refusal> {
    let (model, optimum) = (&plant.model, plant.optimum);
    let exact_long_run = match price {
        Some(price) => price.long_run,
        None => Box::pin(ExactLongRun::of(&optimum.grid, &optimum.policy, pace)).await,
    };
    let report = |batches: &Batches| Simulation {
        criterion: model.criterion(),
        discounted_cost: DiscountedCost::of(&batches.costs(), batches.duration()),
        cost_is_reliable: true,
        solver_value: solver_value(plant, price),
        status: optimum.status,
        error_bound: optimum.error_bound,
        pack: plant.pack(),
        long_run: batches.figures(),
        long_run_is_reliable: true,
        exact_long_run,
        service_note: why_none_is_served(model, &exact_long_run),
        warnings: Vec::new(),
        labels: table::labels(plant, &exact_long_run),
    };
    let observe_batches = |batches: &Batches| {
        if model.is_average() {
            observe(&report(batches));
        }
    };
    let batches = Batches::measure(plant, pace, observe_batches).await?;
    let mut it = report(&batches);
    let long_run_doubt = doubts::about_the_long_run(plant, &batches, &it);
    it.long_run_is_reliable = long_run_doubt.is_none();

    if model.is_average() {
        it.cost_is_reliable = it.long_run_is_reliable;
    } else {
        let plan = Budget { plant, effort_rate: batches.effort_rate() }.plan(excess, pace).await?;
        // Runs that are cut short lean on the long run's having settled.
        let is_founded = it.long_run_is_reliable || !plan.extrapolates;
        let enter = |it: &mut Simulation, runs: &Runs| {
            it.discounted_cost = runs.cost();
            let doubt = doubts::about_the_runs(plant, it.discounted_cost.runs, runs.orders);
            it.cost_is_reliable = is_founded && doubt.is_none();
            doubt
        };
        let observe_runs = |runs: &Runs| {
            enter(&mut it, runs);
            observe(&it);
        };
        let runs = Runs::make(plant, plan, pace, observe_runs).await?;
        let doubts = [enter(&mut it, &runs), doubts::about_trimming(plant, plan.runs)];
        it.warnings.extend(doubts.into_iter().flatten());
    }
    let doubts = [long_run_doubt, doubts::about_the_gap(plant, &batches, &it)];
    it.warnings.extend(doubts.into_iter().flatten());
    Ok(it)
}

fn solver_value(plant: &Plant, price: Option<&RulePrice>) -> Option<f64> {
    let (model, Experiment { stock, progress, producing, .. }) = (&plant.model, plant.experiment);
    let Control::Map(map) = &plant.control else {
        let is_at_rest = stock == 0 && progress == 0.0 && !producing;
        return price.filter(|_| is_at_rest || model.is_average()).map(|price| price.cost);
    };
    let mode = if producing { Mode::Producing } else { Mode::Idle };
    Some(match model.is_average() {
        true => plant.optimum.cost,
        false => plant.optimum.values.at(mode, map.level(stock), progress / model.work_per_item),
    })
}
