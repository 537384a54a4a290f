//! The answer, as the page shows it.

use serde::Serialize;

use super::confidence::Confidence;
use super::levels::{Moved, Row, rows};
use super::saved_line::Levels;
use super::session::Session;
use super::verdict::Verdict;
use crate::line::{LinePlan, Outcome};
use crate::scenario::Draft;

/// The warnings that stand under the verdict. The rest are said elsewhere on the page.
const PRESSING: [&str; 5] =
    ["target-not-met", "heavy-load", "past-overload", "levels-missing", "field-unused"];
/// No more products than this get a warning of their own. The table marks them all.
const MOST_OF_A_KIND: usize = 3;
/// A link keeps the demand of a line of up to this many products.
const MOST_IN_A_LINK: usize = 40;

#[derive(Debug, Serialize)]
pub struct Report {
    /// Why the machine cannot keep up, and what it would take.
    pub overload: Option<String>,
    pub advice: Option<Advice>,
}

#[derive(Debug, Serialize)]
pub struct Advice {
    pub verdict: Verdict,
    pub warnings: Vec<String>,
    pub rows: Vec<Row>,
    pub levels: Vec<Levels>,
    pub margin: f64,
    pub moved: Option<Moved>,
    pub confidence: Confidence,
    /// Each product's demand, as a link keeps it. It is empty unless there is a history.
    pub summaries: Vec<Draft>,
}

impl Report {
    /// `is_held` if the levels came with a link. They are compared with any `earlier` ones.
    pub fn new(session: &Session, plan: &LinePlan, is_held: bool, earlier: &[Levels]) -> Self {
        let overload = plan.warnings.iter().find(|warning| warning.code == "cannot-keep-up");
        let advise = |outcome: &Outcome| {
            let rules = outcome.rules().into_iter().enumerate();
            let levels: Vec<Levels> = rules
                .map(|(at, it)| (session.item(at).to_owned(), it.start_at, it.stop_at))
                .collect();
            let of_kind = |code| plan.warnings.iter().filter(move |it| it.code == code);
            let warnings = PRESSING.into_iter().flat_map(|code| of_kind(code).take(MOST_OF_A_KIND));
            Advice {
                verdict: Verdict::new(session, plan, outcome),
                warnings: warnings.map(|warning| warning.message.clone()).collect(),
                rows: rows(session, plan, outcome),
                moved: Moved::between(earlier, &levels),
                summaries: summaries(session, &levels).unwrap_or_default(),
                levels,
                margin: plan.margin,
                confidence: Confidence::new(session, plan, outcome, is_held),
            }
        };
        Self {
            overload: overload.map(|warning| warning.message.clone()),
            advice: plan.recommended.as_ref().map(advise),
        }
    }
}

fn summaries(session: &Session, levels: &[Levels]) -> Option<Vec<Draft>> {
    session.orders.history().filter(|_| levels.len() <= MOST_IN_A_LINK)?;
    let summary = |(item, ..): &Levels| {
        let mut summary = session.orders.demand_of(item).ok()?.summary();
        summary.insert("item".to_owned(), item.clone());
        Some(summary)
    };
    levels.iter().map(summary).collect()
}
