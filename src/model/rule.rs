//! The `(s, S)` rule, which a planner calls a min and a max.

/// An idle machine starts when stock is `start_at` or less. A running one stops when a finished
/// item brings stock to `stop_at` or more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    pub start_at: i64,
    pub stop_at: i64,
}
