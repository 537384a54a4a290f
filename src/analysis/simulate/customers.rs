//! The orders. Nothing else draws from their stream, so every policy and every machine meets the
//! same ones. Links promise them: the draws and their order must never change.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::model::Model;

/// The customers' generator and the machine's, for one run of a seed.
pub fn generators(seed: u64, run: u64) -> [Xoshiro256PlusPlus; 2] {
    let mut scrambler = Xoshiro256PlusPlus::seed_from_u64(seed);
    [(); 2].map(|()| Xoshiro256PlusPlus::seed_from_u64(scrambler.next_u64() ^ run))
}

/// Strictly between 0 and 1.
#[inline]
pub fn uniform(random: &mut Xoshiro256PlusPlus) -> f64 {
    ((random.next_u64() >> 12) as f64 + 0.5) / (1_u64 << 52) as f64
}

/// The chance of a lot of at most 1, 2, … items, without the last, which is 1.
#[derive(Clone)]
pub struct Lots(Vec<f64>);

impl Lots {
    pub fn of(model: &Model) -> Self {
        let running_sum = |sum: &mut f64, chance: &f64| {
            *sum += chance;
            Some(*sum)
        };
        let mut thresholds: Vec<f64> =
            model.lot_probabilities.iter().scan(0.0, running_sum).collect();
        thresholds.pop();
        Self(thresholds)
    }
}

pub struct Customers<'a> {
    lots: &'a Lots,
    rate: f64,
    random: Xoshiro256PlusPlus,
    /// The time to the next order.
    pub wait: f64,
}

impl<'a> Customers<'a> {
    pub fn new(lots: &'a Lots, rate: f64, random: Xoshiro256PlusPlus) -> Self {
        let mut customers = Self { lots, rate, random, wait: 0.0 };
        customers.draw_wait();
        customers
    }

    /// The size of the order that is due.
    #[inline]
    pub fn order(&mut self) -> i64 {
        let chance = uniform(&mut self.random);
        self.draw_wait();
        1 + self.lots.0.partition_point(|&threshold| threshold < chance) as i64
    }

    fn draw_wait(&mut self) {
        self.wait = -uniform(&mut self.random).ln() / self.rate;
    }
}
