//! Days, and seconds of a day.

use std::fmt;

use jiff::SignedDuration;
use jiff::civil::{Date, date};
use serde::{Serialize, Serializer};

const EPOCH: Date = date(1970, 1, 1);
pub(crate) const SECONDS_A_DAY: u32 = 86_400;
pub(crate) const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// A date, in no time zone. It is shown and serialised as `2025-01-31`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Day(pub(crate) i32);

impl Day {
    pub(crate) fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let date = Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?);
        Some(Self((date.ok()?.duration_since(EPOCH).as_hours() / 24) as i32))
    }

    pub(crate) fn date(self) -> Date {
        EPOCH.saturating_add(SignedDuration::from_hours(24 * i64::from(self.0)))
    }

    /// Such as "31 January 2025".
    pub(crate) fn in_words(self) -> String {
        const MONTHS: &str =
            "January February March April May June July August September October November December";
        let date = self.date();
        let month = MONTHS.split(' ').nth(date.month() as usize - 1).unwrap_or_default();
        format!("{} {month} {}", date.day(), date.year())
    }

    /// Monday is 0.
    pub(crate) fn weekday(self) -> usize {
        (self.0 + 3).rem_euclid(7) as usize
    }

    pub(crate) fn monday(self) -> Self {
        Self(self.0 - self.weekday() as i32)
    }
}

impl fmt::Display for Day {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let date = self.date();
        write!(f, "{:04}-{:02}-{:02}", date.year(), date.month(), date.day())
    }
}

impl Serialize for Day {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[inline]
pub fn second_of_day(hour: u64, minute: u64, second: u64) -> Option<u32> {
    let total = || (3600 * hour + 60 * minute + second).min(u64::from(SECONDS_A_DAY) - 1) as u32;
    (hour <= 24 && minute < 60 && second <= 60).then(total)
}

/// The day and the second of a spreadsheet's serial date.
pub fn moment_of_serial(serial: f64, from_1904: bool) -> (Day, u32) {
    const LAST_OF_9999: f64 = 2_958_465.0;
    let days_to_1970 = if from_1904 { 24_107 } else { 25_569 };
    let a_day = i64::from(SECONDS_A_DAY);
    let seconds = (serial.clamp(0.0, LAST_OF_9999) * a_day as f64).round() as i64;
    (Day((seconds / a_day) as i32 - days_to_1970), (seconds % a_day) as u32)
}
