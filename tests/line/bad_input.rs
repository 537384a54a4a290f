//! A refusal names the product, the field and the cause, and no line makes a plan fail.

use serde_json::{Value, json};
use stockswitch::line::LineFile;

use crate::dice::Dice;
use crate::{EXAMPLE_ORDERS, checked, example, rule, with};

fn refusal(line: &Value) -> String {
    checked(line, EXAMPLE_ORDERS).unwrap_err().to_string()
}

#[test]
fn a_products_fault_names_the_product_and_the_field() {
    for (changes, known) in [
        (json!({ "holding": -1 }), "holding: must be zero or more, but is -1"),
        (json!({ "production_rate": "fast" }), "production_rate: “fast” is not a finite number"),
        (json!({ "multiple": 2.5 }), "multiple: must be a whole number"),
        (json!({ "stop_at": 100 }), "stop_at: must be above start_at, 100, but is 100"),
        (json!({ "stop_at": null }), "stop_at: is missing; a rule needs both"),
        (
            json!({ "service_target": 95 }),
            "service_target: must be at most 1, but is 95; for a percentage",
        ),
        (
            json!({ "storage_room": 5, "multiple": 12 }),
            "storage_room: must hold the smallest run, which is 12",
        ),
        (json!({ "holdng": 1 }), "holdng: unknown field; the fields here are item,"),
        (json!({ "holding": [1] }), "holding: must be a single value, not a list"),
    ] {
        let mut line = example();
        line["products"][1] = with(line["products"][1].clone(), changes);
        assert!(
            refusal(&line).starts_with(&format!("products[\"Bracket\"].{known}")),
            "{}",
            refusal(&line)
        );
    }
}

#[test]
fn the_lines_fault_names_its_field() {
    for (changes, known) in [
        (json!({ "version": 2, "colour": 1 }), "version: this is version 2, from a newer"),
        (
            json!({ "ordering": "kanban" }),
            "ordering: must be one of until-max, order-up-to, fixed-lot",
        ),
        (json!({ "service_target": 1 }), "service_target: 100% is out of reach"),
        (json!({ "breakdowns": { "time_between": 3 } }), "breakdowns.repair_time: is missing"),
        (json!({ "closed_dates": ["1.5.2025"] }), "closed_dates: must be dates such as 2025-12-24"),
        (
            json!({ "closed_dates": ["2025-01-01/2025-12-31"] }),
            "closed_dates: they leave no working day",
        ),
        (json!({ "service_target": null }), "products[\"Hinge\"].service_target: is missing"),
        (json!({ "defaults": { "setup_time": -2 } }), "defaults.setup_time: must be zero or more"),
        (json!({ "products": [{ "holding": 1 }] }), "products[0].item: is missing"),
        (
            json!({ "products": [{ "item": "Hinge" }, { "item": "Hinge" }] }),
            "products[\"Hinge\"].item: is given twice",
        ),
        (
            json!({ "products": [{ "item": "Hinge" }, { "item": "HINGE" }] }),
            "products[\"HINGE\"].item: is the same item",
        ),
        (json!({ "products": [{ "item": "Nail" }] }), "products: none of them is ever ordered"),
        (
            json!({ "products": vec![json!({}); 5001] }),
            "products: there are too many; the limit is 5,000",
        ),
    ] {
        let refusal = refusal(&with(example(), changes));
        assert!(refusal.starts_with(known), "{refusal}");
    }
    let twice = LineFile::from_json(br#"{ "seed": 1, "seed": 2 }"#).unwrap_err();
    assert_eq!(twice.to_string(), "seed: is given twice");
    let without_orders = checked(&example(), "").unwrap_err();
    assert_eq!(without_orders.field, "products[\"Hinge\"].demand_rate");
    let study = checked(&example(), EXAMPLE_ORDERS).unwrap();
    assert_eq!(
        study.judge(&[rule(5, 5); 6]).run().unwrap_err().field,
        "products[\"Hinge\"].stop_at"
    );
    assert_eq!(study.judge(&[]).run().unwrap_err().field, "rules");
}

#[test]
fn extreme_figures_give_a_refusal_or_a_finite_plan() {
    const FIELDS: &str = "production_rate setup_time setup_cost holding multiple smallest_run \
                          storage_room most_days_of_cover backorder lost_sale demand_change";
    let fields: Vec<&str> = FIELDS.split_whitespace().collect();
    let export: String = EXAMPLE_ORDERS.split_inclusive('\n').take(150).collect();
    let (mut dice, mut planned) = (Dice::new(1), 0);
    for _ in 0..150 {
        let mut pick = |count: usize| dice.whole(0, count as i64 - 1) as usize;
        let mut line = with(
            example(),
            json!({
                "ordering": (["until-max", "order-up-to", "fixed-lot"][pick(3)]),
                "release": (["as-made", "run-end"][pick(2)]),
                "customers": (["wait", "walk-away"][pick(2)]),
                "negative_min": pick(2) == 0,
            }),
        );
        for _ in 0..3 {
            line["products"][pick(6)][fields[pick(fields.len())]] =
                json!([0.0, 1e-6, 1.0, 100.0, 1e12][pick(5)]);
        }
        let Ok(study) = checked(&line, &export) else { continue };
        let plan = study.plan().run().unwrap();
        let text = format!("{plan:?}");
        assert!(!text.contains("NaN") && !text.contains("inf,"), "{line}\n{text}");
        if let Some(found) = plan.recommended {
            assert!(found.products.iter().all(|it| it.start_at < it.stop_at), "{line}");
            planned += 1;
        }
    }
    assert!(planned > 40, "{planned}");
}
