//! From the gaps to the levels: one replay gives every product's lowest min.
//!
//! That holds while customers wait, so here they do, and a lost sale's cost is paid for each item
//! that is short. `lost_sales.rs` corrects the result.

use crate::model::{Line, Ordering, Rule};
use crate::pace::Pace;
use crate::plan::line::figures::{Figures, mean_run};
use crate::plan::line::lots::LotSizer;
use crate::plan::line::rates::Rate;
use crate::sim::line::{LineOpening, OrderBook, StockPath, replay};

/// A product that misses its target by a point counts as if it cost this many times its usual cost
/// more.
const PENALTY_PER_POINT: f64 = 1.0;
/// Rounding a min up to a whole item matters if holding an item is this share of the cost.
const LEAST_ITEM_SHARE: f64 = 0.002;

/// One product's levels for its gap.
#[derive(Clone, Copy)]
pub struct Tuned {
    pub figures: Figures,
    /// The items by which its target would need the max above the highest allowed. It is below zero
    /// if there is room to spare, and `None` if there is no limit.
    pub excess: Option<i64>,
    /// The items that the margin adds to its levels. `None` if its target does not set them, since
    /// they are locked or it is cheaper to keep more stock.
    pub margin: Option<i64>,
    /// The cost of holding the part of an item by which its min overshoots its target.
    pub waste: f64,
    /// Its cost without that waste, and with the penalty for a missed target.
    pub score: f64,
    /// The lowest min that meets its target, whether or not that is allowed.
    needed: i64,
}

/// Levels for every product.
#[derive(Clone)]
pub struct Trial(pub Vec<Tuned>);

impl Trial {
    pub fn score(&self) -> f64 {
        self.0.iter().map(|tuned| tuned.score).sum()
    }

    pub fn figures(&self) -> Vec<Figures> {
        self.0.iter().map(|tuned| tuned.figures).collect()
    }

    pub fn rules(&self) -> Vec<Rule> {
        self.0.iter().map(|tuned| tuned.figures.rule).collect()
    }

    pub fn gaps(&self) -> Vec<f64> {
        self.0.iter().map(|tuned| tuned.figures.rule.gap() as f64).collect()
    }
}

pub struct Tuner<'a> {
    /// The line, with customers who wait.
    pub line: Line,
    pub rates: Vec<Rate>,
    /// The fill rate that each product must reach: zero if it has no target.
    pub targets: Vec<f64>,
    /// The levels that meet a target are raised by this share of the product's mean run.
    pub margin: f64,
    least_min: i64,
    book: &'a OrderBook,
    cost_scales: Vec<f64>,
    pace: &'a Pace,
}

impl<'a> Tuner<'a> {
    pub fn new(line: &Line, rates: Vec<Rate>, book: &'a OrderBook, pace: &'a Pace) -> Self {
        let least_min = if line.allows_negative_min && line.customers_wait { i64::MIN } else { 0 };
        Self {
            line: Line { customers_wait: true, ..line.clone() },
            targets: line.products.iter().map(|it| it.service_target.unwrap_or(0.0)).collect(),
            margin: 0.0,
            least_min,
            cost_scales: LotSizer::new(line, &rates).cost_scales(),
            rates,
            book,
            pace,
        }
    }

    pub async fn trial(&self, gaps: &[f64]) -> Trial {
        let rules = self.rules_for(gaps);
        self.levels(&rules, &self.paths(&rules).await)
    }

    /// A rule for each gap, as near to it as is allowed. Its min is zero, unless it is locked.
    pub fn rules_for(&self, gaps: &[f64]) -> Vec<Rule> {
        let rule = |(index, &gap): (usize, &f64)| {
            let (product, rate) = (&self.line.products[index], &self.rates[index]);
            let step = if self.line.ordering == Ordering::FixedLot { product.multiple } else { 1 };
            let room = product
                .most_stock(rate.items_a_day)
                .map_or(f64::MAX, |most| (most / step * step - self.overshoot(index)) as f64);
            let gap = gap.min(LotSizer::largest_lot(product, rate)).min(room);
            let steps = ((gap / step as f64).round() as i64).max(1);
            let stop_at = steps.max((product.smallest_run + step - 1) / step) * step;
            product.locked.unwrap_or(Rule { start_at: 0, stop_at })
        };
        gaps.iter().enumerate().map(rule).collect()
    }

    pub async fn paths(&self, rules: &[Rule]) -> Vec<StockPath<'a>> {
        replay(&self.line, rules, self.book, LineOpening::Staggered, self.pace).await.paths
    }

    /// Each of the rules that gave these paths, raised or lowered to its best levels.
    pub fn levels(&self, rules: &[Rule], paths: &[StockPath]) -> Trial {
        Trial(
            (0..rules.len()).map(|index| self.tuned(index, rules[index], &paths[index])).collect(),
        )
    }

    /// The highest max with which the stock stays within the storage room and the shelf life.
    pub fn highest_max(&self, index: usize) -> Option<i64> {
        let most = self.line.products[index].most_stock(self.rates[index].items_a_day)?;
        Some(most - self.overshoot(index))
    }

    /// How far rounding up to a multiple can take the stock past the max.
    fn overshoot(&self, index: usize) -> i64 {
        match self.line.ordering {
            Ordering::FixedLot => 0,
            Ordering::UntilMax | Ordering::OrderUpTo => self.line.products[index].multiple - 1,
        }
    }

    /// The min that `tuned`, which has no margin, would have with a margin of so many items.
    pub fn min_with_margin(&self, index: usize, tuned: &Tuned, items: i64) -> i64 {
        let (rule, product) = (tuned.figures.rule, &self.line.products[index]);
        if product.locked.is_some() || self.targets[index] == 0.0 {
            return rule.start_at;
        }
        let highest = self.highest_max(index).map_or(i64::MAX, |max| max - rule.gap());
        (tuned.needed + items).min(highest).max(rule.start_at)
    }

    fn tuned(&self, index: usize, rule: Rule, path: &StockPath) -> Tuned {
        let (product, target) = (&self.line.products[index], self.targets[index]);
        let at = |raise| Figures::of(product, rule, path, raise);
        if product.locked.is_some() {
            let (figures, needed) = (at(0), rule.start_at);
            let score = figures.cost();
            return Tuned { figures, excess: None, margin: None, waste: 0.0, score, needed };
        }
        // The rule's min is zero, so a raise is a min. No max need be below zero.
        let needed = path.lowest_raise(target, -rule.stop_at);
        let share = if target > 0.0 && path.orders.count() > 0 { self.margin } else { 0.0 };
        let margin = (share * mean_run(product, rule, path)).round() as i64;
        let least = self.least_min.max(-rule.stop_at);
        let for_target = (needed + margin).max(least);
        let mut min = for_target;
        if product.backorder + product.lost_sale > 0.0 {
            min = cheapest(min, path.raise_for_no_shortage(), |min| at(min).cost());
        }
        let margin = (min <= for_target).then_some(margin);
        let highest = self.highest_max(index).map(|max| max - rule.stop_at);
        let min = min.min(highest.map_or(i64::MAX, |highest| highest.max(least)));

        let figures = at(min);
        let mut waste = 0.0;
        if min == needed && min > least && product.holding > LEAST_ITEM_SHARE * figures.cost() {
            let below = at(min - 1);
            let spare = (figures.fill_rate - target) / (figures.fill_rate - below.fill_rate);
            waste = spare * (figures.cost() - below.cost()).max(0.0);
        }
        let points_short = 100.0 * (target - figures.fill_rate).max(0.0);
        let penalty = PENALTY_PER_POINT * points_short * self.cost_scales[index];
        let (score, excess) = (figures.cost() - waste + penalty, highest.map(|it| needed - it));
        Tuned { figures, excess, margin, waste, score, needed }
    }
}

/// Where a convex cost is least, from `low` to `high`.
fn cheapest(mut low: i64, mut high: i64, cost: impl Fn(i64) -> f64) -> i64 {
    // The target usually asks for more stock than the cost does, so `low` is tried first.
    let mut probe = low;
    while low < high {
        match cost(probe + 1) < cost(probe) {
            true => low = probe + 1,
            false => high = probe,
        }
        probe = low + (high - low) / 2;
    }
    low
}
