//! The stretch of stock that a chart shows.

use std::ops::Range;

use super::axis::{Axis, Scale};
use super::figure::sample;
use crate::solver::Grid;

/// The lowest and the highest stock.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub struct Window(pub i64, pub i64);

impl From<(i64, i64)> for Window {
    fn from((low, high): (i64, i64)) -> Self {
        Self(low, high)
    }
}

impl Window {
    pub fn joined(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }

    /// The part of it that the model has, from one level to a higher one.
    pub fn within(self, grid: &Grid) -> Self {
        let (model, unit) = (&grid.model, grid.model.unit());
        let on_level = |stock| model.stock_at(model.level_of(stock));
        let low = on_level(self.0.clamp(model.stock_min, model.stock_max - unit));
        Self(low, on_level(self.1.clamp(low + unit, model.stock_max)))
    }

    pub fn axis(self) -> Axis {
        Axis::new("Stock, n", Scale::Whole).between(self.0 as f64 - 0.5, self.1 as f64 + 0.5)
    }

    pub fn stocks(self) -> impl Iterator<Item = i64> {
        sample((self.1 - self.0 + 1) as usize).map(move |index| self.0 + index as i64)
    }

    /// The levels of a grid that lie in it, which may be none.
    pub fn levels(self, grid: &Grid) -> Range<usize> {
        let model = &grid.model;
        match (self.0.max(model.stock_min), self.1.min(model.stock_max)) {
            (low, high) if low <= high => model.level_of(low)..model.level_of(high) + 1,
            _ => 0..0,
        }
    }
}
