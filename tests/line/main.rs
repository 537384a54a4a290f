//! Several products on one machine: the simulator, the search, the files and the command.

mod bad_input;
mod command_line;
#[path = "../common/dice.rs"]
mod dice;
mod files;
mod histories;
mod known_answers;
#[path = "../common/program.rs"]
mod program;
mod properties;
mod search;

use serde_json::Value;
use stockswitch::line::{LineFile, LinePlan, LineStudy, Outcome, Rule};
use stockswitch::orders::{self, History, Options};
use stockswitch::{Refusal, Warning};

const EXAMPLE: &str = include_str!("../../examples/line.json");
const EXAMPLE_ORDERS: &str = include_str!("../../examples/line-orders.csv");

fn example() -> Value {
    serde_json::from_str(EXAMPLE).unwrap()
}

fn history(export: &str) -> History {
    orders::read(export.as_bytes(), &Options::default()).run().unwrap().history.unwrap()
}

/// Empty `export` means no orders.
fn checked(line: &Value, export: &str) -> Result<LineStudy, Refusal> {
    let orders = (!export.is_empty()).then(|| history(export));
    LineStudy::new(&LineFile::from_json(line.to_string().as_bytes())?, orders.as_ref())
}

fn plan(line: &Value, export: &str) -> LinePlan {
    checked(line, export).unwrap().plan().run().unwrap()
}

fn judged(line: &Value, export: &str, rules: &[Rule]) -> Outcome {
    checked(line, export).unwrap().judge(rules).run().unwrap()
}

/// `line` with the members of `changes` in place of its own.
fn with(mut line: Value, changes: Value) -> Value {
    line.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    line
}

fn rule(start_at: i64, stop_at: i64) -> Rule {
    Rule { start_at, stop_at }
}

fn codes(warnings: &[Warning]) -> Vec<&'static str> {
    warnings.iter().map(|warning| warning.code).collect()
}

fn message<'a>(plan: &'a LinePlan, code: &str) -> &'a str {
    let found = plan.warnings.iter().find(|warning| warning.code == code);
    &found.unwrap_or_else(|| panic!("no {code} in {:?}", codes(&plan.warnings))).message
}

/// The date of day number `day`, counted from Monday 1 January 2024.
fn date(day: usize) -> jiff::civil::Date {
    jiff::civil::date(2024, 1, 1) + jiff::Span::new().days(day as i64)
}
