//! Each field on its own: from text as it was typed to its one spelling.

use super::Draft;
use super::fields::{FIELDS, Field, Key};
use super::kinds::{AUTO, Kind, Need};
use super::relevance::{given, is_needed};
use crate::Refusal;
use crate::refusal::{Bound, Cause, Remedy};
use crate::text::figures::exact;
use crate::text::number::{parse_number, parse_whole};

/// Beyond these sizes, products of a few parameters would overflow or vanish.
const MAGNITUDES: (f64, f64) = (1e-100, 1e100);

pub fn refuse<T>(key: Key, cause: impl Into<Cause>) -> Result<T, Refusal> {
    Err(key.refusal(cause))
}

/// Checks each field on its own.
pub fn canonical_entries(draft: &Draft) -> Result<Draft, Refusal> {
    if let Some(key) = draft.keys().find(|key| FIELDS.iter().all(|field| field.key != *key)) {
        return Err(unknown_field(key, FIELDS.iter().map(|field| field.key)));
    }
    let mut entries = Draft::new();
    for field in FIELDS {
        let text = match (given(draft, field.id), field.need) {
            // Zero is a natural way to write a rate that the average does not use.
            (Some("0"), _) if field.id == Key::DiscountRate && !is_needed(field, draft) => continue,
            (Some(text), _) | (None, Need::Default(text)) => text,
            (None, Need::Optional) => continue,
            (None, Need::Required) if !is_needed(field, draft) => continue,
            (None, _) => return missing(field, draft),
        };
        let text = canonical(field, text)?;
        entries.insert(field.key.to_owned(), text);
    }
    Ok(entries)
}

/// A formula that is there but empty is the likelier slip than the number that it stood for.
fn missing<T>(field: &Field, draft: &Draft) -> Result<T, Refusal> {
    let stands_alone =
        |formula: &Key| draft.contains_key(formula.name()) && !draft.contains_key(field.key);
    match field.replaced_by.filter(stands_alone) {
        Some(formula) => {
            Err(formula.refusal(Cause::Empty).with_remedy(Remedy::WriteFormulaOrGive(field.path)))
        }
        None => refuse(field.id, Cause::Missing),
    }
}

pub fn unknown_field(name: &str, known: impl Iterator<Item = &'static str>) -> Refusal {
    let name: String = name.chars().take(80).flat_map(char::escape_debug).collect();
    Refusal::new(&name, Cause::UnknownField { known: known.collect() })
}

/// The field's one spelling of `text`.
pub fn canonical(field: &Field, text: &str) -> Result<String, Refusal> {
    let unreadable = |error| Refusal::new(field.path, error);
    let one_of =
        |options: Vec<&'static str>| match options.iter().find(|o| o.eq_ignore_ascii_case(text)) {
            Some(option) => Ok((*option).to_owned()),
            None => refuse(field.id, Cause::NotOneOf { options, text: text.to_owned() }),
        };
    match field.kind {
        _ if field.auto && text.eq_ignore_ascii_case(AUTO) => Ok(AUTO.to_owned()),
        _ if field.auto && text.starts_with(char::is_alphabetic) => {
            refuse(field.id, Cause::NeitherNumberNorAuto { text: text.to_owned() })
        }
        Kind::Whole(..) => checked_number(field, parse_whole(text).map_err(unreadable)?).map(exact),
        Kind::Positive | Kind::NotNegative | Kind::AnySign | Kind::Share => {
            checked_number(field, parse_number(text).map_err(unreadable)?).map(exact)
        }
        Kind::Choice(options) | Kind::Flag(options) => {
            one_of(options.iter().map(|option| option.0).collect())
        }
        Kind::Parameter => match Field::named(text) {
            Some(named) if named.slider.is_some() => Ok(named.key.to_owned()),
            _ => one_of(FIELDS.iter().filter(|f| f.slider.is_some()).map(|f| f.key).collect()),
        },
        // These two are respelled as the validator parses them, so that it is done once.
        Kind::StockFormula | Kind::SetupFormula => Ok(text.replace(char::is_whitespace, " ")),
        Kind::Lots => Ok(String::new()),
    }
}

pub fn checked_number(field: &Field, value: f64) -> Result<f64, Refusal> {
    let refusal = |bound| Refusal::new(field.path, Cause::OutOfRange { bound, value });
    let bound = match field.kind {
        Kind::Share if value > 1.0 && value <= 100.0 => {
            return Err(refusal(Bound::AtMost(1)).with_remedy(Remedy::WriteAsPercentage(value)));
        }
        Kind::Share if value > 1.0 => Bound::AtMostAll,
        Kind::Positive | Kind::Share if value <= 0.0 => Bound::AboveZero,
        Kind::NotNegative if value < 0.0 => Bound::ZeroOrMore,
        Kind::Whole(..) if value.fract() != 0.0 => Bound::Whole,
        Kind::Whole(least, _) if value < least as f64 => Bound::AtLeast(least),
        Kind::Whole(_, most) if value > most as f64 => Bound::AtMost(most),
        _ if value.abs() > MAGNITUDES.1 => Bound::LargestMagnitude(MAGNITUDES.1),
        // A tolerance is only compared with, and one out of reach has a status of its own.
        Kind::Positive | Kind::NotNegative
            if value != 0.0 && value < MAGNITUDES.0 && field.id != Key::Tolerance =>
        {
            Bound::SmallestMagnitude(MAGNITUDES.0)
        }
        _ => return Ok(value),
    };
    Err(refusal(bound))
}
