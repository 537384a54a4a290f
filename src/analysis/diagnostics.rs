//! How far to trust an answer: the grid's error, and warnings about the model.

use serde::Serialize;

use crate::Refusal;
use crate::figures::{percent, rounded, signed};
use crate::job::Pace;
use crate::model::Model;
use crate::solver::{Grid, MOST_STATES, Mode, Optimum};

/// An effect on the values smaller than this share of them earns no warning.
const NOTABLE: f64 = 1e-3;
/// Roache's factor for a comparison of two grids. Switching points snap to nodes, so the error
/// does not fall by exactly four.
const GRID_SAFETY: f64 = 1.25;
/// A limit's effect is a difference of two solves on one grid, so that grid may be coarse.
const LIMIT_PROBE_CELLS: usize = 16;

/// Something about the scenario that its author should know.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Warning {
    /// `overload`, `stock-min-close`, `stock-max-close`, `coarse-grid` or `non-convex-cost`.
    pub code: &'static str,
    /// The matter in plain words, with its remedy.
    pub message: String,
}

#[derive(Clone, Debug, Serialize)]
pub struct Diagnostics {
    pub grid_error: f64,
    /// The same estimate for the cost from rest alone.
    pub cost_grid_error: f64,
    pub warnings: Vec<Warning>,
}

impl Diagnostics {
    pub async fn of(optimum: &Optimum, pace: &Pace) -> Result<Self, Refusal> {
        let grid = &*optimum.grid;
        pace.report("Estimating the grid's error", 0.0);
        let errors = GridErrors::estimate(optimum, pace).await?;
        pace.report("Checking the stock limits", 0.5);
        let mut warnings = Vec::from_iter(overload(&grid.model));
        warnings.extend(close_limits(grid, pace).await?);
        warnings.extend(coarse_grid(grid, errors.relative));
        warnings.extend(non_convex(grid));
        Ok(Self { grid_error: errors.largest, cost_grid_error: errors.near_rest, warnings })
    }
}

#[derive(Default)]
struct GridErrors {
    largest: f64,
    near_rest: f64,
    relative: f64,
}

impl GridErrors {
    /// Richardson's estimate, at the nodes that this grid shares with another.
    async fn estimate(optimum: &Optimum, pace: &Pace) -> Result<Self, Refusal> {
        let (grid, cells) = (&*optimum.grid, optimum.grid.cells);
        // Half of an odd number of cells shares only the end nodes, so a small grid is doubled.
        let is_small = (4 * grid.levels() as u64 * cells as u64) < MOST_STATES / 10;
        let doubles = cells == 1 || (is_small && (cells % 2 == 1 || cells < 8));
        let other_cells = if doubles { 2 * cells } else { cells / 2 };
        let other = Optimum::of(&grid.model, other_cells, pace).await?;
        let factor = GRID_SAFETY / ((cells as f64 / other_cells as f64).powi(2) - 1.0).abs();
        let (stride, other_stride) = match (doubles, cells % 2) {
            (true, _) => (1, 2),
            (false, 0) => (2, 1),
            (false, _) => (cells, other_cells),
        };

        let mut errors = Self::default();
        for level in 0..grid.levels() {
            let (mut error, mut size) = (0.0_f64, 0.0_f64);
            for mode in Mode::BOTH {
                let ours = optimum.values.row(mode, level).iter().step_by(stride);
                let theirs = other.values.row(mode, level).iter().step_by(other_stride);
                for (ours, theirs) in ours.zip(theirs) {
                    error = error.max(factor * (ours - theirs).abs());
                    size = size.max(ours.abs());
                }
            }
            errors.largest = errors.largest.max(error);
            errors.relative = errors.relative.max(error / size);
            if grid.model.stock_at(level) == 0 {
                errors.near_rest = error;
            }
            pace.spend(8 * grid.nodes()).await;
        }
        Ok(errors)
    }
}

fn overload(model: &Model) -> Option<Warning> {
    // A load of exactly 1 can round to just under it.
    (model.load() >= 1.0 - 1e-12).then(|| Warning {
        code: "overload",
        message: format!(
            "The load is {}: orders come at least as fast as the machine can fill them, so back \
             orders build up to the lower stock limit. Raise the production rate, or lower the \
             demand rate or the work per item.",
            rounded(model.load(), 3)
        ),
    })
}

/// Moves each limit outward, and sees whether the values around zero stock notice.
async fn close_limits(grid: &Grid, pace: &Pace) -> Result<Vec<Warning>, Refusal> {
    let model = &grid.model;
    let affordable = (MOST_STATES as usize / 16 / grid.levels()).max(1);
    let cells = grid.cells.min(LIMIT_PROBE_CELLS).min(affordable);
    let near_zero = |optimum: Optimum| -> Vec<f64> {
        let value = |mode, stock| optimum.values.row(mode, optimum.grid.model.level_of(stock))[0];
        Mode::BOTH.iter().flat_map(|&mode| [-1, 0, 1].map(|stock| value(mode, stock))).collect()
    };
    let as_given = near_zero(Optimum::of(model, cells, pace).await?);
    let size = as_given.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
    let room = |limit: i64| limit.abs().min(100_000) + 10 + model.lot_probabilities.len() as i64;
    let deeper = Model { stock_min: model.stock_min - room(model.stock_min), ..model.clone() };
    let taller = Model { stock_max: model.stock_max + room(model.stock_max), ..model.clone() };

    let mut warnings = Vec::new();
    for (code, side, remedy, limit, moved, wider) in [
        ("stock-min-close", "lower", "Lower", model.stock_min, deeper.stock_min, &deeper),
        ("stock-max-close", "upper", "Raise", model.stock_max, taller.stock_max, &taller),
    ] {
        // A formula need not be defined beyond the limits; then there is nothing to compare.
        let Ok(widened) = Optimum::of(wider, cells, pace).await.map(near_zero) else { continue };
        let shifts = as_given.iter().zip(widened).map(|(given, wide)| (given - wide).abs());
        let shift = shifts.fold(0.0, f64::max);
        if shift > NOTABLE * size {
            let message = format!(
                "The {side} stock limit of {} shapes the answer: moving it to {} changes the cost \
                 near zero stock by {}. {remedy} the limit, unless it is a real one.",
                signed(limit),
                signed(moved),
                percent(shift / size.max(shift * 1e-6)),
            );
            warnings.push(Warning { code, message });
        }
    }
    Ok(warnings)
}

fn coarse_grid(grid: &Grid, relative_error: f64) -> Option<Warning> {
    (relative_error > NOTABLE).then(|| {
        let enough = 2.0 * grid.cells as f64 * (relative_error.min(1e6) / NOTABLE).sqrt();
        Warning {
            code: "coarse-grid",
            message: format!(
                "The grid is too coarse: its error is about {} of the cost. Raise the number of \
                 cells from {} to {} or more.",
                percent(relative_error.min(1e6)),
                grid.cells,
                rounded(enough.ceil(), 2)
            ),
        }
    })
}

fn non_convex(grid: &Grid) -> Option<Warning> {
    let bends_down = |costs: &[f64]| {
        let rounding = 1e-12 * costs.iter().map(|cost| cost.abs()).sum::<f64>();
        costs[0] + costs[2] < 2.0 * costs[1] - rounding
    };
    let bends = grid.stock_cost.windows(3).zip(grid.model.stock_min + 1..);
    let stocks = bends.filter(|(costs, _)| bends_down(costs)).map(|(_, stock)| stock);
    stocks.min_by_key(|stock| stock.abs()).map(|stock| Warning {
        code: "non-convex-cost",
        message: format!(
            "The stock cost is not convex: it bends downward at n = {}. The answer is still \
             optimal, but the paper assumes a convex cost and the policy may fall into several \
             pieces. Check the formula, and read the map rather than the summary.",
            signed(stock)
        ),
    })
}
