//! Every flag, JSON field and exit status, against what the release printed.

use serde_json::Value;

use crate::program::run;

/// Each entry has a command line and what came of it. Long lists in its JSON are cut to two items.
const RECORDED: &str = include_str!("../fixtures/released-commands.json");

/// These describe the computation and not the answer, so only their type is promised.
const MAY_CHANGE: [&str; 7] =
    ["seconds", "iterations", "change", "error_bound", "grid_error", "cost_error", "frontier"];

/// A released sentence that gave the wrong cause for some models, and the one that they get now.
const CORRECTED: (&str, &str) = (
    "0% served from stock is no error: the shelf is kept empty, and an order that waits even an \
     instant for an item to be finished does not count.",
    "0% is served from stock because the machine is usually behind with its orders, and the shelf \
     is kept empty when it catches up.",
);

/// A later release may add fields, and items to lists.
fn assert_holds(released: &Value, now: &Value, path: &str) {
    let is_free = MAY_CHANGE.iter().any(|name| path.split('/').any(|part| part == *name));
    match (released, now) {
        (Value::Object(fields), Value::Object(_)) => {
            for (name, value) in fields {
                let path = format!("{path}/{name}");
                assert_holds(
                    value,
                    now.get(name).unwrap_or_else(|| panic!("{path} is gone")),
                    &path,
                );
            }
        }
        (Value::Array(items), Value::Array(others)) => {
            assert!(others.len() >= items.len(), "{path} has lost items");
            items.iter().zip(others).for_each(|(item, other)| assert_holds(item, other, path));
        }
        (Value::Number(released), Value::Number(now)) => {
            let [released, now] = [released, now].map(|number| number.as_f64().unwrap());
            let is_close = (released - now).abs() <= 1e-7 * released.abs() + 1e-9;
            assert!(is_free || is_close, "{path} was {released}, and is {now}");
        }
        _ if released == CORRECTED.0 && now == CORRECTED.1 => {}
        _ => assert_eq!(released, now, "{path}"),
    }
}

#[test]
fn every_recorded_command_prints_what_it_did() {
    for entry in serde_json::from_str::<Vec<Value>>(RECORDED).unwrap() {
        let arguments = entry["arguments"].as_str().unwrap();
        let (exit, output, error) = run(arguments, entry["input"].as_str().unwrap_or(""));
        assert_eq!(entry["exit"], exit, "{arguments}: {error}");
        assert_eq!(entry["error"].as_str().unwrap_or(""), error, "{arguments}");
        match entry["opening"].as_str() {
            Some(opening) => assert!(output.starts_with(opening), "{arguments}: {output}"),
            None => {
                assert_holds(&entry["json"], &serde_json::from_str(&output).unwrap(), arguments)
            }
        }
    }
}
