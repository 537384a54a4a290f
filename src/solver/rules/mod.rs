//! Threshold rules: their exact prices, the search for the best, and long-run averages.

mod cycle;
mod frontier;
mod long_run;
mod relaxation;
mod search;
#[cfg(test)]
mod tests;

pub use cycle::{Band, Cycles, always_on};
pub use frontier::Candidate;
pub use long_run::{Measure, Meter};
pub use search::{Care, Search};
