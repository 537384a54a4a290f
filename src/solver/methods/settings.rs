//! What the user chooses about a solve.

use crate::solver::operator::Initial;

/// The most states, `2 · levels · nodes`, that a grid may have.
pub const MOST_STATES: u64 = 20_000_000;
pub const MOST_ITERATIONS: u64 = 10_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Direct,
    /// Method 1, the paper's Theorem 2.
    Jacobi,
    /// Method 2, the paper's Theorem 4.
    GaussSeidel,
}

/// The measure that a sweep method compares with its tolerance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StopOn {
    Bound,
    Change,
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub method: Method,
    pub cells: usize,
    /// Whether the solver chooses the cells, in place of the number above.
    pub auto_cells: bool,
    pub tolerance: f64,
    pub stop_on: StopOn,
    pub initial: Initial,
    pub max_iterations: Option<u64>,
}

impl Settings {
    /// The same grid, solved to its end by the direct method.
    pub fn as_direct(self) -> Self {
        Self { auto_cells: self.auto_cells, ..Self::direct(self.cells) }
    }

    pub fn direct(cells: usize) -> Self {
        Self {
            method: Method::Direct,
            cells,
            auto_cells: false,
            tolerance: 0.0,
            stop_on: StopOn::Bound,
            initial: Initial::Zero,
            max_iterations: None,
        }
    }
}
