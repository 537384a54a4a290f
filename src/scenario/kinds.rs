//! What a field can hold, and when it must be given.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "type", content = "of", rename_all = "kebab-case")]
pub enum Kind {
    Positive,
    NotNegative,
    AnySign,
    /// The least and the greatest.
    Whole(i64, i64),
    /// Above 0, and at most 1.
    Share,
    Lots,
    /// Each option's value and label.
    Choice(&'static [(&'static str, &'static str)]),
    /// A choice that files write as `false` or `true`.
    Flag(&'static [(&'static str, &'static str)]),
    StockFormula,
    SetupFormula,
    /// The key of a field that has a slider.
    Parameter,
}

/// What a field holds when the solver is to choose its number.
pub const AUTO: &str = "auto";

/// The page sees only the default.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Need {
    /// Unless the rest of the scenario leaves it unused.
    Required,
    Default(&'static str),
    Optional,
}

/// A convenient range, never a limit.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Slider {
    pub min: f64,
    pub max: f64,
    /// `None` on a logarithmic scale.
    pub step: Option<f64>,
}
