//! The `(s, S)` rule, which a planner calls a min and a max.

/// An idle machine starts when stock is `start_at` or less. A running one stops when a finished
/// item brings stock to `stop_at` or more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The min.
    pub start_at: i64,
    /// The max.
    pub stop_at: i64,
}

impl Rule {
    pub(crate) fn gap(self) -> i64 {
        self.stop_at - self.start_at
    }

    pub(crate) fn raised(self, items: i64) -> Self {
        Self { start_at: self.start_at + items, stop_at: self.stop_at + items }
    }
}
