//! The period that a file covers, and its open days.

use std::ops::RangeInclusive;

use super::closed_days::{shutdowns, working_week};
use crate::import::Options;
use crate::refusal::Cause;
use crate::text::dates::{Calendar, Day};
use crate::text::figures::counted;
use crate::{Refusal, Warning};

/// Drops the few days that lie over a year from all others, and further than the history is long.
pub fn without_strays(busy: &[(Day, usize)]) -> &[(Day, usize)] {
    let rows: usize = busy.iter().map(|(_, rows)| rows).sum();
    if rows < 8 {
        return busy;
    }
    let few = (rows / 50).max(1);
    let beyond_few = |passed: &mut usize, rows: usize| {
        *passed += rows;
        *passed > few
    };
    let (mut before, mut after) = (0, 0);
    let mut low = busy.iter().position(|&(_, rows)| beyond_few(&mut before, rows)).unwrap_or(0);
    let mut high = busy.iter().rposition(|&(_, rows)| beyond_few(&mut after, rows)).unwrap_or(low);
    let gap = |from: usize, to: usize| busy[to].0.0 - busy[from].0.0;
    let reach = gap(low, high).max(366);
    while low > 0 && gap(low - 1, low) <= reach {
        low -= 1;
    }
    while high + 1 < busy.len() && gap(high, high + 1) <= reach {
        high += 1;
    }
    &busy[low..=high]
}

/// `busy` has each day with orders once, in order, with the number of its rows.
pub fn calendar(
    busy: &[(Day, usize)],
    file: RangeInclusive<Day>,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Result<Calendar, Refusal> {
    let (earliest, latest) = file.into_inner();
    let mut days: Vec<Day> = busy.iter().map(|&(day, _)| day).collect();
    let (from, to) = (options.from.unwrap_or(earliest), options.to.unwrap_or(latest));
    let mut calendar = Calendar {
        first: from.max(earliest),
        last: to.min(latest),
        open: options.open_days.unwrap_or_else(|| working_week(busy)),
        closed: Vec::new(),
    };
    if calendar.first > calendar.last {
        let file = [earliest, latest];
        let (field, cause) = match () {
            () if from > latest => ("from", Cause::PeriodAfterOrders { from, file }),
            () if to < earliest => ("to", Cause::PeriodBeforeOrders { to, file }),
            () => ("from", Cause::PeriodBackwards { from, to }),
        };
        return Err(Refusal::new(field, cause));
    }
    if from < earliest || to > latest {
        let runs = format!("the file’s orders run from {earliest} to {latest}");
        warnings.push(Warning::new(
            "period-cut",
            format!("The period was cut to what the file covers: {runs}."),
        ));
    }
    warn_of_totals(&calendar, &days, options, warnings);
    days.retain(|day| (calendar.first..=calendar.last).contains(day));
    let closures = match &options.closed {
        Some(closures) => closures.clone(),
        None if options.open_days == Some([true; 7]) => Vec::new(),
        None => shutdowns(&calendar, busy),
    };
    let is_closed = |day: &Day| closures.iter().any(|(first, last)| (first..=last).contains(&day));
    calendar.closed = calendar.open_days().filter(is_closed).collect();
    if options.closed.is_none() && !closures.is_empty() {
        let message = format!(
            "No orders came {}, which was taken for a shutdown. If the machine worked then, correct the closed dates.",
            closures
                .iter()
                .map(|(first, last)| format!("from {first} to {last}"))
                .collect::<Vec<_>>()
                .join(" or ")
        );
        warnings.push(Warning::new("shutdown", message));
    }
    warn_of_waiting(&calendar, busy, options, warnings);
    warn_of_gap(&calendar, &days, warnings);
    Ok(calendar)
}

/// Warns if the rows seem to be weekly or monthly totals.
fn warn_of_totals(
    calendar: &Calendar,
    days: &[Day],
    options: &Options,
    warnings: &mut Vec<Warning>,
) {
    if options.open_days.is_none() && calendar.days_a_week() == 1 {
        let message = "All orders fall on one weekday, so an open day stands for a whole week here, and so \
                       does every figure a day. If the machine works on more days, set the open days.";
        warnings.push(Warning::new("one-open-day", message));
    }
    if days.len() > 5 && days.windows(2).all(|pair| (28..=31).contains(&(pair[1].0 - pair[0].0))) {
        let message = "The file has one date a month, so its rows seem to be monthly totals. Each was taken \
                       as one order on one day, which calls for too much stock. Export the single orders.";
        warnings.push(Warning::new("monthly-totals", message));
    }
}

fn warn_of_waiting(
    calendar: &Calendar,
    busy: &[(Day, usize)],
    options: &Options,
    warnings: &mut Vec<Warning>,
) {
    let waiting = busy.iter().filter(|(day, _)| {
        (calendar.first..=calendar.last).contains(day) && !calendar.is_open(*day)
    });
    if let Some((example, _)) = waiting.clone().next() {
        let rows: usize = waiting.map(|(_, rows)| rows).sum();
        let message = format!(
            "Orders on closed days wait for the next open one: {}, the first on {example}.{}",
            counted(rows as u64, "row"),
            if options.open_days.is_none() && !calendar.open[example.weekday()] {
                " That weekday has too few orders to be a working day. If it is one, set the open days."
            } else {
                ""
            }
        );
        warnings.push(Warning::new("orders-wait", message));
    }
}

fn warn_of_gap(calendar: &Calendar, days: &[Day], warnings: &mut Vec<Warning>) {
    let is_open_gap =
        |pair: &&[Day]| !calendar.closed.iter().any(|day| (pair[0]..pair[1]).contains(day));
    let long_gaps = days.windows(2).filter(|pair| pair[1].0 - pair[0].0 > 21).filter(is_open_gap);
    if let Some(pair) = long_gaps.max_by_key(|pair| pair[1].0 - pair[0].0) {
        let (gap, usual) =
            (pair[1].0 - pair[0].0, (calendar.last.0 - calendar.first.0) / days.len() as i32);
        if gap > 10 * usual {
            let message = format!(
                "The file has no orders between {} and {}. Those days count as open, which lowers the demand a day. If they should not, close them or shorten the period.",
                pair[0], pair[1]
            );
            warnings.push(Warning::new("long-gap", message));
        }
    }
}
