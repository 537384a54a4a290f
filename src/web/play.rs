//! The Play view's jobs: setting a game up, its debrief, and a class's ranking.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::context::Context;
use crate::analysis::{Advice, Chosen, Comparison, SimulationCase};
use crate::play::{Marker, Ranking, Record, Score, follow, rank, usual_length};
use crate::plot::{self, Figure};
use crate::sim::Segment;
use crate::solver::ActionGaps;
use crate::text::figures::{amount, cost, signed};
use crate::{Refusal, Scenario};

/// All that the page's thread needs from the solve. It holds nothing of the policy.
#[derive(Serialize, Deserialize)]
pub struct Setup {
    pub length: f64,
    pub chosen: Chosen,
}

pub async fn setup(context: &Context<'_>) -> Result<(), Refusal> {
    let Context { scenario, memory, outbox, pace, .. } = context;
    let optimum = memory.optimum(scenario, pace).await?;
    Marker::check(&optimum)?;
    let case = SimulationCase::new(&scenario.model, &optimum, None, &scenario.simulation)?;
    outbox
        .send("result", &Setup { length: usual_length(&case), chosen: Chosen::of(&optimum.grid) });
    Ok(())
}

#[derive(Serialize)]
struct Debrief<'a> {
    score: &'a Score,
    regret: String,
    verdict: String,
    /// Each policy's name, regret and cost on these orders.
    table: Vec<[String; 3]>,
    figures: [Figure; 2],
}

struct BestRule {
    name: String,
    path: Vec<Segment>,
    score: Score,
}

/// Sends `result` at once, and again when the best rule is known.
pub async fn debrief(context: &Context<'_>) -> Result<(), Refusal> {
    let Context { scenario, view, memory, outbox, pace, .. } = context;
    let record = Record::read(view.game.as_deref().unwrap_or_default(), scenario)?;
    let (optimum, length) = (memory.optimum(scenario, pace).await?, record.length);
    let marker = Marker::new(scenario, &optimum, pace).await?;
    let game = marker.game(scenario, record)?;
    let case = SimulationCase::new(&scenario.model, &optimum, None, &scenario.simulation)?;
    let optimal = follow(&case, length)?;
    let [score, optimal_score] =
        [&game.path, &optimal].map(|path| marker.score(game.model(), path));
    let gain = scenario.model.is_average().then_some(optimum.cost);
    let gaps = ActionGaps::new(&optimum.grid, &optimum.values, gain, 0.0);
    let advice = Advice::new(&optimum.grid, &optimum.policy, Some(gaps));

    let send = |rule: Option<&BestRule>| {
        let scores = [("You", &score), ("The optimum", &optimal_score)].into_iter();
        let row = |(name, score): (&str, &Score)| {
            [name.to_owned(), score.regret_text(), cost(score.cost)]
        };
        let rule_path = rule.map(|rule| &rule.path[..]);
        let debrief = Debrief {
            score: &score,
            regret: score.regret_text(),
            verdict: verdict(&score, &optimal_score, optimum.grid.model.unit()),
            table: scores.chain(rule.map(|rule| (&*rule.name, &rule.score))).map(row).collect(),
            figures: [
                plot::debrief_figure(&game.path, &optimal, rule_path, &score.mistakes, length),
                plot::switches_figure(&optimum, &advice, &game.path, length),
            ],
        };
        outbox.send("result", &debrief);
    };
    send(None);
    // A service target may be out of reach, and the score stands without the rule.
    if let Ok(rule) = Box::pin(best_rule(context, length)).await {
        send(Some(&rule));
    }
    Ok(())
}

async fn best_rule(context: &Context<'_>, length: f64) -> Result<BestRule, Refusal> {
    let Context { scenario, memory, pace, .. } = context;
    let best = match memory.comparison(scenario) {
        Some(known) => known,
        None => Rc::new(Scenario { rule: None, ..scenario.clone() }.comparison(pace).await?),
    };
    memory.keep_comparison(scenario, Rc::clone(&best));
    let Comparison { optimum, price, .. } = &*best;
    let case =
        SimulationCase::new(&scenario.model, optimum, Some(price.rule()), &scenario.simulation)?;
    let path = follow(&case, length)?;
    let score = Marker::new(scenario, optimum, pace).await?.score(&scenario.model, &path);
    let name = format!("Best rule ({}, {})", signed(price.start_at), signed(price.stop_at));
    Ok(BestRule { name, path, score })
}

fn verdict(score: &Score, optimal: &Score, pack: i64) -> String {
    let expected = cost(score.optimal_cost);
    let mut verdict = match score.regret / score.optimal_cost {
        _ if score.mistakes.is_empty() => {
            "Flawless: no decision of yours cost anything.".to_owned()
        }
        share if share > 0.0 && share.is_finite() => format!(
            "That is {}% on top of the optimum’s expected cost, which is {expected}.",
            amount(100.0 * share, if share < 1.0 { 2 } else { 3 })
        ),
        _ => format!("That is on top of the optimum’s expected cost, which is {expected}."),
    };
    if score.cost < optimal.cost && !score.mistakes.is_empty() {
        verdict += " You paid less than the optimum did in this game, but that was luck.";
    }
    if pack > 1 {
        verdict +=
            &format!(" The solver counted packs of {}, so this is approximate.", signed(pack));
    }
    verdict
}

#[derive(Serialize)]
struct Class<'a> {
    ranking: &'a Ranking,
    table: Vec<[String; 6]>,
    csv: String,
}

pub async fn class(context: &Context<'_>, links: &str) -> Result<(), Refusal> {
    let ranking = Box::pin(rank(links, context.pace)).await?;
    context
        .outbox
        .send("result", &Class { ranking: &ranking, table: ranking.table(), csv: ranking.csv() });
    Ok(())
}
