//! The answer, as the page shows it.

use serde::Serialize;

use super::evidence::{Assessment, against_today, evidence, rules, served};
use super::words::{Money, duration};
use super::{Answers, Demand};
use crate::analysis::{FrontierPoint, Goal, choose_rule};
use crate::orders::{self, CannotKeepUp, Figures, Plan, PlannedRule, Plant};
use crate::pace::Pace;
use crate::plot::{Figure, frontier_figure, stock_figure};
use crate::scenario::Draft;
use crate::text::figures::rounded_up;
use crate::text::figures::{about, exact, percent, signed};
use crate::{Refusal, Scenario};

/// The load at the rate that is offered to a machine that cannot keep up.
const EASY_LOAD: f64 = 0.8;
/// The curve of cost against service begins here, unless a marked rule serves less.
const LEAST_SERVICE: f64 = 0.75;
/// The points of that curve that are put into words.
const SAMPLE_SERVICES: [f64; 3] = [0.9, 0.95, 0.99];

#[derive(Serialize)]
pub struct Report {
    pub shortfall: Option<Shortfall>,
    pub advice: Option<Advice>,
    /// Without the fit's warnings, which the page shows beside the orders.
    pub warnings: Vec<String>,
    pub figures: Vec<Figure>,
}

#[derive(Serialize)]
pub struct Shortfall {
    pub needed: String,
    pub detail: String,
    pub try_rate: String,
}

#[derive(Serialize)]
pub struct Advice {
    pub start_at: String,
    pub stop_at: String,
    pub meaning: String,
    pub rhythm: String,
    pub cost: String,
    pub parts: Vec<Part>,
    pub against_today: Option<String>,
    pub evidence: [Assessment; 3],
    /// A table, heading first. It is empty if there is one rule only.
    pub rules: Vec<Vec<String>>,
    /// The rule, as a link keeps it.
    pub saved: String,
    /// The same model, for the paper's page.
    pub entries: Draft,
}

#[derive(Serialize)]
pub struct Part {
    pub name: &'static str,
    pub cost: String,
    pub share: f64,
}

impl Report {
    /// Makes the plan and puts it into words. A link has no orders to backtest, so it brings the
    /// rule that its author's backtest gave, as `saved_rule`.
    pub async fn new(
        plant: &Plant,
        answers: &Answers,
        demand: &Demand,
        saved_rule: Option<&str>,
        pace: &Pace,
    ) -> Result<Self, Refusal> {
        let mut plan = match demand.fit() {
            Some(fit) => orders::plan(plant, fit).within(pace).await?,
            None => {
                orders::plan_without_history(&plant.with_demand(demand.rate, &demand.lots)?)
                    .within(pace)
                    .await?
            }
        };
        let saved =
            saved_rule.filter(|_| plan.recommended.is_some()).and_then(|rule| rule.split_once(','));
        let saved = saved.and_then(|(start, stop)| with_rule(&plan.scenario, start, stop).ok());
        let is_tested = demand.fit().is_some() || saved.is_some();
        if let Some(Scenario { model, rule: Some(rule), .. }) = saved {
            let choice = choose_rule(&model, Goal::Given(rule), pace).await?;
            let model = crate::plan::promised(&choice, pace).await;
            plan.recommended = Some(PlannedRule {
                start_at: rule.start_at,
                stop_at: rule.stop_at,
                model,
                backtest: None,
            });
        }
        let own = plan.warnings.iter().skip(demand.fit().map_or(0, |fit| fit.warnings.len()));
        let own = own.filter(|warning| warning.code != "cannot-keep-up");
        let advise = |rule| Advice::new(&plan, rule, answers, demand, is_tested);
        Ok(Self {
            shortfall: plan.cannot_keep_up.map(|shortfall| Shortfall::new(shortfall, &plan)),
            advice: plan.recommended.as_ref().map(advise).transpose()?,
            warnings: own.map(|warning| warning.message.clone()).collect(),
            figures: stock_figure(&plan).into_iter().chain(curve(&plan, answers)).collect(),
        })
    }
}

fn with_rule(scenario: &Scenario, start_at: &str, stop_at: &str) -> Result<Scenario, Refusal> {
    scenario.with([("start_at", start_at), ("stop_at", stop_at)])
}

impl Shortfall {
    fn new(
        CannotKeepUp { demand, capacity, needed_production_rate }: CannotKeepUp,
        plan: &Plan,
    ) -> Self {
        let repairs =
            if plan.scenario.model.machine.breakdowns.is_some() { " after repairs" } else { "" };
        let place = 10_f64.powf(needed_production_rate.log10().floor() - 2.0).min(1.0);
        Self {
            needed: about((needed_production_rate / place - 1e-9).ceil() * place, 3),
            detail: format!(
                "Customers order {} items a day, and it can make {}{repairs}. It also needs time to spare, \
                 for changeovers and busy spells.",
                about(demand, 3),
                about(capacity, 3),
            ),
            try_rate: exact(rounded_up(needed_production_rate / EASY_LOAD)),
        }
    }
}

impl Advice {
    fn new(
        plan: &Plan,
        rule: &PlannedRule,
        answers: &Answers,
        demand: &Demand,
        is_tested: bool,
    ) -> Result<Self, Refusal> {
        let money = Money::new(answers.currency, rule.model.cost);
        let [start_at, stop_at] = [rule.start_at, rule.stop_at].map(|level| level.to_string());
        Ok(Self {
            start_at: signed(rule.start_at),
            stop_at: signed(rule.stop_at),
            meaning: meaning(rule.start_at, plan),
            rhythm: rhythm(&rule.model, answers.hours_a_day),
            cost: money.write(rule.model.cost),
            parts: parts(plan, &rule.model, money),
            against_today: plan.given.as_ref().map(|today| against_today(today, rule, money)),
            evidence: evidence(plan, rule, demand, is_tested, money),
            rules: rules(plan, rule, money),
            saved: format!("{start_at},{stop_at}"),
            entries: with_rule(&plan.scenario, &start_at, &stop_at)?.entries,
        })
    }
}

fn meaning(start_at: i64, plan: &Plan) -> String {
    let [level, above, owed] = [start_at, start_at + 1, -start_at].map(signed);
    let mut text = format!(
        "“Start at” means at or below {level}. If your system starts only below its minimum, enter {above}."
    );
    if start_at < 0 {
        text += &format!(" Stock below zero is owed: the machine waits for back orders of {owed}.");
    }
    if start_at < 0 && plan.scenario.model.stock_cost.backorder == 0.0 {
        text += " To start sooner, raise the target, or give lateness a cost.";
    }
    text
}

fn rhythm(figures: &Figures, hours_a_day: f64) -> String {
    let Some((between, running)) = figures.days_between_starts.zip(figures.days_running) else {
        return "The machine hardly ever stops.".to_owned();
    };
    let [between, running] = [between, running].map(|days| duration(days, hours_a_day));
    format!(
        "The machine starts about every {}, and runs for {running} with its changeover. It is busy {} of the time.",
        between.strip_prefix("1 ").unwrap_or(&between),
        percent((100.0 * figures.producing_share).round().max(1.0) / 100.0),
    )
}

fn parts(plan: &Plan, figures: &Figures, money: Money) -> Vec<Part> {
    let shortage =
        if plan.scenario.model.auto_limits.lower { "Late deliveries" } else { "Lost sales" };
    let parts = [
        ("Holding stock", figures.holding_cost),
        ("Changeovers", figures.setup_cost),
        (shortage, figures.shortage_cost),
    ];
    let part = |(name, cost): (&'static str, f64)| Part {
        name,
        cost: money.write(cost),
        share: cost / figures.cost,
    };
    parts.into_iter().filter(|part| part.1 > 0.0).map(part).collect()
}

fn curve(plan: &Plan, answers: &Answers) -> Option<Figure> {
    let of_rule = |&PlannedRule { start_at, stop_at, model, .. }| FrontierPoint {
        start_at,
        stop_at,
        cost: model.cost,
        served_from_stock: model.served_from_stock,
    };
    let today = plan.given.as_ref().map(|rule| ("Today", of_rule(rule)));
    let marked: Vec<_> =
        [("Recommended", of_rule(plan.recommended.as_ref()?))].into_iter().chain(today).collect();
    let least = marked.iter().map(|(_, rule)| rule.served_from_stock).fold(LEAST_SERVICE, f64::min);
    let first = plan.curve.iter().rposition(|rule| rule.served_from_stock <= least).unwrap_or(0);
    let frontier = &plan.curve[first..];

    let money = Money::new(answers.currency, marked[0].1.cost);
    let mut samples: Vec<_> = SAMPLE_SERVICES
        .iter()
        .filter_map(|&share| frontier.iter().find(|rule| rule.served_from_stock >= share))
        .collect();
    samples.dedup();
    let words = |rule: &&FrontierPoint| {
        format!("{} for {}", served(rule.served_from_stock), money.write(rule.cost))
    };
    let samples = samples.iter().map(words).collect::<Vec<_>>().join(", ");
    Some(Figure {
        id: "plan-service".to_owned(),
        title: "Cost against service, by the model".to_owned(),
        summary: match samples.is_empty() {
            true => "Each point on the line is the cheapest rule for its service.".to_owned(),
            false => format!(
                "Each point on the line is the cheapest rule for its service: {samples} a day."
            ),
        },
        ..frontier_figure(frontier, &marked, plan.service_target, "Cost a day")
    })
}
