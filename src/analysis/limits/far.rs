//! Whether a stock limit is so far from where the machine runs that it cannot matter.

use super::estimates::{BEYOND_A_LIMIT, depth, height};
use crate::analysis::reachable::Reachable;
use crate::model::Model;

/// `cost` is by the model's criterion.
pub fn lower_is_far(reachable: Reachable, cost: f64) -> bool {
    let model = &reachable.grid.model;
    let Some(levels) = reachable.always_on() else {
        return model.stock_cost.waiting_is_free() && cost == 0.0;
    };
    (levels.end() - levels.start()) as f64 >= room_under_a_start(reachable, cost)
}

/// The levels that a start needs under it. Without discounting, an overload has no such number.
fn room_under_a_start(reachable: Reachable, cost: f64) -> f64 {
    let model = &reachable.grid.model;
    match negligible_chance(model, reachable.grid.cost_of_never_producing(), cost) {
        // A real floor under an overload is met in the end, and shapes the long-run figures.
        chance if chance > 0.0 && (model.load() < 1.0 || model.auto_limits.lower) => {
            depth(model, chance)
        }
        _ => f64::INFINITY,
    }
}

/// The lower limit that gives room to every rule which could beat this one at a service `target`.
///
/// A low target lets the machine wait for a long backlog, and such a rule may be far cheaper than
/// its neighbours. It still spends a share `target` of its cycle with stock, and it does not wait at
/// a level that costs more than the whole rule does.
pub fn floor_for_rivals(reachable: Reachable, cost: f64, target: f64) -> i64 {
    let (grid, model) = (reachable.grid, &reachable.grid.model);
    let stop = model.stock_at(reachable.highest()).max(0);
    let highest_stop =
        model.stock_max.min(2 * stop + (grid.largest_fall() as i64 + 4) * model.unit());
    let by_service = highest_stop as f64 * (1.0 - target) / target;
    let is_too_dear = |level: &usize| grid.stock_cost[*level] >= cost_rate(model, cost);
    let by_cost = (0..reachable.zero()).rfind(is_too_dear).map(|level| -model.stock_at(level));
    let backlog = by_cost.map_or(by_service, |backlog| by_service.min(backlog as f64));
    let levels = backlog / model.unit() as f64 + room_under_a_start(reachable, cost);
    -(levels.min(1e9).ceil() as i64) * model.unit()
}

/// Whether the machine stops well short of a full store, where stock gets no cheaper further on, or
/// is too slow ever to fill it.
pub fn upper_is_far(reachable: Reachable, cost: f64) -> bool {
    let (model, highest) = (&reachable.grid.model, reachable.highest());
    let (stock, top) = (model.stock_at(highest), model.stock_max);
    let stock_cost = |stock| model.stock_cost_at(stock).unwrap_or(f64::INFINITY);
    let stops_short = stock + stock.abs() / 10 + 2 * model.unit() <= top
        && stock_cost(stock) <= stock_cost(top)
        && stock_cost(top) <= stock_cost(2 * top);
    let is_out_of_reach = || {
        (top / model.unit()) as f64
            >= height(model, negligible_chance(model, stock_cost(top), cost))
    };
    stops_short || (model.is_overloaded() && is_out_of_reach())
}

/// A chance so small that a cost rate of `at_the_limit`, met with it, does not show in `cost`.
fn negligible_chance(model: &Model, at_the_limit: f64, cost: f64) -> f64 {
    BEYOND_A_LIMIT / (1.0 + (at_the_limit / cost_rate(model, cost)).abs())
}

fn cost_rate(model: &Model, cost: f64) -> f64 {
    if model.is_average() { cost } else { cost * model.discount_rate }
}
