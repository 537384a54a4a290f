//! The planner's answers about the machine, and the plant that they describe.

use std::collections::BTreeMap;

use serde::Serialize;

use super::words::{Money, duration};
use crate::Refusal;
use crate::orders::Plant;
use crate::refusal::{Door, Remedy};
use crate::scenario::{Draft, Field, Key};
use crate::text::duration::Clock;
use crate::text::figures::{about, exact, signed};
use crate::text::number::{amount, count, currency, not_negative, percentage, positive};
use crate::text::words::{quoted, trimmed};
use crate::web::Refused;

/// The answer that each field of a scenario comes from.
const SOURCES: [(Key, &str); 15] = [
    (Key::ProductionRate, "rate"),
    (Key::SetupTime, "changeover_time"),
    (Key::Start, "changeover_cost"),
    (Key::Holding, "holding"),
    (Key::Backorder, "late_cost"),
    (Key::LostSale, "lost_cost"),
    (Key::ServiceTarget, "target"),
    (Key::TimeBetween, "between"),
    (Key::RepairTime, "repair"),
    (Key::StockMax, "room"),
    (Key::StartAt, "min"),
    (Key::StopAt, "max"),
    (Key::StockMin, "plan"),
    (Key::Pack, "plan"),
    (Key::DemandRate, "orders"),
];

/// How the planner words a refusal.
pub const QUESTIONS: Door = Door { label: |_| None, remedy };

fn remedy(remedy: Remedy) -> Option<&'static str> {
    match remedy {
        Remedy::RaiseProductionRate => Some("it must make more items a day"),
        Remedy::EnlargeStore => Some("it needs more storage room"),
        Remedy::NarrowLimitsOrEnlargePacks => Some("count in larger units, such as boxes"),
        Remedy::FoldBreakdownsIntoRate => Some("take them into the items a day"),
        _ => None,
    }
}

/// A refusal of a scenario, as one of the answer that it came from.
pub fn in_answers(refusal: Refusal) -> Refusal {
    let key = Field::named(&refusal.field).map(|field| field.id);
    match SOURCES.iter().find(|source| Some(source.0) == key) {
        Some(source) => refusal.at(source.1),
        None => refusal,
    }
}

/// What the form should say of its own fields.
#[derive(Debug, Default, Serialize)]
pub struct Check {
    pub problems: Vec<Refused>,
    /// Those that are needed and still empty.
    pub missing: Vec<&'static str>,
    /// How an answer was understood, where that took a conversion.
    pub notes: BTreeMap<&'static str, String>,
}

/// Reads one field after another, and keeps every fault, so that the form can show them all.
pub struct Form<'a> {
    typed: &'a Draft,
    pub check: Check,
    currency: Option<&'static str>,
}

impl<'a> Form<'a> {
    pub fn new(typed: &'a Draft) -> Self {
        Self { typed, check: Check::default(), currency: None }
    }

    fn text(&self, key: &str) -> &'a str {
        self.typed.get(key).map_or("", |text| trimmed(text))
    }

    pub fn refuse(&mut self, key: &str, cause: impl Into<String>) {
        self.check.problems.push(Refused::new(Refusal::new(key, cause.into()), &QUESTIONS));
    }

    fn optional<T>(
        &mut self,
        key: &str,
        read: impl FnOnce(&'a str) -> Result<T, String>,
    ) -> Option<T> {
        let text = Some(self.text(key)).filter(|text| !text.is_empty())?;
        read(text).map_err(|cause| self.refuse(key, cause)).ok()
    }

    pub fn needed<T>(
        &mut self,
        key: &'static str,
        read: impl FnOnce(&'a str) -> Result<T, String>,
    ) -> Option<T> {
        self.check.missing.extend(self.text(key).is_empty().then_some(key));
        self.optional(key, read)
    }

    /// Two fields that may be left empty, but only together.
    fn pair<T>(
        &mut self,
        keys: [&'static str; 2],
        read: impl Fn(&str) -> Result<T, String>,
    ) -> Option<[T; 2]> {
        if keys.iter().all(|key| self.text(key).is_empty()) {
            return None;
        }
        let [first, second] = keys.map(|key| self.needed(key, &read));
        Some([first?, second?])
    }

    /// Whether the second of two options was chosen.
    fn chose(&mut self, key: &'static str, options: [&str; 2]) -> Option<bool> {
        self.needed(key, |text| match options.iter().position(|option| *option == text) {
            Some(index) => Ok(index == 1),
            None => Err(format!("must be {}, not {}", options.join(" or "), quoted(text))),
        })
    }

    fn note_currency(&mut self, key: &str, clock: Clock) {
        match (self.currency, currency(clock.per(self.text(key)).0)) {
            (Some(first), Some(other)) if first != other => {
                self.refuse(
                    key,
                    format!("is in {other}, but another cost is in {first}; write them all alike"),
                );
            }
            (first, this) => self.currency = first.or(this),
        }
    }
}

/// The machine, as far as it has been described.
pub struct Answers {
    pub check: Check,
    /// `None` while anything is wrong or missing.
    pub plant: Option<Plant>,
    pub hours_a_day: f64,
    /// The sign that the costs were typed with, if any.
    pub currency: &'static str,
}

type Changes = Vec<(Key, Option<f64>)>;

impl Answers {
    /// The unit of time becomes the working day, of which a week has `days_a_week`.
    pub fn read(typed: &Draft, days_a_week: f64) -> Self {
        let mut form = Form::new(typed);
        let hours = form.needed("hours", |text| {
            match amount(text.trim_end_matches(|c: char| "hours".contains(c)))? {
                hours if hours > 24.0 => Err("can be at most 24".to_owned()),
                hours => Ok(positive(hours)?),
            }
        });
        // Without the hours no plant is made, but the other answers can still be checked.
        let clock = Clock { hours_a_day: hours.unwrap_or(8.0), days_a_week };
        let parts = [machine, costs, shelf].map(|part| part(&mut form, clock)).concat();
        if hours.is_none() {
            form.check.notes.clear();
        }
        let is_whole = form.check.problems.is_empty() && form.check.missing.is_empty();
        let plant = is_whole.then(|| plant(parts)).and_then(|plant| {
            let is_by_value = form.text("holding_by") == "value";
            let keep = |refusal: Refusal| {
                let refusal = if is_by_value && refusal.field == "holding" {
                    refusal.at("value")
                } else {
                    refusal
                };
                form.check.problems.push(Refused::new(refusal, &QUESTIONS));
            };
            plant.map_err(in_answers).map_err(keep).ok()
        });
        Self {
            plant,
            hours_a_day: clock.hours_a_day,
            currency: form.currency.unwrap_or(""),
            check: form.check,
        }
    }
}

fn plant(changes: Changes) -> Result<Plant, Refusal> {
    let numbers = changes.into_iter().filter_map(|(key, number)| Some((key, exact(number?))));
    let entries = numbers.chain([(Key::Interruptible, "false".to_owned())]);
    Plant::from_draft(entries.map(|(key, text)| (key.name().to_owned(), text)).collect())
}

fn machine(form: &mut Form, clock: Clock) -> Changes {
    let rate = form.needed("rate", |text| {
        let (items, days) = clock.per(text);
        Ok((positive(amount(items)?)? / days.unwrap_or(1.0), days.is_some_and(|days| days != 1.0)))
    });
    if let Some((rate, true)) = rate {
        form.check.notes.insert("rate", format!("That is {} a working day.", about(rate, 4)));
    }
    let changeover = form.needed("changeover_time", |text| Ok(clock.duration(text)?));
    let breakdowns = form.pair(["between", "repair"], |text| Ok(positive(clock.duration(text)?)?));
    let [between, repair] = [0, 1].map(|index| breakdowns.map(|times| times[index]));
    for (key, days) in [("changeover_time", changeover), ("between", between), ("repair", repair)] {
        // `1:30` and `2 m` have a second reading, and a week or a day has hours that are not worked.
        let is_plain =
            |days| days < 1.0 && !form.text(key).contains(':') && !form.text(key).ends_with('m');
        let note =
            days.filter(|&days| !is_plain(days)).map(|days| duration(days, clock.hours_a_day));
        form.check.notes.extend(note.map(|time| (key, format!("That is {time}."))));
    }
    vec![
        (Key::ProductionRate, rate.map(|rate| rate.0)),
        (Key::SetupTime, changeover),
        (Key::TimeBetween, between),
        (Key::RepairTime, repair),
    ]
}

fn costs(form: &mut Form, clock: Clock) -> Changes {
    let changeover = form.needed("changeover_cost", |text| {
        positive(amount(text)?)
            .map_err(|cause| cause.to_string() + "; if it is next to nothing, give a small amount")
    });
    let (holding_key, note_key, holding) = match form.chose("holding_by", ["value", "cost"]) {
        Some(true) => {
            let cost = form.needed("holding", |text| match clock.per(text) {
                (cost, Some(days)) => Ok(positive(amount(cost)?)? / days),
                _ => amount(text)
                    .map_err(String::from)
                    .and(Err(format!("needs a period: {text} a day, a month or a year"))),
            });
            ("holding", "holding", cost)
        }
        _ => {
            let value = form.needed("value", |text| Ok(positive(amount(text)?)?));
            let share = form.needed("yearly", |text| Ok(positive(percentage(text)?)?));
            (
                "value",
                "yearly",
                value.zip(share).map(|(value, share)| value * share / clock.days_a_year()),
            )
        }
    };
    let they_leave = form.chose("customers", ["wait", "leave"]) == Some(true);
    let shortage_key = if they_leave { "lost_cost" } else { "late_cost" };
    let shortage = form.optional(shortage_key, |text| {
        let (cost, days) = if they_leave { (text, None) } else { clock.per(text) };
        Ok(not_negative(amount(cost)?)? / days.unwrap_or(1.0))
    });
    for key in ["changeover_cost", holding_key, shortage_key] {
        form.note_currency(key, clock);
    }
    if let Some(daily) = holding {
        let write = |cost| Money::new(form.currency.unwrap_or(""), cost).write(cost);
        let (year, day) = (write(daily * clock.days_a_year()), write(daily));
        form.check
            .notes
            .insert(note_key, format!("That is {year} an item a year, or {day} a working day."));
    }
    vec![
        (Key::Start, changeover),
        (Key::Holding, holding),
        (Key::StockMin, they_leave.then_some(0.0)),
        (if they_leave { Key::LostSale } else { Key::Backorder }, shortage.or(Some(0.0))),
    ]
}

fn shelf(form: &mut Form, _: Clock) -> Changes {
    let target = form.needed("target", |text| match percentage(text)? {
        1.0.. => {
            Err("must be under 100%, such as 99.9%: a run of orders can empty any shelf".to_owned())
        }
        share => Ok(positive(share)?),
    });
    let room = form.optional("room", |text| Ok(positive(count(text)? as f64)?));
    let today = form.pair(["min", "max"], |text| Ok(count(text)?));
    match today {
        Some([min, _]) if min < 0 && form.text("customers") == "leave" => {
            form.refuse("min", "cannot be below zero, since customers do not wait");
        }
        Some([min, max]) if max <= min => {
            form.refuse("max", format!("must be above today’s min, {}", signed(min)))
        }
        Some([_, max]) if room.is_some_and(|room| max as f64 > room) => {
            form.refuse("max", "cannot be more than the storage room");
        }
        _ => {}
    }
    let [min, max] = [0, 1].map(|index| today.map(|levels| levels[index] as f64));
    vec![
        (Key::ServiceTarget, target),
        (Key::StockMax, room),
        (Key::StartAt, min),
        (Key::StopAt, max),
    ]
}
