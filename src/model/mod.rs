//! The production and storage problem.

mod costs;
mod extent;
mod formula;
mod line;
mod machine;
mod rule;

pub use costs::{SetupCost, StockCost, Switch};
pub use extent::{AutoLimits, Pack};
pub use formula::{Formula, Variable};
pub use line::{Line, Ordering, Product, Release, Review};
pub use machine::{Breakdowns, Machine};
pub use rule::Rule;

use crate::Refusal;
use crate::refusal::Cause;

/// No cost or rate may pass this, which leaves room to square any of them.
pub const LARGEST_COST: f64 = 1e150;
/// The long-run average is solved as a discounted problem. Its horizon, `1/α`, is this many times
/// the time of a set-up, an item and the wait for an order together.
const LONG_RUN: f64 = 1e30;

/// One machine, its customers and its costs.
///
/// The scenario reader checks each number on its own, then calls [`Model::checked`].
#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    /// Zero for the long-run average criterion.
    pub discount_rate: f64,
    pub running_cost: f64,
    pub demand_rate: f64,
    /// The chance of a lot of 1, 2, … items.
    pub lot_probabilities: Vec<f64>,
    pub work_per_item: f64,
    pub production_rate: f64,
    pub stock_min: i64,
    pub stock_max: i64,
    pub stock_cost: StockCost,
    pub setup_cost: SetupCost,
    pub machine: Machine,
    pub auto_limits: AutoLimits,
    pub pack: Pack,
}

impl Model {
    /// Checks the numbers against each other, and rescales the lot probabilities to sum to 1.
    pub fn checked(mut self) -> Result<Self, Refusal> {
        let sum: f64 = self.lot_probabilities.iter().sum();
        // The sum may be off by rounding: enough for thirds typed to four places, and for a long
        // list typed to six.
        let rounding = 1e-4 + 5e-7 * self.lot_probabilities.len() as f64;
        if (sum - 1.0).abs() > rounding {
            return Err(Refusal::new("model.lot_probabilities", Cause::ProbabilitiesSum { sum }));
        }
        self.lot_probabilities.iter_mut().for_each(|p| *p /= sum);
        // With no floor no sale is lost. Where waiting is free too, a price on it would only push the
        // automatic floor down for ever, since the optimum then waits just above that floor.
        if self.auto_limits.lower && self.stock_cost.waiting_is_free() {
            self.stock_cost.lost_sale = 0.0;
        }

        if self.is_average() && self.demand_rate == 0.0 {
            return Err(Refusal::new("model.demand_rate", Cause::AverageWithoutOrders));
        }
        let demand = self.demand_rate * self.mean_lot();
        for (field, rate) in [
            ("model.running_cost", self.running_cost),
            ("model.stock_cost.parked", self.stock_cost.parked),
            ("model.stock_cost.lost_sale", self.stock_cost.lost_sale * demand),
        ] {
            if rate / self.effective_discount_rate() > LARGEST_COST {
                let cause = Cause::RateOverflows { discount_rate: self.discount_rate };
                return Err(Refusal::new(field, cause));
            }
        }
        let events_per_item = (self.discount_rate + self.demand_rate) * self.item_time();
        if !(1.0 / LARGEST_COST..=LARGEST_COST).contains(&events_per_item) {
            return Err(Refusal::new("model.work_per_item", Cause::ItemTimeOverflows));
        }
        // Built-in costs are extreme at the corners. Formulas are checked wherever they are used.
        for stock in [self.stock_min, self.stock_max] {
            self.stock_cost_at(stock)?;
            for progress in [0.0, self.work_per_item] {
                self.setup_cost_at(Switch::Start, stock, progress)?;
                self.setup_cost_at(Switch::Stop, stock, progress)?;
            }
        }
        Ok(self)
    }

    /// Whether the cost is the long-run average, and not the discounted total.
    pub fn is_average(&self) -> bool {
        self.discount_rate == 0.0
    }

    pub fn criterion(&self) -> &'static str {
        if self.is_average() { "average" } else { "discounted" }
    }

    /// The rate at which the solver discounts the future: `α`, or for the long run one so small
    /// that it shows in no digit.
    pub fn effective_discount_rate(&self) -> f64 {
        if self.is_average() { self.vanishing_discount_rate() } else { self.discount_rate }
    }

    pub fn vanishing_discount_rate(&self) -> f64 {
        let slowest = self.machine.setup_time + self.item_time() * self.machine.stretch();
        let between_orders = if self.demand_rate > 0.0 { 1.0 / self.demand_rate } else { 0.0 };
        1.0 / (LONG_RUN * (slowest + between_orders))
    }

    /// The feature, if there is one, that the paper's two methods do not cover.
    pub fn beyond_the_paper(&self) -> Option<&'static str> {
        [
            (self.is_average(), "the average criterion"),
            (!self.machine.interruptible, "whole items"),
            (self.machine.setup_time > 0.0, "a set-up time"),
            (self.machine.breakdowns.is_some(), "breakdowns"),
            (!matches!(self.pack, Pack::Unstated | Pack::Items(1)), "packs"),
        ]
        .into_iter()
        .find_map(|(applies, feature)| applies.then_some(feature))
    }

    /// `Γ/u`, the time that one item takes without a stop or a breakdown.
    pub fn item_time(&self) -> f64 {
        self.work_per_item / self.production_rate
    }

    /// `E[k]`, the mean size of an order.
    pub fn mean_lot(&self) -> f64 {
        self.lot_probabilities.iter().zip(1..).map(|(p, size)| p * f64::from(size)).sum()
    }

    /// The rate of lost items when stock is `j = 0, 1, …` levels above its lower limit: `λ·E[(k − j)⁺]`.
    pub fn shortfall_rates(&self) -> Vec<f64> {
        let (mut rates, mut larger, mut short) = (self.lot_probabilities.clone(), 0.0, 0.0);
        for entry in rates.iter_mut().rev() {
            larger += *entry;
            short += larger;
            *entry = self.demand_rate * short * self.unit() as f64;
        }
        rates
    }

    /// `λ·E[k]·Γ/u` with repairs: the share of its time that the machine needs to keep up.
    pub fn load(&self) -> f64 {
        self.demand_rate * self.mean_lot() * self.item_time() * self.machine.stretch()
    }

    /// Whether the machine cannot keep up. A load of exactly 1 can round to just under it.
    pub fn is_overloaded(&self) -> bool {
        self.load() >= 1.0 - 1e-12
    }
}
