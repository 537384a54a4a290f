//! What the target costs, and what a quicker changeover or a longer day would save.

use serde::Serialize;

use super::session::Session;
use super::verdict::{NOTICEABLE, Tile};
use crate::Refusal;
use crate::line::{LineStudy, Rule};
use crate::model::{Line, Release};
use crate::pace::Pace;
use crate::plot::{Figure, targets_figure};
use crate::text::figures::percent;

#[derive(Serialize)]
pub struct Savings {
    pub figures: Vec<Figure>,
    pub what_ifs: Vec<Tile>,
}

impl Savings {
    /// Every variant keeps the plan's `margin`, so that only the one thing differs.
    pub async fn new(
        session: &Session<'_>,
        rules: &[Rule],
        margin: f64,
        pace: &Pace,
    ) -> Result<Self, Refusal> {
        let study = LineStudy { margin: Some(margin), ..session.study.clone() };
        let figures = vec![by_target(session, &study, rules, pace).await?];
        let yearly_cost = async |change: &dyn Fn(&mut Line)| {
            let mut variant = study.clone();
            change(&mut variant.line);
            let outcome = variant.recommend_only().within(pace).await?;
            Ok::<_, Refusal>(outcome.map(|it| it.cost * session.clock.days_a_year()))
        };
        let Some(cost) = yearly_cost(&|_| {}).await? else {
            return Ok(Self { figures, what_ifs: Vec::new() });
        };
        let what_if = |name, note: &str, variant: Option<f64>| {
            let value = match variant.map(|variant| cost - variant) {
                Some(saving) if saving >= NOTICEABLE * cost => {
                    format!("Saves {} a year", session.money(saving).about(saving))
                }
                _ => "Saves next to nothing".to_owned(),
            };
            Tile { name, value, note: note.to_owned(), today: String::new() }
        };
        let note = "Half the time and half the cost for each, with the levels planned again.";
        let mut what_ifs = vec![what_if("Halve the changeovers", note, yearly_cost(&halve).await?)];
        let hours = session.clock.hours_a_day;
        if hours <= 23.0 {
            let longer = yearly_cost(&|line| lengthen(line, (hours + 1.0) / hours)).await?;
            what_ifs.push(what_if("One more hour a day", "Before what that hour costs.", longer));
        }
        Ok(Self { figures, what_ifs })
    }
}

async fn by_target(
    session: &Session<'_>,
    study: &LineStudy,
    rules: &[Rule],
    pace: &Pace,
) -> Result<Figure, Refusal> {
    let targets: Vec<f64> = (90..=99).map(|percent| f64::from(percent) / 100.0).collect();
    let costs = study.costs_by_target(rules, &targets).within(pace).await?;
    let costs: Vec<f64> = costs.iter().map(|cost| cost * session.clock.days_a_year()).collect();
    let written: Vec<String> = costs.iter().map(|&cost| session.money(cost).about(cost)).collect();
    let sample = |index: usize| format!("{} at {}", written[index], percent(targets[index]));
    let summary = format!(
        "A year costs {}, {} and {}, with runs of the same size.",
        sample(0),
        sample(5),
        sample(9)
    );
    let own = study.line.products[0].service_target;
    let own = own.filter(|_| study.line.products.iter().all(|it| it.service_target == own));
    Ok(Figure { summary, ..targets_figure(&targets, &costs, &written, own) })
}

fn halve(line: &mut Line) {
    for product in &mut line.products {
        product.setup_time /= 2.0;
        product.setup_cost /= 2.0;
    }
}

/// The working day, which is the unit of time, becomes `factor` times as long.
fn lengthen(line: &mut Line, factor: f64) {
    for product in &mut line.products {
        product.production_rate *= factor;
        product.setup_time /= factor;
    }
    if let Release::RunEnd { hold_time } = &mut line.release {
        *hold_time /= factor;
    }
    if let Some(breakdowns) = &mut line.breakdowns {
        breakdowns.time_between /= factor;
        breakdowns.repair_time /= factor;
    }
}
