//! One product as if it had the machine to itself: for the paper's page, and for the first release's links.

use super::session::Session;
use crate::Refusal;
use crate::line::Rule;
use crate::model::Product;
use crate::orders::{self, Plant};
use crate::pace::Pace;
use crate::scenario::Draft;
use crate::text::figures::exact;

impl Session<'_> {
    /// The rule that the first release showed for a link of one item that held no rule of its own.
    pub async fn released_rule(&self, pace: &Pace) -> Result<Option<Rule>, Refusal> {
        let plant = self.plant(&self.study.line.products[0])?;
        let demand = self.orders.demand_of(self.item(0))?;
        let plan = match demand.fit() {
            Some(fit) => orders::plan(&plant, fit).within(pace).await?,
            None => {
                let scenario = plant.with_demand(demand.rate, &demand.lots)?;
                orders::plan_without_history(&scenario).within(pace).await?
            }
        };
        Ok(plan.recommended.map(|it| Rule { start_at: it.start_at, stop_at: it.stop_at }))
    }

    /// A product's model and rule, as the entries of the paper's page.
    ///
    /// That page minimises cost and knows no target, so with free shortages it would never start. They
    /// are given the cost at which steady demand would be served at the target.
    pub fn on_papers_page(&self, index: usize, rule: Rule) -> Result<Draft, Refusal> {
        let mut product = self.study.line.products[index].clone();
        let demand = self.orders.demand_of(self.item(index))?;
        if product.backorder + product.lost_sale == 0.0 {
            let target = product.service_target.unwrap_or(0.0);
            let late = product.holding * target / (1.0 - target);
            let cycle = rule.gap() as f64 / (demand.rate * demand.mean_size());
            let short = |cost: f64| format!("{cost:.2e}").parse().unwrap_or(cost);
            match self.study.line.customers_wait {
                true => product.backorder = short(late),
                false => product.lost_sale = short(late * cycle),
            }
        }
        let scenario = self.plant(&product)?.with_demand(demand.rate, &demand.lots)?;
        let [start_at, stop_at] = [rule.start_at, rule.stop_at].map(|level| level.to_string());
        Ok(scenario.with([("start_at", &*start_at), ("stop_at", &*stop_at)])?.entries)
    }

    fn plant(&self, product: &Product) -> Result<Plant, Refusal> {
        let room = product.storage_room.map(|room| ("stock_max".to_owned(), exact(room as f64)));
        let mut draft = crate::plan::line::scenario_fields(&self.study.line, product);
        draft.extend(room);
        Plant::from_draft(draft)
    }
}
