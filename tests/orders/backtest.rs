//! The backtest, against sums by hand and against the solver's exact figures.

use stockswitch::orders::{Backtest, Figures};

use crate::sample::{LOTS, drawn};
use crate::{codes, fit, plan};

fn worked(file: &str, changes: &str) -> Backtest {
    let machine = "production_rate=4 setup_time=0.5 holding=1 backorder=5 start=10 running_cost=2 \
                   start_at=2 stop_at=6";
    let plan = plan(&fit(file, None, "").unwrap(), &format!("{machine} {changes}"));
    plan.given.unwrap().backtest.unwrap()
}

const FOUR_DAYS: &str = "date,quantity
2025-03-03 06:00,3
2025-03-03 18:00,2
2025-03-04 21:00,5
2025-03-06 21:00,1";

/// ```text
/// time    what happens               stock   until    item-days
/// 0       idle, at stop_at               6   0.25     1.5
/// 0.25    an order for 3                 3   0.75     1.5
/// 0.75    an order for 2; a start        1   1.5      0.75    the set-up ends at 1.25
/// 1.5     an item                        2   1.75     0.5
/// 1.75    an item                        3   1.875    0.375
/// 1.875   an order for 5; 3 served      −2   2        0.25 owed
/// 2       an item                       −1   2.25     0.25 owed
/// 2.25    an item each 0.25         0 to 5   3.75     3.75
/// 3.75    an item; a stop                6   3.875    0.75
/// 3.875   an order for 1                 5   4        0.625
/// ```
///
/// That is 9.75 item-days held and 0.5 owed, one start, and 3 days on.
#[test]
fn four_days_come_out_as_worked_by_hand() {
    let Backtest { figures: it, runs, starts, stock, .. } = worked(FOUR_DAYS, "");
    assert_eq!((runs, starts), (1, 1.0));
    let costs = [it.holding_cost, it.shortage_cost, it.setup_cost, it.running_cost];
    assert_eq!(costs, [9.75, 5.0 * 0.5, 10.0, 2.0 * 3.0].map(|total| total / 4.0));
    assert_eq!((it.cost, it.served_from_stock, it.lost_share), (7.0625, 9.0 / 11.0, 0.0));
    let days: Vec<_> = stock.iter().map(|day| (day.low, day.high, day.close, day.short)).collect();
    assert_eq!(days, [(1, 6, 1, 0), (-2, 3, -1, 2), (-1, 3, 3, 0), (3, 6, 5, 0)]);

    let by_formula = worked(FOUR_DAYS, "formula=max(n,-5*n)").figures;
    assert_eq!(by_formula, it);
}

/// The two items short are lost, so the climb is from 0 and stops at 3.25: 12.75 item-days, 2.5 days on.
#[test]
fn customers_who_walk_away_shorten_the_run() {
    let it = worked(FOUR_DAYS, "stock_min=0 lost_sale=7").figures;
    assert_eq!(it.cost, (12.75 + 7.0 * 2.0 + 10.0 + 2.0 * 2.5) / 4.0);
    assert_eq!((it.served_from_stock, it.lost_share), (9.0 / 11.0, 2.0 / 11.0));
}

#[test]
fn orders_without_times_are_spread_over_their_day_in_file_order() {
    let untimed = "date,quantity\n2025-03-03,3\n2025-03-03,2\n2025-03-06,1";
    let timed = "date,quantity\n2025-03-03 06:00,3\n2025-03-03 18:00,2\n2025-03-06 12:00,1";
    assert_eq!(worked(untimed, ""), worked(timed, ""));
}

#[test]
fn closed_days_are_not_on_the_clock() {
    let with_weekend =
        FOUR_DAYS.replace("03-06", "03-11").replace("03-04", "03-07").replace("03-03", "03-06");
    let [closed, plain] =
        [(&*with_weekend, "open_days=mon-fri"), (FOUR_DAYS, "")].map(|(file, settings)| {
            let plan =
                plan(&fit(file, None, settings).unwrap(), "production_rate=4 start_at=2 stop_at=6");
            plan.given.unwrap().backtest.unwrap().figures
        });
    assert_eq!(closed, plain);
}

#[test]
fn on_the_model_s_own_orders_the_fit_and_the_backtest_agree_with_it() {
    let fit = fit(drawn(8000, 1, |_| 10.0), None, "").unwrap();
    let orders = fit.orders as f64;
    assert!((fit.demand_rate - 10.0).abs() < 3.0 * 10.0 / orders.sqrt());
    for (size, chance) in LOTS {
        let error = (chance * (1.0 - chance) / orders).sqrt();
        assert!((fit.lot_probabilities[size - 1] - chance).abs() < 3.0 * error, "lots of {size}");
    }
    assert_eq!(codes(&fit.warnings), [""; 0]);

    for machine in [
        "setup_time=0 backorder=1",
        "backorder=1 running_cost=3 stop=5 holding_quadratic=0.001",
        "time_between=2 repair_time=0.2",
        "stock_min=0 lost_sale=4",
        "stock_min=-5 lost_sale=4 backorder=1 service_target=0.85",
        "interruptible=false item_time_cv=2",
    ] {
        let plan = plan(&fit, machine);
        assert_eq!(codes(&plan.warnings), [""; 0], "{machine}");
        let rule = plan.fitted.unwrap();
        let (exact, played) = (rule.model, rule.backtest.unwrap().figures);
        // Some 1,500 cycles leave each figure an error of about a third of what is allowed.
        let shares = |it: Figures| [it.served_from_stock, it.lost_share, it.producing_share];
        let amounts = |it: Figures| [it.cost, it.mean_stock, it.days_between_starts.unwrap()];
        for (exact, played) in shares(exact).into_iter().zip(shares(played)) {
            assert!((played - exact).abs() < 0.008, "{machine}: {played} against {exact}");
        }
        for (exact, played) in amounts(exact).into_iter().zip(amounts(played)) {
            assert!((played / exact - 1.0).abs() < 0.02, "{machine}: {played} against {exact}");
        }
    }
}

#[test]
fn random_machine_times_come_from_the_seed_and_are_averaged() {
    let fit = fit(drawn(100, 2, |_| 10.0), None, "").unwrap();
    let [first, again, other] = [1, 1, 2].map(|seed| {
        let plan = plan(&fit, &format!("time_between=2 repair_time=0.3 seed={seed}"));
        plan.fitted.unwrap().backtest.unwrap()
    });
    assert!(first == again && first.figures != other.figures && first.runs > 10);
    let gap = first.figures.served_from_stock - other.figures.served_from_stock;
    assert!(gap.abs() < 4.0 * first.served_error.hypot(other.served_error));
}
