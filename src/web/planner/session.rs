//! A line that the page has described in full, and the plan for it.

use super::answers::{Answers, in_answers};
use super::products::Orders;
use super::saved_line::Levels;
use super::words::Money;
use crate::Refusal;
use crate::line::{LineFile, LinePlan, LineStudy, Rule};
use crate::pace::Pace;
use crate::scenario::Draft;
use crate::text::duration::Clock;

pub struct Session<'a> {
    pub orders: &'a Orders<'a>,
    pub file: LineFile,
    pub study: LineStudy,
    /// The value of an item of each product, if every product has one.
    pub values: Option<Vec<f64>>,
    pub clock: Clock,
    currency: &'static str,
}

impl<'a> Session<'a> {
    /// `None` while an answer is wrong or missing. `products` are those that `answers` was read from.
    pub fn new(
        answers: Answers,
        products: &[Draft],
        orders: &'a Orders,
    ) -> Result<Option<Self>, Refusal> {
        let Answers { file: Some(mut file), values, clock, currency, .. } = answers else {
            return Ok(None);
        };
        for fields in &mut file.products {
            fields.extend(orders.fields_of(&fields["item"]));
        }
        let study = LineStudy::new(&file, orders.history());
        let study = study.map_err(|refusal| in_answers(refusal, products))?;
        Ok(Some(Self { orders, file, study, values, clock, currency }))
    }

    /// With the decimals that suit amounts of about `size`.
    pub fn money(&self, size: f64) -> Money {
        Money::new(self.currency, size)
    }

    /// A product's code, as the page has it.
    pub fn item(&self, index: usize) -> &str {
        &self.file.products[index]["item"]
    }

    /// The place of a product in the line, or failing that, of the first.
    pub fn place_of(&self, item: &str) -> usize {
        self.file.products.iter().position(|fields| fields["item"] == item).unwrap_or(0)
    }

    /// `levels` as rules, if they are for just this line's products.
    pub fn rules(&self, levels: &[Levels]) -> Option<Vec<Rule>> {
        let rule = |(index, (item, start_at, stop_at)): (usize, &Levels)| {
            (item == self.item(index)).then_some(Rule { start_at: *start_at, stop_at: *stop_at })
        };
        (levels.len() == self.file.products.len())
            .then(|| levels.iter().enumerate().map(rule).collect())?
    }

    /// Today's levels, if every product has them.
    pub fn todays_rules(&self) -> Option<Vec<Rule>> {
        self.study.line.products.iter().map(|product| product.given).collect()
    }

    /// The plan, or with `held` rules, how those do.
    pub async fn plan(&self, held: Option<&[Rule]>, pace: &Pace) -> Result<LinePlan, Refusal> {
        let Some(rules) = held else { return self.study.plan().within(pace).await };
        let mut study = self.study.clone();
        for (product, &rule) in study.line.products.iter_mut().zip(rules) {
            // The room bounds only the search, and without it one product is priced exactly.
            (product.locked, product.storage_room) = (Some(rule), None);
        }
        let outcome = study.judge(rules).within(pace).await?;
        let mut plan = study.plan().within(pace).await?;
        plan.warnings.retain(|warning| warning.code != "target-not-met");
        plan.recommended = plan.recommended.and(Some(outcome));
        plan.next_year = None;
        Ok(plan)
    }
}
