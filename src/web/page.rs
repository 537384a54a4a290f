//! Quick calls for the page's own thread: checking, reading and writing scenarios.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::{LABELS, Refused, from_js, to_js};
use crate::scenario::{
    Draft, FIELDS, Link, LotTable, PRESETS, View, checked_lots, for_people, fragment, has_scenario,
    unused_fields,
};
use crate::text::figures;
use crate::text::table::csv_line;
use crate::{Refusal, Scenario, plot};

fn scenario(draft: JsValue) -> Result<Scenario, Refusal> {
    Scenario::from_draft(&from_js(draft)?)
}

/// The table of fields.
#[wasm_bindgen]
pub fn fields() -> JsValue {
    to_js(&FIELDS)
}

/// Each preset, with its entries.
#[wasm_bindgen]
pub fn presets() -> JsValue {
    #[derive(Serialize)]
    struct Preset {
        id: &'static str,
        name: &'static str,
        description: &'static str,
        entries: Draft,
    }
    let presets = PRESETS.iter().map(|preset| Preset {
        id: preset.id,
        name: preset.name,
        description: preset.description,
        entries: preset.scenario().entries,
    });
    to_js(&presets.collect::<Vec<_>>())
}

/// A draft's canonical entries.
#[wasm_bindgen]
pub fn check(draft: JsValue) -> Result<JsValue, Refusal> {
    Ok(to_js(&scenario(draft)?.entries))
}

/// As [`check`], for the form, which hides the fields that do not apply and so cannot mend them.
#[wasm_bindgen]
pub fn settle(draft: JsValue) -> Result<JsValue, Refusal> {
    #[derive(Serialize)]
    struct Settled {
        entries: Draft,
        note: Option<String>,
    }
    let (scenario, note) = Scenario::from_form(from_js(draft)?)?;
    Ok(to_js(&Settled { entries: scenario.entries, note }))
}

/// The keys of the fields that do not apply to a draft, valid or not, each with the reason.
#[wasm_bindgen(js_name = unusedFields)]
pub fn unused(draft: JsValue) -> Result<JsValue, Refusal> {
    Ok(to_js(&unused_fields(&from_js(draft)?)))
}

/// A scenario file's entries.
#[wasm_bindgen(js_name = readFile)]
pub fn read_file(bytes: &[u8]) -> Result<JsValue, Refusal> {
    Ok(to_js(&Scenario::from_json(bytes)?.entries))
}

/// The scenario file for a draft.
#[wasm_bindgen(js_name = writeFile)]
pub fn write_file(draft: JsValue) -> Result<String, Refusal> {
    Ok(scenario(draft)?.to_json())
}

/// What a link holds, and what in it could not be used.
#[wasm_bindgen(js_name = openLink)]
pub fn open_link(fragment: &str) -> JsValue {
    #[derive(Serialize)]
    struct Opened {
        entries: Draft,
        pinned: Option<Draft>,
        view: View,
        notices: Vec<Refused>,
        has_scenario: bool,
    }
    let (Link { scenario, pinned, view }, notices) = Link::open(fragment);
    let notices = notices.into_iter().map(|notice| Refused::new(notice, &LABELS)).collect();
    to_js(&Opened {
        entries: scenario.entries,
        pinned: pinned.map(|p| p.entries),
        view,
        notices,
        has_scenario: has_scenario(fragment),
    })
}

/// The part of a link after its `#`. Either draft may be null.
#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(draft: JsValue, pinned: JsValue, view: JsValue) -> Result<String, Refusal> {
    let optional = |draft: JsValue| (!draft.is_null()).then(|| scenario(draft)).transpose();
    Ok(fragment(optional(draft)?.as_ref(), optional(pinned)?.as_ref(), &from_js(view)?))
}

/// Each way to read pasted lots, and the question to ask if one is not enough.
#[wasm_bindgen(js_name = readLots)]
pub fn read_lots(pasted: &str) -> Result<JsValue, Refusal> {
    Ok(to_js(&LotTable::read(pasted)?))
}

/// Accepted lots as a reader would write them: by size, where most sizes are never ordered.
#[wasm_bindgen(js_name = tidyLots)]
pub fn tidy_lots(text: &str) -> String {
    checked_lots(text).map_or_else(|_| text.to_owned(), |(lots, _)| for_people(&lots))
}

/// The figures that preview a draft's costs.
#[wasm_bindgen(js_name = costFigures)]
pub fn cost_figures(draft: JsValue) -> Result<JsValue, Refusal> {
    Ok(to_js(&plot::cost_figures(&scenario(draft)?.model)))
}

/// Rows of text as a CSV file. Its byte-order mark tells a spreadsheet that the Greek is UTF-8.
#[wasm_bindgen(js_name = csvText)]
pub fn csv_text(rows: JsValue) -> Result<String, Refusal> {
    let rows: Vec<Vec<String>> = from_js(rows)?;
    Ok(rows.iter().fold("\u{feff}".to_owned(), |text, row| text + &csv_line(row)))
}

/// The size of the largest scenario file.
#[wasm_bindgen(js_name = mostFileBytes)]
pub fn most_file_bytes() -> usize {
    crate::MOST_FILE_BYTES
}

/// The size of the largest file of orders.
#[wasm_bindgen(js_name = mostOrderBytes)]
pub fn most_order_bytes() -> usize {
    crate::orders::MOST_BYTES
}

/// A number to so many significant digits, with its thousands marked.
#[wasm_bindgen]
pub fn rounded(number: f64, digits: usize) -> String {
    figures::amount(number, digits)
}

/// A stock level, with its thousands marked.
#[wasm_bindgen]
pub fn signed(level: f64) -> String {
    figures::signed(level as i64)
}

/// A share served, as a percentage that is never rounded up.
#[wasm_bindgen]
pub fn service(share: f64) -> String {
    figures::service(share)
}

/// A value with its uncertainty.
#[wasm_bindgen(js_name = giveOrTake)]
pub fn give_or_take(value: f64, uncertainty: f64) -> String {
    figures::marked(&figures::give_or_take(value, uncertainty))
}

/// A cost, with its uncertainty if that reaches the digits shown.
#[wasm_bindgen(js_name = costText)]
pub fn cost_text(value: f64, uncertainty: Option<f64>) -> String {
    figures::cost_within(value, uncertainty.unwrap_or(0.0))
}
