//! What can be learnt from a solution: advice, diagnostics, simulation, rules and sensitivity.

mod advice;
mod choice;
mod course;
mod diagnostics;
mod exact;
mod grid_error;
mod race;
mod replay;
mod rule;
mod scale;
mod simulate;
mod sizing;
mod solution;
mod threshold;
mod vary;
mod warning;

pub use advice::{Advice, Step, interesting_stocks};
pub use choice::{FrontierPoint, Goal, Rule, RuleChoice, choose_rule};
pub use diagnostics::Diagnostics;
pub use exact::ExactLongRun;
pub use race::{Race, race_is_quick, sweep_allowance};
pub use replay::{Replay, Until};
pub use rule::{Comparison, RulePrice, RuleStudy};
pub use scale::first_extent;
pub use simulate::{
    DiscountedCost, Estimate, Event, Excess, Experiment, Leg, LongRun, MOST_STATED_RUNS, Phase,
    Plant, Simulation, sample_paths, simulate, why_none_is_served,
};
pub use sizing::{Chosen, Sized, optimum};
pub use solution::{Solution, Summary};
pub use vary::{Cases, Variation, VariationPoint};
pub use warning::{Remedy, Warning, rounded_up};
