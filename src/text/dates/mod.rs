//! Dates and times of day.

mod clock;
mod day;
mod quick;
mod spellings;
mod written;

pub use clock::time;
pub(crate) use day::{Calendar, SECONDS_A_DAY, WEEKDAYS};
pub use day::{Day, moment_of_serial};
pub use quick::stamp as quick_stamp;
pub use spellings::{any_stamp, is_period, is_spelled_date, stamp};
pub use written::{DateOrder, Shape, Stamp, WrittenDate};
