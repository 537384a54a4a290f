//! Choosing a threshold rule: start when idle at stock ≤ `s`, stop at a completion that leaves ≥ `S`.

use std::rc::Rc;

use serde::Serialize;

use super::ExactLongRun;
use super::limits::{Attempt, BEYOND_A_LIMIT, QUICK_LEVELS, first_extent, packed_if_slow, widen};
use super::model_warnings::model_warnings;
use super::prepared::first_nodes;
use crate::model::{Model, Rule};
use crate::pace::Pace;
use crate::refusal::{Cause, Remedy};
use crate::solver::{
    Band, Candidate, Care, Cycles, Grid, Measure, Meter, Policy, Search, Settings,
};
use crate::{Refusal, Warning};

const KEEPS_MOVING: &str = "The rule keeps moving as the stock limits are moved out, as when stock or \
    back orders cost nothing. Give that cost, a service target, or a real limit.";
const LATE_START: &str = "With wider stock limits, a rule that starts much later and then runs much \
    longer would cost less. Discounting hardly sees that long run, while service counts all time \
    alike. Use the average criterion with a service target, or give real limits.";

impl Rule {
    fn of(band: Band, model: &Model) -> Self {
        Self { start_at: model.stock_at(band.start), stop_at: model.stock_at(band.stop) }
    }

    /// The nearest that the model's levels allow.
    fn band(self, model: &Model) -> Band {
        let level = |stock: i64| {
            model.level_of((stock + model.unit() / 2).clamp(model.stock_min, model.stock_max))
        };
        let start = level(self.start_at).min(model.levels() - 2);
        Band { start, stop: level(self.stop_at).max(start + 1) }
    }

    /// The rule as a map over stock and progress.
    pub(crate) fn policy(self, grid: &Grid) -> Policy {
        self.band(&grid.model).policy(grid.levels(), grid.nodes())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Given(Rule),
    Cheapest,
    /// The cheapest rule that serves this share from stock.
    Service(f64),
}

impl Goal {
    fn target(self) -> Option<f64> {
        match self {
            Self::Given(_) => None,
            Self::Cheapest => Some(0.0),
            Self::Service(target) => Some(target),
        }
    }
}

/// A rule that no other is known to beat in both cost and service.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FrontierPoint {
    /// An idle machine starts at this stock or less.
    pub start_at: i64,
    /// A running machine stops at a completion that leaves this stock or more.
    pub stop_at: i64,
    /// Its cost, by the model's criterion.
    pub cost: f64,
    /// Its long-run share of items served from stock.
    pub served_from_stock: f64,
}

/// A rule, priced exactly. It never stops mid-item, so it needs no grid in progress.
pub struct RuleChoice {
    pub rule: Rule,
    pub cost: f64,
    /// By rising service. Empty for a given rule.
    pub frontier: Vec<FrontierPoint>,
    pub warnings: Vec<Warning>,
    /// The share of its cost that wider automatic limits may change, if that is known.
    pub beyond_limits: Option<f64>,
    /// With no cells, and with the limits that were chosen.
    pub grid: Rc<Grid>,
}

impl RuleChoice {
    pub async fn long_run(&self, pace: &Pace) -> ExactLongRun {
        Box::pin(ExactLongRun::of(&self.grid, &self.rule.policy(&self.grid), pace)).await
    }

    /// Its place on the chart of cost against service, which takes one figure of the long run.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub async fn point(&self, pace: &Pace) -> FrontierPoint {
        let (meter, policy) = (Meter::new(&self.grid, pace).await, self.rule.policy(&self.grid));
        let served = Box::pin(meter.average(Measure::Served, &policy, pace)).await;
        let Rule { start_at, stop_at } = self.rule;
        FrontierPoint {
            start_at,
            stop_at,
            cost: self.cost,
            served_from_stock: served.clamp(0.0, 1.0),
        }
    }
}

/// A search's end: a rule and the frontier, or the nearest that any rule comes to the target.
type Outcome = Result<(Rule, Vec<FrontierPoint>), Candidate>;

pub async fn choose_rule(model: &Model, goal: Goal, pace: &Pace) -> Result<RuleChoice, Refusal> {
    choose_within(extent_for(model, goal)?, goal, pace).await
}

/// The same, on levels that also suit a solve for the optimum with these `settings`.
pub async fn choose_rule_to_compare(
    model: &Model,
    goal: Goal,
    settings: Settings,
    pace: &Pace,
) -> Result<RuleChoice, Refusal> {
    let model = packed_if_slow(extent_for(model, goal)?, first_nodes(model, settings));
    choose_within(model, goal, pace).await
}

fn extent_for(model: &Model, goal: Goal) -> Result<Model, Refusal> {
    if let Some(refusal) = hopeless(model, goal) {
        return Err(refusal);
    }
    let with_room = |rarity| first_extent(model, rarity, 1);
    // The frontier goes on well past the target, unless that alone makes the grid a slow one.
    let for_frontier = Some((1.0 - goal.target().unwrap_or(0.0)).min(0.05) / 10.0);
    let is_quick = |model: &Model| (model.stock_max - model.stock_min) as f64 <= QUICK_LEVELS;
    match goal {
        Goal::Given(_) => with_room(None),
        Goal::Cheapest => with_room(for_frontier).ok().filter(is_quick).map_or(with_room(None), Ok),
        Goal::Service(_) => with_room(for_frontier),
    }
}

/// Why no search could end, where that is plain from the model.
fn hopeless(model: &Model, goal: Goal) -> Option<Refusal> {
    let (costs, auto) = (&model.stock_cost, model.auto_limits);
    let is_free_to_hold = costs.formula.is_none() && costs.holding + costs.holding_quadratic == 0.0;
    Some(match goal {
        Goal::Given(_) => return None,
        Goal::Service(1.0) if model.demand_rate > 0.0 && auto.upper => {
            Refusal::new("rule.service_target", Cause::PerfectService)
        }
        Goal::Service(target) if auto.lower && !model.is_average() && model.load() >= 1.0 => {
            let cause = Cause::TargetWithEndlessBacklog { target, load: model.load() };
            Refusal::new("rule.service_target", cause).with_remedy(Remedy::RaiseProductionRate)
        }
        _ if auto.upper && model.is_average() && is_free_to_hold && model.load() < 1.0 => {
            Refusal::new("model.stock_max", Cause::FreeHolding)
                .with_remedy(Remedy::LimitStoreOrPriceHolding)
        }
        _ => return None,
    })
}

/// `model` has its first limits, and is in packs if it is to be.
pub async fn choose_within(model: Model, goal: Goal, pace: &Pace) -> Result<RuleChoice, Refusal> {
    pace.report("Pricing rules", 0.0);
    let solve = async |model: &Model| {
        let grid = Rc::new(Grid::with_cells(model, 0, pace).await?);
        let (found, cost) = Box::pin(search(&grid, &grid, goal, true, pace)).await;
        let rule = match &found {
            Ok((rule, _)) => *rule,
            // Only a larger store can help, which this asks for.
            Err(nearest) => Rule { stop_at: model.stock_max, ..Rule::of(nearest.band, model) },
        };
        Ok(Attempt { found, policy: rule.policy(&grid), grid, cost })
    };
    let (Attempt { found, grid, cost, .. }, beyond_limits) =
        widen(model, 1, goal.target(), pace, solve).await?;
    let (rule, frontier) = found.map_err(|nearest| out_of_reach(&grid.model, goal, nearest))?;
    let mut warnings = model_warnings(&grid.model);
    let mut why_unsettled = beyond_limits.is_none().then_some(KEEPS_MOVING);
    if why_unsettled.is_none() && Box::pin(loses_to_a_late_start(&grid, goal, cost, pace)).await {
        why_unsettled = Some(LATE_START);
    }
    warnings.extend(why_unsettled.map(|message| Warning::new("no-far-limit", message)));
    let beyond_limits = beyond_limits.filter(|_| why_unsettled.is_none());
    Ok(RuleChoice { rule, cost, frontier, warnings, beyond_limits, grid })
}

/// Whether limits twice as wide have a cheaper rule that meets the target by a trick: it puts off its
/// start, and makes up the service in a run so long that discounting hides the stock.
async fn loses_to_a_late_start(grid: &Grid, goal: Goal, cost: f64, pace: &Pace) -> bool {
    let model = &grid.model;
    if model.is_average() || !model.auto_limits.upper || !matches!(goal, Goal::Service(_)) {
        return false;
    }
    let is_cheaper = |other: f64| other < cost - BEYOND_A_LIMIT * cost.abs();
    // A longer run holds more stock. So if no rule that fills the store is cheaper, none beyond is.
    let mut filling_the_store = Vec::new();
    Cycles::of(grid, pace).await.prices(grid.levels() - 1, 0, &mut filling_the_store);
    if !filling_the_store.into_iter().any(is_cheaper) {
        return false;
    }
    let stock_min = model.stock_min * if model.auto_limits.lower { 2 } else { 1 };
    let wider = Model { stock_min, stock_max: 2 * model.stock_max, ..model.clone() };
    let Ok(wider) = Grid::with_cells(&wider, 0, pace).await else { return false };
    let (found, other) = search(&wider, &wider, goal, false, pace).await;
    found.is_ok() && is_cheaper(other)
}

/// Prices on `grid`, with service from `whole`, the same model with no cells. Also gives the cost.
pub async fn search(
    grid: &Grid,
    whole: &Grid,
    goal: Goal,
    with_frontier: bool,
    pace: &Pace,
) -> (Outcome, f64) {
    let (model, costs) = (&grid.model, Cycles::of(grid, pace).await);
    let target = match goal {
        Goal::Given(rule) => return (Ok((rule, Vec::new())), costs.price(rule.band(model))),
        Goal::Cheapest => 0.0,
        // Only rounding could make a rule serve all of the demand.
        Goal::Service(1.0) if model.demand_rate > 0.0 => 1.0 + f64::EPSILON,
        Goal::Service(target) => target,
    };
    let mut service: Option<Cycles> = None;
    if with_frontier || target > 0.0 {
        service = Some(Meter::new(whole, pace).await.cycles(Measure::Served, pace).await);
    }
    let mut search = Search::new(grid, &costs, service.as_ref(), target);
    search.run(Care::Full, pace).await;
    let point = |Candidate { band, cost, served }| {
        let Rule { start_at, stop_at } = Rule::of(band, model);
        FrontierPoint { start_at, stop_at, cost, served_from_stock: served }
    };
    // A rule that presses on a limit which is not real would do better with a higher one.
    let highest = if model.auto_limits.upper { grid.levels() - 2 } else { usize::MAX };
    let frontier = search.frontier(highest).into_iter().map(point).collect();
    match search.best.ok_or(search.most_served) {
        Ok(best) => (Ok((Rule::of(best.band, model), frontier)), best.cost),
        Err(nearest) => {
            let nearest = nearest.expect("at least one rule was priced");
            (Err(nearest), nearest.served)
        }
    }
}

fn out_of_reach(model: &Model, goal: Goal, nearest: Candidate) -> Refusal {
    let Rule { start_at, stop_at } = Rule::of(nearest.band, model);
    let cause = Cause::TargetOutOfReach {
        target: goal.target().unwrap_or(0.0),
        served: nearest.served.min(1.0 - 1e-9),
        rule: [start_at, stop_at],
        load: model.load(),
        store: model.stock_max,
    };
    let remedy =
        if model.load() >= 1.0 { Remedy::RaiseProductionRate } else { Remedy::EnlargeStore };
    Refusal::new("rule.service_target", cause).with_remedy(remedy)
}
