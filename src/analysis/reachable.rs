//! Where a policy in fact takes a machine that begins idle with no stock.

use std::ops::RangeInclusive;

use crate::solver::{Grid, Mode, Policy};

#[derive(Clone, Copy)]
pub struct Reachable<'a> {
    pub grid: &'a Grid,
    pub policy: &'a Policy,
}

impl Reachable<'_> {
    pub fn zero(self) -> usize {
        self.grid.model.level_of(0)
    }

    pub fn top(self) -> usize {
        self.grid.levels() - 1
    }

    /// The stretch of start levels that an idle machine meets first as stock falls from `level`.
    pub fn starts_met(self, level: usize, node: usize) -> Option<RangeInclusive<usize>> {
        let starts = |level: &usize| self.policy.action(*level, node).switches(Mode::Idle);
        let met = (0..=level).rfind(starts)?;
        let low = (0..=met).rev().take_while(starts).last()?;
        Some(low..=(met..=self.top()).take_while(starts).last()?)
    }

    /// The level at which the machine first starts, if orders come one item at a time.
    pub fn first_start(self) -> Option<usize> {
        self.starts_met(self.zero(), 0).map(|levels| self.zero().min(*levels.end()))
    }

    /// The level and node of its first stop. Stock rises one level at a time, so it gets no higher.
    pub fn stop(self) -> Option<(usize, usize)> {
        self.stop_from(self.first_start()?)
    }

    /// The same for a machine that is running at `level`.
    pub fn stop_from(self, level: usize) -> Option<(usize, usize)> {
        (level..=self.top()).find_map(|level| Some((level, self.policy.first_stop(level)?)))
    }

    /// The highest level that it reaches.
    pub fn highest(self) -> usize {
        match (self.first_start(), self.stop()) {
            (None, _) => self.zero(),
            (Some(_), stop) => stop.map_or(self.top(), |(level, _)| level),
        }
    }

    /// The levels under its stop over which it is sure to be on, from the highest of those down to
    /// the next stop or to `N⁻`.
    pub fn always_on(self) -> Option<RangeInclusive<usize>> {
        let is_on = |level: &usize| {
            self.policy.switches(Mode::Idle, *level).all(|starts| starts)
                && self.policy.first_stop(*level).is_none()
        };
        let high = (0..=self.highest()).rfind(is_on)?;
        let stop_below = (0..high).rfind(|&level| self.policy.first_stop(level).is_some());
        Some(stop_below.map_or(0, |level| level + 1)..=high)
    }
}
