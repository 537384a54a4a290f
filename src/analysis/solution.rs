//! The result of a solve.

use std::rc::Rc;

use serde::{Serialize, Serializer};
use web_time::Instant;

use super::{Advice, Chosen, Diagnostics, ExactLongRun, PreparedSolver, why_none_is_served};
use crate::model::Model;
use crate::pace::Pace;
use crate::solver::{Grid, Iteration, Method, Mode, Optimum, Policy, Settings, Status, Values};
use crate::{Refusal, Warning};

/// A solve's result without the values and switches of every state.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// Why the solve stopped.
    pub status: Status,
    /// How many iterations it made.
    pub iterations: u64,
    /// No value is further than this from the grid's fixed point.
    pub error_bound: f64,
    /// An estimate of how far that fixed point is from the continuous problem's values, at worst.
    pub grid_error: f64,
    /// The time of the solve alone, without diagnostics.
    pub seconds: f64,
    /// `discounted` or `average`.
    pub criterion: &'static str,
    /// The expected discounted cost from an idle machine with no stock and no item begun, or the
    /// average cost per unit of time. Under that criterion, the two errors above are of this cost.
    pub cost: f64,
    /// The "±" of the cost: what rounding and further iterations may change, plus the grid's
    /// estimated error.
    pub cost_error: f64,
    /// The policy in words.
    pub advice: Advice,
    /// The optimal policy's long-run figures.
    pub long_run: ExactLongRun,
    /// Why none of the demand is served from stock, if that is so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service_note: Option<&'static str>,
    /// The limits, cells and pack size that were used.
    pub chosen: Chosen,
    /// What the scenario's author should know.
    pub warnings: Vec<Warning>,
    /// One entry an iteration.
    pub history: Vec<Iteration>,
    /// The stock at each level.
    pub stock: Vec<i64>,
    /// The progress at each node. The last is `Γ⁻`, just short of completion. Whole items have
    /// only the first.
    pub progress: Vec<f64>,
}

/// The optimal policy and its values. It serializes as the summary with `value` and `switch`.
pub struct Solution {
    /// Everything but the values and switches.
    pub summary: Summary,
    pub(crate) grid: Rc<Grid>,
    pub(crate) values: Values,
    pub(crate) policy: Policy,
}

impl Solution {
    pub(crate) async fn find(
        model: &Model,
        settings: Settings,
        pace: &Pace,
    ) -> Result<Self, Refusal> {
        pace.report("Solving", 0.0);
        let started = Instant::now();
        let mut sized = Box::pin(PreparedSolver::new(model, settings, pace)).await?;
        let status = sized.finish(pace).await?;
        let PreparedSolver { solver, history } = sized;
        let seconds = started.elapsed().as_secs_f64();

        let iterations = solver.iterations;
        let advice = Advice::new(&solver.grid, &solver.policy(pace).await, solver.action_gaps());
        let found = solver.into_answer(pace).await;
        // An unfinished iterate says nothing about the grid, so diagnose the fixed point.
        let mut fixed_point = None;
        if (settings.method, status) != (Method::Direct, Status::Converged) {
            fixed_point = Some(Optimum::on(Rc::clone(&found.grid), pace).await?);
        }
        let optimum = fixed_point.as_ref().unwrap_or(&found);
        let diagnostics = Diagnostics::of(optimum, pace).await?;
        let long_run = ExactLongRun::of(&optimum.grid, &optimum.policy, pace).await;
        let Optimum { grid, values, policy, cost, error_bound, cost_bound, .. } = found;
        let summary = Summary {
            status,
            iterations,
            error_bound,
            grid_error: diagnostics.grid_error,
            seconds,
            criterion: model.criterion(),
            cost,
            cost_error: cost_bound + diagnostics.cost_grid_error,
            advice,
            service_note: why_none_is_served(&grid.model, &long_run),
            long_run,
            chosen: Chosen::of(&grid),
            warnings: diagnostics.warnings,
            history,
            stock: (0..grid.levels()).map(|level| grid.model.stock_at(level)).collect(),
            progress: (0..grid.nodes()).map(|node| grid.progress_at(node)).collect(),
        };
        Ok(Self { summary, grid, values, policy })
    }

    /// The values along progress, or `None` for a stock outside the limits.
    pub fn value(&self, mode: Mode, stock: i64) -> Option<&[f64]> {
        let model = &self.grid.model;
        model.holds(stock).then(|| self.values.row(mode, model.level_of(stock)))
    }

    /// Where along progress a machine in `mode` switches, or `None` for a stock outside the limits.
    pub fn switches(&self, mode: Mode, stock: i64) -> Option<Vec<bool>> {
        let model = &self.grid.model;
        model.holds(stock).then(|| self.policy.switches(mode, model.level_of(stock)).collect())
    }
}

impl Serialize for Solution {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Whole<'a, V, W> {
            #[serde(flatten)]
            summary: &'a Summary,
            value: ByMode<V>,
            switch: ByMode<W>,
        }
        #[derive(Serialize)]
        struct ByMode<T> {
            idle: T,
            producing: T,
        }
        let stocks = &self.summary.stock;
        let values = |mode| Rows(stocks, move |stock| self.value(mode, stock));
        let switches = |mode| Rows(stocks, move |stock| self.switches(mode, stock));
        Whole {
            summary: &self.summary,
            value: ByMode { idle: values(Mode::Idle), producing: values(Mode::Producing) },
            switch: ByMode { idle: switches(Mode::Idle), producing: switches(Mode::Producing) },
        }
        .serialize(serializer)
    }
}

/// One row for each stock, made as it is written, so that the grid is never copied whole.
struct Rows<'a, F>(&'a [i64], F);

impl<Row: Serialize, F: Fn(i64) -> Row> Serialize for Rows<'_, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|&stock| (self.1)(stock)))
    }
}
