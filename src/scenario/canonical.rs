//! Each field on its own: from text as it was typed to its one spelling.

use super::Draft;
use super::fields::{FIELDS, Field, Key};
use super::kinds::{AUTO, Kind, Need};
use super::relevance::{given, is_needed};
use crate::Refusal;
use crate::text::figures::{exact, grouped};
use crate::text::number::{parse_number, parse_whole, quoted};

/// Beyond these sizes, products of a few parameters would overflow or vanish.
const MAGNITUDES: (f64, f64) = (1e-100, 1e100);

pub fn refuse<T>(key: Key, cause: impl Into<String>) -> Result<T, Refusal> {
    Err(Refusal::new(key.field().path, cause))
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
        let text = canonical(field, text).map_err(|cause| Refusal::new(field.path, cause))?;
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
            refuse(formula, format!("is empty; write a formula, or give {}", field.path))
        }
        None => refuse(field.id, "is missing; it needs a value"),
    }
}

pub fn unknown_field<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Refusal {
    let name: String = name.chars().take(80).flat_map(char::escape_debug).collect();
    let known: Vec<&str> = known.collect();
    Refusal::new(&name, format!("unknown field; the fields here are {}", known.join(", ")))
}

/// The field's one spelling of `text`. The error is the cause.
pub fn canonical(field: &Field, text: &str) -> Result<String, String> {
    let one_of = |options: Vec<&str>| match options.iter().find(|o| o.eq_ignore_ascii_case(text)) {
        Some(option) => Ok((*option).to_owned()),
        None => Err(format!("must be one of {}, not {}", options.join(", "), quoted(text))),
    };
    match field.kind {
        _ if field.auto && text.eq_ignore_ascii_case(AUTO) => Ok(AUTO.to_owned()),
        _ if field.auto && text.starts_with(char::is_alphabetic) => {
            Err(format!("{} is not a finite number, nor {AUTO}", quoted(text)))
        }
        Kind::Whole(..) => checked_number(field, parse_whole(text)?).map(exact),
        Kind::Positive | Kind::NotNegative | Kind::AnySign | Kind::Share => {
            checked_number(field, parse_number(text)?).map(exact)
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

fn checked_number(field: &Field, number: f64) -> Result<f64, String> {
    let whole = |limit: i64| {
        format!("{}{}", if limit < 0 { "-" } else { "" }, grouped(limit.unsigned_abs()))
    };
    let demand = match field.kind {
        Kind::Share if number > 1.0 && number <= 100.0 => {
            let number = exact(number);
            return Err(format!(
                "must be at most 1, but is {number}; for a percentage, write {number}%"
            ));
        }
        Kind::Share if number > 1.0 => "be at most 1, which is 100%".to_owned(),
        Kind::Positive | Kind::Share if number <= 0.0 => "be above zero".to_owned(),
        Kind::NotNegative if number < 0.0 => "be zero or more".to_owned(),
        Kind::Whole(..) if number.fract() != 0.0 => "be a whole number".to_owned(),
        Kind::Whole(min, _) if number < min as f64 => format!("be at least {}", whole(min)),
        Kind::Whole(_, max) if number > max as f64 => format!("be at most {}", whole(max)),
        _ if number.abs() > MAGNITUDES.1 => "be at most 1e100 in size, or sums overflow".to_owned(),
        // A tolerance is only compared with, and one out of reach has a status of its own.
        Kind::Positive | Kind::NotNegative
            if number != 0.0 && number < MAGNITUDES.0 && field.id != Key::Tolerance =>
        {
            "be at least 1e-100, or quotients overflow".to_owned()
        }
        _ => return Ok(number),
    };
    Err(format!("must {demand}, but is {}", exact(number)))
}
