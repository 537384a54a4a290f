//! A backtest day by day: who had the machine, each product's stock, and why it ran short.

use serde::Serialize;

use super::record::Record;
use crate::model::{Line, Release, Rule};
use crate::pace::Pace;
use crate::plan::StockDay;
use crate::sim::line::{LineOpening, StockPath, replay};
use crate::text::dates::Day;

/// Times count working days from the start of the first, so `dates[2]` lasts from 2 to 3.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Timeline {
    /// The working days.
    pub dates: Vec<Day>,
    /// In the order that they began. The last may end after the last day.
    pub runs: Vec<Run>,
    /// In the order of the line's file.
    pub products: Vec<ProductTimeline>,
}

/// One product's turn on the machine.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Run {
    /// The product's place in the line, from 0.
    pub product: usize,
    /// When it was found due, and began to wait for the machine.
    pub due: f64,
    /// When the changeover began.
    pub begins: f64,
    /// When the changeover ended.
    pub making_from: f64,
    /// When the last item was finished.
    pub ends: f64,
    /// When the last item could be shipped.
    pub released: f64,
    /// The number of items made.
    pub items: i64,
}

/// One product in a [`Timeline`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProductTimeline {
    /// The stock that could be shipped, on each working day.
    pub stock: Vec<StockDay>,
    /// From the earliest.
    pub shortages: Vec<Shortage>,
}

/// Customers' orders in a row, none of which could be served in full.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Shortage {
    /// The time of the first of them.
    pub from: f64,
    /// The time of the last.
    pub to: f64,
    /// The items that were not served from stock.
    pub items: i64,
    /// The size of the first order.
    pub first_order: i64,
    /// Why the first order was short.
    pub cause: ShortageCause,
}

/// Why an order was not served in full.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ShortageCause {
    /// The stock was above the min, and this one order was for more than all of it.
    LargeOrder,
    /// The stock was at or below the min, and no review had seen that yet.
    WaitingForReview,
    /// The product was due, and another had the machine.
    WaitingForMachine,
    /// Its own changeover or run was under way, or the run was not yet released.
    WaitingForRun,
}

impl Timeline {
    pub(super) async fn of(line: &Line, rules: &[Rule], record: &Record, pace: &Pace) -> Self {
        let book = record.book();
        let played = replay(line, rules, &book, LineOpening::AtMax, pace).await;
        let hold_time = match line.release {
            Release::AsMade => 0.0,
            Release::RunEnd { hold_time } => hold_time,
        };
        let (mut runs, mut own_runs) = (Vec::new(), vec![Vec::new(); rules.len()]);
        for it in played.runs {
            let run = Run {
                product: it.product,
                due: it.due,
                begins: it.begins,
                making_from: it.begins + line.products[it.product].setup_time,
                ends: it.ends,
                released: it.ends + hold_time,
                items: it.items,
            };
            runs.push(run);
            own_runs[run.product].push(run);
        }
        let product = |((path, &rule), runs): ((_, _), &Vec<Run>)| {
            ProductTimeline::of(path, rule, runs, &record.dates)
        };
        let products = played.paths.iter().zip(rules).zip(&own_runs).map(product).collect();
        Self { dates: record.dates.clone(), runs, products }
    }
}

impl ProductTimeline {
    fn of(path: &StockPath, rule: Rule, runs: &[Run], dates: &[Day]) -> Self {
        let mut it = Self { stock: Vec::with_capacity(dates.len()), shortages: Vec::new() };
        let (mut before, mut was_short) = (rule.stop_at, false);
        path.trace(|time, stock, order| {
            let day = (time as usize).min(dates.len() - 1);
            it.open_days(&dates[..=day], before);
            let today = &mut it.stock[day];
            (today.low, today.high, today.close) =
                (today.low.min(stock), today.high.max(stock), stock);
            if let Some((size, short)) = order {
                today.short += short as u64;
                match it.shortages.last_mut() {
                    _ if short == 0 => {}
                    Some(last) if was_short => (last.to, last.items) = (time, last.items + short),
                    _ => it.shortages.push(Shortage {
                        from: time,
                        to: time,
                        items: short,
                        first_order: size,
                        cause: cause(time, before > rule.start_at, runs),
                    }),
                }
                was_short = short > 0;
            }
            before = stock;
        });
        it.open_days(dates, before);
        it
    }

    /// Adds those of `dates` that are not there yet, with this stock.
    fn open_days(&mut self, dates: &[Day], stock: i64) {
        let day = |&date| StockDay { date, low: stock, high: stock, close: stock, short: 0 };
        let known = self.stock.len().min(dates.len());
        self.stock.extend(dates[known..].iter().map(day));
    }
}

fn cause(time: f64, was_above_min: bool, runs: &[Run]) -> ShortageCause {
    match runs.get(runs.partition_point(|run| run.released <= time)) {
        _ if was_above_min => ShortageCause::LargeOrder,
        Some(next) if next.begins <= time => ShortageCause::WaitingForRun,
        Some(next) if next.due > time => ShortageCause::WaitingForReview,
        _ => ShortageCause::WaitingForMachine,
    }
}
