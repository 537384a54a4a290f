//! What it takes to get from one state to a fresh item at some higher level.

use super::extremes::greater;

/// `value = cost + discount·b(m)` for some level `m`: the expected discounted cost and time until
/// stock first reaches `m`, and the expected discount by then.
///
/// The discount is `1 − α·time`, so its gap is known without a subtraction, however small `α` is.
#[derive(Clone, Copy, Debug)]
pub struct Passage {
    pub cost: f64,
    pub time: f64,
    pub discount: f64,
}

/// What lies behind a smaller discount than this changes no digit.
pub const OUT_OF_SIGHT: f64 = 1e-40;

impl Passage {
    pub const NONE: Self = Self { cost: 0.0, time: 0.0, discount: 1.0 };

    pub fn new(cost: f64, time: f64, discount_rate: f64) -> Self {
        Self { cost, time, discount: greater(1.0 - discount_rate * time, 0.0) }
    }

    #[inline(always)]
    pub fn followed_by(self, next: Self) -> Self {
        let discount = self.discount * next.discount;
        Self {
            cost: self.value(next.cost),
            time: self.time + self.discount * next.time,
            // Subnormal numbers are slow, and add nothing.
            discount: if discount > 1e-100 { discount } else { 0.0 },
        }
    }

    pub fn value(self, on_arrival: f64) -> f64 {
        self.cost + self.discount * on_arrival
    }

    /// Appends this passage to a cost and a time whose own discount is `weight − α·time`.
    #[inline(always)]
    pub fn extend(self, cost: f64, time: f64, weight: f64, discount_rate: f64) -> (f64, f64) {
        let discount = weight - discount_rate * time;
        (cost + discount * self.cost, time + discount * self.time)
    }
}
