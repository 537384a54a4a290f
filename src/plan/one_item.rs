//! The plan for one item: the model's best rule, raised until the actual orders meet the target.

use super::backtest::Backtester;
use super::fit::Demand;
use super::{CannotKeepUp, Figures, Fit, Holdout, Plan, PlannedRule, Plant, backtest_warnings};
use crate::analysis::{Goal, RuleChoice, choose_rule};
use crate::model::Model;
use crate::model::Rule;
use crate::pace::Pace;
use crate::refusal::{Cause, Remedy};
use crate::{Job, Refusal, Scenario, Warning};

/// A holdout needs this many orders and days in the history's last third, and twice the orders
/// before it.
const HOLDOUT_ORDERS: usize = 10;
const HOLDOUT_DAYS: usize = 5;

/// Finds the rules for an item on a plant, and tries them on the item's orders.
pub fn plan<'a>(plant: &'a Plant, fit: &'a Fit) -> Job<'a, Plan> {
    Job::new(async |pace| {
        let scenario = plant.with_demand(fit.demand_rate, &fit.lot_probabilities)?;
        let mut plan = rules(scenario, Some(fit), pace).await?;
        if plan.recommended.is_some() {
            match holdout(plant, &fit.demand, pace).await {
                Ok(holdout) => plan.holdout = holdout,
                Err(refusal) => {
                    let message = format!(
                        "There is no holdout, since the first two thirds of the period give no rule: {}.",
                        refusal.cause
                    );
                    plan.warnings.push(Warning::new("no-holdout", message));
                }
            }
        }
        plan.warnings.extend(backtest_warnings::of(&plan));
        Ok(plan)
    })
}

/// Finds the rules for a scenario's own demand. With no orders to try them on, there is no backtest.
pub fn plan_without_history(scenario: &Scenario) -> Job<'_, Plan> {
    Job::new(async |pace| rules(scenario.clone(), None, pace).await)
}

async fn rules(scenario: Scenario, fit: Option<&Fit>, pace: &Pace) -> Result<Plan, Refusal> {
    let model = &scenario.model;
    let mut plan = Plan {
        fit: fit.cloned(),
        load: model.load(),
        cannot_keep_up: model.is_overloaded().then(|| shortfall(model)),
        service_target: scenario.service_target,
        fitted: None,
        recommended: None,
        given: None,
        holdout: None,
        curve: Vec::new(),
        warnings: fit.map_or_else(Vec::new, |fit| fit.warnings.clone()),
        scenario: scenario.clone(),
    };
    plan.warnings.extend(plan.cannot_keep_up.map(backtest_warnings::cannot_keep_up));
    let best = match best_rule(&scenario, pace).await {
        Err(_) if model.is_overloaded() => return Ok(plan),
        best => best?,
    };
    plan.curve.clone_from(&best.frontier);
    plan.warnings
        .extend(best.warnings.iter().filter(|warning| warning.code != "overload").cloned());

    let backtester =
        fit.map(|fit| Backtester::new(model, &fit.demand, scenario.simulation.seed)).transpose()?;
    let tried = async |rule: Rule, choice: &RuleChoice| {
        pace.report("Trying the rule on the orders", 0.0);
        let backtest = match &backtester {
            Some(backtester) => Some(backtester.backtest(rule, pace).await?),
            None => None,
        };
        Ok::<_, Refusal>(PlannedRule {
            start_at: rule.start_at,
            stop_at: rule.stop_at,
            model: promised(choice, pace).await,
            backtest,
        })
    };
    let priced = async |rule| tried(rule, &price(model, rule, pace).await?).await;

    let fitted = tried(best.rule, &best).await?;
    let raised = match backtester.as_ref().zip(scenario.service_target) {
        Some((backtester, target)) => backtester.raise(best.rule, target, pace).await?,
        None => best.rule,
    };
    plan.recommended =
        Some(if raised == best.rule { fitted.clone() } else { priced(raised).await? });
    plan.fitted = Some(fitted);
    if let Some(rule) = scenario.rule {
        plan.given = Some(priced(rule).await?);
    }
    Ok(plan)
}

async fn best_rule(scenario: &Scenario, pace: &Pace) -> Result<RuleChoice, Refusal> {
    let model = &scenario.model;
    // An overloaded machine has a best rule only if it loses orders, so that its backlog is bounded,
    // and if the target asks for no more than it can make.
    let is_hopeless =
        model.auto_limits.lower || scenario.service_target >= Some(1.0 / model.load());
    if model.is_overloaded() && is_hopeless {
        return Err(Refusal::new("model.production_rate", Cause::CannotKeepUp));
    }
    let costs = &model.stock_cost;
    let waiting =
        if model.stock_min < 0 { costs.backorder + costs.backorder_quadratic } else { 0.0 };
    let leaving = if model.auto_limits.lower { 0.0 } else { costs.lost_sale };
    if scenario.service_target.is_none() && costs.formula.is_none() && waiting + leaving == 0.0 {
        let refusal = Refusal::new("rule.service_target", Cause::FreeShortages);
        return Err(refusal.with_remedy(Remedy::SetTargetOrPriceShortages));
    }
    choose_rule(model, scenario.best_goal(), pace).await
}

pub async fn price(model: &Model, rule: Rule, pace: &Pace) -> Result<RuleChoice, Refusal> {
    // Automatic stock limits grow from these, so these must already contain the rule.
    let (stock_min, stock_max) =
        (model.stock_min.min(rule.start_at), model.stock_max.max(rule.stop_at));
    choose_rule(&Model { stock_min, stock_max, ..model.clone() }, Goal::Given(rule), pace).await
}

fn shortfall(model: &Model) -> CannotKeepUp {
    let demand = model.demand_rate * model.mean_lot();
    CannotKeepUp {
        demand,
        capacity: demand / model.load(),
        needed_production_rate: model.production_rate * model.load(),
    }
}

async fn promised(choice: &RuleChoice, pace: &Pace) -> Figures {
    let exact = choice.long_run(pace).await;
    let figures = Figures {
        holding_cost: exact.holding_cost,
        shortage_cost: exact.backorder_cost,
        setup_cost: exact.setup_cost,
        running_cost: exact.running_cost,
        served_from_stock: exact.served_from_stock,
        lost_share: exact.lost_share,
        mean_stock: exact.mean_stock,
        mean_backorders: exact.mean_backorders,
        producing_share: exact.producing_share,
        ..Figures::default()
    };
    figures.completed(exact.setup_rate)
}

async fn holdout(plant: &Plant, demand: &Demand, pace: &Pace) -> Result<Option<Holdout>, Refusal> {
    let Some((early, late)) = demand.split(2 * demand.calendar.days() / 3) else { return Ok(None) };
    let orders = late.arrivals.len();
    if early.arrivals.len() < 2 * HOLDOUT_ORDERS
        || orders < HOLDOUT_ORDERS
        || late.calendar.days() < HOLDOUT_DAYS
    {
        return Ok(None);
    }
    let scenario = plant.with_demand(early.rate(), &early.lot_probabilities())?;
    let (model, seed) = (&scenario.model, scenario.simulation.seed);
    let mut rule = best_rule(&scenario, pace).await?.rule;
    pace.report("Trying it on orders not yet seen", 0.0);
    if let Some(target) = scenario.service_target {
        rule = Backtester::new(model, &early, seed)?.raise(rule, target, pace).await?;
    }
    let backtest = Backtester::new(model, &late, seed)?.backtest(rule, pace).await?;
    let Figures { cost, served_from_stock, .. } = backtest.figures;
    // If the opening stock sees the last third through, the rule was never put to the test.
    let was_tested = backtest.starts > 0.0 || served_from_stock < 1.0;
    Ok(was_tested.then_some(Holdout {
        start_at: rule.start_at,
        stop_at: rule.stop_at,
        first: late.calendar.first,
        orders,
        cost,
        served_from_stock,
    }))
}
