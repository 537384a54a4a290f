//! The native half of `scripts/bench`. It prints its measurements as JSON, in seconds and bytes.

mod common;
#[path = "../tests/common/random_models.rs"]
mod random_models;

use std::hint::black_box;

use common::{median, seconds, times_in_turn};
use serde_json::{Value, json};
use stockswitch::{Scenario, Status, Stepper};

const RANDOM_MODELS: usize = 400;

fn case_b(changes: &[(&str, &str)]) -> Scenario {
    let scenario = Scenario::from_json(include_bytes!("../examples/case-b.json"));
    scenario.and_then(|scenario| scenario.with(changes.iter().copied())).expect("a valid scenario")
}

/// From the scenario to the optimum, with nothing kept from before.
fn solve(scenario: &Scenario) -> Status {
    let mut stepper = Stepper::new(scenario).expect("a valid grid");
    loop {
        black_box(stepper.step().expect("a valid grid"));
        if let Some(status) = stepper.status() {
            return status;
        }
    }
}

fn solve_times(scenarios: &[Scenario], rounds: usize) -> Vec<f64> {
    times_in_turn(scenarios, rounds, |scenario| _ = solve(scenario))
}

fn peak_bytes(scenario: &Scenario) -> usize {
    common::peak_bytes(|| assert_eq!(solve(scenario), Status::Converged))
}

fn sizes() -> Value {
    let scenarios = [
        case_b(&[]),
        case_b(&[("discount_rate", "1e-5"), ("growth", "1e-5")]),
        case_b(&[("stock_min", "-1460"), ("stock_max", "549")]),
        case_b(&[("cells", "2000")]),
    ];
    let names = ["base", "patient", "levels", "cells"].into_iter().zip(&scenarios);
    let entry = |((name, scenario), seconds)| {
        (name, json!({ "seconds": seconds, "bytes": peak_bytes(scenario) }))
    };
    names.zip(solve_times(&scenarios, 101)).map(entry).collect()
}

/// Sweeps and plain passes take turns. Both read and write one array of all the states, in place.
fn sweep_against_plain_pass(method: &str, cells: usize, repeats: usize) -> Value {
    let scenario = case_b(&[("method", method), ("cells", &cells.to_string())]);
    let mut stepper = Stepper::new(&scenario).expect("a valid grid");
    let mut array = vec![1.0_f64; 2 * 201 * (cells + 1)];
    let (mut sweeps, mut passes) = (Vec::new(), Vec::new());
    for _ in 0..repeats {
        // Each is timed on its second turn, when its own array is as warm as in a solve.
        let mut sweep = || _ = black_box(stepper.step());
        sweep();
        sweeps.push(seconds(sweep));
        let mut pass =
            || black_box(&mut array).iter_mut().for_each(|value| *value = 0.5 * *value + 1.0);
        pass();
        passes.push(seconds(pass));
    }
    json!({ "sweep": median(sweeps), "pass": median(passes) })
}

fn random_models() -> Value {
    let mut dice = random_models::Dice::new(400);
    let models: Vec<Value> = (0..RANDOM_MODELS).map(|_| dice.scenario(1e-4)).collect();
    let read = |model: &Value| {
        Scenario::from_json(model.to_string().as_bytes()).expect("a valid scenario")
    };
    let scenarios: Vec<Scenario> = models.iter().map(read).collect();
    let converged =
        scenarios.iter().filter(|scenario| solve(scenario) == Status::Converged).count();
    // All have the same number of states, so only the lot size needs dividing out.
    let lots = models
        .iter()
        .map(|model| model["model"]["lot_probabilities"].as_array().map_or(1, Vec::len));
    let times: Vec<f64> = solve_times(&scenarios, 9)
        .iter()
        .zip(lots)
        .map(|(time, lots)| time / lots as f64)
        .collect();
    let slowest = times.iter().copied().fold(0.0, f64::max);
    json!({ "models": RANDOM_MODELS, "converged": converged, "slowest": slowest, "median": median(times) })
}

/// The mean time of some solves of case B, after as many to warm up. It is the native build's turn
/// in the comparison with Chromium.
fn turn(solves: usize) -> f64 {
    let scenario = case_b(&[]);
    let work = || (0..solves).for_each(|_| _ = solve(&scenario));
    work();
    seconds(work) / solves as f64
}

fn main() {
    if let [mode, solves] = &std::env::args().skip(1).collect::<Vec<_>>()[..]
        && mode == "turn"
    {
        return println!("{}", turn(solves.parse().expect("a number of solves")));
    }
    let report = json!({
        "sizes": sizes(),
        "huge_bytes_per_state": peak_bytes(&case_b(&[("cells", "19900")])) as f64 / (2.0 * 201.0 * 19_901.0),
        "jacobi": sweep_against_plain_pass("jacobi", 200, 101),
        "gauss_seidel": sweep_against_plain_pass("gauss-seidel", 200, 81),
        "jacobi_huge": sweep_against_plain_pass("jacobi", 19_900, 11),
        "random": random_models(),
    });
    println!("{report:#}");
}
