//! The best threshold rule and the reader's own: first alone, and then beside the optimum.

use std::rc::Rc;

use serde::Serialize;

use super::context::Context;
use super::long_run::Table;
use crate::Refusal;
use crate::Warning;
use crate::analysis::{
    Comparison, ExactLongRun, FrontierPoint, Goal, RuleChoice, RulePrice, SimulationCase,
    choose_rule_to_compare, explain_none_served, interesting_stocks, sample_paths,
};
use crate::model::Rule;
use crate::plot::{self, Figure, Window};
use crate::solver::Optimum;
use crate::text::figures::service;

const BEST: &str = "Best rule";
const OWN: &str = "Your rule";

/// All that is known without the optimum.
#[derive(Serialize)]
struct Choice<'a> {
    best: FrontierPoint,
    own: Option<FrontierPoint>,
    /// Why a rule serves nothing from stock, if one does not.
    note: Option<String>,
    warnings: &'a [Warning],
    figures: Vec<Figure>,
}

#[derive(Serialize)]
struct Prices {
    /// Each with its excess over the optimum.
    best: (RulePrice, Option<f64>),
    own: Option<(RulePrice, Option<f64>)>,
    load: f64,
    /// The mean number of items that the best rule makes in one run.
    lot_size: f64,
    figures: Vec<Figure>,
}

#[derive(Serialize)]
struct Report {
    optimal_service: f64,
    /// Why that is 0%, if it is.
    note: Option<String>,
    table: Table,
    figures: [Figure; 1],
}

/// Sends `choice` before the optimum is sought, then `prices`, and then the long run as `result`.
pub async fn rule(context: &Context<'_>) -> Result<(), Refusal> {
    let Context { scenario, memory, outbox, pace, .. } = context;
    let (goal, own_goal) = (scenario.best_goal(), scenario.rule.map(Goal::Given));
    let choose = async |goal| {
        Box::pin(choose_rule_to_compare(&scenario.model, goal, scenario.settings, pace)).await
    };
    let compare =
        async |choice, goal| Box::pin(Comparison::new(choice, goal, scenario.settings, pace)).await;

    context.is_urgent.set(true);
    let mut own_choice = None;
    if let Some(goal) = own_goal {
        own_choice = Some(choose(goal).await?);
    }
    let best = match memory.comparison(scenario) {
        Some(known) => {
            send_choice(context, &known.choice, own_choice.as_ref()).await;
            known
        }
        None => {
            let choice = choose(goal).await?;
            send_choice(context, &choice, own_choice.as_ref()).await;
            Rc::new(compare(choice, goal).await?)
        }
    };
    memory.keep_comparison(scenario, Rc::clone(&best));
    let mut own = None;
    if let Some((choice, goal)) = own_choice.zip(own_goal) {
        own = Some(compare(choice, goal).await?);
    }

    let Comparison { optimum, price, .. } = own.as_ref().unwrap_or(&best);
    let (grid, rule) = (&*optimum.grid, price.rule());
    let window = around(rule).joined(interesting_stocks(grid, &optimum.policy).into()).within(grid);
    let own_price = own.as_ref().map(|own| own.price);
    let figures = vec![
        frontier(context, &best.choice, priced_point(best.price), own_price.map(priced_point)),
        plot::rule_figure(grid, rule, Some(&optimum.policy), window),
    ];
    let with_excess = |price: RulePrice| (price, price.excess());
    let (model, long_run) = (&grid.model, best.price.long_run);
    let demand = model.demand_rate * model.mean_lot() * model.unit() as f64;
    let prices = Prices {
        best: with_excess(best.price),
        own: own_price.map(with_excess),
        load: model.load(),
        lot_size: demand * (1.0 - long_run.lost_share) / long_run.setup_rate,
        figures,
    };
    outbox.send("prices", &prices);

    let optimal = ExactLongRun::of(grid, &optimum.policy, pace).await;
    let mut columns = vec![("Optimal policy", model, optimal), (BEST, model, best.price.long_run)];
    columns.extend(own_price.map(|own| (OWN, model, own.long_run)));
    let report = Report {
        optimal_service: optimal.served_from_stock,
        note: explain_none_served(&grid.model, &optimal),
        table: Table::new(&columns),
        figures: [paths(context, optimum, rule).await?],
    };
    outbox.send("result", &report);
    Ok(())
}

async fn send_choice(context: &Context<'_>, best: &RuleChoice, own: Option<&RuleChoice>) {
    let (mut points, mut note) = (Vec::new(), None);
    for choice in [best].into_iter().chain(own) {
        let point = choice.point(context.pace).await;
        if note.is_none() && service(point.served_from_stock) == "0%" {
            note = explain_none_served(&choice.grid.model, &choice.long_run(context.pace).await);
        }
        points.push(point);
    }
    let (best_point, own_point) = (points[0], points.get(1).copied());
    let mut figures = vec![frontier(context, best, best_point, own_point)];
    let RuleChoice { rule, grid, .. } = own.unwrap_or(best);
    // Where items can be interrupted, the rule is drawn on the optimum's cells.
    if !grid.model.machine.interruptible {
        figures.push(plot::rule_figure(grid, *rule, None, around(*rule).within(grid)));
    }
    let choice =
        Choice { best: best_point, own: own_point, note, warnings: &best.warnings, figures };
    context.outbox.send("choice", &choice);
    context.is_urgent.set(false);
}

fn priced_point(RulePrice { start_at, stop_at, cost, long_run, .. }: RulePrice) -> FrontierPoint {
    FrontierPoint { start_at, stop_at, cost, served_from_stock: long_run.served_from_stock }
}

fn frontier(
    Context { scenario, .. }: &Context<'_>,
    choice: &RuleChoice,
    best: FrontierPoint,
    own: Option<FrontierPoint>,
) -> Figure {
    let marked: Vec<_> = [(BEST, best)].into_iter().chain(own.map(|own| (OWN, own))).collect();
    let cost_name = plot::cost_name(&scenario.model);
    let mut figure =
        plot::frontier_figure(&choice.frontier, &marked, scenario.service_target, cost_name);
    if !scenario.model.is_average() {
        figure.summary += " Service is for the long run, whose costs discounting may hide.";
    }
    figure
}

fn around(Rule { start_at, stop_at }: Rule) -> Window {
    let margin = ((stop_at - start_at) / 6).max(2);
    Window(start_at - margin, stop_at + margin)
}

async fn paths(context: &Context<'_>, optimum: &Optimum, rule: Rule) -> Result<Figure, Refusal> {
    let Context { scenario, pace, .. } = context;
    let case = |rule| SimulationCase::new(&scenario.model, optimum, rule, &scenario.simulation);
    let [optimal, ruled] = sample_paths([&case(None)?, &case(Some(rule))?], pace).await?;
    Ok(plot::comparison_figure(&optimal, &ruled))
}
