//! What must hold for any model, over seeded random ones.

use serde_json::json;
use stockswitch::{Mode, Status, Stepper};

use crate::common::random_models::Dice;
use crate::common::*;

#[test]
fn the_three_methods_agree() {
    let mut dice = Dice::new(1);
    for _ in 0..100 {
        let scenario = changed(&read(&dice.small_scenario()), "tolerance=1e-6");
        let [direct, sweeps @ ..] =
            METHODS.map(|m| solve(&changed(&scenario, &format!("method={m}"))));
        for swept in sweeps {
            assert_eq!([direct.summary.status, swept.summary.status], [Status::Converged; 2]);
            let gap = distance(&values(&direct), &values(&swept));
            assert!(gap <= 1e-6 + direct.summary.error_bound, "{}", scenario.to_json());
        }
    }
}

#[test]
fn the_bound_is_never_under_the_true_error() {
    let mut dice = Dice::new(2);
    for initial in ["constant", "pointwise", "zero"].repeat(25) {
        let scenario = read(&dice.small_scenario());
        let exact = solve(&scenario);
        for method in METHODS {
            let settings = format!("method={method} initial={initial} tolerance=1e-7");
            let mut stepper = Stepper::new(&changed(&scenario, &settings)).unwrap();
            while stepper.status().is_none() {
                let bound = stepper.step().unwrap().error_bound;
                for (stock, mode) in exact.summary.stock.iter().flat_map(|&n| MODES.map(|m| (n, m)))
                {
                    let [ours, theirs] = [stepper.value(mode, stock), exact.value(mode, stock)];
                    let error = distance(ours.unwrap(), theirs.unwrap());
                    assert!(
                        error <= bound,
                        "{settings}: {error} > {bound}\n{}",
                        scenario.to_json()
                    );
                }
            }
        }
    }
}

#[test]
fn scaling_all_costs_scales_the_value() {
    let mut dice = Dice::new(3);
    for _ in 0..60 {
        let (original, factor) = (dice.small_scenario(), dice.log_between(1e-9, 1e9));
        let mut scaled = original.clone();
        for path in [
            "running_cost",
            "stock_cost/holding",
            "stock_cost/backorder",
            "stock_cost/holding_quadratic",
            "stock_cost/backorder_quadratic",
            "setup_cost/start",
            "setup_cost/stop",
        ] {
            let cost = scaled.pointer_mut(&format!("/model/{path}")).unwrap();
            *cost = json!(cost.as_f64().unwrap() * factor);
        }
        let [original, scaled] = [original, scaled].map(|scenario| solve(&read(&scenario)));
        let unscaled: Vec<f64> = values(&scaled).iter().map(|value| value / factor).collect();
        let allowed = original.summary.error_bound + scaled.summary.error_bound / factor;
        assert!(distance(&values(&original), &unscaled) <= allowed);
        assert_eq!(original.summary.advice, scaled.summary.advice);
    }
}

#[test]
fn direct_ends_on_exact_ties_and_does_not_switch_there() {
    let mut dice = Dice::new(4);
    for _ in 0..60 {
        // With no stock cost, running for ever costs β/α: exactly what it costs to stop.
        let (discount_rate, stop) =
            (0.5_f64.powi(dice.whole(1, 12) as i32), dice.whole(1, 9) as f64);
        let ties = format!(
            "holding=0 backorder=0 holding_quadratic=0 backorder_quadratic=0 growth=0 \
             discount_rate={discount_rate} stop={stop} running_cost={}",
            stop * discount_rate
        );
        let scenario = changed(&read(&dice.small_scenario()), &ties);
        let solution = solve(&scenario);
        let summary = &solution.summary;
        assert_eq!(summary.status, Status::Converged);
        assert!(summary.iterations <= 10);
        for &stock in &summary.stock {
            let producing = solution.value(Mode::Producing, stock).unwrap();
            assert!(producing.iter().all(|value| (value - stop).abs() <= summary.error_bound));
            assert!(
                !solution.switches(Mode::Producing, stock).unwrap().contains(&true),
                "{}",
                scenario.to_json()
            );
        }
    }
}

#[test]
fn near_ties_cost_direct_no_extra_step() {
    // With growth = α, putting off a stop is all but free at high stock.
    assert_eq!(solve(&case(CASE_B, "stock_max=549")).summary.iterations, 2);
}

#[test]
fn direct_converges_in_a_few_steps_at_any_discount_rate() {
    let mut dice = Dice::new(5);
    for _ in 0..100 {
        let scenario = read(&dice.scenario(1e-6));
        let summary = solve(&scenario).summary;
        assert_eq!(summary.status, Status::Converged, "{}", scenario.to_json());
        assert!(summary.iterations <= 8, "{} steps: {}", summary.iterations, scenario.to_json());
    }
}

#[test]
fn the_best_rule_is_the_cheapest_and_none_beats_the_optimum() {
    let mut dice = Dice::new(6);
    for _ in 0..30 {
        let scenario = read(&dice.small_scenario());
        let best = stockswitch::rule(&scenario).run().unwrap();
        let stocks = solve(&scenario).summary.stock;
        let mut cheapest = f64::INFINITY;
        for (index, start) in stocks.iter().enumerate() {
            for stop in &stocks[index + 1..] {
                let rule = changed(&scenario, &format!("start_at={start} stop_at={stop}"));
                cheapest = cheapest.min(stockswitch::rule(&rule).run().unwrap().cost);
            }
        }
        assert!((best.cost / cheapest - 1.0).abs() < 1e-11);
        assert!(cheapest >= best.optimal_cost * (1.0 - 1e-11));
    }
}

#[test]
fn extreme_models_are_refused_or_give_finite_numbers() {
    let mut dice = Dice::new(7);
    let keys = "discount_rate running_cost demand_rate work_per_item production_rate holding \
                backorder_quadratic start stop growth tolerance";
    let mut solved = 0;
    for method in METHODS.repeat(300) {
        let base =
            changed(&read(&dice.small_scenario()), &format!("method={method} max_iterations=200"));
        let reach = [1e6, 1e20, 1e110][dice.whole(0, 2) as usize];
        let mut texts = Vec::new();
        for key in keys.split_whitespace() {
            if dice.whole(0, 3) == 0 {
                texts.push((key, format!("{:e}", dice.log_between(1.0 / reach, reach))));
            }
        }
        let Ok(scenario) = base.with(texts.iter().map(|(key, text)| (*key, &**text))) else {
            continue;
        };
        let solution = solve(&scenario);
        let (summary, rule) = (&solution.summary, stockswitch::rule(&scenario).run().unwrap());
        let figures = [summary.error_bound, summary.grid_error, summary.cost_error, rule.cost];
        assert!(
            values(&solution).iter().chain(&figures).all(|x| x.is_finite()),
            "{figures:?} {}",
            scenario.to_json()
        );
        assert!(!format!("{:?}{:?}", summary.warnings, summary.history).contains("NaN"));
        solved += 1;
    }
    assert!(solved > 600);
}
