//! Something that a scenario's author should know, and what to do about it.

use std::collections::BTreeMap;

use serde::Serialize;

use super::scale::{QUICK_LEVELS, pack_size};
use crate::figures::{exact, grouped, rounded};
use crate::model::{Model, Pack};

/// Something about the scenario that its author should know.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Warning {
    /// A fixed name for the matter, such as `overload`. docs/model.md lists them.
    pub code: &'static str,
    /// The matter in plain words, with its remedy.
    pub message: String,
    /// The change to the scenario that deals with it, where one does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remedy: Option<Remedy>,
}

/// A change to a scenario.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Remedy {
    /// What it does, as a button would say.
    pub label: String,
    /// The new values by field, as [`Scenario::with`](crate::Scenario::with) takes them.
    pub changes: BTreeMap<&'static str, String>,
}

impl Warning {
    pub(crate) fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), remedy: None }
    }

    pub(crate) fn mended_by(self, label: impl Into<String>, key: &'static str, text: &str) -> Self {
        let changes = BTreeMap::from([(key, text.to_owned())]);
        Self { remedy: Some(Remedy { label: label.into(), changes }), ..self }
    }

    /// What can be said of a model with its limits chosen, before any solve.
    pub(crate) fn of_model(model: &Model) -> Vec<Self> {
        [overload(model), packs(model)].into_iter().flatten().collect()
    }
}

/// `number` rounded up to two significant digits.
pub fn rounded_up(number: f64) -> f64 {
    let step = 10_f64.powf(number.log10().floor() - 1.0);
    format!("{:.1e}", (number / step).ceil() * step).parse().unwrap_or(number)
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
