//! A refusal as JavaScript receives it.

use serde::Serialize;

use crate::Refusal;
use crate::refusal::Door;

/// The refusal's own fields are what the page API passes on. `shown` is for the page's reader.
#[derive(Debug, Serialize)]
pub struct Refused {
    #[serde(flatten)]
    pub refusal: Refusal,
    pub shown: Shown,
}

#[derive(Debug, Serialize)]
pub struct Shown {
    /// `None` if the door has no such field, as when a file misspells one.
    pub label: Option<String>,
    pub cause: String,
    code: Option<&'static str>,
}

impl Refused {
    pub fn new(refusal: Refusal, door: &Door) -> Self {
        let label = (door.label)(&refusal.field);
        Self { shown: Shown { label, cause: door.word(&refusal), code: refusal.code() }, refusal }
    }
}
