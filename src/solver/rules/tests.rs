//! The search on a large grid, against trying every rule. `SEARCHED_MODELS=1000` tries more models.

use serde_json::{Value, json};

use super::{Candidate, Care, Cycles, Measure, Meter, Search};
use crate::pace::Pace;
use crate::random_models::Dice;
use crate::solver::Grid;
use crate::{Job, Scenario};

/// Over 2,000 levels, with a best rule that may lie anywhere among them.
fn large_model(dice: &mut Dice, divisor: i64) -> Value {
    let sizes: Vec<i64> = (0..dice.whole(1, 3)).map(|_| dice.whole(1, 240 / divisor)).collect();
    let mut lots = vec![0.0; 240];
    sizes.iter().for_each(|size| lots[(size * divisor - 1) as usize] += 1.0 / sizes.len() as f64);
    let demand = (divisor * sizes.iter().sum::<i64>()) as f64 / sizes.len() as f64;
    let load = if dice.whole(0, 7) == 0 { dice.between(1.0, 1.4) } else { dice.between(0.02, 0.9) };
    let (batch, floor) = (dice.log_between(30.0, 2500.0), dice.whole(0, 1500) * dice.whole(0, 2));
    let mut model = json!({
        "interruptible": false, "demand_rate": 1, "lot_probabilities": lots, "running_cost": 0,
        "work_per_item": 1, "production_rate": demand / load,
        "setup_time": dice.whole(0, 1) as f64 * dice.log_between(0.05, 4.0),
        "stock_min": -floor, "stock_max": (2002 - floor).max(100) + dice.whole(0, 600),
        "stock_cost": {
            "holding": 0.01,
            "backorder": dice.whole(0, 2) as f64 * dice.log_between(0.003, 0.5),
            "lost_sale": dice.whole(0, 1) as f64 * dice.log_between(0.05, 20.0),
        },
        "setup_cost": { "start": 0.005 * batch * batch / demand, "stop": 0 },
    });
    match dice.whole(0, 2) {
        0 => model["discount_rate"] = json!(dice.log_between(1e-4, 0.1)),
        _ => model["criterion"] = json!("average"),
    }
    if dice.whole(0, 9) == 0 {
        model["stock_cost"]["formula"] = json!("0.01*abs(n) + 3*sin(n/130)^2 + 2*(300 < n < 340)");
    }
    json!({ "version": 1, "model": model })
}

async fn best_rules(scenario: &Scenario, target: f64, pace: &Pace) -> [Option<Candidate>; 2] {
    let grid = Grid::with_cells(&scenario.model, 0, pace).await.unwrap();
    let costs = Cycles::of(&grid, pace).await;
    let service = Meter::new(&grid, pace).await.cycles(Measure::Served, pace).await;
    let mut found = [None; 2];
    for (found, care) in found.iter_mut().zip([Care::Full, Care::Exhaustive]) {
        let mut search = Search::new(&grid, &costs, Some(&service), target);
        search.run(care, pace).await;
        *found = search.best;
    }
    found
}

#[test]
fn the_search_finds_what_trying_every_rule_does() {
    let count = std::env::var("SEARCHED_MODELS").map_or(40, |count| count.parse().unwrap());
    let (mut dice, mut compared) = (Dice::new(61), 0);
    for round in 0..count {
        let divisor = if round % 2 == 0 { 1 } else { [6, 12, 24, 48, 100][round / 2 % 5] };
        let json = large_model(&mut dice, divisor);
        let target = [0.0, 0.0, 0.9, 0.98, dice.between(0.05, 0.999)][dice.whole(0, 4) as usize];
        let scenario = Scenario::from_json(json.to_string().as_bytes()).unwrap();
        let found = Job::new(async |pace| Ok(best_rules(&scenario, target, pace).await)).run();
        match found.unwrap() {
            [Some(ours), Some(best)] => {
                let is_as_cheap = (ours.cost - best.cost).abs() <= 1e-9 * best.cost.abs();
                assert!(is_as_cheap && ours.served >= target, "{ours:?} {best:?} {target} {json}");
                compared += 1;
            }
            [ours, best] => assert_eq!(ours.is_some(), best.is_some(), "{target} {json}"),
        }
    }
    assert!(compared > 2 * count / 3, "only {compared} had a rule that met the target");
}
