//! Scenario files.

use std::fmt::{self, Write};

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::canonical::unknown_field;
use super::fields::{FIELDS, Field};
use super::kinds::{AUTO, Kind};
use super::lots::for_file;
use super::{Draft, VERSION};
use crate::Refusal;
use crate::refusal::{Cause, JsonFault};
use crate::text::figures::exact;
use crate::text::number::parse_number;
use crate::text::words::quoted;

pub fn read(text: &str) -> Result<Draft, Refusal> {
    // A newer file may have fields that this release lacks, so its version is the thing to report.
    #[derive(serde::Deserialize)]
    struct Header {
        version: f64,
    }
    if let Ok(header) = serde_json::from_str::<Header>(text) {
        check_version(&exact(header.version))?;
    }

    let mut reader = Reader::default();
    let mut parser = serde_json::Deserializer::from_str(text);
    match (&mut reader).deserialize(&mut parser).and_then(|_| parser.end()) {
        Ok(()) => Ok(reader.draft),
        Err(error) => Err(reader.refusal.take().unwrap_or_else(|| reader.syntax_refusal(&error))),
    }
}

pub fn check_version(text: &str) -> Result<(), Refusal> {
    let cause = match parse_number(text) {
        Ok(version) if version == VERSION as f64 => return Ok(()),
        Ok(found) if found > VERSION as f64 && found.fract() == 0.0 => {
            Cause::NewerVersion { found, supported: VERSION }
        }
        _ => Cause::Unexpected { wanted: VERSION.to_string(), text: text.to_owned() },
    };
    Err(Refusal::new("version", cause))
}

/// The names directly inside the section at `path`, in the table's order.
fn members(path: &str) -> Vec<&'static str> {
    let inside = |field: &Field| match path {
        "" => Some(field.path),
        _ => field.path.strip_prefix(path)?.strip_prefix('.'),
    };
    let mut names: Vec<_> = FIELDS.iter().filter_map(|f| inside(f)?.split('.').next()).collect();
    names.dedup();
    if path.is_empty() {
        names.insert(0, "version");
    }
    names
}

fn joined(path: &str, name: &str) -> String {
    if path.is_empty() { name.to_owned() } else { format!("{path}.{name}") }
}

fn field_at(path: &str) -> Option<&'static Field> {
    FIELDS.iter().find(|field| field.path == path)
}

/// Reads straight into a draft, keeping its place, so that even a syntax error names its field.
#[derive(Default)]
struct Reader {
    path: String,
    in_list: bool,
    draft: Draft,
    refusal: Option<Refusal>,
}

impl Reader {
    fn place(&self) -> &str {
        if self.path.is_empty() { "scenario" } else { &self.path }
    }

    fn syntax_refusal(&self, error: &serde_json::Error) -> Refusal {
        // serde_json keeps its error codes private, and classes all of these as `Syntax`, so only
        // its message tells them apart. Should that change, the refusal just loses its hint.
        let detail = error.to_string();
        let fault = match field_at(&self.path) {
            _ if detail.starts_with("number out") => JsonFault::NumberOverflows,
            _ if detail.starts_with("key must be") => JsonFault::NameNotQuoted,
            Some(_) => JsonFault::InValue,
            None => JsonFault::Elsewhere,
        };
        Refusal::new(self.place(), Cause::NotJson { fault, detail })
    }

    fn fail<T, E: Error>(&mut self, refusal: Refusal) -> Result<T, E> {
        self.refusal = Some(refusal);
        Err(E::custom("refused"))
    }

    fn wrong_shape<T, E: Error>(&mut self, found: &str) -> Result<T, E> {
        let wanted = match field_at(&self.path).map(|field| field.kind) {
            Some(Kind::Lots) => "a list of numbers",
            None if self.path != "version" => "an object, in braces",
            _ => "a single value",
        };
        self.fail(Refusal::new(self.place(), Cause::WrongShape { wanted, found: found.to_owned() }))
    }

    fn scalar<E: Error>(&mut self, text: String) -> Result<String, E> {
        match self.path == "version" || field_at(&self.path).is_some() {
            true => Ok(text),
            false => self.wrong_shape(&quoted(&text)),
        }
    }
}

impl<'de> DeserializeSeed<'de> for &mut Reader {
    /// A field's text. It is empty for a section, whose fields go into the draft, and for null.
    type Value = String;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<String, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Reader {
    type Value = String;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a scenario")
    }

    fn visit_unit<E: Error>(self) -> Result<String, E> {
        if self.in_list || self.path.is_empty() {
            self.wrong_shape("null")
        } else {
            Ok(String::new())
        }
    }

    fn visit_bool<E: Error>(self, flag: bool) -> Result<String, E> {
        self.scalar(flag.to_string())
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<String, E> {
        self.scalar(number.to_string())
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<String, E> {
        self.scalar(number.to_string())
    }

    fn visit_f64<E: Error>(self, number: f64) -> Result<String, E> {
        self.scalar(exact(number))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<String, E> {
        self.scalar(text.to_owned())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<String, A::Error> {
        if self.in_list || field_at(&self.path).is_none_or(|field| field.kind != Kind::Lots) {
            return self.wrong_shape(if self.in_list { "a list of lists" } else { "a list" });
        }
        self.in_list = true;
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(&mut *self)? {
            items.push(item);
        }
        self.in_list = false;
        Ok(items.join("; "))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<String, A::Error> {
        if !self.in_list && field_at(&self.path).is_some_and(|field| field.kind == Kind::Lots) {
            self.in_list = true;
            let mut items = Vec::new();
            while let Some(size) = map.next_key::<String>()? {
                items.push(format!("{size}:{}", map.next_value_seed(&mut *self)?));
            }
            self.in_list = false;
            return Ok(items.join("; "));
        }
        let (section, known) = (self.path.clone(), members(&self.path));
        if known.is_empty() {
            return self.wrong_shape("an object");
        }
        let mut seen = Vec::new();
        while let Some(name) = map.next_key::<String>()? {
            let name = name.trim().to_owned();
            self.path = joined(&section, &name);
            if !known.contains(&name.as_str()) {
                return self.fail(unknown_field(&self.path, known.into_iter()));
            } else if seen.contains(&name) {
                return self.fail(Refusal::new(&self.path, Cause::GivenTwice));
            } else {
                let text = map.next_value_seed(&mut *self)?;
                if let Some(field) = field_at(&self.path) {
                    self.draft.insert(field.key.to_owned(), text);
                } else if let ("version", Err(refusal)) = (name.as_str(), check_version(&text)) {
                    return self.fail(refusal);
                }
            }
            seen.push(name);
            self.path.clone_from(&section);
        }
        Ok(String::new())
    }
}

pub fn write(entries: &Draft) -> String {
    write_section(entries, "", "").unwrap_or_default() + "\n"
}

/// `None` for a section with nothing in it.
fn write_section(entries: &Draft, path: &str, indent: &str) -> Option<String> {
    let mut text = String::new();
    for name in members(path) {
        let path = joined(path, name);
        let value = match field_at(&path) {
            Some(field) => entries.get(field.key).and_then(|text| write_value(field, text)),
            None if name == "version" => Some(VERSION.to_string()),
            None => write_section(entries, &path, &format!("{indent}  ")),
        };
        if let Some(value) = value {
            let opener = if text.is_empty() { '{' } else { ',' };
            write!(text, "{opener}\n{indent}  \"{name}\": {value}").ok()?;
        }
    }
    (!text.is_empty()).then(|| format!("{text}\n{indent}}}"))
}

fn write_value(field: &Field, text: &str) -> Option<String> {
    match field.kind {
        _ if field.omits_default && field.is_default(text) => None,
        _ if field.auto && text == AUTO => serde_json::to_string(text).ok(),
        Kind::Lots => Some(for_file(text)),
        Kind::Choice(_) | Kind::Parameter | Kind::StockFormula | Kind::SetupFormula => {
            serde_json::to_string(text).ok()
        }
        _ => Some(text.to_owned()),
    }
}
