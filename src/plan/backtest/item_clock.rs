//! When items are finished, many at a step.
//!
//! A sum of gamma times is gamma, and its first part is a beta share of it. So a block of items is
//! drawn whole, and split only where an order falls inside it.

use rand_distr::{Distribution, Gamma};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::Model;

/// Below this coefficient of variation, an item's time is as good as fixed.
const LEAST_VARIATION: f64 = 1e-6;
/// An item that is due within this share of its time counts as finished, whatever the rounding.
const ON_THE_DOT: f64 = 1e-9;

/// So many items, finished in this much working time.
#[derive(Clone, Copy)]
pub struct Block {
    pub items: i64,
    pub duration: f64,
}

pub struct ItemClock {
    mean: f64,
    /// An item's gamma shape, unless its time is fixed.
    shape: Option<f64>,
    /// The blocks that are drawn already, with the next one last.
    ahead: Vec<Block>,
    random: Xoshiro256PlusPlus,
}

pub fn has_random_items(model: &Model) -> bool {
    model.machine.item_time_cv >= LEAST_VARIATION
}

impl ItemClock {
    pub fn new(model: &Model, random: Xoshiro256PlusPlus) -> Self {
        let shape = has_random_items(model).then(|| model.machine.item_time_cv.powi(-2));
        Self { mean: model.item_time(), shape, ahead: Vec::new(), random }
    }

    /// Works for at most `time`, on at most `most` items. If none is finished, it takes all the time.
    pub fn work(&mut self, time: f64, most: i64) -> Block {
        let slack = ON_THE_DOT * self.mean;
        loop {
            let block = self.ahead.pop().unwrap_or_else(|| {
                let items = (((time + slack) / self.mean) as i64).clamp(1, most);
                Block { items, duration: self.mean * self.item_times(items) }
            });
            let Block { items, duration } = block;
            if items <= most && duration <= time + slack {
                return Block { items, duration: duration.min(time) };
            } else if items == 1 {
                self.ahead.push(Block { items, duration: duration - time });
                return Block { items: 0, duration: time };
            }
            let first = ((items as f64 * time / duration) as i64).clamp(1, most.min(items - 1));
            let (early, late) = (self.item_times(first), self.item_times(items - first));
            // Both underflow only if the variation is absurd.
            let share = if early + late > 0.0 {
                early / (early + late)
            } else {
                first as f64 / items as f64
            };
            self.ahead.push(Block { items: items - first, duration: duration * (1.0 - share) });
            self.ahead.push(Block { items: first, duration: duration * share });
        }
    }

    /// The time for so many items, in mean item times.
    fn item_times(&mut self, items: i64) -> f64 {
        let gamma = self.shape.and_then(|shape| Gamma::new(shape * items as f64, 1.0 / shape).ok());
        gamma.map_or(items as f64, |gamma| gamma.sample(&mut self.random))
    }
}
