//! The production and storage problem.

mod costs;
mod formula;

pub use costs::{SetupCost, StockCost, Switch};
pub use formula::{Formula, Variable};

use crate::Refusal;
use crate::figures::exact;

/// No cost or rate may pass this, which leaves room to square any of them.
pub const LARGEST_COST: f64 = 1e150;

/// One machine, its customers and its costs.
///
/// The scenario reader checks each number on its own, then calls [`Model::checked`].
#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    pub discount_rate: f64,
    pub running_cost: f64,
    pub demand_rate: f64,
    /// The chance of a lot of 1, 2, … items.
    pub lot_probabilities: Vec<f64>,
    pub work_per_item: f64,
    pub production_rate: f64,
    pub stock_min: i64,
    pub stock_max: i64,
    pub stock_cost: StockCost,
    pub setup_cost: SetupCost,
}

impl Model {
    /// Checks what no single number shows, and rescales the lot probabilities to sum to 1.
    pub fn checked(mut self) -> Result<Self, Refusal> {
        let sum: f64 = self.lot_probabilities.iter().sum();
        // Room for thirds typed to four places, and for a long list typed to six.
        let rounding = 1e-4 + 5e-7 * self.lot_probabilities.len() as f64;
        if (sum - 1.0).abs() > rounding {
            let sum = crate::figures::rounded(sum, 7);
            let cause = format!("the probabilities must sum to 1, but sum to {sum}");
            return Err(Refusal::new("model.lot_probabilities", cause));
        }
        self.lot_probabilities.iter_mut().for_each(|p| *p /= sum);

        if self.running_cost / self.discount_rate > LARGEST_COST {
            let cause = format!("overflows at a discount rate of {}", exact(self.discount_rate));
            return Err(Refusal::new("model.running_cost", cause));
        }
        let events_per_item = (self.discount_rate + self.demand_rate) * self.item_time();
        if !(1.0 / LARGEST_COST..=LARGEST_COST).contains(&events_per_item) {
            let cause = "divided by production_rate, it is out of all proportion to the discount \
                         and demand rates, and overflows";
            return Err(Refusal::new("model.work_per_item", cause));
        }
        // Built-in costs are extreme at the corners. Formulas are checked wherever they are used.
        for stock in [self.stock_min, self.stock_max] {
            self.stock_cost_at(stock)?;
            for progress in [0.0, self.work_per_item] {
                self.setup_cost_at(Switch::Start, stock, progress)?;
                self.setup_cost_at(Switch::Stop, stock, progress)?;
            }
        }
        Ok(self)
    }

    pub fn levels(&self) -> usize {
        (self.stock_max - self.stock_min + 1) as usize
    }

    pub fn holds(&self, stock: i64) -> bool {
        (self.stock_min..=self.stock_max).contains(&stock)
    }

    /// The index of a stock level, counted from the lower limit.
    pub fn level_of(&self, stock: i64) -> usize {
        (stock - self.stock_min) as usize
    }

    pub fn stock_at(&self, level: usize) -> i64 {
        self.stock_min + level as i64
    }

    /// `Γ/u`, the time that one item takes without a stop.
    pub fn item_time(&self) -> f64 {
        self.work_per_item / self.production_rate
    }

    /// `λ·E[k]·Γ/u`, the share of its time that the machine needs to keep up with demand.
    pub fn load(&self) -> f64 {
        let lots = self.lot_probabilities.iter().zip(1..);
        let mean_lot: f64 = lots.map(|(p, size)| p * f64::from(size)).sum();
        self.demand_rate * mean_lot * self.item_time()
    }
}
