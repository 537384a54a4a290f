//! A period's open days, which are the clock that a plan runs on.

use super::day::{Day, WEEKDAYS};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Calendar {
    pub first: Day,
    pub last: Day,
    /// The working week, from Monday.
    pub open: [bool; 7],
    /// The days of the period that are closed though their weekday is open, in order.
    pub closed: Vec<Day>,
}

impl Calendar {
    pub fn is_open(&self, day: Day) -> bool {
        self.open[day.weekday()] && self.closed.binary_search(&day).is_err()
    }

    pub fn open_days(&self) -> impl Iterator<Item = Day> {
        (self.first.0..=self.last.0).map(Day).filter(|&day| self.is_open(day))
    }

    /// Such as `monday`.
    pub fn open_weekdays(&self) -> Vec<&'static str> {
        WEEKDAYS
            .into_iter()
            .zip(self.open)
            .filter_map(|(name, open)| open.then_some(name))
            .collect()
    }

    pub fn days_a_week(&self) -> usize {
        self.open.iter().filter(|&&open| open).count()
    }

    /// The number of open days in the period that come before `day`.
    pub fn days_before(&self, day: Day) -> usize {
        let elapsed = (day.0 - self.first.0) as usize;
        let rest = (0..elapsed % 7).filter(|i| self.open[(self.first.weekday() + i) % 7]);
        let closed = self.closed.partition_point(|&closed| closed < day);
        elapsed / 7 * self.days_a_week() + rest.count() - closed
    }

    pub fn days(&self) -> usize {
        self.days_before(Day(self.last.0 + 1))
    }

    /// A part of the period.
    pub fn between(&self, first: Day, last: Day) -> Self {
        let closed = self.closed.iter().copied().filter(|day| (first..=last).contains(day));
        Self { first, last, open: self.open, closed: closed.collect() }
    }

    /// The first and last day of each run of closed days that no open day interrupts.
    pub fn closures(&self) -> impl Iterator<Item = (Day, Day)> {
        let runs = self.closed.chunk_by(|&a, &b| self.days_before(a) == self.days_before(b));
        runs.map(|run| (run[0], run[run.len() - 1]))
    }
}
