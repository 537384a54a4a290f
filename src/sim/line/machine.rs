//! The machine's clock, and its breakdowns.

use crate::model::{Breakdowns, Line};
use crate::sim::MachineRandom;

pub struct LineMachine {
    /// When it has done all that it was given.
    pub time: f64,
    /// The end of the replay. Breakdowns after it are of no account.
    days: f64,
    breakdowns: Option<Breakdowns>,
    random: MachineRandom,
    /// The working time to the next breakdown. Every rule meets the same series of them.
    until_failure: f64,
}

impl LineMachine {
    pub fn new(line: &Line, days: f64) -> Self {
        let mut random = MachineRandom::for_recorded_orders(line.seed, 0);
        let until_failure = random.time_to_failure(line.breakdowns);
        Self { time: 0.0, days, breakdowns: line.breakdowns, random, until_failure }
    }

    /// Makes `items`. For each stretch between breakdowns, `made` is told when its first item is
    /// finished, and how many it has.
    #[inline]
    pub fn make(&mut self, mut items: i64, item_time: f64, mut made: impl FnMut(f64, i64)) {
        // The work that the item in hand still needs.
        let mut lacking = item_time;
        while items > 0 {
            if self.until_failure < lacking {
                lacking -= self.until_failure;
                self.time += self.until_failure + self.random.repair_time(self.breakdowns);
                let breakdowns = self.breakdowns.filter(|_| self.time < self.days);
                self.until_failure = self.random.time_to_failure(breakdowns);
                continue;
            }
            let more = (items - 1).min(((self.until_failure - lacking) / item_time) as i64);
            let work = lacking + more as f64 * item_time;
            made(self.time + lacking, 1 + more);
            self.time += work;
            self.until_failure -= work;
            (items, lacking) = (items - 1 - more, item_time);
        }
    }
}
