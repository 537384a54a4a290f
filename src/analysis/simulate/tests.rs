use super::*;
use crate::random_models::Dice;
use crate::scenario::PRESETS;
use crate::{Job, Scenario};

/// How many standard errors the simulated cost lies from the solver's value.
fn discrepancy(simulation: &Simulation) -> f64 {
    let cost = simulation.discounted_cost;
    assert!(cost.bias_bound < cost.standard_error / 100.0, "{cost:?}");
    (cost.mean - simulation.solver_value.unwrap()).abs() / cost.standard_error
}

fn random_scenario(dice: &mut Dice, producing: bool) -> Scenario {
    let mut json = dice.small_scenario();
    // At the lower limit a machine may do best to idle for ever, and then nothing is random.
    json["model"]["stock_min"] = dice.whole(-14, -6).into();
    json["solver"]["cells"] = 200.into();
    json["simulation"] = serde_json::json!({
        "seed": dice.whole(0, 1 << 40),
        "runs": 2000,
        "stock": dice.whole(-2, 1),
        "progress": json["model"]["work_per_item"].as_f64().unwrap() * dice.between(-1.0, 1.0).max(0.0),
        "producing": producing,
    });
    Scenario::from_json(json.to_string().as_bytes()).unwrap()
}

#[test]
fn simulation_agrees_with_the_solver_from_either_mode() {
    let mut dice = Dice::new(21);
    for producing in [false, true].repeat(12) {
        let scenario = random_scenario(&mut dice, producing);
        let simulation = crate::simulate(&scenario).run().unwrap();
        assert!(discrepancy(&simulation) < 4.0, "{simulation:?}\n{}", scenario.to_json());
    }
}

#[test]
fn the_same_check_fails_for_a_wrong_policy() {
    for preset in &PRESETS[..2] {
        let scenario = preset.scenario();
        let job = Job::new(async |pace| {
            let mut optimum = scenario.optimum(pace).await?;
            // The best threshold rule is the nearest wrong policy that a planner would try.
            optimum.policy =
                RulePrice::find(&optimum, None, pace).await.rule().policy(&optimum.grid);
            simulate(&optimum, None, &scenario.simulation, pace, |_| {}).await
        });
        assert!(discrepancy(&job.run().unwrap()) > 4.0);
        assert!(discrepancy(&crate::simulate(&scenario).run().unwrap()) < 4.0);
        assert!(discrepancy(&crate::simulate_rule(&scenario).run().unwrap()) < 4.0);
    }
}

#[test]
fn a_setup_cost_that_depends_on_stock_agrees_with_simulation() {
    let formulas = [("start_formula", "1 + 8*abs(n) + xi"), ("stop_formula", "if(n > 1, 1, 12)")];
    let scenario = PRESETS[1].scenario().with(formulas).unwrap();
    assert!(discrepancy(&crate::simulate(&scenario).run().unwrap()) < 4.0);
}

#[test]
fn the_share_of_time_producing_meets_the_load() {
    for preset in PRESETS.iter().filter(|preset| preset.id != "overload") {
        let scenario = preset.scenario().with([("runs", "2"), ("stock_min", "-900")]).unwrap();
        let share = crate::simulate(&scenario).run().unwrap().long_run.producing_share;
        assert!(
            (share.mean - scenario.model.load()).abs() < 2.0 * share.half_width,
            "{}",
            preset.id
        );
        assert!(share.half_width < 0.01);
    }
}

#[test]
fn long_run_figures_match_the_n_policy_queue() {
    let changes = "lot_probabilities=1 demand_rate=0.5 work_per_item=1 backorder=1 start=16 stop=16 \
                   growth=0 running_cost=3 start_at=-4 stop_at=0 runs=2";
    let changes = changes.split_whitespace().filter_map(|change| change.split_once('='));
    let scenario = PRESETS[0].scenario().with(changes).unwrap();
    let figures = crate::simulate_rule(&scenario).run().unwrap().long_run.labelled();
    // M/D/1 holds 0.75 on average, waiting for four adds 1.5, and a cycle lasts 16.
    let known = [0.0, 0.0, 2.25, 0.5, 1.0 / 16.0, 0.0, 2.25, 1.5, 2.0, 5.75];
    for ((label, estimate), known) in figures.into_iter().zip(known) {
        assert!(
            (estimate.mean - known).abs() <= 2.0 * estimate.half_width,
            "{label}: {estimate:?}"
        );
    }
}

#[test]
fn with_no_demand_the_run_is_exact() {
    let scenario = PRESETS[0].scenario().with([("demand_rate", "0"), ("stock", "-3")]).unwrap();
    let simulation = crate::simulate(&scenario).run().unwrap();
    assert_eq!(simulation.discounted_cost.standard_error, 0.0);
    assert!((simulation.discounted_cost.mean - simulation.solver_value.unwrap()).abs() < 1e-9);
}

#[test]
fn policies_meet_the_same_orders_and_seeds_differ() {
    let scenario = PRESETS[1].scenario();
    let optimum = Job::new(async |pace| scenario.optimum(pace).await).run().unwrap();
    let orders = |rule, seed| -> Vec<(i64, usize)> {
        let path =
            sample_path(&optimum, rule, &Experiment { seed, ..scenario.simulation }).unwrap();
        let order = |leg: &Leg| match leg.event {
            Event::Order { size, .. } => Some((((leg.time + leg.duration) * 1e6) as i64, size)),
            _ => None,
        };
        path.iter().filter_map(order).collect()
    };
    assert!(orders(None, 1).len() > 5);
    assert_eq!(orders(None, 1), orders(Some(Rule { start_at: -2, stop_at: 5 }), 1));
    assert_ne!(orders(None, 1), orders(None, 2));
}
