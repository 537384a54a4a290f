//! The three methods from the same start, measured against the true fixed point.

use std::rc::Rc;

use serde::Serialize;

use super::sweep_budget::sweep_allowance;
use crate::Refusal;
use crate::pace::Pace;
use crate::solver::{Method, Moduli, Optimum, Settings, Solver, StopOn};

/// An error is measured well only if it is this many times the error of the fixed point itself.
const WELL_MEASURED: f64 = 1000.0;

/// A method at its first guess, set to stop when its true error is under the tolerance.
pub async fn racer(
    optimum: &Rc<Optimum>,
    method: Method,
    settings: Settings,
    pace: &Pace,
) -> Solver {
    let max_iterations = Some(sweep_allowance(&optimum.grid));
    let settings = Settings { method, stop_on: StopOn::Error, max_iterations, ..settings };
    Solver::new(Rc::clone(&optimum.grid), settings, Some(Rc::clone(optimum)), pace).await
}

/// The share of the true error that two sweeps leave. The paper's moduli are bounds on it.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Rates {
    /// The geometric mean over the race.
    pub mean: f64,
    pub slowest: f64,
}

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
    /// The error bound of the fixed point that the errors are measured against.
    reference_error: f64,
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
        let mut solvers = Vec::new();
        for method in Self::METHODS {
            solvers.push(racer(&optimum, method, settings, pace).await);
        }
        let mut race = Self {
            tolerance: settings.tolerance,
            first_error: solvers[0].values.distance(&optimum.values, pace).await,
            moduli: Moduli::new(&optimum.grid),
            reference_error: optimum.error_bound,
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

    /// `None` if that lane has not two sweeps whose errors stand clear of rounding.
    pub fn rates(&self, lane: usize) -> Option<Rates> {
        let errors = [self.first_error].into_iter().chain(self.lanes[lane].errors.iter().copied());
        let errors: Vec<f64> =
            errors.take_while(|&error| error > WELL_MEASURED * self.reference_error).collect();
        let slowest = errors.windows(3).map(|it| it[2] / it[0]).reduce(f64::max)?;
        let sweeps = errors.len() - 1;
        Some(Rates { mean: (errors[sweeps] / errors[0]).powf(2.0 / sweeps as f64), slowest })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Job;
    use crate::scenario::PRESETS;

    #[test]
    fn case_b_keeps_to_the_corrected_modulus_and_not_to_the_published_one() {
        let scenario = PRESETS[1].scenario().with([("cells", "20")]).unwrap();
        let job = Job::new(async |pace| {
            Race::run(Rc::new(scenario.optimum(pace).await?), scenario.settings, pace, |_| {}).await
        });
        let race = job.run().unwrap();
        let [first, second] = [0, 1].map(|lane| race.rates(lane).unwrap());
        assert!(first.mean <= first.slowest && first.slowest <= 1.0 - race.moduli.method_1_gap);
        assert!(second.slowest <= 1.0 - race.moduli.method_2_gap);
        assert!(race.moduli.published_rho_2 < second.mean && second.mean < first.mean);
    }
}
