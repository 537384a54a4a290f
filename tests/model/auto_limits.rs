//! `auto` limits on seeded plants of every scale: doubling them moves no cost beyond its ±.
//!
//! `AUTO_MODELS=2000 cargo test --release --test model automatic_limits_moves -- --nocapture` tries more models, and
//! prints each that took over two seconds.

use std::time::{Duration, Instant};

use crate::common::random_models::Dice;
use crate::common::{changed, read};
use serde_json::{Map, Value, json};
use stockswitch::{Chosen, Scenario, rule_study, solve};

/// Lots in a common unit, now and then with one that is large and rare. Also gives their mean.
fn lots(dice: &mut Dice) -> (Value, f64) {
    let unit = [1, 1, 1, 5, 12, 48][dice.whole(0, 5) as usize];
    let mut weights: Vec<(i64, f64)> =
        (1..=dice.whole(1, 4)).map(|size| (unit * size, dice.log_between(0.05, 1.0))).collect();
    if dice.one_in(6) {
        weights.push((dice.whole(200, 1000), dice.log_between(1e-3, 0.03)));
    }
    let total: f64 = weights.iter().map(|(_, weight)| weight).sum();
    let mean = weights.iter().map(|&(size, weight)| size as f64 * weight / total).sum();
    let chances = weights.iter().map(|(size, weight)| (size.to_string(), json!(weight / total)));
    (Value::Object(Map::from_iter(chances)), mean)
}

/// A plant in units of time and money that vary over many powers of ten, and its load.
fn plant(dice: &mut Dice) -> (Value, f64) {
    let ((lots, mean_lot), orders) = (lots(dice), dice.log_between(1e-4, 1e4));
    let (holding, batch) = (dice.log_between(1e-5, 10.0), mean_lot * dice.log_between(0.5, 100.0));
    let load = if dice.one_in(8) { dice.between(1.0, 1.6) } else { dice.between(0.03, 0.97) };
    let mut model = json!({
        "demand_rate": orders, "lot_probabilities": lots, "work_per_item": 1,
        "interruptible": dice.one_in(2), "stock_min": "auto", "stock_max": "auto",
        "running_cost": if dice.one_in(2) { 0.0 } else { holding * dice.log_between(0.1, batch + 1.0) },
        "stock_cost": { "holding": holding, "backorder": holding * dice.log_between(0.3, 200.0) },
        "setup_cost": { "start": holding * batch * batch / (2.0 * orders * mean_lot), "stop": 0 },
    });
    match dice.one_in(3) {
        true => model["discount_rate"] = json!(orders * dice.log_between(1e-4, 0.3)),
        false => model["criterion"] = json!("average"),
    }
    if dice.one_in(2) {
        model["setup_time"] = json!(dice.log_between(0.05, 20.0) / orders);
    }
    let down = if dice.one_in(3) { dice.between(0.02, 0.2) } else { 0.0 };
    if down > 0.0 {
        let between = dice.log_between(2.0, 200.0) / orders;
        model["breakdowns"] = json!({ "time_between": between, "repair_time": down * between });
    }
    model["production_rate"] = json!(orders * mean_lot * (1.0 + down) / load);
    if dice.one_in(5) {
        model["stock_cost"]["backorder_quadratic"] = json!(holding * dice.log_between(1e-3, 1.0));
    } else if dice.one_in(4) {
        model["stock_cost"]["backorder"] = json!(0);
    }
    if dice.one_in(5) || (load >= 1.0 && model["criterion"] == "average") {
        model["stock_min"] = json!(-dice.whole(0, (20.0 * mean_lot) as i64));
        model["stock_cost"]["lost_sale"] = json!(holding * dice.log_between(3.0, 3000.0) / orders);
    }
    let cells = if dice.one_in(2) { json!("auto") } else { json!(16) };
    let mut scenario = json!({ "version": 1, "model": model, "solver": { "cells": cells } });
    if load < 1.0 && dice.one_in(2) {
        let target = [0.9, 0.95, 0.99, dice.between(0.05, 0.999)][dice.whole(0, 3) as usize];
        scenario["rule"] = json!({ "service_target": target });
    }
    (scenario, load)
}

/// The same cells and packs, with each automatic limit twice as far.
fn doubled(scenario: &Scenario, json: &Value, chosen: Chosen) -> Scenario {
    let Chosen { stock_min, stock_max, cells, pack, .. } = chosen;
    let floor = if json["model"]["stock_min"] == "auto" { 2 * stock_min } else { stock_min };
    let limits = format!("stock_min={floor} stock_max={}", 2 * stock_max);
    changed(scenario, &format!("{limits} cells={} pack={pack}", cells.max(1)))
}

#[test]
fn doubling_automatic_limits_moves_no_cost_beyond_its_error() {
    let count = std::env::var("AUTO_MODELS").map_or(12, |count| count.parse().unwrap());
    let (mut dice, mut moved) = (Dice::new(62), 0);
    for _ in 0..count {
        let (json, load) = plant(&mut dice);
        let (scenario, started) = (read(&json), Instant::now());
        let optimum = solve(&scenario).run().expect("every model has an optimum").summary;
        let to_solve = started.elapsed();
        let best = rule_study(&scenario).run().unwrap_or_else(|why| panic!("{why}: {json}"));
        let seconds = to_solve.max(started.elapsed() - to_solve);
        if seconds > Duration::from_secs(2) {
            println!("{seconds:.2?}: {json}");
        }
        if load >= 1.0 {
            continue;
        }
        let wider = solve(&doubled(&scenario, &json, optimum.chosen)).run().unwrap().summary;
        let wider_rule = stockswitch::rule(&doubled(&scenario, &json, best.price.chosen)).run();
        for (name, cost, error, wider) in [
            ("optimum", optimum.cost, optimum.cost_error, wider.cost),
            ("rule", best.price.cost, best.cost_error, wider_rule.unwrap().cost),
        ] {
            if (cost - wider).abs() > error {
                println!("The {name} went from {cost} ± {error} to {wider}: {json}");
                moved += 1;
            }
        }
    }
    assert_eq!(moved, 0);
}
