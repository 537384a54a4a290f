//! Each field on its own: from text as it was typed to its one spelling.

use super::Draft;
use super::fields::{FIELDS, Field, Key};
use super::kinds::{Kind, Need};
use super::lots::{lots_text, parse_lots};
use super::number::{parse_number, quoted, trimmed};
use crate::Refusal;
use crate::figures::{exact, grouped};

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
    let given =
        |key: Key| draft.get(key.name()).map(|text| trimmed(text)).filter(|text| !text.is_empty());
    let mut entries = Draft::new();
    for field in FIELDS {
        let text = match (given(field.id), field.need) {
            (Some(text), _) | (None, Need::Default(text)) => text,
            (None, Need::Optional) => continue,
            (None, Need::Required) if field.replaced_by.and_then(given).is_some() => continue,
            (None, _) => return Err(Refusal::new(field.path, "is missing; it needs a value")),
        };
        let text = canonical(field, text).map_err(|cause| Refusal::new(field.path, cause))?;
        entries.insert(field.key.to_owned(), text);
    }
    Ok(entries)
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
        Kind::Positive | Kind::NotNegative | Kind::AnySign | Kind::Whole(..) => {
            checked_number(field, parse_number(text)?).map(exact)
        }
        Kind::Lots => parse_lots(text).map(|lots| lots_text(&lots)),
        Kind::Choice(options) => one_of(options.iter().map(|option| option.0).collect()),
        Kind::Flag => one_of(vec!["false", "true"]),
        Kind::Parameter => match Field::named(text) {
            Some(named) if named.slider.is_some() => Ok(named.key.to_owned()),
            _ => one_of(FIELDS.iter().filter(|f| f.slider.is_some()).map(|f| f.key).collect()),
        },
        Kind::StockFormula | Kind::SetupFormula => Ok(text.replace(char::is_whitespace, " ")),
    }
}

fn checked_number(field: &Field, number: f64) -> Result<f64, String> {
    let whole = |limit: i64| {
        format!("{}{}", if limit < 0 { "-" } else { "" }, grouped(limit.unsigned_abs()))
    };
    let demand = match field.kind {
        Kind::Positive if number <= 0.0 => "be above zero".to_owned(),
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
