//! The line file as JSON.

use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::Value;

use super::fields::{self, SETTINGS};
use super::{LineFile, MOST_LINE_BYTES, check_count, product_field};
use crate::Refusal;
use crate::import::Options;
use crate::refusal::{Cause, JsonFault};
use crate::scenario::{Draft, check_version, decode_file, unknown_field};
use crate::text::figures::exact;
use crate::text::words::quoted;

/// Unlike a [`Value`], an object keeps a member that is given twice, so that it can be refused.
#[derive(Deserialize)]
#[serde(untagged)]
enum Node {
    Object(#[serde(deserialize_with = "members")] Members),
    List(Vec<Node>),
    Scalar(Value),
}

type Members = Vec<(String, Node)>;

fn members<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Members, D::Error> {
    struct InOrder;
    impl<'de> Visitor<'de> for InOrder {
        type Value = Members;

        fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            formatter.write_str("an object")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Members, A::Error> {
            std::iter::from_fn(|| map.next_entry().transpose()).collect()
        }
    }
    deserializer.deserialize_map(InOrder)
}

impl Node {
    fn misfit(&self, wanted: &'static str) -> Cause {
        let found = match self {
            Self::Object(_) => "an object".to_owned(),
            Self::List(_) => "a list".to_owned(),
            Self::Scalar(value) => quoted(value.as_str().unwrap_or(&value.to_string())),
        };
        Cause::WrongShape { wanted, found }
    }

    fn value(&self) -> Value {
        match self {
            Self::Object(members) => {
                members.iter().map(|it| (it.0.clone(), it.1.value())).collect()
            }
            Self::List(parts) => parts.iter().map(Self::value).collect(),
            Self::Scalar(value) => value.clone(),
        }
    }

    /// Null is an object with nothing in it.
    fn members(&self) -> Result<&[(String, Node)], Cause> {
        match self {
            Self::Object(members) => Ok(members),
            Self::Scalar(Value::Null) => Ok(&[]),
            _ => Err(self.misfit("an object, in braces")),
        }
    }

    fn scalar(&self) -> Result<String, Cause> {
        match self {
            Self::Scalar(Value::Null) => Ok(String::new()),
            Self::Scalar(Value::String(text)) => Ok(text.clone()),
            Self::Scalar(Value::Number(number)) if number.is_f64() => {
                Ok(exact(number.as_f64().unwrap_or(0.0)))
            }
            Self::Scalar(value) => Ok(value.to_string()),
            _ => Err(self.misfit("a single value")),
        }
    }

    /// The text of the field `name`. Lists are parted by semicolons.
    fn text(&self, name: &str) -> Result<String, Cause> {
        let parts: Result<Vec<String>, Cause> = match (self, name) {
            (Self::List(parts), "lot_probabilities" | "closed_dates") => {
                parts.iter().map(Self::scalar).collect()
            }
            (Self::Object(sizes), "lot_probabilities") => {
                sizes.iter().map(|(size, it)| Ok(format!("{size}:{}", it.scalar()?))).collect()
            }
            _ => return self.scalar(),
        };
        Ok(parts?.join("; "))
    }
}

pub fn read(bytes: &[u8]) -> Result<LineFile, Refusal> {
    let text = decode_file(bytes, MOST_LINE_BYTES).map_err(|cause| Refusal::new("line", cause))?;
    let root: Node = serde_json::from_str(&text).map_err(|error| {
        Refusal::new(
            "line",
            Cause::NotJson { fault: JsonFault::Elsewhere, detail: error.to_string() },
        )
    })?;
    let members = root.members().map_err(|cause| Refusal::new("line", cause))?;
    // A newer file may have fields that this release lacks, so its version is the thing to report.
    if let Some((_, version)) = members.iter().find(|(name, _)| name == "version") {
        check_version(&version.scalar().map_err(|cause| Refusal::new("version", cause))?)?;
    }
    let mut sections: Vec<_> = SETTINGS.iter().filter_map(|path| path.split('.').next()).collect();
    sections.dedup();
    let known =
        [&["version"], &sections[..], &["defaults", "products", "reading", "page"]].concat();
    check_names(members, &known, &str::to_owned)?;

    let mut file = LineFile::default();
    for (name, node) in members {
        let refusal = |cause| Refusal::new(name, cause);
        let inside = |field: &str| format!("{name}.{field}");
        match name.trim() {
            "version" => {}
            "page" => file.page = Some(node.value()),
            "reading" => {
                for (option, node) in node.members().map_err(refusal)? {
                    let at = |refusal: Refusal| refusal.at(&inside(option));
                    let text = node.scalar().map_err(refusal).map_err(at)?;
                    Options::default().set(option, &text).map_err(at)?;
                    file.reading.insert(option.clone(), text);
                }
            }
            "products" => file.products = products(node)?,
            "defaults" => {
                let known: Vec<_> = fields::of_defaults().collect();
                file.defaults = draft(node.members().map_err(refusal)?, &known, &inside)?;
            }
            "breakdowns" => {
                let known = ["time_between", "repair_time"];
                let means = draft(node.members().map_err(refusal)?, &known, &inside)?;
                file.settings.extend(means.into_iter().map(|(key, text)| (inside(&key), text)));
            }
            name => file.settings.extend([(name.to_owned(), node.text(name).map_err(refusal)?)]),
        }
    }
    Ok(file)
}

fn products(node: &Node) -> Result<Vec<Draft>, Refusal> {
    let list = match node {
        Node::List(list) => list,
        Node::Scalar(Value::Null) => return Ok(Vec::new()),
        _ => return Err(Refusal::new("products", node.misfit("a list, in square brackets"))),
    };
    check_count(list.len())?;
    let known: Vec<_> = fields::of_a_product().collect();
    let product = |(place, node): (usize, &Node)| {
        let members =
            node.members().map_err(|it| Refusal::new(&format!("products[{place}]"), it))?;
        let item = members.iter().find(|(name, _)| name == "item");
        let item = item.and_then(|(_, node)| node.scalar().ok()).unwrap_or_default();
        draft(members, &known, &|field| product_field(place, &item, field))
    };
    list.iter().enumerate().map(product).collect()
}

/// `path` gives a member's path, for a refusal.
fn draft(
    members: &[(String, Node)],
    known: &[&'static str],
    path: &dyn Fn(&str) -> String,
) -> Result<Draft, Refusal> {
    check_names(members, known, path)?;
    let entry = |(name, node): &(String, Node)| {
        let text = node.text(name.trim()).map_err(|cause| Refusal::new(&path(name), cause))?;
        Ok((name.trim().to_owned(), text))
    };
    members.iter().map(entry).collect()
}

fn check_names(
    members: &[(String, Node)],
    known: &[&'static str],
    path: &dyn Fn(&str) -> String,
) -> Result<(), Refusal> {
    for (place, (name, _)) in members.iter().enumerate() {
        if !known.contains(&name.trim()) {
            let refusal = unknown_field(name, known.iter().copied());
            let field = path(&refusal.field);
            return Err(refusal.at(&field));
        } else if members[..place].iter().any(|(earlier, _)| earlier.trim() == name.trim()) {
            return Err(Refusal::new(&path(name), Cause::GivenTwice));
        }
    }
    Ok(())
}

pub fn write(file: &LineFile) -> String {
    let (in_breakdowns, plain): (Vec<_>, _) = SETTINGS.into_iter().partition(|it| it.contains('.'));
    let mut lines = vec!["\"version\": 1".to_owned()];
    lines.extend(plain.into_iter().filter_map(|name| member(&file.settings, name)));
    for (name, object) in [
        ("breakdowns", object(&file.settings, in_breakdowns.into_iter())),
        ("defaults", object(&file.defaults, fields::of_defaults())),
    ] {
        lines.extend(object.map(|object| format!("\"{name}\": {object}")));
    }
    let product = |draft| object(draft, fields::of_a_product()).unwrap_or_else(|| "{}".to_owned());
    let products: Vec<String> = file.products.iter().map(product).collect();
    if !products.is_empty() {
        lines.push(format!("\"products\": [\n    {}\n  ]", products.join(",\n    ")));
    }
    if !file.reading.is_empty() {
        lines.push(format!("\"reading\": {}", Value::from_iter(file.reading.clone())));
    }
    lines.extend(file.page.as_ref().map(|page| format!("\"page\": {page}")));
    format!("{{\n  {}\n}}\n", lines.join(",\n  "))
}

fn object<'a>(draft: &Draft, paths: impl Iterator<Item = &'a str>) -> Option<String> {
    let members: Vec<String> = paths.filter_map(|path| member(draft, path)).collect();
    (!members.is_empty()).then(|| format!("{{ {} }}", members.join(", ")))
}

/// Text is written as a number or a flag only where that reads back as the very same text.
fn member(draft: &Draft, path: &str) -> Option<String> {
    let text = draft.get(path).filter(|text| !text.is_empty())?;
    let is_number =
        text.parse().is_ok_and(|number: f64| number.is_finite() && exact(number) == *text);
    let value = match path {
        "closed_dates" => Value::from_iter(text.split(';').map(str::trim)).to_string(),
        _ if path != "item" && (is_number || text == "true" || text == "false") => text.clone(),
        _ => Value::from(text.as_str()).to_string(),
    };
    Some(format!("\"{}\": {value}", path.rsplit('.').next()?))
}
