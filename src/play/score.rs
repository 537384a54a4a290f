//! A game's score.

use serde::Serialize;

use super::game::{Game, cost_of, discount};
use super::mistakes::{Mistake, mistakes};
use super::record::Record;
use crate::analysis::{Charge, Chosen, Replications, Scorer, SimulationCase, solver_value};
use crate::model::Model;
use crate::pace::Pace;
use crate::refusal::Cause;
use crate::sim::Segment;
use crate::solver::{Optimum, Status};
use crate::text::figures::amount;
use crate::{Refusal, Scenario};

const MISTAKES_TOLD: usize = 3;
/// A regret under this share of the optimum's cost may be the grid's error, and is shown as 0.
const UNRESOLVED: f64 = 1e-5;

/// How well a game was played. Its costs are discounted totals, or per unit of time.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// `discounted` or `average`.
    pub criterion: &'static str,
    /// What the player's decisions added to the expected cost. It is 0 for the optimal policy.
    pub regret: f64,
    /// What was in fact paid during the game, luck included.
    pub cost: f64,
    /// The optimum's expected cost, from the state in which the game opens.
    pub optimal_cost: f64,
    /// The three dearest, if there were so many.
    pub mistakes: Vec<Mistake>,
}

impl Score {
    /// The regret, without digits that the solve cannot resolve.
    pub fn regret_text(&self) -> String {
        amount(if self.resolves(self.regret) { self.regret } else { 0.0 }, 3)
    }

    fn resolves(&self, regret: f64) -> bool {
        regret > UNRESOLVED * self.optimal_cost.abs()
    }
}

/// Scores the games that are on equal terms.
pub struct Marker {
    scorer: Scorer,
    chosen: Chosen,
    optimal_cost: f64,
}

impl Marker {
    pub async fn new(scenario: &Scenario, optimum: &Optimum, pace: &Pace) -> Result<Self, Refusal> {
        Self::check(optimum)?;
        let optimal = SimulationCase::new(&scenario.model, optimum, None, &scenario.simulation)?;
        Ok(Self {
            scorer: Scorer::new(optimum, pace).await,
            chosen: Chosen::of(&optimum.grid),
            optimal_cost: solver_value(&optimal, None).unwrap_or(optimum.cost),
        })
    }

    /// Refuses a solve whose values are too rough to score by.
    pub fn check(optimum: &Optimum) -> Result<(), Refusal> {
        let is_sound = optimum.status == Status::Converged;
        is_sound.then_some(()).ok_or_else(|| Refusal::new("game", Cause::CannotScore))
    }

    /// Plays a record again.
    pub fn game(&self, scenario: &Scenario, record: Record) -> Result<Game, Refusal> {
        Game::new(Replications::new(&scenario.model, self.chosen, &scenario.simulation)?, record)
    }

    pub fn score(&self, model: &Model, path: &[Segment]) -> Score {
        let per = path.last().filter(|_| model.is_average()).map_or(1.0, Segment::end);
        let charge = |segment: &Segment| {
            let Charge { going_on, switching } = self.scorer.charge(segment);
            let weight = discount(model, segment.time) / per;
            Charge { going_on: weight * going_on, switching: weight * switching }
        };
        let charged: Vec<_> = path.iter().map(|segment| (segment, charge(segment))).collect();
        let score = Score {
            criterion: model.criterion(),
            regret: charged.iter().map(|(_, charge)| charge.total()).sum(),
            cost: cost_of(model, path) / per,
            optimal_cost: self.optimal_cost,
            mistakes: Vec::new(),
        };
        let dearest = mistakes(&charged, self.chosen.cells > 0).into_iter().take(MISTAKES_TOLD);
        Score { mistakes: dearest.filter(|it| score.resolves(it.regret)).collect(), ..score }
    }
}
