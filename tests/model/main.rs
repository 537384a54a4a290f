//! One product on one machine: the solver, its rules, the simulation and their commands.
//!
//! These tests are one program, so that the compiler can tell when a shared helper is unused.

mod auto_limits;
mod bad_input;
mod command_line;
#[path = "../common/mod.rs"]
mod common;
mod edges;
mod honesty;
mod known_answers;
mod outcomes;
mod plain_operator;
mod plant_answers;
mod plant_properties;
mod properties;
mod regret;
mod simulation;
