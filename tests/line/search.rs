//! The rules that are found for a stated demand.

use serde_json::{Value, json};
use stockswitch::line::Outcome;

use crate::{checked, codes, judged, message, plan, rule, with};

const REFERENCE: &str = include_str!("../fixtures/line-reference.json");

fn three_products() -> Value {
    let product = |item, demand_rate| json!({ "item": item, "demand_rate": demand_rate });
    json!({
        "service_target": 0.95, "ordering": "order-up-to", "release": "run-end",
        "defaults": {
            "production_rate": 200, "setup_time": 0.2, "setup_cost": 60, "holding": 0.05,
            "lot_probabilities": { "10": 0.7, "40": 0.3 },
        },
        "products": [product("A", 3.0), product("B", 2.0), product("C", 0.5)],
    })
}

fn with_first(field: &str, value: impl Into<Value>) -> Value {
    let mut line = three_products();
    line["products"][0][field] = value.into();
    line
}

fn recommended(line: &Value) -> Outcome {
    plan(line, "").recommended.unwrap()
}

#[test]
fn the_reference_lines_cost_at_most_one_percent_more_on_fresh_orders() {
    for known in serde_json::from_str::<Value>(REFERENCE).unwrap()["tuned"].as_array().unwrap() {
        let rules = recommended(&known["line"]).rules();
        let fresh = [2, 3, 4]
            .map(|seed| judged(&with(known["line"].clone(), json!({ "seed": seed })), "", &rules));
        let mean = |figure: &dyn Fn(&Outcome) -> f64| fresh.iter().map(figure).sum::<f64>() / 3.0;
        assert!(mean(&|it| it.cost) <= 1.01 * known["cost"].as_f64().unwrap(), "{fresh:?}");
        for product in 0..rules.len() {
            // To the three decimals of the reference.
            assert!(mean(&|it| it.products[product].served_from_stock) >= 0.9495, "{fresh:?}");
        }
    }
}

#[test]
fn judging_the_recommended_rules_gives_their_own_figures() {
    for customers in ["wait", "walk-away"] {
        let line = with(three_products(), json!({ "customers": customers }));
        let found = recommended(&line);
        for (found, again) in found.products.iter().zip(judged(&line, "", &found.rules()).products)
        {
            assert_eq!(found.served_from_stock, again.served_from_stock);
            assert!((found.cost / again.cost - 1.0).abs() < 1e-9);
            assert!((0.95..0.957).contains(&found.served_from_stock), "{customers}: {found:?}");
        }
    }
}

#[test]
fn a_min_is_negative_only_if_the_file_allows_it() {
    let line = with(three_products(), json!({ "service_target": 0.5 }));
    let [plain, allowed] =
        [false, true].map(|it| recommended(&with(line.clone(), json!({ "negative_min": it }))));
    assert!(plain.products.iter().all(|it| it.start_at >= 0));
    assert!(allowed.products.iter().any(|it| it.start_at < 0) && allowed.cost < plain.cost);
}

#[test]
fn a_product_may_have_its_own_target_or_a_cost_of_lateness() {
    let served = |line| recommended(&line).products.into_iter().map(|it| it.served_from_stock);
    let own: Vec<f64> = served(with_first("service_target", 0.99)).collect();
    assert!(own[0] >= 0.99 && own[1] < 0.96, "{own:?}");
    assert!(served(with_first("backorder", 50)).next().unwrap() > 0.99);
}

#[test]
fn storage_room_and_shelf_life_shorten_the_runs_and_keep_the_target() {
    let free = &recommended(&three_products()).products[0];
    let room = free.stop_at * 4 / 5;
    let days = (room as f64 + 0.5) / 57.0;
    for line in [with_first("storage_room", room), with_first("most_days_of_cover", days)] {
        let plan = plan(&line, "");
        let tight = &plan.recommended.as_ref().unwrap().products[0];
        assert!(
            (room * 9 / 10..=room).contains(&tight.stop_at) && tight.served_from_stock >= 0.95,
            "{tight:?}"
        );
        assert_eq!(codes(&plan.warnings), [""; 0]);
    }
}

#[test]
fn a_target_out_of_reach_gets_the_best_that_can_be_had_and_the_cause() {
    let line = with_first("storage_room", 120);
    let plan = plan(&line, "");
    assert!(message(&plan, "target-not-met").contains("storage room of 120 items"));
    let found = plan.recommended.unwrap();
    assert!(found.products[1..].iter().all(|it| it.served_from_stock >= 0.95));
    for start_at in [0, 60, 119] {
        let rules = [&[rule(start_at, 120)], &found.rules()[1..]].concat();
        let other = judged(&line, "", &rules).products[0].served_from_stock;
        assert!(
            other < found.products[0].served_from_stock + 0.01,
            "{start_at}: {other} {found:?}"
        );
    }
}

#[test]
fn a_locked_product_keeps_its_levels_and_the_others_allow_for_it() {
    let mut line = with_first("locked_start_at", 50);
    line["products"][0]["locked_stop_at"] = json!(3000);
    let (free, locked) = (recommended(&three_products()), recommended(&line));
    assert_eq!(locked.rules()[0], rule(50, 3000));
    assert!(locked.products[1].served_from_stock >= 0.95);
    assert!(locked.products[1].start_at > free.products[1].start_at);
}

#[test]
fn an_overloaded_line_gets_the_rate_or_the_changeover_that_it_needs() {
    let slow = plan(&with_first("production_rate", 60), "");
    let overload = slow.cannot_keep_up.as_ref().unwrap();
    let load = 57.0 / 60.0 + 47.5 / 200.0;
    assert!((slow.load - load).abs() < 1e-12 && slow.recommended.is_none());
    assert_eq!(overload.products[0].item, "A");
    assert!((overload.products[0].needed_production_rate.unwrap() - 60.0 * load).abs() < 1e-9);
    assert!(message(&slow, "cannot-keep-up").contains("1.19 times as fast"));

    let mut cramped = with_first("storage_room", 50);
    cramped["products"][0]["setup_time"] = json!(1);
    let cramped = plan(&cramped, "");
    let needed = (1.0 - cramped.load) / (57.0 * (1.0 - 57.0 / 200.0) / 50.0);
    assert!((cramped.cannot_keep_up.unwrap().needed_setup_factor.unwrap() - needed).abs() < 1e-12);
}

#[test]
fn good_rules_come_early_and_the_job_reports_its_progress() {
    let (study, mut early, mut stages) =
        (checked(&three_products(), "").unwrap(), Vec::new(), Vec::new());
    let job = study.plan_with(|outcome| early.push(outcome.cost));
    let cost =
        job.run_with(|progress| stages.push(progress.stage)).unwrap().recommended.unwrap().cost;
    assert!((early[0] / cost - 1.0).abs() < 0.05, "{early:?} {cost}");
    assert!(stages.contains(&"Sizing the runs") && stages.contains(&"Setting the levels"));
}
