//! The working week, closed dates, and items that begin or end within the period.

use jiff::SignedDuration;
use jiff::civil::date;

use crate::sample::*;
use crate::{codes, fit, history, warning};

/// An order of 10 on those of so many days that pass the test. Day 0 is Monday 6 January 2025.
fn daily(item: &str, days: i64, has_order: impl Fn(i64) -> bool) -> String {
    let day = |day: i64| date(2025, 1, 6) + SignedDuration::from_hours(24 * day);
    (0..days).filter(|&it| has_order(it)).map(|it| format!("{},{item},10\n", day(it))).collect()
}

fn file(rows: &[String]) -> String {
    format!("Date,Item,Qty\n{}", rows.concat())
}

fn is_weekday(day: i64) -> bool {
    day % 7 < 5
}

#[test]
fn stray_weekend_orders_wait_for_monday_and_open_no_weekend() {
    let fit =
        fit(file(&[daily("A", 362, |day| is_weekday(day) || day == 12 || day == 97)]), None, "")
            .unwrap();
    assert_eq!((fit.days, fit.orders, fit.open_days.len()), (260, 262, 5));
    assert_eq!([1, 2].map(|week| fit.weeks[week].units), [50, 60]);
    assert!(warning(&fit, "orders-wait").contains("2 rows, the first on 2025-01-18"));
}

#[test]
fn closing_days_loses_no_demand() {
    for (settings, days) in [
        ("open_days=mon-fri", 30),
        ("closed=2025-03-10..2025-03-16,2025-04-12", 29),
        ("open_days=wed", 6),
    ] {
        let fit = fit(MILL, Some(ITEM), settings).unwrap();
        assert_eq!((fit.days, fit.orders, fit.units), (days, 38, 1737), "{settings}");
        assert_eq!(fit.weeks.iter().map(|week| week.units).sum::<u64>(), 1737, "{settings}");
    }
    for closed in
        ["closed=2025-01-01..2025-12-31", "closed=Easter", "closed=2025-03-12..2025-03-10"]
    {
        assert_eq!(history(MILL, closed).unwrap_err().field, "closed");
    }
}

#[test]
fn a_shutdown_is_closed_unless_the_user_says_otherwise() {
    let file = file(&[daily("A", 138, |day| is_weekday(day) && !(70..81).contains(&day))]);
    let found = fit(&file, None, "").unwrap();
    assert_eq!((found.days, found.closed_dates.len(), found.demand_rate), (91, 9, 1.0));
    assert!(warning(&found, "shutdown").contains("from 2025-03-17 to 2025-03-27"));
    assert_eq!(
        ["closed=none", "open_days=all"].map(|it| fit(&file, None, it).unwrap().days),
        [100, 138]
    );
}

#[test]
fn sparse_steady_orders_show_no_shutdown_and_no_launch() {
    for seed in 0..40 {
        let fit =
            fit(drawn(200, seed, |_| [0.2, 0.5, 1.0, 2.0][seed as usize % 4]), None, "").unwrap();
        let claims = ["shutdown", "late-launch", "no-recent-orders"];
        assert!(codes(&fit.warnings).iter().all(|code| !claims.contains(code)), "seed {seed}");
    }
}

#[test]
fn a_new_item_is_measured_from_its_launch_and_a_dropped_one_is_warned_of() {
    let file = file(&[
        daily("Old", 180, |day| day < 90),
        daily("Usual", 180, |_| true),
        daily("New", 180, |day| day >= 160),
    ]);
    let new = fit(&file, Some("New"), "").unwrap();
    assert_eq!((new.days, new.demand_rate, new.first.to_string()), (20, 1.0, "2025-06-15".into()));
    assert!(warning(&new, "late-launch").contains("2025-06-15"));
    assert_eq!(fit(&file, Some("New"), "from=2025-01-06").unwrap().days, 180);
    assert!(
        warning(&fit(&file, Some("Old"), "").unwrap(), "no-recent-orders").contains("2025-04-05")
    );
}
