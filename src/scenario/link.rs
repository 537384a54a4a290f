//! Permalinks: `v=1&full&discount_rate=0.25&…`, after the `#`.

mod cut;
mod damage;
#[cfg(any(test, target_arch = "wasm32"))]
mod write;

use super::fields::{FIELDS, Field, Key};
use super::json::check_version;
use super::relevance::is_needed;
use super::{Draft, Scenario, View};
use crate::refusal::LinkFault;
use crate::solver::Grid;
use crate::{Job, Refusal};
use damage::is_tracker;
#[cfg(any(test, target_arch = "wasm32"))]
pub use write::fragment;

/// What goes before each key of the pinned scenario.
pub const PIN: &str = "pin.";
const LONGEST_LINK: usize = 2_000_000;
/// On a grid up to this size, a link's formulas are tried at every node before it opens.
const MOST_NODES_TRIED: i64 = 100_000;

/// What a version 1 link means by a required field that it lacks: case A. This never changes.
const VERSION_1_BASE: &[(Key, &str)] = &[
    (Key::DiscountRate, "0.25"),
    (Key::RunningCost, "0"),
    (Key::DemandRate, "0.3"),
    (Key::LotProbabilities, "0.5, 0.4, 0.1"),
    (Key::WorkPerItem, "2"),
    (Key::ProductionRate, "1"),
    (Key::StockMin, "-146"),
    (Key::StockMax, "54"),
    (Key::Holding, "10"),
    (Key::Backorder, "10"),
    (Key::Start, "2.5"),
    (Key::Stop, "2.5"),
    (Key::Growth, "0.25"),
];

#[cfg(any(test, target_arch = "wasm32"))]
pub fn version_1_base() -> Scenario {
    with_base_filled_in(&Draft::new()).expect("case A is valid")
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub scenario: Scenario,
    /// A second scenario, drawn behind the first.
    pub pinned: Option<Scenario>,
    pub view: View,
}

/// Whether a link gives any field of a scenario. `v=1&lesson=7` does not, and so means that step's.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn has_scenario(fragment: &str) -> bool {
    let is_field = |key: &str| FIELDS.iter().any(|field| field.key == key);
    fragment.len() <= LONGEST_LINK && damage::pieces(fragment).iter().any(|it| is_field(&it.key))
}

impl Link {
    #[cfg(test)]
    pub fn fragment(&self) -> String {
        fragment(Some(&self.scenario), self.pinned.as_ref(), &self.view)
    }

    /// Opens whatever can be opened, and says what could not.
    pub fn open(fragment: &str) -> (Self, Vec<Refusal>) {
        let (mut draft, mut pinned, mut view) = (Draft::new(), Draft::new(), View::default());
        let mut notices = Vec::new();
        let is_too_long = fragment.len() > LONGEST_LINK;
        if is_too_long {
            notices.push(Refusal::new("link", LinkFault::TooLong { limit: LONGEST_LINK }));
        }
        let mut pieces = damage::pieces(if is_too_long { "" } else { fragment });
        notices.extend(cut::trim_if_cut(&mut pieces));
        for (key, text) in pieces.into_iter().filter_map(|piece| Some((piece.key, piece.text?))) {
            let field_of = |key: &str| FIELDS.iter().find(|field| field.key == key);
            if key == "v" {
                notices.extend(check_version(&text).err());
            } else if field_of(&key).is_some() {
                draft.insert(key, text);
            } else if let Some(field) = key.strip_prefix(PIN).and_then(field_of) {
                pinned.insert(field.key.to_owned(), text);
            } else {
                match view.set(&key, &text) {
                    Ok(true) => {}
                    Ok(false) if is_tracker(&key) => {}
                    Ok(false) => notices.push(Refusal::new("link", LinkFault::UnknownKey(key))),
                    Err(cause) => notices.push(Refusal::new(&key, cause)),
                }
            }
        }
        view.follow_iteration();
        let scenario = without_refused_fields(draft, &mut notices);
        let mut pin_notices = Vec::new();
        let pinned = (!pinned.is_empty()).then(|| without_refused_fields(pinned, &mut pin_notices));
        for notice in pin_notices {
            let field = format!("{PIN}{}", notice.field);
            notices.push(notice.at(&field));
        }
        (Self { scenario, pinned, view }, notices)
    }
}

fn with_base_filled_in(given: &Draft) -> Result<Scenario, Refusal> {
    let mut draft = given.clone();
    for &(key, text) in VERSION_1_BASE {
        if key == Key::Growth || is_needed(key.field(), given) {
            draft.entry(key.name().to_owned()).or_insert_with(|| text.to_owned());
        }
    }
    let scenario = Scenario::from_draft(&draft)?;
    let (model, cells) = (&scenario.model, scenario.settings.cells);
    if given.keys().any(|key| key.ends_with("formula"))
        && (model.stock_max - model.stock_min + 1).saturating_mul(cells as i64) <= MOST_NODES_TRIED
    {
        Job::new(async |pace| Grid::new(model, cells, pace).await).run()?;
    }
    Ok(scenario)
}

/// Drops refused fields, one at a time, until the rest is a scenario.
fn without_refused_fields(mut given: Draft, notices: &mut Vec<Refusal>) -> Scenario {
    loop {
        let refusal = match with_base_filled_in(&given) {
            Ok(scenario) => return scenario,
            Err(refusal) => refusal,
        };
        let named = Field::named(&refusal.field).map(|field| field.key);
        let without = |key: &str| {
            given.iter().filter(|e| e.0 != key).map(|(k, v)| (k.clone(), v.clone())).collect()
        };
        // A refusal may name a field that the link lacks. Then drop the first field whose removal
        // changes the refusal.
        let culprit =
            named.filter(|key| given.contains_key(*key)).map(str::to_owned).or_else(|| {
                given
                    .keys()
                    .find(|key| with_base_filled_in(&without(key)).err().as_ref() != Some(&refusal))
                    .cloned()
            });
        match culprit {
            Some(key) => drop(given.remove(&key)),
            None => drop(given.pop_last()),
        }
        notices.push(refusal);
    }
}

#[cfg(test)]
mod tests;
