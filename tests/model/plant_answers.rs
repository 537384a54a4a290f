//! The wider model against figures from other programs, and against closed forms.

use serde_json::{Value, json};
use stockswitch::{RulePrice, Scenario, Status};

use crate::common::*;

fn assert_near(ours: f64, theirs: f64, share: f64, what: &str) {
    assert!((ours - theirs).abs() <= share * theirs.abs(), "{what}: {ours} and {theirs}");
}

fn assert_rule(ours: &RulePrice, theirs: &Value, share: f64, name: &str) {
    assert_eq!(
        json!([ours.start_at, ours.stop_at]),
        json!([theirs["start_at"], theirs["stop_at"]]),
        "{name}"
    );
    assert_near(ours.cost, theirs["cost"].as_f64().unwrap(), share, name);
    let served = theirs["served_from_stock"].as_f64().unwrap();
    // The reference resolves no share under 10⁻¹², as the test of overload shows.
    assert!(
        (ours.long_run.served_from_stock - served).abs() <= 1e-5 * served + 1e-12,
        "{name}: {ours:?}"
    );
}

#[test]
fn every_reference_case_is_met() {
    for case in plant_cases() {
        let name = case["name"].as_str().unwrap();
        let scenario = plant(name, "");
        let share = if case["model"]["interruptible"] == false { 1e-5 } else { 1e-4 };
        if let Some(cost) = case["optimal_cost"].as_f64() {
            let summary = solve(&scenario).summary;
            assert_eq!(summary.status, Status::Converged, "{name}");
            assert_near(summary.cost, cost, share, name);
            let given = &case["given_rule"];
            let levels = format!("start_at={} stop_at={}", given["start_at"], given["stop_at"]);
            assert_rule(&rule(&changed(&scenario, &levels)), given, share, name);
        } else {
            assert_rule(&rule(&scenario), &case["best_rule"], share, name);
            let target = changed(&scenario, &format!("service_target={}", case["service_target"]));
            assert_rule(&rule(&target), &case["target_rule"], share, name);
        }
    }
}

#[test]
fn in_overload_the_share_served_falls_geometrically_with_the_backlog_allowed() {
    let served = |depth: i32| {
        rule(&plant("overload", &format!("stock_min=-{depth} start_at=2 stop_at=6")))
            .long_run
            .served_from_stock
    };
    // Each level is `z` times as likely as the one below, where `ln z = λΓ(P(z) − 1)/u`.
    let ratio = (0..500)
        .fold(0.5_f64, |z, _| (0.96 * (0.5 * z + 0.4 * z * z + 0.1 * z.powi(3) - 1.0)).exp());
    assert_near(served(40) / served(30), ratio.powi(10), 1e-4, "ten levels more");
    // So the reference's 8.6·10⁻¹³ at a depth of 80 is its own rounding.
    assert!(served(40) * ratio.powi(40) < 1e-17 && served(80) < 1e-15);
}

#[test]
fn charging_for_the_parked_item_ends_case_as_saving() {
    assert!((rule(&case(CASE_A, "")).excess().unwrap() - 0.171).abs() < 5e-4);
    let charged = rule(&case(CASE_A, "parked=10"));
    assert!(
        (charged.cost - 48.631).abs() < 5e-4 && charged.excess().unwrap() < 1e-9,
        "{charged:?}"
    );
}

#[test]
fn it_can_pay_to_stop_and_set_up_again() {
    let scenario = plant("stop-and-set-up-again", "");
    let advice = solve(&scenario).summary.advice;
    assert_eq!((advice.start_at, advice.stop_at), (Some(12), Some(9)));
    assert_eq!(advice.steps[1].title, "Stop and set up again");
    assert_near(rule(&scenario).cost, 7.717, 1e-4, "the best rule");
}

fn single_items(changes: &str) -> Scenario {
    plant("shop", &format!("lot_probabilities=1 running_cost=0 work_per_item=1 {changes}"))
}

#[test]
fn a_rule_with_no_stock_is_the_n_policy_of_a_queue() {
    let (wait, fees) = (9.0, 35.0);
    for (load, cv, queued) in [(0.3, 0.0, 1.0), (0.6, 1.0, 4.0), (0.8, 0.5, 7.0), (0.5, 2.0, 20.0)]
    {
        let queue = format!(
            "demand_rate={load} item_time_cv={cv} stock_min=-600 start_at=-{queued} stop_at=0"
        );
        let length =
            (1.0 + cv * cv) * load * load / (2.0 * (1.0 - load)) + load + (queued - 1.0) / 2.0;
        let cost = wait * length + fees * load * (1.0 - load) / queued;
        assert_near(rule(&single_items(&queue)).cost, cost, 1e-10, &queue);
    }
}

#[test]
fn with_instant_production_the_best_rule_is_the_poisson_r_q_policy() {
    let best =
        rule(&single_items("demand_rate=10 production_rate=1e9 start=64 stop=0 stock_max=80"));
    assert_eq!((best.start_at, best.stop_at), (-4, 33));
    assert_near(best.cost, 33.918919, 1e-7, "the figure from stockpyl 1.0.2");
}

#[test]
fn a_set_up_too_long_for_its_first_weight_is_still_solved() {
    // Here `e^(−λT)` underflows. A start at a full store of 1,000 meets 2,000 orders on average.
    let scenario = single_items(
        "demand_rate=0.5 setup_time=4000 stock_min=-4000 stock_max=1000 start_at=999 stop_at=1000",
    );
    let (long_run, cycle) = (rule(&scenario).long_run, (4000.0 + 2.0) / (1.0 - 0.5));
    assert_near(long_run.setup_rate, 1.0 / cycle, 1e-9, "starts");
    assert_near(long_run.producing_share, 0.5 + 4000.0 / cycle, 1e-9, "time on");
}

#[test]
fn a_target_out_of_reach_is_refused_with_the_best_that_can_be_had() {
    for (name, changes, why) in [
        ("shop-rules", "stock_max=5 service_target=0.97", "raise stock_max"),
        ("shop-rules", "stock_max=200 service_target=1", "raise stock_max"),
        ("overload", "stock_min=0 service_target=0.9", "raise production_rate"),
    ] {
        let refusal = stockswitch::rule(&plant(name, changes)).run().unwrap_err().to_string();
        assert!(
            refusal.contains("service_target")
                && refusal.contains("the best that a rule can serve is")
        );
        assert!(refusal.contains(why), "{refusal}");
    }
}

#[test]
fn a_search_that_could_not_end_is_refused_at_once() {
    for (name, changes, why) in [
        ("shop", "holding=0 stock_max=auto", "a longer run is then always cheaper"),
        ("shop", "service_target=1 stock_max=auto", "100% is out of reach"),
        (
            "overload",
            "criterion=discounted discount_rate=1e-4 stock_min=auto service_target=0.9",
            "grow without end",
        ),
    ] {
        let refusal = stockswitch::rule(&plant(name, changes)).run().unwrap_err().to_string();
        assert!(refusal.contains(why), "{refusal}");
    }
}

#[test]
fn packs_far_too_large_claim_no_accuracy() {
    let [exact, packed] = ["", "pack=50"].map(|pack| solve(&plant("everything", pack)).summary);
    assert!((packed.cost - exact.cost).abs() <= packed.cost_error);
}

#[test]
fn with_free_back_orders_only_the_rule_is_an_answer() {
    let price =
        rule(&plant("shop", "backorder=0 stock_min=auto stock_max=auto service_target=0.95"));
    assert!(price.long_run.served_from_stock >= 0.95 && price.optimal_cost == 0.0, "{price:?}");
    assert!(price.status == Status::Converged && price.explanation.contains("never to produce"));
}

#[test]
fn the_papers_methods_refuse_the_wider_model_by_name() {
    for (change, name) in [
        ("criterion=average", "average criterion"),
        ("interruptible=false", "whole items"),
        ("setup_time=1", "set-up time"),
        ("time_between=9 repair_time=1", "breakdowns"),
    ] {
        let mut file: Value = serde_json::from_str(&case(CASE_A, change).to_json()).unwrap();
        file["solver"]["method"] = json!("jacobi");
        let refusal = Scenario::from_json(file.to_string().as_bytes()).unwrap_err().to_string();
        assert!(refusal.contains("solver.method") && refusal.contains(name), "{refusal}");
    }
}

#[test]
fn a_fast_machine_with_lumpy_orders_takes_few_iterations() {
    let lumpy = "demand_rate=0.4 lot_probabilities=30:0.5,150:0.45,400:0.05 production_rate=4000 \
                 holding=0.01 backorder=0.4 start=40 stock_min=-1500 stock_max=2500";
    for items in ["", "interruptible=true cells=2"] {
        let summary = solve(&plant("shop", &format!("{lumpy} {items}"))).summary;
        assert!(summary.status == Status::Converged && summary.iterations <= 8, "{summary:?}");
    }
}
