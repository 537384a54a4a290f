//! Contraction moduli and the effect of rounding. docs/methods.md derives them.

use super::settings::Method;
use crate::solver::operator::{Grid, Work};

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
    let model = &grid.model;
    let items = 1.0 + 1.0 / moduli.method_2_gap;
    let demands = 1.0
        + (model.demand_rate / model.effective_discount_rate()).min(grid.levels() as f64 * items);
    let per_item = 3.0 * grid.cells.div_ceil(2) as f64 + 16.0;
    let per_demand = grid.dynamics.roundings_per_order();
    let (least, greatest) = grid.value_range();
    let in_transitions = magnitude * (items * per_item + demands * per_demand);
    // `max` turns 0·∞ into 0: a model with no costs has nothing to round.
    UNIT_ROUNDOFF * (in_transitions.max(0.0) + per_demand * (greatest - least))
}
