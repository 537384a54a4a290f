//! Stock limits and cells that the solver chooses.

use std::rc::Rc;

use serde::Serialize;

use super::reachable::Reachable;
use super::scale::{first_extent, lower_is_far, most_levels, upper_is_far};
use crate::Refusal;
use crate::model::Model;
use crate::pace::Pace;
use crate::solver::{
    Action, Grid, Iteration, MOST_STATES, Measure, Meter, Method, Optimum, Policy, Settings,
    Solver, Status,
};

/// Doubling a limit or the cells must move the cost by less than twice this share of itself, and
/// the share served by less than twice this.
const UNMOVED: f64 = 5e-6;
const MOST_DOUBLINGS: usize = 8;
const MOST_LEVELS_DOUBLED: usize = 500_000;
const MOST_CELLS: usize = 8192;

/// The grid that a result is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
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

/// What was found on one grid.
pub struct Trial<T> {
    pub found: T,
    pub grid: Rc<Grid>,
    pub policy: Policy,
    pub cost: f64,
}

impl<T> Trial<T> {
    fn reachable(&self) -> Reachable<'_> {
        Reachable { grid: &self.grid, policy: &self.policy }
    }

    async fn reading(&self, pace: &Pace) -> Reading {
        let (meter, policy) =
            (Meter::new(&self.grid, pace).await, long_run_policy(self.reachable()));
        Reading { cost: self.cost, served: meter.average(Measure::Served, &policy, pace).await }
    }
}

#[derive(Clone, Copy)]
struct Reading {
    cost: f64,
    served: f64,
}

impl Reading {
    fn agrees_with(self, other: Self) -> bool {
        (self.cost - other.cost).abs() <= UNMOVED * self.cost.abs()
            && (self.served - other.served).abs() <= UNMOVED
    }
}

/// The policy without what it does only because of an automatic lower limit. Orders are lost there
/// for nothing, which can make it give up; and however rarely it got there, that would be for ever.
pub fn long_run_policy(reachable: Reachable) -> Policy {
    let floor = reachable.always_on().filter(|levels| levels.end() > &(2 * levels.start()));
    match floor.filter(|_| reachable.grid.model.auto_limits.lower) {
        Some(levels) => reachable.policy.with_floor(*levels.start(), Action::Start),
        None => reachable.policy.clone(),
    }
}

/// Widens the automatic limits until they are far by the tail's estimate, or until two doublings
/// running have changed nothing. One would not do: a machine left on at a full store saves its
/// set-ups. Also says whether it got there.
pub async fn widen<T>(
    mut model: Model,
    nodes: usize,
    pace: &Pace,
    mut attempt: impl AsyncFnMut(&Model) -> Result<Trial<T>, Refusal>,
) -> Result<(Trial<T>, bool), Refusal> {
    let (mut before, mut calm, mut doublings) = (None::<Reading>, 0, 0);
    loop {
        let trial = attempt(&model).await?;
        let deeper = model.auto_limits.lower && !lower_is_far(trial.reachable(), trial.cost);
        let taller = model.auto_limits.upper && !upper_is_far(trial.reachable());
        if !deeper && !taller {
            return Ok((trial, true));
        }
        let reading = trial.reading(pace).await;
        calm = if before.is_some_and(|before| reading.agrees_with(before)) { calm + 1 } else { 0 };
        model.stock_min -= i64::from(deeper) * (8 * model.unit()).max(-model.stock_min);
        model.stock_max += i64::from(taller) * (8 * model.unit()).max(model.stock_max);
        let most = MOST_LEVELS_DOUBLED.min(most_levels(&model, nodes) as usize);
        if calm == 2 || doublings == MOST_DOUBLINGS || model.levels() > most {
            return Ok((trial, calm > 0));
        }
        (before, doublings) = (Some(reading), doublings + 1);
    }
}

/// A solver on the scenario's grid. If that grid had to be found, `direct` has finished already.
pub struct PreparedSolver {
    pub solver: Solver,
    pub history: Vec<Iteration>,
}

impl PreparedSolver {
    pub async fn new(model: &Model, settings: Settings, pace: &Pace) -> Result<Self, Refusal> {
        let cells = if settings.auto_cells { first_cells(model) } else { settings.cells };
        Self::from_extent(first_extent(model, None, cells + 1)?, settings, pace).await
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
        let attempt = async |model: &Model, cells| {
            let grid = Rc::new(Grid::new(model, cells, pace).await?);
            let solver = Solver::new(Rc::clone(&grid), direct, None, pace).await;
            let mut found = Self { solver, history: Vec::new() };
            Box::pin(found.finish(pace)).await?;
            let (policy, cost) = (found.solver.policy(pace).await, found.solver.cost());
            Ok(Trial { found, grid, policy, cost })
        };
        let (mut trial, _) =
            widen(model, cells + 1, pace, async |model| attempt(model, cells).await).await?;
        let mut before = None;
        while refines && can_double_cells(&trial.grid) {
            let reading = trial.reading(pace).await;
            if before.replace(reading).is_some_and(|before| reading.agrees_with(before)) {
                break;
            }
            trial = attempt(&trial.grid.model, 2 * trial.grid.cells).await?;
        }
        if is_direct { Ok(trial.found) } else { unsolved(trial.grid).await }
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

/// Enough that few events fall in one cell, and that a cost with a corner is seen.
pub fn first_cells(model: &Model) -> usize {
    let failures = model.machine.breakdowns.map_or(0.0, |it| 1.0 / it.time_between);
    let events = (model.discount_rate + model.demand_rate + failures) * model.item_time();
    let growth = (model.setup_cost.growth * model.work_per_item).abs();
    let least = if model.setup_cost.is_smooth() { 1.0 } else { 256.0 };
    let least = if model.setup_cost.has_formula() { f64::max(least, 16.0) } else { least };
    ((24.0 * (events + growth)).clamp(least, 512.0).ceil() as usize).next_power_of_two()
}

fn can_double_cells(grid: &Grid) -> bool {
    grid.cells < MOST_CELLS
        && 2 * grid.levels() as u64 * (2 * grid.cells as u64 + 1) <= MOST_STATES / 2
}
