//! Any of the three methods, one iteration at a time.

use std::rc::Rc;

use serde::Serialize;

use super::bounds::{Moduli, error_in_cost, rounding_error};
use super::direct::Direct;
use super::settings::{Method, Settings, StopOn};
use super::stopping::{Evidence, Status, StoppingRule};
use crate::Refusal;
use crate::model::Model;
use crate::pace::Pace;
use crate::solver::operator::{ActionGaps, Grid, Order, Policy, Sweep, Values, greedy_policy};

/// Producing that costs no more than this share above never producing is a tie.
const UNRESOLVED: f64 = 1e-12;
/// A bound over this share of the cost is worth a second look, level by level.
const LOOSE: f64 = 1e-6;

/// One line of a solve's history.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Iteration {
    /// The largest change that the iteration made to any value.
    pub change: f64,
    /// No value is further than this from the grid's fixed point, rounding included. Under the
    /// average criterion, the bound is on the average cost.
    pub error_bound: f64,
}

#[derive(Clone)]
pub struct Solver {
    pub grid: Rc<Grid>,
    pub values: Values,
    /// The average cost, if that is the criterion. The values are then relative ones.
    pub gain: Option<f64>,
    pub iterations: u64,
    pub latest: Iteration,
    /// The error of the cost alone, which is less than the bound where a limit is far.
    cost_bound: f64,
    /// The distance to the reference, if there is one.
    pub true_error: Option<f64>,
    pub status: Option<Status>,
    /// Whether a step was dropped half way, which leaves `values` between two iterates.
    pub is_mid_step: bool,
    settings: Settings,
    reference: Option<Rc<Optimum>>,
    moduli: Moduli,
    sweep: Sweep,
    direct: Option<Direct>,
    stopping_rule: StoppingRule,
}

impl Solver {
    /// Finds the reference that stopping on the true error needs.
    pub async fn on(grid: Rc<Grid>, settings: Settings, pace: &Pace) -> Result<Self, Refusal> {
        let reference = match settings.method != Method::Direct && settings.stop_on == StopOn::Error
        {
            true => Some(Rc::new(Optimum::on(Rc::clone(&grid), pace).await?)),
            false => None,
        };
        Ok(Self::new(grid, settings, reference, pace).await)
    }

    pub async fn new(
        grid: Rc<Grid>,
        settings: Settings,
        reference: Option<Rc<Optimum>>,
        pace: &Pace,
    ) -> Self {
        let values = Values::initial(&grid, settings.initial, pace).await;
        let moduli = Moduli::new(&grid);
        let (least, greatest) = grid.value_range();
        let spread = (greatest - least) * (1.0 + 4.0 * f64::EPSILON);
        let first_bound = if grid.model.is_average() { grid.cost_scale() } else { spread };
        Self {
            gain: None,
            iterations: 0,
            latest: Iteration { change: 0.0, error_bound: first_bound },
            cost_bound: first_bound,
            true_error: None,
            status: None,
            is_mid_step: false,
            settings,
            reference,
            moduli,
            sweep: Sweep::new(&grid, &values),
            direct: (settings.method == Method::Direct).then(|| Direct::new(&grid)),
            stopping_rule: StoppingRule::new(settings, moduli.gap(settings.method), spread),
            grid,
            values,
        }
    }

    /// The same solve, back at its initial values.
    pub async fn restarted(&self, pace: &Pace) -> Self {
        let grid = Rc::clone(&self.grid);
        let mut solver = Self::new(grid, self.settings, self.reference.clone(), pace).await;
        if let (Some(new), Some(old)) = (&mut solver.direct, &self.direct) {
            new.guess.clone_from(&old.guess);
        }
        solver
    }

    /// Starts `direct` from the optimal `values` and `cost` of the same levels with other cells.
    pub fn start_from(&mut self, values: &Values, cost: f64) {
        let gain = self.grid.model.is_average().then_some(cost);
        // Values that end in never producing are no start for the first stage, which forbids that.
        let produces = gain.is_none_or(|gain| gain < self.grid.cost_of_never_producing());
        if let Some(direct) = self.direct.as_mut().filter(|_| produces) {
            direct.guess = Some(Rc::new((values.fresh_item().collect(), gain)));
        }
    }

    /// One iteration. If this future is dropped, the next call completes the same iteration.
    pub async fn step(&mut self, pace: &Pace) -> Result<Iteration, Refusal> {
        self.is_mid_step = true;
        let (grid, gap) = (&*self.grid, self.moduli.gap(self.settings.method));
        let mut waste = 0.0;
        let (mut change, distance, mut settled) = if let Some(direct) = &mut self.direct {
            let found = direct.step(grid, &mut self.sweep, &mut self.values, pace).await?;
            waste = found.waste;
            (found.change, found.residual, found.settled)
        } else {
            let order = if self.settings.method == Method::Jacobi {
                Order::Downward
            } else {
                Order::Upward
            };
            let change = self.sweep.finish(grid, order, &mut self.values, pace, |_, _, _| {}).await;
            // One sweep need not contract, since no time passes at Γ⁻. Two do.
            let two_sweeps = (1.0 - gap) * (change + self.latest.change);
            (change, if self.iterations == 0 { f64::INFINITY } else { two_sweeps }, false)
        };
        let removable = if distance == 0.0 { 0.0 } else { distance / gap };

        let (least, greatest) = grid.value_range();
        let mut magnitude = greatest.max(-least);
        let mut rounding = rounding_error(grid, &self.moduli, magnitude);
        // The values' true size takes a pass to find, which pays only once rounding matters.
        let matters = settled || removable < 16.0 * rounding || self.iterations >= 1000;
        if matters || grid.model.is_average() {
            magnitude = self.values.magnitude(pace).await
                + if grid.model.is_average() { distance } else { change };
            rounding = rounding_error(grid, &self.moduli, magnitude);
        }
        if let Some(reference) = &self.reference {
            self.true_error = Some(self.values.distance(&reference.values, pace).await);
        }
        let by_range = (greatest - least).max(magnitude - least) * (1.0 + 1e-9);
        let mut error_bound = (removable + rounding).min(by_range);
        // An error in the values, spread over the long run, is an error in the average.
        let of_average = grid.model.effective_discount_rate() * (removable + rounding);
        let mut cost_bound = if self.sweep.gain.is_some() { of_average } else { error_bound };
        let cost = self.sweep.gain.unwrap_or_else(|| self.values.at_rest(grid));
        if settled && cost_bound > LOOSE * cost.abs() {
            let swept = (&self.values, &*self.sweep.fresh_item);
            cost_bound = cost_bound.min(error_in_cost(grid, &self.moduli, swept, cost, pace).await);
        }
        let (mut gives_up, mut saving) = (false, 0.0);
        if let Some(gain) = self.sweep.gain {
            error_bound = cost_bound;
            gives_up = settled && waste > UNRESOLVED * gain.abs();
            saving = (error_bound - waste).max(0.0);
            (error_bound, settled) = (error_bound + waste, settled && !gives_up);
            if let Some(saving) = self.direct.as_ref().and_then(|direct| direct.gives_up) {
                error_bound = saving + grid.rounding_of_never_producing();
            }
            cost_bound = error_bound;
            change = (gain - self.gain.unwrap_or(0.0)).abs();
            magnitude = gain.abs().max(1e-6 * grid.cost_scale());
            self.values.centre(grid);
        }

        (self.gain, self.cost_bound) = (self.sweep.gain, cost_bound);
        self.iterations += 1;
        self.latest = Iteration { change, error_bound };
        self.status = self.stopping_rule.status(&Evidence {
            iteration: self.iterations,
            change,
            removable,
            rounding,
            error_bound,
            true_error: self.true_error,
            magnitude,
            settled,
        });
        self.sweep.restart(&self.values);
        if let Some(direct) = &mut self.direct {
            direct.advance();
            if gives_up && self.status.is_none() {
                direct.give_up(grid, saving);
            }
        }
        self.is_mid_step = false;
        Ok(self.latest)
    }

    /// Steps until there is a status, showing each iteration to `observe`.
    pub async fn finish(
        &mut self,
        pace: &Pace,
        mut observe: impl FnMut(&Self),
    ) -> Result<Status, Refusal> {
        loop {
            if let Some(status) = self.status {
                return Ok(status);
            }
            self.step(pace).await?;
            observe(self);
        }
    }

    /// An estimate of the share of the iterations that is done.
    pub fn progress(&self) -> f64 {
        self.stopping_rule.progress(self.iterations)
    }

    /// The policy that the present values call for.
    pub async fn policy(&self, pace: &Pace) -> Policy {
        match &self.direct {
            Some(direct) if self.iterations > 0 => direct.policy.clone(),
            _ => greedy_policy(&self.grid, &self.values, pace).await,
        }
    }

    /// The cost from rest, or the average cost, as far as it is known.
    pub fn cost(&self) -> f64 {
        self.gain.unwrap_or_else(|| self.values.at_rest(&self.grid))
    }

    /// What tells the final policy's decisions from ties. An unfinished iterate has none.
    pub fn action_gaps(&self) -> Option<ActionGaps<'_>> {
        // Policy iteration's error is nearly the same in neighbouring states, and leaves their gaps.
        let error = if self.direct.is_some() { 0.0 } else { self.latest.error_bound };
        let is_final = matches!(self.status, Some(Status::Converged | Status::PrecisionLimit));
        is_final.then(|| ActionGaps::new(&self.grid, &self.values, self.gain, error))
    }

    /// The present values and their policy, without the solver's working memory.
    pub async fn into_answer(self, pace: &Pace) -> Optimum {
        Optimum {
            policy: self.policy(pace).await,
            cost: self.cost(),
            status: self.status.unwrap_or(Status::MaxIterations),
            error_bound: self.latest.error_bound,
            cost_bound: self.cost_bound,
            grid: self.grid,
            values: self.values,
        }
    }
}

/// The grid's fixed point, to within `error_bound`.
pub struct Optimum {
    pub grid: Rc<Grid>,
    pub values: Values,
    pub policy: Policy,
    /// From an idle machine with no stock and no item begun, or per unit of time.
    pub cost: f64,
    pub status: Status,
    pub error_bound: f64,
    /// The same for `cost` alone.
    pub cost_bound: f64,
}

impl Optimum {
    /// With the model's limits as they stand.
    pub async fn of(model: &Model, cells: usize, pace: &Pace) -> Result<Self, Refusal> {
        Self::on(Rc::new(Grid::new(model, cells, pace).await?), pace).await
    }

    pub async fn on(grid: Rc<Grid>, pace: &Pace) -> Result<Self, Refusal> {
        Self::find(grid, None, pace).await
    }

    /// The optimum of the same model on a grid of other cells.
    pub async fn with_cells(&self, cells: usize, pace: &Pace) -> Result<Self, Refusal> {
        let grid = Rc::new(Grid::new(&self.grid.model, cells, pace).await?);
        Self::find(grid, Some(self), pace).await
    }

    async fn find(grid: Rc<Grid>, near: Option<&Self>, pace: &Pace) -> Result<Self, Refusal> {
        let settings = Settings::direct(grid.cells);
        let mut solver = Solver::new(grid, settings, None, pace).await;
        if let Some(near) = near {
            solver.start_from(&near.values, near.cost);
        }
        solver.finish(pace, |_| {}).await?;
        Ok(solver.into_answer(pace).await)
    }
}
