//! A plan for every item, each as if it had the machine to itself.

use std::task::Poll;

use serde::Serialize;

use super::{Fit, Holdout, Plan, PlannedRule, Plant, plan};
use crate::import::{History, Item};
use crate::pace::Pace;
use crate::text::figures::{exact, percent};
use crate::text::table::{csv_line, csv_text};
use crate::{Job, Refusal, Warning};

/// The plans of a history's items.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct AllItems {
    /// From the most units to the fewest.
    pub items: Vec<ItemPlan>,
    /// The sum of their loads.
    pub total_load: f64,
    /// That sum, with the time of the recommended rules' set-ups.
    pub total_load_with_setups: f64,
    /// Those of the reading, and of the plans as a whole.
    pub warnings: Vec<Warning>,
}

/// One item's [`Plan`], without what is only for charts.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct ItemPlan {
    /// Its code or name.
    pub item: String,
    /// The number of its orders.
    pub orders: usize,
    /// The number of items in them, or the file's own sum if it could not be fitted.
    pub units: f64,
    /// The share of the machine's time that it needs. `None` if it could not be fitted.
    pub load: Option<f64>,
    /// The model's best rule.
    pub fitted: Option<PlannedRule>,
    /// That rule, raised until the backtest meets the target.
    pub recommended: Option<PlannedRule>,
    /// `None` where the history is too short.
    pub holdout: Option<Holdout>,
    /// Those that are this item's own.
    pub warnings: Vec<Warning>,
    /// Why it has no rule, unless that is because the machine cannot keep up.
    pub refusal: Option<Refusal>,
}

/// Plans every item. One that is refused does not stop the rest. The plant's own rule is not tried.
pub fn plan_all<'a>(plant: &'a Plant, history: &'a History) -> Job<'a, AllItems> {
    Job::new(async |pace| {
        let (plant, setup_time) = (plant.without_rule()?, plant.setup_time());
        let mut items = Vec::with_capacity(history.items.len());
        for item in &history.items {
            pace.report("Planning each item", items.len() as f64 / history.items.len() as f64);
            let mut row = ItemPlan {
                item: item.name.clone(),
                orders: item.orders,
                units: item.units,
                ..ItemPlan::default()
            };
            row.refusal = row.fill(&plant, history, item, pace).await.err();
            items.push(row);
        }
        let total_load =
            items.iter().filter_map(|item| item.load).fold(0.0, |sum, load| sum + load);
        let cycles =
            items.iter().filter_map(|item| item.recommended.as_ref()?.model.days_between_starts);
        let total_load_with_setups = cycles.fold(total_load, |sum, days| sum + setup_time / days);
        let mut warnings = history.warnings.clone();
        warnings.extend((items.len() > 1).then(|| sharing(total_load, total_load_with_setups)));
        Ok(AllItems { items, total_load, total_load_with_setups, warnings })
    })
}

fn sharing(load: f64, with_setups: f64) -> Warning {
    let (code, consequence) = match with_setups >= 1.0 {
        true => ("cannot-keep-up", "so one machine cannot follow all these rules"),
        false => {
            ("planned-alone", "and on one machine they will wait for each other, and serve less")
        }
    };
    let setups = if with_setups > load {
        format!(" ({} with set-ups)", percent(with_setups))
    } else {
        String::new()
    };
    let message = format!(
        "Each item is planned as if it had the machine to itself. Together they need {} of its time{setups}, {consequence}.",
        percent(load)
    );
    Warning::new(code, message)
}

impl ItemPlan {
    async fn fill(
        &mut self,
        plant: &Plant,
        history: &History,
        item: &Item,
        pace: &Pace,
    ) -> Result<(), Refusal> {
        let fit = Fit::new(history, item)?;
        self.units = fit.units as f64;
        self.load = Some(plant.load(fit.units as f64 / fit.days as f64));
        // A job of its own, so that its stages do not hide how many items are done.
        let mut job = plan(plant, &fit);
        let Plan { fitted, recommended, holdout, warnings, .. } = loop {
            let poll = job.slice();
            pace.spend(usize::MAX).await;
            if let Poll::Ready(plan) = poll {
                break plan?;
            }
        };
        (self.fitted, self.recommended, self.holdout) = (fitted, recommended, holdout);
        for backtest in [&mut self.fitted, &mut self.recommended]
            .into_iter()
            .flatten()
            .flat_map(|rule| &mut rule.backtest)
        {
            backtest.stock = Vec::new();
        }
        self.warnings = warnings.into_iter().skip(history.warnings.len()).collect();
        Ok(())
    }

    fn csv_cells(&self) -> Vec<String> {
        let (rule, fitted) = (self.recommended.as_ref(), self.fitted.as_ref());
        let backtest = rule.and_then(|rule| Some(rule.backtest.as_ref()?.figures));
        let numbers = [
            rule.map(|rule| rule.start_at as f64),
            rule.map(|rule| rule.stop_at as f64),
            Some(self.orders as f64),
            Some(self.units),
            self.load,
            rule.map(|rule| rule.model.cost),
            rule.map(|rule| rule.model.served_from_stock),
            backtest.map(|figures| figures.cost),
            backtest.map(|figures| figures.served_from_stock),
            self.holdout.map(|holdout| holdout.served_from_stock),
            fitted.map(|rule| rule.start_at as f64),
            fitted.map(|rule| rule.stop_at as f64),
        ];
        let codes: Vec<&str> = self.warnings.iter().map(|warning| warning.code).collect();
        // Counts keep every digit. No cost or share is known to more than four.
        let written = |number: f64| match number.abs() < 1000.0 {
            true => exact(format!("{number:.3e}").parse().unwrap_or(number)),
            false => exact(number.round()),
        };
        let numbers = numbers.map(|number| number.map(written).unwrap_or_default());
        let refusal = self.refusal.as_ref().map(Refusal::to_string).unwrap_or_default();
        numbers.into_iter().chain([codes.join(" "), refusal]).collect()
    }
}

impl AllItems {
    /// A heading and a line for each item, each with its line ending. The rule is the recommended one.
    pub fn csv(&self) -> impl Iterator<Item = String> {
        const HEADING: &str = "item,start_at,stop_at,orders,units,load,model_cost,model_served_from_stock,\
            backtest_cost,backtest_served_from_stock,holdout_served_from_stock,fitted_start_at,fitted_stop_at,warnings,refusal\r\n";
        std::iter::once(HEADING.to_owned()).chain(
            self.items
                .iter()
                .map(|item| format!("{},{}", csv_text(&item.item), csv_line(&item.csv_cells()))),
        )
    }
}
