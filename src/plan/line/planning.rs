//! The steps of a plan: search the gaps, rehearse, set the levels, and judge them.

use super::demand::{Demand, Sample};
use super::exact::ExactLine;
use super::figures::{Figures, judge};
use super::rates::{Rate, load};
use super::record::Record;
use super::rehearsal::Rehearsals;
use super::search::{GapSearch, Trial, Tuner, settle_lost_sales, waste_less};
use super::{LineBacktest, LineOverload, LinePlan, LineStudy, Outcome, PastOverload, warnings};
use crate::model::Rule;
use crate::pace::Pace;
use crate::sim::line::OrderBook;

/// On a random sample, each target is raised by this many standard errors of its fill rate, so that
/// it is met on other orders too.
const STANDARD_ERRORS: f64 = 2.0;

impl LineStudy {
    pub(super) async fn find_plan(&self, mut early: impl FnMut(&Outcome), pace: &Pace) -> LinePlan {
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

    pub(super) async fn exact_best(&self, pace: &Pace) -> Option<Figures> {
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
        let (tuner, trial) = self.tuned(&gaps, plan.margin, &book, pace).await;
        if let Some(record) = self.recent() {
            plan.past_overload = PastOverload::find(&tuner, &trial, record, pace).await;
        }
        plan.recommended = Some(self.settled(&tuner, &trial, &book, pace).await);
        book
    }

    /// `book` is the final sample, if it has been drawn already.
    pub(super) async fn judged(
        &self,
        rules: &[Rule],
        book: Option<OrderBook>,
        pace: &Pace,
    ) -> Outcome {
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

    pub(super) async fn search_gaps(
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

    /// The final levels for these gaps, if customers wait.
    pub(super) async fn tuned<'a>(
        &self,
        gaps: &[f64],
        margin: f64,
        book: &'a OrderBook,
        pace: &'a Pace,
    ) -> (Tuner<'a>, Trial) {
        let mut tuner = Tuner::new(&self.line, self.demand.rates(&self.line), book, pace);
        if self.recent().is_none() {
            allow_for_chance(&mut tuner, gaps).await;
        }
        tuner.margin = margin;
        let mut trial = GapSearch::from(&tuner, gaps).await.best;
        // On a history, that last touch would only fit the levels closer to its accidents.
        if self.recent().is_none() {
            trial = waste_less(&tuner, trial).await;
        }
        (tuner, trial)
    }

    pub(super) async fn settled(
        &self,
        tuner: &Tuner<'_>,
        trial: &Trial,
        book: &OrderBook,
        pace: &Pace,
    ) -> Outcome {
        let figures = match self.line.customers_wait {
            true => trial.figures(),
            false => settle_lost_sales(&self.line, tuner, trial, book, pace).await,
        };
        self.outcome(&figures, pace).await
    }

    pub(super) async fn outcome(&self, figures: &[Figures], pace: &Pace) -> Outcome {
        let rates = self.demand.rates(&self.line);
        let mut outcome = Outcome::new(&self.line, figures, |index| rates[index].orders_a_day);
        if let Demand::Recorded { whole, .. } = &self.demand {
            let (rules, book) = (outcome.rules(), whole.book());
            outcome.backtest = Some(LineBacktest::of(&self.line, &rules, &book, pace).await);
        }
        outcome
    }

    /// The orders that the rules are tuned on.
    fn recent(&self) -> Option<&Record> {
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
