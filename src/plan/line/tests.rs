//! The known replays. Their orders come at times that no export can spell, so they are tested here.

use serde_json::{Value, json};

use super::demand::Demand;
use super::record::Record;
use super::{LineFile, LineStudy};
use crate::import::Arrival;
use crate::text::dates::Day;

const REFERENCE: &str = include_str!("../../../tests/fixtures/line-reference.json");

#[test]
fn eighteen_settings_replay_as_in_two_other_simulators() {
    let reference = &serde_json::from_str::<Value>(REFERENCE).unwrap()["replayed"];
    let recorded: Vec<(f64, String, u32)> =
        serde_json::from_value(reference["orders"].clone()).unwrap();
    let orders = ["P1", "P2", "P3"].map(|name| {
        let own = recorded.iter().filter(|(_, item, _)| item == name);
        own.map(|&(time, _, size)| Arrival { time, size }).collect::<Vec<_>>()
    });
    let dates = (0..reference["days"].as_i64().unwrap() as i32).map(Day).collect();
    let record = Record { dates, days_a_week: 7, orders: orders.to_vec() };

    let results = reference["results"].as_array().unwrap();
    assert_eq!(results.len(), 18);
    for known in results {
        let mut line = reference["line"].clone();
        line["defaults"] = json!({ "demand_rate": 1, "lot_probabilities": [1] });
        for setting in ["ordering", "review", "release", "hold_time"] {
            line[setting] = known[setting].clone();
        }
        let file = LineFile::from_json(line.to_string().as_bytes()).unwrap();
        let study = LineStudy::new(&file, None).unwrap();
        let study = LineStudy { demand: Demand::recorded(record.clone()), ..study };
        let rules: Vec<_> = study.line.products.iter().filter_map(|it| it.given).collect();
        let backtest = study.judge(&rules).run().unwrap().backtest.unwrap();

        for (index, product) in backtest.products.iter().enumerate() {
            let ordered: u32 = orders[index].iter().map(|order| order.size).sum();
            let served = (product.served_from_stock * f64::from(ordered)).round() as u64;
            let played = (json!(served), json!(product.runs));
            assert_eq!(
                (&played.0, &played.1),
                (&known["served_items"][index], &known["runs"][index]),
                "{known}"
            );
        }
        assert!(
            (backtest.cost - known["cost"].as_f64().unwrap()).abs() < 1e-8,
            "{backtest:?} {known}"
        );
    }
}
