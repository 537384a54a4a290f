//! How far stock is likely to go each way, from formulas that take no solve.

use crate::model::{Model, Switch};
use crate::solver::{Duration, climb_exponent, tail_exponent};

/// The share of the cost that may lie beyond a limit that counts as far.
pub const BEYOND_A_LIMIT: f64 = 1e-7;

/// The levels that stock falls under a start with less than `chance`: in the set-up, and before the
/// machine catches up.
pub fn depth(model: &Model, chance: f64) -> f64 {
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

/// The levels that a machine which cannot keep up climbs, by luck, with less than `chance`.
pub fn height(model: &Model, chance: f64) -> f64 {
    // Over a real floor it tries again for ever, and the long-run figures see that.
    let discount_rate = if model.auto_limits.lower { model.discount_rate } else { 0.0 };
    -chance.ln() / climb_exponent(model, discount_rate)
}

/// The stock that a good policy holds at most, and the backlog at which it starts.
pub struct Spread {
    pub stock: f64,
    pub backlog: f64,
}

impl Spread {
    /// The economic production quantity, plus safety stock. `rarity` is the share of demand that may
    /// go unserved, if service matters.
    pub fn of(model: &Model, rarity: Option<f64>) -> Self {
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
        let most =
            if model.load() < 1.0 { safety_over_a_floor(model, rarity) } else { 4.0 * batch };
        Self { stock: batch + depth(model, rarity).min(most).min(furthest + 1e3), backlog }
    }
}

/// A real floor stops the backlog from growing. Even at a load of 1, stock is then spread evenly
/// between the limits, so this much of it makes a shortage as rare as `rarity`.
fn safety_over_a_floor(model: &Model, rarity: f64) -> f64 {
    let in_setup = model.demand_rate * model.mean_lot() * model.machine.setup_time;
    let short_range = model.lot_probabilities.len() as f64 + in_setup - model.stock_min as f64;
    if model.auto_limits.lower { f64::INFINITY } else { short_range / rarity }
}
