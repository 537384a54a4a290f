//! Sources of orders: random ones, as the model has them, and recorded ones.

use super::random::Random;

pub struct Order {
    /// The time since the order before, or since the run began. Infinite if no more orders come.
    pub wait: f64,
    pub size: i64,
}

pub trait Orders {
    /// An item that lacks less than this share of its work when an order comes is finished first.
    const TIE_TOLERANCE: f64;

    fn next_order(&mut self) -> Order;
}

/// The lot sizes that occur, each with the chance of a lot of at most that size.
#[derive(Clone, Debug)]
pub struct LotSizes(Vec<(f64, i64)>);

impl LotSizes {
    /// From the chance of a lot of 1, 2, … items.
    pub fn new(probabilities: &[f64]) -> Self {
        let (mut sizes, mut sum) = (Vec::new(), 0.0);
        for (&chance, size) in probabilities.iter().zip(1..).filter(|&(&chance, _)| chance > 0.0) {
            sum += chance;
            sizes.push((sum, size));
        }
        Self(sizes)
    }

    pub fn largest(&self) -> i64 {
        self.0[self.0.len() - 1].1
    }

    /// The chance of a lot of 1, 2, … items.
    pub fn chances(&self) -> Vec<f64> {
        let (mut chances, mut below) = (vec![0.0; self.largest() as usize], 0.0);
        for &(sum, size) in &self.0 {
            chances[size as usize - 1] = sum - std::mem::replace(&mut below, sum);
        }
        chances
    }

    #[inline]
    fn at(&self, chance: f64) -> i64 {
        // The sum of all the chances may round to just under 1, so it is not compared with.
        let all_but_last = &self.0[..self.0.len() - 1];
        self.0[all_but_last.partition_point(|&(threshold, _)| threshold < chance)].1
    }
}

/// Poisson orders of random size. Nothing else draws from their stream, so a seed gives the same
/// orders to every policy and every machine.
pub struct RandomOrders<'a> {
    rate: f64,
    sizes: &'a LotSizes,
    random: Random,
}

impl<'a> RandomOrders<'a> {
    pub fn new(rate: f64, sizes: &'a LotSizes, seed: u64, run: u64) -> Self {
        Self { rate, sizes, random: Random::new(seed, 0, run) }
    }
}

impl Orders for RandomOrders<'_> {
    const TIE_TOLERANCE: f64 = 0.0;

    #[inline]
    fn next_order(&mut self) -> Order {
        // The platform's own logarithm may differ in the last bit from one computer to the next.
        let wait = -libm::log(self.random.uniform()) / self.rate;
        let size = self.sizes.at(self.random.uniform());
        Order { wait, size }
    }
}

/// A history of orders, each as `(time, size)`, from the earliest.
pub struct RecordedOrders<History> {
    history: History,
    last_time: f64,
}

impl<History> RecordedOrders<History> {
    pub fn new(history: History) -> Self {
        Self { history, last_time: 0.0 }
    }
}

impl<History: Iterator<Item = (f64, i64)>> Orders for RecordedOrders<History> {
    /// Recorded times are round, so an order often comes just as an item is finished: at noon, say,
    /// on a machine that makes 600 a day. Rounding must not decide which is first.
    const TIE_TOLERANCE: f64 = 1e-9;

    #[inline]
    fn next_order(&mut self) -> Order {
        let never = (f64::INFINITY, 0);
        let (time, size) = self.history.next().unwrap_or(never);
        Order { wait: time - std::mem::replace(&mut self.last_time, time), size }
    }
}
