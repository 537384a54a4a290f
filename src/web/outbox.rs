//! Messages from a job to the page. Each is `{ job, type, body }`.

use std::cell::Cell;
use std::time::Duration;

use js_sys::Function;
use serde::Serialize;
use wasm_bindgen::JsValue;
use web_time::Instant;

use super::to_js;

/// Partial results go out no more often than the eye can follow.
const INTERVAL: Duration = Duration::from_millis(80);

pub struct Outbox {
    job: u32,
    post: Function,
    next_due: Cell<Instant>,
}

impl Outbox {
    pub fn new(job: u32, post: Function) -> Self {
        Self { job, post, next_due: Cell::new(Instant::now() + INTERVAL) }
    }

    pub fn send(&self, kind: &str, body: &impl Serialize) {
        self.send_js(kind, &to_js(body));
    }

    pub fn send_js(&self, kind: &str, body: &JsValue) {
        // Posting fails only when the page has gone.
        let _ = self.post.call3(&JsValue::NULL, &self.job.into(), &kind.into(), body);
        self.next_due.set(Instant::now() + INTERVAL);
    }

    /// Sends a partial `result`, unless the last message was only a moment ago.
    pub fn send_if_due<T: Serialize>(&self, result: impl FnOnce() -> T) {
        if self.is_due() {
            self.send("result", &result());
        }
    }

    /// Whether it is time for another partial result.
    pub fn is_due(&self) -> bool {
        Instant::now() >= self.next_due.get()
    }
}
