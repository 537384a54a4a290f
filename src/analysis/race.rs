//! The three methods from the same start, measured against the true fixed point.

use std::rc::Rc;

use crate::Refusal;
use crate::job::Pace;
use crate::solver::{Grid, Method, Moduli, Optimum, Settings, Solver, StopOn, sweeps_to_shrink};

const MOST_SWEEPS: usize = 5000;
/// Large grids get fewer sweeps, so that no race runs for more than some seconds.
const MOST_EFFORT: f64 = 1e10;

/// How many sweeps an unasked-for comparison may spend on one method.
pub fn sweep_allowance(grid: &Grid) -> u64 {
    let sweep_effort = grid.level_effort() as f64 * grid.levels() as f64;
    ((MOST_EFFORT / sweep_effort) as usize).clamp(20, MOST_SWEEPS) as u64
}

/// About the effort of running both sweep methods to the tolerance, or to their allowance.
pub fn race_effort(grid: &Grid, tolerance: f64) -> f64 {
    let (moduli, (least, greatest)) = (Moduli::new(grid), grid.value_range());
    let sweeps = [moduli.method_1_gap, moduli.method_2_gap]
        .map(|gap| sweeps_to_shrink((greatest - least) / tolerance, gap).min(sweep_allowance(grid)));
    (sweeps[0] + sweeps[1]) as f64 * grid.level_effort() as f64 * grid.levels() as f64
}

/// Whether the race takes under a second or so.
pub fn race_is_quick(grid: &Grid, tolerance: f64) -> bool {
    race_effort(grid, tolerance) <= MOST_EFFORT / 3.0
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
