//! The line file, as the page saves and opens it.
//!
//! A saved file has the line in working days, for the command line, and under `page` the same line as
//! it was typed. The typed text is used again only while it still gives the file's own numbers.

use serde::{Deserialize, Serialize};

use super::answers::{Answers, PLAIN_SETTINGS, TIMES};
use super::fields::{PRODUCT_KEYS, plainly};
use super::product_table::percent_text;
use crate::Refusal;
use crate::line::LineFile;
use crate::scenario::Draft;
use crate::text::number::parse_number;

const STATED_DEMAND: [&str; 2] = ["demand_rate", "lot_probabilities"];

/// A product's code, its Min and its Max.
pub type Levels = (String, i64, i64);

/// A line as the page holds it.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct TypedLine {
    pub answers: Draft,
    pub products: Vec<Draft>,
    /// The levels when it was saved, with which newer ones are compared.
    pub levels: Vec<Levels>,
    pub days_a_week: f64,
    /// The corrections to how the orders are read.
    #[serde(skip_deserializing, skip_serializing_if = "Draft::is_empty")]
    pub options: Draft,
}

impl TypedLine {
    pub fn save(mut self, mut file: LineFile) -> String {
        file.reading = std::mem::take(&mut self.options);
        file.reading.retain(|_, text| !text.is_empty());
        self.answers.retain(|_, text| !text.is_empty());
        file.page = serde_json::to_value(&self).ok();
        file.to_json()
    }

    pub fn open(bytes: &[u8]) -> Result<Self, Refusal> {
        let file = LineFile::from_json(bytes)?;
        let typed = file.page.clone().and_then(|page| serde_json::from_value::<Self>(page).ok());
        let mut line = match typed {
            Some(typed) if typed.gives(&file) => typed,
            typed => Self { levels: typed.unwrap_or_default().levels, ..Self::converted(&file) },
        };
        for (cells, fields) in line.products.iter_mut().zip(&file.products) {
            let text = |key| fields.get(key).or(file.defaults.get(key)).cloned();
            cells
                .extend(STATED_DEMAND.iter().filter_map(|&key| Some((key.to_owned(), text(key)?))));
        }
        Ok(Self { options: file.reading, ..line })
    }

    fn gives(&self, file: &LineFile) -> bool {
        let numbers = |file: &LineFile| {
            let mut products = file.products.clone();
            products.iter_mut().for_each(|it| it.retain(|key, _| !STATED_DEMAND.contains(&&**key)));
            (file.settings.clone(), file.defaults.clone(), products)
        };
        let own = Answers::read(&self.answers, &self.products, self.days_a_week).file;
        own.is_some_and(|own| numbers(&own) == numbers(file))
    }

    /// What the file leaves out gets the file's default, which is not always the page's.
    fn converted(file: &LineFile) -> Self {
        let setting = |name: &str| file.settings.get(name).filter(|text| !text.is_empty());
        let they_leave =
            setting("customers").is_some_and(|it| it.eq_ignore_ascii_case("walk-away"));
        let usual = [
            ("ordering", "until-max"),
            ("review", "continuous"),
            ("release", "as-made"),
            ("holding_by", "cost"),
            ("customers", if they_leave { "leave" } else { "wait" }),
            ("target", ""),
        ];
        let mut answers = Draft::from(usual.map(|(key, text)| (key.to_owned(), text.to_owned())));
        let plain = PLAIN_SETTINGS.map(|key| (key, key));
        for (key, field) in plain.into_iter().chain(TIMES).chain([("target", "service_target")]) {
            answers.extend(setting(field).map(|text| (key.to_owned(), with_unit(key, text))));
        }
        answers.extend(cells(&file.defaults));
        Self { answers, products: file.products.iter().map(cells).collect(), ..Self::default() }
    }
}

fn cells(fields: &Draft) -> Draft {
    let cell = |(key, field): (&str, &str)| {
        let text = fields.get(field).filter(|text| !text.is_empty())?;
        Some((key.to_owned(), with_unit(key, text)))
    };
    PRODUCT_KEYS.into_iter().chain([("item", "item")]).filter_map(cell).collect()
}

fn with_unit(key: &str, text: &str) -> String {
    match (key, parse_number(text)) {
        ("ordering" | "review" | "release" | "negative_min", _) => text.to_lowercase(),
        ("item" | "seed" | "margin" | "closed_dates", _) | (_, Err(_)) => text.to_owned(),
        ("changeover_time" | "shelf_life" | "hold_time" | "between" | "repair", Ok(days)) => {
            format!("{} days", plainly(days))
        }
        ("holding", Ok(cost)) => format!("{} a day", plainly(cost)),
        ("target" | "growth", Ok(share)) => percent_text(share),
        (_, Ok(number)) => plainly(number),
    }
}
