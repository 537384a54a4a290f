//! What the sweeps of Methods 1 and 2 would cost, and how many may be spent unasked.

use crate::solver::{Grid, Moduli, sweeps_to_shrink};

const MOST_SWEEPS: usize = 5000;
/// Large grids get fewer sweeps, so that no race runs for more than some seconds.
const MOST_EFFORT: f64 = 1e10;

/// How many sweeps an unasked-for comparison may spend on one method.
pub fn sweep_allowance(grid: &Grid) -> u64 {
    let sweep_effort = grid.level_effort() as f64 * grid.levels() as f64;
    ((MOST_EFFORT / sweep_effort) as usize).clamp(20, MOST_SWEEPS) as u64
}

/// About the effort of running both sweep methods to the tolerance, or to their allowance.
pub fn race_effort(grid: &Grid, tolerance: f64) -> f64 {
    let (moduli, (least, greatest)) = (Moduli::new(grid), grid.value_range());
    let sweeps = [moduli.method_1_gap, moduli.method_2_gap].map(|gap| {
        sweeps_to_shrink((greatest - least) / tolerance, gap).min(sweep_allowance(grid))
    });
    (sweeps[0] + sweeps[1]) as f64 * grid.level_effort() as f64 * grid.levels() as f64
}

/// Whether the race takes under a second or so.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn race_is_quick(grid: &Grid, tolerance: f64) -> bool {
    race_effort(grid, tolerance) <= MOST_EFFORT / 3.0
}
