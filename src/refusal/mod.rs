//! A refusal is a value: its field, its [`Cause`] with its numbers, and its [`Remedy`].
//!
//! `wording.rs` puts it into words for a [`Door`], which gives only its own names for fields, and
//! the causes and remedies that it words differently.

mod cause;
mod line;
mod link;
mod remedy;
mod wording;

pub use cause::{Bound, Cause, CostFault, JsonFault};
pub use line::LineFault;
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

/// A refusal that has no field yet: what a check of one value returns.
#[derive(Clone, Debug)]
pub struct Reason {
    cause: Cause,
    remedy: Option<Remedy>,
}

impl<C: Into<Cause>> From<C> for Reason {
    fn from(cause: C) -> Self {
        Self { cause: cause.into(), remedy: None }
    }
}

impl Cause {
    pub fn with_remedy(self, remedy: Remedy) -> Reason {
        Reason { cause: self, remedy: Some(remedy) }
    }
}

impl Refusal {
    pub(crate) fn new(field: &str, reason: impl Into<Reason>) -> Self {
        let reason = reason.into();
        let position = match reason.cause {
            Cause::FormulaSyntax { position, .. } => Some(position),
            _ => None,
        };
        let cause = Door::FILES.explain(&reason);
        Self { field: field.to_owned(), cause, position, reason: Box::new(reason) }
    }

    pub(crate) fn with_remedy(self, remedy: Remedy) -> Self {
        Self::new(&self.field, self.reason.cause.with_remedy(remedy))
    }

    /// The same refusal, under another name for its field.
    pub(crate) fn at(self, field: &str) -> Self {
        Self { field: field.to_owned(), ..self }
    }

    /// Whether the field is only waiting to be filled in.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn is_missing(&self) -> bool {
        matches!(self.reason.cause, Cause::Missing | Cause::HalfARule | Cause::HalfOfBreakdowns)
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn remedy(&self) -> Option<Remedy> {
        self.reason.remedy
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
