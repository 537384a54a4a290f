//! Figures that are known from elsewhere.

use serde_json::{Value, json};
use stockswitch::{Mode, Solution, Status};

use crate::common::*;

fn references() -> Vec<Value> {
    serde_json::from_str(include_str!("../fixtures/reference.json")).unwrap()
}

fn solve_reference(reference: &Value, cells: usize, method: &str) -> Solution {
    let solver = json!({ "cells": cells, "method": method });
    solve(&read(&json!({ "model": reference["model"], "solver": solver })))
}

/// The largest absolute and relative error at a reference's points.
fn errors(reference: &Value, solution: &Solution) -> (f64, f64) {
    let cells = (solution.summary.progress.len() - 1) as f64;
    let (mut absolute, mut relative) = (0.0_f64, 0.0_f64);
    for point in reference["points"].as_array().unwrap() {
        let node = (point["progress_fraction"].as_f64().unwrap() * cells) as usize;
        for (mode, name) in MODES.into_iter().zip(["idle", "producing"]) {
            let known = point[name].as_f64().unwrap();
            let error =
                solution.value(mode, point["stock"].as_i64().unwrap()).unwrap()[node] - known;
            assert!(error.is_finite());
            (absolute, relative) = (absolute.max(error.abs()), relative.max(error.abs() / known));
        }
    }
    (absolute, relative)
}

#[test]
fn every_method_matches_the_references_at_200_cells() {
    for reference in references() {
        for method in METHODS {
            let solution = solve_reference(&reference, 200, method);
            assert_eq!(solution.summary.status, Status::Converged);
            let (_, relative) = errors(&reference, &solution);
            println!("{} {method}: relative error {relative:.1e}", reference["name"]);
            assert!(relative < 1e-4);
        }
    }
}

#[test]
fn the_grid_converges_at_second_order_and_knows_its_error() {
    for reference in references() {
        let [coarse, fine] = [10, 80].map(|cells| solve_reference(&reference, cells, "direct"));
        let order = (errors(&reference, &coarse).0 / errors(&reference, &fine).0).log2() / 3.0;
        let estimated = fine.summary.grid_error / errors(&reference, &fine).0;
        println!(
            "{}: order {order:.2}, estimate {estimated:.2} times the error",
            reference["name"]
        );
        assert!((1.8..2.3).contains(&order));
        assert!((1.0..10.0).contains(&estimated));
    }
}

#[test]
fn sweep_counts_match_the_independent_prototype() {
    for (json, counts) in [(CASE_A, [38, 19]), (CASE_B, [189, 103])] {
        for (method, count) in ["jacobi", "gauss-seidel"].into_iter().zip(counts) {
            let scenario = case(json, &format!("method={method} stop_on=error tolerance=0.02"));
            let iterations = solve(&scenario).summary.iterations;
            assert!(iterations.abs_diff(count) <= 1, "{method}: {iterations}, not {count}");
        }
    }
}

#[test]
fn a_small_change_is_not_a_small_error() {
    let early = solve(&case(CASE_B, "method=jacobi stop_on=change tolerance=0.02"));
    let error = distance(&values(&early), &values(&solve(&case(CASE_B, ""))));
    assert!((0.28..0.32).contains(&error), "{error}");
    assert!(early.summary.error_bound >= error);
}

#[test]
fn the_published_rho_2_is_not_a_bound_and_the_corrected_one_is() {
    let history = solve(&case(CASE_B, "method=gauss-seidel")).summary.history;
    let worst = history.windows(3).map(|w| w[2].change / w[0].change).fold(0.0, f64::max);
    assert!(worst > (-(0.05 + 0.3) * 2.0_f64).exp());
    assert!(worst < (-0.05 * 2.0_f64).exp());
}

#[test]
fn case_a_stops_just_short_of_completion() {
    let solution = solve(&case(CASE_A, ""));
    let stops = solution.switches(Mode::Producing, 0).unwrap();
    assert_eq!(stops.iter().position(|&stops| stops), Some(200));
    let advice = &solution.summary.advice;
    assert_eq!((&*advice.start, &*advice.stop), ("at stock 1 or less", "at stock 0 or more"));
}

#[test]
fn with_no_demand_the_values_have_a_closed_form() {
    for method in METHODS {
        let solution = solve(&case(CASE_A, &format!("demand_rate=0 growth=0 method={method}")));
        // One item owed: start, pay 10 a unit of time until it is made, and put off the cost
        // of stopping until the next item is all but complete.
        let discount = (-0.25 * 2.0_f64).exp();
        let expected = 2.5 + 10.0 * (1.0 - discount) / 0.25 + discount * discount * 2.5;
        let bound = solution.summary.error_bound;
        assert!((solution.value(Mode::Idle, -1).unwrap()[0] - expected).abs() <= bound);
        assert!(solution.summary.cost.abs() <= bound);
    }
}

#[test]
fn the_bound_covers_rounding_as_discounting_vanishes() {
    for discount_rate in [1e-3_f64, 1e-6, 1e-9, 1e-12] {
        // Every mode and level costs 1 a unit of time, whatever is done.
        let flat = format!("formula=1 discount_rate={discount_rate} growth=0");
        let solution = solve(&case(CASE_B, &flat));
        let error =
            values(&solution).iter().map(|v| (v - 1.0 / discount_rate).abs()).fold(0.0, f64::max);
        assert!(error > 0.0 && error <= solution.summary.error_bound, "{discount_rate}: {error}");
    }
}

#[test]
fn the_best_rules_are_the_known_ones() {
    for (json, levels, cost, excess) in
        [(CASE_A, (0, 1), 48.631, 17.1), (CASE_B, (1, 3), 123.33, 6.1)]
    {
        let best = stockswitch::rule(&case(json, "")).run().unwrap();
        assert_eq!((best.start_at, best.stop_at), levels);
        assert!((best.cost / cost - 1.0).abs() < 5e-5, "{}", best.cost);
        assert!((100.0 * best.excess().unwrap() - excess).abs() < 0.05);
    }
}

#[test]
fn rules_meet_the_n_policy_formula_as_discounting_vanishes() {
    let queue = "discount_rate=1e-6 lot_probabilities=1 demand_rate=0.5 work_per_item=1 holding=1 \
                 backorder=1 start=16 stop=16 growth=0 stop_at=0";
    for (threshold, average_cost) in [(3, 4.41667), (4, 4.25), (5, 4.35)] {
        let scenario = case(CASE_A, &format!("{queue} start_at=-{threshold}"));
        let cost = stockswitch::rule(&scenario).run().unwrap().cost;
        assert!((1e-6 * cost - average_cost).abs() < 1e-4, "N = {threshold}: {cost}");
    }
}

#[test]
fn the_cases_typed_as_formulas_give_the_built_in_results() {
    for (json, slope) in [(CASE_A, 10.0), (CASE_B, 2.5)] {
        let formulas = format!(
            "holding= backorder= start= stop= growth= formula={slope}*abs(n) \
             start_formula=2.5*exp(alpha*xi) stop_formula=2.5*exp(alpha*xi)+0*n"
        );
        assert_eq!(values(&solve(&case(json, &formulas))), values(&solve(&case(json, ""))));
    }
}
