//! The levels played on the real orders: the machine's timeline, and one product's stock and shortages.

use std::ops::Range;

use serde::Serialize;

use super::session::Session;
use crate::Refusal;
use crate::line::{Rule, Shortage, ShortageCause, Timeline};
use crate::model::Ordering;
use crate::pace::Pace;
use crate::plot::{Figure, Played, stock_figure, timeline_figure};
use crate::text::dates::Day;
use crate::text::figures::{counted, percent, signed};

const CAUSES: [(ShortageCause, &str); 4] = [
    (ShortageCause::LargeOrder, "a large order"),
    (ShortageCause::WaitingForMachine, "waiting for the machine"),
    (ShortageCause::WaitingForRun, "waiting for its run to end"),
    (ShortageCause::WaitingForReview, "waiting for the daily check"),
];
const MOST_SHORTAGES: usize = 5;

#[derive(Serialize)]
pub struct Replay {
    /// The product's rule, in words.
    pub rule: String,
    /// The stretches of time to choose from. The first is the whole history.
    pub periods: Vec<String>,
    pub figures: Vec<Figure>,
    /// Why the product ran short.
    pub reasons: String,
    /// A table of its largest shortages, heading first, or nothing.
    pub shortages: Vec<Vec<String>>,
}

impl Replay {
    /// For the product at `index`, in the period of that name.
    pub async fn new(
        session: &Session<'_>,
        rules: &[Rule],
        index: usize,
        period: &str,
        pace: &Pace,
    ) -> Result<Self, Refusal> {
        let [min, max] = [rules[index].start_at, rules[index].stop_at].map(signed);
        let rule = match session.study.line.ordering {
            Ordering::UntilMax => format!("Start at {min}, stop at {max}"),
            Ordering::OrderUpTo => format!("At {min}, order up to {max}"),
            Ordering::FixedLot => format!("At {min}, order {}", signed(rules[index].gap())),
        };
        let Some(timeline) = session.study.timeline(rules).within(pace).await? else {
            let (periods, figures, reasons, shortages) = Default::default();
            return Ok(Self { rule, periods, figures, reasons, shortages });
        };
        let periods = periods(&timeline.dates);
        let days = periods.iter().find(|it| it.0 == period).unwrap_or(&periods[0]).1.clone();
        let mut today = None;
        if let Some(rules) = session.todays_rules() {
            today = session.study.timeline(&rules).within(pace).await?.zip(Some(rules[index]));
        }
        let stock = |timeline: &Timeline| timeline.products[index].stock[days.clone()].to_vec();
        let new = Played { rule: rules[index], days: stock(&timeline) };
        let today = today.map(|(timeline, rule)| Played { rule, days: stock(&timeline) });
        let items: Vec<&str> = (0..rules.len()).map(|index| session.item(index)).collect();

        let shortages = timeline.products[index].shortages.iter().copied();
        let mut shortages: Vec<_> =
            shortages.filter(|it| days.contains(&(it.from as usize))).collect();
        shortages.sort_by_key(|shortage| -shortage.items);
        Ok(Self {
            rule,
            figures: vec![
                timeline_figure(&timeline, &items, index, days),
                stock_figure(items[index], &new, today.as_ref()),
            ],
            periods: periods.into_iter().map(|(name, _)| name).collect(),
            reasons: reasons(&shortages),
            shortages: largest(&shortages, &timeline.dates),
        })
    }
}

/// The whole history, and each quarter of a year in it.
fn periods(dates: &[Day]) -> Vec<(String, Range<usize>)> {
    const QUARTERS: [&str; 4] = ["Jan to Mar", "Apr to Jun", "Jul to Sep", "Oct to Dec"];
    let quarter = |day: &Day| (day.date().year(), (day.date().month() as usize - 1) / 3);
    let (mut periods, mut first) = (vec![("The whole history".to_owned(), 0..dates.len())], 0);
    for days in dates.chunk_by(|a, b| quarter(a) == quarter(b)) {
        let (year, number) = quarter(&days[0]);
        periods.push((format!("{} {year}", QUARTERS[number]), first..first + days.len()));
        first += days.len();
    }
    periods
}

fn reasons(shortages: &[Shortage]) -> String {
    let total: i64 = shortages.iter().map(|shortage| shortage.items).sum();
    let items_of = |cause| shortages.iter().filter(|it| it.cause == cause).map(|it| it.items).sum();
    let mut causes: Vec<(i64, &str)> =
        CAUSES.map(|(cause, words)| (items_of(cause), words)).to_vec();
    causes.retain(|(items, _)| *items > 0);
    causes.sort_by_key(|(items, _)| -items);
    let share = |(items, words): &(i64, &str)| {
        format!(
            "{words} ({})",
            percent((100.0 * *items as f64 / total as f64).round().max(1.0) / 100.0)
        )
    };
    let why = match &causes[..] {
        [] => return "It never ran short.".to_owned(),
        [(_, only)] => (*only).to_owned(),
        several => several.iter().map(share).collect::<Vec<_>>().join(", "),
    };
    let times = counted(shortages.len() as u64, "time");
    format!("It ran short {times}, by {} in all. Why: {why}.", counted(total as u64, "item"))
}

fn largest(shortages: &[Shortage], dates: &[Day]) -> Vec<Vec<String>> {
    let row = |it: &Shortage| {
        let why = match it.cause {
            ShortageCause::LargeOrder => format!("a large order, of {}", signed(it.first_order)),
            cause => CAUSES.iter().filter(|it| it.0 == cause).map(|it| it.1).collect(),
        };
        vec![dates[it.from as usize].in_words(), signed(it.items), why]
    };
    let heading = ["Largest shortages", "Items", "Why"].map(str::to_owned).to_vec();
    let heading = (!shortages.is_empty()).then_some(heading);
    heading.into_iter().chain(shortages.iter().take(MOST_SHORTAGES).map(row)).collect()
}
