//! The `stockswitch` program, as a script would use it.

mod common;

use std::io::Write;
use std::process::{Command, Stdio};

use common::*;
use serde_json::Value;

/// The exit code, standard output and standard error.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_stockswitch"))
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The program may exit before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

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
        ("simulate -", "Share of time producing"),
        ("vary - --parameter holding --points 2", "Method 2"),
        ("solve - --csv policy", "\r\n0,2,stop\r\n"),
        ("--help", "Usage"),
    ] {
        let (code, out, _) = run(arguments, CASE_A);
        assert!(code == 0 && out.contains(expected), "{arguments}: {out}");
    }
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
