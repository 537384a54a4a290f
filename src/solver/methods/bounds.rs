//! Contraction moduli and the effect of rounding. docs/methods.md derives them.

use super::settings::Method;
use crate::pace::Pace;
use crate::solver::operator::{Grid, Values, Work};

const UNIT_ROUNDOFF: f64 = f64::EPSILON / 2.0;

/// By how much two sweeps shrink the error. Each is kept as its gap `1 − ρ`, which stays
/// accurate when `ρ` is all but 1.
#[derive(Clone, Copy, Debug)]
pub struct Moduli {
    /// `1 − ρ₁`, equation (3.9).
    pub method_1_gap: f64,
    /// The expected discounting over one whole item on this grid: about `1 − e^(−αΓ/u)`.
    pub method_2_gap: f64,
    /// The paper's `ρ₂`. It is no bound, and serves only as a guide on a chart.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub published_rho_2: f64,
}

impl Moduli {
    pub fn new(grid: &Grid) -> Self {
        let model = &grid.model;
        let (discount_rate, rate) =
            (model.effective_discount_rate(), model.effective_discount_rate() + model.demand_rate);
        let exposure = rate * model.item_time();
        let method_2_gap = match &grid.dynamics.work {
            Work::Whole(item) => discount_rate * item.time,
            Work::Interruptible { cells: [_, cell], failures } => {
                let discount_rate = discount_rate
                    * (1.0 + failures.as_ref().map_or(0.0, |it| it.rate * it.repair.time));
                let lost = discount_rate * (cell.near + cell.far);
                let falls = grid.dynamics.work_kernel().beyond(0);
                let cell_gap = lost / (lost + cell.carry + falls * cell.far);
                let grid_gap = -(grid.cells as f64 * (-cell_gap).ln_1p()).exp_m1();
                grid_gap.min(-(-discount_rate * model.item_time()).exp_m1())
            }
        };
        Self {
            method_1_gap: discount_rate / rate * -(-exposure).exp_m1(),
            method_2_gap,
            #[cfg(any(test, target_arch = "wasm32"))]
            published_rho_2: (-exposure).exp(),
        }
    }

    pub fn gap(&self, method: Method) -> f64 {
        match method {
            Method::Jacobi => self.method_1_gap,
            Method::GaussSeidel | Method::Direct => self.method_2_gap,
        }
    }
}

/// The most that rounding can move the fixed point, when no value exceeds `magnitude`.
///
/// A rounding error acts like a small extra cost on the transition where it is made, so the
/// total is the error of one transition times the expected discounted number of transitions.
pub fn rounding_error(grid: &Grid, moduli: &Moduli, magnitude: f64) -> f64 {
    let per_order = grid.dynamics.roundings_per_order();
    let (least, greatest) = grid.value_range();
    // `max` turns 0·∞ into 0: a model with no costs has nothing to round.
    let in_transitions = (magnitude * roundings_in_all(grid, moduli, per_order)).max(0.0);
    UNIT_ROUNDOFF * (in_transitions + per_order * (greatest - least))
}

/// The expected discounted number of roundings, over all the items made and orders met.
fn roundings_in_all(grid: &Grid, moduli: &Moduli, per_order: f64) -> f64 {
    let model = &grid.model;
    let items = 1.0 + 1.0 / moduli.method_2_gap;
    let orders = 1.0
        + (model.demand_rate / model.effective_discount_rate()).min(grid.levels() as f64 * items);
    let per_item = 3.0 * grid.cells.div_ceil(2) as f64 + 16.0;
    items * per_item + orders * per_order
}

/// The error of `cost` alone, with each level's error taken at that level's own size. `given` are
/// the completion values from which a sweep made `values`.
///
/// The huge values at a far limit carry huge errors, but the levels there also cost a lot. If each
/// level's error, as a cost per unit of time, is at most a share `κ` of its stock cost plus the mean
/// cost, then no policy's cost moves by more than about `2κ` of itself.
pub async fn error_in_cost(
    grid: &Grid,
    moduli: &Moduli,
    (values, given): (&Values, &[f64]),
    cost: f64,
    pace: &Pace,
) -> f64 {
    let (rate, span) = (grid.model.effective_discount_rate(), grid.dynamics.span());
    let duration = if grid.model.is_average() { 1.0 } else { 1.0 / rate };
    let least = grid.stock_cost_range.0.min(0.0);
    let mean_cost = cost / duration - least;
    let roundings = roundings_in_all(grid, moduli, grid.dynamics.likely_roundings_per_order());
    // A level's sums read the levels of its own span and of the span before.
    let (mut sizes, mut share) = ([0.0_f64; 2], 0.0_f64);
    for (level, (after, before)) in values.fresh_item().zip(given).enumerate() {
        if level.is_multiple_of(span) {
            sizes = [sizes[1], values.magnitude_at(level.saturating_sub(1))];
        }
        sizes[1] = sizes[1].max(values.magnitude_at(level));
        let error = UNIT_ROUNDOFF * roundings * sizes[0].max(sizes[1])
            + (after - before).abs() / moduli.method_2_gap;
        share = share.max(rate * error / (grid.stock_cost[level] - least + mean_cost));
        pace.spend(4 * grid.nodes()).await;
    }
    let is_small = mean_cost > 0.0 && share < 0.5;
    if is_small { 2.0 * share / (1.0 - share) * mean_cost * duration } else { f64::INFINITY }
}
