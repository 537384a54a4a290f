//! Statuses, warnings and sensitivity.

use stockswitch::Status;

use crate::common::*;

#[test]
fn a_tolerance_out_of_reach_ends_as_precision_limit() {
    let exact = values(&solve(&case(CASE_A, "cells=20")));
    for method in ["jacobi", "gauss-seidel"] {
        for stop_on in ["bound", "change", "error"] {
            let settings = format!("cells=20 method={method} stop_on={stop_on} tolerance=1e-300");
            let solution = solve(&case(CASE_A, &settings));
            assert_eq!(solution.summary.status, Status::PrecisionLimit, "{settings}");
            assert!(solution.summary.iterations < 300 && solution.summary.error_bound < 1e-8);
            assert!(distance(&values(&solution), &exact) <= solution.summary.error_bound);
        }
    }
}

#[test]
fn a_discount_rate_lost_in_rounding_is_not_called_converged() {
    for method in METHODS {
        let scenario = case(CASE_B, &format!("cells=4 discount_rate=1e-17 method={method}"));
        assert_eq!(solve(&scenario).summary.status, Status::PrecisionLimit);
    }
}

#[test]
fn the_iteration_limit_is_reported_and_its_default_is_not_met() {
    let capped = solve(&case(CASE_B, "method=jacobi max_iterations=5")).summary;
    assert_eq!((capped.status, capped.history.len()), (Status::MaxIterations, 5));
    let slow =
        solve(&case(CASE_B, "method=jacobi cells=2 discount_rate=0.0005 stock_min=-30")).summary;
    assert!(slow.status == Status::Converged && slow.iterations > 10_000);
}

#[test]
fn each_warning_appears_when_it_should_and_only_then() {
    for (changes, expected) in [
        ("", vec![]),
        ("demand_rate=0", vec![]),
        ("cells=201", vec![]),
        ("demand_rate=0.3125", vec!["overload"]),
        ("stock_min=-5", vec!["stock-min-close"]),
        ("stock_max=2 holding=0.1", vec!["stock-max-close"]),
        ("cells=1", vec!["coarse-grid"]),
        ("formula=sqrt(abs(n))", vec!["non-convex-cost"]),
    ] {
        let warnings = solve(&case(CASE_B, changes)).summary.warnings;
        assert_eq!(warnings.iter().map(|w| w.code).collect::<Vec<_>>(), expected, "{changes}");
    }
}

#[test]
fn each_point_of_a_variation_is_that_scenario_solved() {
    let range = "cells=20 vary=discount_rate vary_from=0.05 vary_to=0.25 vary_points=3";
    let points = stockswitch::vary(&case(CASE_B, range)).run().unwrap().points;
    assert_eq!(points.iter().map(|point| point.value).collect::<Vec<_>>(), [0.05, 0.15, 0.25]);
    for point in points {
        let [direct, jacobi, gauss_seidel] = METHODS.map(|method| {
            let changes = format!("cells=20 discount_rate={} method={method}", point.value);
            solve(&case(CASE_B, &changes)).summary
        });
        assert_eq!((point.cost, point.start_at), (direct.cost, direct.advice.start_at));
        assert_eq!(point.jacobi_sweeps, Some(jacobi.iterations));
        assert_eq!(point.gauss_seidel_sweeps, Some(gauss_seidel.iterations));
    }
}
