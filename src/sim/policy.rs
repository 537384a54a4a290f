//! Who decides when the machine starts and stops.

use crate::model::Rule;

/// The simulator asks before every segment, so the answers may change between two segments, as a
/// person's would. `share` is the share of the item in hand that is done; 1 is just short of
/// completion.
pub trait Policy {
    /// Whether an idle machine starts here.
    fn starts(&self, stock: i64, share: f64) -> bool;

    /// The share of this item at which a working machine will stop, unless an order comes first.
    fn next_stop(&self, stock: i64, share: f64, just_completed: bool) -> Option<f64>;

    /// The lowest stock, from `stock` up, at which a working machine might stop. The items up to
    /// there can be made in one step, with no further question.
    fn lowest_stop(&self, stock: i64) -> i64;
}

impl Policy for Rule {
    fn starts(&self, stock: i64, _: f64) -> bool {
        stock <= self.start_at
    }

    fn next_stop(&self, stock: i64, share: f64, just_completed: bool) -> Option<f64> {
        (just_completed && stock >= self.stop_at).then_some(share)
    }

    fn lowest_stop(&self, _: i64) -> i64 {
        self.stop_at
    }
}
