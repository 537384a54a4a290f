//! How the paper's page words a refusal: its reader sees labels, never a file's paths.

use crate::refusal::{Door, Remedy};
use crate::scenario::{Field, PIN};

pub const LABELS: Door = Door { label, remedy, ..Door::FILES };

fn label(name: &str) -> Option<String> {
    if let Some(pinned) = name.strip_prefix(PIN).and_then(Field::named) {
        return Some(format!("{} (pinned)", pinned.label));
    }
    let label = match name {
        "scenario" => "Scenario",
        "link" => "Link",
        "version" => "Version",
        _ => Field::named(name)?.label,
    };
    Some(label.to_owned())
}

fn remedy(remedy: Remedy) -> Option<&'static str> {
    match remedy {
        Remedy::UseWholeItems => Some("let the machine stop only between items"),
        Remedy::UseDirectMethod => Some("use the direct method"),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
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
            let refusal = PRESETS[0].scenario().with(changes).unwrap_err();
            let sentence = format!("{}: {}", label(&refusal.field).unwrap(), LABELS.word(&refusal));
            assert!(sentence.ends_with(expected), "{sentence}");
        }
    }
}
