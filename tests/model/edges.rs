//! Models at the solver's edges: lots in dozens, low targets, overloads, far limits and packs.

use crate::common::{case, changed, rule, solve};
use stockswitch::{RulePrice, RuleStudy, Scenario, Status, Summary};

fn edge(name: &str, changes: &str) -> Scenario {
    let path = format!("{}/tests/fixtures/edges/{name}.json", env!("CARGO_MANIFEST_DIR"));
    case(&std::fs::read_to_string(path).unwrap(), changes)
}

fn study(scenario: &Scenario) -> RuleStudy {
    stockswitch::rule_study(scenario).run().unwrap()
}

#[track_caller]
fn assert_rule(price: &RulePrice, levels: (i64, i64), cost: f64) {
    assert_eq!((price.start_at, price.stop_at), levels);
    assert!((price.cost / cost - 1.0).abs() < 5e-5, "{}", price.cost);
}

fn headlines(summary: &Summary) -> Vec<String> {
    summary.advice.steps.iter().map(|step| format!("{} {}", step.title, step.headline)).collect()
}

#[test]
fn lots_with_a_common_divisor_get_their_best_rule() {
    assert_rule(&rule(&edge("lots-of-100", "")), (93, 994), 9.6227);
    let price = rule(&edge("lots-of-48", ""));
    assert_rule(&price, (-1, 1008), 10.49839);
    assert_eq!(price.explanation, "No policy does better than this rule.");
}

#[test]
fn an_automatic_floor_leaves_room_for_a_low_targets_rule() {
    assert_rule(&rule(&edge("low-target", "")), (-35, 4), 0.0013766);
    for target in [0.02, 0.05, 0.2, 0.3, 0.5] {
        let auto = edge("low-target", &format!("service_target={target} cells=2"));
        let far = rule(&changed(&auto, "stock_min=-1500 stock_max=60"));
        assert_rule(&rule(&auto), (far.start_at, far.stop_at), far.cost);
    }
}

#[test]
fn a_price_on_lost_sales_does_not_move_an_automatic_floor() {
    assert_eq!(rule(&edge("free-waiting", "")), rule(&edge("free-waiting", "lost_sale=0")));
}

#[test]
fn an_overloaded_machine_never_stops_and_needs_no_large_grid() {
    for name in ["overloaded", "overloaded-auto-top"] {
        let summary = solve(&edge(name, "")).summary;
        assert_eq!(headlines(&summary), ["Start at once", "Stop never"], "{name}");
        assert!(summary.stock.len() < 100_000, "{name}: {:?}", summary.chosen);
    }
}

#[test]
fn a_load_near_one_over_a_real_floor_is_solved_in_single_items() {
    let summary = solve(&edge("far-auto-top", "")).summary;
    assert_eq!((summary.chosen.pack, summary.chosen.stock_min), (1, -59));
    assert!((summary.cost / 3.112e-5 - 1.0).abs() < 2e-4, "{}", summary.cost);
}

#[test]
fn the_error_of_packs_covers_a_floor_that_they_move() {
    let [exact, packed] =
        ["1", "100"].map(|pack| solve(&edge("far-auto-top", &format!("pack={pack}"))).summary);
    assert!((exact.cost - packed.cost).abs() <= packed.cost_error, "{}", packed.cost_error);
}

#[test]
fn a_far_limit_does_not_spoil_the_bound() {
    for criterion in ["", "criterion=discounted discount_rate=0.0002"] {
        let [near, far] = [2000, 300_000].map(|top| {
            let changes = format!("stock_min=-1000 stock_max={top} {criterion}");
            study(&case(include_str!("../../examples/workshop.json"), &changes))
        });
        assert_eq!(far.price.status, Status::Converged);
        assert_eq!(far.price.explanation, near.price.explanation);
        let moved = (far.price.optimal_cost - near.price.optimal_cost).abs();
        assert!(moved <= far.cost_error && far.cost_error < 1e-6 * far.price.cost, "{far:?}");
    }
}

#[test]
fn a_rare_large_order_does_not_spoil_the_bound() {
    let [first, second] = ["", "work_per_item=3.7 production_rate=14.8 stock_min=-45000"]
        .map(|changes| solve(&edge("rare-large-order", changes)).summary);
    assert_eq!(first.status, Status::Converged);
    assert!(first.cost_error < 1e-4 * first.cost, "{}", first.cost_error);
    assert!((first.cost - second.cost).abs() <= first.cost_error, "{} {}", first.cost, second.cost);
}

#[test]
fn the_error_of_packs_covers_a_rule_with_a_target() {
    let packed = study(&edge("packs-target", ""));
    assert!(packed.price.chosen.pack > 1);
    assert!((packed.price.cost - 42.0316).abs() <= packed.cost_error, "{packed:?}");
}

#[test]
fn a_stop_to_set_up_again_names_its_stock() {
    let summary = solve(&edge("set-up-again", "cells=4")).summary;
    let (stop, step) = (summary.advice.stop_at.unwrap(), &headlines(&summary)[1]);
    assert!(step.starts_with("Stop and set up again"), "{step}");
    assert!(step.replace('−', "-").contains(&format!("stock {stop}")), "{step}");
}

#[test]
fn a_discounted_rule_that_wider_limits_would_beat_says_so() {
    let scenario = edge("late-start", "");
    let auto = study(&scenario);
    let (floor, top) = (2 * auto.price.chosen.stock_min, 2 * auto.price.chosen.stock_max);
    let wider = rule(&changed(&scenario, &format!("stock_min={floor} stock_max={top}")));
    assert!(wider.cost < 0.9 * auto.price.cost);
    assert!(auto.price.cost - wider.cost <= auto.cost_error, "{auto:?}");
    assert!(auto.warnings.iter().any(|warning| warning.code == "no-far-limit"));
}
