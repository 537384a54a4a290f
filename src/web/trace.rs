//! The worker's stream of iterations, gathered on the page's thread to be drawn.

use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::{from_js, to_js};
use crate::{Refusal, Scenario, plot};

#[derive(Deserialize)]
struct Line {
    change: f64,
    error_bound: f64,
}

#[derive(Deserialize)]
struct Batch {
    /// The number of the last line.
    last: u64,
    history: Vec<Line>,
}

/// What one solve's iterations have shown so far.
#[wasm_bindgen]
pub struct Trace(plot::Trace);

#[wasm_bindgen]
impl Trace {
    /// An empty trace, for a draft's method and tolerance.
    #[wasm_bindgen(constructor)]
    pub fn new(draft: JsValue) -> Result<Trace, Refusal> {
        let settings = Scenario::from_draft(&from_js(draft)?)?.settings;
        Ok(Self(plot::Trace::new(settings.method, settings.tolerance)))
    }

    /// Takes the body of an `iterations` message.
    pub fn extend(&mut self, batch: JsValue) -> Result<(), Refusal> {
        let Batch { last, history } = from_js(batch)?;
        for (iteration, line) in (1..=last).rev().zip(history.iter().rev()) {
            self.0.record(iteration, line.change, line.error_bound);
        }
        Ok(())
    }

    /// The figure as far as `iteration`, or null if nothing is known that far.
    pub fn figure(&self, iteration: f64, total: Option<f64>) -> JsValue {
        to_js(&self.0.figure(iteration as u64, total))
    }
}
