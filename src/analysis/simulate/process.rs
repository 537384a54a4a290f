//! The machine and its customers, from one event to the next.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::Experiment;
use super::control::{Control, Position};
use crate::Refusal;
use crate::analysis::Rule;
use crate::model::{Model, Switch};
use crate::solver::{Grid, Optimum};

/// What one event takes to simulate, in `Pace` effort.
pub const EVENT_EFFORT: usize = 100;

/// What all runs of an experiment share.
pub struct Plant<'a> {
    pub grid: &'a Grid,
    pub model: &'a Model,
    pub experiment: Experiment,
    pub control: Control<'a>,
    /// The chance of a lot of at most 1, 2, … items, without the last, which is 1.
    lot_thresholds: Vec<f64>,
}

impl<'a> Plant<'a> {
    pub fn new(optimum: &'a Optimum, rule: Option<Rule>, experiment: &Experiment) -> Self {
        let grid = &*optimum.grid;
        let running_sum = |sum: &mut f64, chance: &f64| {
            *sum += chance;
            Some(*sum)
        };
        let mut lot_thresholds: Vec<f64> =
            grid.model.lot_probabilities.iter().scan(0.0, running_sum).collect();
        lot_thresholds.pop();
        let map = Control::Map { policy: &optimum.policy, cells: grid.cells as f64 };
        let control = rule.map_or(map, Control::Rule);
        Self { grid, model: &grid.model, experiment: *experiment, control, lot_thresholds }
    }

    /// Orders and completions per unit of time, in the long run.
    pub fn event_rate(&self) -> f64 {
        self.model.demand_rate + self.model.load().min(1.0) / self.model.item_time()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Order {
        size: usize,
        from_stock: usize,
    },
    Completion,
    Switch {
        switch: Switch,
        cost: f64,
    },
    /// The time asked for ran out.
    Pause,
}

/// A stretch of time with constant stock and mode, and the event that ends it.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    pub time: f64,
    pub duration: f64,
    pub stock: i64,
    pub stock_cost: f64,
    pub producing: bool,
    /// The share of an item that is done, at the leg's start and at its end.
    pub shares: (f64, f64),
    pub event: Event,
}

pub struct Process<'a> {
    plant: &'a Plant<'a>,
    /// Only customers draw from it, so every policy meets the same orders.
    random: Xoshiro256PlusPlus,
    pub time: f64,
    until_order: f64,
    stock: i64,
    share: f64,
    producing: bool,
    just_completed: bool,
}

impl<'a> Process<'a> {
    /// Each `stream` is an independent run.
    pub fn new(plant: &'a Plant<'a>, stream: u64) -> Self {
        let Experiment { seed, stock, progress, producing, .. } = plant.experiment;
        let scrambled_seed = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
        let mut process = Self {
            plant,
            random: Xoshiro256PlusPlus::seed_from_u64(scrambled_seed ^ stream),
            time: 0.0,
            until_order: 0.0,
            stock,
            share: progress / plant.model.work_per_item,
            producing,
            just_completed: false,
        };
        process.draw_next_order();
        process
    }

    /// Goes on to the next event, or to `end` if that comes first.
    pub fn next_leg(&mut self, end: f64) -> Result<Leg, Refusal> {
        let Plant { model, control, grid, .. } = *self.plant;
        let at =
            Position { stock: self.stock, level: model.level_of(self.stock), share: self.share };
        let advances = self.producing && self.stock < model.stock_max;
        let stop = self.producing.then(|| control.next_stop(at, self.just_completed)).flatten();
        let goal = stop.unwrap_or(1.0);
        let until_own_event = if stop == Some(at.share) || (!self.producing && control.starts(at)) {
            0.0
        } else if advances {
            (goal - at.share) * model.item_time()
        } else {
            f64::INFINITY
        };

        let until_end = (end - self.time).max(0.0);
        let duration = until_own_event.min(self.until_order).min(until_end);
        if advances {
            let drifted = at.share + duration / model.item_time();
            self.share = if duration == until_own_event { goal } else { drifted.min(goal) };
        }
        let mut leg = Leg {
            time: self.time,
            duration,
            stock: at.stock,
            stock_cost: grid.stock_cost[at.level],
            producing: self.producing,
            shares: (at.share, self.share),
            event: Event::Pause,
        };
        self.time += duration;
        self.just_completed = false;
        let order_is_due = duration == self.until_order;
        self.until_order -= duration;

        if duration == until_own_event {
            leg.event =
                if self.producing && stop.is_none() { self.complete() } else { self.switch()? };
        } else if order_is_due {
            leg.event = self.take_order();
        } else {
            self.time = end;
        }
        Ok(leg)
    }

    fn complete(&mut self) -> Event {
        (self.stock, self.share, self.just_completed) = (self.stock + 1, 0.0, true);
        Event::Completion
    }

    fn switch(&mut self) -> Result<Event, Refusal> {
        let model = self.plant.model;
        let switch = if self.producing { Switch::Stop } else { Switch::Start };
        self.producing = !self.producing;
        let cost = model.setup_cost_at(switch, self.stock, self.share * model.work_per_item)?;
        Ok(Event::Switch { switch, cost })
    }

    /// What would pass the lower limit is lost. At the limit that is the whole order, which is
    /// the same as no customer coming.
    fn take_order(&mut self) -> Event {
        let chance = self.uniform();
        let size = 1 + self.plant.lot_thresholds.partition_point(|&threshold| threshold < chance);
        let from_stock = self.stock.clamp(0, size as i64) as usize;
        self.stock = (self.stock - size as i64).max(self.plant.model.stock_min);
        self.draw_next_order();
        Event::Order { size, from_stock }
    }

    fn draw_next_order(&mut self) {
        self.until_order = -self.uniform().ln() / self.plant.model.demand_rate;
    }

    /// Strictly between 0 and 1.
    fn uniform(&mut self) -> f64 {
        ((self.random.next_u64() >> 12) as f64 + 0.5) / (1_u64 << 52) as f64
    }
}
