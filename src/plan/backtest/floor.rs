//! The machine and its shelf, under a rule, from one order to the next.

use rand_distr::{Distribution, Exp1};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::item_clock::ItemClock;
use super::ledger::Ledger;
use crate::Refusal;
use crate::model::Rule;
use crate::model::{Model, Switch};

pub struct Floor<'a> {
    model: &'a Model,
    rule: Rule,
    pub ledger: &'a mut Ledger,
    pub stock: i64,
    time: f64,
    is_on: bool,
    /// What is left of a set-up or a repair.
    delay: f64,
    /// In working time.
    until_failure: f64,
    items: ItemClock,
    /// Breakdowns have a stream of their own, so that every rule meets the same ones.
    luck: Xoshiro256PlusPlus,
}

impl<'a> Floor<'a> {
    /// Idle, with a stock of `stop_at`.
    pub fn open(
        model: &'a Model,
        rule: Rule,
        seed: u64,
        run: usize,
        ledger: &'a mut Ledger,
    ) -> Self {
        let scrambled = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
        let [luck, item_times] = [0, 1]
            .map(|stream| Xoshiro256PlusPlus::seed_from_u64(scrambled ^ (2 * run as u64 + stream)));
        let items = ItemClock::new(model, item_times);
        let mut floor = Self {
            model,
            rule,
            ledger,
            stock: rule.stop_at,
            time: 0.0,
            is_on: false,
            delay: 0.0,
            until_failure: f64::INFINITY,
            items,
            luck,
        };
        if let Some(breakdowns) = model.machine.breakdowns {
            floor.until_failure = floor.exponential(breakdowns.time_between);
        }
        floor
    }

    /// Lets time pass, with no order.
    pub fn run_until(&mut self, end: f64) -> Result<(), Refusal> {
        let mut left = end - self.time;
        self.time = end;
        while left > 0.0 {
            if !self.is_on {
                return self.ledger.stay(self.model, self.stock, 1, left);
            }
            let spent = if self.delay > 0.0 { self.wait(left)? } else { self.work(left)? };
            self.ledger.time_on += spent;
            left -= spent;
        }
        Ok(())
    }

    fn wait(&mut self, most: f64) -> Result<f64, Refusal> {
        let spent = self.delay.min(most);
        self.delay -= spent;
        self.ledger.stay(self.model, self.stock, 1, spent)?;
        Ok(spent)
    }

    fn work(&mut self, most: f64) -> Result<f64, Refusal> {
        let block = self.items.work(most.min(self.until_failure), self.rule.stop_at - self.stock);
        self.ledger.stay(self.model, self.stock, block.items.max(1), block.duration)?;
        self.stock += block.items;
        self.until_failure -= block.duration;
        if self.stock >= self.rule.stop_at {
            self.is_on = false;
            self.ledger.switch(self.model, Switch::Stop, self.stock)?;
        } else if let Some(breakdowns) =
            self.model.machine.breakdowns.filter(|_| self.until_failure <= 0.0)
        {
            self.delay = self.exponential(breakdowns.repair_time);
            self.until_failure = self.exponential(breakdowns.time_between);
        }
        Ok(block.duration)
    }

    /// Takes an order, and gives the number of its items that the shelf lacked.
    pub fn take(&mut self, size: u32) -> Result<u64, Refusal> {
        let (size, model) = (i64::from(size), self.model);
        let served = self.stock.clamp(0, size);
        // An automatic limit is the solver's, and turns no customer away.
        let lost = if model.auto_limits.lower {
            0
        } else {
            (model.stock_min - (self.stock - size)).max(0)
        };
        self.stock -= size - lost;
        self.ledger.served += served as u64;
        self.ledger.lost += lost as u64;
        if !self.is_on && self.stock <= self.rule.start_at {
            (self.is_on, self.delay) = (true, model.machine.setup_time);
            self.ledger.switch(model, Switch::Start, self.stock)?;
        }
        Ok((size - served) as u64)
    }

    fn exponential(&mut self, mean: f64) -> f64 {
        let standard: f64 = Exp1.sample(&mut self.luck);
        mean * standard
    }
}
