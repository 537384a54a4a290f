//! From the answers to the verdict.

use super::super::demand::Demand;
use super::super::levels::Moved;
use super::super::products::is_charge;
use super::super::replay::Replay;
use super::super::savings::Savings;
use super::*;
use crate::plot::{Heading, svg};

#[test]
fn the_first_row_sets_all_and_a_cell_overrides_it() {
    let read = answers("pallet=40", &["item=A", "item=B&rate=30 s&value=18&changeover_time=1:30"]);
    let file = read.file.unwrap();
    let number = |fields: &Draft, key: &str| fields[key].parse::<f64>().unwrap();
    assert_eq!(file.products[0], draft("item=A"));
    assert_eq!([&file.defaults["setup_time"], &file.defaults["multiple"]], ["0.25", "40"]);
    assert!((number(&file.products[1], "production_rate") - 960.0).abs() < 1e-9);
    assert!((number(&file.products[1], "holding") * 5.0 * 365.25 / 7.0 - 4.5).abs() < 1e-12);
    assert_eq!(read.values, Some(vec![9.0, 18.0]));
    assert_eq!(read.check.notes["rate:B"], "960 a day");
    assert_eq!(read.check.notes["changeover_time:B"], "1 h 30 min");
}

#[test]
fn an_answer_is_missing_only_while_some_product_lacks_it() {
    assert_eq!(answers("rate=", &["item=A&rate=5", "item=B"]).check.missing, ["rate"]);
    assert!(answers("rate=", &["item=A&rate=5", "item=B&rate=6"]).file.is_some());
    assert_eq!(answers("holding_by=cost", &["item=A"]).check.missing, ["holding"]);
}

#[test]
fn each_fault_names_its_own_cell() {
    let history = history(&orders::example_history());
    let orders = Orders::History(&history);
    for (changes, cells, field, cause) in [
        ("changeover_time=2", "", "changeover_time", "needs a unit"),
        ("target=100%", "", "target", "under 100%"),
        ("hours=25", "", "hours", "24"),
        ("", "value=$4", "value:Lemonade 0.75 l", "$"),
        ("", "min=50&max=20", "max:Lemonade 0.75 l", "above the Min, 50"),
        ("", "locked_min=50", "locked_max:Lemonade 0.75 l", "both a Min and a Max"),
        ("pallet=0", "", "pallet", "1"),
        ("between=40 h", "", "repair", "both times"),
    ] {
        let products = [&*format!("{}&{cells}", DRINKS[0])];
        let mut read = answers(changes, &products);
        let refusal = match read.check.problems.pop() {
            Some(problem) => problem.refusal,
            None => Session::new(read, &rows(&products), &orders).err().unwrap(),
        };
        let words = super::super::wording::QUESTIONS.word(&refusal);
        assert!(refusal.field == field && words.contains(cause), "{}: {words}", refusal.field);
        assert!(!words.contains('_'), "{words}");
    }
}

#[test]
fn charges_and_items_sold_once_are_set_aside() {
    for name in ["POSTAGE", "DOTCOM POSTAGE", "Bank Charges", "Versandkosten", "Frais de port"] {
        assert!(is_charge(name), "{name}");
    }
    for name in ["Shipping box", "Manual pump", "Coffee", "Card", "POSTAGE STAMP TIN"] {
        assert!(!is_charge(name), "{name}");
    }
    let history = history(
        "Date,Item,Quantity\n2025-03-03,Hinge,40\n2025-03-04,Hinge,40\n2025-03-04,Latch,9\n\
         2025-03-03,Freight,1\n2025-03-04,Freight,1",
    );
    let asides: Vec<_> = Orders::History(&history).list().iter().map(|it| it.aside).collect();
    assert_eq!(asides, [None, Some("sold once: make to order"), Some("postage or a fee")]);
}

#[test]
fn the_verdict_stands_beside_todays_and_every_chart_draws() {
    let history = history(&orders::example_history());
    let orders = Orders::History(&history);
    let session = session("min=20&max=400", &DRINKS, &orders);
    let (plan, report) = planned(&session, None);
    let (outcome, advice) = (plan.recommended.unwrap(), report.advice.unwrap());
    let expected = format!("{:.0}%", 100.0 * plan.next_year.unwrap().served_from_stock);
    assert!(
        advice.verdict.headline.contains(&expected) && advice.verdict.tiles[0].value == expected
    );
    assert!(advice.verdict.tiles.iter().all(|tile| !tile.today.is_empty()));
    let worth: f64 = outcome.products.iter().map(|it| 9.0 * it.mean_stock).sum();
    let shown: f64 = advice.verdict.tiles[1].value.replace(['€', ','], "").parse().unwrap();
    assert!((shown / worth - 1.0).abs() < 0.005);
    assert!(advice.levels.iter().all(|(_, min, max)| 0 <= *min && min < max));

    let rules = outcome.rules();
    let replay =
        Job::new(async |pace| Replay::new(&session, &rules, 1, "Apr to Jun 2025", pace).await);
    let savings = Job::new(async |pace| Savings::new(&session, &rules, plan.margin, pace).await);
    let (replay, savings) = (replay.run().unwrap(), savings.run().unwrap());
    assert_eq!((replay.periods.len(), &*replay.figures[0].rows[1][0]), (5, "2025-04-01"));
    assert_eq!([0, 1].map(|at| replay.figures[at].panels.len()), [3, 2]);
    assert!(savings.what_ifs[0].value.starts_with("Saves €"), "{:?}", savings.what_ifs);
    assert!(savings.figures[0].row_points.is_sorted_by(|a, b| a.1 <= b.1));
    for figure in replay.figures.iter().chain(&savings.figures) {
        assert!(svg(figure, 330.0, 220.0, &Heading::default()).is_ok());
    }

    // The paper's page knows no target, and starts the machine only if lateness has a cost.
    let entries = session.on_papers_page(0, rules[0]).unwrap();
    assert!(entries["backorder"].parse::<f64>().unwrap() > 0.1);
}

#[test]
fn a_machine_that_cannot_keep_up_gets_no_levels() {
    let history = history(&orders::example_history());
    let orders = Orders::History(&history);
    let (_, report) = planned(&session("rate=100", &DRINKS, &orders), None);
    assert!(report.advice.is_none() && report.overload.unwrap().contains("times as fast"));
}

#[test]
fn a_link_gives_the_same_levels_without_the_orders() {
    let history = history(&orders::example_history());
    let orders = Orders::History(&history);
    let advice = planned(&session("", &DRINKS, &orders), None).1.advice.unwrap();
    let linked = Orders::stated(&advice.summaries).unwrap();
    let session = session("", &DRINKS, &linked);
    let opened = planned(&session, session.rules(&advice.levels).as_deref()).1.advice.unwrap();
    assert_eq!(opened.levels, advice.levels);
    assert!(opened.confidence.summary.contains("came with the link"));
    assert!(Demand::saved(&draft("orders=9&days=5&open=5&sizes=4:8")).is_err());
}

#[test]
fn a_link_of_the_first_release_keeps_its_rule() {
    let typed = draft("orders_a_day=3&typical_size=5&largest_size=40&days_a_week=5");
    let orders = Orders::Stated(vec![("Product".to_owned(), Demand::typed(&typed).unwrap())]);
    let session = session(
        "ordering=until-max&review=continuous&release=as-made&target=80%",
        &["item=Product"],
        &orders,
    );
    let rule = Job::new(async |pace| session.released_rule(pace).await).run().unwrap().unwrap();
    let (plan, _) = planned(&session, Some(&[rule]));
    assert!(rule.start_at < 0);
    assert_eq!(plan.recommended.unwrap().rules(), [rule]);
}

#[test]
fn the_levels_that_moved_are_listed_from_the_largest_move() {
    let levels = |all: &[(&str, i64, i64)]| {
        Vec::from_iter(all.iter().map(|it| (it.0.to_owned(), it.1, it.2)))
    };
    let earlier = levels(&[("A", 10, 100), ("B", 10, 100), ("C", 10, 100), ("D", 1, 2)]);
    let now = levels(&[("A", 10, 100), ("B", 11, 101), ("C", 40, 150), ("E", 0, 9)]);
    let moved = Moved::between(&earlier, &now).unwrap();
    assert_eq!(moved.summary, "The levels of 3 of 4 products moved.");
    assert_eq!(Vec::from_iter(moved.table[1..].iter().map(|row| &*row[0])), ["E", "C", "B", "D"]);
    assert!(Moved::between(&earlier, &levels(&[("Z", 1, 2)])).is_none());
}
