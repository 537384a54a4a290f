//! Amounts as a planner types them, with their units. Each error is a cause.

use crate::text::number::{parse_number, quoted, thousands, trimmed};

const WEEKS_A_YEAR: f64 = 365.25 / 7.0;
const ITEM_WORDS: [&str; 8] = ["items", "item", "pieces", "piece", "units", "unit", "pcs", "ea"];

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
    pub fn duration(self, text: &str) -> Result<f64, String> {
        let lower = trimmed(text).to_lowercase();
        let spelt = match lower.trim_end_matches([' ', 'h']).split_once(':') {
            Some((hours, minutes)) if minutes.len() == 2 => format!("{hours} h {minutes} min"),
            _ => lower,
        };
        let (mut days, mut rest, mut last_unit) = (0.0, spelt.as_str(), None);
        let no_time = || format!("{} is not a time, such as 2 h, 45 min or 3 days", quoted(text));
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
                    let count = trimmed(digits);
                    return Err(format!("needs a unit: {count} min, {count} h or {count} days"));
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

fn without_item_word(text: &str) -> &str {
    let text = trimmed(text);
    ITEM_WORDS.iter().find_map(|word| text.strip_suffix(word)).unwrap_or(text)
}

fn ambiguous(text: &str) -> String {
    let text = trimmed(text);
    let (whole, decimal) = (text.replace(['.', ','], ""), text.replace(',', "."));
    let decimal = match decimal.trim_end_matches('0') {
        short if short.len() < decimal.len() => short.trim_end_matches('.').to_owned(),
        _ => decimal + "0",
    };
    format!("{} is ambiguous: write {whole} or {decimal}", quoted(text))
}

/// Any number. In a plant's figures, `1.200` is as likely to be twelve hundred as not.
pub fn amount(text: &str) -> Result<f64, String> {
    let text = without_item_word(text);
    if text.contains(['%', '‰']) {
        return Err(format!("must be an amount, not {}", quoted(text)));
    }
    thousands(text).map_or_else(|| parse_number(text), |_| Err(ambiguous(text)))
}

/// A number of items. `4,750` has one reading as that, but `4,000` has two.
pub fn count(text: &str) -> Result<i64, String> {
    let text = without_item_word(text);
    match thousands(text)
        .filter(|number| number % 1000.0 != 0.0)
        .map_or_else(|| amount(text), Ok)?
    {
        number if number.fract() != 0.0 => {
            Err(format!("must be a whole number, not {}", quoted(text)))
        }
        number if number.abs() > 1e15 => Err("is too large".to_owned()),
        number => Ok(number as i64),
    }
}

/// A percentage, with or without its sign, as a share.
pub fn percentage(text: &str) -> Result<f64, String> {
    let text = trimmed(text);
    match (text.ends_with(['%', '％']), parse_number(text)?) {
        (true, share) => Ok(share),
        (false, share) if share > 0.0 && share <= 1.0 => {
            let meant = crate::text::figures::rounded(100.0 * share, 12);
            Err(format!("{} is ambiguous: write {meant}% or {text}%", quoted(text)))
        }
        (false, _) => parse_number(&format!("{text}%")),
    }
}

pub fn positive(number: f64) -> Result<f64, String> {
    if number > 0.0 { Ok(number) } else { Err("must be above zero".to_owned()) }
}

pub fn not_negative(number: f64) -> Result<f64, String> {
    if number >= 0.0 { Ok(number) } else { Err("cannot be below zero".to_owned()) }
}
