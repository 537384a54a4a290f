//! A refusal is a value: its field, its [`Cause`] with its numbers, and its [`Remedy`].
//!
//! `wording.rs` puts it into words for a [`Door`], which says only how it names a field and which
//! remedies it offers differently.

mod cause;
#[cfg(any(test, target_arch = "wasm32"))]
mod link;
mod remedy;
mod wording;

pub use cause::{Bound, Cause, CostFault, JsonFault};
#[cfg(any(test, target_arch = "wasm32"))]
pub use link::{LinkFault, LinkPart};
pub use remedy::Remedy;
pub use wording::Door;

use std::fmt;

use serde::Serialize;

/// Why an input was not accepted.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Refusal {
    /// The field's path in the scenario, such as `model.discount_rate`.
    pub field: String,
    /// What is wrong with it, in words.
    pub cause: String,
    /// For a syntax error in a formula, the character where it stands, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<usize>,
    /// What `cause` was worded from. It is boxed to keep every `Result` small.
    #[serde(skip)]
    reason: Box<Reason>,
}

#[derive(Clone, Debug)]
struct Reason {
    cause: Cause,
    remedy: Option<Remedy>,
}

impl Refusal {
    pub(crate) fn new(field: &str, cause: impl Into<Cause>) -> Self {
        Self::of(field, Reason { cause: cause.into(), remedy: None })
    }

    pub(crate) fn with_remedy(self, remedy: Remedy) -> Self {
        Self::of(&self.field, Reason { remedy: Some(remedy), ..*self.reason })
    }

    fn of(field: &str, reason: Reason) -> Self {
        let position = match reason.cause {
            Cause::FormulaSyntax { position, .. } => Some(position),
            _ => None,
        };
        let cause = Door::FILES.explain(&reason);
        Self { field: field.to_owned(), cause, position, reason: Box::new(reason) }
    }

    /// The same refusal, laid on another field.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn at(self, field: &str) -> Self {
        Self { field: field.to_owned(), ..self }
    }

    /// A fixed name for a cause that the page treats apart from the others.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn code(&self) -> Option<&'static str> {
        matches!(self.reason.cause, Cause::Link(LinkFault::CutShort(_))).then_some("link-cut-short")
    }
}

/// Two refusals are equal if they say the same.
impl PartialEq for Refusal {
    fn eq(&self, other: &Self) -> bool {
        (&self.field, &self.cause, self.position) == (&other.field, &other.cause, other.position)
    }
}

impl Eq for Refusal {}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.field, self.cause)
    }
}

impl std::error::Error for Refusal {}
