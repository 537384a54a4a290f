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
    Lots,
    /// Each option's value and label.
    Choice(&'static [(&'static str, &'static str)]),
    Flag,
    StockFormula,
    SetupFormula,
    /// The key of a field that has a slider.
    Parameter,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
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
