//! The solver. Begin with `paper.rs`, which states the paper's operator and its two methods as
//! plainly as they can be written. The folders do the same work fast, and for the wider model.
//! Each uses only those before it: `numerics`, `operator`, `rules`, `methods`.

mod methods;
mod numerics;
mod operator;
#[cfg(test)]
mod paper;
mod rules;
#[cfg(test)]
mod tests;

pub use methods::{
    Iteration, MOST_ITERATIONS, MOST_STATES, Method, Moduli, Optimum, Settings, Solver, Status,
    StopOn, sweeps_to_shrink,
};
pub use numerics::{common_factor, greater};
pub use operator::{
    Action, ActionGaps, Duration, Grid, Initial, Mode, Policy, Regrets, Values, climb_exponent,
    tail_exponent,
};
pub use rules::{Band, Candidate, Care, Cycles, Measure, Meter, Search};
