//! The flags that say how to read an order history, and the library's questions in terms of them.

use std::path::{Path, PathBuf};

use stockswitch::Refusal;
use stockswitch::orders::{self, History, Layout, Options, Question};

use crate::input::read;
use crate::output::Outcome;
use crate::progress::watch;

/// The flags that take a value and set the option of the same name.
const SETTINGS: [&str; 10] = [
    "sheet",
    "date-column",
    "quantity-column",
    "item-column",
    "order-column",
    "decimal-mark",
    "open-days",
    "unit",
    "encoding",
    "credited",
];
/// The same, for those that may be repeated.
const LISTS: [&str; 4] = ["count", "skip", "only", "closed"];
const MOST_CHOICES: usize = 20;

/// The flags of `fit` and `plan`.
#[derive(Default, PartialEq)]
pub struct Flags {
    pub file: Option<PathBuf>,
    pub item: Option<String>,
    pub all_items: bool,
    /// Each option's name and text, in the order given.
    options: Vec<(String, String)>,
    date_order: Option<String>,
    /// Each of `LISTS` so far, with a line for each time that it was given.
    lists: [String; 4],
}

impl Flags {
    pub fn is_setting(flag: &str) -> bool {
        SETTINGS.contains(&flag) || LISTS.contains(&flag)
    }

    pub fn set(&mut self, flag: &str, text: &str) -> Result<(), String> {
        let text = match LISTS.iter().position(|list| *list == flag) {
            Some(index) => {
                self.lists[index] += &format!("{text}\n");
                &self.lists[index]
            }
            None => text,
        };
        let name = flag.replace('-', "_");
        Options::default().set(&name, text).map_err(in_flags)?;
        self.options.push((name, text.to_owned()));
        Ok(())
    }

    pub fn set_date_order(&mut self, flag: &str) -> Result<(), String> {
        match self.date_order.replace(flag.to_owned()) {
            Some(other) if other != flag => Err(format!("give --{other} or --{flag}, not both")),
            _ => self.set("date-order", flag),
        }
    }

    pub fn read(&self, file: &Path) -> Outcome<(Layout, History)> {
        self.read_with(file, std::iter::empty())
    }

    /// With a line file's `saved` options, where no flag replaces them.
    pub fn read_with<'a>(
        &'a self,
        file: &Path,
        saved: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Outcome<(Layout, History)> {
        let bytes = read(file, orders::MOST_BYTES)?;
        let mut options = Options::default();
        let given = self.options.iter().map(|(name, text)| (name.as_str(), text.as_str()));
        saved.chain(given).try_for_each(|(name, text)| options.set(name, text))?;
        options.set("item", self.item.as_deref().unwrap_or(""))?;
        let reading = watch(orders::read(&bytes, &options)).map_err(in_flags)?;
        Ok((reading.layout, reading.history.map_err(asked)?))
    }
}

/// Names the flag where the library names an option.
pub fn in_flags(refusal: Refusal) -> String {
    match refusal.field.as_str() {
        "orders" => refusal.to_string(),
        option => format!("--{}: {}", option.replace('_', "-"), refusal.cause),
    }
}

/// The question, and under it each answer as it would be typed.
pub fn asked(question: Question) -> String {
    let Question { option, text, choices, .. } = question;
    let flag = option.replace('_', "-");
    if choices.is_empty() {
        return format!("{text}\nAnswer with --{flag} NAME.");
    }
    let typed = |value: &str| match option {
        "date_order" => format!("--{value}"),
        _ if value.chars().all(|c| c.is_alphanumeric() || "._-".contains(c)) => {
            format!("--{flag} {value}")
        }
        _ => format!("--{flag} '{}'", value.replace('\'', r"'\''")),
    };
    let shown = &choices[..choices.len().min(MOST_CHOICES)];
    let width = shown.iter().map(|choice| typed(&choice.value).chars().count()).max().unwrap_or(0);
    let mut lines = vec![text, "Answer with a flag such as:".to_owned()];
    lines.extend(shown.iter().map(|choice| {
        let label = choice.label.strip_prefix(&choice.value).unwrap_or(&choice.label);
        let label = label.trim_start_matches([',', ' ']);
        format!("  {:width$}   {label}", typed(&choice.value)).trim_end().to_owned()
    }));
    lines.extend((shown.len() < choices.len()).then(|| "  …".to_owned()));
    lines.join("\n")
}
