//! The planner's answers about the machine, converted from their units into a plant.

use std::collections::BTreeMap;

use serde::Serialize;

use super::wording::{QUESTIONS, in_answers};
use super::words::{Money, duration};
use crate::orders::Plant;
use crate::refusal::{Bound, Cause, Reason, Refusal, Remedy};
use crate::scenario::{Draft, Form, Key, Kind, one_of};
use crate::text::duration::{self, Clock};
use crate::text::figures::{about, counted, exact};
use crate::text::number::{amount, count, currency, percentage};
use crate::web::Refused;

/// How an answer was understood, by its key, where that took a conversion.
pub type Notes = BTreeMap<&'static str, String>;

/// What the page should say beside its fields.
#[derive(Debug, Serialize)]
pub struct Check {
    pub problems: Vec<Refused>,
    /// The keys of the answers that are needed and still empty.
    pub missing: Vec<String>,
    pub notes: Notes,
}

impl Check {
    pub fn new(form: Form, notes: Notes) -> Self {
        let (missing, wrong): (Vec<_>, _) =
            form.refusals.into_iter().partition(Refusal::is_missing);
        Self {
            problems: wrong.into_iter().map(|refusal| Refused::new(refusal, &QUESTIONS)).collect(),
            missing: missing.into_iter().map(|refusal| refusal.field).collect(),
            notes,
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

impl Answers {
    /// The unit of time becomes the working day, of which a week has `days_a_week`.
    pub fn read(typed: &Draft, days_a_week: f64) -> Self {
        let mut form = Form::new(typed);
        let hours =
            form.needed("hours", |text| match Kind::Positive.check(duration::hours(text)?)? {
                hours @ ..=24.0 => Ok(hours),
                value => Err(Cause::OutOfRange { bound: Bound::AtMost(24), value }.into()),
            });
        // Without the hours no plant is made, but the other answers can still be checked.
        let clock = Clock { hours_a_day: hours.unwrap_or(8.0), days_a_week };
        let draft = Draft::from([(Key::Interruptible.name().to_owned(), "false".to_owned())]);
        let mut reader = Reader { form, clock, draft, notes: Notes::new(), currency: "" };
        reader.machine();
        reader.costs();
        reader.target_and_rule();
        let plant = reader.plant();
        let check = Check::new(reader.form, hours.map(|_| reader.notes).unwrap_or_default());
        Self { check, plant, hours_a_day: clock.hours_a_day, currency: reader.currency }
    }
}

pub fn positive(text: &str) -> Result<f64, Reason> {
    Kind::Positive.check(amount(text)?)
}

/// Fills in a scenario's draft from the answers.
struct Reader<'a> {
    form: Form<'a>,
    clock: Clock,
    draft: Draft,
    notes: Notes,
    currency: &'static str,
}

impl Reader<'_> {
    fn set(&mut self, key: Key, value: Option<f64>) {
        self.draft.extend(value.map(|value| (key.name().to_owned(), exact(value))));
    }

    /// Whether the second of two options was chosen.
    fn chose(&mut self, key: &str, options: [&'static str; 2]) -> bool {
        self.form.needed(key, |text| Ok(one_of(&options, text)?)) == Some(options[1])
    }

    fn machine(&mut self) {
        let clock = self.clock;
        if clock.hours_a_day.fract() != 0.0 {
            self.echo("hours", duration::in_words(clock.hours_a_day));
        }
        let rate = self.form.needed("rate", |text| Kind::Positive.check(clock.rate(text)?));
        if let Some((rate, text)) =
            rate.zip(self.form.text("rate")).filter(|(rate, text)| text.parse() != Ok(*rate))
        {
            let shifts = format!(" of {}", counted(clock.shifts_a_day() as u64, "shift"));
            let shifts = if text.to_lowercase().contains("shift") { &shifts } else { "" };
            self.echo("rate", format!("{} a working day{shifts}", about(rate, 4)));
        }
        self.set(Key::ProductionRate, rate);

        let changeover = self.form.needed("changeover_time", |text| Ok(clock.duration(text)?));
        self.set_time(Key::SetupTime, "changeover_time", changeover);
        let breakdowns = self.form.pair(["between", "repair"], Cause::HalfOfBreakdowns, |text| {
            Kind::Positive.check(clock.duration(text)?)
        });
        self.set_time(Key::TimeBetween, "between", breakdowns.map(|times| times[0]));
        self.set_time(Key::RepairTime, "repair", breakdowns.map(|times| times[1]));
    }

    fn set_time(&mut self, key: Key, answer: &'static str, days: Option<f64>) {
        self.set(key, days);
        let hours_a_day = self.clock.hours_a_day;
        match days {
            Some(days @ 1.0..) => self.echo(answer, duration(days, hours_a_day)),
            Some(days) if days > 0.0 => self.echo(answer, duration::in_words(days * hours_a_day)),
            _ => {}
        }
    }

    /// Says how an answer was understood, unless it was typed just so. `1:30` and `7.30` each have a
    /// second reading, and a week has hours that are not worked.
    fn echo(&mut self, answer: &'static str, meaning: String) {
        if self
            .form
            .text(answer)
            .is_some_and(|text| text.replace(' ', "") != meaning.replace(' ', ""))
        {
            self.notes.insert(answer, format!("That is {meaning}."));
        }
    }

    fn costs(&mut self) {
        let clock = self.clock;
        let changeover = self.form.needed("changeover_cost", |text| match amount(text)? {
            value @ ..=0.0 => Err(Cause::OutOfRange { bound: Bound::AboveZero, value }
                .with_remedy(Remedy::GiveSmallAmount)),
            value => Ok(value),
        });
        self.set(Key::Start, changeover);
        let is_cost_known = self.chose("holding_by", ["value", "cost"]);
        let holding = if is_cost_known { self.holding_cost() } else { self.holding_from_value() };
        self.set(Key::Holding, holding);

        let they_leave = self.chose("customers", ["wait", "leave"]);
        let (key, answer) =
            if they_leave { (Key::LostSale, "lost_cost") } else { (Key::Backorder, "late_cost") };
        let shortage = self.form.optional(answer, |text| {
            let (cost, days) = if they_leave { (text, None) } else { clock.per(text) };
            Ok(key.check(amount(cost)?)? / days.unwrap_or(1.0))
        });
        self.set(key, shortage.or(Some(0.0)));
        self.set(Key::StockMin, they_leave.then_some(0.0));

        self.find_currency([
            "changeover_cost",
            if is_cost_known { "holding" } else { "value" },
            answer,
        ]);
        if let Some(daily) = holding {
            let write = |cost| Money::new(self.currency, cost).write(cost);
            let (year, day) = (write(daily * clock.days_a_year()), write(daily));
            let note = format!("That is {year} an item a year, or {day} a working day.");
            self.notes.insert(if is_cost_known { "holding" } else { "yearly" }, note);
        }
    }

    /// A day, from a cost such as `3 a year`.
    fn holding_cost(&mut self) -> Option<f64> {
        self.form.needed("holding", |text| match self.clock.per(text) {
            (cost, Some(days)) => Ok(positive(cost)? / days),
            (_, None) => {
                amount(text)?;
                Err(Cause::NoPeriod { text: text.to_owned() }.into())
            }
        })
    }

    /// A day, from an item's value and a yearly percentage of it.
    fn holding_from_value(&mut self) -> Option<f64> {
        let value = self.form.needed("value", positive);
        let share = self.form.needed("yearly", |text| Kind::Positive.check(percentage(text)?));
        Some(value? * share? / self.clock.days_a_year())
    }

    /// The first currency that these answers name. Any other is refused.
    fn find_currency(&mut self, answers: [&str; 3]) {
        for answer in answers {
            let named = self.form.text(answer).and_then(|text| currency(self.clock.per(text).0));
            match (self.currency, named) {
                ("", Some(first)) => self.currency = first,
                (first, Some(other)) if first != other => {
                    self.form
                        .refusals
                        .push(Refusal::new(answer, Cause::MixedCurrencies { first, other }));
                }
                _ => {}
            }
        }
    }

    fn target_and_rule(&mut self) {
        let target = self.form.needed("target", |text| match percentage(text)? {
            1.0.. => Err(Cause::PerfectService.into()),
            share => Key::ServiceTarget.check(share),
        });
        self.set(Key::ServiceTarget, target);
        let room = self.form.optional("room", |text| Kind::Positive.check(count(text)? as f64));
        self.set(Key::StockMax, room);
        let floor = self.draft.contains_key(Key::StockMin.name()).then_some(0.0);
        let today = self.form.rule(["min", "max"], [floor, room], |text| Ok(count(text)? as f64));
        self.set(Key::StartAt, today.map(|rule| rule.start_at as f64));
        self.set(Key::StopAt, today.map(|rule| rule.stop_at as f64));
    }

    /// Once every answer is accepted on its own, the scenario's validator checks them together.
    fn plant(&mut self) -> Option<Plant> {
        if !self.form.refusals.is_empty() {
            return None;
        }
        let is_by_value = self.form.text("holding_by") == Some("value");
        let keep = |refusal: Refusal| match is_by_value && refusal.field == "holding" {
            true => self.form.refusals.push(refusal.at("value")),
            false => self.form.refusals.push(refusal),
        };
        Plant::from_draft(self.draft.clone()).map_err(in_answers).map_err(keep).ok()
    }
}
