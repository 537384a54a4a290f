//! The model on a grid, each level's equation, and the two passes over it: a sweep, which
//! minimises, and the evaluation of a given policy.

mod action_gaps;
mod backward;
mod cell;
mod costs;
mod duration;
mod dynamics;
mod equation;
mod evaluate;
mod grid;
mod inflow;
mod policy;
mod regrets;
mod spell;
mod sweep;
mod values;

pub use action_gaps::ActionGaps;
pub use backward::Level;
pub use costs::{CostRates, StageCosts};
pub use duration::{Duration, climb_exponent, tail_exponent};
pub use dynamics::{Dynamics, Work};
pub use equation::{Equations, Term};
pub use evaluate::Evaluator;
pub use grid::Grid;
pub use inflow::{Inflow, Ladder, PassageInflow};
pub use policy::{Action, Policy};
pub use regrets::Regrets;
pub use sweep::{Order, Sweep, greedy_policy, value_scale};
pub use values::{Initial, Mode, Values};
