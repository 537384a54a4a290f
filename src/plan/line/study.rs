//! A checked line with its demand, and the questions that can be asked of it.

use super::demand::{Demand, Sample};
use super::figures::Figures;
use super::rates::load;
use super::search::Tuner;
use super::{LinePlan, Outcome, Timeline};
use crate::model::{Line, Rule};
use crate::{Job, Warning};

/// A line that has been checked, with its orders or its stated demand.
#[derive(Clone, Debug)]
pub struct LineStudy {
    pub(crate) line: Line,
    pub(crate) demand: Demand,
    /// `None` leaves it to the rehearsal.
    pub(crate) margin: Option<f64>,
    /// About the file and the orders.
    pub(crate) warnings: Vec<Warning>,
}

impl LineStudy {
    /// Finds the cheapest rules that meet the targets.
    pub fn plan(&self) -> Job<'_, LinePlan> {
        self.plan_with(|_| {})
    }

    /// The same, and shows `early` the best rules so far, which have no margin yet.
    pub fn plan_with<'a>(&'a self, early: impl FnMut(&Outcome) + 'a) -> Job<'a, LinePlan> {
        Job::new(async |pace| Ok(self.find_plan(early, pace).await))
    }

    /// How these rules do, one for each product in the line's order, on the orders that
    /// [`Self::plan`] judges its own on.
    pub fn judge<'a>(&'a self, rules: &'a [Rule]) -> Job<'a, Outcome> {
        Job::new(async |pace| {
            self.check_rules(rules)?;
            Ok(self.judged(rules, None, pace).await)
        })
    }

    /// The recommended rules alone, with no rehearsal, and so with no margin unless one is stated. It
    /// is for comparing variants of a line. `None` if the load is 1 or more.
    pub fn recommend_only(&self) -> Job<'_, Option<Outcome>> {
        Job::new(async |pace| {
            let rates = self.demand.rates(&self.line);
            if load(&self.line, &rates) >= 1.0 {
                return Ok(None);
            } else if let Some(figures) = self.exact_best(pace).await {
                return Ok(Some(self.outcome(&[figures], pace).await));
            }
            let gaps = self.search_gaps(&rates, &mut |_| {}, pace).await;
            let book = self.demand.book(&self.line, Sample::Final, pace).await;
            let (tuner, trial) = self.tuned(&gaps, self.margin.unwrap_or(0.0), &book, pace).await;
            Ok(Some(self.settled(&tuner, &trial, &book, pace).await))
        })
    }

    /// The cost a day if every product had each of these targets in turn, with the gaps of `rules`
    /// and any stated margin. It takes one replay, in which customers wait.
    pub fn costs_by_target<'a>(
        &'a self,
        rules: &'a [Rule],
        targets: &'a [f64],
    ) -> Job<'a, Vec<f64>> {
        Job::new(async |pace| {
            self.check_rules(rules)?;
            let book = self.demand.book(&self.line, Sample::Final, pace).await;
            let mut tuner = Tuner::new(&self.line, self.demand.rates(&self.line), &book, pace);
            tuner.margin = self.margin.unwrap_or(0.0);
            let rules = tuner.rules_for(&Vec::from_iter(rules.iter().map(|it| it.gap() as f64)));
            let paths = tuner.paths(&rules).await;
            let cost = |target: &f64| {
                tuner.targets.fill(target.clamp(0.0, 1.0));
                tuner.levels(&rules, &paths).figures().iter().map(Figures::cost).sum()
            };
            Ok(targets.iter().map(cost).collect())
        })
    }

    /// What happens, day by day, in the backtest of these rules. `None` with no orders.
    pub fn timeline<'a>(&'a self, rules: &'a [Rule]) -> Job<'a, Option<Timeline>> {
        Job::new(async |pace| {
            self.check_rules(rules)?;
            let Demand::Recorded { whole, .. } = &self.demand else { return Ok(None) };
            Ok(Some(Timeline::of(&self.line, rules, whole, pace).await))
        })
    }
}
