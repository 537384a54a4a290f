//! Why text is not the number that was asked for.

use std::fmt;

use crate::text::figures::exact;
use crate::text::words::quoted;

/// It displays as the cause of a refusal. Each `String` is the user's own text.
#[derive(Clone, Debug, PartialEq)]
pub enum NumberError {
    NotANumber(String),
    Overflow(String),
    DivisionByZero(String),
    /// The text has two values. `readings` spells each of them so that it has only one.
    Ambiguous {
        text: String,
        readings: [String; 2],
    },
    NotWhole(String),
    NotPositive(f64),
    #[cfg(any(test, target_arch = "wasm32"))]
    Negative,
    #[cfg(any(test, target_arch = "wasm32"))]
    TooLarge,
    /// A percentage, where an amount is needed.
    #[cfg(any(test, target_arch = "wasm32"))]
    NotAnAmount(String),
    #[cfg(any(test, target_arch = "wasm32"))]
    NotATime(String),
    /// A number with no unit of time.
    #[cfg(any(test, target_arch = "wasm32"))]
    NoUnit(String),
}

impl fmt::Display for NumberError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::NotANumber(text) => format!("{} is not a finite number", quoted(text)),
            Self::Overflow(text) => {
                format!("{} overflows; it must be a finite number", quoted(text))
            }
            Self::DivisionByZero(text) => format!("{} divides by zero", quoted(text)),
            Self::Ambiguous { text, readings: [first, second] } => {
                format!("{} is ambiguous: write {first} or {second}", quoted(text))
            }
            Self::NotWhole(text) => format!("must be a whole number, not {}", quoted(text)),
            Self::NotPositive(number) => {
                format!("must be above zero, but is {}", exact(*number))
            }
            #[cfg(any(test, target_arch = "wasm32"))]
            Self::Negative => "cannot be below zero".to_owned(),
            #[cfg(any(test, target_arch = "wasm32"))]
            Self::TooLarge => "is too large".to_owned(),
            #[cfg(any(test, target_arch = "wasm32"))]
            Self::NotAnAmount(text) => format!("must be an amount, not {}", quoted(text)),
            #[cfg(any(test, target_arch = "wasm32"))]
            Self::NotATime(text) => {
                format!("{} is not a time, such as 2 h, 45 min or 3 days", quoted(text))
            }
            #[cfg(any(test, target_arch = "wasm32"))]
            Self::NoUnit(count) => format!("needs a unit: {count} min, {count} h or {count} days"),
        })
    }
}

impl From<NumberError> for String {
    fn from(error: NumberError) -> Self {
        error.to_string()
    }
}
