//! Plans on recorded orders: the clock, the rehearsal, and the warnings.

use serde_json::{Value, json};
use stockswitch::line::ShortageCause::*;

use crate::dice::Dice;
use crate::{EXAMPLE_ORDERS, checked, codes, date, example, judged, message, plan, rule, with};

fn every_item() -> Value {
    json!({
        "service_target": 0.95, "ordering": "order-up-to", "review": "daily", "release": "run-end",
        "defaults": { "production_rate": 250, "setup_time": 0.1, "setup_cost": 30, "holding": 0.05 },
    })
}

/// Orders for four items, each of about 30 a day times `level(day)`.
fn drawn(days: usize, seed: u64, level: impl Fn(usize) -> f64) -> String {
    let (mut dice, mut export) = (Dice::new(seed), "date,item,quantity\n".to_owned());
    for day in 0..days {
        let mut elapsed = 0.0;
        loop {
            elapsed -= (1.0 - dice.between(0.0, 1.0)).ln() / (12.0 * level(day));
            if elapsed >= 1.0 {
                break;
            }
            export += &format!("{},P{},{}\n", date(day), dice.whole(1, 4), dice.whole(1, 19));
        }
    }
    export
}

#[test]
fn steady_orders_get_no_warning_and_the_fill_rate_that_was_expected() {
    let plan = plan(&every_item(), &drawn(365, 1, |_| 1.0));
    assert_eq!(codes(&plan.warnings), [""; 0]);
    let (found, expected) = (plan.recommended.unwrap(), plan.next_year.unwrap());
    let later = judged(&every_item(), &drawn(365, 2, |_| 1.0), &[found.rules()[0]; 4]);
    assert!(
        (expected.low..=expected.high).contains(&later.served_from_stock),
        "{expected:?} {later:?}"
    );
    assert!(found.products.iter().all(|it| it.served_from_stock >= 0.95));
}

#[test]
fn growth_gets_a_margin_and_a_rehearsal_never_chooses_its_own() {
    let growing = |day| 0.6 + day as f64 / 500.0;
    let export = drawn(360, 3, growing);
    let products = ["P1", "P2", "P3", "P4"].map(|item| json!({ "item": item }));
    let line = with(every_item(), json!({ "products": products }));
    let plain = plan(&line, &export);
    assert!(plain.margin > 0.0 && message(&plain, "trend").contains("load went from"));
    let rehearsed = plain.next_year.unwrap();
    assert!(rehearsed.without_margin < rehearsed.served_from_stock);

    // A surge in the last part changes what that rehearsal served, but not its margin.
    let surge = (340..360).map(|day| format!("{},P1,150\n", date(day)));
    let surged = plan(&line, &(export + &surge.collect::<String>())).next_year.unwrap();
    let [before, after] = [&rehearsed, &surged].map(|it| it.rehearsals.last().unwrap());
    assert!(after.margin == before.margin && after.served_from_stock < before.served_from_stock);
}

#[test]
fn a_short_history_seasons_and_a_past_overload_are_named() {
    let short = plan(&every_item(), &drawn(20, 4, |_| 1.0));
    assert_eq!(codes(&short.warnings), ["no-rehearsal", "short-history"]);

    let peak = plan(
        &every_item(),
        &drawn(365, 5, |day| if (182..224).contains(&day) { 3.0 } else { 1.0 }),
    );
    assert!(message(&peak, "seasons").contains("July 2024"));
    assert!(message(&peak, "past-overload").contains("July 2024 to "));
    let overload = peak.past_overload.unwrap();
    assert!(overload.share_of_stock > 0.3 && overload.items.iter().all(|&items| items > 0));
}

#[test]
fn only_the_last_twelve_months_are_tuned_on() {
    let line = with(every_item(), json!({ "margin": 0 }));
    let found =
        plan(&line, &drawn(730, 6, |day| if day < 365 { 1.8 } else { 1.0 })).recommended.unwrap();
    assert!(found.products.iter().all(|it| (27.0..33.0).contains(&it.demand)), "{found:?}");
    assert!(found.backtest.unwrap().served_from_stock < 0.9);
}

#[test]
fn free_opening_stock_wins_nothing() {
    let mut line = with(every_item(), json!({ "margin": 0 }));
    line["defaults"] =
        with(line["defaults"].clone(), json!({ "holding": 0.002, "start_at": 0, "stop_at": 2000 }));
    let plan = plan(&line, &drawn(40, 7, |_| 1.0));
    let (given, found) = (plan.given.unwrap(), plan.recommended.unwrap());
    let backtest = given.backtest.as_ref().unwrap();
    assert!(backtest.products.iter().all(|it| it.runs == 0) && backtest.served_from_stock == 1.0);
    assert!(given.setup_cost > 1.5 && given.served_from_stock < 0.9, "{given:?}");
    assert!(found.served_from_stock >= 0.95);
}

#[test]
fn untimed_orders_are_spread_over_the_day_across_the_lines_products() {
    let line = with(every_item(), json!({ "products": [{ "item": "A" }, { "item": "B" }] }));
    let untimed =
        "date,item,quantity\n2024-01-01,B,9\n2024-01-01,X,1\n2024-01-01,A,4\n2024-01-02,A,8";
    let timed =
        "date,item,quantity\n2024-01-01 06:00,B,9\n2024-01-01 18:00,A,4\n2024-01-02 12:00,A,8";
    let [untimed, timed] = [untimed, timed].map(|it| judged(&line, it, &[rule(2, 10); 2]).backtest);
    assert_eq!(untimed, timed);
}

#[test]
fn closed_dates_leave_the_clock_and_their_orders_wait() {
    let line =
        with(every_item(), json!({ "closed_dates": ["2024-01-03/2024-01-04", "2024-01-09"] }));
    let export = (0..10).fold("date,item,quantity\n".to_owned(), |text, day| {
        text + &format!("{},A,1\n", date(day))
    });
    let timeline =
        checked(&line, &export).unwrap().timeline(&[rule(0, 100)]).run().unwrap().unwrap();
    let days =
        timeline.products[0].stock.iter().map(|it| (it.date.to_string()[8..].to_owned(), it.close));
    let known =
        [("01", 99), ("02", 98), ("05", 95), ("06", 94), ("07", 93), ("08", 92), ("10", 90)];
    assert!(days.eq(known.map(|(day, stock)| (day.to_owned(), stock))), "{timeline:?}");
}

#[test]
fn a_shortage_has_its_cause() {
    let line = with(every_item(), json!({ "products": [{ "item": "A" }, { "item": "B" }] }));
    let cause = |orders: &str| {
        let export = format!(
            "date,item,quantity\n{}\n2024-01-07 01:00,A,1",
            orders.replace('@', "2024-01-0")
        );
        let timeline = checked(&line, &export).unwrap().timeline(&[rule(10, 500); 2]).run();
        timeline.unwrap().unwrap().products[1].shortages[0].cause
    };
    assert_eq!(cause("@1 06:00,B,600"), LargeOrder);
    assert_eq!(cause("@1 06:00,B,495\n@1 09:00,B,9"), WaitingForReview);
    assert_eq!(cause("@1 06:00,B,495\n@2 09:00,B,9"), WaitingForRun);
    assert_eq!(cause("@1 06:00,B,495\n@1 07:00,A,495\n@2 09:00,B,9"), WaitingForMachine);
}

#[test]
fn no_product_or_item_is_dropped_in_silence() {
    let mut line = example();
    line["products"][1]["item"] = json!("Brackett");
    line["products"][2]["item"] = json!(" latch ");
    let plan = plan(&line, EXAMPLE_ORDERS);
    assert!(message(&plan, "no-orders").contains("for “Brackett” in"));
    assert!(message(&plan, "items-left-out").contains(": “Bracket”."));
    let marked = plan.recommended.unwrap().products.into_iter().filter(|it| it.make_to_order);
    assert!(marked.map(|it| it.item).eq(["Brackett", "Gate hook"]));
}

#[test]
fn an_expected_change_scales_the_demand_and_stock_on_hand_gives_the_first_order() {
    let mut line = example();
    line["products"][0] =
        with(line["products"][0].clone(), json!({ "demand_change": "50%", "on_hand": 130 }));
    let [plain, grown] = [example(), line].map(|it| plan(&it, EXAMPLE_ORDERS));
    let [before, after] = [&plain, &grown].map(|it| it.given.as_ref().unwrap());
    assert!((after.products[0].demand / before.products[0].demand - 1.5).abs() < 1e-4);
    assert_eq!((after.products[0].order_now, &after.backtest), (Some(1900), &before.backtest));
}

#[test]
fn a_variant_and_the_costs_by_target_agree_with_the_plan() {
    let study =
        checked(&with(every_item(), json!({ "margin": 0.1 })), &drawn(90, 8, |_| 1.0)).unwrap();
    let found = study.plan().run().unwrap().recommended.unwrap();
    assert_eq!(study.recommend_only().run().unwrap().as_ref(), Some(&found));
    let costs = study.costs_by_target(&found.rules(), &[0.9, 0.95, 0.99]).run().unwrap();
    assert!(costs[0] < costs[1] && costs[1] == found.cost && costs[1] < costs[2], "{costs:?}");
}
