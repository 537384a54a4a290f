//! What JavaScript calls. The page and its worker load the same wasm module, so they cannot
//! disagree. The planner's worker has a second module.

mod chart;
mod context;
mod engine;
mod labels;
mod live_game;
mod long_run;
mod memory;
mod methods;
mod outbox;
mod page;
mod planner;
mod play;
mod refused;
mod rule;
mod simulate;
mod studies;
mod vary;
mod watch;

pub use engine::Engine;
pub use planner::planner_engine;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

use crate::Refusal;
use labels::LABELS;
use refused::Refused;

fn to_js(value: &impl Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    value.serialize(&serializer).unwrap_or_else(JsValue::from)
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, Refusal> {
    serde_wasm_bindgen::from_value(value)
        .map_err(|error| Refusal::new("request", error.to_string()))
}

/// A call from the paper's page throws its refusal as a plain object.
impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        to_js(&Refused::new(refusal, &LABELS))
    }
}
