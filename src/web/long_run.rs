//! Exact long-run figures, as the page tabulates them.

use serde::Serialize;

use super::context::Context;
use crate::Refusal;
use crate::analysis::{ExactLongRun, exact_rows, explain_none_served};
use crate::model::Model;
use crate::solver::{Optimum, Status};

#[derive(Serialize)]
pub struct Table {
    columns: Vec<&'static str>,
    /// Each figure's name, and for each column its value and its text.
    rows: Vec<(&'static str, Vec<(f64, String)>)>,
    note: String,
}

/// A policy's name, its model and its figures.
pub type Column<'a> = (&'static str, &'a Model, ExactLongRun);

impl Table {
    /// The note is about the first column's model.
    pub fn new(columns: &[Column]) -> Self {
        let model = columns[0].1;
        let figures: Vec<_> = columns.iter().map(|&(_, model, exact)| (model, exact)).collect();
        let mut own = figures.iter().filter(|(other, _)| *other == model);
        let unserved = own.find_map(|(_, exact)| explain_none_served(model, exact));
        let undiscounted =
            (!model.is_average()).then(|| "These figures are not discounted.".into());
        Self {
            columns: columns.iter().map(|column| column.0).collect(),
            rows: exact_rows(&figures),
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
    let pinned = context.pinned_optimum().await;
    let mut columns = vec![("Optimal policy", &optimum.grid.model, long_run)];
    if let Some(pinned) = &pinned {
        columns.push(("Pinned", &pinned.grid.model, figures_of(pinned).await));
    }
    let mut table = Table::new(&columns);
    if optimum.status != Status::Converged {
        table.note +=
            " The solve lost precision, so the policy that they describe may not be the best.";
    }
    outbox.send("result", &Report { table, long_run });
    Ok(())
}
