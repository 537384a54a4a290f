//! What must hold for the wider model, over seeded random ones that mix its features.

use serde_json::{Value, json};
use stockswitch::{Status, Stepper, Summary};

use crate::common::random_models::Dice;
use crate::common::*;

fn summary(scenario: &Value, changes: &str) -> Summary {
    let summary = solve(&changed(&read(scenario), changes)).summary;
    assert_eq!(summary.status, Status::Converged, "{changes} {scenario}");
    summary
}

fn number(scenario: &Value, key: &str) -> f64 {
    scenario["model"][key].as_f64().unwrap()
}

#[test]
fn the_models_include_overload_and_never_producing() {
    let mut dice = Dice::new(31);
    let found: Vec<Summary> = (0..200).map(|_| summary(&dice.mixed_scenario(), "")).collect();
    let count = |is: fn(&Summary) -> bool| found.iter().filter(|summary| is(summary)).count();
    assert!(count(|it| it.warnings.iter().any(|warning| warning.code == "overload")) > 20);
    assert!(count(|it| it.criterion == "average" && it.long_run.producing_share == 0.0) > 4);
}

#[test]
fn the_long_run_figures_add_up_to_the_average_cost() {
    let mut dice = Dice::new(32);
    for _ in 0..300 {
        let scenario = dice.mixed_scenario();
        let optimum = summary(&scenario, "criterion=average");
        assert!((optimum.long_run.total_cost / optimum.cost - 1.0).abs() < 1e-9, "{scenario}");
    }
}

#[test]
fn the_best_rule_is_the_cheapest_that_meets_its_target_and_none_beats_the_optimum() {
    let mut dice = Dice::new(33);
    for _ in 0..40 {
        let mut json = dice.mixed_scenario();
        json["solver"]["cells"] = json!(dice.whole(1, 4));
        let (scenario, stocks) = (read(&json), summary(&json, "").stock);
        let mut rules = Vec::new();
        for (index, start) in stocks.iter().enumerate() {
            let price =
                |stop| rule(&changed(&scenario, &format!("start_at={start} stop_at={stop}")));
            rules.extend(stocks[index + 1..].iter().map(price));
        }
        let most = rules.iter().map(|it| it.long_run.served_from_stock).fold(0.0, f64::max);
        for target in [0.0, most * dice.between(0.3, 0.999)] {
            let met = rules.iter().filter(|it| it.long_run.served_from_stock >= target);
            let cheapest = met.map(|it| it.cost).fold(f64::INFINITY, f64::min);
            let goal =
                if target > 0.0 { format!("service_target={target}") } else { String::new() };
            let best = rule(&changed(&scenario, &goal));
            assert!((best.cost / cheapest - 1.0).abs() < 1e-10, "{goal} {json}");
            assert!(cheapest >= best.optimal_cost * (1.0 - 1e-10), "{json}");
        }
    }
}

#[test]
fn whole_items_never_beat_interruptible_ones() {
    let mut dice = Dice::new(34);
    for _ in 0..150 {
        let scenario = dice.mixed_scenario();
        let whole = summary(&scenario, "item_time_cv=0 interruptible=false");
        let free = summary(&scenario, "item_time_cv=0 interruptible=true cells=64");
        assert!(whole.cost + whole.cost_error >= free.cost - free.cost_error, "{scenario}");
    }
}

#[test]
fn the_discounted_cost_times_its_rate_tends_to_the_average() {
    let mut dice = Dice::new(35);
    for _ in 0..150 {
        let scenario = dice.mixed_scenario();
        let average = summary(&scenario, "criterion=average");
        // The gap is α times a relative value, to first order.
        let gap = |share: f64| {
            let rate = share * number(&scenario, "demand_rate");
            let discounted = solve(&changed(
                &read(&scenario),
                &format!("criterion=discounted discount_rate={rate}"),
            ));
            (rate * discounted.summary.cost / average.cost - 1.0).abs()
        };
        let (far, near) = (gap(1e-5), gap(1e-8));
        assert!(near < 1e-4 && near < 0.1 * far + 1e-9, "{far} then {near}: {scenario}");
    }
}

#[test]
fn the_bound_is_never_under_the_true_error() {
    let mut dice = Dice::new(36);
    for _ in 0..400 {
        let json = dice.mixed_scenario();
        let (scenario, exact) = (read(&json), summary(&json, ""));
        for iterations in 1..exact.iterations {
            let early = solve(&changed(&scenario, &format!("max_iterations={iterations}"))).summary;
            assert!(
                (early.cost - exact.cost).abs() <= early.error_bound + exact.error_bound,
                "{json}"
            );
        }
        if exact.criterion == "discounted" {
            let (mut stepper, exact) = (Stepper::new(&scenario).unwrap(), solve(&scenario));
            while stepper.status().is_none() {
                let bound = stepper.step().unwrap().error_bound;
                let rows =
                    exact.summary.stock.iter().flat_map(|&n| MODES.map(|m| stepper.value(m, n)));
                let ours: Vec<f64> = rows.flatten().flatten().copied().collect();
                assert!(distance(&ours, &values(&exact)) <= bound, "{json}");
            }
        }
    }
}

#[test]
fn the_final_bound_covers_the_rounding_that_a_change_of_units_shows() {
    let mut dice = Dice::new(37);
    for _ in 0..200 {
        let (scenario, factor) = (dice.mixed_scenario(), dice.log_between(1e-3, 1e3));
        let [work, rate] =
            ["work_per_item", "production_rate"].map(|key| factor * number(&scenario, key));
        let first = summary(&scenario, "growth=0");
        let second =
            summary(&scenario, &format!("growth=0 work_per_item={work} production_rate={rate}"));
        assert!(
            (first.cost - second.cost).abs() <= first.error_bound + second.error_bound,
            "{scenario}"
        );
        assert!(first.error_bound < 1e-6 * first.cost, "{scenario}");
    }
}

fn assert_unmoved(auto: &Summary, far: &Summary, scenario: &Value) {
    assert!((far.cost / auto.cost - 1.0).abs() < 1e-5, "{:?} {scenario}", far.chosen);
    // A real limit, however far, is met in the end; and a discounted policy may then give up.
    let gives_up = far.criterion == "discounted" && far.long_run.producing_share == 0.0;
    let moved = far.long_run.served_from_stock - auto.long_run.served_from_stock;
    assert!(moved.abs() < 1e-5 || gives_up, "{moved} {:?} {scenario}", far.chosen);
}

#[test]
fn auto_limits_agree_with_far_ones() {
    let mut dice = Dice::new(38);
    for round in 0..100 {
        let mut json = dice.mixed_scenario();
        json["solver"]["cells"] = json!(dice.whole(1, 4));
        // With no running cost, a near limit tempts the machine to stay on at a full store.
        json["model"]["running_cost"] = json!(number(&json, "running_cost") * f64::from(round % 2));
        let is_overloaded =
            summary(&json, "").warnings.iter().any(|warning| warning.code == "overload");
        let auto = summary(
            &json,
            if is_overloaded { "stock_max=auto" } else { "stock_min=auto stock_max=auto" },
        );
        let low = auto.chosen.stock_min * if is_overloaded { 1 } else { 3 };
        let far =
            summary(&json, &format!("stock_min={low} stock_max={}", 4 * auto.chosen.stock_max));
        assert_unmoved(&auto, &far, &json);
    }
}

#[test]
fn auto_cells_agree_with_finer_ones() {
    let mut dice = Dice::new(41);
    for _ in 0..60 {
        let (json, parks) = (dice.mixed_scenario(), "item_time_cv=0 interruptible=true");
        let auto = summary(&json, &format!("{parks} cells=auto"));
        assert_unmoved(
            &auto,
            &summary(&json, &format!("{parks} cells={}", 2 * auto.chosen.cells)),
            &json,
        );
    }
}

#[test]
fn packs_cost_within_one_percent_of_single_items() {
    // The first is just large enough for `auto` to choose packs.
    for (changes, pack) in [
        (
            "stock_min=-3000 stock_max=58000 production_rate=14000 demand_rate=400 start=8000 setup_time=0.05 repair_time=0.01",
            "auto",
        ),
        ("stock_min=-3000 stock_max=6000 service_target=0.99", "10"),
        ("stock_min=0 stock_max=6000 lost_sale=2", "10"),
        ("stock_min=-3000 stock_max=6000 criterion=discounted discount_rate=0.001", "10"),
    ] {
        let [exact, packed] = ["1", pack].map(|pack| {
            let scenario = plant("bottling-line", &format!("{changes} pack={pack}"));
            stockswitch::rule_study(&scenario).run().unwrap()
        });
        assert!(
            (packed.price.optimal_cost - exact.price.optimal_cost).abs() <= packed.cost_error,
            "{changes}"
        );
        assert!(packed.warnings.iter().any(|warning| warning.code == "packs"));
        let (exact, packed) = (exact.price, packed.price);
        assert!(exact.chosen.pack == 1 && packed.chosen.pack > 1, "{changes}");
        assert!((packed.cost / exact.cost - 1.0).abs() < 0.01, "{changes}");
        assert!((packed.optimal_cost / exact.optimal_cost - 1.0).abs() < 0.01, "{changes}");
    }
}

#[test]
fn extreme_plants_are_refused_or_give_finite_numbers() {
    let (mut dice, mut solved) = (Dice::new(40), 0);
    let keys = "discount_rate running_cost demand_rate work_per_item production_rate holding backorder \
                start stop setup_time item_time_cv lost_sale parked time_between repair_time";
    for _ in 0..600 {
        let (base, reach) =
            (read(&dice.mixed_scenario()), [1e4, 1e12, 1e90][dice.whole(0, 2) as usize]);
        let mut texts = Vec::new();
        for key in keys.split_whitespace() {
            if dice.one_in(6) {
                texts.push((key, format!("{:e}", dice.log_between(1.0 / reach, reach))));
            }
        }
        let Ok(scenario) = base.with(texts.iter().map(|(key, text)| (*key, &**text))) else {
            continue;
        };
        let Ok(solution) = stockswitch::solve(&scenario).run() else { continue };
        let printed =
            format!("{:?} {:?}", solution.summary, stockswitch::rule_study(&scenario).run());
        assert!(values(&solution).iter().all(|x| x.is_finite()), "{}", scenario.to_json());
        assert!(
            !printed.contains("NaN") && !printed.contains("inf"),
            "{printed}\n{}",
            scenario.to_json()
        );
        solved += 1;
    }
    assert!(solved > 300, "{solved}");
}
