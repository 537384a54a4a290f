//! How sure the answer is, in plain words.

use serde::Serialize;

use super::session::Session;
use super::words::{fill_rate, whole_percent};
use crate::line::{LinePlan, NextYear, Outcome, Rehearsal};
use crate::text::figures::{counted, percent};

/// The warnings that bear on the future, and not on any one level.
pub const DOUBTS: [&str; 4] = ["rehearsal-falls-short", "short-history", "trend", "seasons"];

#[derive(Debug, Serialize)]
pub struct Confidence {
    pub summary: String,
    pub doubts: Vec<String>,
    /// Paragraphs, for those who ask how it is known.
    pub details: Vec<String>,
    /// A table, heading first, or nothing.
    pub rehearsals: Vec<Vec<String>>,
}

impl Confidence {
    /// `is_held` if the levels came with a link, and were not found here.
    pub fn new(session: &Session, plan: &LinePlan, outcome: &Outcome, is_held: bool) -> Self {
        let summary = match (&plan.next_year, session.orders.history()) {
            (Some(next_year), _) => tested(next_year),
            (None, Some(_)) if is_held => "These levels came with the link. They were played on \
                past orders, and new orders are usually served a little less well."
                .to_owned(),
            (None, Some(_)) => {
                "Not very. The history is too short to test the plan on orders that \
                it has not seen, and new orders are usually served less well than past ones."
                    .to_owned()
            }
            (None, None) => format!(
                "{}The figures are for orders that come at random, at a steady rate. Real ones come \
                 in bursts and often call for more stock: testing that needs the file of orders.",
                if is_held { "These levels came with the link. " } else { "" }
            ),
        };
        let mut details = Vec::new();
        details.extend(outcome.backtest.as_ref().map(|test| {
            format!(
                "The levels are set on the last twelve months of orders, played several times over \
                 from different weeks, so that opening stock counts for little. Today’s levels are \
                 judged in the same way. Played once on the whole file, from full shelves, the new \
                 levels serve {} of all items: the charts show that.",
                fill_rate(test.served_from_stock)
            )
        }));
        details.extend(plan.next_year.as_ref().map(|next_year| margin(plan.margin, next_year)));
        details.push(
            "A fill rate is the share of the items ordered that ship at once from stock. The line’s \
             is the mean of its products’, so a small product counts as much as a large one."
                .to_owned(),
        );
        let doubts = plan.warnings.iter().filter(|warning| DOUBTS.contains(&warning.code));
        Self {
            summary,
            doubts: doubts.map(|warning| warning.message.clone()).collect(),
            details,
            rehearsals: plan.next_year.as_ref().map(rehearsals).unwrap_or_default(),
        }
    }
}

fn tested(next_year: &NextYear) -> String {
    let [served, low, high] =
        [next_year.served_from_stock, next_year.low, next_year.high].map(whole_percent);
    let range = if low == high { String::new() } else { format!(" Allow for {low} to {high}.") };
    format!(
        "The plan was rehearsed {}: made from earlier orders alone, then tried on the weeks that \
         followed. It served {served} on average.{range}",
        counted(next_year.rehearsals.len() as u64, "time"),
    )
}

fn margin(margin: f64, next_year: &NextYear) -> String {
    if margin == 0.0 {
        return "No safety margin was added to the levels that just meet the target.".to_owned();
    }
    format!(
        "Levels flatter themselves on the orders that they were set on: with no safety margin, the \
         rehearsals served {}. So each Min and Max is higher by {} of a run.",
        fill_rate(next_year.without_margin),
        percent(margin)
    )
}

fn rehearsals(next_year: &NextYear) -> Vec<Vec<String>> {
    let row = |it: &Rehearsal| {
        vec![
            format!("{} to {}", it.first.in_words(), it.last.in_words()),
            fill_rate(it.served_from_stock),
        ]
    };
    let heading = vec!["Tried on".to_owned(), "Fill rate".to_owned()];
    [heading].into_iter().chain(next_year.rehearsals.iter().map(row)).collect()
}
