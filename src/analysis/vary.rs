//! How the answer depends on one parameter.

use serde::Serialize;

use super::limits::long_run_policy;
use super::reachable::Reachable;
use super::sweep_budget::{race_effort, sweep_allowance};
use super::threshold::Thresholds;
use super::{Advice, PreparedSolver, optimum};
use crate::Refusal;
use crate::model::Model;
use crate::pace::Pace;
use crate::solver::{Measure, Meter, Method, Settings, Status};

/// Sweeps are counted unasked only if that takes no more than a few seconds.
const UNASKED_EFFORT: f64 = 5e10;

/// One problem for each value of a parameter.
pub struct Cases {
    pub parameter: &'static str,
    #[cfg(any(test, target_arch = "wasm32"))]
    pub logarithmic: bool,
    pub problems: Vec<(f64, Model, Settings)>,
}

/// The answer along a range of one parameter.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Variation {
    /// The parameter's name, as in a permalink.
    pub parameter: &'static str,
    /// One for each value, in the order of the range.
    pub points: Vec<VariationPoint>,
    /// `converged`, or else how the first solve that did not converge ended.
    pub status: Status,
    /// Whether Methods 1 and 2 cover the model at any of the values.
    pub sweeps_apply: bool,
    /// Whether the sweep counts were sought at all.
    pub sweeps_counted: bool,
    /// About what counting them would take.
    #[serde(skip)]
    sweep_effort: f64,
}

/// The answer at one value of the parameter.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct VariationPoint {
    /// The parameter's value.
    pub value: f64,
    /// The optimal cost from an idle machine with no stock and no item begun, or per unit of time.
    pub cost: f64,
    /// A bound on that cost's distance from the grid's fixed point.
    pub error_bound: f64,
    /// How the solve ended.
    pub status: Status,
    /// The optimal policy's long-run share of items served from stock.
    pub served_from_stock: f64,
    /// As in [`Advice`].
    pub start_at: Option<i64>,
    /// As in [`Advice`].
    pub stop_at: Option<i64>,
    /// The stock at or below which an item that was parked at the stop is taken up again; `None` if
    /// the machine parks none, or never resumes.
    pub resume_at: Option<i64>,
    /// Method 1's sweeps under the scenario's stopping rule; `None` if they were not counted, are
    /// too many, or the method does not apply.
    pub jacobi_sweeps: Option<u64>,
    /// The same for Method 2.
    pub gauss_seidel_sweeps: Option<u64>,
}

impl Variation {
    /// Solves every case by the direct method, and leaves the sweep counts empty.
    pub(crate) async fn of_costs(
        cases: &Cases,
        pace: &Pace,
        mut observe: impl FnMut(&Self),
    ) -> Result<Self, Refusal> {
        let mut variation = Self {
            parameter: cases.parameter,
            points: Vec::new(),
            status: Status::Converged,
            sweeps_apply: false,
            sweeps_counted: false,
            sweep_effort: 0.0,
        };
        for (value, model, settings) in &cases.problems {
            let done = variation.points.len() as f64 / cases.problems.len() as f64;
            pace.report("Solving along the range", done);
            let optimum = Box::pin(optimum(model, *settings, pace)).await?;
            let (grid, policy) = (&*optimum.grid, &optimum.policy);
            let (advice, meter) = (Advice::new(grid, policy, None), Meter::new(grid, pace).await);
            let served = meter
                .average(Measure::Served, &long_run_policy(Reachable { grid, policy }), pace)
                .await;
            if variation.status == Status::Converged {
                variation.status = optimum.status;
            }
            if grid.model.beyond_the_paper().is_none() {
                variation.sweeps_apply = true;
                variation.sweep_effort += race_effort(grid, settings.tolerance);
            }
            variation.points.push(VariationPoint {
                value: *value,
                cost: optimum.cost,
                error_bound: optimum.error_bound,
                status: optimum.status,
                served_from_stock: served.clamp(0.0, 1.0),
                start_at: advice.start_at,
                stop_at: advice.stop_at,
                resume_at: resume_level(Reachable { grid, policy }),
                jacobi_sweeps: None,
                gauss_seidel_sweeps: None,
            });
            observe(&variation);
        }
        Ok(variation)
    }

    pub(crate) fn sweeps_are_quick(&self) -> bool {
        self.sweep_effort <= UNASKED_EFFORT
    }

    pub(crate) async fn count_sweeps(
        &mut self,
        cases: &Cases,
        pace: &Pace,
        mut observe: impl FnMut(&Self),
    ) -> Result<(), Refusal> {
        self.sweeps_counted = self.sweeps_apply;
        for (index, (_, model, settings)) in cases.problems.iter().enumerate() {
            pace.report("Counting sweeps", index as f64 / cases.problems.len() as f64);
            let count = |method| sweeps(model, Settings { method, ..*settings }, pace);
            self.points[index].jacobi_sweeps = count(Method::Jacobi).await?;
            self.points[index].gauss_seidel_sweeps = count(Method::GaussSeidel).await?;
            observe(self);
        }
        Ok(())
    }
}

fn resume_level(reachable: Reachable) -> Option<i64> {
    let (level, node) = reachable.stop().filter(|&(_, node)| node > 0)?;
    Some(Thresholds::new(reachable, None).start(level, node)?.stock)
}

async fn sweeps(model: &Model, settings: Settings, pace: &Pace) -> Result<Option<u64>, Refusal> {
    if model.beyond_the_paper().is_some() {
        return Ok(None);
    }
    let mut solver = Box::pin(PreparedSolver::new(model, settings, pace)).await?.solver;
    let allowance = sweep_allowance(&solver.grid);
    while solver.status.is_none() && solver.iterations < allowance {
        solver.step(pace).await?;
    }
    Ok((solver.status == Some(Status::Converged)).then_some(solver.iterations))
}
