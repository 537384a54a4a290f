//! Exact long-run figures, as the page tabulates them.

use serde::Serialize;

use super::context::Context;
use crate::Refusal;
use crate::analysis::{ExactLongRun, why_none_is_served};
use crate::model::Model;
use crate::solver::{Optimum, Status};
use crate::text::figures::{percent, rounded, service};

/// A figure's name, how it is read from the figures, and how it is written.
type Line = (&'static str, fn(&ExactLongRun) -> f64, fn(f64) -> String);

const LOST: &str = "Share of demand lost";
const LINES: [Line; 11] = [
    ("Share of demand served from stock", |it| it.served_from_stock, service),
    (LOST, |it| it.lost_share, percent),
    ("Mean stock", |it| it.mean_stock, plain),
    ("Mean back orders", |it| it.mean_backorders, plain),
    ("Share of time with the machine on", |it| it.producing_share, percent),
    ("Starts per unit of time", |it| it.setup_rate, plain),
    ("Holding cost per unit of time", |it| it.holding_cost, plain),
    ("Shortage cost per unit of time", |it| it.backorder_cost, plain),
    ("Running cost per unit of time", |it| it.running_cost, plain),
    ("Set-up cost per unit of time", |it| it.setup_cost, plain),
    ("Total cost per unit of time", |it| it.total_cost, plain),
];
/// Even a distant lower limit loses a tiny share of demand, which is not worth a row.
const LEAST_LOSS_SHOWN: f64 = 1e-6;

fn plain(number: f64) -> String {
    rounded(number, 4)
}

#[derive(Serialize)]
pub struct Table {
    columns: Vec<&'static str>,
    /// Each figure's name, and for each column its value and its text.
    rows: Vec<(&'static str, Vec<(f64, String)>)>,
    note: String,
}

impl Table {
    /// The note is about the columns of `model`, which are the first `own` of them.
    pub fn new(model: &Model, columns: &[(&'static str, ExactLongRun)], own: usize) -> Self {
        let loses = columns.iter().any(|(_, figures)| figures.lost_share >= LEAST_LOSS_SHOWN);
        let row = |&(name, read, write): &Line| {
            (name, columns.iter().map(|(_, it)| (read(it), write(read(it)))).collect())
        };
        let unserved = columns[..own].iter().find_map(|(_, it)| why_none_is_served(model, it));
        let undiscounted = (!model.is_average()).then_some("These figures are not discounted.");
        Self {
            columns: columns.iter().map(|(name, _)| *name).collect(),
            rows: LINES.iter().filter(|line| loses || line.0 != LOST).map(row).collect(),
            note: unserved.into_iter().chain(undiscounted).collect::<Vec<_>>().join(" "),
        }
    }
}

/// The optimum's figures, beside the pinned scenario's.
pub async fn long_run(context: &Context<'_>) -> Result<(), Refusal> {
    #[derive(Serialize)]
    struct Report {
        table: Table,
        long_run: ExactLongRun,
    }
    let Context { scenario, memory, outbox, pace, .. } = context;
    let figures_of = async |it: &Optimum| ExactLongRun::of(&it.grid, &it.policy, pace).await;
    let optimum = memory.optimum(scenario, pace).await?;
    let long_run = figures_of(&optimum).await;
    let mut columns = vec![("Optimal policy", long_run)];
    if let Some(pinned) = context.pinned_optimum().await {
        columns.push(("Pinned", figures_of(&pinned).await));
    }
    let mut table = Table::new(&optimum.grid.model, &columns, 1);
    if optimum.status != Status::Converged {
        table.note +=
            " The solve lost precision, so the policy that they describe may not be the best.";
    }
    outbox.send("result", &Report { table, long_run });
    Ok(())
}
