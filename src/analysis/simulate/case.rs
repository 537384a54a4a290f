//! What is simulated: a scenario under its optimal policy or under a rule.

use super::control::{Control, PolicyMap};
use crate::Refusal;
use crate::analysis::limits::long_run_policy;
use crate::analysis::reachable::Reachable;
use crate::model::{Model, Rule};
use crate::sim::{LotSizes, MachineRandom, Opening, PricedModel, RandomOrders, Simulator};
use crate::solver::Optimum;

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

/// What all the runs of an experiment share, and the solve that they are compared with.
pub struct SimulationCase<'a> {
    /// In single items even if the solver counted packs, and with any automatic limits settled.
    priced: PricedModel,
    lot_sizes: LotSizes,
    pub(super) control: Control,
    pub(super) experiment: Experiment,
    pub(super) optimum: &'a Optimum,
}

impl<'a> SimulationCase<'a> {
    /// With no rule, the machine follows the optimal policy.
    pub fn new(
        model: &Model,
        optimum: &'a Optimum,
        rule: Option<Rule>,
        experiment: &Experiment,
    ) -> Result<Self, Refusal> {
        let (mut model, solved) = (model.clone(), &optimum.grid.model);
        if model.auto_limits.lower {
            model.stock_min = model.stock_min.min(solved.stock_min);
        }
        if model.auto_limits.upper {
            model.stock_max = model.stock_max.max(solved.stock_max);
        }
        let map = || Control::Map(PolicyMap::new(&optimum.grid, optimum.policy.clone()));
        let control = rule.map_or_else(map, Control::Rule);
        let lot_sizes = LotSizes::new(&model.lot_probabilities);
        let priced = match solved.unit() {
            1 => PricedModel::tabulated(model)?,
            _ => PricedModel::sampled(model),
        };
        Ok(Self { priced, lot_sizes, control, experiment: *experiment, optimum })
    }

    pub(super) fn model(&self) -> &Model {
        &self.priced.model
    }

    /// The run with this number. Runs with different numbers are independent.
    pub(super) fn simulator<'b>(
        &'b self,
        control: &'b Control,
        run: u64,
    ) -> Simulator<'b, Control, RandomOrders<'b>> {
        let Experiment { seed, stock, progress, producing, .. } = self.experiment;
        let orders = RandomOrders::new(self.model().demand_rate, &self.lot_sizes, seed, run);
        let random = MachineRandom::for_random_orders(seed, run);
        Simulator::new(
            &self.priced,
            control,
            orders,
            random,
            Opening { stock, progress, producing },
        )
    }

    /// Near an automatic lower limit the optimum may stop producing, since further orders are lost
    /// for free. That limit is not real, so in the long run the machine works on there.
    pub(super) fn long_run_control(&self) -> Control {
        match self.control {
            Control::Rule(rule) => Control::Rule(rule),
            Control::Map(_) => {
                Control::Map(PolicyMap::new(&self.optimum.grid, long_run_policy(self.reachable())))
            }
        }
    }

    pub(super) fn reachable(&self) -> Reachable<'a> {
        Reachable { grid: &self.optimum.grid, policy: &self.optimum.policy }
    }

    /// The items that the solver counted as one.
    pub(super) fn pack(&self) -> i64 {
        self.optimum.grid.model.unit()
    }

    /// Orders and completions per unit of time, in the long run.
    pub(super) fn event_rate(&self) -> f64 {
        let model = self.model();
        model.demand_rate + model.load().min(1.0) / (model.item_time() * model.machine.stretch())
    }
}
