//! The search's own simulator, laid open so that the benchmark can give it to another optimiser.

use super::LineStudy;
use super::demand::Sample;
use super::figures::{Figures, judge};
use super::search::Tuner;
use crate::Job;
use crate::model::Rule;
use crate::sim::line::OrderBook;

/// The orders that the search compares gaps on.
#[doc(hidden)]
pub struct Trials<'a> {
    study: &'a LineStudy,
    book: OrderBook,
}

impl<'a> Trials<'a> {
    pub fn new(study: &'a LineStudy) -> Job<'a, Self> {
        Job::new(async move |pace| {
            Ok(Self { study, book: study.demand.book(&study.line, Sample::Search, pace).await })
        })
    }

    /// Each product's cost and fill rate under these rules.
    pub fn of_rules<'b>(&'b self, rules: &'b [Rule]) -> Job<'b, Vec<[f64; 2]>> {
        Job::new(async |pace| {
            self.study.check_rules(rules)?;
            Ok(costs_and_fill_rates(&judge(&self.study.line, rules, &self.book, pace).await))
        })
    }

    /// The same for a gap for each product, with the lowest mins that meet the targets.
    pub fn of_gaps<'b>(&'b self, gaps: &'b [f64]) -> Job<'b, Vec<[f64; 2]>> {
        Job::new(async |pace| {
            let LineStudy { line, demand, .. } = self.study;
            let tuner = Tuner::new(line, demand.rates(line), &self.book, pace);
            Ok(costs_and_fill_rates(&tuner.trial(gaps).await.figures()))
        })
    }
}

fn costs_and_fill_rates(figures: &[Figures]) -> Vec<[f64; 2]> {
    figures.iter().map(|it| [it.cost(), it.fill_rate]).collect()
}
