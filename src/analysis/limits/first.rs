//! The limits and packs that a first solve is made with.

use super::estimates::{BEYOND_A_LIMIT, Spread, depth, height};
use super::packs::{BEARABLE_LEVELS, QUICK_LEVELS, pack_size, packed_if_slow};
use crate::Refusal;
use crate::model::{Model, Pack};
use crate::refusal::{Cause, Remedy};
use crate::solver::MOST_STATES;

/// The model with first limits where they are automatic, and in packs where that is called for.
/// `rarity` is the share of demand that may go unserved, if there is a target.
pub fn first_extent(model: &Model, rarity: Option<f64>, nodes: usize) -> Result<Model, Refusal> {
    let mut sized = model.clone();
    let is_auto = model.auto_limits.lower || model.auto_limits.upper;
    if model.auto_limits.lower && model.is_average() && model.is_overloaded() {
        let cause = Cause::EndlessBacklog { load: model.load() };
        return Err(Refusal::new("model.stock_min", cause).with_remedy(Remedy::LimitBacklog));
    }
    if is_auto {
        let spread = Spread::of(model, rarity);
        let whole = |levels: f64| levels.min(1e15).ceil() as i64;
        if model.auto_limits.lower {
            let depth = spread.backlog + depth(model, 1e-2 * BEYOND_A_LIMIT);
            sized.stock_min = model.stock_min.min(0) - whole(depth);
        }
        if model.auto_limits.upper {
            let given = 1.2 * model.stock_max as f64;
            // Over so deep a floor, each doubling of the top would cost a whole solve.
            let is_deep = model.auto_limits.lower && model.is_overloaded();
            let by_luck = if is_deep { height(model, 1e-2 * BEYOND_A_LIMIT) } else { 0.0 };
            sized.stock_max = whole(given.max(1.2 * spread.stock).max(by_luck) + 4.0);
        }
    }
    let levels = (sized.stock_max as f64 - sized.stock_min as f64) + 1.0;
    // The paper's own model is counted in packs only on request.
    let goes_beyond_the_paper =
        is_auto || model.beyond_the_paper().is_some() || model.lot_probabilities.len() > 1000;
    let items = match model.pack {
        Pack::Items(items) => items,
        Pack::Auto if levels > QUICK_LEVELS => pack_size(&sized),
        Pack::Unstated if levels > BEARABLE_LEVELS && goes_beyond_the_paper => pack_size(&sized),
        Pack::Auto | Pack::Unstated | Pack::Counted(_) => 1,
    };
    if items > 1 {
        sized = sized.in_packs(items);
    }
    fit_to_states(packed_if_slow(sized, nodes), model, nodes)
}

/// The most levels that a grid may have.
pub fn most_levels(model: &Model, nodes: usize) -> i64 {
    MOST_STATES as i64 / 2 / if model.machine.interruptible { nodes as i64 } else { 1 }
}

/// Draws an automatic lower limit in if the grid is too large, and refuses if that is not enough.
fn fit_to_states(mut sized: Model, given: &Model, nodes: usize) -> Result<Model, Refusal> {
    let (most, unit) = (most_levels(&sized, nodes), sized.unit());
    let levels = |model: &Model| model.stock_max / unit - model.stock_min / unit + 1;
    if given.auto_limits.lower && levels(&sized) > most && sized.stock_max / unit < most / 2 {
        sized.stock_min = (sized.stock_max - (most - 1) * unit).min(given.stock_min / unit * unit);
    }
    if levels(&sized) <= most {
        return Ok(sized);
    }
    let field = if unit > 1 { "solver.pack" } else { "model.stock_max" };
    let cause =
        Cause::TooManyLevels { needed: levels(&sized), allowed: most, state_limit: MOST_STATES };
    Err(Refusal::new(field, cause).with_remedy(Remedy::NarrowLimitsOrEnlargePacks))
}
