//! Which rows count: the columns that sort a file's rows into kinds, and the user's ticks.

use serde::Serialize;

use crate::text::words::{fold, tidy};

/// A column that sorts the rows into kinds, such as a status, a document type or a warehouse. A
/// workbook's sheets, and its hidden rows, are listed in the same way.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct KindColumn {
    /// Its heading.
    pub column: String,
    /// Its values, from the most rows to the fewest.
    pub kinds: Vec<RowKind>,
    /// Whether the reader had to assume which of them count, and the user has not yet said.
    pub needs_check: bool,
}

/// The rows that have one value in a [`KindColumn`]. A row counts if all its kinds do.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RowKind {
    /// The value, or `(empty)`.
    pub value: String,
    /// The number of its rows in the whole file.
    pub rows: usize,
    /// The sum of their quantities, as the file gives them.
    pub units: f64,
    /// Whether they are taken as demand.
    pub counts: bool,
}

/// The options `count`, `skip` and `only`. Each entry is `Column=Value`, or a value in any column.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Ticks {
    pub count: Vec<String>,
    pub skip: Vec<String>,
    pub only: Vec<String>,
}

impl Ticks {
    pub fn entries(&self) -> impl Iterator<Item = &String> {
        self.count.iter().chain(&self.skip).chain(&self.only)
    }

    pub fn name_column(&self, column: &str) -> bool {
        self.entries().any(|entry| is_for_column(entry, column))
    }

    /// Whether the user said that these rows count, or that they do not.
    pub fn of(&self, column: &str, value: &str) -> Option<bool> {
        let has = |entries: &[String]| entries.iter().any(|entry| names(entry, column, value));
        if has(&self.skip) {
            Some(false)
        } else if has(&self.count) || has(&self.only) {
            Some(true)
        } else {
            self.only.iter().any(|entry| is_for_column(entry, column)).then_some(false)
        }
    }
}

/// Letter case, accents and the spaces around `=` do not matter.
fn plain(text: &str) -> String {
    fold(&tidy(text)).replace(" =", "=").replace("= ", "=")
}

fn is_for_column(entry: &str, column: &str) -> bool {
    plain(entry).starts_with(&plain(&format!("{column}=")))
}

pub(crate) fn names(entry: &str, column: &str, value: &str) -> bool {
    [plain(&format!("{column}={value}")), plain(value)].contains(&plain(entry))
}
