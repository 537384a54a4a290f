//! One row of the table of products, from a planner's units to those of a line file.

use std::collections::BTreeMap;

use super::words::{Money, duration};
use crate::refusal::{Cause, Reason, Refusal};
use crate::scenario::{Draft, Form, Kind};
use crate::text::duration::{Clock, in_words};
use crate::text::figures::{about, counted, exact};
use crate::text::number::{amount, count, currency, parse_number, percentage};

/// Each column's key on the page, with its field in a line file.
pub const PRODUCT_KEYS: [(&str, &str); 17] = [
    ("rate", "production_rate"),
    ("changeover_time", "setup_time"),
    ("changeover_cost", "setup_cost"),
    ("holding", "holding"),
    ("target", "service_target"),
    ("pallet", "multiple"),
    ("smallest_run", "smallest_run"),
    ("room", "storage_room"),
    ("shelf_life", "most_days_of_cover"),
    ("late_cost", "backorder"),
    ("lost_cost", "lost_sale"),
    ("growth", "demand_change"),
    ("min", "start_at"),
    ("max", "stop_at"),
    ("locked_min", "locked_start_at"),
    ("locked_max", "locked_stop_at"),
    ("on_hand", "on_hand"),
];

/// How an answer or a cell was understood, by its key, where that took a conversion.
pub type Notes = BTreeMap<String, String>;

/// What the page calls a cell: `rate` in the first row, and `rate:Hinge` in a product's.
pub fn cell_key(key: &str, item: Option<&str>) -> String {
    item.map_or_else(|| key.to_owned(), |item| format!("{key}:{item}"))
}

/// Reads rows one after another, and gathers what is to be said of their cells.
pub struct FieldReader {
    pub clock: Clock,
    /// The share of its value that holding an item costs in a year, unless the cost itself is given.
    yearly: Option<f64>,
    pub they_leave: bool,
    pub refusals: Vec<Refusal>,
    pub notes: Notes,
    /// The first currency that was named. Any other is refused.
    pub currency: &'static str,
}

impl FieldReader {
    pub fn new(clock: Clock, yearly: Option<f64>, they_leave: bool) -> Self {
        Self { clock, yearly, they_leave, refusals: Vec::new(), notes: Notes::new(), currency: "" }
    }

    /// A row's fields, and the value of an item. The first row has no `item`.
    pub fn product(&mut self, cells: &Draft, item: Option<&str>) -> (Draft, Option<f64>) {
        let (mut form, mut fields) = (Form::new(cells), Draft::new());
        let unused = if self.they_leave { "late_cost" } else { "lost_cost" };
        for (key, field) in PRODUCT_KEYS.into_iter().filter(|it| it.0 != unused) {
            let number = form.optional(key, |text| self.number(key, &cell_key(key, item), text));
            fields.extend(number.map(|number| (field.to_owned(), exact(number))));
        }
        let value = form.optional("value", |text| Kind::Positive.check(self.money(text)?));
        if let Some((value, yearly)) = value.zip(self.yearly) {
            let daily = value * yearly / self.clock.days_a_year();
            fields.entry("holding".to_owned()).or_insert_with(|| exact(daily));
            if item.is_none() {
                self.echo("yearly", "", self.holding_in_words(daily));
            }
        }
        let in_its_cell = |refusal: Refusal| {
            let key = cell_key(&refusal.field, item);
            refusal.at(&key)
        };
        self.refusals.extend(form.refusals.into_iter().map(in_its_cell));
        (fields, value)
    }

    fn number(&mut self, key: &str, cell: &str, text: &str) -> Result<f64, Reason> {
        let clock = self.clock;
        match key {
            "rate" => self.rate(cell, text),
            "changeover_time" => self.time(cell, text),
            "shelf_life" => {
                let days = clock.duration(text)?;
                self.echo(cell, text, duration(days, clock.hours_a_day));
                Ok(days)
            }
            "changeover_cost" | "lost_cost" => Kind::NotNegative.check(self.money(text)?),
            "late_cost" => {
                let (cost, days) = clock.per(text);
                Ok(Kind::NotNegative.check(self.money(cost)?)? / days.unwrap_or(1.0))
            }
            "holding" => {
                let (cost, days) = clock.per(text);
                let cost = Kind::NotNegative.check(self.money(cost)?)?;
                let daily = cost / days.ok_or(Cause::NoPeriod { text: text.to_owned() })?;
                self.echo(cell, text, self.holding_in_words(daily));
                Ok(daily)
            }
            "target" => match percentage(text)? {
                1.0.. => Err(Cause::PerfectService.into()),
                share => Kind::Share.check(share),
            },
            "growth" if text.ends_with('%') => Ok(parse_number(text)?),
            "growth" => Ok(percentage(text)?),
            _ => Ok(count(text)? as f64),
        }
    }

    fn rate(&mut self, cell: &str, text: &str) -> Result<f64, Reason> {
        let rate = Kind::Positive.check(self.clock.rate(text)?)?;
        let shifts = format!(" of {}", counted(self.clock.shifts_a_day() as u64, "shift"));
        let shifts = if text.to_lowercase().contains("shift") { &shifts } else { "" };
        self.echo(cell, text, format!("{} a day{shifts}", about(rate, 4)));
        Ok(rate)
    }

    /// In working days.
    pub fn time(&mut self, cell: &str, text: &str) -> Result<f64, Reason> {
        let (days, hours_a_day) = (self.clock.duration(text)?, self.clock.hours_a_day);
        match days {
            1.0.. => self.echo(cell, text, duration(days, hours_a_day)),
            _ if days > 0.0 => self.echo(cell, text, in_words(days * hours_a_day)),
            _ => {}
        }
        Ok(days)
    }

    fn money(&mut self, text: &str) -> Result<f64, Reason> {
        let number = amount(text)?;
        match (self.currency, currency(text)) {
            ("", Some(first)) => self.currency = first,
            (first, Some(other)) if first != other => {
                return Err(Cause::MixedCurrencies { first, other }.into());
            }
            _ => {}
        }
        Ok(number)
    }

    fn holding_in_words(&self, daily: f64) -> String {
        let yearly = daily * self.clock.days_a_year();
        format!("{} an item a year", Money::new(self.currency, yearly).write(yearly))
    }

    /// Says how a cell was understood, unless it was typed just so. `1:30` and `7.30` each have a
    /// second reading, and a week has hours that are not worked.
    pub fn echo(&mut self, cell: &str, text: &str, meaning: String) {
        if text.replace(' ', "") != meaning.replace(' ', "") {
            self.notes.insert(cell.to_owned(), meaning);
        }
    }
}

/// A number as text that has one reading: `1.234` could be over a thousand, and `1.2340` cannot.
pub fn plainly(number: f64) -> String {
    let text = exact(number);
    if amount(&text).is_err() { text + "0" } else { text }
}
