//! Threshold rules: their exact prices, the search for the best, and long-run averages.

mod cycle;
mod long_run;
mod search;

pub use cycle::{Band, Cycles, always_on};
pub use long_run::{Measure, Meter};
pub use search::{Candidate, Care, Search};
