//! Lengths of time and rates as a planner types them, such as `1 h 30 min` or `120/h`.

use super::number::{NumberError, amount, not_negative};
use super::words::trimmed;

const WEEKS_A_YEAR: f64 = 365.25 / 7.0;

/// What turns any unit of time into working days.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    pub hours_a_day: f64,
    pub days_a_week: f64,
}

impl Clock {
    pub fn days_a_year(self) -> f64 {
        self.days_a_week * WEEKS_A_YEAR
    }

    fn days_in(self, unit: &str) -> Option<f64> {
        let unit = trimmed(unit).trim_end_matches('.');
        let hour = 1.0 / self.hours_a_day;
        Some(match unit.trim_start_matches("working").trim_start_matches("work").trim_start() {
            "s" | "sec" | "secs" | "second" | "seconds" => hour / 3600.0,
            "m" | "min" | "mins" | "minute" | "minutes" => hour / 60.0,
            "h" | "hr" | "hrs" | "hour" | "hours" | "std" => hour,
            "d" | "day" | "days" => 1.0,
            "w" | "wk" | "wks" | "week" | "weeks" => self.days_a_week,
            "mo" | "month" | "months" => self.days_a_year() / 12.0,
            "y" | "yr" | "yrs" | "year" | "years" | "annum" => self.days_a_year(),
            _ => return None,
        })
    }

    /// Reads `2 h`, `45min`, `1 h 30 min`, `1h30` or `1:30`, in working days.
    pub fn duration(self, text: &str) -> Result<f64, NumberError> {
        let lower = trimmed(text).to_lowercase();
        let spelt = match lower.trim_end_matches([' ', 'h']).split_once(':') {
            Some((hours, minutes)) if minutes.len() == 2 => format!("{hours} h {minutes} min"),
            _ => lower,
        };
        let (mut days, mut rest, mut last_unit) = (0.0, spelt.as_str(), None);
        let no_time = || NumberError::NotATime(text.to_owned());
        while !rest.is_empty() {
            let (digits, after) =
                rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
            let (unit, after) = after.split_at(after.find(char::is_numeric).unwrap_or(after.len()));
            if !digits.contains(char::is_numeric) {
                return Err(no_time());
            }
            let count = not_negative(amount(digits)?)?;
            let unit = match unit.trim_end_matches([' ', ',']).trim_end_matches(" and") {
                "" if last_unit == self.days_in("h") && count < 60.0 => self.days_in("min"),
                "" if count == 0.0 => Some(0.0),
                "" if last_unit.is_none() => {
                    return Err(NumberError::NoUnit(trimmed(digits).to_owned()));
                }
                unit => self.days_in(unit),
            };
            days += count * unit.ok_or_else(no_time)?;
            (rest, last_unit) = (after, unit);
        }
        Ok(days)
    }

    /// Splits `120/h` or `2 € a year` into its amount and, if it names one, its period in days.
    pub fn per(self, text: &str) -> (&str, Option<f64>) {
        let split = |word| {
            let (amount, unit) = text.rsplit_once(word)?;
            Some((amount, Some(self.days_in(&unit.to_lowercase())?)))
        };
        ["/", " per ", " an ", " a "].into_iter().find_map(split).unwrap_or((text, None))
    }
}
