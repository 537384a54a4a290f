//! How far to trust an answer: the grid's error, and warnings about the model.

use serde::Serialize;

use super::grid_error::GridErrors;
use super::limits::{BEYOND_A_LIMIT, lower_is_far, upper_is_far};
use super::model_warnings::model_warnings;
use super::reachable::Reachable;
use crate::model::Model;
use crate::pace::Pace;
use crate::solver::{Grid, MOST_STATES, Mode, Optimum, Status};
use crate::text::figures::{grouped, percent, rounded_up, signed};
use crate::{Refusal, Warning};

/// An effect on the values smaller than this share of them earns no warning.
const NOTABLE: f64 = 1e-3;
/// A limit that the solver chose promises more.
const NOTABLE_IF_CHOSEN: f64 = 1e-5;
/// A limit's effect is a difference of two solves on one grid, so that grid may be coarse.
const LIMIT_PROBE_CELLS: usize = 16;

#[derive(Clone, Debug, Serialize)]
pub struct Diagnostics {
    pub grid_error: f64,
    /// The same estimate for the cost alone, with what automatic limits may cut off.
    pub cost_grid_error: f64,
    /// That and the optimum's own bound.
    pub cost_error: f64,
    pub warnings: Vec<Warning>,
}

impl Diagnostics {
    pub async fn of(optimum: &Optimum, pace: &Pace) -> Result<Self, Refusal> {
        let grid = &*optimum.grid;
        pace.report("Estimating the grid's error", 0.0);
        let errors = Box::pin(GridErrors::estimate(optimum, pace)).await?;
        pace.report("Checking the stock limits", 0.5);
        let (mut warnings, mut in_cost) = (model_warnings(&grid.model), errors.in_cost);
        // Once rounding swamps the values, their differences say nothing of limits or cells.
        if optimum.cost_bound < optimum.cost.abs() || optimum.status == Status::Converged {
            in_cost += Box::pin(probe_limits(optimum, &mut warnings, pace)).await?;
            warnings.extend(coarse_grid(grid, errors.relative).or_else(|| rough_cost(grid)));
        }
        warnings.extend(non_convex(grid));
        Ok(Self {
            grid_error: errors.largest,
            cost_grid_error: in_cost,
            cost_error: in_cost + optimum.cost_bound,
            warnings,
        })
    }
}

/// Moves outward each limit that is not plainly far, and warns if the cost notices. Returns the error
/// that automatic limits leave in the cost.
async fn probe_limits(
    optimum: &Optimum,
    warnings: &mut Vec<Warning>,
    pace: &Pace,
) -> Result<f64, Refusal> {
    let (grid, model) = (&*optimum.grid, &optimum.grid.model);
    let reachable = Reachable { grid, policy: &optimum.policy };
    let affordable = (MOST_STATES as usize / 16 / grid.levels()).max(1);
    let cells = grid.cells.min(LIMIT_PROBE_CELLS).min(affordable);
    let near_zero = |optimum: &Optimum| -> Vec<f64> {
        let level =
            |step: i64| optimum.grid.model.level_of((step * model.unit()).max(model.stock_min));
        let values = |mode| [-1, 0, 1].map(|step| optimum.values.row(mode, level(step))[0]);
        if model.is_average() { vec![optimum.cost] } else { Mode::BOTH.map(values).concat() }
    };
    let room = |limit: i64| {
        model.unit() * ((limit.abs() / model.unit()).min(100_000) + 10 + grid.largest_fall() as i64)
    };
    let deeper = Model { stock_min: model.stock_min - room(model.stock_min), ..model.clone() };
    let taller = Model { stock_max: model.stock_max + room(model.stock_max), ..model.clone() };
    // No back orders, or a price on a lost sale, shows that the lower limit is meant.
    let is_meant =
        !model.auto_limits.lower && (model.stock_min == 0 || model.stock_cost.lost_sale > 0.0);

    let (mut as_given, mut error) = ((cells == grid.cells).then(|| near_zero(optimum)), 0.0);
    for (is_lower, wider, is_settled) in [
        (true, &deeper, is_meant || lower_is_far(reachable, optimum.cost)),
        (false, &taller, upper_is_far(reachable, optimum.cost)),
    ] {
        let is_auto = if is_lower { model.auto_limits.lower } else { model.auto_limits.upper };
        error += f64::from(is_auto) * BEYOND_A_LIMIT * optimum.cost.abs();
        if is_settled {
            continue;
        }
        // A formula need not be defined beyond the limits; then there is nothing to compare.
        let Ok(widened) = Optimum::of(wider, cells, pace).await else { continue };
        if as_given.is_none() {
            as_given = Some(near_zero(&optimum.with_cells(cells, pace).await?));
        }
        let pairs = as_given.iter().flatten().zip(near_zero(&widened));
        let (shift, size) = pairs.fold((0.0_f64, 0.0_f64), |(shift, size), (given, wide)| {
            (shift.max((given - wide).abs()), size.max(given.abs()))
        });
        warnings.extend(close_limit(model, wider, is_lower, shift / size.max(shift * 1e-6)));
        // If each further doubling moves it half as much, they move it twice as much in all.
        error += f64::from(is_auto) * 2.0 * shift;
    }
    Ok(error)
}

fn close_limit(model: &Model, wider: &Model, is_lower: bool, shift: f64) -> Option<Warning> {
    let (code, key, side, verb) = match is_lower {
        true => ("stock-min-close", "stock_min", "lower", "Lower"),
        false => ("stock-max-close", "stock_max", "upper", "Raise"),
    };
    let (limit, moved, is_chosen) = match is_lower {
        true => (model.stock_min, wider.stock_min, model.auto_limits.lower),
        false => (model.stock_max, wider.stock_max, model.auto_limits.upper),
    };
    let effect = format!(
        "The {side} stock limit of {} shapes the answer: moving it to {} changes the cost{} by {}.",
        signed(limit),
        signed(moved),
        if model.is_average() { "" } else { " near zero stock" },
        percent(shift),
    );
    if is_chosen {
        let message =
            format!("{effect} No limit within reach is far enough, so give the real one.");
        return (shift > NOTABLE_IF_CHOSEN).then(|| Warning::new(code, message));
    }
    let warning =
        Warning::new(code, format!("{effect} {verb} the limit, unless it is a real one."));
    let has_no_end = is_lower && model.is_average() && model.is_overloaded();
    (shift > NOTABLE).then(|| match has_no_end {
        true => warning,
        false => warning.mended_by(format!("{verb} it as far as needed"), key, "auto"),
    })
}

/// A hint for a lost-sale cost that does not change the answer, since customers wait instead.
#[cfg(any(test, target_arch = "wasm32"))]
pub async fn idle_lost_sale(optimum: &Optimum, pace: &Pace) -> Option<Warning> {
    let model = &optimum.grid.model;
    if model.stock_cost.lost_sale == 0.0 || model.stock_min >= 0 {
        return None;
    }
    let mut free = model.clone();
    free.stock_cost.lost_sale = 0.0;
    let cells = optimum.grid.cells.min(LIMIT_PROBE_CELLS);
    let charged = match cells == optimum.grid.cells {
        true => optimum.cost,
        false => Optimum::of(model, cells, pace).await.ok()?.cost,
    };
    let effect = charged - Optimum::of(&free, cells, pace).await.ok()?.cost;
    (effect.abs() < NOTABLE * charged.abs()).then(|| {
        let message = format!(
            "The lost-sale cost changes the cost by under {}. Customers wait until stock falls to \
             the lower limit of {}, so almost no sale is lost.",
            percent(NOTABLE),
            signed(model.stock_min)
        );
        Warning::new("idle-lost-sale", message).mended_by("Let no customer wait", "stock_min", "0")
    })
}

/// Offers `cells`, or as many as the limit on states allows.
fn with_more_cells(warning: Warning, grid: &Grid, cells: f64) -> Warning {
    match (cells as u64).min(MOST_STATES / 2 / grid.levels() as u64 - 1) {
        cells if cells <= grid.cells as u64 => warning,
        cells => {
            warning.mended_by(format!("Use {} cells", grouped(cells)), "cells", &cells.to_string())
        }
    }
}

fn coarse_grid(grid: &Grid, relative_error: f64) -> Option<Warning> {
    (relative_error > NOTABLE).then(|| {
        let (error, cells) = (relative_error.min(1e6), grid.cells);
        let is_smooth = grid.model.setup_cost.is_smooth();
        let finer = if is_smooth { (error / NOTABLE).sqrt() } else { error / NOTABLE };
        let enough = rounded_up((2.0 * cells as f64 * finer).ceil());
        let message = format!(
            "The grid is too coarse: its error is about {} of the cost, and the ± may not hold. \
             Raise the number of cells from {cells} to {} or more.",
            percent(error),
            grouped(enough as u64)
        );
        with_more_cells(Warning::new("coarse-grid", message), grid, enough)
    })
}

fn rough_cost(grid: &Grid) -> Option<Warning> {
    (grid.cells > 0 && !grid.model.setup_cost.is_smooth()).then(|| {
        let message = "A set-up cost can jump or turn a corner along progress, and the grid may step \
                       over that point. The ± allows for this, but may not hold. More cells show \
                       whether the cost moves.";
        with_more_cells(Warning::new("rough-cost", message), grid, 4.0 * grid.cells as f64)
    })
}

fn non_convex(grid: &Grid) -> Option<Warning> {
    let bends_down = |costs: &[f64]| {
        let rounding = 1e-12 * costs.iter().map(|cost| cost.abs()).sum::<f64>();
        costs[0] + costs[2] < 2.0 * costs[1] - rounding
    };
    let bends = grid.stock_cost.windows(3).zip(1..).filter(|(costs, _)| bends_down(costs));
    let stock =
        bends.map(|(_, level)| grid.model.stock_at(level)).min_by_key(|stock| stock.abs())?;
    let message = format!(
        "The stock cost is not convex: it bends downward at n = {}. The answer is still optimal, but \
         the paper assumes a convex cost and the policy may fall into several pieces. Check the \
         formula, and read the map rather than the summary.",
        signed(stock)
    );
    Some(Warning::new("non-convex-cost", message))
}
