//! What the segments of a run add up to, with no discounting.

use super::segment::{Event, Segment};
use crate::model::{Model, Switch};

/// How one product's customers were served. All but `orders` count items.
#[derive(Default)]
pub struct Service {
    pub orders: u64,
    pub ordered: i64,
    pub from_stock: i64,
    pub lost: i64,
}

impl Service {
    pub fn add(&mut self, size: i64, from_stock: i64, lost: i64) {
        self.orders += 1;
        self.ordered += size;
        self.from_stock += from_stock;
        self.lost += lost;
    }

    /// The share of the items ordered that came straight from stock; 1 if there were no orders.
    pub fn fill_rate(&self) -> f64 {
        if self.ordered > 0 { self.from_stock as f64 / self.ordered as f64 } else { 1.0 }
    }

    pub fn lost_share(&self) -> f64 {
        self.lost as f64 / self.ordered.max(1) as f64
    }
}

/// One product's items on hand and items owed, each integrated over time.
#[derive(Default)]
pub struct StockIntegral {
    pub on_hand: f64,
    pub owed: f64,
}

impl StockIntegral {
    /// Shares `duration` evenly among the levels `low..=high`.
    #[inline]
    pub fn add(&mut self, low: i64, high: i64, duration: f64) {
        let (low, high) = (low as f64, high as f64);
        if low >= 0.0 {
            self.on_hand += (low + high) / 2.0 * duration;
        } else if high <= 0.0 {
            self.owed -= (low + high) / 2.0 * duration;
        } else {
            let at_each_level = duration / (high - low + 1.0);
            self.on_hand += at_each_level * high * (high + 1.0) / 2.0;
            self.owed += at_each_level * low * (low - 1.0) / 2.0;
        }
    }
}

#[derive(Default)]
pub struct Totals {
    pub service: Service,
    pub stock: StockIntegral,
    pub starts: u64,
    pub failures: u64,
    pub time_on: f64,
    /// Idle time, weighted by the share of the parked item that is done.
    parked: f64,
    holding_cost: f64,
    backorder_cost: f64,
    pub setup_cost: f64,
}

impl Totals {
    #[inline(always)]
    pub fn add(&mut self, segment: &Segment) {
        let duration = segment.duration;
        self.stock.add(segment.stock, segment.last_stock, duration);
        self.holding_cost += segment.stock_cost.holding * duration;
        self.backorder_cost += segment.stock_cost.backorder * duration;
        match segment.is_on() {
            true => self.time_on += duration,
            false => self.parked += segment.shares.0 * duration,
        }
        match segment.event {
            Event::Order { size, from_stock, lost } => self.service.add(size, from_stock, lost),
            Event::Switch { cost, .. } => {
                self.starts += u64::from(segment.ends_in(Switch::Start));
                self.setup_cost += cost;
            }
            Event::Failure => self.failures += 1,
            Event::Completion | Event::Ready | Event::Pause => {}
        }
    }

    /// The cost of stock on hand and of a parked item.
    pub fn holding_cost(&self, model: &Model) -> f64 {
        self.holding_cost + model.stock_cost.parked * self.parked
    }

    /// The cost of back orders and of lost sales.
    pub fn shortage_cost(&self, model: &Model) -> f64 {
        self.backorder_cost + model.stock_cost.lost_sale * self.service.lost as f64
    }

    pub fn running_cost(&self, model: &Model) -> f64 {
        model.running_cost * self.time_on
    }

    pub fn cost(&self, model: &Model) -> f64 {
        let of_stock = self.holding_cost(model) + self.shortage_cost(model);
        of_stock + self.running_cost(model) + self.setup_cost
    }
}
