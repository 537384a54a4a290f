//! Refusals for people who see labels, never paths.

use serde::Serialize;

use super::fields::{Field, Key};
use crate::Refusal;

/// Advice that names a value as files spell it, and the same as the form offers it.
const PHRASES: [(&str, &str); 2] = [
    ("set model.interruptible to false", "let the machine stop only between items"),
    ("; use direct", "; use the direct method"),
];

#[derive(Debug, PartialEq, Serialize)]
pub struct Labelled {
    pub label: String,
    pub cause: String,
}

impl Refusal {
    /// Names the field, and each field that the cause mentions, by its label.
    pub(crate) fn in_labels(&self) -> Labelled {
        let pinned = self.field.strip_prefix("pin.").and_then(Field::named);
        let field = Field::named(&self.field).or(pinned);
        let label = match (field, self.field.as_str()) {
            (Some(field), _) if pinned.is_some() => format!("{} (pinned)", field.label),
            (Some(field), _) => field.label.to_owned(),
            (None, "scenario") => "Scenario".to_owned(),
            (None, "link") => "Link".to_owned(),
            (None, "version") => "Version".to_owned(),
            // An unknown field of a file, which its author knows by this very name.
            (None, name) => return Labelled { label: name.to_owned(), cause: self.cause.clone() },
        };
        let is_range =
            field.is_some_and(|f| [Key::Vary, Key::VaryFrom, Key::VaryTo].contains(&f.id));
        let cause = PHRASES.iter().fold(self.cause.clone(), |text, (a, b)| text.replace(a, b));
        Labelled { label, cause: with_labels(&cause, is_range) }
    }
}

/// A key that is also a plain word, such as `start`, is a key only where a range's refusal puts one.
fn with_labels(cause: &str, is_range: bool) -> String {
    let (mut words, mut is_quoted) = (Vec::new(), false);
    for (index, word) in cause.split(' ').enumerate() {
        is_quoted |= word.contains('“');
        let name = word.trim_end_matches([',', ';', ':', '.']);
        let opens_range = is_range && (index == 0 || (index == 1 && cause.starts_with("at ")));
        let is_key = !is_quoted && (opens_range || name.contains(['_', '.']));
        words.push(match Field::named(name).filter(|_| is_key) {
            Some(field) => format!("“{}”{}", field.label, &word[name.len()..]),
            None => word.to_owned(),
        });
        is_quoted &= !word.contains('”');
    }
    words.join(" ")
}

#[cfg(test)]
mod tests {
    use crate::scenario::PRESETS;

    #[test]
    fn every_field_is_named_by_its_label_and_typed_text_is_left_alone() {
        for (changes, expected) in [
            ("start_at=3", "Stop at: is missing; a rule needs both “Start at” and “Stop at”"),
            ("progress=3", "Opening progress: must be at most “Work per item”, 2, but is 3"),
            ("vary=start&vary_to=0", "To: “Cost to start” must be above zero, but is 0"),
            ("stop=a stock_min b", "Cost to stop: “a stock_min b” is not a finite number"),
            ("item_time_cv=1", "let the machine stop only between items"),
        ] {
            let changes = changes.split('&').filter_map(|change| change.split_once('='));
            let worded = PRESETS[0].scenario().with(changes).unwrap_err().in_labels();
            let sentence = format!("{}: {}", worded.label, worded.cause);
            assert!(sentence.ends_with(expected), "{sentence}");
        }
    }
}
