//! The commands that read an order history: `fit` and `plan`.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use stockswitch::MOST_FILE_BYTES;
use stockswitch::orders::{self, Plant};

use crate::arguments::Call;
use crate::input::read;
use crate::order_flags::asked;
use crate::output::{Outcome, Output, print_rules, report};
use crate::progress::watch;

/// What a plan takes from the orders.
const DEMAND: [&str; 2] = ["demand_rate", "lot_probabilities"];

pub fn fit(call: &Call) -> Outcome<ExitCode> {
    let (layout, history) = call.orders.read(&call.file)?;
    let fit = history.fit(call.orders.item.as_deref()).map_err(asked)?;
    report(call.output, &fit, |fit| fit.report(&layout))
}

pub fn plan(call: &Call) -> Outcome<ExitCode> {
    let flags = &call.orders;
    let file = flags.file.as_deref().ok_or("plan needs --orders FILE")?;
    let plant = plant(call, file)?;
    let (layout, history) = flags.read(file)?;
    if flags.all_items {
        let all = watch(orders::plan_all(&plant, &history))?;
        let Output::Rules = call.output else {
            return report(call.output, &all, |all| all.report(&history, &layout));
        };
        return print_rules(all.csv(), &all.warnings);
    }
    let fit = history.fit(flags.item.as_deref()).map_err(asked)?;
    let plan = watch(orders::plan(&plant, &fit))?;
    for remark in plan.scenario.remarks() {
        let _ = writeln!(io::stderr(), "note: {remark}");
    }
    report(call.output, &plan, |plan| plan.report(&layout))
}

fn plant(call: &Call, orders: &Path) -> Outcome<Plant> {
    if [&*call.file, orders] == [Path::new("-"); 2] {
        return Err("the scenario and --orders cannot both be standard input".into());
    }
    let changes = || call.changes.iter().map(|(name, text)| (name.as_str(), text.as_str()));
    let is_demand = |name: &str| DEMAND.contains(&name.trim_start_matches("model."));
    if let Some((name, _)) = changes().find(|(name, _)| is_demand(name)) {
        return Err(format!("plan takes {name} from the orders, so --set cannot change it").into());
    }
    Ok(Plant::from_json(&read(&call.file, MOST_FILE_BYTES)?, changes())?)
}
