//! The solver against the simulator, with which it shares no formula.

use serde_json::{Value, json};
use stockswitch::{Scenario, Simulation, Status};

use crate::common::random_models::Dice;
use crate::common::{CASE_A, CASE_B, case, changed, plant, read};

/// In standard errors. Thousands of figures are compared, each from 20 batches.
const CHANCE: f64 = 5.5;
/// A half-width at 95% is this many standard errors.
const T_QUANTILE: f64 = 2.093;
/// The long run meets an event this rare too seldom to measure it.
const UNSEEN: f64 = 2e-4;

fn optimum(scenario: &Scenario) -> Simulation {
    stockswitch::simulate(scenario).run().unwrap()
}

fn rule(scenario: &Scenario) -> Simulation {
    stockswitch::simulate_rule(scenario).run().unwrap()
}

fn codes(simulation: &Simulation) -> Vec<&str> {
    simulation.warnings.iter().map(|warning| warning.code).collect()
}

/// Every figure that lies further from the solver's than chance explains.
fn disagreements(simulation: &Simulation) -> Vec<String> {
    assert_eq!(simulation.status, Status::Converged);
    let (cost, total) = (simulation.discounted_cost, simulation.exact_long_run.total_cost);
    let mut figures = vec![];
    figures.extend(simulation.solver_value.map(|value| {
        ("cost".to_owned(), cost.mean, cost.standard_error, value, 1e-6 * value.abs())
    }));
    let (estimates, exact) = (json!(simulation.long_run), json!(simulation.exact_long_run));
    for (name, value) in exact.as_object().unwrap() {
        let [mean, width] =
            ["mean", "half_width"].map(|part| estimates[name][part].as_f64().unwrap());
        let unseen = UNSEEN * if name.ends_with("cost") { total.abs() } else { 1.0 };
        figures.push((name.clone(), mean, width / T_QUANTILE, value.as_f64().unwrap(), unseen));
    }
    figures.retain(|(_, mean, error, value, slack)| (mean - value).abs() > CHANCE * error + slack);
    figures
        .iter()
        .map(|(name, mean, error, value, _)| format!("{name}: {mean} ± {error}, not {value}"))
        .collect()
}

fn assert_agrees(simulation: &Simulation, scenario: &Scenario) {
    let faults = disagreements(simulation);
    assert!(faults.is_empty(), "{faults:#?}\n{}", scenario.to_json());
}

/// `SIMULATED_MODELS` asks for a longer search.
fn mixed_models(seed: u64, mut draw: impl FnMut(&mut Dice) -> Value, share: usize) -> Vec<Value> {
    let count = std::env::var("SIMULATED_MODELS").map_or(40, |count| count.parse().unwrap());
    let mut dice = Dice::new(seed);
    let mut next = || {
        let mut json = draw(&mut dice);
        json["solver"]["cells"] = json!(100);
        json["simulation"] = json!({ "seed": dice.whole(0, 1 << 40), "runs": 1000 });
        json
    };
    (0..count / share).map(|_| next()).collect()
}

fn limits(json: &Value) -> [i64; 2] {
    ["stock_min", "stock_max"].map(|limit| json["model"][limit].as_i64().unwrap())
}

#[test]
fn the_optimum_of_mixed_models_costs_what_the_solver_says_from_any_state() {
    let (mut dice, mut overloaded, mut idle) = (Dice::new(20), 0, 0);
    for mut json in mixed_models(21, Dice::mixed_scenario, 1) {
        let [lowest, highest] = limits(&json);
        if dice.one_in(2) {
            json["simulation"]["stock"] = json!(dice.whole(lowest, highest));
            json["simulation"]["producing"] = json!(dice.one_in(2));
            if json["model"]["interruptible"].is_null() {
                let work = json["model"]["work_per_item"].as_f64().unwrap();
                json["simulation"]["progress"] = json!(work * dice.between(0.0, 1.2).min(1.0));
            }
        }
        let scenario = read(&json);
        let simulation = optimum(&scenario);
        assert_agrees(&simulation, &scenario);
        overloaded += usize::from(simulation.exact_long_run.producing_share > 0.95);
        idle += usize::from(simulation.exact_long_run.producing_share == 0.0);
    }
    assert!(overloaded > 2 && idle > 2, "{overloaded} {idle}");
}

#[test]
fn rules_for_mixed_models_cost_what_the_solver_says() {
    let mut dice = Dice::new(22);
    for mut json in mixed_models(23, Dice::mixed_scenario, 2) {
        let [lowest, highest] = limits(&json);
        if !dice.one_in(3) {
            let start = dice.whole(lowest, highest - 1);
            json["rule"] = json!({ "start_at": start, "stop_at": dice.whole(start + 1, highest) });
        }
        let scenario = read(&json);
        assert_agrees(&rule(&scenario), &scenario);
    }
}

#[test]
fn jumping_over_the_items_of_large_lots_keeps_the_agreement() {
    for json in mixed_models(24, |dice| dice.mixed_scenario_with_lots(40), 5) {
        let scenario = changed(&read(&json), "cells=16");
        assert_agrees(&optimum(&scenario), &scenario);
    }
}

#[test]
fn the_traps_are_played_as_they_are_solved() {
    for name in ["stop-and-set-up-again", "not-worth-making", "overload", "everything-discounted"] {
        let scenario = plant(name, "");
        let simulation = optimum(&scenario);
        assert_agrees(&simulation, &scenario);
        assert_eq!(codes(&simulation), [""; 0], "{name}");
    }
}

#[test]
fn a_plant_is_simulated_within_the_budget_by_either_criterion() {
    let line = plant("bottling-line", "");
    let in_the_paper = "criterion=discounted discount_rate=0.000274 interruptible=true cells=2 \
                        setup_time= time_between= repair_time= stop=1";
    for scenario in [changed(&line, "item_time_cv=3"), changed(&line, in_the_paper)] {
        let simulation = optimum(&scenario);
        assert_agrees(&simulation, &scenario);
        assert!(
            simulation.discounted_cost.standard_error < 0.005 * simulation.discounted_cost.mean
        );
        assert_eq!(codes(&simulation), [""; 0]);
    }
}

#[test]
fn a_rule_found_in_packs_is_played_with_the_real_lots() {
    let line = plant("bottling-line", "holding_quadratic=1e-6");
    for criterion in ["", "criterion=discounted discount_rate=0.02 runs=200"] {
        let line = changed(&line, criterion);
        let rule_in_packs = changed(&line, "pack=100 start_at=100 stop_at=4500");
        let mut simulation = rule(&rule_in_packs);
        assert_eq!(simulation.pack, 100);
        // Packs this large are wrong by more than chance, and the single items' price is right.
        assert_ne!(disagreements(&simulation), [""; 0]);
        let exact = stockswitch::rule(&changed(&rule_in_packs, "pack=")).run().unwrap();
        (simulation.solver_value, simulation.exact_long_run) = (Some(exact.cost), exact.long_run);
        assert_agrees(&simulation, &rule_in_packs);
    }
}

#[test]
fn the_optimum_found_in_small_packs_is_all_but_the_real_one() {
    let simulation = optimum(&plant("bottling-line", "pack=5"));
    assert!((simulation.discounted_cost.mean / 90.0585 - 1.0).abs() < 0.01, "{simulation:?}");
}

#[test]
fn a_setup_cost_that_depends_on_stock_agrees_with_simulation() {
    let scenario = case(CASE_B, "start_formula=1+8*abs(n)+xi stop_formula=if(n>1,1,12)");
    assert_agrees(&optimum(&scenario), &scenario);
}

#[test]
fn long_run_figures_match_the_n_policy_queue() {
    let changes = "lot_probabilities=1 demand_rate=0.5 work_per_item=1 backorder=1 start=16 stop=16 \
                   growth=0 running_cost=3 start_at=-4 stop_at=0 interruptible=false runs=2";
    // M/G/1 holds 0.5 + (1 + cv²)/4 on average, waiting for four adds 1.5, and a cycle lasts 16.
    for (cv, owed) in [(0, 2.25), (2, 3.25)] {
        let figures = rule(&case(CASE_A, &format!("{changes} item_time_cv={cv}"))).long_run;
        let known = [0.0, 0.0, owed, 0.5, 1.0 / 16.0, 0.0, owed, 1.5, 2.0, owed + 3.5];
        for ((label, estimate), known) in figures.labelled().into_iter().zip(known) {
            assert!(
                (estimate.mean - known).abs() <= 2.0 * estimate.half_width,
                "{label}: {estimate:?}"
            );
        }
    }
}

#[test]
fn with_no_demand_the_run_is_exact() {
    for changes in ["", "interruptible=false setup_time=0.5"] {
        let simulation = optimum(&case(CASE_A, &format!("demand_rate=0 stock=-3 {changes}")));
        assert_eq!(simulation.discounted_cost.standard_error, 0.0);
        assert!((simulation.discounted_cost.mean - simulation.solver_value.unwrap()).abs() < 1e-9);
        assert_eq!(codes(&simulation), [""; 0]);
    }
}

#[test]
fn stated_runs_of_the_papers_model_give_the_released_results() {
    let released: Value =
        serde_json::from_str(include_str!("../fixtures/released-simulation.json")).unwrap();
    for result in released["results"].as_array().unwrap() {
        let changes = result["changes"].as_str().unwrap();
        let play = if changes.contains("start_at") { rule } else { optimum };
        let simulation = json!(play(&case(CASE_A, changes)));
        for (pointer, pinned) in result["figures"].as_object().unwrap() {
            let [now, pinned] =
                [simulation.pointer(pointer).unwrap(), pinned].map(|it| it.as_f64().unwrap());
            assert!((now - pinned).abs() <= 1e-8 * pinned, "{changes}: {pointer} is {now}");
        }
    }
}

#[test]
fn a_simulation_that_saw_too_little_says_so() {
    let average = "criterion=average interruptible=false demand_rate=0.1";
    let one_long_cycle = "stock_max=200000 holding=1e-9 start=1e4 start_at=0 stop_at=150000";
    // At a load of 1, stock is a random walk between limits that are far apart.
    let wandering = "demand_rate=0.5 lot_probabilities=1 stock_min=-20000 start_at=0 stop_at=1";
    for (changes, code, is_reliable) in [
        ("demand_rate=1e-6", "few-orders", [false, true]),
        (
            &format!("{average} setup_time=1 time_between=1e-9 repair_time=1e-10"),
            "few-orders",
            [false; 2],
        ),
        ("runs=3", "few-orders", [false, true]),
        (&format!("{average} {one_long_cycle}"), "few-starts", [false, false]),
        (
            &format!("criterion=average interruptible=false {wandering}"),
            "unsettled",
            [false, false],
        ),
        (&format!("{average} time_between=1e10 repair_time=1e8"), "disagreement", [true, true]),
        ("lot_probabilities=1:0.999999999,300:1e-9 lost_sale=1e10", "disagreement", [true, true]),
    ] {
        let play = if changes.contains("start_at") { rule } else { optimum };
        let simulation = play(&case(CASE_A, changes));
        assert_eq!(codes(&simulation), [code], "{changes}");
        assert_eq!([simulation.cost_is_reliable, simulation.long_run_is_reliable], is_reliable);
    }
    assert_eq!(codes(&optimum(&case(CASE_A, ""))), [""; 0]);
}

#[test]
fn the_remedy_for_too_few_orders_works() {
    let scenario = case(CASE_A, "demand_rate=1e-4");
    let remedy = optimum(&scenario).warnings.remove(0).remedy.unwrap();
    let mended = scenario.with(remedy.changes.iter().map(|(&key, text)| (key, &**text))).unwrap();
    let simulation = optimum(&mended);
    assert!(simulation.cost_is_reliable && simulation.warnings.is_empty());
    assert_agrees(&simulation, &mended);
}

#[test]
fn only_the_figures_that_apply_are_listed() {
    let names = |simulation: &Simulation| -> Vec<_> {
        simulation.figures().iter().map(|row| row.0).collect()
    };
    let paper = optimum(&case(CASE_A, "runs=100"));
    assert_eq!(names(&paper), paper.long_run.labelled().map(|row| row.0));
    assert!(paper.service_note.unwrap().contains("shelf is kept empty"));
    let losing = optimum(&plant("lost-sales", ""));
    assert!(names(&losing).contains(&"Share of demand lost") && losing.service_note.is_none());
    assert!(!names(&losing).join(" ").to_lowercase().contains("back"));
}
