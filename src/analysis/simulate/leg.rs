//! The pieces that a run is made of.

use crate::model::Switch;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Idle,
    SettingUp,
    /// Making progress, or blocked by a full store.
    Working,
    Down,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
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
    /// The time asked for ran out.
    Pause,
}

/// A stretch of time in one phase, and the event that ends it. Stock holds still, unless the leg is
/// a climb through several whole items.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    pub time: f64,
    pub duration: f64,
    pub stock: i64,
    /// The items completed before the leg's end. A climb never passes from stock 0 to 1.
    pub rise: i64,
    /// `L(n)`; over a climb, its mean, weighted as the run discounts.
    pub stock_cost: f64,
    pub phase: Phase,
    /// The share of an item that is done, at the leg's start and at its end.
    pub shares: (f64, f64),
    pub event: Event,
}

impl Leg {
    pub fn end(&self) -> f64 {
        self.time + self.duration
    }

    /// The stock just before the event.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn last_stock(&self) -> i64 {
        self.stock + self.rise
    }

    pub fn mean_stock(&self) -> f64 {
        self.stock as f64 + self.rise as f64 / 2.0
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn is_on(&self) -> bool {
        self.phase != Phase::Idle
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn ends_in(&self, wanted: Switch) -> bool {
        matches!(self.event, Event::Switch { switch, .. } if switch == wanted)
    }

    pub fn ends_in_order(&self) -> bool {
        matches!(self.event, Event::Order { .. })
    }
}
