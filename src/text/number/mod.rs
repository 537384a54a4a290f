//! The one reader of numbers, for forms, pasted lots and files of orders.
//!
//! `digits` reads a number's digits and marks, and says what they show of the decimal mark. That
//! leaves one doubt: whether `1.200` is 1.2 or twelve hundred. A form resolves it at once, by a
//! [`LoneMark`]. A table's cell stays a [`Number`] until its whole column has settled the mark.

mod cell;
mod digits;
mod error;
#[cfg(any(test, target_arch = "wasm32"))]
mod plant_figures;
mod typed;

pub use cell::{STORED_NUMBER, is_rounded_code, is_same_unit, is_unit};
pub use digits::{DecimalMark, Number, Spelling};
pub use error::NumberError;
#[cfg(any(test, target_arch = "wasm32"))]
pub use plant_figures::{amount, count, currency, not_negative, percentage};
pub use typed::{LoneMark, parse_number, parse_positive, parse_whole, parse_with, thousands};
