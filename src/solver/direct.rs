//! The direct method: policy iteration, started from coarser grids.

use super::backward::Level;
use super::evaluate::{Evaluator, Passage};
use super::sweep::{Order, Sweep};
use super::{Action, Grid, Initial, Policy, Values};
use crate::Refusal;
use crate::job::Pace;

/// Each grid of the start has this many times fewer cells than the next.
const COARSENING: usize = 14;
/// Coarse grids only supply a start, so they may give up.
const MOST_COARSE_STEPS: usize = 1000;
/// A completion value that a sweep moves by less than this share has not moved.
const UNMOVED: f64 = 16.0 * f64::EPSILON;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Guess,
    Evaluate,
    Improve,
}

/// What one step of policy iteration found.
pub struct Improvement {
    pub change: f64,
    /// How far the sweep moved the completion values that it was given.
    pub residual: f64,
    pub settled: bool,
}

#[derive(Clone)]
pub struct Direct {
    pub policy: Policy,
    evaluated: Policy,
    /// Whether the sweep has so far found the evaluated policy again, but for near-ties.
    repeats: bool,
    /// The lowest value that any policy has had so far, by level.
    lowest: Vec<f64>,
    set_a_new_low: bool,
    evaluator: Evaluator,
    stage: Stage,
}

impl Direct {
    pub fn new(grid: &Grid) -> Self {
        Self {
            policy: Policy::with_capacity(grid.levels()),
            evaluated: Policy::with_capacity(grid.levels()),
            repeats: false,
            lowest: vec![f64::INFINITY; grid.levels()],
            set_a_new_low: true,
            evaluator: Evaluator::new(grid),
            stage: Stage::Guess,
        }
    }

    /// Finds completion values, from coarser grids at first and later by evaluating the policy,
    /// then improves on them with one upward sweep. Until `advance`, a repeat changes nothing.
    pub async fn step(
        &mut self,
        grid: &Grid,
        sweep: &mut Sweep,
        values: &mut Values,
        pace: &Pace,
    ) -> Result<Improvement, Refusal> {
        if self.stage == Stage::Guess {
            sweep.fresh_item = Box::pin(coarse_guess(grid, pace)).await?;
        } else if self.stage == Stage::Evaluate {
            self.evaluator.eliminate(grid, &self.policy, pace).await;
            self.evaluator.substitute(grid, &mut sweep.fresh_item);
            self.set_a_new_low = false;
            for (lowest, &value) in self.lowest.iter_mut().zip(&sweep.fresh_item) {
                self.set_a_new_low |= value < *lowest;
                *lowest = lowest.min(value);
            }
            std::mem::swap(&mut self.policy, &mut self.evaluated);
            self.policy.clear();
            self.repeats = true;
        }
        self.stage = Stage::Improve;
        let decide = |level: usize, problem: &Level, producing: &[f64]| {
            problem.decide(producing, &mut self.policy);
            self.repeats = self.repeats && {
                let evaluated = self.evaluated.runs(level);
                evaluated == self.policy.runs(level) || problem.upholds(evaluated, producing)
            };
        };
        let change = sweep.finish(grid, Order::Upward, values, pace, decide).await;

        let (mut residual, mut unmoved) = (0.0_f64, true);
        for (after, before) in values.fresh_item().zip(&sweep.fresh_item) {
            residual = residual.max((after - before).abs());
            unmoved &= (after - before).abs() <= UNMOVED * before.abs();
        }
        // A policy met before sets no new low, so ties and rounding cannot make a cycle.
        let settled = unmoved || self.repeats || !self.set_a_new_low;
        Ok(Improvement { change, residual, settled })
    }

    pub fn advance(&mut self) {
        self.stage = Stage::Evaluate;
    }
}

/// Completion values from the optimum on a coarser grid; on the coarsest, `L(n)/α`.
async fn coarse_guess(fine: &Grid, pace: &Pace) -> Result<Vec<f64>, Refusal> {
    if fine.cells <= 2 {
        return Ok(fine.stock_cost.iter().map(|cost| cost / fine.model.discount_rate).collect());
    }
    let grid = Grid::new(&fine.model, (fine.cells / COARSENING).max(2), pace).await?;
    let mut values = Values::initial(&grid, Initial::Zero, pace).await;
    let (mut direct, mut sweep) = (Direct::new(&grid), Sweep::new(&grid, &values));
    for _ in 0..MOST_COARSE_STEPS {
        let settled = direct.step(&grid, &mut sweep, &mut values, pace).await?.settled;
        direct.advance();
        sweep.restart(&values);
        if settled {
            break;
        }
    }
    Ok(sweep.fresh_item)
}

/// The passage from each level to the next, for a machine that never stops.
pub async fn first_passages(grid: &Grid, pace: &Pace) -> Vec<Passage> {
    let mut always_on = Policy::with_capacity(grid.levels());
    (0..grid.levels()).for_each(|_| always_on.push(Action::Start, 0..grid.nodes()));
    let mut evaluator = Evaluator::new(grid);
    evaluator.eliminate(grid, &always_on, pace).await;
    evaluator.passages
}
