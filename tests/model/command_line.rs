//! The `stockswitch` program, as a script would use it.

use serde_json::Value;

use crate::common::program::run;
use crate::common::*;

fn json(arguments: &str) -> Value {
    let (code, out, err) = run(arguments, CASE_A);
    assert_eq!((code, &*err), (0, ""));
    serde_json::from_str(&out).unwrap()
}

#[test]
fn solve_prints_the_documented_fields() {
    let result = json("solve - --json");
    let length = |value: &Value| value.as_array().unwrap().len();
    assert_eq!(result["status"], "converged");
    assert_eq!(result["iterations"], length(&result["history"]));
    for number in
        ["/error_bound", "/grid_error", "/seconds", "/history/0/change", "/history/0/error_bound"]
    {
        assert!(result.pointer(number).unwrap().as_f64().unwrap() > 0.0, "{number}");
    }
    assert_eq!((&result["stock"][146], &result["progress"][200]), (&0.into(), &2.0.into()));
    assert_eq!(result["value"]["idle"][146][0], result["cost"]);
    assert_eq!(length(&result["value"]["producing"][200]), 201);
    assert_eq!(result["switch"]["producing"][146][200], true);
    assert_eq!(result["switch"]["idle"][146][200], false);

    let brief = json("solve examples/case-a.json --json --no-grid");
    assert!(brief.get("value").is_none() && brief.get("switch").is_none());
    assert_eq!(brief["cost"], result["cost"]);
}

#[test]
fn the_other_commands_print_json() {
    assert_eq!(json("rule - --json")["stop_at"], 1);
    assert_eq!(json("rule - --json --set start_at=-2 --set rule.stop_at=4")["stop_at"], 4);
    let [optimal, rule] = ["", "--rule"].map(|flag| json(&format!("simulate - --json {flag}")));
    assert_eq!(optimal["discounted_cost"]["runs"], 10_000);
    assert!(rule["discounted_cost"]["mean"].as_f64() > optimal["discounted_cost"]["mean"].as_f64());
    let variation = json("vary - --json --parameter growth --from -1 --to 1 --points 3");
    assert_eq!(variation["points"][1]["value"], 0.0);
}

#[test]
fn summaries_and_csv_are_readable() {
    for (arguments, expected) in [
        ("solve -", "41.513"),
        ("solve examples/formulas.json", "converged"),
        ("rule -", "17.1% above"),
        ("simulate -", "Share of time with the machine on"),
        ("vary - --parameter holding --points 2", "Method 2"),
        ("solve - --csv policy", "\r\n0,2,stop\r\n"),
        ("--help", "Usage"),
    ] {
        let (code, out, _) = run(arguments, CASE_A);
        assert!(code == 0 && out.contains(expected), "{arguments}: {out}");
    }
}

#[test]
fn a_table_of_lots_is_shown_as_it_was_read_or_asked_about() {
    let cost = |out: &str| serde_json::from_str::<Value>(out).unwrap()["cost"].clone();
    let solve = "solve examples/case-a.json --json --no-grid";
    let (code, out, err) = run(&format!("{solve} --lots -"), "size;count\n1;1.200\n2;960\n3;240");
    assert_eq!((code, cost(&out)), (0, json(solve)["cost"].clone()));
    assert!(err.contains("Lots of 1 (50%), 2 (40%), 3 (10%); mean 1.6"), "{err}");

    let doubtful = format!("{solve} --set lot_probabilities=50,40,10,100");
    let (code, out, err) = run(&doubtful, "");
    assert!(code == 2 && out.is_empty() && err.contains("--lots-as"), "{err}");
    let (_, out, _) = run(&format!("{doubtful} --lots-as counts-then-total"), "");
    assert_eq!(cost(&out), json(solve)["cost"]);
}

#[test]
fn a_comma_that_might_be_a_decimals_is_remarked_on() {
    let (code, _, err) = run("solve - --set formula=max(1,5*n,-2*n)", CASE_A);
    assert!(code == 0 && err.contains("read as max(max(1, 5*n), -2*n)"), "{err}");
    assert_eq!(run("solve - --set formula=max(0,5n)", CASE_A).2, "");
}

#[test]
fn set_may_supply_what_the_file_lacks() {
    let lacking = CASE_A.replace("\"demand_rate\": 0.3,", "");
    assert!(run("solve -", &lacking).2.contains("model.demand_rate: is missing"));
    assert!(run("solve - --set demand_rate=30%", &lacking).1.contains("41.513"));
}

#[test]
fn an_unconverged_solve_prints_its_result_and_exits_1() {
    let (code, out, _) = run("solve - --json --set method=jacobi --set max_iterations=2", CASE_A);
    assert!(code == 1 && out.contains("max-iterations"));
}

#[test]
fn a_refusal_exits_2_with_the_cause_on_standard_error() {
    for (arguments, cause) in [
        ("solve - --set demand_rate=-1", "model.demand_rate: must be zero or more"),
        ("solve - --set colour=red", "colour: unknown field"),
        ("solve - --set lot_probabilities=0.5,0.4,0.099", "--lots-as rescaled"),
        ("solve - --set lot_probabilities=x,0.5,0.5", "lots of 1"),
        ("vary -", "vary.parameter"),
        ("solve no-such-file.json", "no-such-file.json"),
        ("solve", "name a scenario file"),
        ("solve - --frobnicate", "--frobnicate"),
        ("", "the command must be"),
    ] {
        let (code, out, err) = run(arguments, CASE_A);
        assert!(code == 2 && out.is_empty() && err.contains(cause), "{arguments}: {err}");
    }
}

#[test]
fn every_command_that_prints_a_cost_reports_lost_precision() {
    for command in ["solve", "rule", "vary --parameter holding --points 2"] {
        let (code, out, err) = run(&format!("{command} - --set discount_rate=1e-17"), CASE_A);
        assert!(code == 1 && out.contains("precision-limit"), "{command}: {out}{err}");
    }
}

#[test]
fn sweeps_are_counted_when_quick_or_asked_for() {
    let sweeps = |options: &str| {
        json(&format!("vary - --json --parameter holding {options}"))["points"][0]["jacobi_sweeps"]
            .clone()
    };
    assert!(sweeps("--points 2").is_u64());
    assert!(sweeps("--points 50 --set discount_rate=0.005").is_null());
    assert!(sweeps("--points 2 --set discount_rate=0.005 --set cells=4 --sweeps").is_u64());
    assert_eq!(run("solve - --sweeps", CASE_A).0, 2);
}

#[test]
fn a_plant_gets_its_rule_and_a_warning_its_flag() {
    let (code, out, _) = run("rule examples/workshop.json", "");
    assert!(
        code == 0 && out.contains("In the long run, 95% of demand is served from stock"),
        "{out}"
    );
    let (_, out, _) = run("solve examples/workshop.json --set stock_max=100", "");
    assert!(out.contains("Try --set stock_max=auto"), "{out}");
    assert!(run("solve -", CASE_A).1.contains("0% is served from stock because"));
}
