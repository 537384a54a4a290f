//! Reads text by key, one field after another, and keeps every refusal.
//!
//! A scenario and the planner's answers are both read through a [`Form`]. They differ in the
//! function that reads a field's text, and in whether the first refusal is wanted or all of them.

use super::Draft;
use crate::model::Rule;
use crate::refusal::{Cause, Reason, Refusal};
use crate::text::words::trimmed;

/// A method gives `None` both for a field that is empty and for one that it has refused.
pub struct Form<'a> {
    typed: &'a Draft,
    /// In the order in which the fields were read, each under its key.
    pub refusals: Vec<Refusal>,
}

impl<'a> Form<'a> {
    pub fn new(typed: &'a Draft) -> Self {
        Self { typed, refusals: Vec::new() }
    }

    /// A field's text, unless it is absent or blank.
    pub fn text(&self, key: &str) -> Option<&'a str> {
        self.typed.get(key).map(|text| trimmed(text)).filter(|text| !text.is_empty())
    }

    /// Keeps the refusal, if `checked` is one.
    pub fn accept<T>(&mut self, key: &str, checked: Result<T, impl Into<Reason>>) -> Option<T> {
        checked.map_err(|reason| self.refusals.push(Refusal::new(key, reason))).ok()
    }

    pub fn refuse<T>(&mut self, key: &str, reason: impl Into<Reason>) -> Option<T> {
        self.accept(key, Err(reason))
    }

    pub fn optional<T>(
        &mut self,
        key: &str,
        read: impl FnOnce(&'a str) -> Result<T, Reason>,
    ) -> Option<T> {
        self.accept(key, read(self.text(key)?))
    }

    pub fn needed<T>(
        &mut self,
        key: &str,
        read: impl FnOnce(&'a str) -> Result<T, Reason>,
    ) -> Option<T> {
        self.accept(key, self.text(key).map_or(Err(Cause::Missing.into()), read))
    }

    /// Two fields that may be left empty, but only together. `half` is the cause if just one is.
    pub fn pair<T>(
        &mut self,
        keys: [&str; 2],
        half: Cause,
        read: impl Fn(&str) -> Result<T, Reason>,
    ) -> Option<[T; 2]> {
        keys.iter().find_map(|key| self.text(key))?;
        let [first, second] = keys.map(|key| match self.text(key) {
            Some(text) => self.accept(key, read(text)),
            None => self.refuse(key, half.clone()),
        });
        Some([first?, second?])
    }

    /// A rule's start and stop levels, within the lower and the upper stock limit where those are set.
    pub fn rule(
        &mut self,
        keys: [&str; 2],
        limits: [Option<f64>; 2],
        read: impl Fn(&str) -> Result<f64, Reason>,
    ) -> Option<Rule> {
        let [start, stop] = self.pair(keys, Cause::HalfARule, read)?;
        if stop <= start {
            return self.refuse(keys[1], Cause::StopNotAboveStart { start, stop });
        }
        let start_at = self.accept(keys[0], within(limits, start))?;
        Some(Rule { start_at, stop_at: self.accept(keys[1], within(limits, stop))? })
    }
}

/// A stock level, if it is within the lower and the upper limit where those are set.
pub fn within(limits: [Option<f64>; 2], stock: f64) -> Result<i64, Cause> {
    let [lower, upper] = limits;
    match (lower.unwrap_or(stock)..=upper.unwrap_or(stock)).contains(&stock) {
        true => Ok(stock as i64),
        false => Err(Cause::OutsideStockLimits { limits, stock }),
    }
}

/// The option that `text` names, in capitals or not.
pub fn one_of(options: &[&'static str], text: &str) -> Result<&'static str, Cause> {
    let named = options.iter().copied().find(|option| option.eq_ignore_ascii_case(text));
    named.ok_or_else(|| Cause::NotOneOf { options: options.to_vec(), text: text.to_owned() })
}
