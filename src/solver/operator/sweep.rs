//! One application of the operator to every level, in place.

use super::backward::{Level, Workspace};
use super::grid::Grid;
use super::policy::Policy;
use super::values::Values;
use crate::model::Switch;
use crate::pace::Pace;
use crate::solver::numerics::greater;

/// A level reads only lower levels, so the order alone decides which method a sweep is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Lower levels still hold the previous iterate: Method 1, equation (3.7).
    Downward,
    /// Lower levels already hold this one: Method 2, equation (3.8).
    Upward,
}

/// A sweep that can be dropped at any await and taken up again.
#[derive(Clone)]
pub struct Sweep {
    /// The end costs `φ'` at a completion: `producing(n, 0)` by level.
    pub fresh_item: Vec<f64>,
    /// Under the average criterion, the cost that the values are relative to.
    pub gain: Option<f64>,
    levels_done: usize,
    change: f64,
    workspace: Workspace,
}

impl Sweep {
    pub fn new(grid: &Grid, values: &Values) -> Self {
        Self {
            fresh_item: values.fresh_item().collect(),
            gain: None,
            levels_done: 0,
            change: 0.0,
            workspace: Workspace::new(grid.nodes()),
        }
    }

    /// Makes ready for another sweep, with `values` as the previous iterate.
    pub fn restart(&mut self, values: &Values) {
        self.fresh_item.clear();
        self.fresh_item.extend(values.fresh_item());
        (self.levels_done, self.change) = (0, 0.0);
    }

    /// Makes ready to sweep again with other completion values.
    pub fn repeat_with(&mut self, fresh_item: Vec<f64>) {
        (self.fresh_item, self.levels_done) = (fresh_item, 0);
    }

    /// Sweeps the levels that are left, and returns the sweep's sup-norm change.
    /// `observe` sees each level, its problem, and its new producing row.
    pub async fn finish(
        &mut self,
        grid: &Grid,
        order: Order,
        values: &mut Values,
        pace: &Pace,
        mut observe: impl FnMut(usize, &Level, &[f64]),
    ) -> f64 {
        let (effort, equations) = (grid.level_effort(), grid.equations(self.gain));
        self.workspace.value_scale = value_scale(grid, self.gain);
        while self.levels_done < grid.levels() {
            let level = match order {
                Order::Upward => self.levels_done,
                Order::Downward => grid.levels() - 1 - self.levels_done,
            };
            let (below, idle, producing) = values.split(level);
            let equation = match order {
                Order::Upward => equations.level(level),
                Order::Downward => equations.level(level).out_of_turn(),
            };
            let problem = self.workspace.pose(&equation, level, below, &self.fresh_item);
            self.change = greater(problem.relax(idle, producing), self.change);
            observe(level, &problem, producing);
            self.levels_done += 1;
            pace.spend(effort).await;
        }
        self.change
    }
}

/// The size of what goes into a relative value near zero: a fee, and the cost between two events.
pub fn value_scale(grid: &Grid, gain: Option<f64>) -> f64 {
    gain.map_or(0.0, |gain| {
        let fee = grid.setup_cost(Switch::Start, grid.model.level_of(0))[0];
        fee + gain.abs() * (grid.model.item_time() + 1.0 / grid.model.demand_rate)
    })
}

/// The policy that is best when `values` are the end costs.
pub async fn greedy_policy(grid: &Grid, values: &Values, pace: &Pace) -> Policy {
    let fresh_item: Vec<f64> = values.fresh_item().collect();
    let (mut workspace, equations) = (Workspace::new(grid.nodes()), grid.equations(None));
    let (mut idle, mut producing) = (vec![0.0; grid.nodes()], vec![0.0; grid.nodes()]);
    let mut policy = Policy::with_capacity(grid.levels());
    for level in 0..grid.levels() {
        let problem = workspace.pose(&equations.level(level), level, &values.flat, &fresh_item);
        problem.relax(&mut idle, &mut producing);
        problem.decide(&producing, &mut policy);
        pace.spend(grid.level_effort()).await;
    }
    policy
}
