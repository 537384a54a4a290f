//! How far a rule can be trusted: the model's promise, the backtest and the holdout.

use serde::Serialize;

use super::Demand;
use super::demand::Source;
use super::words::Money;
use crate::orders::{Figures, Plan, PlannedRule};
use crate::text::figures::{service, signed};

/// A rule's fill rate and cost, by one of those three.
#[derive(Serialize)]
pub struct Assessment {
    pub name: &'static str,
    /// Empty if this assessment could not be made.
    pub served: String,
    pub cost: String,
    pub about: String,
    pub falls_short: bool,
}

/// A fill rate, rounded down to 0.1%. Neither a history nor a model fitted to one resolves less.
pub fn served(share: f64) -> String {
    match share {
        0.9995..1.0 => "over 99.9%".to_owned(),
        _ => service((1000.0 * share + 1e-6).floor() / 1000.0),
    }
}

/// `is_tested` if a backtest gave the rule, here or for whoever made the link.
pub fn evidence(
    plan: &Plan,
    rule: &PlannedRule,
    demand: &Demand,
    is_tested: bool,
    money: Money,
) -> [Assessment; 3] {
    let assessed = |name, share: f64, cost: f64, about: String| Assessment {
        name,
        served: served(share),
        cost: money.write(cost),
        about,
        falls_short: plan.service_target.is_some_and(|target| share < target - 1e-9),
    };
    let unavailable = |name, about: &str| Assessment {
        name,
        served: String::new(),
        cost: String::new(),
        about: about.to_owned(),
        falls_short: false,
    };
    let promise = "If orders come at random, at a steady rate.".to_owned();
    let promise =
        assessed("The model’s promise", rule.model.served_from_stock, rule.model.cost, promise);
    let backtest = match (&rule.backtest, &demand.source) {
        (Some(test), _) => {
            let repeats = if test.runs > 1 {
                format!(", {} times, with random breakdowns", test.runs)
            } else {
                String::new()
            };
            let about = format!("This rule, played on the orders as they came{repeats}.");
            assessed("Backtest", test.figures.served_from_stock, test.figures.cost, about)
        }
        (None, Source::Typed) => unavailable(
            "Backtest",
            "It needs a file of orders. Real ones come in bursts, and often call for more stock.",
        ),
        (None, _) if is_tested => unavailable(
            "Backtest",
            "It needs the file of orders, which no link or copy holds. This rule was set by it.",
        ),
        (None, _) => unavailable(
            "Backtest",
            "It needs the file of orders. This rule is the model’s alone, and may keep too little stock.",
        ),
    };
    let holdout = match plan.holdout {
        Some(holdout) => {
            let about = format!(
                "A rule planned without the orders from {} on, and then played on them.",
                holdout.first.in_words()
            );
            assessed("Holdout", holdout.served_from_stock, holdout.cost, about)
        }
        None if plan.fit.is_some() => unavailable(
            "Holdout",
            "The history is too short to plan on one part and test on the rest.",
        ),
        None => unavailable(
            "Holdout",
            "It needs the file too, to plan on the early orders and test on the late ones.",
        ),
    };
    [promise, backtest, holdout]
}

pub fn against_today(today: &PlannedRule, rule: &PlannedRule, money: Money) -> String {
    let (old, new) = match today.backtest.as_ref().zip(rule.backtest.as_ref()) {
        Some((old, new)) => (old.figures, new.figures),
        None => (today.model, rule.model),
    };
    let (basis, serves) = match rule.backtest {
        Some(_) => ("On these orders", "would have served"),
        None => ("By the model", "serves"),
    };
    let outcome = |figures: Figures| {
        format!("{} for {} a day", served(figures.served_from_stock), money.write(figures.cost))
    };
    format!("{basis}, today’s rule {serves} {}, and this one {}.", outcome(old), outcome(new))
}

pub fn rules(plan: &Plan, rule: &PlannedRule, money: Money) -> Vec<Vec<String>> {
    let fitted = plan.fitted.as_ref().filter(|fitted| fitted.stop_at != rule.stop_at);
    let named = [
        ("Recommended", Some(rule)),
        ("The model’s best", fitted),
        ("Today’s", plan.given.as_ref()),
    ];
    let row = |(name, rule): (&str, Option<&PlannedRule>)| {
        let rule = rule?;
        let figures =
            [rule.model].into_iter().chain(rule.backtest.as_ref().map(|test| test.figures));
        let figures = figures
            .flat_map(|figures| [served(figures.served_from_stock), money.write(figures.cost)]);
        Some(
            [name.to_owned(), signed(rule.start_at), signed(rule.stop_at)]
                .into_iter()
                .chain(figures)
                .collect(),
        )
    };
    let mut rows: Vec<Vec<String>> = named.into_iter().filter_map(row).collect();
    if rows.len() < 2 {
        return Vec::new();
    }
    let heading = [
        "Rule",
        "Start at",
        "Stop at",
        "Model: served",
        "Model: cost",
        "Backtest: served",
        "Backtest: cost",
    ];
    rows.insert(0, heading.into_iter().take(rows[0].len()).map(str::to_owned).collect());
    rows
}
