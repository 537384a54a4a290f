//! A line of one product with the paper's rule, which the solver prices exactly.

use super::demand::Demand;
use super::figures::Figures;
use super::lots::LotSizer;
use crate::Scenario;
use crate::analysis::{RuleChoice, choose_rule};
use crate::model::{Line, Ordering, Product, Release, Review, Rule};
use crate::pace::Pace;
use crate::plan::Plant;
use crate::plan::one_item::price;
use crate::scenario::Draft;
use crate::text::figures::exact;

/// The solver's time grows with the stock levels, and past this many the simulator is quicker.
const MOST_LEVELS: i64 = 50_000;

pub struct ExactLine {
    scenario: Scenario,
    allows_negative_min: bool,
}

impl ExactLine {
    pub fn of(line: &Line, demand: &Demand) -> Option<Self> {
        let (Demand::Stated(stated), [product]) = (demand, &line.products[..]) else { return None };
        let rates = demand.rates(line);
        let sizer = LotSizer::new(line, &rates);
        let levels = sizer.gaps(sizer.price_for(0.5))[0] as i64 + 10 * stated[0].sizes.largest();
        let is_the_papers = (line.ordering, line.review, line.release)
            == (Ordering::UntilMax, Review::Continuous, Release::AsMade)
            && product.rounded_up(1) == 1
            && product.most_stock(0.0).is_none();
        if !is_the_papers || levels > MOST_LEVELS {
            return None;
        }
        let mut fields = scenario_fields(line, product);
        fields.insert("pack".to_owned(), "1".to_owned());
        let plant = Plant::from_draft(fields);
        let scenario = plant.ok()?.with_demand(rates[0].orders_a_day, &stated[0].sizes.chances());
        Some(Self { scenario: scenario.ok()?, allows_negative_min: line.allows_negative_min })
    }

    /// `None` if the solver's best rule has a min that the line does not allow, or if it has none.
    pub async fn best(&self, pace: &Pace) -> Option<Figures> {
        let choice =
            choose_rule(&self.scenario.model, self.scenario.best_goal(), pace).await.ok()?;
        let is_allowed = choice.rule.start_at >= 0 || self.allows_negative_min;
        match is_allowed {
            true => Some(self.figures(&choice, pace).await),
            false => None,
        }
    }

    pub async fn judge(&self, rule: Rule, pace: &Pace) -> Option<Figures> {
        if rule.stop_at.max(0) - rule.start_at.min(0) > MOST_LEVELS {
            return None;
        }
        let choice = price(&self.scenario.model, rule, pace).await.ok()?;
        Some(self.figures(&choice, pace).await)
    }

    async fn figures(&self, choice: &RuleChoice, pace: &Pace) -> Figures {
        let (model, exact) = (&self.scenario.model, choice.long_run(pace).await);
        Figures {
            rule: choice.rule,
            holding_cost: exact.holding_cost,
            shortage_cost: exact.backorder_cost,
            setup_cost: exact.setup_cost,
            runs_a_day: exact.setup_rate,
            mean_stock: exact.mean_stock,
            items_a_day: model.demand_rate * model.mean_lot(),
            fill_rate: exact.served_from_stock,
        }
    }
}

/// A product with the machine to itself, as a scenario without its demand.
pub fn scenario_fields(line: &Line, product: &Product) -> Draft {
    let numbers = [
        ("production_rate", Some(product.production_rate)),
        ("setup_time", Some(product.setup_time)),
        ("start", Some(product.setup_cost)),
        ("holding", Some(product.holding)),
        ("backorder", Some(product.backorder)),
        ("lost_sale", Some(product.lost_sale)),
        ("service_target", product.service_target),
        ("stock_min", (!line.customers_wait).then_some(0.0)),
        ("time_between", line.breakdowns.map(|it| it.time_between)),
        ("repair_time", line.breakdowns.map(|it| it.repair_time)),
    ];
    let fields = numbers.into_iter().filter_map(|(key, number)| Some((key, exact(number?))));
    let fields = fields.chain([("interruptible", "false".to_owned())]);
    fields.map(|(key, text)| (key.to_owned(), text)).collect()
}
