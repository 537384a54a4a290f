//! What the plan of a line says. Costs and rates are for one working day.

use serde::Serialize;

use super::figures::Figures;
use super::{LineOverload, NextYear, PastOverload};
use crate::Warning;
use crate::model::{Line, Product, Rule};
use crate::pace::Pace;
use crate::sim::line::{LineOpening, OrderBook, replay};

/// A product with fewer orders a working day than this, about one in two months, is rarely ordered.
const RARE_ORDERS_A_DAY: f64 = 0.025;

/// A min and a max for every product of a line, and what to expect of them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LinePlan {
    /// The share of the machine's time that making the products takes: with repairs, and without
    /// changeovers.
    pub load: f64,
    /// Given if the machine has too little time for its products.
    pub cannot_keep_up: Option<LineOverload>,
    /// The cheapest rules found that meet the targets. `None` if the load is 1 or more.
    pub recommended: Option<Outcome>,
    /// Today's levels, if every product has them, on the same orders.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub given: Option<Outcome>,
    /// What was added to the levels that just meet the targets, for orders not yet seen. With 0.1,
    /// each product's min and max are higher by a tenth of its mean run.
    pub margin: f64,
    /// `None` with no orders, or with too few to rehearse on.
    pub next_year: Option<NextYear>,
    /// Given if much of the recommended stock only covers days when the machine was overloaded.
    pub past_overload: Option<PastOverload>,
    /// What a planner should know about this answer.
    pub warnings: Vec<Warning>,
}

/// How a rule for each product does in the long run: on laps of the last twelve months' orders, or
/// on a long sample of the stated demand.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The sum of the three costs.
    pub cost: f64,
    /// Of the stock on hand, released or not.
    pub holding_cost: f64,
    /// Of changeovers.
    pub setup_cost: f64,
    /// Of back orders and lost sales.
    pub shortage_cost: f64,
    /// The fill rate: the share of all the items ordered that the shelf supplied at once.
    pub served_from_stock: f64,
    /// The number of changeovers a day.
    pub runs_a_day: f64,
    /// The share of the machine's time that changeovers take.
    pub setup_share: f64,
    /// In the order of the line's file.
    pub products: Vec<ProductOutcome>,
    /// `None` with no orders.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub backtest: Option<LineBacktest>,
}

/// One product's rule, and how it does.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProductOutcome {
    /// Its code or name.
    pub item: String,
    /// The min: the product is due when its position is at or below this.
    pub start_at: i64,
    /// The max.
    pub stop_at: i64,
    /// Its fill rate.
    pub served_from_stock: f64,
    /// The least fill rate that was asked for.
    pub service_target: Option<f64>,
    /// Of its stock, changeovers and shortages.
    pub cost: f64,
    /// The items ordered a day.
    pub demand: f64,
    /// The mean number of items on hand, released or not.
    pub mean_stock: f64,
    /// The days of demand in that stock. `None` if there is no demand.
    pub days_of_cover: Option<f64>,
    /// The number of its runs a day.
    pub runs_a_day: f64,
    /// Whether it is ordered so rarely that it is better made to order. The levels are then what
    /// stocking it would take.
    pub make_to_order: bool,
    /// If the file gives its stock on hand: what the rule would order now, which may be nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order_now: Option<i64>,
}

/// The rules played once on all the orders, from an idle machine with every product at its max.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LineBacktest {
    /// Of stock, changeovers and shortages.
    pub cost: f64,
    /// The fill rate over all the items ordered.
    pub served_from_stock: f64,
    /// In the order of the line's file.
    pub products: Vec<ProductBacktest>,
}

/// One product in a [`LineBacktest`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProductBacktest {
    /// Its code or name.
    pub item: String,
    /// Its fill rate; 1 if it had no orders.
    pub served_from_stock: f64,
    /// The number of its runs that began.
    pub runs: u64,
    /// Of its stock, changeovers and shortages.
    pub cost: f64,
}

impl Outcome {
    /// Each product's levels.
    pub fn rules(&self) -> Vec<Rule> {
        self.products.iter().map(|it| Rule { start_at: it.start_at, stop_at: it.stop_at }).collect()
    }

    pub(super) fn new(
        line: &Line,
        figures: &[Figures],
        orders_a_day: impl Fn(usize) -> f64,
    ) -> Self {
        let sum = |figure: fn(&Figures) -> f64| figures.iter().map(figure).sum();
        let products = || line.products.iter().zip(figures);
        let outcome = |(index, (product, figures))| {
            ProductOutcome::new(line, product, figures, orders_a_day(index))
        };
        Self {
            cost: sum(Figures::cost),
            holding_cost: sum(|it| it.holding_cost),
            setup_cost: sum(|it| it.setup_cost),
            shortage_cost: sum(|it| it.shortage_cost),
            served_from_stock: fill_rate(figures),
            runs_a_day: sum(|it| it.runs_a_day),
            setup_share: products().map(|(product, it)| product.setup_time * it.runs_a_day).sum(),
            products: products().enumerate().map(outcome).collect(),
            backtest: None,
        }
    }
}

impl ProductOutcome {
    fn new(line: &Line, product: &Product, figures: &Figures, orders_a_day: f64) -> Self {
        let (rule, demand) = (figures.rule, figures.items_a_day);
        let order_now =
            |stock| if stock <= rule.start_at { line.order_size(product, rule, stock) } else { 0 };
        Self {
            item: product.item.clone(),
            start_at: rule.start_at,
            stop_at: rule.stop_at,
            served_from_stock: figures.fill_rate,
            service_target: product.service_target,
            cost: figures.cost(),
            demand,
            mean_stock: figures.mean_stock,
            days_of_cover: (demand > 0.0).then(|| figures.mean_stock / demand),
            runs_a_day: figures.runs_a_day,
            make_to_order: orders_a_day < RARE_ORDERS_A_DAY,
            order_now: product.on_hand.map(order_now),
        }
    }
}

impl LineBacktest {
    pub(super) async fn of(line: &Line, rules: &[Rule], book: &OrderBook, pace: &Pace) -> Self {
        let paths = replay(line, rules, book, LineOpening::AtMax, pace).await.paths;
        let (mut figures, mut products) = (Vec::new(), Vec::new());
        for ((product, &rule), path) in line.products.iter().zip(rules).zip(paths) {
            let totals = path.totals(0);
            let it = Figures::with_runs(product, rule, &totals, path.runs as f64, book.days);
            products.push(ProductBacktest {
                item: product.item.clone(),
                served_from_stock: it.fill_rate,
                runs: path.runs,
                cost: it.cost(),
            });
            figures.push(it);
        }
        let cost = figures.iter().map(Figures::cost).sum();
        Self { cost, served_from_stock: fill_rate(&figures), products }
    }
}

fn fill_rate(figures: &[Figures]) -> f64 {
    let ordered: f64 = figures.iter().map(|it| it.items_a_day).sum();
    let served: f64 = figures.iter().map(|it| it.items_a_day * it.fill_rate).sum();
    if ordered > 0.0 { served / ordered } else { 1.0 }
}
