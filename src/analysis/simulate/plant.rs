//! What all the runs of an experiment share.

use super::Experiment;
use super::control::{Control, Map};
use super::customers::Lots;
use super::leg::{Event, Leg, Phase};
use crate::Refusal;
use crate::analysis::reachable::Reachable;
use crate::analysis::sizing::long_run_policy;
use crate::model::Model;
use crate::model::Rule;
use crate::solver::Optimum;

/// The scenario's own machine and customers, under the optimal policy or a rule.
pub struct Plant<'a> {
    /// In single items even if the solver counted packs, and with any automatic limits settled.
    pub(super) model: Model,
    pub(super) optimum: &'a Optimum,
    pub(super) experiment: Experiment,
    pub(super) control: Control,
    pub(super) lots: Lots,
    /// `L(n)` by level. Empty for a model in packs, whose items are too many for a table.
    stock_costs: &'a [f64],
}

impl<'a> Plant<'a> {
    pub fn new(
        model: &Model,
        optimum: &'a Optimum,
        rule: Option<Rule>,
        experiment: &Experiment,
    ) -> Self {
        let (mut model, solved) = (model.clone(), &optimum.grid.model);
        if model.auto_limits.lower {
            model.stock_min = model.stock_min.min(solved.stock_min);
        }
        if model.auto_limits.upper {
            model.stock_max = model.stock_max.max(solved.stock_max);
        }
        let map = || Control::Map(Map::new(&optimum.grid, optimum.policy.clone()));
        let (control, lots) = (rule.map_or_else(map, Control::Rule), Lots::of(&model));
        let stock_costs = if solved.unit() == 1 { &optimum.grid.stock_cost[..] } else { &[] };
        Self { model, optimum, experiment: *experiment, control, lots, stock_costs }
    }

    /// The same plant, but one that never gives up at an automatic lower limit, which is not real.
    pub(super) fn for_the_long_run(&self) -> Self {
        let control = match self.control {
            Control::Rule(rule) => Control::Rule(rule),
            Control::Map(_) => {
                Control::Map(Map::new(&self.optimum.grid, long_run_policy(self.course())))
            }
        };
        Self { model: self.model.clone(), control, lots: self.lots.clone(), ..*self }
    }

    pub(super) fn course(&self) -> Reachable<'a> {
        Reachable { grid: &self.optimum.grid, policy: &self.optimum.policy }
    }

    /// The items that the solver counted as one.
    pub(super) fn pack(&self) -> i64 {
        self.optimum.grid.model.unit()
    }

    /// Orders and completions per unit of time, in the long run.
    pub(super) fn event_rate(&self) -> f64 {
        let model = &self.model;
        model.demand_rate + model.load().min(1.0) / (model.item_time() * model.machine.stretch())
    }

    /// `L(n)` from `stock` upward, or nothing if there is no table.
    #[inline]
    pub(super) fn stock_costs(&self, stock: i64) -> &[f64] {
        self.stock_costs.get((stock - self.model.stock_min) as usize..).unwrap_or_default()
    }

    #[inline]
    pub(super) fn stock_cost(&self, stock: i64) -> Result<f64, Refusal> {
        self.stock_costs(stock)
            .first()
            .map_or_else(|| self.model.stock_cost_at(stock), |&it| Ok(it))
    }

    /// What a leg costs per unit of time.
    #[inline]
    pub(super) fn cost_rate(&self, leg: &Leg) -> f64 {
        match leg.phase {
            Phase::Idle => leg.stock_cost + self.model.stock_cost.parked * leg.shares.0,
            _ => leg.stock_cost + self.model.running_cost,
        }
    }

    /// What is paid as it ends.
    #[inline]
    pub(super) fn charge(&self, leg: &Leg) -> f64 {
        match leg.event {
            Event::Switch { cost, .. } => cost,
            Event::Order { lost, .. } => self.model.stock_cost.lost_sale * lost as f64,
            _ => 0.0,
        }
    }
}
