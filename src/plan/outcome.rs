//! What a plan says. Costs and rates are for one open day.

use serde::Serialize;

use super::Fit;
use crate::text::dates::Day;
use crate::{FrontierPoint, Scenario, Warning};

/// The rules for one item, with what the model promises and what the orders bear out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Plan {
    /// `None` for a plan without a history, which has no backtests either.
    pub fit: Option<Fit>,
    /// The share of its time that the machine needs for this demand, repairs included.
    pub load: f64,
    /// Given where the load is 1 or more. There are then rules only if unmet orders are lost.
    pub cannot_keep_up: Option<CannotKeepUp>,
    /// The least share of items to be served from stock.
    pub service_target: Option<f64>,
    /// The model's best rule.
    pub fitted: Option<PlannedRule>,
    /// `fitted`, with both levels raised by the fewest items at which the backtest meets the target.
    /// Where the storage room is full, only the start level rises.
    pub recommended: Option<PlannedRule>,
    /// The scenario's own rule.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub given: Option<PlannedRule>,
    /// `None` where the history is too short to say anything.
    pub holdout: Option<Holdout>,
    /// The model's cheapest rule for each level of service, from the lowest.
    pub curve: Vec<FrontierPoint>,
    /// The fit's warnings, then the plan's own.
    pub warnings: Vec<Warning>,
    /// The plant with this demand.
    #[serde(skip)]
    pub scenario: Scenario,
}

/// What it would take to keep up. At exactly these rates the machine would never rest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CannotKeepUp {
    /// The items ordered a day.
    pub demand: f64,
    /// The items that the machine can make a day, after repairs.
    pub capacity: f64,
    /// The scenario's `production_rate` must be above this.
    pub needed_production_rate: f64,
}

/// A min/max rule, and how it does.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlannedRule {
    /// An idle machine starts when stock is at or below this.
    pub start_at: i64,
    /// It stops when a finished item brings stock to this.
    pub stop_at: i64,
    /// The long run of the fitted model.
    pub model: Figures,
    /// The actual orders.
    pub backtest: Option<Backtest>,
}

/// How a rule does, in the model or in a backtest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Figures {
    /// The sum of the four costs.
    pub cost: f64,
    /// Of the stock on hand.
    pub holding_cost: f64,
    /// Of back orders and lost sales.
    pub shortage_cost: f64,
    /// Of starts and stops.
    pub setup_cost: f64,
    /// Of having the machine on.
    pub running_cost: f64,
    /// The share of the items ordered that the shelf supplied at once.
    pub served_from_stock: f64,
    /// The share of them that was lost.
    pub lost_share: f64,
    /// The mean number of items on hand.
    pub mean_stock: f64,
    /// The mean number of items owed.
    pub mean_backorders: f64,
    /// The share of time with the machine on.
    pub producing_share: f64,
    /// The mean time from one start to the next, or `None` if it never starts.
    pub days_between_starts: Option<f64>,
    /// The mean time from a start to its stop, with the set-up and repairs.
    pub days_running: Option<f64>,
}

impl Figures {
    /// Fills in what follows from the rest, given the starts a day.
    pub(crate) fn completed(self, setup_rate: f64) -> Self {
        let cycle = Some(1.0 / setup_rate).filter(|days| days.is_finite());
        Self {
            cost: self.holding_cost + self.shortage_cost + self.setup_cost + self.running_cost,
            days_between_starts: cycle,
            days_running: cycle.map(|days| days * self.producing_share),
            ..self
        }
    }
}

/// A rule played on the actual orders, from an idle machine with a stock of `stop_at`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Backtest {
    /// Averaged over the runs.
    #[serde(flatten)]
    pub figures: Figures,
    /// How many times it was played: once, unless the machine's times are random.
    pub runs: usize,
    /// The standard error of `served_from_stock` over the runs.
    pub served_error: f64,
    /// The mean number of starts in the period.
    pub starts: f64,
    /// Each open day of the first run. It is empty in a plan of all items.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub stock: Vec<StockDay>,
}

/// The stock on one open day. Below zero, items are owed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct StockDay {
    /// The day.
    pub date: Day,
    /// The lowest stock of the day.
    pub low: i64,
    /// The highest.
    pub high: i64,
    /// The stock at the day's end.
    pub close: i64,
    /// The items ordered in it that the shelf could not supply at once.
    pub short: u64,
}

/// The whole method on the first two thirds of the period, judged on the last third.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Holdout {
    /// The rule that the first two thirds recommend.
    pub start_at: i64,
    /// Its other level.
    pub stop_at: i64,
    /// The first day of the last third.
    pub first: Day,
    /// The orders in it.
    pub orders: usize,
    /// That rule's cost on them.
    pub cost: f64,
    /// The share of their items that it served at once.
    pub served_from_stock: f64,
}
