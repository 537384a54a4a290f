//! The grid, the operator, the three methods and their error bounds; rules and long-run averages.

mod backward;
mod bounds;
mod cell;
mod charges;
mod complex;
mod cycle;
mod direct;
mod duration;
mod dynamics;
mod equation;
mod evaluate;
mod executor;
mod extremes;
mod fourier;
mod grid;
mod inflow;
mod kernel;
mod long_run;
mod margins;
mod passage;
mod pending;
mod policy;
mod rows;
mod run_on;
mod search;
mod settings;
mod spell;
mod stopping;
mod sweep;
#[cfg(test)]
mod tests;
mod values;

pub use bounds::Moduli;
pub use cycle::{Band, Cycles};
pub use duration::{Duration, tail_exponent};
pub use executor::{Iteration, Optimum, Solver};
pub use extremes::greater;
pub use grid::Grid;
pub use long_run::{Measure, Meter};
pub use margins::Margins;
use passage::Passage;
pub use policy::{Action, Policy, Run};
pub use search::{Candidate, Care, Search};
pub use settings::{Initial, MOST_ITERATIONS, MOST_STATES, Method, Settings, StopOn};
pub use stopping::{Status, sweeps_to_shrink};
pub use values::{Mode, Values};
