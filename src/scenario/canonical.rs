//! Each field on its own: from text as it was typed to its canonical spelling, so that `25%` and
//! `1/4` both become `0.25`.

use super::Draft;
use super::fields::{FIELDS, Field, Key};
use super::form::{Form, one_of};
use super::kinds::{AUTO, Kind, Need};
use super::relevance::is_needed;
use crate::refusal::{Cause, Reason, Refusal, Remedy};
use crate::text::figures::exact;
use crate::text::number::{parse_number, parse_whole};

pub fn refuse<T>(key: Key, reason: impl Into<Reason>) -> Result<T, Refusal> {
    Err(key.refusal(reason))
}

/// Reads a scenario's fields. It reports only the first refusal, under its field's path in a file.
pub fn read_fields<T>(draft: &Draft, read: impl FnOnce(&mut Form) -> T) -> Result<T, Refusal> {
    let mut form = Form::new(draft);
    let value = read(&mut form);
    let Some(refusal) = form.refusals.into_iter().next() else { return Ok(value) };
    Err(match Field::named(&refusal.field) {
        Some(field) => refusal.at(field.path),
        None => refusal,
    })
}

/// Checks each field on its own, and fills in the defaults.
pub fn canonical_entries(draft: &Draft) -> Result<Draft, Refusal> {
    if let Some(key) = draft.keys().find(|key| FIELDS.iter().all(|field| field.key != *key)) {
        return Err(unknown_field(key, FIELDS.iter().map(|field| field.key)));
    }
    read_fields(draft, |form| {
        let entry = |field: &Field| Some((field.key.to_owned(), entry(form, field, draft)?));
        FIELDS.iter().filter_map(entry).collect()
    })
}

fn entry(form: &mut Form, field: &Field, draft: &Draft) -> Option<String> {
    let read = |text| canonical(field, text);
    match (form.text(field.key), field.need) {
        // Zero is a natural way to write a rate that the average does not use.
        (Some("0"), _) if field.id == Key::DiscountRate && !is_needed(field, draft) => None,
        (None, Need::Default(text)) => Some(text.to_owned()),
        (None, Need::Required) if is_needed(field, draft) => match field.replaced_by {
            // A file that has an empty formula, and no number, most likely meant to give the formula.
            Some(formula)
                if draft.contains_key(formula.name()) && !draft.contains_key(field.key) =>
            {
                let remedy = Remedy::WriteFormulaOrGive(field.path);
                form.refuse(formula.name(), Cause::Empty.with_remedy(remedy))
            }
            _ => form.needed(field.key, read),
        },
        _ => form.optional(field.key, read),
    }
}

pub fn unknown_field(name: &str, known: impl Iterator<Item = &'static str>) -> Refusal {
    let name: String = name.chars().take(80).flat_map(char::escape_debug).collect();
    Refusal::new(&name, Cause::UnknownField { known: known.collect() })
}

pub fn canonical(field: &Field, text: &str) -> Result<String, Reason> {
    Ok(match field.kind {
        _ if field.auto && text.eq_ignore_ascii_case(AUTO) => AUTO.to_owned(),
        _ if field.auto && text.starts_with(char::is_alphabetic) => {
            return Err(Cause::NeitherNumberNorAuto { text: text.to_owned() }.into());
        }
        Kind::Whole(..) => exact(field.id.check(parse_whole(text)?)?),
        Kind::Positive | Kind::NotNegative | Kind::AnySign | Kind::Share => {
            exact(field.id.check(parse_number(text)?)?)
        }
        Kind::Choice(options) | Kind::Flag(options) => {
            let values: Vec<_> = options.iter().map(|option| option.0).collect();
            one_of(&values, text)?.to_owned()
        }
        Kind::Parameter => {
            let with_sliders = FIELDS.iter().filter(|field| field.slider.is_some());
            let keys: Vec<_> = with_sliders.clone().map(|field| field.key).collect();
            let by_path = with_sliders.clone().find(|field| field.path == text);
            one_of(&keys, by_path.map_or(text, |field| field.key))?.to_owned()
        }
        // Formulas and lots are costly to parse, so validate.rs respells them as it parses them.
        Kind::StockFormula | Kind::SetupFormula => text.replace(char::is_whitespace, " "),
        Kind::Lots => String::new(),
    })
}
