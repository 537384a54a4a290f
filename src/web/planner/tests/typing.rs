//! What is typed, and how it is written back.

use super::super::words::{Money, duration};
use super::{answers, draft};
use crate::plot::sizes_figure;
use crate::scenario::Link;
use crate::text::duration::Clock;
use crate::text::number::{amount, count, percentage};

const CLOCK: Clock = Clock { hours_a_day: 8.0, days_a_week: 5.0 };

#[test]
fn times_are_read_in_working_days() {
    for (text, hours) in [
        ("2 h", 2.0),
        ("45min", 0.75),
        ("1,5 Hours", 1.5),
        ("1 h 30 min", 1.5),
        ("1 hour and 15 minutes", 1.25),
        ("1h30", 1.5),
        ("1:30", 1.5),
        ("1/2 day", 4.0),
        ("½ h", 0.5),
        ("2 working days", 16.0),
        ("1 week", 40.0),
        ("90 s", 0.025),
        ("00:45:00", 0.75),
        ("2 shifts", 16.0),
        ("0", 0.0),
    ] {
        assert!((8.0 * CLOCK.duration(text).unwrap() - hours).abs() < 1e-12, "{text}");
    }
    for (text, cause) in [
        ("2", "needs a unit: 2 min, 2 h or 2 days"),
        ("1:75", "is not a time"),
        ("soon", "is not a time"),
        ("1 day 3", "is not a time"),
        ("-2 h", "below zero"),
        ("2-3 h", "not a finite number"),
        ("1.500 min", "ambiguous"),
    ] {
        assert!(CLOCK.duration(text).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn a_rate_may_be_by_the_shift_or_the_time_for_one_item() {
    for text in [
        "600",
        "0.6k",
        "75/h",
        "600/shift",
        "300 per 4 h",
        "48 s",
        "48 s each",
        "48 s/pc",
        "00:00:48",
    ] {
        assert!((CLOCK.rate(text).unwrap() - 600.0).abs() < 1e-9, "{text}");
    }
    assert_eq!(Clock { hours_a_day: 15.0, ..CLOCK }.rate("600/shift"), Ok(1200.0));
    assert!(["0 s", "fast", "1.200k"].iter().all(|text| CLOCK.rate(text).is_err()));
    assert_eq!(
        ["1.2k", "€1,2k", "1.2 K €", "12 kr"].map(amount),
        [1200.0, 1200.0, 1200.0, 12.0].map(Ok)
    );
}

#[test]
fn times_and_rates_are_echoed_as_understood() {
    for (change, key, note) in [
        ("hours=7.30", "hours", Some("7 h 18 min")),
        ("hours=7:30", "hours", Some("7 h 30 min")),
        ("hours=8 hours", "hours", None),
        ("changeover_time=00:45:00", "changeover_time", Some("45 min")),
        ("changeover_time=45min", "changeover_time", None),
        ("hours=16&rate=600/shift", "rate", Some("1,200 a day of 2 shifts")),
    ] {
        assert_eq!(
            answers(change, &["item=A"]).check.notes.get(key).map(String::as_str),
            note,
            "{change}"
        );
    }
}

#[test]
fn a_number_with_two_readings_is_asked_about() {
    assert_eq!(["4,750", "4.750", "4 750 pcs"].map(count), [Ok(4750), Ok(4750), Ok(4750)]);
    assert_eq!(count("4,000").unwrap_err().to_string(), "“4,000” is ambiguous: write 4000 or 4");
    assert_eq!(
        amount("1.255").unwrap_err().to_string(),
        "“1.255” is ambiguous: write 1255 or 1.2550"
    );
    assert_eq!(["1.2550", "$1,500"].map(amount), [Ok(1.255), Ok(1500.0)]);
    assert_eq!(["95", "95 %", "0,5%"].map(percentage), [Ok(0.95), Ok(0.95), Ok(0.005)]);
    assert_eq!(percentage("0.2").unwrap_err().to_string(), "“0.2” is ambiguous: write 20% or 0.2%");
}

#[test]
fn only_a_link_to_the_planner_holds_its_text_and_that_exactly() {
    let (mut link, _) = Link::open("door=plan");
    link.view.plan = draft("item=50%25 (“x”).&target=95%");
    let fragment = link.fragment();
    assert!(!fragment.contains("discount_rate"));
    let (opened, notices) = Link::open(&fragment);
    assert_eq!((opened.view.plan, notices), (link.view.plan.clone(), Vec::new()));
    link.view.door = None;
    assert!(!link.fragment().contains("plan"));
}

#[test]
fn every_order_is_in_one_bar() {
    let spread = |sizes: &[usize]| {
        let mut lots = vec![0.0; *sizes.iter().max().unwrap()];
        sizes.iter().for_each(|size| lots[size - 1] += 1.0 / sizes.len() as f64);
        lots
    };
    let tailed: Vec<usize> = (1..=40).chain([900_000]).collect();
    for (sizes, bars) in
        [(vec![1], 1), (vec![6, 12, 480], 3), ((11..=76).collect(), 14), (tailed, 19)]
    {
        let heights = sizes_figure(&spread(&sizes)).row_points;
        assert_eq!(heights.len(), bars);
        assert!((heights.iter().map(|bar| bar.1).sum::<f64>() - 1.0).abs() < 1e-12);
    }
}

#[test]
fn money_and_time_read_as_a_planner_writes_them() {
    assert_eq!(Money::new("€", 1234.5).write(1234.6), "€1,235");
    assert_eq!(Money::new("CHF", 12.0).write(0.5), "0.50\u{a0}CHF");
    assert_eq!(Money::new("", 0.0031).write(0.00314), "0.0031");
    let times = [12.4, 1.0, 0.5, 0.1].map(|days| duration(days, 8.0));
    assert_eq!(times, ["12 working days", "1 working day", "4 hours", "48 minutes"]);
}
