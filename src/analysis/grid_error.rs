//! How far the grid's fixed point is from the continuous problem's values: estimates, not bounds.

use crate::Refusal;
use crate::model::Model;
use crate::pace::Pace;
use crate::solver::{Grid, MOST_STATES, Mode, Optimum, common_factor, greater};

/// Roache's factors for Richardson's estimate: where the order is as assumed, and where it is in
/// doubt. At any one state it is in doubt, since switching points snap to nodes.
const SAFETY: f64 = 1.25;
const SAFETY_IN_DOUBT: f64 = 3.0;
/// A switching point that lies near a node of a grid lies near one of its half too, and their
/// difference then hides the error. So the cost is also compared on grids that share no inner node.
const OTHER_GRIDS: [f64; 2] = [0.382, 0.276];

#[derive(Default)]
pub struct GridErrors {
    /// In any value, or in the average cost.
    pub largest: f64,
    /// In the cost.
    pub in_cost: f64,
    /// The largest share of a level's values, or of the average cost.
    pub relative: f64,
}

impl GridErrors {
    pub async fn estimate(optimum: &Optimum, pace: &Pace) -> Result<Self, Refusal> {
        let (grid, cells, mut errors) = (&*optimum.grid, optimum.grid.cells, Self::default());
        if grid.model.unit() > 1 {
            let cost_on = async |model| Some(Optimum::of(&model, 0, pace).await.ok()?.cost);
            let in_cost = error_of_packs(grid, optimum.cost, 0.5, cost_on).await;
            return Ok(Self { largest: in_cost, in_cost, relative: 0.0 });
        } else if cells == 0 {
            return Ok(errors);
        }
        // Half of an odd number of cells shares only the end nodes, so a small grid is doubled.
        let is_small = (4 * grid.levels() as u64 * cells as u64) < MOST_STATES / 10;
        let doubles = cells == 1 || (is_small && (cells % 2 == 1 || cells < 8));
        let mut others = vec![if doubles { 2 * cells } else { cells / 2 }];
        match cells {
            8.. => others.extend(OTHER_GRIDS.map(|share| coprime(share * cells as f64, cells))),
            _ if is_small => others.push(2 * cells + 1),
            _ => {}
        }
        // A cost with a jump or a corner along progress makes the error one of first order.
        let order = if grid.model.setup_cost.is_smooth() { 2 } else { 1 };
        for (index, other_cells) in others.into_iter().enumerate() {
            let other = optimum.with_cells(other_cells, pace).await?;
            let factor = 1.0 / ((cells as f64 / other_cells as f64).powi(order) - 1.0).abs();
            let in_cost = match grid.model.is_average() {
                true => (optimum.cost - other.cost).abs(),
                false => difference(optimum, &other, grid.model.level_of(0)).0,
            };
            errors.in_cost = errors.in_cost.max(SAFETY_IN_DOUBT * factor * in_cost);
            if index == 0 && !grid.model.is_average() {
                for level in 0..grid.levels() {
                    let (error, size) = difference(optimum, &other, level);
                    errors.largest = errors.largest.max(SAFETY * factor * error);
                    errors.relative = errors.relative.max(SAFETY * factor * error / size);
                    pace.spend(8 * grid.nodes()).await;
                }
            }
        }
        if grid.model.is_average() {
            errors.largest = errors.in_cost;
            errors.relative = errors.relative.max(errors.in_cost / optimum.cost.abs());
        }
        Ok(errors)
    }
}

/// What counting in packs does to a cost, where `cost_on` finds the same cost for another model.
/// Packs blur it in proportion to their size or more, which larger packs then show. Since those can
/// agree by chance, the estimate is never under the cost of holding `least_packs`.
pub async fn error_of_packs(
    grid: &Grid,
    cost: f64,
    least_packs: f64,
    cost_on: impl AsyncFn(Model) -> Option<f64>,
) -> f64 {
    let (model, zero) = (&grid.model, grid.model.level_of(0));
    if model.unit() == 1 {
        return 0.0;
    }
    let duration = if model.is_average() { 1.0 } else { 1.0 / model.discount_rate };
    let holding_a_pack = duration * (grid.stock_cost[zero + 1] - grid.stock_cost[zero]).abs();
    let mut others =
        vec![(model.in_packs(2), SAFETY_IN_DOUBT), (model.in_packs(3), SAFETY_IN_DOUBT / 2.0)];
    // A real floor may have been rounded up by almost a pack.
    if !model.auto_limits.lower {
        others.push((Model { stock_min: model.stock_min - model.unit(), ..model.clone() }, SAFETY));
    }
    let mut error = least_packs * holding_a_pack;
    for (other, safety) in others {
        let moved = cost_on(other).await.map_or(0.0, |other| (other - cost).abs());
        error = error.max(safety * moved);
    }
    error
}

/// The largest difference on a level at the nodes that two grids share, and the largest value.
fn difference(ours: &Optimum, theirs: &Optimum, level: usize) -> (f64, f64) {
    let shared = common_factor(ours.grid.cells, theirs.grid.cells);
    let (mut difference, mut size) = (0.0_f64, 0.0_f64);
    for mode in Mode::BOTH {
        let [a, b] = [ours, theirs]
            .map(|it| it.values.row(mode, level).iter().step_by(it.grid.cells / shared));
        for (a, b) in a.zip(b) {
            (difference, size) = (greater((a - b).abs(), difference), greater(a.abs(), size));
        }
    }
    (difference, size)
}

/// The first number from `about` down that has no factor in common with `cells`.
fn coprime(about: f64, cells: usize) -> usize {
    (1..=about.round() as usize).rfind(|&other| common_factor(cells, other) == 1).unwrap_or(1)
}
