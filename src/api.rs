//! The questions that can be asked of a scenario.

use crate::analysis::{self, RulePrice, Simulation, Solution, Variation};
use crate::solver::{Iteration, Mode, Optimum, Solver, Status};
use crate::{Job, Refusal, Scenario};

/// Finds the optimal policy and its values, by the scenario's method.
pub fn solve(scenario: &Scenario) -> Job<'_, Solution> {
    Job::new(async |pace| Solution::find(&scenario.model, scenario.settings, pace).await)
}

/// Simulates the optimal policy.
pub fn simulate(scenario: &Scenario) -> Job<'_, Simulation> {
    Job::new(async |pace| {
        let optimum = scenario.optimum(pace).await?;
        analysis::simulate(&optimum, None, &scenario.simulation, pace, |_| {}).await
    })
}

/// Simulates the rule that [`rule`] prices, on the same orders as [`simulate`].
pub fn simulate_rule(scenario: &Scenario) -> Job<'_, Simulation> {
    Job::new(async |pace| {
        let optimum = scenario.optimum(pace).await?;
        let price = RulePrice::find(&optimum, scenario.rule, pace).await;
        analysis::simulate(&optimum, Some(&price), &scenario.simulation, pace, |_| {}).await
    })
}

/// Prices the scenario's threshold rule, or finds the best rule if it has none.
pub fn rule(scenario: &Scenario) -> Job<'_, RulePrice> {
    Job::new(async |pace| {
        let optimum = scenario.optimum(pace).await?;
        Ok(RulePrice::find(&optimum, scenario.rule, pace).await)
    })
}

/// Solves the scenario along the range that its `vary` section gives.
pub fn vary(scenario: &Scenario) -> Job<'_, Variation> {
    Job::new(async |pace| {
        let cases = scenario.cases()?;
        let mut variation = Variation::of_costs(&cases, pace, |_| {}).await?;
        variation.count_sweeps(&cases, pace, |_| {}).await?;
        Ok(variation)
    })
}

impl Scenario {
    pub(crate) async fn optimum(&self, pace: &crate::job::Pace) -> Result<Optimum, Refusal> {
        pace.report("Solving", 0.0);
        Optimum::of(&self.model, self.settings.cells, pace).await
    }
}

/// The scenario's method, one iteration at a time, with no diagnostics.
pub struct Stepper(Solver);

impl Stepper {
    /// Starts from the scenario's initial values.
    pub fn new(scenario: &Scenario) -> Result<Self, Refusal> {
        Job::new(async |pace| Solver::for_model(&scenario.model, scenario.settings, pace).await)
            .run()
            .map(Self)
    }

    /// Makes one more iteration, whether or not there is a status already.
    pub fn step(&mut self) -> Result<Iteration, Refusal> {
        Job::new(async |pace| self.0.step(pace).await).run()
    }

    /// Why a solve would stop here, or `None` if it would go on.
    pub fn status(&self) -> Option<Status> {
        self.0.status
    }

    /// The present values along progress, or `None` for a stock outside the limits.
    pub fn value(&self, mode: Mode, stock: i64) -> Option<&[f64]> {
        let model = &self.0.grid.model;
        model.holds(stock).then(|| self.0.values.row(mode, model.level_of(stock)))
    }
}
