//! What to expect next year, and the margin that it calls for.
//!
//! Rules flatter themselves on the orders that they were tuned on. A rehearsal plans on an earlier
//! part of the history alone, and plays the result on the part that follows.

use std::ops::Range;

use serde::Serialize;

use super::demand::{Sample, laps};
use super::figures::mean_run;
use super::rates::{load, recorded_rates};
use super::record::{DAYS_A_YEAR, Record};
use super::search::{GapSearch, Tuner};
use crate::model::Line;
use crate::pace::Pace;
use crate::sim::Tally;
use crate::sim::line::{LineOpening, replay};
use crate::text::dates::Day;

/// The history is cut into this many parts. Each of the last `REHEARSED_PARTS` is rehearsed.
const PARTS: usize = 6;
const REHEARSED_PARTS: usize = 4;
const FEWEST_DAYS_IN_A_PART: usize = 5;
/// A product with fewer orders to plan on is left out: no margin could mend its rule.
const FEWEST_ORDERS: usize = 5;
/// Margins are tried in hundredths of a run, up to this many. The largest adds about a tenth to the
/// cost. A shortfall that needs more comes from a change in demand, and is better met by a new plan.
const MOST_HUNDREDTHS: u32 = 15;

/// The fill rate to expect on orders that the rules have not seen. It is a mean over the products.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct NextYear {
    /// Over all the `rehearsals`.
    pub served_from_stock: f64,
    /// The lower end of its range: two standard deviations of the rehearsals below it.
    pub low: f64,
    /// The upper end.
    pub high: f64,
    /// What the same rehearsals served with no margin.
    pub without_margin: f64,
    /// From the earliest.
    pub rehearsals: Vec<Rehearsal>,
}

/// A plan from the orders before `first`, with its margin chosen from them too.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Rehearsal {
    /// The first day that it was played on.
    pub first: Day,
    /// The last.
    pub last: Day,
    /// Its margin.
    pub margin: f64,
    /// The mean fill rate of its products on those days.
    pub served_from_stock: f64,
}

/// One rehearsal's result at every margin.
struct Played {
    dates: [Day; 2],
    /// For each margin and each product, the items ordered and those of them that were short.
    shortages: Vec<Vec<(i64, i64)>>,
}

pub struct Rehearsals<'a> {
    line: &'a Line,
    /// From zero up.
    margins: Vec<f64>,
    is_stated: bool,
    played: Vec<Played>,
}

impl<'a> Rehearsals<'a> {
    /// Rehearses the `stated` margin, or if there is none, a range of them.
    pub async fn of(line: &'a Line, record: &Record, stated: Option<f64>, pace: &Pace) -> Self {
        let range = (0..=MOST_HUNDREDTHS).map(|hundredths| f64::from(hundredths) / 100.0);
        let margins = stated.map_or(range.collect(), |margin| vec![0.0, margin]);
        let mut it = Self { line, margins, is_stated: stated.is_some(), played: Vec::new() };
        // In a long history, the last year is rehearsed.
        let year = record.dates.len() * DAYS_A_YEAR as usize / record.calendar_days() as usize;
        let part = (record.days() / PARTS).min(year / REHEARSED_PARTS);
        for done in (0..REHEARSED_PARTS).filter(|_| part >= FEWEST_DAYS_IN_A_PART) {
            pace.report("Rehearsing next year", done as f64 / REHEARSED_PARTS as f64);
            let first = record.days() - (REHEARSED_PARTS - done) * part;
            it.played.extend(it.rehearse(record, first..first + part, pace).await);
        }
        it
    }

    /// The margin for the plan itself, or `None` if nothing could be rehearsed.
    pub fn margin(&self) -> Option<f64> {
        (!self.played.is_empty()).then(|| self.margins[self.choose(&self.played)])
    }

    /// Each rehearsal is judged with the margin that those before it would have chosen. So the
    /// first one only chooses, unless the margin is stated.
    pub fn next_year(&self) -> Option<NextYear> {
        let first_judged = usize::from(!self.is_stated);
        let judged: Vec<(&Played, usize)> = (first_judged..self.played.len())
            .map(|index| (&self.played[index], self.choose(&self.played[..index])))
            .collect();
        if judged.len() < 2 {
            return None;
        }
        let rehearsal = |&(played, choice): &(&Played, usize)| Rehearsal {
            first: played.dates[0],
            last: played.dates[1],
            margin: self.margins[choice],
            served_from_stock: self.fill_rates([(played, choice)].into_iter()).0,
        };
        let rehearsals: Vec<Rehearsal> = judged.iter().map(rehearsal).collect();
        let spread =
            2.0 * Tally::from_iter(rehearsals.iter().map(|it| it.served_from_stock)).deviation();
        let served = self.fill_rates(judged.iter().copied()).0;
        Some(NextYear {
            served_from_stock: served,
            low: (served - spread).max(0.0),
            high: (served + spread).min(1.0),
            without_margin: self.fill_rates(judged.iter().map(|&(played, _)| (played, 0))).0,
            rehearsals,
        })
    }

    /// The number of the smallest margin with which these rehearsals meet the targets on average,
    /// or failing that, of the largest. They must do so with a standard error to spare: the more
    /// they differ, the less their mean says of next year.
    fn choose(&self, rehearsals: &[Played]) -> usize {
        let meets = |&choice: &usize| {
            let at_choice = || rehearsals.iter().map(|played| (played, choice));
            let (served, target) = self.fill_rates(at_choice());
            let each = at_choice().map(|one| self.fill_rates([one].into_iter()).0);
            served - Tally::from_iter(each).standard_error() >= target && !self.is_stated
        };
        (0..self.margins.len()).find(meets).unwrap_or(self.margins.len() - 1)
    }

    /// The means over the products of the fill rate in these rehearsals, each at its own margin, and
    /// of the target.
    fn fill_rates<'p>(&self, played: impl Iterator<Item = (&'p Played, usize)>) -> (f64, f64) {
        let mut sums = vec![(0, 0); self.line.products.len()];
        for (played, choice) in played {
            for (sum, (ordered, short)) in sums.iter_mut().zip(&played.shortages[choice]) {
                *sum = (sum.0 + ordered, sum.1 + short);
            }
        }
        let (mut served, mut targets) = (Tally::default(), Tally::default());
        for (product, (ordered, short)) in self.line.products.iter().zip(sums) {
            if ordered > 0 {
                served.add(1.0 - short as f64 / ordered as f64);
                targets.add(product.service_target.unwrap_or(0.0));
            }
        }
        (served.mean, targets.mean)
    }

    async fn rehearse(&self, record: &Record, days: Range<usize>, pace: &Pace) -> Option<Played> {
        // A change in demand is expected of next year, and not of the past.
        let mut line = self.line.clone();
        line.products.iter_mut().for_each(|product| product.demand_factor = 1.0);
        let before = record.year_before(days.start);
        let past = record.part(std::slice::from_ref(&before));
        let rates = recorded_rates(&line, &past);
        if load(&line, &rates) >= 1.0 {
            return None;
        }
        let gaps = {
            let book = laps(&line, &past, Sample::Search);
            let tuner = Tuner::new(&line, rates.clone(), &book, pace);
            let mut search = GapSearch::of_economic_lots(&tuner).await;
            search.refine(|_| {}).await;
            search.best.gaps()
        };
        let book = laps(&line, &past, Sample::Final);
        let tuner = Tuner::new(&line, rates, &book, pace);
        let rules = tuner.rules_for(&gaps);
        let paths = tuner.paths(&rules).await;
        let trial = tuner.levels(&rules, &paths);

        // The days before are played too, so that the new orders meet a line that is under way.
        let future = record.part(std::slice::from_ref(&(before.start..days.end))).book();
        let played = replay(&tuner.line, &rules, &future, LineOpening::Staggered, pace).await.paths;
        let mut shortages = Vec::new();
        for &margin in &self.margins {
            let shortage = |index: usize| {
                let items = margin * mean_run(&line.products[index], rules[index], &paths[index]);
                let min = tuner.min_with_margin(index, &trial.0[index], items.round() as i64);
                let raise = min - rules[index].start_at;
                match past.orders[index].len() >= FEWEST_ORDERS {
                    true => played[index].shortage_since(before.len() as f64, raise),
                    false => (0, 0),
                }
            };
            shortages.push((0..rules.len()).map(shortage).collect::<Vec<_>>());
        }
        let dates = [days.start, days.end - 1].map(|day| record.dates[day]);
        shortages[0].iter().any(|&(ordered, _)| ordered > 0).then_some(Played { dates, shortages })
    }
}
