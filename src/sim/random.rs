//! Streams of random numbers. A link holds only a seed, so the way that a stream is seeded, and
//! the order of the draws from it, must never change.

use rand_distr::{Distribution, Exp1, Gamma};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::model::Breakdowns;

pub struct Random(Xoshiro256PlusPlus);

impl Random {
    /// A seed has an independent stream for each `family` and each `index` in it.
    pub fn new(seed: u64, family: usize, index: u64) -> Self {
        let mut keys = Xoshiro256PlusPlus::seed_from_u64(seed);
        let key = (0..=family).fold(0, |_, _| keys.next_u64());
        Self(Xoshiro256PlusPlus::seed_from_u64(key ^ index))
    }

    /// Strictly between 0 and 1.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        ((self.0.next_u64() >> 12) as f64 + 0.5) / (1_u64 << 52) as f64
    }

    /// One of `0..count`, each as likely.
    pub fn below(&mut self, count: i64) -> i64 {
        (self.uniform() * count as f64) as i64
    }

    /// Gamma distributed, with a scale of 1.
    pub fn gamma(&mut self, shape: f64) -> f64 {
        Gamma::new(shape, 1.0).map_or(shape, |gamma| gamma.sample(&mut self.0))
    }
}

/// The machine's random numbers in one run. None of them come from the orders' stream.
pub struct MachineRandom {
    pub items: Random,
    /// `None` if breakdowns draw from `items` too.
    breakdowns: Option<Random>,
}

impl MachineRandom {
    /// One stream, to go with the random orders of the same seed and run.
    pub fn for_random_orders(seed: u64, run: u64) -> Self {
        Self { items: Random::new(seed, 1, run), breakdowns: None }
    }

    /// Breakdowns have a stream of their own, so that every rule meets the same ones.
    pub fn for_recorded_orders(seed: u64, run: u64) -> Self {
        let [breakdowns, items] = [0, 1].map(|stream| Random::new(seed, 0, 2 * run + stream));
        Self { items, breakdowns: Some(breakdowns) }
    }

    /// The working time to the next breakdown.
    pub fn time_to_failure(&mut self, breakdowns: Option<Breakdowns>) -> f64 {
        breakdowns.map_or(f64::INFINITY, |means| means.time_between * self.exponential())
    }

    pub fn repair_time(&mut self, breakdowns: Option<Breakdowns>) -> f64 {
        breakdowns.map_or(0.0, |means| means.repair_time * self.exponential())
    }

    fn exponential(&mut self) -> f64 {
        Exp1.sample(&mut self.breakdowns.as_mut().unwrap_or(&mut self.items).0)
    }
}
