//! How many stock levels a model needs, from estimates that take no solve.

use super::reachable::Reachable;
use crate::Refusal;
use crate::model::{Model, Pack, Switch};
use crate::refusal::{Cause, Remedy};
use crate::solver::{Duration, MOST_STATES, tail_exponent};

/// The share of the cost that may lie beyond a limit that counts as far.
const BEYOND_A_LIMIT: f64 = 1e-7;
/// About a second's work, and about five.
pub const QUICK_LEVELS: f64 = 60_000.0;
const BEARABLE_LEVELS: f64 = 400_000.0;
/// What a model is brought down to by counting in packs.
const LEVELS_IN_PACKS: f64 = 15_000.0;
/// Rounding lots to packs may blur stock by this share of the stock held.
const BLUR: f64 = 0.005;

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
        let reach = Reach::of(model, rarity);
        let whole = |levels: f64| levels.min(1e15).ceil() as i64;
        if model.auto_limits.lower {
            let depth = reach.backlog + depth(model, 1e-2 * BEYOND_A_LIMIT);
            sized.stock_min = model.stock_min.min(0) - whole(depth);
        }
        if model.auto_limits.upper {
            let given = 1.2 * model.stock_max as f64;
            sized.stock_max = whole(given.max(1.2 * reach.stock) + 4.0);
        }
    }
    let levels = (sized.stock_max as f64 - sized.stock_min as f64) + 1.0;
    // What the paper's model has always solved exactly, it still does.
    let is_new =
        is_auto || model.beyond_the_paper().is_some() || model.lot_probabilities.len() > 1000;
    let items = match model.pack {
        Pack::Items(items) => items,
        Pack::Auto if levels > QUICK_LEVELS => pack_size(&sized),
        Pack::Unstated if levels > BEARABLE_LEVELS && is_new => pack_size(&sized),
        Pack::Auto | Pack::Unstated | Pack::Counted(_) => 1,
    };
    if items > 1 {
        sized = sized.in_packs(items);
    }
    fit_to_states(sized, model, nodes)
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

/// A round number of items that makes the model quick, if rounding to it hardly blurs the stock.
pub fn pack_size(model: &Model) -> u32 {
    let wanted = (model.stock_max as f64 - model.stock_min as f64) / LEVELS_IN_PACKS;
    let stock = Reach::of(model, None).stock.min(model.stock_max as f64 - model.stock_min as f64);
    let (mean_lot, setup_time) = (model.mean_lot(), model.machine.setup_time);
    let spare = (model.demand_rate * mean_lot * (1.0 / model.load() - 1.0)).abs();
    let squares = model.lot_probabilities.iter().zip(1..).map(|(p, k)| p * f64::from(k).powi(2));
    let in_setup = model.demand_rate * squares.sum::<f64>() * setup_time;
    let blur = |items: f64| {
        let variance = model.demand_rate * items * mean_lot.min(items / 4.0);
        let spread = (in_setup + variance * setup_time).sqrt() - in_setup.sqrt();
        items + 3.0 * (spread + variance / (2.0 * spare))
    };
    let sizes = (0..9).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u32.pow(power)));
    let fits = |&items: &u32| f64::from(items) < 2.0 * wanted && blur(items.into()) <= BLUR * stock;
    sizes.take_while(fits).last().unwrap_or(1)
}

/// The levels that stock falls under a start with less than `chance`: in the set-up, and before the
/// machine catches up.
fn depth(model: &Model, chance: f64) -> f64 {
    let by = |discount_rate: f64| {
        Duration::setup(model).rarely_passed(model, chance, tail_exponent(model, discount_rate))
    };
    let in_the_long_run = if model.load() < 1.0 { by(0.0) } else { f64::INFINITY };
    let depth = match model.is_average() {
        true => in_the_long_run,
        // Far beyond what discounting sees, a deeper limit would serve only the long-run figures.
        false if model.load() < 1.0 => in_the_long_run.min(50.0 * by(model.discount_rate)),
        false => by(model.discount_rate),
    };
    depth.min(1e15) + model.lot_probabilities.len() as f64
}

/// How far stock is likely to go each way, by the economic production quantity.
struct Reach {
    stock: f64,
    backlog: f64,
}

impl Reach {
    fn of(model: &Model, rarity: Option<f64>) -> Self {
        let fee = |switch| model.setup_cost_at(switch, 0, 0.0).unwrap_or(0.0);
        let fees =
            fee(Switch::Start) + fee(Switch::Stop) + model.running_cost * model.machine.setup_time;
        let demand = model.demand_rate * model.mean_lot();
        let worth = 2.0 * fees * demand * (1.0 - model.load()).max(0.02);
        let cost = |stock: f64| model.stock_cost_at(stock as i64).unwrap_or(f64::INFINITY);
        let rise = |stock: f64| cost(stock) - cost(0.0);
        // Nothing later than this shows in a discounted cost.
        let furthest =
            (20.0 / (model.effective_discount_rate() * model.item_time())).clamp(1.0, 1e12);
        let first = |is_enough: &dyn Fn(f64) -> bool| {
            let steps = std::iter::successors(Some(1.0_f64), |x| Some((1.1 * x).ceil()));
            steps.take_while(|&x| x <= furthest).find(|&x| is_enough(x))
        };
        let flat = if model.is_average() { 10.0 * model.mean_lot() } else { furthest.min(1e3) };
        let batch = first(&|x| x * rise(x) >= worth).unwrap_or(flat);
        let backlog = first(&|x| rise(-x) >= rise(batch) || x * rise(-x) >= worth).unwrap_or(batch);
        let rarity = rarity.unwrap_or(1.0).min(backlog / (backlog + batch)).clamp(1e-9, 0.05);
        let safety = depth(model, rarity).min(if model.load() < 1.0 { 1e15 } else { 4.0 * batch });
        Self { stock: batch + safety.min(furthest + 1e3), backlog }
    }
}

/// Whether the lower limit is so far under where the machine runs that it cannot matter.
/// `cost` is by the model's criterion.
pub fn lower_is_far(reachable: Reachable, cost: f64) -> bool {
    let model = &reachable.grid.model;
    let Some(levels) = reachable.always_on() else { return owing_is_free(model) && cost == 0.0 };
    let rate = if model.is_average() { cost } else { cost * model.discount_rate };
    let dearness = (reachable.grid.cost_of_never_producing() / rate).abs();
    let chance = BEYOND_A_LIMIT / (1.0 + dearness);
    let room = (levels.end() - levels.start()) as f64;
    model.load() < 1.0 && chance > 0.0 && room >= depth(model, chance)
}

fn owing_is_free(model: &Model) -> bool {
    let costs = &model.stock_cost;
    costs.formula.is_none() && costs.backorder + costs.backorder_quadratic + costs.lost_sale == 0.0
}

/// Whether the machine stops well short of a full store, where stock gets no cheaper further on.
pub fn upper_is_far(reachable: Reachable) -> bool {
    let (model, highest) = (&reachable.grid.model, reachable.highest());
    let (stock, top) = (model.stock_at(highest), model.stock_max);
    let cost = |stock| model.stock_cost_at(stock).unwrap_or(f64::INFINITY);
    stock + stock.abs() / 10 + 2 * model.unit() <= top
        && cost(stock) <= cost(top)
        && cost(top) <= cost(2 * top)
}
