//! The three methods from the same start, measured against the true fixed point.

use std::rc::Rc;

use super::sweep_budget::sweep_allowance;
use crate::Refusal;
use crate::pace::Pace;
use crate::solver::{Method, Moduli, Optimum, Settings, Solver, StopOn};

/// One method's record. Entry `i` is after iteration `i + 1`.
#[derive(Clone, Debug, Default)]
pub struct Lane {
    pub errors: Vec<f64>,
    pub changes: Vec<f64>,
    pub bounds: Vec<f64>,
}

impl Lane {
    /// The first iteration whose true error is under `tolerance`.
    pub fn iterations_to(&self, tolerance: f64) -> Option<usize> {
        self.errors.iter().position(|&error| error < tolerance).map(|index| index + 1)
    }
}

pub struct Race {
    pub tolerance: f64,
    pub first_error: f64,
    pub moduli: Moduli,
    /// In the order of [`Race::METHODS`].
    pub lanes: [Lane; 3],
}

impl Race {
    pub const METHODS: [Method; 3] = [Method::Jacobi, Method::GaussSeidel, Method::Direct];

    /// Steps the methods in turn until each has a true error under the tolerance.
    pub async fn run(
        optimum: Rc<Optimum>,
        settings: Settings,
        pace: &Pace,
        mut observe: impl FnMut(&Self),
    ) -> Result<Self, Refusal> {
        let max_iterations = Some(sweep_allowance(&optimum.grid));
        let mut solvers = Vec::new();
        for method in Self::METHODS {
            let settings = Settings { method, stop_on: StopOn::Error, max_iterations, ..settings };
            let (grid, reference) = (Rc::clone(&optimum.grid), Some(Rc::clone(&optimum)));
            solvers.push(Solver::new(grid, settings, reference, pace).await);
        }
        let mut race = Self {
            tolerance: settings.tolerance,
            first_error: solvers[0].values.distance(&optimum.values, pace).await,
            moduli: Moduli::new(&optimum.grid),
            lanes: Default::default(),
        };
        while solvers.iter().any(|solver| solver.status.is_none()) {
            for (solver, lane) in solvers.iter_mut().zip(&mut race.lanes) {
                if solver.status.is_none() {
                    let iteration = solver.step(pace).await?;
                    lane.errors.extend(solver.true_error);
                    lane.changes.push(iteration.change);
                    lane.bounds.push(iteration.error_bound);
                }
            }
            pace.report("Racing the methods", solvers[0].progress());
            observe(&race);
        }
        Ok(race)
    }
}
