//! How the answer depends on one parameter.

use serde::Serialize;

use super::Advice;
use super::race::sweep_allowance;
use crate::Refusal;
use crate::job::Pace;
use crate::model::Model;
use crate::solver::{Method, Optimum, Settings, Solver, Status};

/// One problem for each value of a parameter.
pub struct Cases {
    pub parameter: &'static str,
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
}

/// The answer at one value of the parameter.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct VariationPoint {
    /// The parameter's value.
    pub value: f64,
    /// The optimal cost from an idle machine with no stock and no item begun.
    pub cost: f64,
    /// A bound on that cost's distance from the grid's fixed point.
    pub error_bound: f64,
    /// As in [`Advice`].
    pub start_at: Option<i64>,
    /// As in [`Advice`].
    pub stop_at: Option<i64>,
    /// Method 1's sweeps under the scenario's stopping rule; `None` if it needs too many to count.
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
        let mut variation = Self { parameter: cases.parameter, points: Vec::new() };
        for (value, model, settings) in &cases.problems {
            let done = variation.points.len() as f64 / cases.problems.len() as f64;
            pace.report("Solving along the range", done);
            let optimum = Optimum::of(model, settings.cells, pace).await?;
            let advice = Advice::new(&optimum.grid, &optimum.policy);
            variation.points.push(VariationPoint {
                value: *value,
                cost: optimum.cost_from_rest(),
                error_bound: optimum.error_bound,
                start_at: advice.start_at,
                stop_at: advice.stop_at,
                jacobi_sweeps: None,
                gauss_seidel_sweeps: None,
            });
            observe(&variation);
        }
        Ok(variation)
    }

    pub(crate) async fn count_sweeps(
        &mut self,
        cases: &Cases,
        pace: &Pace,
        mut observe: impl FnMut(&Self),
    ) -> Result<(), Refusal> {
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

async fn sweeps(model: &Model, settings: Settings, pace: &Pace) -> Result<Option<u64>, Refusal> {
    let mut solver = Solver::for_model(model, settings, pace).await?;
    let allowance = sweep_allowance(&solver.grid);
    while solver.status.is_none() && solver.iterations < allowance {
        solver.step(pace).await?;
    }
    Ok((solver.status == Some(Status::Converged)).then_some(solver.iterations))
}
