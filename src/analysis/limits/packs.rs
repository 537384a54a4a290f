//! How many items to count as one, where single items would be slow.

use super::effort::is_slow;
use super::estimates::Spread;
use crate::model::{Model, Pack};
use crate::solver::tail_exponent;

/// About a second's work, and about five.
pub const QUICK_LEVELS: f64 = 60_000.0;
pub const BEARABLE_LEVELS: f64 = 400_000.0;
/// What a model is brought down to by counting in packs.
const LEVELS_IN_PACKS: f64 = 15_000.0;
/// Rounding lots to packs may blur stock by this share of the stock held.
const BLUR: f64 = 0.005;
/// Or by this share, where finer packs would still be slow.
const MOST_BLUR: f64 = 0.05;
/// Rounding a real floor to packs may move it by this share of itself.
const FLOOR_MOVED: f64 = 0.02;

/// A round number of items that makes the model quick, if rounding to it hardly blurs the stock.
pub fn pack_size(model: &Model) -> u32 {
    match largest_pack(model, BLUR) {
        items if is_slow(&model.in_packs(items), 1) => largest_pack(model, MOST_BLUR),
        items => items,
    }
}

/// In packs, if limits that the solver chose would make it slow to solve with so many nodes.
pub fn packed_if_slow(model: Model, nodes: usize) -> Model {
    let is_open = matches!(model.pack, Pack::Unstated | Pack::Auto)
        && (model.auto_limits.lower || model.auto_limits.upper);
    match (is_open && is_slow(&model, nodes)).then(|| pack_size(&model)) {
        Some(items @ 2..) => model.in_packs(items),
        _ => model,
    }
}

fn largest_pack(model: &Model, share_blurred: f64) -> u32 {
    let levels = model.stock_max as f64 - model.stock_min as f64;
    let (wanted, most_blur) =
        (levels / LEVELS_IN_PACKS, share_blurred * usual_stock(model).min(levels));
    let fits = |&items: &u32| f64::from(items) < 2.0 * wanted && blur(model, items) <= most_blur;
    let keeps_the_floor = |&items: &u32| {
        let (floor, moved) = (-model.stock_min, -model.stock_min % i64::from(items));
        model.auto_limits.lower || moved as f64 <= FLOOR_MOVED * floor as f64
    };
    let sizes = (0..9).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u32.pow(power)));
    let sizes: Vec<u32> = sizes.take_while(fits).collect();
    let is_bearable = |&items: &u32| levels / f64::from(items) <= BEARABLE_LEVELS;
    let faithful = sizes.iter().copied().rfind(keeps_the_floor).filter(is_bearable);
    faithful.or(sizes.last().copied()).unwrap_or(1)
}

/// The size of the stock, or under an overload with no floor, of the backlog that discounting sees.
fn usual_stock(model: &Model) -> f64 {
    let stock = Spread::of(model, None).stock;
    match model.auto_limits.lower && model.is_overloaded() {
        true => stock.max(1.0 / tail_exponent(model, model.discount_rate)),
        false => stock,
    }
}

/// About how many items of safety stock it adds to round each lot at random to packs.
fn blur(model: &Model, items: u32) -> f64 {
    let (items, mean_lot) = (f64::from(items), model.mean_lot());
    let spare = (model.demand_rate * mean_lot * (1.0 / model.load() - 1.0)).abs();
    let squares = model.lot_probabilities.iter().zip(1..).map(|(p, k)| p * f64::from(k).powi(2));
    let in_setup = model.demand_rate * squares.sum::<f64>() * model.machine.setup_time;
    let variance = model.demand_rate * items * mean_lot.min(items / 4.0);
    let spread = (in_setup + variance * model.machine.setup_time).sqrt() - in_setup.sqrt();
    items + 3.0 * (spread + variance / (2.0 * spare))
}
