//! Something that a user should know about an answer, and what to do about it.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::text::words::quoted;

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

    /// The same warning, with the name of the item that it is about.
    pub(crate) fn about(&self, item: &str) -> Self {
        Self { message: format!("{}: {}", quoted(item), self.message), ..self.clone() }
    }

    pub(crate) fn mended_by(self, label: impl Into<String>, key: &'static str, text: &str) -> Self {
        let changes = BTreeMap::from([(key, text.to_owned())]);
        Self { remedy: Some(Remedy { label: label.into(), changes }), ..self }
    }
}
