//! A threshold rule beside the optimum.

use serde::Serialize;

use super::best_rule::{choose_within, search};
use super::grid_error::error_of_packs;
use super::limits::most_levels;
use super::prepared::{PreparedSolver, first_nodes};
use super::reachable::Reachable;
use super::{
    Chosen, Diagnostics, ExactLongRun, FrontierPoint, Goal, RuleChoice, why_none_is_served,
};
use crate::model::{Model, Rule};
use crate::pace::Pace;
use crate::refusal::{Cause, Remedy};
use crate::solver::{Action, Optimum, Settings, Status};
use crate::{Refusal, Warning};

/// A threshold rule and what it costs: from an idle machine with no stock and no item begun, or
/// per unit of time under the average criterion.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RulePrice {
    /// An idle machine starts at this stock or less.
    pub start_at: i64,
    /// A running machine stops at a completion that leaves this stock or more.
    pub stop_at: i64,
    /// The rule's cost.
    pub cost: f64,
    /// The optimal policy's, on the same grid.
    pub optimal_cost: f64,
    /// How the solve for the optimum ended.
    pub status: Status,
    /// That solve's bound.
    pub error_bound: f64,
    /// `discounted` or `average`.
    pub criterion: &'static str,
    /// Why the optimum costs less, in a sentence.
    pub explanation: &'static str,
    /// The rule's own figures.
    pub long_run: ExactLongRun,
    /// The grid of both costs.
    pub chosen: Chosen,
}

/// A rule's price, with what else was learnt on the way. It serializes as one object.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RuleStudy {
    /// The rule beside the optimum.
    #[serde(flatten)]
    pub price: RulePrice,
    /// The "±" of both costs.
    pub cost_error: f64,
    /// Why the rule serves none of the demand from stock, if that is so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub service_note: Option<&'static str>,
    /// The cheapest rules by rising service. Empty for a given rule.
    pub frontier: Vec<FrontierPoint>,
    /// What the scenario's author should know.
    pub warnings: Vec<Warning>,
}

/// A rule and the optimum, on one grid.
pub struct Comparison {
    pub choice: RuleChoice,
    pub optimum: Optimum,
    pub price: RulePrice,
    goal: Goal,
}

impl Comparison {
    /// Solves for the optimum within the rule's limits or wider ones.
    pub async fn new(
        mut choice: RuleChoice,
        goal: Goal,
        settings: Settings,
        pace: &Pace,
    ) -> Result<Self, Refusal> {
        let model: Model = choice.grid.model.clone();
        if model.levels() as i64 > most_levels(&model, first_nodes(&model, settings)) {
            let refusal = Refusal::new("solver.cells", Cause::RuleNeedsTooManyStates);
            return Err(refusal.with_remedy(Remedy::UseFewerCells));
        }
        pace.report("Solving", 0.0);
        let sized =
            Box::pin(PreparedSolver::from_extent(model, settings.as_direct(), pace)).await?;
        let optimum = sized.into_optimum(pace).await?;
        if optimum.grid.model != choice.grid.model {
            let wider = Box::pin(rule_on(optimum.grid.model.clone(), goal, pace)).await?;
            choice = RuleChoice {
                warnings: choice.warnings,
                beyond_limits: choice.beyond_limits,
                ..wider
            };
        }
        // Priced with the optimum's cells, the rule shares their error, which then cancels in the gap.
        let (mut rule, mut cost) = (choice.rule, choice.cost);
        if optimum.grid.cells > 0
            && let (Ok((found, _)), price) =
                Box::pin(search(&optimum.grid, &choice.grid, goal, false, pace)).await
        {
            (rule, cost) = (found, price);
        }
        let long_run =
            Box::pin(ExactLongRun::of(&choice.grid, &rule.policy(&choice.grid), pace)).await;
        let price = RulePrice {
            start_at: rule.start_at,
            stop_at: rule.stop_at,
            cost,
            optimal_cost: optimum.cost,
            status: optimum.status,
            error_bound: optimum.error_bound,
            criterion: optimum.grid.model.criterion(),
            explanation: explanation(&optimum, goal, cost),
            long_run,
            chosen: Chosen::of(&optimum.grid),
        };
        Ok(Self { choice, optimum, price, goal })
    }

    pub async fn study(&self, pace: &Pace) -> Result<RuleStudy, Refusal> {
        let Diagnostics { cost_error, mut warnings, .. } =
            Diagnostics::of(&self.optimum, pace).await?;
        let is_new = |own: &&Warning| warnings.iter().all(|other| other.code != own.code);
        let own: Vec<Warning> = self.choice.warnings.iter().filter(is_new).cloned().collect();
        warnings.extend(own);
        let in_rule = Box::pin(self.error_in_rule(pace)).await;
        let service_note = why_none_is_served(&self.optimum.grid.model, &self.price.long_run);
        Ok(RuleStudy {
            price: self.price,
            cost_error: cost_error.max(in_rule),
            service_note,
            frontier: self.choice.frontier.clone(),
            warnings,
        })
    }

    /// What the limits, the packs or the cells may do to the rule's own cost.
    async fn error_in_rule(&self, pace: &Pace) -> f64 {
        let (choice, cost) = (&self.choice, self.price.cost);
        // However far the limits are moved, no rule costs less than the optimum.
        let by_limits =
            choice.beyond_limits.map_or(cost - self.optimum.cost, |share| share * cost.abs());
        // With no cells a rule's price is exact, which shows what the cells do to it.
        let by_cells = if self.price.rule() == choice.rule { cost - choice.cost } else { 0.0 };
        let cost_on = async |model| Some(rule_on(model, self.goal, pace).await.ok()?.cost);
        // A target is met only in whole packs, so it may take up to one pack too many.
        let by_packs = error_of_packs(&choice.grid, cost, 1.0, cost_on).await;
        by_limits + by_cells.abs().max(by_packs)
    }
}

/// The rule within the model's limits as they stand.
async fn rule_on(model: Model, goal: Goal, pace: &Pace) -> Result<RuleChoice, Refusal> {
    choose_within(Model { auto_limits: Default::default(), ..model }, goal, pace).await
}

fn explanation(optimum: &Optimum, goal: Goal, cost: f64) -> &'static str {
    let reachable = Reachable { grid: &optimum.grid, policy: &optimum.policy };
    let is_level = cost - optimum.cost <= optimum.cost_bound + 1e-9 * cost.abs();
    match (reachable.first_start(), reachable.stop(), goal) {
        _ if is_level && optimum.status != Status::Converged => {
            "Rounding hides how the rule and the optimum compare."
        }
        (None, ..) if is_level => {
            "It is cheapest never to produce. This rule only puts off its start until that no longer shows in the cost."
        }
        _ if is_level => "No policy does better than this rule.",
        (None, _, Goal::Service(_)) => {
            "With no service target the optimum is never to produce, so only the rule is an answer."
        }
        (None, ..) => "It is cheapest never to produce, and every rule produces.",
        (_, None, _) => {
            "The optimum never stops: it stays on at a full store and saves its set-ups, which a rule may not."
        }
        (_, _, Goal::Service(_)) => "The optimum has no service target to meet.",
        (_, Some((level, node)), _) if optimum.policy.action(level, node) == Action::Restart => {
            "The optimum stops and sets up again at once, which a rule may not."
        }
        (_, Some((_, 1..)), _) if optimum.grid.model.stock_cost.parked == 0.0 => {
            "The optimum parks an unfinished item, which costs nothing to hold. A rule stops only between items."
        }
        (_, Some((_, 1..)), _) => "The optimum stops mid-item, and a rule only between items.",
        (_, _, Goal::Given(_)) => "The optimum switches at other levels.",
        _ => "The optimum does something in some states that two levels cannot say: see its map.",
    }
}

impl RulePrice {
    pub(crate) fn rule(&self) -> Rule {
        Rule { start_at: self.start_at, stop_at: self.stop_at }
    }

    /// How much more than the optimum the rule costs, as a share of the optimum.
    /// `None` if the optimum costs nothing, or is lost in rounding.
    pub fn excess(&self) -> Option<f64> {
        let gap = self.cost - self.optimal_cost;
        let is_resolved = self.status == Status::Converged
            || self.error_bound < 0.1 * gap.min(self.optimal_cost.abs());
        Some((gap / self.optimal_cost.abs()).max(0.0))
            .filter(|excess| excess.is_finite() && is_resolved)
    }
}
