//! What is simulated: a scenario under its optimal policy or under a rule.

use super::control::{Control, PolicyMap};
use super::regret::Scorer;
use super::replications::{Experiment, Replications};
use crate::Refusal;
use crate::analysis::Chosen;
use crate::analysis::limits::long_run_policy;
use crate::analysis::reachable::Reachable;
use crate::model::{Model, Rule};
use crate::pace::Pace;
use crate::sim::{RandomOrders, Segment, Simulator};
use crate::solver::{Optimum, Status};

/// What all the runs of an experiment share, and the solve that they are compared with.
pub struct SimulationCase<'a> {
    pub replications: Replications,
    pub control: Control,
    pub(super) experiment: Experiment,
    pub(super) optimum: &'a Optimum,
    pub(super) scorer: Option<Scorer>,
}

impl<'a> SimulationCase<'a> {
    /// With no rule, the machine follows the optimal policy.
    pub fn new(
        model: &Model,
        optimum: &'a Optimum,
        rule: Option<Rule>,
        experiment: &Experiment,
    ) -> Result<Self, Refusal> {
        let replications = Replications::new(model, Chosen::of(&optimum.grid), experiment)?;
        let map = || Control::Map(PolicyMap::new(&optimum.grid, optimum.policy.clone()));
        let control = rule.map_or_else(map, Control::Rule);
        Ok(Self { replications, control, experiment: *experiment, optimum, scorer: None })
    }

    /// Has the runs measure their regret too, unless the solve is too rough for that.
    pub async fn with_regret(mut self, pace: &Pace) -> Self {
        if self.optimum.status == Status::Converged {
            self.scorer = Some(Scorer::new(self.optimum, pace).await);
        }
        self
    }

    /// A segment's regret, discounted to its beginning; 0 if regret is not measured.
    #[inline]
    pub(super) fn regret(&self, segment: &Segment) -> f64 {
        self.scorer.as_ref().map_or(0.0, |scorer| scorer.charge(segment).total())
    }

    pub(super) fn model(&self) -> &Model {
        self.replications.model()
    }

    /// The run with this number. Runs with different numbers are independent.
    pub(super) fn simulator<'b>(
        &'b self,
        control: &'b Control,
        run: u64,
    ) -> Simulator<'b, Control, RandomOrders<'b>> {
        self.replications.simulator(control, run)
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
