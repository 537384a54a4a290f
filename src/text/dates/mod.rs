//! Dates and times of day.

mod calendar;
mod clock;
mod day;
mod quick;
mod spellings;
mod written;

pub(crate) use calendar::Calendar;
pub use clock::time;
pub use day::{Day, moment_of_serial};
pub(crate) use day::{SECONDS_A_DAY, WEEKDAYS};
pub use quick::stamp as quick_stamp;
pub use spellings::{any_stamp, is_period, is_spelled_date, stamp};
pub use written::{DateOrder, Shape, Stamp, WrittenDate};
