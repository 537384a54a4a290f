//! The three methods, their error bounds, and when they stop.

mod bounds;
mod direct;
mod executor;
mod lookahead;
mod settings;
mod stopping;

pub use bounds::Moduli;
pub use executor::{Iteration, Optimum, Solver};
pub use settings::{MOST_ITERATIONS, MOST_STATES, Method, Settings, StopOn};
pub use stopping::{Status, sweeps_to_shrink};
