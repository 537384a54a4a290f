//! A rule's simulated regret against its exact cost less the optimum.

use serde_json::json;
use stockswitch::Scenario;

use crate::common::program::run;
use crate::common::random_models::Dice;
use crate::common::{CASE_A, CASE_B, case, read, rule};

/// In standard errors, which under the average criterion come from only 20 batches.
const CHANCE: f64 = 4.0;
/// The share of the cost that the grid's error, or an event too rare to be met, may account for.
const UNRESOLVED: f64 = 2e-5;

/// Checks the mean. Gives its standard error over the simulated cost's, unless the rule is optimal.
fn error_ratio(scenario: &Scenario) -> Option<f64> {
    let (price, simulation) = (rule(scenario), stockswitch::simulate_rule(scenario).run().unwrap());
    let (regret, gap) = (simulation.regret.unwrap(), price.cost - price.optimal_cost);
    let slack = UNRESOLVED * price.cost.abs();
    let ratio = regret.standard_error / simulation.discounted_cost.standard_error;
    let errors = (regret.mean - gap) / regret.standard_error;
    println!("{:10} gap {gap:10.4}, off by {errors:5.1} errors, ratio {ratio:.3}", price.criterion);
    assert!(
        regret.mean >= 0.0 && (regret.mean - gap).abs() <= CHANCE * regret.standard_error + slack,
        "{regret:?}, not {gap}\n{}",
        scenario.to_json()
    );
    (gap > slack && ratio.is_finite()).then_some(ratio)
}

fn assert_small(ratios: &[f64]) {
    let mean = ratios.iter().sum::<f64>() / ratios.len() as f64;
    println!("mean ratio {mean:.3} over {} rules", ratios.len());
    assert!(mean < 0.3, "{ratios:?}");
}

#[test]
fn regret_measures_a_rules_gap_closely_in_cases_a_and_b() {
    let rules = ["", "start_at=-2 stop_at=2", "start_at=2 stop_at=5"];
    let scenarios = [CASE_A, CASE_B].map(|json| rules.map(|rule| case(json, rule)));
    let ratios = scenarios.as_flattened().iter().map(|it| error_ratio(it).unwrap());
    assert_small(&ratios.collect::<Vec<_>>());
}

#[test]
fn regret_measures_a_rules_gap_closely_in_mixed_models() {
    let count = std::env::var("SIMULATED_MODELS").map_or(16, |count| count.parse().unwrap());
    let (mut dice, mut ratios) = (Dice::new(31), Vec::new());
    for index in 0..count {
        // Large lots make the simulator climb through many items at once.
        let mut json =
            if index % 4 == 3 { dice.mixed_scenario_with_lots(24) } else { dice.mixed_scenario() };
        json["solver"]["cells"] = json!(100);
        json["simulation"] = json!({ "seed": dice.whole(0, 1 << 40), "runs": 1000 });
        // A student's rule: each level is up to two items from the best rule's.
        let best = rule(&read(&json));
        let (lowest, highest) = (best.chosen.stock_min, best.chosen.stock_max);
        let start = (best.start_at + dice.whole(-2, 2)).clamp(lowest, highest - 1);
        let stop = (best.stop_at + dice.whole(-2, 2)).clamp(start + 1, highest);
        json["rule"] = json!({ "start_at": start, "stop_at": stop });
        ratios.extend(error_ratio(&read(&json)));
    }
    assert!(2 * ratios.len() > count);
    assert_small(&ratios);
}

#[test]
fn regret_holds_where_runs_are_extrapolated() {
    let patient = case(CASE_B, "discount_rate=1e-6 demand_rate=0.2 start_at=0 stop_at=4");
    assert!(error_ratio(&patient).is_some());
}

#[test]
fn only_a_rule_reports_regret() {
    let scenario = case(CASE_A, "runs=100");
    let [optimum, ruled] = [stockswitch::simulate, stockswitch::simulate_rule]
        .map(|simulate| json!(simulate(&scenario).run().unwrap()));
    assert!(optimum.get("regret").is_none());
    assert!(ruled["regret"]["mean"].as_f64() > ruled["regret"]["standard_error"].as_f64());
}

#[test]
fn the_command_line_scores_a_result_link() {
    let link = include_str!("../fixtures/v1/game.link");
    let (exit, output, _) = run("score -", &format!("Ann\t{link}Bo\t{}", &link[..200]));
    let lines: Vec<String> =
        output.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!((exit, &*lines[1]), (0, "1 Ann 19.6 19.224 1"));
    assert!(lines[2].starts_with("Skipped Bo (line 2): the link is damaged or cut short"));
    assert_eq!(run("score -", "Ann").0, 2);
}
