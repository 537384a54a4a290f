//! What is asked where a file has two readings.

use serde::Serialize;

use crate::Refusal;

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
    pub(super) fn new(
        option: &'static str,
        text: impl Into<String>,
        choices: impl IntoIterator<Item = Choice>,
    ) -> Self {
        Self { option, text: text.into(), choices: choices.into_iter().collect() }
    }
}

impl Choice {
    pub(super) fn new(value: impl Into<String>, label: impl Into<String>) -> Self {
        Self { value: value.into(), label: label.into() }
    }

    pub(super) fn plain(value: &str) -> Self {
        Self::new(value, value)
    }
}

impl From<Question> for Refusal {
    fn from(question: Question) -> Self {
        Self::new(question.option, question.text)
    }
}

/// Why reading went no further.
pub(super) enum Halt {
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

/// A refusal of the file as a whole.
pub(super) fn bad_file(cause: impl Into<String>) -> Refusal {
    Refusal::new("orders", cause)
}

/// The user's text in quotes, cut short if it is long.
pub(super) fn quoted(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    let mut shown = text.chars().filter(|c| !c.is_control());
    let start: String = shown.by_ref().take(MOST_CHARACTERS).collect();
    format!("“{start}{}”", if shown.next().is_some() { "…" } else { "" })
}
