//! A line against the exact solver and against queueing theory. The 18 known replays are in
//! src/plan/line/tests.rs.

use serde_json::{Value, json};
use stockswitch::Scenario;

use crate::{judged, plan, rule, with};

const WORKSHOP: &str = include_str!("../../examples/workshop.json");

fn workshop() -> Value {
    let model = &serde_json::from_str::<Value>(WORKSHOP).unwrap()["model"];
    json!({ "service_target": 0.95, "products": [{
        "item": "Hinge", "production_rate": 200, "setup_time": 0.25, "setup_cost": 150,
        "holding": 0.05, "backorder": 0.5, "lost_sale": 3,
        "demand_rate": 12, "lot_probabilities": model["lot_probabilities"],
    }] })
}

/// A second product, which is never ordered, keeps the line from the exact solver.
fn simulated(mut line: Value) -> Value {
    let idle = json!({ "item": "Idle", "demand_rate": 0, "holding": 0 });
    let idle = with(line["products"][0].clone(), idle);
    line["products"].as_array_mut().unwrap().push(idle);
    line
}

fn exact(changes: &str) -> stockswitch::RulePrice {
    let changes = changes.split_whitespace().map(|change| change.split_once('=').unwrap());
    let scenario = Scenario::from_json_with(WORKSHOP.as_bytes(), changes).unwrap();
    stockswitch::rule(&scenario).run().unwrap()
}

#[test]
fn one_product_has_the_figures_that_rule_prices_exactly() {
    let breakdowns = json!({ "time_between": 2, "repair_time": 0.3 });
    for (settings, changes) in [
        (json!({}), ""),
        (json!({ "breakdowns": breakdowns }), "time_between=2 repair_time=0.3"),
        (json!({ "customers": "walk-away" }), "stock_min=0 lost_sale=3"),
    ] {
        let alone = with(workshop(), settings);
        let line = judged(&simulated(alone.clone()), "", &[rule(4, 552); 2]);
        let exact = exact(&format!("start_at=4 stop_at=552 {changes}")).long_run;
        assert!((judged(&alone, "", &[rule(4, 552)]).cost / exact.total_cost - 1.0).abs() < 1e-7);
        // Each bound is about four standard errors of the sample.
        assert!((line.cost / exact.total_cost - 1.0).abs() < 0.003, "{changes}: {line:?}");
        assert!((line.served_from_stock - exact.served_from_stock).abs() < 0.002, "{changes}");
        assert!((line.runs_a_day / exact.setup_rate - 1.0).abs() < 0.004, "{changes}");
    }
}

#[test]
fn one_product_gets_the_solvers_best_rule_and_the_search_comes_close() {
    assert_eq!(plan(&workshop(), "").recommended.unwrap().rules(), [rule(4, 552)]);
    let found = &plan(&simulated(workshop()), "").recommended.unwrap().products[0];
    let priced = exact(&format!("start_at={} stop_at={}", found.start_at, found.stop_at));
    assert!(priced.long_run.served_from_stock >= 0.95, "{found:?}");
    assert!(priced.cost < 1.005 * exact("").cost, "{found:?}");
}

#[test]
fn the_workshops_rule_serves_less_as_an_erp_carries_it_out() {
    for (settings, known) in [
        (json!({}), 0.950),
        (json!({ "ordering": "order-up-to" }), 0.908),
        (json!({ "ordering": "order-up-to", "review": "daily" }), 0.786),
        (json!({ "ordering": "order-up-to", "release": "run-end" }), 0.523),
    ] {
        let served = judged(&with(workshop(), settings), "", &[rule(4, 552)]).served_from_stock;
        assert!((served - known).abs() < 0.003, "{served} against {known}");
    }
}

#[test]
fn unit_orders_with_no_changeover_are_an_m_d_1_queue() {
    for ordering in ["until-max", "order-up-to", "fixed-lot"] {
        for load in [0.3, 0.7] {
            let product = |item, share: f64| json!({ "item": item, "demand_rate": share * load });
            let line = json!({
                "service_target": 0.9, "ordering": ordering,
                "defaults": { "production_rate": 1, "setup_time": 0, "setup_cost": 0, "holding": 1, "lot_probabilities": [1] },
                "products": [product("A", 0.5), product("B", 0.3), product("C", 0.2)],
            });
            // The maxes are so high that nothing is ever owed, so the cost is the mean stock.
            let shortfall = 3000.0 - judged(&line, "", &[rule(999, 1000); 3]).cost;
            let known = load + load * load / (2.0 * (1.0 - load));
            assert!(
                (shortfall / known - 1.0).abs() < 0.06,
                "{ordering}: {shortfall} against {known}"
            );
        }
    }
}

#[test]
fn the_search_finds_the_best_whole_levels_of_a_slow_mover() {
    let line = json!({ "service_target": 0.95, "products": [{
        "item": "Pump", "production_rate": 3, "setup_time": 0.5, "setup_cost": 20, "holding": 1,
        "demand_rate": 1, "lot_probabilities": [1],
    }] });
    // The search raises its target by two standard errors of its sample, which is up to 0.002.
    let best =
        plan(&with(line.clone(), json!({ "service_target": 0.952 })), "").recommended.unwrap();
    let found = plan(&simulated(line.clone()), "").recommended.unwrap();
    let priced = judged(&line, "", &found.rules()[..1]);
    assert!(
        priced.served_from_stock >= 0.95 && priced.cost < 1.01 * best.cost,
        "{found:?} {best:?}"
    );
}
