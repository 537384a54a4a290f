//! The planner's answers and the cells of its table, converted from their units into a line file.

use serde::Serialize;

use super::fields::{FieldReader, Notes, PRODUCT_KEYS, cell_key};
use super::wording::QUESTIONS;
use crate::line::LineFile;
use crate::refusal::{Bound, Cause, Refusal};
use crate::scenario::{Draft, Form, Kind, one_of};
use crate::text::duration::{self, Clock};
use crate::text::figures::exact;
use crate::text::number::percentage;
use crate::web::Refused;

/// The answers that a line file takes as they are, under the same names.
pub const PLAIN_SETTINGS: [&str; 7] =
    ["ordering", "review", "release", "negative_min", "margin", "closed_dates", "seed"];
/// The answers that are times, with their names in a line file.
pub const TIMES: [(&str, &str); 3] = [
    ("hold_time", "hold_time"),
    ("between", "breakdowns.time_between"),
    ("repair", "breakdowns.repair_time"),
];

/// What the page should say beside its fields.
#[derive(Debug, Serialize)]
pub struct Check {
    pub problems: Vec<Refused>,
    /// The keys of the answers that are needed and still empty.
    pub missing: Vec<String>,
    pub notes: Notes,
}

impl Check {
    pub fn new(refusals: Vec<Refusal>, notes: Notes) -> Self {
        let (missing, wrong): (Vec<_>, _) = refusals.into_iter().partition(Refusal::is_missing);
        Self {
            problems: wrong.into_iter().map(|refusal| Refused::new(refusal, &QUESTIONS)).collect(),
            missing: missing.into_iter().map(|refusal| refusal.field).collect(),
            notes,
        }
    }
}

/// The machine and its products, as far as they have been described.
pub struct Answers {
    pub check: Check,
    /// `None` while anything is wrong or missing.
    pub file: Option<LineFile>,
    /// The value of an item of each product, if every product has one.
    pub values: Option<Vec<f64>>,
    pub clock: Clock,
    /// The sign that the costs were typed with, if any.
    pub currency: &'static str,
}

impl Answers {
    /// `typed` holds the table's first row too. Each of `products` has an `item`, and the cells that
    /// override that row. The unit of time becomes the working day, of which a week has `days_a_week`.
    pub fn read(typed: &Draft, products: &[Draft], days_a_week: f64) -> Self {
        let mut form = Form::new(typed);
        let hours = form.needed("hours", |text| match duration::hours(text)? {
            hours @ ..=24.0 => Kind::Positive.check(hours),
            value => Err(Cause::OutOfRange { bound: Bound::AtMost(24), value }.into()),
        });
        let is_cost_known = chose(&mut form, "holding_by", ["value", "cost"]);
        let they_leave = chose(&mut form, "customers", ["wait", "leave"]);
        let share = |text| Kind::Positive.check(percentage(text)?);
        let yearly = (!is_cost_known).then(|| form.needed("yearly", share)).flatten();
        // Without the hours no line is made, but the other answers can still be checked.
        let clock = Clock { hours_a_day: hours.unwrap_or(8.0), days_a_week };
        let mut reader = FieldReader::new(clock, yearly, they_leave);

        let mut file =
            LineFile { settings: settings(&mut form, &mut reader), ..Default::default() };
        let mut first_row = typed.clone();
        first_row.retain(|key, _| key != "holding" || is_cost_known);
        let (defaults, usual_value) = reader.product(&first_row, None);
        file.defaults = defaults;
        file.settings.extend(file.defaults.remove_entry("service_target"));
        let mut values = Vec::new();
        for cells in products {
            let item = cells.get("item").cloned().unwrap_or_default();
            let (mut fields, value) = reader.product(cells, Some(&item));
            fields.insert("item".to_owned(), item);
            file.products.push(fields);
            values.push(value.or(usual_value));
        }

        let holding: &[&str] = if is_cost_known { &["holding"] } else { &["value", "holding"] };
        let needed = [&["rate"], &["changeover_time"], &["changeover_cost"], holding, &["target"]];
        let mut refusals = [form.refusals, reader.refusals].concat();
        for keys in needed {
            let has = |row: &Draft| keys.iter().any(|key| Form::new(row).text(key).is_some());
            let is_priced = keys == ["target"] && is_priced(&file);
            if !has(&first_row) && !is_priced && (products.is_empty() || !products.iter().all(has))
            {
                refusals.push(Refusal::new(keys[0], Cause::Missing));
            }
        }
        Self {
            file: (refusals.is_empty() && !products.is_empty()).then_some(file),
            check: Check::new(refusals, hours.map(|_| reader.notes).unwrap_or_default()),
            values: values.into_iter().collect(),
            clock,
            currency: reader.currency,
        }
    }
}

/// Whether the second of two options was chosen.
fn chose(form: &mut Form, key: &str, options: [&'static str; 2]) -> bool {
    form.optional(key, |text| Ok(one_of(&options, text)?)) == Some(options[1])
}

/// Whether shortages have a cost, which can stand in for a target.
fn is_priced(file: &LineFile) -> bool {
    let mut rows = file.products.iter().chain([&file.defaults]);
    rows.any(|row| row.contains_key("backorder") || row.contains_key("lost_sale"))
}

fn settings(form: &mut Form, reader: &mut FieldReader) -> Draft {
    let plain = PLAIN_SETTINGS.iter().filter_map(|&key| Some((key, form.text(key)?.to_owned())));
    let mut settings: Vec<_> = plain.collect();
    settings.push(("customers", if reader.they_leave { "walk-away" } else { "wait" }.to_owned()));
    let clock = reader.clock;
    if let Some(text) = form.text("hours").filter(|_| clock.hours_a_day.fract() != 0.0) {
        reader.echo("hours", text, duration::in_words(clock.hours_a_day));
    }
    let is_held = form.text("release") == Some("run-end");
    for (key, field) in TIMES.into_iter().filter(|(key, _)| *key != "hold_time" || is_held) {
        let days = form.optional(key, |text| reader.time(key, text));
        settings.extend(days.map(|days| (field, exact(days))));
    }
    settings.into_iter().map(|(field, text)| (field.to_owned(), text)).collect()
}

/// A refusal of a line file, under the answer or the cell that its field comes from.
pub fn in_answers(refusal: Refusal, products: &[Draft]) -> Refusal {
    let path = refusal.field.clone();
    let field = path.rsplit('.').next().unwrap_or_default();
    let key = TIMES.iter().find(|it| it.1 == path).or(PRODUCT_KEYS.iter().find(|it| it.1 == field));
    let Some(&(key, _)) = key else { return refusal };
    let is_its = |&(place, cells): &(usize, &Draft)| {
        cells
            .get("item")
            .is_some_and(|it| crate::plan::line::product_field(place, it, field) == path)
    };
    match products.iter().enumerate().find(is_its) {
        Some((_, cells)) => refusal.at(&cell_key(key, Some(&cells["item"]))),
        None => refusal.at(key),
    }
}
