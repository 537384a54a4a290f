//! The days on which a plant is closed, as far as its orders show them.

use crate::text::dates::{Calendar, Day};

/// With orders on fewer days, a weekday that has none may be chance.
const DAYS_TO_SHOW_CLOSING: usize = 28;
/// A shutdown is at least a working week, and at most a month. A longer gap is more likely missing data.
const SHORTEST_SHUTDOWN: usize = 5;
const LONGEST_SHUTDOWN: i32 = 31;
const DAYS_TO_SHOW_SHUTDOWN: usize = 10;
/// Fewer rows before or after a gap are strays, and no sign of a plant at work.
const ROWS_ON_EACH_SIDE: usize = 5;
/// How seldom steady orders may leave a gap that is taken for a shutdown.
const BY_CHANCE: f64 = 0.001;

/// A weekday is closed if it has only stray orders: on few of its dates, or in very few rows.
pub fn working_week(busy: &[(Day, usize)]) -> [bool; 7] {
    if busy.len() < DAYS_TO_SHOW_CLOSING {
        return [true; 7];
    }
    let (mut dates, mut rows) = ([0.0; 7], [0.0; 7]);
    for &(day, count) in busy {
        dates[day.weekday()] += 1.0;
        rows[day.weekday()] += count as f64;
    }
    // A mean that is weighted by the counts themselves passes over the closed weekdays.
    let usual =
        |counts: [f64; 7]| counts.iter().map(|n| n * n).sum::<f64>() / counts.iter().sum::<f64>();
    std::array::from_fn(|weekday| match weekday {
        5 | 6 => dates[weekday] > usual(dates) / 5.0 && rows[weekday] > usual(rows) / 20.0,
        _ => dates[weekday] > usual(dates) / 10.0,
    })
}

/// The first and last open day of each gap between `busy` days that is too long to be chance.
pub fn shutdowns(calendar: &Calendar, busy: &[(Day, usize)]) -> Vec<(Day, Day)> {
    let open: Vec<Day> = calendar.open_days().collect();
    let is_idle = |day: &Day| busy.binary_search_by_key(day, |it| it.0).is_err();
    let runs = open.chunk_by(|a, b| is_idle(a) == is_idle(b));
    let gaps: Vec<&[Day]> = runs.filter(|run| is_idle(&run[0])).collect();
    let idle_days: usize = gaps.iter().map(|gap| gap.len()).sum();
    let is_shutdown = |gap: &[Day]| {
        let idle_share = (idle_days - gap.len() + 1) as f64 / (open.len() - gap.len() + 2) as f64;
        let (before, after) = busy.split_at(busy.partition_point(|it| it.0 < gap[0]));
        let has_rows = |days: &[(Day, usize)]| {
            days.iter().take(ROWS_ON_EACH_SIDE).map(|it| it.1).sum::<usize>() >= ROWS_ON_EACH_SIDE
        };
        busy.len() >= DAYS_TO_SHOW_SHUTDOWN
            && has_rows(before)
            && has_rows(after)
            && gap.len() >= SHORTEST_SHUTDOWN
            && gap[gap.len() - 1].0 - gap[0].0 < LONGEST_SHUTDOWN
            && open.len() as f64 * idle_share.powi(gap.len() as i32) < BY_CHANCE
    };
    gaps.into_iter()
        .filter(|gap| is_shutdown(gap))
        .map(|gap| (gap[0], gap[gap.len() - 1]))
        .collect()
}
