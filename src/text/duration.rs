//! Lengths of time and rates as a planner types them, such as `1 h 30 min` or `120/h`.

use super::figures::rounded;
use super::number::{NumberError, amount, is_unit, not_negative};
use super::words::trimmed;

const PER: [&str; 4] = ["/", " per ", " an ", " a "];
const WEEKS_A_YEAR: f64 = 365.25 / 7.0;
/// A working day has as many equal shifts as it has room for at this length, and at least one.
const SHORTEST_SHIFT_HOURS: f64 = 7.0;

/// Reads `7.5`, `7:30` or `7 h 30 min`, in hours.
pub fn hours(text: &str) -> Result<f64, NumberError> {
    let whole_day = Clock { hours_a_day: 24.0, days_a_week: 7.0 };
    let is_bare = !text.contains(|c: char| c.is_alphabetic() || c == ':');
    // Rounding to a millionth undoes the detour through days, so that `8 h` is exactly 8.
    if is_bare { amount(text) } else { Ok((24e6 * whole_day.duration(text)?).round() / 1e6) }
}

/// A length of time to the second, such as "7 h 18 min". It shows how `7.30` was understood.
pub fn in_words(hours: f64) -> String {
    if hours < 1.0 / 60.0 {
        return format!("{} s", rounded(3600.0 * hours, 3));
    }
    let seconds = (3600.0 * hours).round() as u64;
    let parts = [(seconds / 3600, "h"), (seconds / 60 % 60, "min"), (seconds % 60, "s")];
    let parts = parts.into_iter().filter(|(count, _)| *count > 0);
    parts.map(|(count, unit)| format!("{count} {unit}")).collect::<Vec<_>>().join(" ")
}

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

    pub fn shifts_a_day(self) -> f64 {
        (self.hours_a_day / SHORTEST_SHIFT_HOURS).floor().max(1.0)
    }

    fn days_in(self, unit: &str) -> Option<f64> {
        let unit = trimmed(unit).trim_end_matches('.');
        let hour = 1.0 / self.hours_a_day;
        Some(match unit.trim_start_matches("working").trim_start_matches("work").trim_start() {
            "s" | "sec" | "secs" | "second" | "seconds" => hour / 3600.0,
            "m" | "min" | "mins" | "minute" | "minutes" => hour / 60.0,
            "h" | "hr" | "hrs" | "hour" | "hours" | "std" => hour,
            "shift" | "shifts" => 1.0 / self.shifts_a_day(),
            "d" | "day" | "days" => 1.0,
            "w" | "wk" | "wks" | "week" | "weeks" => self.days_a_week,
            "mo" | "month" | "months" => self.days_a_year() / 12.0,
            "y" | "yr" | "yrs" | "year" | "years" | "annum" => self.days_a_year(),
            _ => return None,
        })
    }

    /// Reads `2 h`, `45min`, `1 h 30 min`, `1h30`, `1:30` or `00:45:00`, in working days.
    pub fn duration(self, text: &str) -> Result<f64, NumberError> {
        let lower = trimmed(text).to_lowercase();
        let is_sixtieths =
            |text: &str| text.len() == 2 && text.parse::<u8>().is_ok_and(|it| it < 60);
        let spelt =
            match Vec::from_iter(lower.trim_end_matches(|c| " hours".contains(c)).split(':'))[..] {
                [hours, minutes] if is_sixtieths(minutes) => format!("{hours} h {minutes} min"),
                [hours, minutes, seconds] if is_sixtieths(minutes) && is_sixtieths(seconds) => {
                    format!("{hours} h {minutes} min {seconds} s")
                }
                [_] => lower,
                _ => return Err(NumberError::NotATime(text.to_owned())),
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

    /// Items a working day, from `600` a day, `120/h`, `600/shift`, or the time for one: `48 s`.
    pub fn rate(self, text: &str) -> Result<f64, NumberError> {
        let (items, days) = self.per(text);
        let one_item = PER.iter().filter_map(|word| text.rsplit_once(word));
        let mut one_item = one_item.filter(|(_, unit)| {
            is_unit(trimmed(unit)) || ["item", "part"].contains(&trimmed(unit))
        });
        let time = one_item.next().map_or(text.trim_end_matches("each"), |(time, _)| time);
        match (amount(items), self.duration(time)) {
            (Ok(items), _) => Ok(items / days.unwrap_or(1.0)),
            (_, Ok(days)) if days > 0.0 => Ok(1.0 / days),
            (_, Ok(days)) => Err(NumberError::NotPositive(days)),
            (Err(error), _) => Err(error),
        }
    }

    /// Splits `120/h`, `600 per 8 h` or `2 € a year` into its amount and, if it names one, its period in days.
    pub fn per(self, text: &str) -> (&str, Option<f64>) {
        let split = |word| {
            let (amount, unit) = text.rsplit_once(word)?;
            let days = self.days_in(&unit.to_lowercase()).or_else(|| self.duration(unit).ok());
            Some((amount, Some(days.filter(|&days| days > 0.0)?)))
        };
        PER.into_iter().find_map(split).unwrap_or((text, None))
    }
}
