//! A game in progress. The page keeps the clock, and asks what holds at a time on it.

use serde::Serialize;

use super::game::{Game, cost_of, discount, events_in};
use super::record::{MOST_PRESSES, Press};
use crate::Refusal;
use crate::sim::{Event, Phase, Segment};

/// In a game with more orders and items than this, a step is a stride of time and not one event.
const MOST_STEPS: f64 = 600.0;
const STRIDES: f64 = 240.0;
/// In ticks: far more than rounding, and far less than a tick.
const SLACK: f64 = 1e-4;

/// What the player may see.
#[derive(Debug, Serialize)]
pub struct Moment {
    pub stock: i64,
    pub phase: Phase,
    /// The share of the item in hand that is done.
    pub share: f64,
    /// Whether the machine has been told to be on. It may not have obeyed yet.
    pub is_switched_on: bool,
    /// The machine in a word or two.
    pub status: &'static str,
    /// So far, and discounted.
    pub paid: f64,
    pub cost_rate: f64,
    /// What a cost now counts for.
    pub discount: f64,
    pub orders: usize,
    pub last_order: i64,
}

impl Game {
    /// The time at which the game is over.
    pub fn end(&self) -> f64 {
        self.path.last().map_or(0.0, Segment::end)
    }

    /// The segment in progress. All that happens at the very instant `time` is past.
    pub(super) fn index_at(&self, time: f64) -> usize {
        self.path.partition_point(|segment| segment.time <= time).max(1) - 1
    }

    /// The part of the segment in progress that is past.
    pub(super) fn present(&self, time: f64) -> Segment {
        let whole = self.path[self.index_at(time)];
        let duration = (time - whole.time).clamp(0.0, whole.duration);
        let done = if whole.duration > 0.0 { duration / whole.duration } else { 0.0 };
        let items = done * whole.levels() as f64;
        let made = (items as i64).min(whole.levels() - 1);
        let (from, to) = whole.shares;
        let shares = (from, from + (to - from) * (items - made as f64));
        Segment { duration, last_stock: whole.stock + made, shares, event: Event::Pause, ..whole }
    }

    /// The path up to `time`.
    pub fn past(&self, time: f64) -> Vec<Segment> {
        [&self.path[..self.index_at(time)], &[self.present(time)]].concat()
    }

    pub fn moment(&self, time: f64) -> Moment {
        let (model, before) = (self.model(), &self.path[..self.index_at(time)]);
        let (present, presses) = (self.present(time), self.record.presses.len());
        let is_switched_on = self.replications.experiment.producing != (presses % 2 == 1);
        let mut sizes = before.iter().filter_map(|segment| match segment.event {
            Event::Order { size, .. } => Some(size),
            _ => None,
        });
        Moment {
            stock: present.last_stock,
            phase: present.phase,
            share: present.shares.1,
            is_switched_on,
            status: match present.phase {
                Phase::Idle => "Off",
                Phase::SettingUp => "Setting up",
                Phase::Down => "Broken down",
                Phase::Working if present.stock == model.stock_max => "Blocked",
                Phase::Working if is_switched_on => "Working",
                Phase::Working => "Stopping",
            },
            paid: cost_of(model, before) + cost_of(model, &[present]),
            cost_rate: present.cost_rate(model),
            discount: discount(model, time),
            orders: sizes.clone().count(),
            last_order: sizes.next_back().unwrap_or(0),
        }
    }

    /// Presses the Start/Stop button, at the last tick that is not after `time`. Gives the time from
    /// which the game goes on.
    pub fn press(&mut self, time: f64) -> Result<f64, Refusal> {
        if time >= self.end() || self.record.presses.len() == MOST_PRESSES {
            return Ok(time);
        }
        let (events, last_event) = self.last_event(time);
        let ticks = ((time - last_event) / self.record.tick() + SLACK) as u32;
        let previous = self.record.presses.last().copied().unwrap_or_default();
        self.record.presses.push(Press { events, ticks }.max(previous));
        self.replay()?;
        Ok(time.max(last_event + f64::from(ticks) * self.record.tick()))
    }

    /// How many events there have been by `time`, and when the last was.
    fn last_event(&self, time: f64) -> (u64, f64) {
        let index = self.index_at(time);
        let (before, whole) = (&self.path[..index], &self.path[index]);
        let events: u64 = before.iter().map(events_in).sum();
        match self.present(time).levels() - 1 {
            0 => {
                let last = before.iter().rposition(|segment| segment.event != Event::Pause);
                (events, last.map_or(0.0, |last| self.path[last + 1].time))
            }
            made => {
                let each = whole.duration / whole.levels() as f64;
                (events + made as u64, whole.time + made as f64 * each)
            }
        }
    }

    /// Whether there are too many events to step through one by one.
    pub fn is_busy(&self) -> bool {
        let model = self.model();
        self.record.length * model.demand_rate * (1.0 + model.mean_lot()) > MOST_STEPS
    }

    /// The time of the next event. An item that can be interrupted has two: its last tick, where it
    /// can be parked, and its completion.
    pub fn next_step(&self, time: f64) -> f64 {
        if self.is_busy() {
            return self.end().min(time + self.record.length / STRIDES);
        }
        let index = self.index_at(time);
        let next = self.path.get(index + 1).map_or(self.end(), |segment| segment.time);
        if self.path[index].event != Event::Completion || !self.model().machine.interruptible {
            return next;
        }
        let (tick, (_, last_event)) = (self.record.tick(), self.last_event(time));
        let ticks = ((next - last_event) / tick - 2.0 * SLACK).floor();
        Some(last_event + ticks * tick).filter(|&last_tick| last_tick > time).unwrap_or(next)
    }
}
