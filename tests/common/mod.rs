//! Named problems and small helpers for the tests.

mod mixed_models;
pub mod program;
pub mod random_models;
mod small_models;

use serde_json::Value;
use stockswitch::{Mode, RulePrice, Scenario, Solution};

pub const CASE_A: &str = include_str!("../../examples/case-a.json");
pub const CASE_B: &str = include_str!("../../examples/case-b.json");
pub const MODES: [Mode; 2] = [Mode::Idle, Mode::Producing];
pub const METHODS: [&str; 3] = ["direct", "jacobi", "gauss-seidel"];

/// A named problem with changes such as `"method=jacobi cells=50"`.
pub fn case(json: &str, changes: &str) -> Scenario {
    changed(&Scenario::from_json(json.as_bytes()).unwrap(), changes)
}

/// Models and their answers, from two other programs and a simulator.
pub fn plant_cases() -> Vec<Value> {
    serde_json::from_str(include_str!("../fixtures/plant-reference.json")).unwrap()
}

/// One of those models, with changes.
pub fn plant(name: &str, changes: &str) -> Scenario {
    let found = plant_cases().into_iter().find(|case| case["name"] == name).unwrap();
    changed(&read(&serde_json::json!({ "version": 1, "model": found["model"] })), changes)
}

pub fn changed(scenario: &Scenario, changes: &str) -> Scenario {
    scenario.with(changes.split_whitespace().map(|change| change.split_once('=').unwrap())).unwrap()
}

pub fn read(scenario: &Value) -> Scenario {
    case(&scenario.to_string(), "")
}

pub fn solve(scenario: &Scenario) -> Solution {
    stockswitch::solve(scenario).run().unwrap()
}

pub fn rule(scenario: &Scenario) -> RulePrice {
    stockswitch::rule(scenario).run().unwrap()
}

pub fn values(solution: &Solution) -> Vec<f64> {
    let rows = solution.summary.stock.iter().flat_map(|&n| MODES.map(|m| solution.value(m, n)));
    rows.flatten().flatten().copied().collect()
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    assert!(a.len() == b.len() && a.iter().chain(b).all(|value| value.is_finite()));
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}
