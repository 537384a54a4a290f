//! What the page shows of a scenario, as a permalink keeps it.

use serde::{Deserialize, Serialize};

use super::form::one_of;
use super::{Draft, Field};
use crate::refusal::{Cause, LinkFault};
#[cfg(any(test, target_arch = "wasm32"))]
use crate::text::figures::exact;
use crate::text::number::{parse_number, parse_whole};

pub const TABS: &[&str] = &["solution", "methods", "simulate", "play", "rule", "vary"];
const DOORS: &[&str] = &["plan"];
/// What goes before each key of [`View::plan`].
pub const PLAN: &str = "plan.";
const THEMES: &[&str] = &["light", "dark", "auto"];
/// The kinds of embed, other than one that fits its content.
const MODES: &[&str] = &["slide", "exercise"];
/// What an embed can show.
#[rustfmt::skip]
const PANELS: &[&str] = &[
    "answer", "policy", "value-stock", "value-progress", "figures",
    "playback", "equations", "rates", "convergence", "certainty", "table-2",
    "path", "path-map", "simulation", "play", "rule", "rule-map", "rule-path", "rule-figures", "rule-service",
    "vary-cost", "vary-levels", "vary-sweeps", "vary-service",
];
const LONGEST_TITLE: usize = 200;
const LONGEST_CAPTION: usize = 2000;

/// `None` and empty text mean that the page decides.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct View {
    /// The front door, if it is not the paper's page.
    pub door: Option<String>,
    /// What the planner's door holds, as it was typed. Only a link to that door carries it.
    #[serde(default)]
    pub plan: Draft,
    pub chart: Option<String>,
    /// The sweep at which Methods 1 and 2 are shown.
    pub iteration: Option<u32>,
    /// The lowest and the highest stock drawn.
    pub zoom: Option<(i32, i32)>,
    /// The stock at which values are drawn against progress.
    pub at_stock: Option<i32>,
    /// The share of an item at which values are drawn against stock.
    pub at_progress: Option<f64>,
    pub lesson: Option<u32>,
    /// A finished game's record, which only `play::Record` reads.
    #[serde(default)]
    pub game: Option<String>,
    pub theme: Option<String>,
    pub embed: bool,
    /// One of [`MODES`], for an embed.
    pub mode: Option<String>,
    /// Whether the reader has asked to see the best rule, which otherwise waits for their own.
    #[serde(default)]
    pub best: bool,
    pub show: Option<Vec<String>>,
    pub controls: Option<Vec<String>>,
    pub title: String,
    pub caption: String,
}

impl View {
    /// Sets one entry of a link. `Ok(false)` means that `key` is not a view's.
    pub fn set(&mut self, key: &str, text: &str) -> Result<bool, Cause> {
        match key {
            "door" => self.door = Some(one_of(DOORS, text)?.into()),
            "chart" => self.chart = Some(one_of(TABS, text)?.into()),
            "iteration" => self.iteration = Some(whole(text, 0)? as u32),
            "zoom" => self.zoom = zoom(text)?,
            "at_stock" => self.at_stock = Some(whole(text, i32::MIN)?),
            "at_progress" => match parse_number(text)? {
                share @ 0.0..=1.0 => self.at_progress = Some(share),
                _ => return Err(unexpected("from 0 to 1", text)),
            },
            "lesson" => self.lesson = Some(whole(text, 1)? as u32),
            "game" => self.game = Some(text.to_owned()),
            "theme" => self.theme = Some(one_of(THEMES, text)?.into()),
            "embed" => self.embed = one_of(&["0", "1"], text)? == "1",
            "mode" => self.mode = Some(one_of(MODES, text)?.into()),
            "best" => self.best = one_of(&["0", "1"], text)? == "1",
            "show" => self.show = Some(list(text, |panel| one_of(PANELS, panel))?),
            "controls" => self.controls = Some(list(text, control)?),
            "title" => self.title = prose(text, LONGEST_TITLE)?,
            "caption" => self.caption = prose(text, LONGEST_CAPTION)?,
            _ => match key.strip_prefix(PLAN) {
                Some(name) => drop(self.plan.insert(name.to_owned(), text.to_owned())),
                None => return Ok(false),
            },
        }
        Ok(true)
    }

    /// Sweeps are shown on the Methods tab, so a link to the first tab that names one opens there.
    pub fn follow_iteration(&mut self) {
        if self.iteration.is_some() && self.chart.as_deref().is_none_or(|tab| tab == TABS[0]) {
            self.chart = Some("methods".to_owned());
        }
    }

    /// A link's entries. The last is always `chart`, whose value is one of a few known words. So a
    /// link that was cut short, or that has a full stop stuck to its end, can be recognised.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn entries(&self) -> impl Iterator<Item = (&'static str, String)> {
        let text = |text: &String| Some(text.clone()).filter(|text| !text.is_empty());
        [
            ("door", self.door.clone()),
            ("title", text(&self.title)),
            ("caption", text(&self.caption)),
            ("embed", self.embed.then(|| "1".to_owned())),
            ("mode", self.mode.clone()),
            ("best", self.best.then(|| "1".to_owned())),
            ("show", self.show.as_ref().map(|panels| panels.join(","))),
            ("controls", self.controls.as_ref().map(|keys| keys.join(","))),
            ("theme", self.theme.clone()),
            ("lesson", self.lesson.map(|step| step.to_string())),
            ("game", self.game.clone()),
            ("iteration", self.iteration.map(|iteration| iteration.to_string())),
            ("at_stock", self.at_stock.map(|stock| stock.to_string())),
            ("at_progress", self.at_progress.map(exact)),
            ("zoom", self.zoom.map(|(low, high)| format!("{low},{high}"))),
            ("chart", Some(self.chart.clone().unwrap_or_else(|| TABS[0].to_owned()))),
        ]
        .into_iter()
        .filter_map(|(key, text)| Some((key, text?)))
    }
}

fn unexpected(wanted: &str, text: &str) -> Cause {
    Cause::Unexpected { wanted: wanted.to_owned(), text: text.to_owned() }
}

fn whole(text: &str, least: i32) -> Result<i32, Cause> {
    match parse_whole(text)? {
        number if number == f64::from(number as i32) && number as i32 >= least => Ok(number as i32),
        _ if least >= 0 => Err(unexpected(&format!("a whole number from {least}"), text)),
        _ => Err(unexpected("a stock level", text)),
    }
}

fn zoom(text: &str) -> Result<Option<(i32, i32)>, Cause> {
    let ends =
        text.split_once(',').map(|(low, high)| (whole(low, i32::MIN), whole(high, i32::MIN)));
    match ends {
        None if text == "auto" => Ok(None),
        Some((Ok(low), Ok(high))) if low < high => Ok(Some((low, high))),
        _ => Err(unexpected("auto, or a lower and a higher stock", text)),
    }
}

fn list(text: &str, read: fn(&str) -> Result<&'static str, Cause>) -> Result<Vec<String>, Cause> {
    let items = text.split(',').map(str::trim).filter(|item| !item.is_empty());
    items.map(|item| read(item).map(str::to_owned)).collect()
}

fn control(name: &str) -> Result<&'static str, Cause> {
    let field = Field::named(name).ok_or_else(|| LinkFault::UnknownControl(name.to_owned()))?;
    Ok(field.key)
}

fn prose(text: &str, longest: usize) -> Result<String, Cause> {
    match text.chars().count() {
        length if length > longest => Err(LinkFault::TextTooLong { length, limit: longest }.into()),
        _ => Ok(text.replace(char::is_control, " ")),
    }
}
