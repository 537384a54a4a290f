//! The direct method: policy iteration, started from the best rule on a coarse grid.
//!
//! Under the average criterion, policy iteration needs every policy to have a single closed class
//! of states. A machine that idles at the lower limit `N⁻` stays there for ever, which would be a
//! second class. So a first stage forbids idling at `N⁻`. If its best policy costs more than never
//! producing, then never producing sets the average cost, and a second stage finds the cheapest
//! way to get there.

use std::rc::Rc;

use super::lookahead::Lookahead;
use crate::Refusal;
use crate::pace::Pace;
use crate::solver::numerics::{greater, lesser};
use crate::solver::operator::{
    Action, Evaluator, Grid, Initial, Level, Order, Policy, Sweep, Values, value_scale,
};
use crate::solver::rules::{Care, Cycles, Search, always_on};

/// Each grid of the start has this many times fewer cells than the next.
const COARSENING: usize = 20;
/// Coarse grids only supply a start, so they may give up.
const MOST_COARSE_STEPS: usize = 1000;
/// A completion value that a sweep moves by less than this share has not moved.
const UNMOVED: f64 = 16.0 * f64::EPSILON;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Guess,
    Evaluate,
    /// Sweeping with the values of the evaluated policy.
    Improve,
    /// Sweeping with a guess, or with what a look ahead found.
    Follow,
}

/// What one step of policy iteration found.
pub struct Improvement {
    pub change: f64,
    /// How far the sweep moved the completion values that it was given.
    pub residual: f64,
    /// By how much the average cost is above that of never producing.
    pub waste: f64,
    /// Whether no policy is better among those that are open.
    pub settled: bool,
}

/// Where to start from: the completion values, and the average cost if that is the criterion.
pub type Guess = (Vec<f64>, Option<f64>);

#[derive(Clone)]
pub struct Direct {
    pub policy: Policy,
    /// Takes the place of the start from a coarser grid.
    pub guess: Option<Rc<Guess>>,
    evaluated: Policy,
    /// Whether the sweep has so far found the evaluated policy again, but for near-ties.
    repeats: bool,
    /// The lowest average cost that any policy has had so far, and since then the lowest value by level.
    lowest: (f64, Vec<f64>),
    set_a_new_low: bool,
    /// Once the machine is known to do best by ending idle on `N⁻`: the most that producing may save.
    pub gives_up: Option<f64>,
    evaluator: Evaluator,
    lookahead: Lookahead,
    stage: Stage,
}

impl Direct {
    pub fn new(grid: &Grid) -> Self {
        Self {
            policy: Policy::with_capacity(grid.levels()),
            guess: None,
            evaluated: Policy::with_capacity(grid.levels()),
            repeats: false,
            lowest: (f64::INFINITY, vec![f64::INFINITY; grid.levels()]),
            set_a_new_low: true,
            gives_up: None,
            evaluator: Evaluator::default(),
            lookahead: Lookahead::default(),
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
        if self.stage == Stage::Guess && grid.resting_is_plainly_best() {
            self.give_up(grid, 0.0);
        } else if let (Stage::Guess, Some(guess)) = (self.stage, &self.guess) {
            (sweep.fresh_item, sweep.gain) = Guess::clone(guess);
            self.stage = Stage::Follow;
        } else if self.stage == Stage::Guess && grid.cells > grid.dynamics.overhead() {
            (sweep.fresh_item, sweep.gain) = Box::pin(coarse_guess(grid, pace)).await?;
            self.stage = Stage::Follow;
        } else if self.stage == Stage::Guess {
            self.policy = first_policy(grid, pace).await;
            self.stage = Stage::Evaluate;
        }
        if self.stage == Stage::Evaluate {
            self.evaluate(grid, sweep, pace).await;
            self.record_lows(sweep);
            std::mem::swap(&mut self.policy, &mut self.evaluated);
            self.policy.clear();
            (self.repeats, self.stage) = (true, Stage::Improve);
        }
        let mut change = self.improve(grid, sweep, values, pace).await;
        if let Some(lower) =
            self.lookahead.improve(&sweep.fresh_item, value_scale(grid, sweep.gain))
        {
            sweep.repeat_with(lower);
            self.policy.clear();
            (self.repeats, self.stage) = (false, Stage::Follow);
            change = self.improve(grid, sweep, values, pace).await;
        }

        let (mut residual, mut unmoved) = (0.0_f64, true);
        for (after, before) in values.fresh_item().zip(&sweep.fresh_item) {
            residual = greater((after - before).abs(), residual);
            unmoved &= (after - before).abs() <= UNMOVED * before.abs();
        }
        // A policy met before sets no new low, so ties and rounding cannot make a cycle.
        let settled = unmoved || self.repeats || !self.set_a_new_low;
        let waste = sweep.gain.map_or(0.0, |gain| (gain - grid.cost_of_never_producing()).max(0.0));
        Ok(Improvement { change, residual, waste, settled })
    }

    pub fn advance(&mut self) {
        self.stage = Stage::Evaluate;
    }

    /// Goes on from a policy that is sure to end idle on `N⁻`, with no item begun.
    pub fn give_up(&mut self, grid: &Grid, doubt: f64) {
        (self.gives_up, self.stage) = (Some(doubt), Stage::Evaluate);
        self.policy = Policy::by_level(grid.levels(), grid.nodes(), |level| {
            [Action::Stop, if level == 0 { Action::Start } else { Action::Stop }]
        });
    }

    async fn improve(
        &mut self,
        grid: &Grid,
        sweep: &mut Sweep,
        values: &mut Values,
        pace: &Pace,
    ) -> f64 {
        let looks_ahead = self.stage == Stage::Improve && Lookahead::is_worthwhile(grid);
        let decide = |level: usize, problem: &Level, producing: &[f64]| {
            problem.decide(producing, &mut self.policy);
            if looks_ahead {
                self.lookahead.note(problem, producing[0], self.policy.first_stop(level).is_some());
            }
            self.repeats = self.repeats && {
                let evaluated = self.evaluated.intervals(level);
                evaluated == self.policy.intervals(level) || problem.upholds(evaluated, producing)
            };
        };
        sweep.finish(grid, Order::Upward, values, pace, decide).await
    }

    async fn evaluate(&mut self, grid: &Grid, sweep: &mut Sweep, pace: &Pace) {
        let (evaluator, mut anchor, mut least) = (&mut self.evaluator, None, -1e300);
        if !grid.model.is_average() {
            least = grid.value_range().0;
        } else if self.gives_up.is_some() {
            sweep.gain = Some(grid.cost_of_never_producing());
        } else {
            let future = evaluator.future(grid.equations(None), &self.policy, 0, pace).await;
            sweep.gain = Some(future.cost / future.time);
            // Values keep their digits only relative to a state that is often visited.
            anchor = Some(if grid.model.load() < 1.0 { evaluator.climbs.len() - 1 } else { 1 });
        }
        evaluator.eliminate(grid.equations(sweep.gain), &self.policy, anchor, pace).await;
        evaluator.substitute(least, &mut sweep.fresh_item);
    }

    fn record_lows(&mut self, sweep: &Sweep) {
        let (gain, values) = &mut self.lowest;
        if let Some(lower) = sweep.gain.filter(|new| new < gain) {
            *gain = lower;
            values.fill(f64::INFINITY);
        }
        self.set_a_new_low = false;
        for (lowest, &value) in values.iter_mut().zip(&sweep.fresh_item) {
            self.set_a_new_low |= value < *lowest;
            *lowest = lesser(value, *lowest);
        }
    }
}

/// A good threshold rule, or never stopping if that is cheaper.
async fn first_policy(grid: &Grid, pace: &Pace) -> Policy {
    let cycles = Cycles::of(grid, pace).await;
    let mut search = Search::new(grid, &cycles, None, 0.0);
    search.run(Care::Rough, pace).await;
    match search.best.filter(|rule| rule.cost <= cycles.price_always_on()) {
        Some(rule) => rule.band.policy(grid.levels(), grid.nodes()),
        None => always_on(grid.levels(), grid.nodes()),
    }
}

/// The completion values and the average cost of the optimum on a coarser grid.
async fn coarse_guess(fine: &Grid, pace: &Pace) -> Result<Guess, Refusal> {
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
    Ok((sweep.fresh_item, sweep.gain))
}
