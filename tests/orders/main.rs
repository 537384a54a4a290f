//! From an export of orders to a rule: reading, the fit, the backtest, the plan and the commands.

mod backtest;
mod calendar;
mod command_line;
mod crafted;
mod formats;
mod items;
mod mutation;
mod planning;
#[path = "../common/program.rs"]
mod program;
mod questions;
mod row_kinds;
mod sample;
mod spellings;
mod workbooks;

use stockswitch::orders::{self, Fit, History, Options, Plan, Plant};
use stockswitch::{Refusal, Warning};

/// Such as `"from=2025-03-10 unit=0.5"`. In a reader's option, `~` stands for a space.
fn pairs(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split_whitespace().map(|pair| pair.split_once('=').unwrap())
}

/// A question comes back as a refusal in the name of its option.
fn history(file: impl AsRef<[u8]>, settings: &str) -> Result<History, Refusal> {
    let mut options = Options::default();
    pairs(settings).try_for_each(|(name, text)| options.set(name, &text.replace('~', " ")))?;
    Ok(orders::read(file.as_ref(), &options).run()?.history?)
}

fn fit(file: impl AsRef<[u8]>, item: Option<&str>, settings: &str) -> Result<Fit, Refusal> {
    Ok(history(file, settings)?.fit(item)?)
}

const PLANT: &str = r#"{
  "model": {
    "production_rate": 60, "setup_time": 0.5,
    "stock_cost": { "holding": 0.2 }, "setup_cost": { "start": 40 }
  },
  "rule": { "service_target": 0.95 }
}"#;

fn plant(changes: &str) -> Plant {
    Plant::from_json(PLANT.as_bytes(), pairs(changes)).unwrap()
}

fn plan(fit: &Fit, changes: &str) -> Plan {
    orders::plan(&plant(changes), fit).run().unwrap()
}

/// The message of the fit's warning with this code.
#[track_caller]
fn warning<'a>(fit: &'a Fit, code: &str) -> &'a str {
    let found = fit.warnings.iter().find(|warning| warning.code == code);
    &found.unwrap_or_else(|| panic!("no {code} among {:?}", fit.warnings)).message
}

fn codes(warnings: &[Warning]) -> Vec<&'static str> {
    warnings.iter().map(|warning| warning.code).collect()
}
