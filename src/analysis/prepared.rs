//! A solver on the grid that a scenario calls for, with `auto` limits and cells chosen.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::limits::{Attempt, first_extent, is_slow, widen};
use crate::Refusal;
use crate::model::Model;
use crate::pace::Pace;
use crate::solver::{Grid, Iteration, MOST_STATES, Method, Optimum, Settings, Solver, Status};

const MOST_CELLS: usize = 8192;

/// The grid that a result is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Chosen {
    /// The lower stock limit.
    pub stock_min: i64,
    /// The upper stock limit.
    pub stock_max: i64,
    /// The cells in one item; none for whole items.
    pub cells: usize,
    /// The items that were counted as one.
    pub pack: i64,
}

impl Chosen {
    pub(crate) fn of(grid: &Grid) -> Self {
        let Model { stock_min, stock_max, .. } = grid.model;
        Self { stock_min, stock_max, cells: grid.cells, pack: grid.model.unit() }
    }
}

/// A solver on the scenario's grid. If that grid had to be found, `direct` has finished already.
pub struct PreparedSolver {
    pub solver: Solver,
    pub history: Vec<Iteration>,
}

impl PreparedSolver {
    pub async fn new(model: &Model, settings: Settings, pace: &Pace) -> Result<Self, Refusal> {
        Self::from_extent(first_extent(model, None, first_nodes(model, settings))?, settings, pace)
            .await
    }

    /// `model` has its first limits, and is in packs if it is to be.
    pub async fn from_extent(
        model: Model,
        settings: Settings,
        pace: &Pace,
    ) -> Result<Self, Refusal> {
        let refines = settings.auto_cells && model.machine.interruptible;
        let cells = if refines { first_cells(&model) } else { settings.cells };
        let unsolved = async |grid| {
            Ok(Self { solver: Solver::on(grid, settings, pace).await?, history: Vec::new() })
        };
        if !refines && !model.auto_limits.lower && !model.auto_limits.upper {
            return unsolved(Rc::new(Grid::new(&model, cells, pace).await?)).await;
        }
        let is_direct = settings.method == Method::Direct;
        let direct = if is_direct { settings } else { Settings::direct(cells) };
        let solve = async |model: &Model, cells, coarser: Option<&Solver>| {
            let grid = Rc::new(Grid::new(model, cells, pace).await?);
            let mut solver = Solver::new(Rc::clone(&grid), direct, None, pace).await;
            if let Some(coarser) = coarser {
                solver.start_from(&coarser.values, coarser.cost());
            }
            let mut found = Self { solver, history: Vec::new() };
            Box::pin(found.finish(pace)).await?;
            let (policy, cost) = (found.solver.policy(pace).await, found.solver.cost());
            Ok(Attempt { found, grid, policy, cost })
        };
        let (mut attempt, _) =
            widen(model, cells + 1, None, pace, async |model| solve(model, cells, None).await)
                .await?;
        let mut before = None;
        while refines && can_double_cells(&attempt.grid) {
            let outcome = attempt.outcome(pace).await;
            if before.replace(outcome).is_some_and(|before| outcome.agrees_with(before)) {
                break;
            }
            let Attempt { grid, found, .. } = &attempt;
            attempt = solve(&grid.model, 2 * grid.cells, Some(&found.solver)).await?;
        }
        if is_direct { Ok(attempt.found) } else { unsolved(attempt.grid).await }
    }

    pub async fn finish(&mut self, pace: &Pace) -> Result<Status, Refusal> {
        let record = |solver: &Solver| {
            self.history.push(solver.latest);
            pace.report("Solving", solver.progress());
        };
        self.solver.finish(pace, record).await
    }

    pub async fn into_optimum(mut self, pace: &Pace) -> Result<Optimum, Refusal> {
        self.finish(pace).await?;
        Ok(self.solver.into_answer(pace).await)
    }
}

/// The optimum by `direct`, on the grid that the settings call for.
pub async fn optimum(model: &Model, settings: Settings, pace: &Pace) -> Result<Optimum, Refusal> {
    PreparedSolver::new(model, settings.as_direct(), pace).await?.into_optimum(pace).await
}

/// The nodes an item that the first solve has.
pub fn first_nodes(model: &Model, settings: Settings) -> usize {
    1 + if settings.auto_cells { first_cells(model) } else { settings.cells }
}

/// Enough that few events fall in one cell, and that a cost with a corner is seen.
fn first_cells(model: &Model) -> usize {
    let failures = model.machine.breakdowns.map_or(0.0, |it| 1.0 / it.time_between);
    let events = (model.discount_rate + model.demand_rate + failures) * model.item_time();
    let growth = (model.setup_cost.growth * model.work_per_item).abs();
    let least = if model.setup_cost.is_smooth() { 1.0 } else { 256.0 };
    let least = if model.setup_cost.has_formula() { f64::max(least, 16.0) } else { least };
    ((24.0 * (events + growth)).clamp(least, 512.0).ceil() as usize).next_power_of_two()
}

fn can_double_cells(grid: &Grid) -> bool {
    // All the doublings together take twice as long as the last.
    grid.cells < MOST_CELLS
        && !is_slow(&grid.model, 4 * grid.cells + 1)
        && 2 * grid.levels() as u64 * (2 * grid.cells as u64 + 1) <= MOST_STATES / 2
}
