//! A checked line with its demand, and the questions that can be asked of it.

use super::demand::{Demand, Rate, Sample, load};
use super::exact::ExactLine;
use super::figures::{Figures, judge};
use super::record::Record;
use super::rehearsal::Rehearsals;
use super::search::{GapSearch, Tuner, settle_lost_sales};
use super::{LineBacktest, LineOverload, LinePlan, Outcome, PastOverload, Timeline, warnings};
use crate::model::{Line, Rule};
use crate::pace::Pace;
use crate::sim::line::OrderBook;
use crate::{Job, Warning};

/// On a random sample, each target is raised by this many standard errors of its fill rate, so that
/// it is met on other orders too.
const STANDARD_ERRORS: f64 = 2.0;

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

    /// What happens, day by day, in the backtest of these rules. `None` with no orders.
    pub fn timeline<'a>(&'a self, rules: &'a [Rule]) -> Job<'a, Option<Timeline>> {
        Job::new(async |pace| {
            self.check_rules(rules)?;
            let Demand::Recorded { whole, .. } = &self.demand else { return Ok(None) };
            Ok(Some(Timeline::of(&self.line, rules, whole, pace).await))
        })
    }

    async fn find_plan(&self, mut early: impl FnMut(&Outcome), pace: &Pace) -> LinePlan {
        pace.report("Preparing the orders", 0.0);
        let (line, rates) = (&self.line, self.demand.rates(&self.line));
        let mut plan = LinePlan {
            load: load(line, &rates),
            cannot_keep_up: LineOverload::of(line, &rates),
            recommended: None,
            given: None,
            margin: self.margin.unwrap_or(0.0),
            next_year: None,
            past_overload: None,
            warnings: Vec::new(),
        };
        let has_time =
            plan.cannot_keep_up.as_ref().is_none_or(|it| it.needed_setup_factor.is_some());
        let mut book = None;
        if has_time {
            match self.exact_best(pace).await {
                Some(figures) => plan.recommended = Some(self.outcome(&[figures], pace).await),
                None => book = Some(self.recommend(&mut plan, &rates, &mut early, pace).await),
            }
        }
        // With no orders to show it on, an endless backlog has no figures.
        let has_figures = has_time || !line.customers_wait || self.recent().is_some();
        let given: Option<Vec<Rule>> = line.products.iter().map(|product| product.given).collect();
        if let Some(rules) = given.filter(|_| has_figures) {
            plan.given = Some(self.judged(&rules, book, pace).await);
        }
        plan.warnings = warnings::of(self, &plan);
        plan
    }

    async fn exact_best(&self, pace: &Pace) -> Option<Figures> {
        let is_free = self.line.products[0].locked.is_none() && self.margin.unwrap_or(0.0) == 0.0;
        Box::pin(ExactLine::of(&self.line, &self.demand).filter(|_| is_free)?.best(pace)).await
    }

    /// Gives `plan` its recommended rules, and returns the orders that they were judged on.
    async fn recommend(
        &self,
        plan: &mut LinePlan,
        rates: &[Rate],
        early: &mut impl FnMut(&Outcome),
        pace: &Pace,
    ) -> OrderBook {
        let gaps = self.search_gaps(rates, early, pace).await;
        if let Demand::Recorded { whole, .. } = &self.demand {
            let rehearsals = Rehearsals::of(&self.line, whole, self.margin, pace).await;
            plan.margin = rehearsals.margin().unwrap_or(plan.margin);
            plan.next_year = rehearsals.next_year();
        }
        pace.report("Setting the levels", 0.0);
        let book = self.demand.book(&self.line, Sample::Final, pace).await;
        self.set_levels(plan, &gaps, &book, pace).await;
        book
    }

    /// `book` is the final sample, if it has been drawn already.
    async fn judged(&self, rules: &[Rule], book: Option<OrderBook>, pace: &Pace) -> Outcome {
        if let Some(exact) = ExactLine::of(&self.line, &self.demand)
            && let Some(figures) = Box::pin(exact.judge(rules[0], pace)).await
        {
            return self.outcome(&[figures], pace).await;
        }
        let book = match book {
            Some(book) => book,
            None => self.demand.book(&self.line, Sample::Final, pace).await,
        };
        self.outcome(&judge(&self.line, rules, &book, pace).await, pace).await
    }

    async fn search_gaps(
        &self,
        rates: &[Rate],
        early: &mut impl FnMut(&Outcome),
        pace: &Pace,
    ) -> Vec<f64> {
        let book = self.demand.book(&self.line, Sample::Search, pace).await;
        let tuner = Tuner::new(&self.line, rates.to_vec(), &book, pace);
        let mut show = |search: &GapSearch| {
            early(&Outcome::new(&self.line, &search.best.figures(), |it| rates[it].orders_a_day));
        };
        pace.report("Sizing the runs", 0.0);
        let mut search = GapSearch::of_economic_lots(&tuner).await;
        show(&search);
        search.refine(|done| pace.report("Sizing the runs", 0.2 + 0.8 * done)).await;
        show(&search);
        search.best.gaps()
    }

    async fn set_levels(&self, plan: &mut LinePlan, gaps: &[f64], book: &OrderBook, pace: &Pace) {
        let line = &self.line;
        let mut tuner = Tuner::new(line, self.demand.rates(line), book, pace);
        if self.recent().is_none() {
            allow_for_chance(&mut tuner, gaps).await;
        }
        tuner.margin = plan.margin;
        let trial = GapSearch::from(&tuner, gaps).await.best;
        if let Some(record) = self.recent() {
            plan.past_overload = PastOverload::find(&tuner, &trial, record, pace).await;
        }
        let figures = match line.customers_wait {
            true => trial.figures(),
            false => settle_lost_sales(line, &tuner, &trial, book, pace).await,
        };
        plan.recommended = Some(self.outcome(&figures, pace).await);
    }

    async fn outcome(&self, figures: &[Figures], pace: &Pace) -> Outcome {
        let rates = self.demand.rates(&self.line);
        let mut outcome = Outcome::new(&self.line, figures, |index| rates[index].orders_a_day);
        if let Demand::Recorded { whole, .. } = &self.demand {
            let (rules, book) = (outcome.rules(), whole.book());
            outcome.backtest = Some(LineBacktest::of(&self.line, &rules, &book, pace).await);
        }
        outcome
    }

    /// The orders that the rules are tuned on.
    pub(super) fn recent(&self) -> Option<&Record> {
        match &self.demand {
            Demand::Recorded { recent, .. } => Some(recent),
            Demand::Stated(_) => None,
        }
    }
}

async fn allow_for_chance(tuner: &mut Tuner<'_>, gaps: &[f64]) {
    let rules = tuner.rules_for(gaps);
    let paths = tuner.paths(&rules).await;
    let tuned = tuner.levels(&rules, &paths).rules();
    for (index, target) in tuner.targets.iter_mut().enumerate().filter(|(_, it)| **it > 0.0) {
        let error = paths[index].fill_rate_error(tuned[index].start_at - rules[index].start_at);
        *target += (STANDARD_ERRORS * error).min((1.0 - *target) / 2.0);
    }
}
