//! Which fields a scenario has a use for. A draft is read as typed, so it need not be valid.

#[cfg(any(test, target_arch = "wasm32"))]
use std::collections::BTreeMap;

use super::Draft;
use super::choices::{Criterion, Options};
#[cfg(any(test, target_arch = "wasm32"))]
use super::fields::FIELDS;
use super::fields::{Field, Key};
use super::form::Form;
use super::kinds::AUTO;
use crate::text::number::parse_number;

/// A field's text, unless it is absent or blank.
pub fn given(draft: &Draft, key: Key) -> Option<&str> {
    Form::new(draft).text(key.name())
}

/// Why the field does not apply, in words that follow its name.
pub fn why_unused(key: Key, draft: &Draft) -> Option<&'static str> {
    let is = |key, word| given(draft, key).is_some_and(|text| text.eq_ignore_ascii_case(word));
    let number = |key| given(draft, key).and_then(|text| parse_number(text).ok());
    let is_average = || is(Key::Criterion, Criterion::Average.name());
    let has_whole_items = || is(Key::Interruptible, "false");
    let has_delays = || [Key::SetupTime, Key::TimeBetween].iter().any(|&k| number(k) > Some(0.0));
    let has_packs = || is(Key::Pack, AUTO) || number(Key::Pack) > Some(1.0);
    match key {
        Key::DiscountRate | Key::Runs if is_average() => {
            Some("is not used by the long-run average")
        }
        Key::ItemTimeCv if !has_whole_items() => Some("applies only to whole items"),
        Key::Cells | Key::Parked | Key::Growth | Key::Progress if has_whole_items() => {
            Some("does not apply to whole items")
        }
        Key::Backorder | Key::BackorderQuadratic if number(Key::StockMin) == Some(0.0) => {
            Some("is not used when no customer waits")
        }
        Key::LostSale if is(Key::StockMin, AUTO) && number(key).unwrap_or(0.0) == 0.0 => {
            Some("is not used when every customer waits")
        }
        Key::Tolerance | Key::StopOn | Key::Initial
            if is_average() || has_whole_items() || has_delays() || has_packs() =>
        {
            Some("is for Methods 1 and 2, which solve only the paper’s model")
        }
        _ => None,
    }
}

/// Whether anything reads the field.
pub fn is_needed(field: &Field, draft: &Draft) -> bool {
    field.replaced_by.and_then(|formula| given(draft, formula)).is_none()
        && why_unused(field.id, draft).is_none()
}

/// The keys of the fields that do not apply, each with a sentence that says why.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn unused_fields(draft: &Draft) -> BTreeMap<&'static str, String> {
    let entry = |field: &Field| {
        Some((field.key, format!("{} {}.", field.label, why_unused(field.id, draft)?)))
    };
    FIELDS.iter().filter_map(entry).collect()
}
