//! How much work a grid is, so that what the solver chooses stays within a few seconds.

use crate::model::Model;

/// In multiply-adds of one pass. A solve with its diagnostics takes ten to twenty passes.
const BEARABLE_EFFORT: f64 = 1e8;
/// What one sum over the levels below takes, once it is long enough for transforms.
const LONG_SUM: f64 = 100.0;

/// Whether solving with so many nodes an item would take more than about three seconds.
pub fn is_slow(model: &Model, nodes: usize) -> bool {
    share_of_bearable(model, nodes) > 1.0
}

pub fn share_of_bearable(model: &Model, nodes: usize) -> f64 {
    let machine = &model.machine;
    let in_orders = LONG_SUM.min(model.lot_probabilities.len() as f64);
    let has_spells = !machine.interruptible || machine.breakdowns.is_some();
    let in_work = if has_spells { LONG_SUM.min(10.0 * in_orders) } else { in_orders };
    let in_setup = if machine.setup_time > 0.0 { LONG_SUM } else { 0.0 };
    let nodes = if machine.interruptible { nodes } else { 1 };
    model.levels() as f64 * (nodes + 2) as f64 * (in_orders + in_work + in_setup) / BEARABLE_EFFORT
}
