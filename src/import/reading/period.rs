//! The period that a file covers, and its open days.

use std::ops::RangeInclusive;

use crate::import::Options;
use crate::refusal::Cause;
use crate::text::dates::{Calendar, Day};
use crate::{Refusal, Warning};

/// With orders on this many days, a weekday that has none is closed.
const DAYS_TO_SHOW_CLOSING: usize = 28;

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

pub fn calendar(
    busy: &[(Day, usize)],
    file: RangeInclusive<Day>,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Result<Calendar, Refusal> {
    let (earliest, latest) = file.into_inner();
    let mut days: Vec<Day> = busy.iter().map(|&(day, _)| day).collect();
    days.dedup();
    let mut open = [days.len() < DAYS_TO_SHOW_CLOSING; 7];
    days.iter().for_each(|day| open[day.weekday()] = true);

    let (from, to) = (options.from.unwrap_or(earliest), options.to.unwrap_or(latest));
    let calendar = Calendar {
        first: from.max(earliest),
        last: to.min(latest),
        open: options.open_days.unwrap_or(open),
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
    days.retain(|day| (calendar.first..=calendar.last).contains(day));
    if let Some(pair) = days.windows(2).max_by_key(|pair| pair[1].0 - pair[0].0) {
        let (gap, usual) =
            (pair[1].0 - pair[0].0, (calendar.last.0 - calendar.first.0) / days.len() as i32);
        if gap > 21 && gap > 10 * usual {
            let message = format!(
                "The file has no orders between {} and {}. Those days count as open, which lowers the demand a day. If they should not, shorten the period.",
                pair[0], pair[1]
            );
            warnings.push(Warning::new("long-gap", message));
        }
    }
    Ok(calendar)
}
