//! What can be said of a model before any solve.

use super::limits::{QUICK_LEVELS, pack_size};
use crate::Warning;
use crate::model::{Model, Pack};
use crate::text::figures::{exact, grouped, rounded, rounded_up};

/// The model must have its limits chosen.
pub fn model_warnings(model: &Model) -> Vec<Warning> {
    [overload(model), packs(model)].into_iter().flatten().collect()
}

fn overload(model: &Model) -> Option<Warning> {
    model.is_overloaded().then(|| {
        let fate = match model.stock_min {
            0 => "the shelf is often empty and sales are lost",
            _ => "back orders build up to the lower stock limit",
        };
        let message = format!(
            "The load is {}: orders come at least as fast as the machine can fill them, so {fate}. \
             Raise the production rate, or lower the demand rate or the work per item.",
            rounded(model.load(), 3)
        );
        let rate = rounded_up(model.production_rate * model.load() / 0.9);
        let label = format!("Raise the production rate to {}", rounded(rate, 2));
        Warning::new("overload", message).mended_by(label, "production_rate", &exact(rate))
    })
}

fn packs(model: &Model) -> Option<Warning> {
    if let Pack::Counted(items) = model.pack {
        let message = format!(
            "Stock was counted in packs of {}, with each order rounded at random to whole packs so \
             that its mean is kept. The answer is in items, and is not exact.",
            grouped(items.into())
        );
        let warning = Warning::new("packs", message);
        let is_within_reach = (model.stock_max - model.stock_min) as f64 <= 30.0 * QUICK_LEVELS;
        return Some(match is_within_reach {
            true => warning.mended_by("Count single items", "pack", "1"),
            false => warning,
        });
    }
    let is_open = model.pack == Pack::Unstated && model.levels() as f64 > QUICK_LEVELS;
    let items = is_open.then(|| pack_size(model)).filter(|&items| items > 1)?;
    let message = format!(
        "With {} stock levels, an exact answer takes over a second. Counting stock in packs of {} \
         is quicker, and all but as good.",
        grouped(model.levels() as u64),
        grouped(items.into())
    );
    Some(Warning::new("large-model", message).mended_by("Count in packs", "pack", "auto"))
}
