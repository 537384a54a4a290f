//! Solving again with wider limits, until they no longer matter.

use std::rc::Rc;

use super::effort::share_of_bearable;
use super::estimates::BEYOND_A_LIMIT;
use super::far::{floor_for_rivals, lower_is_far, upper_is_far};
use super::first::most_levels;
use crate::Refusal;
use crate::analysis::reachable::Reachable;
use crate::model::Model;
use crate::pace::Pace;
use crate::solver::{Action, Grid, Measure, Meter, Policy};

/// Doubling a limit or the cells must move the cost by less than this share of itself, and the
/// share served by less than this.
const UNMOVED: f64 = 5e-6;
const MOST_DOUBLINGS: usize = 8;
const MOST_LEVELS_DOUBLED: usize = 500_000;

/// What was found on one grid.
pub struct Attempt<T> {
    pub found: T,
    pub grid: Rc<Grid>,
    pub policy: Policy,
    pub cost: f64,
}

impl<T> Attempt<T> {
    fn reachable(&self) -> Reachable<'_> {
        Reachable { grid: &self.grid, policy: &self.policy }
    }

    pub async fn outcome(&self, pace: &Pace) -> Outcome {
        let (meter, policy) =
            (Meter::new(&self.grid, pace).await, long_run_policy(self.reachable()));
        Outcome { cost: self.cost, served: meter.average(Measure::Served, &policy, pace).await }
    }
}

/// The two figures by which one grid is compared with the next.
#[derive(Clone, Copy)]
pub struct Outcome {
    cost: f64,
    served: f64,
}

impl Outcome {
    pub fn agrees_with(self, other: Self) -> bool {
        (self.cost - other.cost).abs() <= UNMOVED * self.cost.abs()
            && (self.served - other.served).abs() <= UNMOVED
    }
}

/// The policy as it would be with no lower limit, where that limit is automatic. Just above such a
/// limit orders are lost for nothing, so the optimum may stop producing for good. However rarely it
/// got there, that would decide the long-run figures.
pub fn long_run_policy(reachable: Reachable) -> Policy {
    let floor = reachable.always_on().filter(|levels| levels.end() > &(2 * levels.start()));
    match floor.filter(|_| reachable.grid.model.auto_limits.lower) {
        Some(levels) => reachable.policy.with_floor(*levels.start(), Action::Start),
        None => reachable.policy.clone(),
    }
}

/// Doubles the automatic limits until they are far, or until two doublings in a row have changed
/// nothing. One is not enough: in a small store the machine may stay on for ever to save its
/// set-ups, and do the same in a store twice the size. Also gives the share of the cost that wider
/// limits may still change, unless the limits never settled. A search for the best rule gives its
/// `service_target`, which is 0 if it has none.
pub async fn widen<T>(
    mut model: Model,
    nodes: usize,
    service_target: Option<f64>,
    pace: &Pace,
    mut solve: impl AsyncFnMut(&Model) -> Result<Attempt<T>, Refusal>,
) -> Result<(Attempt<T>, Option<f64>), Refusal> {
    let (mut before, mut unchanged, mut doublings) = (None::<Outcome>, 0, 0);
    let mut spent = share_of_bearable(&model, nodes);
    loop {
        let attempt = solve(&model).await?;
        let (reachable, cost, auto) = (attempt.reachable(), attempt.cost, model.auto_limits);
        let cuts_off_rivals = service_target
            .filter(|&target| auto.lower && target > 0.0)
            .is_some_and(|target| floor_for_rivals(reachable, cost, target) < model.stock_min);
        let deeper = cuts_off_rivals || (auto.lower && !lower_is_far(reachable, cost));
        let taller = auto.upper && !upper_is_far(reachable, cost);
        if !deeper && !taller {
            return Ok((attempt, Some(BEYOND_A_LIMIT * f64::from(auto.lower || auto.upper))));
        }
        let outcome = attempt.outcome(pace).await;
        let is_unchanged = before.is_some_and(|before| outcome.agrees_with(before));
        unchanged = if is_unchanged && !cuts_off_rivals { unchanged + 1 } else { 0 };
        model.stock_min -= i64::from(deeper) * (8 * model.unit()).max(-model.stock_min);
        model.stock_max += i64::from(taller) * (8 * model.unit()).max(model.stock_max);
        let most = MOST_LEVELS_DOUBLED.min(most_levels(&model, nodes) as usize);
        // With free waiting and no target, a later start is always cheaper, however deep the floor.
        let has_no_end =
            deeper && service_target == Some(0.0) && model.stock_cost.waiting_is_free();
        spent += share_of_bearable(&model, nodes);
        let is_too_large = model.levels() > most || (doublings > 0 && spent > 2.0);
        if unchanged == 2 || doublings == MOST_DOUBLINGS || is_too_large || (has_no_end && !taller)
        {
            return Ok((attempt, (unchanged > 0).then_some(UNMOVED)));
        }
        (before, doublings) = (Some(outcome), doublings + 1);
    }
}
