//! The outside formats: scenario files, permalinks, typed text and CSV.
//!
//! Every source becomes a [`Draft`], text by field, and one validator reads that.

mod canonical;
mod choices;
mod csv;
mod encoding;
mod fields;
mod form;
mod json;
mod kinds;
mod link;
mod lots;
#[cfg(any(test, target_arch = "wasm32"))]
mod presets;
mod range;
mod relevance;
mod sources;
mod validate;
mod view;

pub use canonical::unknown_field;
pub use csv::CsvTable;
pub use encoding::{MOST_FILE_BYTES, decode_file, decode_table};
pub use fields::{FIELDS, Field, Key};
pub use form::{Form, one_of};
pub use json::check_version;
pub use kinds::{AUTO, Kind};
pub use link::Link;
pub use lots::{LARGEST_LOT, LotReading, LotTable, checked_lots};
pub use sources::read_draft;
pub use view::View;

// For the page alone.
#[cfg(any(test, target_arch = "wasm32"))]
pub use self::{
    link::{PIN, fragment, has_scenario},
    lots::for_people,
    presets::PRESETS,
    relevance::unused_fields,
};

use std::collections::BTreeMap;

use crate::Refusal;
use crate::analysis::Experiment;
use crate::model::Model;
use crate::model::Rule;
use crate::solver::Settings;

/// The version of the file and link formats that this release writes.
const VERSION: u64 = 1;

/// Text by field key, not yet checked.
pub type Draft = BTreeMap<String, String>;

/// A model with the settings for solving and studying it. It has passed the validator.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub(crate) model: Model,
    pub(crate) settings: Settings,
    pub(crate) simulation: Experiment,
    pub(crate) rule: Option<Rule>,
    /// The least share of items that the best rule must serve from stock.
    pub(crate) service_target: Option<f64>,
    /// Every field in its canonical spelling, defaults included.
    pub(crate) entries: Draft,
}

impl Scenario {
    /// Reads a scenario file, in UTF-8 or UTF-16, with or without a byte-order mark.
    pub fn from_json(bytes: &[u8]) -> Result<Self, Refusal> {
        Self::from_json_with(bytes, [])
    }

    /// Writes a scenario file.
    pub fn to_json(&self) -> String {
        json::write(&self.entries)
    }

    /// A copy with some fields changed. Each change is a field's name, as in a permalink or as its
    /// full path, and a value as it would be typed. An empty value clears the field.
    pub fn with<'a>(
        &self,
        changes: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, Refusal> {
        Self::from_draft(&sources::changed(self.entries.clone(), changes))
    }
}
