//! The answer says no more than is known: its words, its ± and its status.

use serde_json::{Value, json};
use stockswitch::{Mode, Solution, Status, Summary};

use crate::common::random_models::Dice;
use crate::common::*;

fn words(summary: &Summary) -> String {
    summary
        .advice
        .steps
        .iter()
        .map(|step| format!("{} {}. {} ", step.title, step.headline, step.detail))
        .collect()
}

fn has_warning(summary: &Summary, code: &str) -> bool {
    summary.warnings.iter().any(|warning| warning.code == code)
}

/// Follows the map by hand: the highest start that falling stock meets, then the first stop.
fn assert_words_agree(solution: &Solution, scenario: &Value) {
    let Summary { advice, stock, progress, .. } = &solution.summary;
    let starts =
        |n: i64, node: usize| solution.switches(Mode::Idle, n).is_some_and(|row| row[node]);
    let first_start = |from: i64, node| (stock[0]..=from).rev().find(|&n| starts(n, node));
    let top_start = |n: i64, node| (n..).take_while(|&n| starts(n, node)).last().unwrap();
    let names = |text: &str, n: i64| {
        text.contains("about")
            || text.contains("rounding")
            || text.replace('−', "-").contains(&format!(" {n}"))
    };

    let Some(first) = first_start(0, 0) else {
        return assert_eq!(
            (advice.steps.len(), &*advice.steps[0].headline),
            (1, "never"),
            "{scenario}"
        );
    };
    assert_eq!(advice.start_at, Some(top_start(first, 0)), "{scenario}");
    assert!(names(&advice.steps[0].headline, top_start(first, 0)), "{scenario}");

    let stop_in =
        |n| Some((n, solution.switches(Mode::Producing, n)?.iter().position(|&stops| stops)?));
    let (stop, step) = ((first..=stock[stock.len() - 1]).find_map(stop_in), &advice.steps[1]);
    assert_eq!(advice.stop_at, stop.map(|stop| stop.0), "{scenario}");
    match stop {
        None => assert_eq!(step.headline, "never", "{scenario}"),
        Some((n, 0)) => assert!(names(&step.headline, n) && advice.steps.len() == 2, "{scenario}"),
        Some((n, node)) => {
            assert_eq!(
                step.headline.contains("just short"),
                node == progress.len() - 1,
                "{scenario}"
            );
            if !starts(n, node) {
                let told = if advice.start_at < Some(n) { &step.headline } else { &step.detail };
                assert!(names(told, n), "{scenario}");
                let resume = &advice.steps[2].headline;
                assert!(
                    first_start(n, node).map_or(resume == "never", |n| names(resume, n)),
                    "{scenario}"
                );
            }
        }
    }
}

#[test]
fn the_words_agree_with_the_policy() {
    let mut dice = Dice::new(51);
    for round in 0..600 {
        let mut scenario =
            if round % 2 == 0 { dice.small_scenario() } else { dice.mixed_scenario() };
        let (switch, edge) =
            (["start_formula", "stop_formula"][round / 2 % 2], dice.between(0.0, 2.0));
        match dice.whole(0, 5) {
            0 => {
                scenario["model"]["setup_cost"][switch] =
                    json!(format!("if(xi > {edge}, 100, 2.5)"))
            }
            1 => scenario["model"]["setup_cost"][switch] = json!("2 + 1.9*sin(9*xi + n)"),
            2 => scenario["model"]["stock_cost"]["formula"] = json!("abs(n) + 9*(0 < n < 3)"),
            _ => {}
        }
        assert_words_agree(&solve(&read(&scenario)), &scenario);
    }
}

#[test]
fn the_words_do_not_change_with_the_cells() {
    for json in [CASE_A, CASE_B] {
        let advice = |cells: usize| solve(&case(json, &format!("cells={cells}"))).summary.advice;
        [150, 200, 333, 400, 800]
            .into_iter()
            .for_each(|cells| assert_eq!(advice(cells), advice(100)));
    }
}

#[test]
fn the_words_leave_out_ties_and_far_limits() {
    let numbers = |summary: &Summary| -> Vec<i64> {
        let advice = &summary.advice;
        let text = [
            words(summary),
            advice.start.clone(),
            advice.start_detail.clone(),
            advice.stop.clone(),
            advice.stop_detail.clone(),
        ];
        text.join(" ")
            .split(|c: char| !c.is_ascii_digit())
            .filter_map(|digits| digits.parse().ok())
            .collect()
    };
    for scenario in [case(CASE_A, ""), case(CASE_B, "discount_rate=0.999999")] {
        let summary = solve(&scenario).summary;
        assert!(numbers(&summary).iter().all(|&number| number < 10), "{:?}", summary.advice);
    }
}

#[test]
fn a_stop_in_the_middle_of_an_item_is_told_and_its_error_covered() {
    let jump = "stop_formula=if(xi>0.709,100,2.5)";
    let summary = solve(&case(CASE_A, jump)).summary;
    assert!(
        words(&summary).contains("about 35% of the way through an item"),
        "{}",
        words(&summary)
    );
    assert!(
        (summary.cost - 47.0354).abs() <= summary.cost_error && has_warning(&summary, "rough-cost")
    );
}

#[test]
fn a_full_store_is_named_as_the_reason_and_the_real_stop_as_the_headline() {
    let workshop = "discount_rate=0.00022 demand_rate=12 lot_probabilities=1:0.2,5:0.3,10:0.2,20:0.3 \
                    work_per_item=1 production_rate=200 holding=0.05 backorder=1 start=150 stop=0.01 cells=8";
    let cramped = stockswitch::rule_study(&case(CASE_A, workshop)).run().unwrap();
    assert!(cramped.price.explanation.contains("never stops"));
    let limit = cramped.warnings.iter().find(|warning| warning.code == "stock-max-close").unwrap();
    let changes = limit.remedy.as_ref().unwrap().changes.iter().map(|(key, text)| (*key, &**text));
    let roomy = solve(&case(CASE_A, workshop).with(changes).unwrap()).summary;
    let stop = roomy.advice.stop_at.unwrap();
    assert!((400..800).contains(&stop) && !has_warning(&roomy, "stock-max-close"), "{roomy:?}");
    assert!(roomy.advice.steps[1].headline.contains(&stop.to_string()));
}

#[test]
fn the_cost_error_covers_a_finer_solve() {
    let (mut dice, mut missed) = (Dice::new(52), Vec::new());
    for round in 0..1000 {
        let mut json = dice.scenario(0.01);
        if round % 2 == 0 {
            json = serde_json::from_str(CASE_A).unwrap();
            for key in ["discount_rate", "demand_rate", "work_per_item", "production_rate"] {
                json["model"][key] =
                    json!(json["model"][key].as_f64().unwrap() * dice.log_between(0.2, 5.0));
            }
        }
        // Close limits keep the finer solve quick; the grid's error does not depend on them.
        let cells = [25, 25, 50, 50, 100, 200][dice.whole(0, 5) as usize];
        let at = |cells| {
            solve(&changed(&read(&json), &format!("stock_min=-16 stock_max=12 cells={cells}")))
                .summary
        };
        let (coarse, fine) = (at(cells), at(16 * cells));
        if (coarse.cost - fine.cost).abs() > coarse.cost_error + fine.error_bound {
            missed.push(format!(
                "{cells} {} {} {json}",
                coarse.cost - fine.cost,
                coarse.cost_error
            ));
        }
    }
    assert!(missed.len() <= 1, "{}", missed.join("\n"));
}

#[test]
fn case_as_cost_error_is_small_and_a_fast_machines_holds() {
    assert!(solve(&case(CASE_A, "")).summary.cost_error < 2e-4);
    let [coarse, fine] = ["", "cells=3200"]
        .map(|cells| solve(&case(CASE_A, &format!("production_rate=10 {cells}"))).summary);
    assert!((coarse.cost - fine.cost).abs() <= coarse.cost_error);
}

#[test]
fn every_study_reports_lost_precision() {
    let scenario = case(
        CASE_A,
        "discount_rate=1e-17 vary.parameter=holding vary.from=5 vary.to=10 vary.points=2",
    );
    assert_eq!(solve(&scenario).summary.status, Status::PrecisionLimit);
    assert_eq!(stockswitch::vary(&scenario).run().unwrap().status, Status::PrecisionLimit);
    let price = rule(&scenario);
    assert_eq!((price.status, price.excess()), (Status::PrecisionLimit, None));
}
