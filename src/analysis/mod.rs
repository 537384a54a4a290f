//! What can be learnt from a solution: advice, diagnostics, simulation, rules and sensitivity.

mod advice;
mod diagnostics;
mod race;
mod replay;
mod rule;
mod simulate;
mod solution;
mod vary;

pub use advice::{Advice, interesting_stocks};
pub use diagnostics::{Diagnostics, Warning};
pub use race::{Race, sweep_allowance};
pub use replay::{Replay, Until};
pub use rule::{Rule, RulePrice};
pub use simulate::{
    DiscountedCost, Estimate, Event, Experiment, Leg, LongRun, Simulation, long_run, sample_path,
    simulate,
};
pub use solution::{Solution, Summary};
pub use vary::{Cases, Variation, VariationPoint};
