//! How time and memory grow with a plant's size. It prints JSON, in seconds and bytes.

mod common;

use common::{peak_bytes, times_in_turn};
use serde_json::{Value, json};
use stockswitch::{Scenario, Status};

/// The bottling line with automatic limits, counted in single items. Its production keeps pace with
/// `orders` times as many orders and with lots `lots` times as large.
fn line(orders: usize, lots: usize) -> Scenario {
    let cases = include_str!("../tests/fixtures/plant-reference.json");
    let cases: Vec<Value> = serde_json::from_str(cases).expect("valid JSON");
    let found = cases.into_iter().find(|case| case["name"] == "bottling-line");
    let mut model = found.expect("the bottling line")["model"].take();
    let number = |value: &Value| value.as_f64().expect("a number");
    let shares = model["lot_probabilities"].as_array().expect("a list").iter();
    let spread: Vec<f64> =
        shares.flat_map(|share| vec![number(share) / lots as f64; lots]).collect();
    model["lot_probabilities"] = spread.into();
    for (key, times) in [("demand_rate", orders), ("production_rate", orders * lots)] {
        model[key] = json!(number(&model[key]) * times as f64);
    }
    (model["stock_min"], model["stock_max"]) = (json!("auto"), json!("auto"));
    let file = json!({ "version": 1, "model": model, "solver": { "pack": 1 }, "rule": { "service_target": 0.99 } });
    Scenario::from_json(file.to_string().as_bytes()).expect("a valid scenario")
}

fn measure(work: fn(&Scenario) -> Status) -> Value {
    let scenarios = [line(1, 1), line(10, 1), line(1, 10)];
    let work = |scenario: &Scenario| assert_eq!(work(scenario), Status::Converged);
    let entry = |((name, scenario), seconds)| {
        (name, json!({ "seconds": seconds, "bytes": peak_bytes(|| work(scenario)) }))
    };
    let names = ["base", "volume", "lots"].into_iter().zip(&scenarios);
    names.zip(times_in_turn(&scenarios, 7, work)).map(entry).collect()
}

fn main() {
    let report = json!({
        "solve": measure(|it| stockswitch::solve(it).run().expect("a solution").summary.status),
        "rule": measure(|it| stockswitch::rule_study(it).run().expect("a rule").price.status),
    });
    println!("{report:#}");
}
