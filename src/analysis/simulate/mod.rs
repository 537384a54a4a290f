//! A scenario's cost and long-run figures by simulation, beside the solver's exact ones.

mod budget;
mod case;
mod control;
mod discounted;
mod long_run;
#[cfg(any(test, target_arch = "wasm32"))]
mod path;
mod regret;
mod replications;
mod table;
#[cfg(test)]
mod tests;
mod warnings;

pub use budget::Excess;
pub use case::SimulationCase;
pub use discounted::DiscountedCost;
#[cfg(test)]
pub use discounted::DiscountedRun;
pub use long_run::{Estimate, LongRun};
#[cfg(any(test, target_arch = "wasm32"))]
pub use path::sample_paths;
pub use regret::{Charge, Regret, Scorer, discounted_time};
pub use replications::{Experiment, Replications};
pub use table::why_none_is_served;
#[cfg(any(test, target_arch = "wasm32"))]
pub use table::{exact_rows, explain_none_served};
pub use warnings::MOST_STATED_RUNS;

use serde::Serialize;

use self::budget::Budget;
use self::control::Control;
use self::discounted::DiscountedRuns;
use self::long_run::Batches;
use super::{ExactLongRun, RulePrice};
use crate::pace::Pace;
use crate::sim::Tally;
use crate::solver::{Mode, Status};
use crate::{Refusal, Warning};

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
    /// What the solver expects of that cost. A rule is priced only from an idle machine with no
    /// stock, so this is `None` if its discounted runs start from any other state.
    pub solver_value: Option<f64>,
    /// For a rule: its cost less the optimum, estimated from the same runs by charging each decision
    /// what it adds to the expected cost. It is `None` too if the solve did not converge.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub regret: Option<Regret>,
    /// How the solve ended.
    pub status: Status,
    /// That solve's bound on its error.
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

/// If the case follows a rule, `price` is that rule's. `observe` sees the estimates as they grow,
/// without their warnings.
pub async fn simulate(
    case: &SimulationCase<'_>,
    price: Option<&RulePrice>,
    excess: Excess,
    pace: &Pace,
    mut observe: impl FnMut(&Simulation),
) -> Result<Simulation, Refusal> {
    let (model, optimum) = (case.model(), case.optimum);
    let exact_long_run = match price {
        Some(price) => price.long_run,
        None => Box::pin(ExactLongRun::of(&optimum.grid, &optimum.policy, pace)).await,
    };
    let regret = |regrets: &Tally| case.scorer.as_ref().map(|_| Regret::of(regrets));
    let report = |batches: &Batches| Simulation {
        criterion: model.criterion(),
        discounted_cost: DiscountedCost::of(&batches.costs(), batches.duration()),
        cost_is_reliable: true,
        solver_value: solver_value(case, price),
        regret: regret(&batches.regrets),
        status: optimum.status,
        error_bound: optimum.error_bound,
        pack: case.pack(),
        long_run: batches.figures(),
        long_run_is_reliable: true,
        exact_long_run,
        service_note: why_none_is_served(model, &exact_long_run),
        warnings: Vec::new(),
        labels: table::labels(model, &exact_long_run),
    };
    let observe_batches = |batches: &Batches| {
        if model.is_average() {
            observe(&report(batches));
        }
    };
    let batches = Batches::measure(case, pace, observe_batches).await?;
    let mut it = report(&batches);
    let long_run_warning = warnings::about_the_long_run(case, &batches, &it);
    it.long_run_is_reliable = long_run_warning.is_none();

    if model.is_average() {
        it.cost_is_reliable = it.long_run_is_reliable;
    } else {
        let allocation =
            Budget { case, effort_rate: batches.effort_rate() }.allocate(excess, pace).await?;
        // Extrapolating a short run assumes that costs settle, which the long run must confirm.
        let is_founded = it.long_run_is_reliable || !allocation.extrapolates;
        let enter = |it: &mut Simulation, runs: &DiscountedRuns| {
            (it.discounted_cost, it.regret) = (runs.cost(), regret(&runs.regrets));
            let warning = warnings::about_the_runs(case, it.discounted_cost.runs, runs.orders);
            it.cost_is_reliable = is_founded && warning.is_none();
            warning
        };
        let observe_runs = |runs: &DiscountedRuns| {
            enter(&mut it, runs);
            observe(&it);
        };
        let runs = DiscountedRuns::make(case, allocation, pace, observe_runs).await?;
        let warnings = [enter(&mut it, &runs), warnings::about_trimming(case, allocation.runs)];
        it.warnings.extend(warnings.into_iter().flatten());
    }
    let warnings = [long_run_warning, warnings::about_the_gap(case, &batches, &it)];
    it.warnings.extend(warnings.into_iter().flatten());
    Ok(it)
}

/// What the solver expects the case to cost, from its opening state.
pub fn solver_value(case: &SimulationCase, price: Option<&RulePrice>) -> Option<f64> {
    let (model, Experiment { stock, progress, producing, .. }) = (case.model(), case.experiment);
    let Control::Map(map) = &case.control else {
        let is_at_rest = stock == 0 && progress == 0.0 && !producing;
        return price.filter(|_| is_at_rest || model.is_average()).map(|price| price.cost);
    };
    let mode = if producing { Mode::Producing } else { Mode::Idle };
    Some(match model.is_average() {
        true => case.optimum.cost,
        false => case.optimum.values.at(mode, map.level(stock), progress / model.work_per_item),
    })
}
