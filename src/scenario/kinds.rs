//! What a field can hold, and when it must be given.

use serde::Serialize;

use crate::refusal::{Bound, Cause, Reason, Remedy};

/// Beyond these sizes, products of a few parameters would overflow or vanish.
const MAGNITUDES: (f64, f64) = (1e-100, 1e100);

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

impl Kind {
    /// Checks a number's bounds, however it was written.
    pub fn check(self, value: f64) -> Result<f64, Reason> {
        let cause = |bound| Cause::OutOfRange { bound, value };
        let bound = match self {
            Self::Share if value > 1.0 && value <= 100.0 => {
                return Err(cause(Bound::AtMost(1)).with_remedy(Remedy::WriteAsPercentage(value)));
            }
            Self::Share if value > 1.0 => Bound::AtMostAll,
            Self::Positive | Self::Share if value <= 0.0 => Bound::AboveZero,
            Self::NotNegative if value < 0.0 => Bound::ZeroOrMore,
            Self::Whole(..) if value.fract() != 0.0 => Bound::Whole,
            Self::Whole(least, _) if value < least as f64 => Bound::AtLeast(least),
            Self::Whole(_, most) if value > most as f64 => Bound::AtMost(most),
            _ if value.abs() > MAGNITUDES.1 => Bound::LargestMagnitude(MAGNITUDES.1),
            Self::Positive | Self::NotNegative if value != 0.0 && value < MAGNITUDES.0 => {
                Bound::SmallestMagnitude(MAGNITUDES.0)
            }
            _ => return Ok(value),
        };
        Err(cause(bound).into())
    }
}

/// What a field holds when the solver is to choose its number.
pub const AUTO: &str = "auto";

/// Whether a field must be given. It reaches the page as its default, or as null.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Need {
    /// Unless the rest of the scenario leaves it unused.
    Required,
    Default(&'static str),
    Optional,
}

/// A slider's usual range. A typed value may lie outside it.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Slider {
    pub min: f64,
    pub max: f64,
    /// `None` on a logarithmic scale.
    pub step: Option<f64>,
}
