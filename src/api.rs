//! The questions that can be asked of a scenario.

use crate::analysis::{
    self, Comparison, Excess, Goal, PreparedSolver, RulePrice, RuleStudy, Simulation,
    SimulationCase, Solution, Variation,
};
use crate::pace::Pace;
use crate::play::{self, Ranking};
use crate::scenario::decode_table;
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
        let case = SimulationCase::new(&scenario.model, &optimum, None, &scenario.simulation)?;
        analysis::simulate(&case, None, Excess::Refuse, pace, |_| {}).await
    })
}

/// Simulates the rule that [`rule`] prices, on the same orders as [`simulate`], and measures its
/// regret.
pub fn simulate_rule(scenario: &Scenario) -> Job<'_, Simulation> {
    Job::new(async |pace| {
        let Comparison { optimum, price, .. } = scenario.comparison(pace).await?;
        let case = SimulationCase::new(
            &scenario.model,
            &optimum,
            Some(price.rule()),
            &scenario.simulation,
        )?;
        let case = case.with_regret(pace).await;
        analysis::simulate(&case, Some(&price), Excess::Refuse, pace, |_| {}).await
    })
}

/// Prices the scenario's threshold rule. If it has none, finds the cheapest that meets its service
/// target, if it has that.
pub fn rule(scenario: &Scenario) -> Job<'_, RulePrice> {
    Job::new(async |pace| Ok(scenario.comparison(pace).await?.price))
}

/// The same as [`rule`], with the grid's error, warnings, and the cost of every other service.
pub fn rule_study(scenario: &Scenario) -> Job<'_, RuleStudy> {
    Job::new(async |pace| scenario.comparison(pace).await?.study(pace).await)
}

/// Solves the scenario along the range that its `vary` section gives. The sweeps of Methods 1 and 2
/// are counted if that takes no more than a few seconds.
pub fn vary(scenario: &Scenario) -> Job<'_, Variation> {
    Job::new(async |pace| scenario.variation(false, pace).await)
}

/// The same as [`vary`], but counts the sweeps however long it takes.
pub fn vary_with_sweeps(scenario: &Scenario) -> Job<'_, Variation> {
    Job::new(async |pace| scenario.variation(true, pace).await)
}

/// Scores the games of the page's Play tab afresh, and ranks them. `list` is a text file with a name
/// and a result link on each line. A line that cannot be scored is skipped, with its cause.
pub fn rank_games(list: &[u8]) -> Job<'_, Ranking> {
    Job::new(async |pace| {
        let text = decode_table(list).map_err(|cause| Refusal::new("links", cause))?;
        play::rank(&text, pace).await
    })
}

impl Scenario {
    pub(crate) async fn optimum(&self, pace: &Pace) -> Result<Optimum, Refusal> {
        pace.report("Solving", 0.0);
        Box::pin(analysis::optimum(&self.model, self.settings, pace)).await
    }

    /// What the best rule is, whether or not the scenario gives one.
    pub(crate) fn best_goal(&self) -> Goal {
        self.service_target.map_or(Goal::Cheapest, Goal::Service)
    }

    pub(crate) async fn comparison(&self, pace: &Pace) -> Result<Comparison, Refusal> {
        let goal = self.rule.map_or(self.best_goal(), Goal::Given);
        let choice =
            Box::pin(analysis::choose_rule_to_compare(&self.model, goal, self.settings, pace))
                .await?;
        Box::pin(Comparison::new(choice, goal, self.settings, pace)).await
    }

    async fn variation(&self, insists: bool, pace: &Pace) -> Result<Variation, Refusal> {
        let cases = self.cases()?;
        let mut variation = Variation::of_costs(&cases, pace, |_| {}).await?;
        if insists || variation.sweeps_are_quick() {
            variation.count_sweeps(&cases, pace, |_| {}).await?;
        }
        Ok(variation)
    }
}

/// The scenario's method, one iteration at a time, with no diagnostics.
pub struct Stepper(Solver);

impl Stepper {
    /// Starts from the scenario's initial values.
    pub fn new(scenario: &Scenario) -> Result<Self, Refusal> {
        Job::new(async |pace| {
            let PreparedSolver { solver, history } =
                PreparedSolver::new(&scenario.model, scenario.settings, pace).await?;
            Ok(Self(if history.is_empty() { solver } else { solver.restarted(pace).await }))
        })
        .run()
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
