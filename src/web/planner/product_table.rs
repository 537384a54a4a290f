//! A table of products that is pasted or opened on the page. Its cells keep the units of their headings.

use foldhash::HashMap;
use serde::Serialize;

use super::fields::{PRODUCT_KEYS, plainly};
use crate::Refusal;
use crate::orders::History;
use crate::pace::Pace;
use crate::plan::line::{ProductRows, field_of, named};
use crate::scenario::Draft;
use crate::text::figures::counted;
use crate::text::words::{fold, listed};

/// Headings that a line file has no field for, each with its key on the page.
const OWN_HEADINGS: [(&str, &str); 2] = [
    (
        "value",
        "value price cost standardcost unitcost unitprice unitvalue itemvalue wert preis prix valeur precio",
    ),
    ("rate", "cycletime taktzeit zykluszeit"),
];
/// The words for each unit of time in a heading. A lone "min" is not among them, since it is a level.
const UNITS: [(&str, &str); 6] = [
    ("s", "s sec secs seconds sekunden"),
    ("min", "min mins minute minutes minuten"),
    ("h", "h hr hrs hour hours std stunde stunden heure heures"),
    ("shift", "shift shifts schicht"),
    ("week", "week weeks wk woche wochen"),
    ("year", "year yearly annual jahr"),
];

#[derive(Debug, Serialize)]
pub struct ProductTable {
    /// Each has an `item`, as the orders name it, and its cells by their keys on the page.
    pub rows: Vec<Draft>,
    pub note: String,
}

impl ProductTable {
    pub async fn read(
        bytes: &[u8],
        history: Option<&History>,
        pace: &Pace,
    ) -> Result<Self, Refusal> {
        let table = ProductRows::read(bytes, key_of, pace).await?;
        let items = history.iter().flat_map(|history| &history.items);
        // A later name displaces an earlier one, so the items' own codes come last.
        let others =
            items.clone().flat_map(|it| it.other_names.iter().map(|name| (name, &it.name)));
        let names = others.chain(items.map(|item| (&item.name, &item.name)));
        let loosely: HashMap<_, _> = names.clone().map(|it| (it.0.to_lowercase(), it.1)).collect();
        let exactly: HashMap<_, _> = names.collect();

        let (mut rows, mut seen) = (table.rows, foldhash::HashSet::default());
        for row in &mut rows {
            for (key, heading) in &table.headings {
                row.entry((*key).to_owned())
                    .and_modify(|cell| *cell = with_unit(key, heading, cell));
            }
            let item = &row["item"];
            let known = exactly.get(item).or_else(|| loosely.get(&item.to_lowercase()));
            let item = known.map_or(item, |name| name).clone();
            if !seen.insert(item.clone()) {
                return Err(Refusal::new("products", format!("“{item}” has two rows")));
            }
            row.insert("item".to_owned(), item);
        }
        let used = table.headings.iter().map(|(_, heading)| heading.as_str());
        let unused = named(table.unused.iter().map(String::as_str));
        let note = format!(
            "Read {} from the columns {}.{}",
            counted(rows.len() as u64, "product"),
            named(used).unwrap_or_default(),
            unused.map(|names| format!(" Not used: {names}.")).unwrap_or_default(),
        );
        Ok(Self { rows, note })
    }
}

fn words(heading: &str) -> Vec<String> {
    let heading = fold(heading).replace(['\'', '’'], "");
    heading
        .split(|c: char| !c.is_alphanumeric())
        .filter(|it| !it.is_empty())
        .map(From::from)
        .collect()
}

fn unit_of(word: &str) -> Option<&'static str> {
    UNITS.iter().find(|(_, words)| listed(words, word)).map(|(unit, _)| *unit)
}

fn key_of(heading: &str) -> Option<&'static str> {
    let known = |words: &[String]| {
        let bare: String = words.iter().filter(|it| !listed("eur usd gbp", it)).cloned().collect();
        let own = OWN_HEADINGS.iter().find(|(_, names)| listed(names, &bare)).map(|it| it.0);
        let field = field_of(&words.join(" "));
        own.or_else(|| PRODUCT_KEYS.iter().find(|it| Some(it.1) == field).map(|it| it.0))
    };
    let mut words = words(heading);
    let has_unit = |key: &&str| ["rate", "changeover_time", "shelf_life", "holding"].contains(key);
    known(&words).or_else(|| {
        words.retain(|word| unit_of(word).is_none());
        let is_speed = words.iter().all(|it| listed("items units pcs pieces stuck per", it));
        let by_unit =
            (is_speed && !words.is_empty() && heading_unit(heading).is_some()).then_some("rate");
        known(&words).filter(has_unit).or(by_unit)
    })
}

fn heading_unit(heading: &str) -> Option<&'static str> {
    words(heading).iter().rev().find_map(|word| unit_of(word))
}

/// A bare number takes the unit that its heading names. A line file's own headings are in days.
fn with_unit(key: &str, heading: &str, cell: &str) -> String {
    let Some(number) = cell.parse::<f64>().ok().filter(|it| key != "item" && it.is_finite()) else {
        return cell.into();
    };
    let words = words(heading);
    let is_in_days = words.iter().any(|it| listed("day days tag tage jour jours", it))
        || PRODUCT_KEYS.iter().any(|it| it.1 == heading);
    let unit = heading_unit(heading).or(is_in_days.then_some("day"));
    let is_cycle = listed(OWN_HEADINGS[1].1, &words[..words.len().min(2)].concat())
        || words.first().is_some_and(|it| listed(OWN_HEADINGS[1].1, it));
    let text = plainly(number);
    match (key, unit) {
        ("rate", Some(unit)) if is_cycle => format!("{text} {unit}"),
        // With no unit, a cycle time would pass for items a day. This way it is refused.
        ("rate", None) if is_cycle => format!("{text} (in what unit?)"),
        ("rate" | "holding", Some(unit)) => format!("{text}/{unit}"),
        ("changeover_time" | "shelf_life", Some(unit)) => format!("{text} {unit}"),
        ("target" | "growth", _) if heading.contains('%') && number.abs() > 1.0 => text + "%",
        ("target", _) if number < 1.0 => percent_text(number),
        ("growth", _) if heading == "demand_change" => percent_text(number),
        _ => text,
    }
}

/// A share as a percentage with all its digits.
pub fn percent_text(share: f64) -> String {
    format!("{}%", crate::text::figures::rounded(100.0 * share, 14))
}
