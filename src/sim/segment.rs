//! The pieces that a run is made of.

use crate::model::{Model, Switch};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Phase {
    Idle,
    SettingUp,
    /// Making progress, or blocked by a full store.
    Working,
    Down,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// The items that are neither served from stock nor lost are owed.
    Order {
        size: i64,
        from_stock: i64,
        lost: i64,
    },
    Completion,
    Switch {
        switch: Switch,
        cost: f64,
    },
    Failure,
    /// A set-up or a repair is over.
    Ready,
    /// The time that the simulator was asked to stop at has come.
    Pause,
}

/// The stock cost `L(n)` per unit of time, from the levels above zero and from the others.
#[derive(Clone, Copy, Debug)]
pub struct StockCostRate {
    pub holding: f64,
    pub backorder: f64,
}

/// A stretch of time in one phase, and the event that ends it. Stock holds still, unless the
/// segment is a climb: several whole items made in a row.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    /// When it begins.
    pub time: f64,
    pub duration: f64,
    /// The stock as it begins.
    pub stock: i64,
    /// The stock just before the event.
    pub last_stock: i64,
    /// Over a climb, this is the mean, weighted as the run discounts.
    pub stock_cost: StockCostRate,
    pub phase: Phase,
    /// The share of an item that is done, at the segment's start and at its end.
    pub shares: (f64, f64),
    pub event: Event,
}

impl Segment {
    pub fn end(&self) -> f64 {
        self.time + self.duration
    }

    /// The number of stock levels that it passes through.
    pub fn levels(&self) -> i64 {
        self.last_stock - self.stock + 1
    }

    pub fn is_on(&self) -> bool {
        self.phase != Phase::Idle
    }

    pub fn ends_in(&self, wanted: Switch) -> bool {
        matches!(self.event, Event::Switch { switch, .. } if switch == wanted)
    }

    pub fn ends_in_order(&self) -> bool {
        matches!(self.event, Event::Order { .. })
    }

    /// What is paid per unit of time while it lasts.
    #[inline]
    pub fn cost_rate(&self, model: &Model) -> f64 {
        let parked = model.stock_cost.parked * self.shares.0;
        let machine = if self.is_on() { model.running_cost } else { parked };
        self.stock_cost.holding + self.stock_cost.backorder + machine
    }

    /// What is paid at its event.
    #[inline]
    pub fn charge(&self, model: &Model) -> f64 {
        match self.event {
            Event::Switch { cost, .. } => cost,
            Event::Order { lost, .. } => model.stock_cost.lost_sale * lost as f64,
            _ => 0.0,
        }
    }
}
