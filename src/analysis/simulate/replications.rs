//! The runs of a model: the same orders for any policy, and no need of a solve.

use crate::Refusal;
use crate::analysis::Chosen;
use crate::model::Model;
use crate::sim::{LotSizes, MachineRandom, Opening, Policy, PricedModel, RandomOrders, Simulator};

/// The seed, the number of runs, and the state that each run starts from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Experiment {
    pub seed: u64,
    /// `None` leaves it to the budget.
    pub runs: Option<u64>,
    pub stock: i64,
    pub progress: f64,
    pub producing: bool,
}

pub struct Replications {
    /// In single items even if the solver counted packs, and with any automatic limits settled.
    priced: PricedModel,
    lot_sizes: LotSizes,
    pub experiment: Experiment,
}

impl Replications {
    pub fn new(model: &Model, solved: Chosen, experiment: &Experiment) -> Result<Self, Refusal> {
        let mut model = model.clone();
        if model.auto_limits.lower {
            model.stock_min = model.stock_min.min(solved.stock_min);
        }
        if model.auto_limits.upper {
            model.stock_max = model.stock_max.max(solved.stock_max);
        }
        let lot_sizes = LotSizes::new(&model.lot_probabilities);
        let priced = match solved.pack {
            1 => PricedModel::tabulated(model)?,
            _ => PricedModel::sampled(model),
        };
        Ok(Self { priced, lot_sizes, experiment: *experiment })
    }

    pub fn model(&self) -> &Model {
        &self.priced.model
    }

    /// The run with this number. Runs with different numbers are independent.
    pub fn simulator<'a, P: Policy>(
        &'a self,
        policy: &'a P,
        run: u64,
    ) -> Simulator<'a, P, RandomOrders<'a>> {
        let Experiment { seed, stock, progress, producing, .. } = self.experiment;
        let orders = RandomOrders::new(self.model().demand_rate, &self.lot_sizes, seed, run);
        let random = MachineRandom::for_random_orders(seed, run);
        Simulator::new(&self.priced, policy, orders, random, Opening { stock, progress, producing })
    }
}
