use std::fmt;

use serde::Serialize;

/// Why an input was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Refusal {
    /// The field's path in the scenario, such as `model.discount_rate`.
    pub field: String,
    /// What is wrong with it, in words.
    pub cause: String,
    /// For a syntax error in a formula, the character where it stands, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<usize>,
}

impl Refusal {
    pub(crate) fn new(field: &str, cause: impl Into<String>) -> Self {
        Self { field: field.to_owned(), cause: cause.into(), position: None }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.field, self.cause)
    }
}

impl std::error::Error for Refusal {}
