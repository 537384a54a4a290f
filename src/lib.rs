//! When should a machine facing random orders start and stop producing?
//!
//! One machine makes one kind of item. Customers arrive at random and take lots of random size.
//! Stock and back orders cost money for as long as they last, and so does running the machine;
//! each start and each stop costs a fee, and may come in the middle of an item. This crate finds
//! the policy with the least expected discounted cost, by the two recursive methods of Salles and
//! do Val or by a direct one, and bounds the error of its answer.
//!
//! It also solves a real machine: average cost, whole items, set-up times, breakdowns and lost
//! sales. [`rule`] finds the cheapest min/max rule for a service target, and [`orders`] plans one
//! from an order history. [`mod@line`] plans several products that share a machine.
//!
//! ```
//! use stockswitch::{Scenario, Status};
//!
//! let scenario = Scenario::from_json(br#"{
//!   "version": 1,
//!   "model": {
//!     "discount_rate": 0.25, "running_cost": 0, "demand_rate": 0.3,
//!     "lot_probabilities": [0.5, 0.4, 0.1], "work_per_item": 2, "production_rate": 1,
//!     "stock_min": -146, "stock_max": 54,
//!     "stock_cost": { "holding": 10, "backorder": 10 },
//!     "setup_cost": { "start": 2.5, "stop": 2.5, "growth": 0.25 }
//!   }
//! }"#)?;
//! let summary = stockswitch::solve(&scenario).run()?.summary;
//! assert_eq!(summary.status, Status::Converged);
//! assert!((summary.cost - 41.5135).abs() < 1e-3);
//! # Ok::<(), stockswitch::Refusal>(())
//! ```
//!
//! Bad input is a [`Refusal`]. How a solve ended is a [`Status`], never an error.

#![forbid(unsafe_code)]

mod analysis;
mod api;
mod import;
mod job;
pub mod line;
mod model;
pub mod orders;
mod pace;
mod plan;
mod play;
#[cfg(any(test, target_arch = "wasm32"))]
mod plot;
#[cfg(test)]
#[path = "../tests/common/random_models.rs"]
mod random_models;
mod refusal;
mod scenario;
mod sim;
#[cfg(test)]
#[path = "../tests/common/small_models.rs"]
mod small_models;
mod solver;
mod text;
mod warning;
#[cfg(any(test, target_arch = "wasm32"))]
mod web;

pub use analysis::{
    Advice, Chosen, DiscountedCost, Estimate, ExactLongRun, FrontierPoint, LongRun, Regret,
    RulePrice, RuleStudy, Simulation, Solution, Step, Summary, Variation, VariationPoint,
};
pub use api::{
    Stepper, rank_games, rule, rule_study, simulate, simulate_rule, solve, vary, vary_with_sweeps,
};
pub use job::Job;
pub use pace::Progress;
pub use play::{Mistake, Ranking, Score, Skipped, Standing};
pub use refusal::Refusal;
pub use scenario::{CsvTable, LotReading, LotTable, MOST_FILE_BYTES, Scenario};
pub use solver::{Iteration, Mode, Status};
pub use text::figures::give_or_take;
pub use warning::{Remedy, Warning};
#[cfg(any(test, target_arch = "wasm32"))]
#[doc(hidden)]
pub use web::{Engine, planner_engine};
