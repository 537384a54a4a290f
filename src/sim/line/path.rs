//! One product's stock over a replay, and what it adds up to.
//!
//! While customers wait, raising a product's min and max by the same number lifts its path and
//! changes nothing else on the line. So each figure here takes such a `raise`, and one replay
//! answers for every min. With lost sales, only a raise of zero is valid.

use super::TIE;
use super::order_book::ProductOrders;
use crate::sim::Tally;
use crate::sim::totals::{Service, StockIntegral};

/// Orders take stock down from `high` to `low`, and then `items` are delivered, with no order
/// between them.
#[derive(Clone, Copy)]
pub struct Step {
    pub high: i64,
    pub low: i64,
    pub lost: i64,
    /// The number of orders that have come by its end.
    pub end: usize,
    /// When the first of the items comes.
    pub arrives: f64,
    pub items: i64,
}

impl Step {
    pub fn at(stock: i64, orders: usize) -> Self {
        Self { high: stock, low: stock, lost: 0, end: orders, arrives: 0.0, items: 0 }
    }

    /// The items of its orders that were not served from stock.
    #[inline]
    fn short(&self, raise: i64) -> i64 {
        self.lost + (self.high + raise).min(0) - (self.low + raise).min(0)
    }
}

pub struct StockPath<'a> {
    pub orders: &'a ProductOrders,
    opening: i64,
    /// The time between two items of a delivery: zero if a run is released all at once.
    pub(super) spacing: f64,
    pub(super) steps: Vec<Step>,
    /// The number of runs that began, and the items in them.
    pub runs: u64,
    pub items_in_runs: i64,
    pub(super) lost: i64,
    /// The sums, over the items made and over those lost, of the time from then to the end.
    pub(super) made_item_days: f64,
    pub(super) lost_item_days: f64,
}

/// What one product's path adds up to.
pub struct ProductTotals {
    pub service: Service,
    /// What is on hand includes what is made and not yet released.
    pub stock: StockIntegral,
}

impl<'a> StockPath<'a> {
    pub(super) fn new(orders: &'a ProductOrders, opening: i64, spacing: f64) -> Self {
        Self {
            orders,
            opening,
            spacing,
            steps: Vec::new(),
            runs: 0,
            items_in_runs: 0,
            lost: 0,
            made_item_days: 0.0,
            lost_item_days: 0.0,
        }
    }

    pub fn totals(&self, raise: i64) -> ProductTotals {
        let (orders, owed) = (self.orders, self.owed_item_days(raise));
        let supplied = (self.opening + raise) as f64 * orders.days + self.made_item_days;
        let on_hand = (supplied - (orders.item_days - self.lost_item_days) + owed).max(0.0);
        let short: i64 = self.steps.iter().map(|step| step.short(raise)).sum();
        let (count, ordered) = (orders.count() as u64, orders.items());
        ProductTotals {
            service: Service {
                orders: count,
                ordered,
                from_stock: ordered - short,
                lost: self.lost,
            },
            stock: StockIntegral { on_hand, owed },
        }
    }

    /// The raise with which nothing is ever short.
    pub fn raise_for_no_shortage(&self) -> i64 {
        self.steps.iter().map(|step| -step.low).max().unwrap_or(0)
    }

    /// The least raise, from `least` up, that reaches the fill rate `target`.
    pub fn lowest_raise(&self, target: f64, least: i64) -> i64 {
        let ordered = self.orders.items();
        let allowed = ordered - (target * ordered as f64).ceil() as i64;
        let (mut failing, mut meeting) = (least - 1, self.raise_for_no_shortage().max(least));
        let mut falls: Vec<(i64, i64)> = self.steps.iter().map(|it| (it.high, it.low)).collect();
        while meeting - failing > 1 {
            let raise = failing + (meeting - failing) / 2;
            let short = |&(high, low): &(i64, i64)| (high + raise).min(0) - (low + raise).min(0);
            if falls.iter().map(short).sum::<i64>() <= allowed {
                meeting = raise;
            } else {
                failing = raise;
                falls.retain(|&(_, low)| low + raise < 0);
            }
        }
        meeting
    }

    /// The items ordered from the time `since` on, and how many of them were short.
    pub fn shortage_since(&self, since: f64, raise: i64) -> (i64, i64) {
        let (first, totals) = (self.orders.before(since, 0), &self.orders.totals);
        let later = &self.steps[self.steps.partition_point(|step| step.end <= first)..];
        // Within a step, it is the last orders that are short.
        let short = |step: &Step| step.short(raise).min(totals[step.end] - totals[first]);
        (self.orders.items() - totals[first], later.iter().map(short).sum())
    }

    /// The standard error of the fill rate, from the shortages in 32 equal parts of the path.
    pub fn fill_rate_error(&self, raise: i64) -> f64 {
        const PARTS: usize = 32;
        let mut parts = [0; PARTS];
        for step in &self.steps {
            let part = (step.arrives / self.orders.days * PARTS as f64) as usize;
            parts[part.min(PARTS - 1)] += step.short(raise);
        }
        let ordered_in_each = self.orders.items().max(1) as f64 / PARTS as f64;
        Tally::from_iter(parts.map(|short| short as f64 / ordered_in_each)).standard_error()
    }

    /// The integral of the back orders over time. Only the orders that were short are visited.
    fn owed_item_days(&self, raise: i64) -> f64 {
        let mut integral = StockIntegral::default();
        let (mut began, mut first_order) = (0.0, 0);
        for step in &self.steps {
            let (low, climb) = (step.low + raise, (step.items - 1) as f64 * self.spacing);
            if low < 0 {
                integral.owed -= (step.high + raise).min(0) as f64 * (step.arrives - began);
                let (mut order, mut owed) = (step.end, -low);
                while owed > 0 && order > first_order {
                    order -= 1;
                    let items = self.orders.size(order).min(owed);
                    integral.owed += items as f64 * (step.arrives - self.orders.times[order]);
                    owed -= items;
                }
                if climb > 0.0 {
                    integral.add(low + 1, low + step.items - 1, climb);
                }
            }
            (began, first_order) = (step.arrives + climb, step.end);
        }
        integral.owed
    }

    /// Shows `see` each change of stock in turn: its time, the stock after it, and, for an order,
    /// its size and the items of it that were short. A delivery counts at its last item.
    pub fn trace(&self, mut see: impl FnMut(f64, i64, Option<(i64, i64)>)) {
        let mut first_order = 0;
        for step in &self.steps {
            let mut stock = step.high;
            for order in first_order..step.end {
                let size = self.orders.size(order);
                let short = size - stock.clamp(0, size);
                stock = (stock - size).max(step.low);
                see(self.orders.times[order], stock, Some((size, short)));
            }
            first_order = step.end;
            // A long delivery is shown at the end of each day too.
            let last = step.arrives + (step.items - 1) as f64 * self.spacing;
            for day in step.arrives as u64 + 1..=last as u64 {
                let evening = day as f64 - 4.0 * TIE;
                let items = items_by(evening, step.arrives, step.items, self.spacing);
                see(evening, stock + items, None);
            }
            if step.items > 0 {
                see(last, stock + step.items, None);
            }
        }
    }
}

/// Of so many `items`, evenly spaced from the time `first`, the number that have come by `time`.
#[inline]
pub fn items_by(time: f64, first: f64, items: i64, spacing: f64) -> i64 {
    match time + TIE - first {
        elapsed if elapsed < 0.0 => 0,
        elapsed if elapsed >= (items - 1) as f64 * spacing => items,
        elapsed => 1 + (elapsed / spacing) as i64,
    }
}
