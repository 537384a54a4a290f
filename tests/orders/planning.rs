//! The rules of a plan, and what it warns of.

use stockswitch::orders::{self, Fit, PlannedRule};

use crate::sample::{MILL, drawn};
use crate::{codes, fit, history, plan, plant};

/// Demand peaks once in 120 days, at 18 orders a day for a machine that can serve 20.
fn seasonal() -> String {
    drawn(720, 3, |day| 10.0 + 8.0 * (std::f64::consts::TAU * day / 120.0).sin())
}

fn served(rule: &PlannedRule) -> f64 {
    rule.backtest.as_ref().unwrap().figures.served_from_stock
}

fn tried(fit: &Fit, machine: &str, start_at: i64, stop_at: i64) -> PlannedRule {
    plan(fit, &format!("{machine} start_at={start_at} stop_at={stop_at}")).given.unwrap()
}

#[test]
fn on_seasonal_orders_the_fitted_rule_falls_short_and_the_least_raise_mends_it() {
    let fit = fit(seasonal(), None, "").unwrap();
    for machine in ["", "stock_min=0 service_target=0.98", "time_between=20 repair_time=0.2"] {
        let plan = plan(&fit, machine);
        let (fitted, recommended) = (plan.fitted.unwrap(), plan.recommended.unwrap());
        let (target, warned) = (plan.service_target.unwrap(), codes(&plan.warnings));
        assert!(fitted.model.served_from_stock >= target && served(&fitted) < target, "{machine}");
        assert!(
            warned.contains(&"swings") && warned.contains(&"backtest-falls-short"),
            "{warned:?}"
        );
        assert!(served(&recommended) >= target, "{machine}");

        let raise = recommended.start_at - fitted.start_at;
        assert_eq!(recommended.stop_at - fitted.stop_at, raise);
        for less in [raise - 1, raise / 2] {
            assert!(
                served(&tried(&fit, machine, fitted.start_at + less, fitted.stop_at + less))
                    < target
            );
        }
    }
}

#[test]
fn the_fitted_rule_and_its_price_are_those_of_the_rule_command() {
    let plan = plan(&fit(seasonal(), None, "").unwrap(), "interruptible=false");
    let (fitted, recommended) = (plan.fitted.unwrap(), plan.recommended.unwrap());
    let levels = [recommended.start_at, recommended.stop_at].map(|level| level.to_string());
    let given = plan.scenario.with([("start_at", &*levels[0]), ("stop_at", &*levels[1])]).unwrap();
    for (scenario, rule) in [(&plan.scenario, fitted), (&given, recommended)] {
        let price = stockswitch::rule(scenario).run().unwrap();
        assert_eq!((price.start_at, price.stop_at), (rule.start_at, rule.stop_at));
        assert!((price.cost / rule.model.cost - 1.0).abs() < 1e-5);
    }
}

#[test]
fn the_holdout_is_a_plan_of_two_thirds_tried_on_the_rest() {
    let rising = drawn(300, 4, |day| 4.0 + day / 22.0);
    let whole = plan(&fit(&rising, None, "").unwrap(), "");
    let holdout = whole.holdout.unwrap();
    assert_eq!(holdout.first.to_string(), "2010-07-23");

    let early = plan(&fit(&rising, None, "to=2010-07-22").unwrap(), "").recommended.unwrap();
    assert_eq!((holdout.start_at, holdout.stop_at), (early.start_at, early.stop_at));
    let late =
        tried(&fit(&rising, None, "from=2010-07-23").unwrap(), "", early.start_at, early.stop_at);
    assert_eq!(holdout.served_from_stock, served(&late));
    let warned = codes(&whole.warnings);
    assert!(warned.contains(&"trend") && warned.contains(&"holdout-falls-short"), "{warned:?}");
}

#[test]
fn a_short_history_has_no_holdout_and_says_how_little_it_shows() {
    let plan = plan(&fit(drawn(9, 5, |_| 10.0), None, "").unwrap(), "");
    assert!(plan.holdout.is_none() && codes(&plan.warnings).contains(&"few-cycles"));
}

#[test]
fn steady_orders_seldom_raise_a_warning() {
    let warns =
        |&seed: &u64| !fit(drawn(182, seed, |_| 2.0), None, "").unwrap().warnings.is_empty();
    assert!((0..200).filter(warns).count() <= 4);
}

#[test]
fn a_machine_that_cannot_keep_up_is_told_the_rate_that_it_needs() {
    let fit = fit(drawn(100, 6, |_| 10.0), None, "").unwrap();
    let slow = "production_rate=25 time_between=4 repair_time=1";
    let plan_of = |changes: &str| plan(&fit, &format!("{slow} {changes}"));
    for plan in ["", "stock_min=0", "stock_min=-50 stock_max=200"].map(plan_of) {
        let shortfall = plan.cannot_keep_up.unwrap();
        assert!((shortfall.capacity - 20.0).abs() < 1e-9 && plan.recommended.is_none());
        assert!((shortfall.needed_production_rate - 1.25 * fit.units as f64 / 100.0).abs() < 1e-9);
        assert_eq!(codes(&plan.warnings), ["cannot-keep-up"]);
    }
}

#[test]
fn past_a_full_storage_room_the_start_level_rises_alone() {
    let fit = fit(seasonal(), None, "").unwrap();
    let room = plan(&fit, "").fitted.unwrap().stop_at + 3;
    let plan = plan(&fit, &format!("stock_max={room}"));
    let (fitted, rule) = (plan.fitted.unwrap(), plan.recommended.unwrap());
    assert!(
        rule.stop_at == room && rule.start_at - fitted.start_at > rule.stop_at - fitted.stop_at
    );
    assert!(served(&rule) >= plan.service_target.unwrap());
    assert!(!codes(&plan.warnings).contains(&"target-not-met"));
}

#[test]
fn a_burst_that_no_full_room_can_serve_is_named() {
    let day = |day: usize| {
        let order = format!("2025-{:02}-{:02},5\n", 1 + day / 28, 1 + day % 28);
        order.repeat(if day == 50 { 60 } else { 1 })
    };
    let file = String::from("Date,Quantity\n") + &String::from_iter((0..120).map(day));
    let plan = plan(&fit(file, None, "").unwrap(), "stock_max=60");
    assert_eq!(plan.recommended.unwrap().stop_at, 60);
    assert!(codes(&plan.warnings).contains(&"target-not-met"));
}

#[test]
fn a_trend_is_quoted_from_the_weeks_themselves() {
    // Ten items a day for 36 weeks, and then a hundred.
    let day = |day: u32| {
        format!(
            "2025-{:02}-{:02},{}\n",
            1 + day / 28,
            1 + day % 28,
            if day < 252 { 10 } else { 100 }
        )
    };
    let fit =
        fit(String::from("Date,Quantity\n") + &String::from_iter((0..336).map(day)), None, "")
            .unwrap();
    let trend = fit.warnings.iter().find(|warning| warning.code == "trend").unwrap();
    let last = trend.message.split("to about ").nth(1).unwrap().split(' ').next().unwrap();
    assert!((600..=700).contains(&last.parse::<u32>().unwrap()), "{}", trend.message);
}

#[test]
fn a_plan_needs_a_reason_to_serve_anyone() {
    let fit = fit(drawn(30, 7, |_| 10.0), None, "").unwrap();
    let refusal = orders::plan(&plant("service_target= backorder=0"), &fit).run().unwrap_err();
    assert_eq!(refusal.field, "rule.service_target");
    let plan = plan(&fit, "service_target= backorder=2");
    assert_eq!(plan.fitted, plan.recommended);
}

#[test]
fn typed_demand_has_the_typical_and_the_largest_size() {
    let scenario = plant("").with_typed_demand("4", "5", "30").unwrap();
    let file: serde_json::Value = serde_json::from_str(&scenario.to_json()).unwrap();
    let lots: Vec<f64> =
        serde_json::from_value(file["model"]["lot_probabilities"].clone()).unwrap();
    let up_to = |size: usize| lots[..size].iter().sum::<f64>();
    assert!(
        up_to(4) < 0.5 && up_to(5) >= 0.5 && lots.len() == 30 && (lots[29] - 0.01).abs() < 1e-9
    );
    let rule = orders::plan_without_history(&scenario).run().unwrap().recommended.unwrap();
    assert!(rule.backtest.is_none() && rule.model.served_from_stock >= 0.95);
    assert_eq!(plant("").with_typed_demand("4", "5", "3").unwrap_err().field, "largest_size");
}

#[test]
fn each_of_all_items_is_planned_as_it_would_be_alone_and_a_failure_stops_no_other() {
    let others = "801,2025-03-05,Once,3\n802,2025-03-05,By weight,0.5\n";
    let history = history(format!("{MILL}{others}"), "").unwrap();
    let all = orders::plan_all(&plant("production_rate=30"), &history).run().unwrap();
    let [slow, oats, once, by_weight] = &all.items[..] else { panic!("{:?}", all.items) };
    assert!(slow.recommended.is_none() && codes(&slow.warnings).contains(&"cannot-keep-up"));
    assert!(once.recommended.is_some() && once.holdout.is_none());
    assert_eq!(by_weight.refusal.as_ref().unwrap().field, "unit");

    let alone = plan(&history.fit(Some("Oat flakes")).unwrap(), "production_rate=30");
    let gist = |rule: &PlannedRule| (rule.start_at, rule.stop_at, rule.model, served(rule));
    assert_eq!(oats.recommended.as_ref().map(gist), alone.recommended.as_ref().map(gist));
    assert!((all.total_load - (slow.units + oats.units + 3.0) / 36.0 / 30.0).abs() < 1e-12);
}
