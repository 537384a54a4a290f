//! A line: several products that share one machine. Time is in working days.

use super::{Breakdowns, Machine, Rule};

/// What is made when a product is due, which it is when its position is at or below its min.
///
/// The position is the stock, plus what is made and not yet released, plus what is on order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ordering {
    /// The paper's rule: the run goes on until the position is at the max.
    UntilMax,
    /// The difference between the position and the max is ordered.
    OrderUpTo,
    /// The fewest lots of `max − min` that lift the position above the min are ordered.
    FixedLot,
}

/// When a product's position is compared with its min.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Review {
    /// After each of its customers' orders.
    Continuous,
    /// At the start of each day.
    Daily,
}

/// When an item that was made can be shipped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Release {
    AsMade,
    RunEnd { hold_time: f64 },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub products: Vec<Product>,
    pub ordering: Ordering,
    pub review: Review,
    pub release: Release,
    /// If they do not, what the shelf cannot supply is lost.
    pub customers_wait: bool,
    pub breakdowns: Option<Breakdowns>,
    pub seed: u64,
    pub allows_negative_min: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Product {
    pub item: String,
    pub production_rate: f64,
    pub setup_time: f64,
    pub setup_cost: f64,
    /// For an item and a day.
    pub holding: f64,
    /// For an item and a day. It is zero if customers do not wait.
    pub backorder: f64,
    /// For an item. It is zero if customers wait.
    pub lost_sale: f64,
    pub multiple: i64,
    pub smallest_run: i64,
    pub storage_room: Option<i64>,
    pub most_days_of_cover: Option<f64>,
    pub service_target: Option<f64>,
    /// The demand to plan for, over the demand that was recorded or stated.
    pub demand_factor: f64,
    /// Today's levels.
    pub given: Option<Rule>,
    /// The levels that the search must keep.
    pub locked: Option<Rule>,
    pub on_hand: Option<i64>,
}

impl Line {
    /// The share of the machine's time that so many items a day of a product take, with repairs.
    pub fn load_of(&self, product: &Product, items_a_day: f64) -> f64 {
        let machine = Machine { breakdowns: self.breakdowns, ..Machine::default() };
        items_a_day / product.production_rate * machine.stretch()
    }

    /// The production order for a product that is due at this position.
    pub fn order_size(&self, product: &Product, rule: Rule, position: i64) -> i64 {
        product.rounded_up(match self.ordering {
            Ordering::UntilMax | Ordering::OrderUpTo => rule.stop_at - position,
            Ordering::FixedLot => ((rule.start_at - position) / rule.gap() + 1) * rule.gap(),
        })
    }
}

impl Product {
    /// The smallest quantity of at least `items` that may be made.
    pub fn rounded_up(&self, items: i64) -> i64 {
        match (items.max(self.smallest_run), self.multiple) {
            (items, 1) => items,
            (items, multiple) => (items + multiple - 1) / multiple * multiple,
        }
    }

    /// The most stock that the storage room and the shelf life allow, at this demand.
    pub fn most_stock(&self, items_a_day: f64) -> Option<i64> {
        let by_shelf_life = self.most_days_of_cover.map(|days| (days * items_a_day) as i64);
        self.storage_room.into_iter().chain(by_shelf_life).min()
    }
}
