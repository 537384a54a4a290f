//! `stockswitch fit` and `stockswitch plan`, as a script would use them.

use serde_json::Value;

use crate::PLANT;
use crate::program::run;
use crate::sample::MILL;

const PLAN: &str = "plan - --orders tests/orders/samples/mill.csv";

fn json(arguments: &str, input: &str) -> Value {
    let (code, out, err) = run(&format!("{arguments} --json"), input);
    assert_eq!((code, &*err), (0, ""));
    serde_json::from_str(&out).unwrap()
}

#[test]
fn fit_prints_the_documented_fields() {
    let file = "when,due,what,n,parcel\n03/02/2025,2025-05-01,A,2,7\n03/02/2025,2025-05-01,A,1,7\n\
                06/02/2025,2025-05-01,A,1,8\n06/02/2025,2025-05-01,B,-1,9\n09/02/2025,2025-05-01,A,1,10\n";
    let flags = "--day-first --date-column when --quantity-column n --item-column what \
                 --order-column parcel --from 2025-02-03 --to 2025-02-06 --item A";
    let fit = json(&format!("fit - {flags}"), file);
    let expected = serde_json::json!({
        "orders": 2, "units": 4, "days": 4, "first": "2025-02-03", "last": "2025-02-06",
        "demand_rate": 0.5, "lot_probabilities": [0.5, 0.0, 0.5],
        "columns": { "date": "when", "time": null, "quantity": "n", "item": "what", "order": "parcel" },
    });
    for (name, value) in expected.as_object().unwrap() {
        assert_eq!(&fit[name], value, "{name}");
    }
    assert_eq!([&fit["left_out"]["returns"], &fit["left_out"]["outside_period"]], [1, 1]);
    assert_eq!(fit["warnings"][0]["code"], "few-orders");
}

#[test]
fn plan_prints_the_documented_fields_and_replaces_the_scenario_s_demand() {
    let oats = "--item-column item --order-column order --set start_at=5 --set stop_at=40";
    let file = MILL.replace("Oat flakes", "Oats");
    let plan = json(
        &format!(
            "plan examples/case-a.json --orders - --item Oats --set production_rate=60 {oats}"
        ),
        &file,
    );
    assert_eq!(plan["fit"], json("fit - --item Oats", &file));
    for rule in ["fitted", "recommended", "given"].map(|name| &plan[name]) {
        assert!(rule["start_at"].as_i64() < rule["stop_at"].as_i64());
        for figures in [&rule["model"], &rule["backtest"]] {
            assert!(figures["cost"].as_f64() > Some(0.0) && figures["served_from_stock"].is_f64());
        }
    }
    assert_eq!([&plan["given"]["start_at"], &plan["given"]["stop_at"]], [5, 40]);
    assert!(plan.get("holdout").is_some());
}

#[test]
fn the_summaries_lead_with_the_answer() {
    let file = MILL.replace("Oat flakes", "Oats");
    let command = "plan examples/plant.json --orders - --item Oats";
    let (rule, (_, text, _)) = (&json(command, &file)["recommended"], run(command, &file));
    assert!(
        text.replace('−', "-")
            .starts_with(&format!("Start at {}, stop at {}.", rule["start_at"], rule["stop_at"])),
        "{text}"
    );
    assert!(text.contains("at or below") && text.contains("closed on Sundays"), "{text}");

    let (code, text, _) = run(&format!("{command} --set production_rate=1"), &file);
    assert!(code == 0 && text.starts_with("The machine cannot keep up"), "{text}");
    let (_, text, _) = run(&format!("{PLAN} --all-items --set production_rate=30"), PLANT);
    assert!(text.contains("Oat flakes") && text.contains("to itself"), "{text}");
}

#[test]
fn fit_shows_which_rows_count_and_takes_repeated_ticks_and_closures() {
    let file = "date,qty,status\n2025-03-03,4,Open\n2025-03-04,30,Draft\n2025-03-05,200,Parked\n2025-03-06,1,Held\n2025-03-07,5,Open\n";
    let (_, text, _) = run("fit -", file);
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words.contains("[x] status=Open 2 9 [ ] status=Draft 1 30"), "{text}");
    let flags = "--count status=Draft --skip status=Parked --skip Held --closed 2025-03-04 --closed 2025-03-06";
    let fit = json(&format!("fit - {flags}"), file);
    assert_eq!([&fit["units"], &fit["days"], &fit["left_out"]["other_kinds"]], [39, 3, 2]);
    assert_eq!(fit["closed_dates"], serde_json::json!(["2025-03-04", "2025-03-06"]));
}

#[test]
fn the_csv_of_rules_keeps_names_as_text() {
    let file = "date,item,qty\n2025-03-03,=1+1,4\n2025-03-04,007,3\n2025-03-05,\"a, \"\"b\"\"\",2\n2025-03-06,-5,1\n";
    let (code, out, _) = run("plan examples/plant.json --orders - --all-items --csv rules", file);
    let mut table = csv::Reader::from_reader(out.as_bytes());
    assert!(code == 0 && out.starts_with("item,start_at,stop_at,"));
    let names: Vec<String> = table.records().map(|row| row.unwrap()[0].to_owned()).collect();
    assert_eq!(names, ["'=1+1", "007", "a, \"b\"", "'-5"]);
}

#[test]
fn a_question_or_a_misplaced_option_names_the_flag() {
    let open = "date,quantity\n03/02/2025,4\n05/02/2025,0.5\n";
    for (arguments, input, words) in [
        ("fit -", open, "--month-first"),
        ("fit - --day-first", open, "--unit 0.5"),
        ("fit - --day-first --month-first", open, "not both"),
        ("fit -", MILL, "--item 'Oat flakes'"),
        ("fit - --from 3/3/2025", MILL, "--from: must be a date"),
        ("fit - --to 2024-01-01", MILL, "--to: 2024-01-01 is too early"),
        ("fit - --all-items", MILL, "go with plan"),
        ("plan -", PLANT, "--orders"),
        ("plan - --orders -", PLANT, "both be standard input"),
        ("solve - --item A", PLANT, "go with fit and plan"),
        (&format!("{PLAN} --csv rules"), PLANT, "--all-items"),
        (&format!("{PLAN} --set demand_rate=1"), PLANT, "from the orders"),
    ] {
        let (code, out, err) = run(arguments, input);
        assert!(code == 2 && out.is_empty() && err.contains(words), "{arguments}: {err}");
    }
}
