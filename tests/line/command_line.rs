//! The `line` command.

use serde_json::{Value, json};

use crate::program::run;
use crate::{EXAMPLE_ORDERS, example, plan};

const LINE: &str = "line examples/line.json --orders examples/line-orders.csv";

#[test]
fn the_json_is_the_librarys_plan_with_the_documented_names() {
    let (code, out, _) = run(&format!("{LINE} --json"), "");
    let result: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((code, &result), (0, &json!(plan(&example(), EXAMPLE_ORDERS))));
    let of_rules = "cost served_from_stock products/0/start_at products/0/stop_at products/0/cost \
                    products/0/served_from_stock backtest/cost backtest/products/0/runs \
                    backtest/products/0/served_from_stock";
    for rules in ["recommended", "given"] {
        for path in of_rules.split_whitespace() {
            assert!(result[rules].pointer(&format!("/{path}")).unwrap().is_number(), "{path}");
        }
        assert_eq!(result[rules]["backtest"]["products"][0]["item"], "Hinge");
    }
    assert!(result["load"].is_number() && result["warnings"].is_array());
}

#[test]
fn the_table_and_the_csv_have_a_row_for_each_product() {
    let (_, text, _) =
        run(&format!("{LINE} --set margin=0.4 --products -"), "SKU;Pallet\nLatch;24");
    assert!(
        text.starts_with("Item ") && text.contains("make to order") && text.contains("Next year")
    );

    let export = "date,item,quantity\n2025-01-06,=1+1,5\n2025-01-07,007,3";
    let line = std::env::temp_dir().join(format!("stockswitch-line-{}.json", std::process::id()));
    std::fs::write(&line, crate::with(example(), json!({ "products": [] })).to_string()).unwrap();
    let (code, csv, warnings) =
        run(&format!("line {} --orders - --csv rules", line.display()), export);
    std::fs::remove_file(line).unwrap();
    let items = csv.lines().map(|line| line.split(',').next().unwrap());
    assert!(code == 0 && items.eq(["item", "\"'=1+1\"", "\"007\""]), "{csv}");
    assert!(warnings.contains("short-history"));
}

#[test]
fn misplaced_flags_are_refused_and_all_items_points_here() {
    for (arguments, known) in [
        (&*format!("{LINE} --item Hinge"), "do not go with line"),
        ("line examples/line-stated.json --day-first", "need --orders"),
        ("rule examples/workshop.json --products a.csv", "--products goes with line"),
        ("line - --orders -", "only one of"),
        (&*format!("{LINE} --set colour=red"), "colour: unknown field"),
    ] {
        let (code, _, error) = run(arguments, "");
        assert!(code == 2 && error.contains(known), "{error}");
    }
    let (_, text, _) =
        run("plan examples/plant.json --orders - --all-items", "date,quantity\n2025-01-06,5");
    assert!(text.contains("stockswitch line"), "{text}");
}
