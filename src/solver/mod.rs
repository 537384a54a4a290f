//! The grid, the operator, the three methods and their error bounds.

mod backward;
mod bounds;
mod cell;
mod demand;
mod direct;
mod evaluate;
mod executor;
mod grid;
mod policy;
mod settings;
mod stopping;
mod sweep;
#[cfg(test)]
mod tests;
mod values;

pub use bounds::Moduli;
pub use demand::landings;
pub use direct::first_passages;
pub use evaluate::Passage;
pub use executor::{Iteration, Optimum, Solver};
pub use grid::Grid;
pub use policy::{Action, Policy, Run};
pub use settings::{Initial, MOST_ITERATIONS, MOST_STATES, Method, Settings, StopOn};
pub use stopping::Status;
pub use values::{Mode, Values};
