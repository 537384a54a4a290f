//! What can be learnt from a solution: advice, diagnostics, simulation, rules and sensitivity.

mod advice;
mod best_rule;
mod comparison;
mod diagnostics;
mod grid_error;
mod limits;
#[cfg(any(test, target_arch = "wasm32"))]
mod lockstep;
mod long_run;
mod model_warnings;
mod prepared;
#[cfg(any(test, target_arch = "wasm32"))]
mod race;
mod reachable;
#[cfg(any(test, target_arch = "wasm32"))]
mod replay;
mod simulate;
mod solution;
#[cfg(any(test, target_arch = "wasm32"))]
mod state_costs;
mod sweep_budget;
mod threshold;
mod vary;

pub use advice::{Advice, Step};
pub use best_rule::{FrontierPoint, Goal, RuleChoice, choose_rule, choose_rule_to_compare};
pub use comparison::{Comparison, RulePrice, RuleStudy};
pub use diagnostics::Diagnostics;
pub use long_run::ExactLongRun;
pub use prepared::{Chosen, PreparedSolver, optimum};
#[cfg(test)]
pub use simulate::DiscountedRun;
pub use simulate::{
    Charge, DiscountedCost, Estimate, Excess, Experiment, LongRun, MOST_STATED_RUNS, Regret,
    Replications, Scorer, Simulation, SimulationCase, discounted_time, simulate, solver_value,
    why_none_is_served,
};
pub use solution::{Solution, Summary};
pub use vary::{Cases, Variation, VariationPoint};

// For the page and its charts alone.
#[cfg(any(test, target_arch = "wasm32"))]
pub use self::{
    advice::interesting_stocks,
    diagnostics::idle_lost_sale,
    limits::first_extent,
    lockstep::{Lockstep, Runner},
    model_warnings::model_warnings,
    race::{Race, Rates},
    simulate::{exact_rows, explain_none_served, sample_paths},
    state_costs::StateCosts,
    sweep_budget::race_is_quick,
};
