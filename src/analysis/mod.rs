//! What can be learnt from a solution: advice, diagnostics, simulation, rules and sensitivity.

mod advice;
mod choice;
mod diagnostics;
mod effort;
mod exact;
mod grid_error;
mod model_warnings;
#[cfg(any(test, target_arch = "wasm32"))]
mod race;
mod reachable;
#[cfg(any(test, target_arch = "wasm32"))]
mod replay;
mod rule;
mod scale;
mod simulate;
mod sizing;
mod solution;
mod threshold;
mod vary;

pub use advice::{Advice, Step};
pub use choice::{FrontierPoint, Goal, RuleChoice, choose_rule};
pub use diagnostics::Diagnostics;
pub use exact::ExactLongRun;
pub use rule::{Comparison, RulePrice, RuleStudy};
pub use simulate::{
    DiscountedCost, Estimate, Excess, Experiment, LongRun, MOST_STATED_RUNS, Simulation,
    SimulationCase, simulate, why_none_is_served,
};
pub use sizing::{Chosen, PreparedSolver, optimum};
pub use solution::{Solution, Summary};
pub use vary::{Cases, Variation, VariationPoint};

// For the page and its charts alone.
#[cfg(any(test, target_arch = "wasm32"))]
pub use self::{
    advice::interesting_stocks,
    effort::{race_is_quick, sweep_allowance},
    model_warnings::model_warnings,
    race::Race,
    replay::{Replay, Until},
    scale::first_extent,
    simulate::sample_paths,
};
