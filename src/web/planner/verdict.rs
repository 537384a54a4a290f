//! The top of the answer: what to expect of the new levels, beside today's.

use serde::Serialize;

use super::session::Session;
use super::words::{fill_rate, whole_percent};
use crate::line::{LinePlan, Outcome};
use crate::sim::Tally;
use crate::text::figures::about;

const LEVELS: &str = "the Min and Max below";
/// Costs that differ by a smaller share than this are called the same.
pub const NOTICEABLE: f64 = 0.01;

#[derive(Debug, Serialize)]
pub struct Verdict {
    pub headline: String,
    pub lead: String,
    /// The figures in a few words, for the bar above every step.
    pub brief: String,
    pub tiles: Vec<Tile>,
    /// Of a working day.
    pub cost: String,
    pub cost_parts: String,
}

#[derive(Debug, Serialize)]
pub struct Tile {
    pub name: &'static str,
    pub value: String,
    pub note: String,
    /// Empty unless every product has today's levels.
    pub today: String,
}

/// The mean over the products that have orders, as next year's figure is.
pub fn mean_fill_rate(outcome: &Outcome) -> f64 {
    let ordered = outcome.products.iter().filter(|product| product.demand > 0.0);
    Tally::from_iter(ordered.map(|product| product.served_from_stock)).mean
}

impl Verdict {
    pub fn new(session: &Session, plan: &LinePlan, outcome: &Outcome) -> Self {
        let expected = match &plan.next_year {
            Some(next_year) => whole_percent(next_year.served_from_stock),
            None => fill_rate(mean_fill_rate(outcome)),
        };
        let headline = match (&plan.next_year, session.orders.history()) {
            (Some(_), _) => format!("With {LEVELS}, expect to ship about {expected} from stock"),
            (None, Some(_)) => format!("With {LEVELS}, {expected} would have shipped from stock"),
            (None, None) => format!("With {LEVELS}, {expected} of steady orders ship from stock"),
        };
        let tiles = tiles(session, plan, outcome, &expected);
        let money = session.money(outcome.cost);
        let parts = [
            (outcome.holding_cost, "to hold stock"),
            (outcome.setup_cost, "for changeovers"),
            (outcome.shortage_cost, "for shortages"),
        ];
        let parts = parts.iter().filter(|part| part.0 > 0.0);
        let parts: Vec<_> =
            parts.map(|(cost, what)| format!("{} {what}", money.write(*cost))).collect();
        Self {
            headline,
            lead: match &plan.given {
                Some(today) => against_today(session, today, outcome),
                None => "Enter today’s Min and Max in step 2 to see what would change.".to_owned(),
            },
            brief: format!("{expected} from stock, holding {}", stock(session, outcome)),
            tiles,
            cost: money.write(outcome.cost),
            cost_parts: parts.join(", "),
        }
    }
}

fn stock(session: &Session, outcome: &Outcome) -> String {
    let stocks = outcome.products.iter().map(|product| product.mean_stock);
    let Some(values) = &session.values else {
        return format!("{} items", about(stocks.sum(), 2));
    };
    let worth: f64 = stocks.zip(values).map(|(stock, value)| stock * value).sum();
    session.money(worth).about(worth)
}

fn tiles(session: &Session, plan: &LinePlan, outcome: &Outcome, expected: &str) -> Vec<Tile> {
    let tile = |name, note: String, write: &dyn Fn(&Outcome) -> String| Tile {
        name,
        value: write(outcome),
        note,
        today: plan.given.as_ref().map(write).unwrap_or_default(),
    };
    let served = |outcome: &Outcome| fill_rate(mean_fill_rate(outcome));
    let first = match &plan.next_year {
        Some(_) => {
            let past =
                tile("Fill rate to expect", format!("{} on past orders", served(outcome)), &served);
            let today = plan.given.as_ref().map(|_| format!("{} on past orders", past.today));
            Tile { value: expected.to_owned(), today: today.unwrap_or_default(), ..past }
        }
        None => tile("Fill rate", "of items ship at once".to_owned(), &served),
    };
    let hours = outcome.setup_share * session.clock.days_a_week * session.clock.hours_a_day;
    let name = if session.values.is_some() { "Money in stock" } else { "Stock" };
    vec![
        first,
        tile(name, "on average".to_owned(), &|it| stock(session, it)),
        tile("Changeovers a week", format!("taking {} h", about(hours, 2)), &|it| match it
            .runs_a_day
            * session.clock.days_a_week
        {
            runs @ 0.95..9.95 => format!("{runs:.1}"),
            runs => about(runs, 2),
        }),
        tile(
            "Machine’s load",
            format!("{} without changeovers", whole_percent(plan.load)),
            &|it| whole_percent(plan.load + it.setup_share),
        ),
    ]
}

fn against_today(session: &Session, today: &Outcome, outcome: &Outcome) -> String {
    let saving = (today.cost - outcome.cost) * session.clock.days_a_year();
    let yearly = session.money(saving.abs()).about(saving.abs());
    let cost = match (today.cost - outcome.cost) / today.cost {
        share if share >= NOTICEABLE => format!("cost {yearly} a year less"),
        share if share <= -NOTICEABLE => format!("cost {yearly} a year more"),
        _ => "cost about the same".to_owned(),
    };
    let [old, new] = [today, outcome].map(|it| fill_rate(mean_fill_rate(it)));
    format!("On the same orders, today’s levels serve {old}. The new ones serve {new}, and {cost}.")
}
