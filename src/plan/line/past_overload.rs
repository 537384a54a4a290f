//! Stock that is only there because, for a while, more was ordered than the machine could make.

use std::ops::Range;

use serde::Serialize;

use super::demand::{Sample, laps};
use super::rates::recorded_rates;
use super::record::Record;
use super::search::{Trial, Tuner};
use crate::Warning;
use crate::model::Line;
use crate::pace::Pace;
use crate::text::dates::Day;
use crate::text::figures::{about, percent, so_many};

/// An overload is named if the machine fell this many days behind, and this share of the stock is
/// for it.
const LEAST_DAYS_BEHIND: f64 = 2.0;
const LEAST_SHARE: f64 = 0.1;

/// The worst overload in the orders that the rules were tuned on.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PastOverload {
    /// Its first day.
    pub first: Day,
    /// Its last.
    pub last: Day,
    /// The share of the machine's time that those days' orders needed, which is over 1.
    pub load: f64,
    /// The share of the cost of holding that would be saved without those days.
    pub share_of_stock: f64,
    /// For each product, the items by which its levels would be lower without them.
    pub items: Vec<i64>,
}

impl PastOverload {
    /// Tunes the same gaps again, on the record without its worst overload.
    pub(super) async fn find(
        tuner: &Tuner<'_>,
        tuned: &Trial,
        record: &Record,
        pace: &Pace,
    ) -> Option<Self> {
        let line = &tuner.line;
        let (days, behind) = worst_stretch(line, record);
        if behind < LEAST_DAYS_BEHIND || days.len() == record.days() {
            return None;
        }
        let calm = record.part(&[0..days.start, days.end..record.days()]);
        let book = laps(line, &calm, Sample::Final);
        let mut calm_tuner = Tuner::new(line, recorded_rates(line, &calm), &book, pace);
        calm_tuner.margin = tuner.margin;
        let calm_rules = calm_tuner.trial(&tuned.gaps()).await.rules();
        let (mut items, mut saved, mut holding_cost) = (Vec::new(), 0.0, 0.0);
        for ((product, figures), calm) in line.products.iter().zip(tuned.figures()).zip(calm_rules)
        {
            let lower_by = (figures.rule.start_at - calm.start_at).max(0);
            items.push(lower_by);
            saved += product.holding * (lower_by as f64).min(figures.mean_stock);
            holding_cost += figures.holding_cost;
        }
        (saved > LEAST_SHARE * holding_cost).then(|| Self {
            first: record.dates[days.start],
            last: record.dates[days.end - 1],
            load: 1.0 + behind / days.len() as f64,
            share_of_stock: saved / holding_cost,
            items,
        })
    }

    pub(super) fn warning(&self) -> Warning {
        let when = match self.first == self.last {
            true => format!("on {}", self.first.in_words()),
            false => format!("from {} to {}", self.first.in_words(), self.last.in_words()),
        };
        let message = format!(
            "About {} of the stock only covers the overload {when}, when a day’s orders took {} to \
             make. If you can see such a peak coming, build stock for it then, and plan the rest \
             of the year without those days.",
            percent((100.0 * self.share_of_stock).round() / 100.0),
            so_many(about(self.load, 2), "day"),
        );
        Warning::new("past-overload", message)
    }
}

/// The days over which the machine falls furthest behind the orders, and by how many days' work.
fn worst_stretch(line: &Line, record: &Record) -> (Range<usize>, f64) {
    let work = record.daily_totals(|index| {
        let product = &line.products[index];
        line.load_of(product, product.demand_factor)
    });
    let (mut worst, mut first, mut behind) = ((0..0, 0.0), 0, 0.0);
    for (day, work) in work.into_iter().enumerate() {
        behind += work - 1.0;
        if behind <= 0.0 {
            (first, behind) = (day + 1, 0.0);
        } else if behind > worst.1 {
            worst = (first..day + 1, behind);
        }
    }
    worst
}
