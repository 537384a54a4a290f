//! The jobs that need the whole line. Each request describes it anew, so the worker keeps only the orders.

use serde::Deserialize;

use super::answers::Answers;
use super::demand::USUAL_DAYS_A_WEEK;
use super::levels::{Erp, csv};
use super::products::Orders;
use super::replay::Replay;
use super::report::Report;
use super::saved_line::{Levels, TypedLine};
use super::savings::Savings;
use super::session::Session;
use crate::Refusal;
use crate::pace::Pace;
use crate::scenario::Draft;
use crate::web::outbox::Outbox;

/// www/plan/types.js says what each field is.
#[derive(Deserialize)]
pub struct LineRequest {
    answers: Draft,
    products: Vec<Draft>,
    #[serde(default)]
    levels: Vec<Levels>,
    task: Task,
}

#[derive(Deserialize)]
#[serde(tag = "name", rename_all = "kebab-case")]
enum Task {
    Plan { earlier: Vec<Levels>, is_released: bool },
    Replay { item: String, period: String },
    Savings { margin: f64 },
    Csv { erp: Erp },
    Save { options: Draft },
    Paper { item: String },
}

impl LineRequest {
    pub async fn serve(
        &self,
        orders: Option<&Orders<'_>>,
        outbox: &Outbox,
        pace: &Pace,
    ) -> Result<(), Refusal> {
        let days_a_week = orders.and_then(Orders::days_a_week).unwrap_or(USUAL_DAYS_A_WEEK);
        let answers = Answers::read(&self.answers, &self.products, days_a_week);
        if matches!(self.task, Task::Plan { .. }) {
            outbox.send("checked", &answers.check);
        }
        let session = orders.map(|orders| Session::new(answers, &self.products, orders));
        let Some(session) = session.transpose()?.flatten() else { return Ok(()) };
        let held = session.rules(&self.levels);
        let rules =
            || held.as_deref().ok_or_else(|| Refusal::new("plan", "there are no levels yet"));
        match &self.task {
            Task::Plan { earlier, is_released } => {
                let held = match held {
                    None if *is_released => session.released_rule(pace).await?.map(|it| vec![it]),
                    held => held,
                };
                let plan = session.plan(held.as_deref(), pace).await?;
                outbox.send("result", &Report::new(&session, &plan, held.is_some(), earlier));
            }
            Task::Replay { item, period } => {
                let index = session.place_of(item);
                outbox.send("result", &Replay::new(&session, rules()?, index, period, pace).await?);
            }
            Task::Savings { margin } => {
                outbox.send("result", &Savings::new(&session, rules()?, *margin, pace).await?);
            }
            Task::Csv { erp } => outbox.send("result", &csv(&session, rules()?, *erp)),
            Task::Save { options } => {
                let typed = TypedLine {
                    answers: self.answers.clone(),
                    products: self.products.clone(),
                    levels: self.levels.clone(),
                    days_a_week,
                    options: options.clone(),
                };
                outbox.send("result", &typed.save(session.file));
            }
            Task::Paper { item } => {
                let index = session.place_of(item);
                outbox.send("result", &session.on_papers_page(index, rules()?[index])?);
            }
        }
        Ok(())
    }
}
