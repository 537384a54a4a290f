//! The table of all items.

use serde::Serialize;

use super::QUESTIONS;
use super::evidence::served;
use super::words::Money;
use crate::orders::{AllItems, ItemPlan};
use crate::text::figures::{about, percent, signed};

const HEADINGS: [&str; 10] = [
    "Item",
    "Start at",
    "Stop at",
    "Orders",
    "Items ordered",
    "Load",
    "Cost a day",
    "Promise",
    "Backtest",
    "Holdout",
];
/// A warning's code, and the few words that stand for it.
const REMARKS: [(&str, &str); 9] = [
    ("cannot-keep-up", "the machine cannot keep up"),
    ("target-not-met", "misses the target"),
    ("holdout-falls-short", "holdout falls short"),
    ("backtest-costs-more", "costs more than promised"),
    ("few-orders", "few orders"),
    ("few-cycles", "few runs"),
    ("trend", "trend"),
    ("swings", "swings"),
    ("large-orders", "large orders"),
];

#[derive(Serialize)]
pub struct ItemTable {
    headings: [&'static str; 10],
    pub rows: Vec<Row>,
    pub load: String,
    pub is_overloaded: bool,
    /// With a byte-order mark, by which a spreadsheet knows the names for UTF-8.
    pub csv: String,
}

#[derive(Serialize)]
pub struct Row {
    pub item: String,
    /// Each as text, and as the number to sort by.
    pub cells: [(String, Option<f64>); 9],
    pub remarks: String,
}

impl ItemTable {
    pub fn new(all: &AllItems, currency: &'static str) -> Self {
        let costs = all.items.iter().filter_map(|item| Some(item.recommended.as_ref()?.model.cost));
        let money = Money::new(currency, costs.fold(f64::INFINITY, f64::min).max(1.0));
        let is_overloaded = all.total_load_with_setups >= 1.0;
        let [load, with_changeovers] =
            [all.total_load, all.total_load_with_setups].map(|load| about(100.0 * load, 2));
        let consequence = match is_overloaded {
            true => "One machine cannot follow all these rules.",
            false => {
                "On one machine they will sometimes wait for each other, and serve less than is shown."
            }
        };
        Self {
            headings: HEADINGS,
            rows: all.items.iter().map(|item| row(item, money)).collect(),
            load: format!(
                "Together they need {load}% of the machine’s time, or {with_changeovers}% with changeovers. {consequence}"
            ),
            is_overloaded,
            csv: all.csv().fold("\u{feff}".to_owned(), |text, line| text + &line),
        }
    }
}

fn row(item: &ItemPlan, money: Money) -> Row {
    let cell = |number: Option<f64>, write: &dyn Fn(f64) -> String| {
        (number.map(write).unwrap_or_default(), number)
    };
    let (rule, level) = (item.recommended.as_ref(), |level| signed(level as i64));
    let cells = [
        cell(rule.map(|rule| rule.start_at as f64), &level),
        cell(rule.map(|rule| rule.stop_at as f64), &level),
        cell(Some(item.orders as f64), &level),
        cell(Some(item.units), &|units| about(units, 4)),
        cell(item.load, &|load| {
            if load < 0.001 {
                "under 0.1%".to_owned()
            } else {
                percent((1000.0 * load).round() / 1000.0)
            }
        }),
        cell(rule.map(|rule| rule.model.cost), &|cost| money.write(cost)),
        cell(rule.map(|rule| rule.model.served_from_stock), &served),
        cell(
            rule.and_then(|rule| Some(rule.backtest.as_ref()?.figures.served_from_stock)),
            &served,
        ),
        cell(item.holdout.map(|holdout| holdout.served_from_stock), &served),
    ];
    let seen = REMARKS
        .iter()
        .filter(|(code, _)| item.warnings.iter().any(|warning| warning.code == *code));
    let refusal =
        item.refusal.as_ref().map(|refusal| format!("no rule: {}", QUESTIONS.word(refusal)));
    let remarks: Vec<String> =
        refusal.into_iter().chain(seen.map(|remark| remark.1.to_owned())).collect();
    Row { item: item.item.clone(), cells, remarks: remarks.join(", ") }
}
