//! Dates and times of day.

mod day;

pub use day::Day;
pub(crate) use day::{Calendar, SECONDS_A_DAY, WEEKDAYS};
