//! The machine's random times, from a stream of their own.

use rand_distr::{Distribution, Exp1, Gamma};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::customers::uniform;
use crate::model::{Breakdowns, Model};

/// In items.
const SHORTEST_JUMP: f64 = 5.0;

/// Consecutive items, and the working time that they take together.
#[derive(Clone, Copy)]
pub struct Stint {
    pub items: i64,
    pub duration: f64,
}

pub struct Timing {
    random: Xoshiro256PlusPlus,
    item_time: f64,
    cv: f64,
    breakdowns: Option<Breakdowns>,
    /// Items whose total time is drawn already. The next to be made are last.
    drawn: Vec<Stint>,
}

impl Timing {
    pub fn new(model: &Model, random: Xoshiro256PlusPlus) -> Self {
        let (cv, breakdowns) = (model.machine.item_time_cv, model.machine.breakdowns);
        Self { random, item_time: model.item_time(), cv, breakdowns, drawn: Vec::new() }
    }

    pub fn is_uneven(&self) -> bool {
        self.cv > 0.0
    }

    /// The working time to the next breakdown.
    pub fn life(&mut self) -> f64 {
        self.breakdowns.map_or(f64::INFINITY, |it| it.time_between * self.exponential())
    }

    pub fn repair(&mut self) -> f64 {
        self.breakdowns.map_or(0.0, |it| it.repair_time * self.exponential())
    }

    /// One of `0..count`, each as likely.
    pub fn pick(&mut self, count: i64) -> i64 {
        (uniform(&mut self.random) * count as f64) as i64
    }

    /// The next item, if all take the same time and too few fit in `window` to be worth a jump.
    #[inline]
    pub fn lone_item(&self, window: f64) -> Option<Stint> {
        let is_alone = !self.is_uneven() && window < SHORTEST_JUMP * self.item_time;
        is_alone.then_some(Stint { items: 1, duration: self.item_time })
    }

    /// Up to `most` items that are done within `window`, or else the next item, however long.
    #[inline]
    pub fn stint(&mut self, most: i64, window: f64) -> Stint {
        let fitting = window / self.item_time;
        if !self.is_uneven() {
            // The margin keeps a product that rounds upward inside the window.
            let items = ((fitting * (1.0 - 1e-12)) as i64).clamp(1, most);
            return Stint { items, duration: items as f64 * self.item_time };
        }
        let mut stint = self.drawn.pop().unwrap_or_else(|| {
            let likely = fitting.min(1e15) - 1.5 * self.cv * fitting.min(1e15).sqrt();
            let items = (likely as i64).clamp(1, most);
            Stint { items, duration: self.gamma(items) * self.cv * self.cv * self.item_time }
        });
        while stint.items > most || (stint.items > 1 && stint.duration >= window) {
            stint = self.split(stint, most.min(stint.items / 2));
        }
        stint
    }

    /// The first `items` of a stint; the rest wait their turn. Two gammas of one scale divide their
    /// sum in a ratio that is independent of it, so the ratio can be drawn afterwards.
    fn split(&mut self, whole: Stint, items: i64) -> Stint {
        let (first, rest) = (self.gamma(items), self.gamma(whole.items - items));
        let share = match first + rest {
            // At so wide a spread, one item has all the time.
            0.0 => f64::from(self.pick(whole.items) < items),
            sum => first / sum,
        };
        let duration = whole.duration * share;
        self.drawn.push(Stint { items: whole.items - items, duration: whole.duration - duration });
        Stint { items, duration }
    }

    /// The time of so many items, in units of the gamma's scale.
    fn gamma(&mut self, items: i64) -> f64 {
        let shape = items as f64 / (self.cv * self.cv);
        Gamma::new(shape, 1.0).map_or(shape, |gamma| gamma.sample(&mut self.random))
    }

    fn exponential(&mut self) -> f64 {
        Exp1.sample(&mut self.random)
    }
}
