//! What is asked where a file has two readings.

use serde::Serialize;

use crate::Refusal;
use crate::refusal::Cause;
use crate::text::table::TableError;

/// Something that the file does not settle. The answer is the value of one of the
/// [`Options`](super::Options), or the item to fit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Question {
    /// The name of the option that answers it, or `item`.
    pub option: &'static str,
    /// The question in plain words, with what gave rise to it.
    pub text: String,
    /// The likely answers.
    pub choices: Vec<Choice>,
}

/// One answer to a [`Question`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Choice {
    /// The option's value.
    pub value: String,
    /// What it means, for a person.
    pub label: String,
}

impl Question {
    pub(crate) fn new(
        option: &'static str,
        text: impl Into<String>,
        choices: impl IntoIterator<Item = Choice>,
    ) -> Self {
        Self { option, text: text.into(), choices: choices.into_iter().collect() }
    }
}

impl Choice {
    pub(crate) fn new(value: impl Into<String>, label: impl Into<String>) -> Self {
        Self { value: value.into(), label: label.into() }
    }

    pub(crate) fn plain(value: &str) -> Self {
        Self::new(value, value)
    }
}

impl From<Question> for Refusal {
    fn from(question: Question) -> Self {
        Self::new(question.option, question.text)
    }
}

/// A refusal of the file as a whole.
pub(crate) fn bad_file(cause: impl Into<Cause>) -> Refusal {
    Refusal::new("orders", cause)
}

/// Why reading went no further.
pub(crate) enum Halt {
    Ask(Question),
    Refuse(Refusal),
}

impl From<Question> for Halt {
    fn from(question: Question) -> Self {
        Self::Ask(question)
    }
}

impl From<Refusal> for Halt {
    fn from(refusal: Refusal) -> Self {
        Self::Refuse(refusal)
    }
}

impl From<TableError> for Halt {
    fn from(error: TableError) -> Self {
        Self::Refuse(bad_file(error))
    }
}
