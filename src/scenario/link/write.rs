//! Writing a link, which only the page does.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::{PIN, VERSION_1_BASE, cut, version_1_base};
use crate::scenario::lots::for_link;
use crate::scenario::view::PLAN;
use crate::scenario::{FIELDS, Kind, Scenario, VERSION, View};

/// Everything that mail, Markdown or HTML could take for its own is escaped.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b',').remove(b'/').remove(b':');

/// The part of a link after its `#`. A plan's link needs no `scenario`.
///
/// Fields at their defaults are left out, which is safe because version 1's defaults never change.
pub fn fragment(scenario: Option<&Scenario>, pinned: Option<&Scenario>, view: &View) -> String {
    let mut fragment = format!("v={VERSION}&{}", cut::END_MARKED);
    let mut add = |prefix: &str, key: &str, text: &str| {
        fragment += &format!("&{prefix}{key}={}", utf8_percent_encode(text, ESCAPED));
    };
    // The planner's address keeps the paper's scenario only if the reader has changed it.
    let scenario = scenario.filter(|own| view.door.is_none() || **own != version_1_base());
    for (prefix, scenario) in [("", scenario), (PIN, pinned)] {
        for field in FIELDS {
            match (scenario.and_then(|scenario| scenario.entries.get(field.key)), field.kind) {
                (Some(text), _)
                    if field.is_default(text)
                        && !VERSION_1_BASE.iter().any(|base| base.0 == field.id) => {}
                (Some(text), Kind::Lots) => add(prefix, field.key, &for_link(text)),
                (Some(text), _) => add(prefix, field.key, text),
                (None, _) => {}
            }
        }
    }
    for (key, text) in view.entries() {
        add("", key, &text);
        for (name, text) in view.plan.iter().filter(|_| key == "door") {
            add(PLAN, &utf8_percent_encode(name, ESCAPED).to_string(), text);
        }
    }
    fragment
}
