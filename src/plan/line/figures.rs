//! What one product's rule cost on a replay, and how well it served.

use crate::model::{Line, Product, Rule};
use crate::pace::Pace;
use crate::sim::line::{LineOpening, OrderBook, ProductTotals, StockPath, replay};

/// Costs and rates are for a day.
#[derive(Clone, Copy)]
pub struct Figures {
    pub rule: Rule,
    pub holding_cost: f64,
    pub shortage_cost: f64,
    pub setup_cost: f64,
    pub runs_a_day: f64,
    pub mean_stock: f64,
    pub items_a_day: f64,
    pub fill_rate: f64,
}

impl Figures {
    /// On equal terms for every rule: changeovers are charged for the items that customers took, at
    /// the mean size of a run. So an opening stock saves none, however large it is.
    pub fn of(product: &Product, rule: Rule, path: &StockPath, raise: i64) -> Self {
        let totals = path.totals(raise);
        let runs =
            (totals.service.ordered - totals.service.lost) as f64 / mean_run(product, rule, path);
        Self::with_runs(product, rule.raised(raise), &totals, runs, path.orders.days)
    }

    pub fn with_runs(
        product: &Product,
        rule: Rule,
        ProductTotals { service, stock }: &ProductTotals,
        runs: f64,
        days: f64,
    ) -> Self {
        let short = (service.ordered - service.from_stock) as f64;
        Self {
            rule,
            holding_cost: product.holding * stock.on_hand / days,
            shortage_cost: (product.backorder * stock.owed + product.lost_sale * short) / days,
            setup_cost: product.setup_cost * runs / days,
            runs_a_day: runs / days,
            mean_stock: stock.on_hand / days,
            items_a_day: service.ordered as f64 / days,
            fill_rate: service.fill_rate(),
        }
    }

    pub fn cost(&self) -> f64 {
        self.holding_cost + self.shortage_cost + self.setup_cost
    }
}

/// The mean number of items in a run. If there was none, it is the least that one would have.
pub fn mean_run(product: &Product, rule: Rule, path: &StockPath) -> f64 {
    match path.runs {
        0 => product.rounded_up(rule.gap()) as f64,
        runs => path.items_in_runs as f64 / runs as f64,
    }
}

/// Each product's figures under these rules.
pub async fn judge(line: &Line, rules: &[Rule], book: &OrderBook, pace: &Pace) -> Vec<Figures> {
    let paths = replay(line, rules, book, LineOpening::Staggered, pace).await.paths;
    let figures = |((product, &rule), path)| Figures::of(product, rule, path, 0);
    line.products.iter().zip(rules).zip(&paths).map(figures).collect()
}
