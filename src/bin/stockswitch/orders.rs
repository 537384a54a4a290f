//! The commands that read an order history: `fit` and `plan`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use stockswitch::orders::{self, History, Layout, Options, Plant, Question};
use stockswitch::{MOST_FILE_BYTES, Refusal};

use crate::arguments::{Call, Output};
use crate::input::read;
use crate::progress::watch;
use crate::{Outcome, print, report};

/// The flags that take a value and set the option of the same name.
const SETTINGS: [&str; 9] = [
    "sheet",
    "date-column",
    "quantity-column",
    "item-column",
    "order-column",
    "decimal-mark",
    "open-days",
    "unit",
    "encoding",
];
/// What a plan takes from the orders.
const DEMAND: [&str; 2] = ["demand_rate", "lot_probabilities"];
const MOST_CHOICES: usize = 20;

/// The flags of `fit` and `plan`.
#[derive(Default, PartialEq)]
pub struct Flags {
    pub file: Option<PathBuf>,
    pub item: Option<String>,
    pub all_items: bool,
    options: Options,
    date_order: Option<String>,
}

impl Flags {
    pub fn is_setting(flag: &str) -> bool {
        SETTINGS.contains(&flag)
    }

    pub fn set(&mut self, flag: &str, text: &str) -> Result<(), String> {
        self.options.set(&flag.replace('-', "_"), text).map_err(in_flags)
    }

    pub fn set_date_order(&mut self, flag: &str) -> Result<(), String> {
        match self.date_order.replace(flag.to_owned()) {
            Some(other) if other != flag => Err(format!("give --{other} or --{flag}, not both")),
            _ => self.set("date-order", flag),
        }
    }

    fn read(&self, file: &Path) -> Outcome<(Layout, History)> {
        let bytes = read(file, orders::MOST_BYTES)?;
        let reading = watch(orders::read(&bytes, &self.options)).map_err(in_flags)?;
        Ok((reading.layout, reading.history.map_err(asked)?))
    }
}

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
        for warning in &all.warnings {
            let _ = writeln!(io::stderr(), "Warning ({}): {}", warning.code, warning.message);
        }
        return print(|out| all.csv().try_for_each(|line| out.write_all(line.as_bytes())));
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

/// Names the flag where the library names an option.
fn in_flags(refusal: Refusal) -> String {
    match refusal.field.as_str() {
        "orders" => refusal.to_string(),
        option => format!("--{}: {}", option.replace('_', "-"), refusal.cause),
    }
}

/// The question, and under it each answer as it would be typed.
fn asked(question: Question) -> String {
    let Question { option, text, choices, .. } = question;
    let flag = option.replace('_', "-");
    if choices.is_empty() {
        return format!("{text}\nAnswer with --{flag} NAME.");
    }
    let typed = |value: &str| match option {
        "date_order" => format!("--{value}"),
        _ if value.chars().all(|c| c.is_alphanumeric() || "._-".contains(c)) => {
            format!("--{flag} {value}")
        }
        _ => format!("--{flag} '{}'", value.replace('\'', r"'\''")),
    };
    let shown = &choices[..choices.len().min(MOST_CHOICES)];
    let width = shown.iter().map(|choice| typed(&choice.value).chars().count()).max().unwrap_or(0);
    let mut lines = vec![text, "Answer with a flag such as:".to_owned()];
    lines.extend(shown.iter().map(|choice| {
        let label = choice.label.strip_prefix(&choice.value).unwrap_or(&choice.label);
        let label = label.trim_start_matches([',', ' ']);
        format!("  {:width$}   {label}", typed(&choice.value)).trim_end().to_owned()
    }));
    lines.extend((shown.len() < choices.len()).then(|| "  …".to_owned()));
    lines.join("\n")
}
