//! Regret: what a run's decisions add to the expected cost, by the solved values.
//!
//! Discounted and summed over a run, its mean is the policy's expected cost less the optimum. It
//! varies far less than the cost does, since luck with the orders is charged to nobody.

use serde::Serialize;

use crate::model::Switch;
use crate::pace::Pace;
use crate::sim::{Event, Phase, Segment, Tally};
use crate::solver::{Mode, Optimum, Regrets};

/// An estimate of a policy's cost less the optimum: discounted, or per unit of time.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Regret {
    /// The mean over the runs, or over the batches of the long run.
    pub mean: f64,
    /// The standard error of that mean.
    pub standard_error: f64,
}

impl Regret {
    pub(super) fn of(regrets: &Tally) -> Self {
        Self { mean: regrets.mean, standard_error: regrets.standard_error() }
    }
}

/// A segment's regret, discounted to the segment's beginning.
#[derive(Clone, Copy)]
pub struct Charge {
    /// For failing to switch while the segment lasted.
    pub going_on: f64,
    /// For the switch that ends it.
    pub switching: f64,
}

impl Charge {
    pub fn total(self) -> f64 {
        self.going_on + self.switching
    }
}

/// Charges the segments of a run with their regret.
pub struct Scorer {
    regrets: Regrets,
    /// For each level, and for one past the top: the regret of making every item under it.
    climbs: Vec<f64>,
    lowest: i64,
    top: usize,
    pack: i64,
    discount_rate: f64,
}

impl Scorer {
    pub async fn new(optimum: &Optimum, pace: &Pace) -> Self {
        let Optimum { grid, values, policy, cost, .. } = optimum;
        let gain = grid.model.is_average().then_some(*cost);
        let regrets = Regrets::new(grid, values, policy, gain, pace).await;
        let mut climbs = vec![0.0];
        for level in 0..grid.levels() {
            climbs.push(climbs[level] + regrets.working(level, (0.0, 1.0), true));
        }
        Self {
            regrets,
            climbs,
            lowest: grid.model.stock_min,
            top: grid.levels() - 1,
            pack: grid.model.unit(),
            discount_rate: grid.model.discount_rate,
        }
    }

    pub fn charge(&self, segment: &Segment) -> Charge {
        // An idle machine between two packs is read at the pack above, as the solved policy is.
        let stock = segment.stock + if segment.is_on() { 0 } else { self.pack - 1 };
        let (level, (from, to)) = (self.level(stock), segment.shares);
        let lasting = |rate: f64| match rate > 0.0 {
            true => rate * discounted_time(self.discount_rate, segment.duration),
            false => 0.0,
        };
        let going_on = match segment.phase {
            Phase::SettingUp | Phase::Down => 0.0,
            Phase::Idle => lasting(self.regrets.waiting(level, from)),
            Phase::Working if level == self.top => lasting(self.regrets.blocked(from)),
            Phase::Working if segment.last_stock > segment.stock => self.climb(segment),
            Phase::Working => {
                let completes = segment.event == Event::Completion;
                self.regrets.working(level, segment.shares, completes) / self.pack as f64
            }
        };
        let switching = match segment.event {
            Event::Switch { switch, .. } => {
                let mode = if switch == Switch::Start { Mode::Idle } else { Mode::Producing };
                self.regrets.switching(mode, level, to) * self.discount(segment.duration)
            }
            _ => 0.0,
        };
        Charge { going_on, switching }
    }

    /// Several items in a row. Each item of a pack takes an equal part of the pack's regret.
    fn climb(&self, segment: &Segment) -> f64 {
        let (first, end) = (segment.stock, segment.last_stock + 1);
        let sum = (self.made_under(end) - self.made_under(first)).max(0.0);
        if sum == 0.0 || self.discount_rate == 0.0 || self.pack > 1 {
            // With packs the simulator keeps a climb so short that one discount serves for all of it.
            return sum * self.discount(segment.duration / 2.0);
        }
        let ratio = self.discount(segment.duration / (end - first) as f64);
        let items = self.climbs[self.level(first)..=self.level(end)].windows(2);
        items.rev().fold(0.0, |later, pair| pair[1] - pair[0] + ratio * later)
    }

    /// The regret of making every item under `stock`, with no discounting between them.
    fn made_under(&self, stock: i64) -> f64 {
        let level = self.level(stock);
        let spare = (stock - self.lowest - level as i64 * self.pack).clamp(0, self.pack);
        let of_pack = self.climbs[level + 1] - self.climbs[level];
        self.climbs[level] + of_pack * spare as f64 / self.pack as f64
    }

    fn level(&self, stock: i64) -> usize {
        ((stock - self.lowest) / self.pack).clamp(0, self.top as i64) as usize
    }

    fn discount(&self, time: f64) -> f64 {
        if self.discount_rate == 0.0 { 1.0 } else { (-self.discount_rate * time).exp() }
    }
}

/// `∫ e^(−αt) dt` over a duration.
pub fn discounted_time(discount_rate: f64, duration: f64) -> f64 {
    match discount_rate {
        0.0 => duration,
        rate => -(-rate * duration).exp_m1() / rate,
    }
}
