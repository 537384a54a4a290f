use super::words::{Money, duration};
use super::*;
use crate::orders::{self, Fit, Options};
use crate::plot::{Heading, sizes_figure, svg};
use crate::scenario::{Draft, Link};
use crate::text::duration::Clock;
use crate::text::number::{amount, count, percentage};
use crate::{Job, Refusal};

const CLOCK: Clock = Clock { hours_a_day: 8.0, days_a_week: 5.0 };
const MACHINE: &str = "hours=8&rate=300&changeover_time=2 h&changeover_cost=€60&holding_by=value\
    &value=9 €&yearly=25&customers=wait&target=95%";
const TYPED: &str = "orders_a_day=4&typical_size=10&largest_size=60&days_a_week=5";

fn draft(text: &str) -> Draft {
    let pairs = text.split('&').filter_map(|pair| pair.split_once('='));
    pairs.map(|(key, text)| (key.to_owned(), text.to_owned())).collect()
}

fn answers(changes: &str) -> Answers {
    Answers::read(&draft(&format!("{MACHINE}&{changes}")), 5.0)
}

fn report(changes: &str, demand: &Demand, rule: Option<&str>) -> Result<Report, Refusal> {
    let answers = answers(changes);
    let plant = answers.plant.as_ref().unwrap();
    let job = Job::new(async |pace| Report::new(plant, &answers, demand, rule, pace).await);
    job.run().map_err(in_answers)
}

fn lemonade() -> Fit {
    let file = orders::example_history();
    let reading = orders::read(file.as_bytes(), &Options::default()).run().unwrap();
    reading.history.unwrap().fit(Some("Lemonade 0.75 l")).unwrap()
}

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
        ("hours=7.30", "hours", Some("That is 7 h 18 min.")),
        ("hours=7:30", "hours", Some("That is 7 h 30 min.")),
        ("hours=8 hours", "hours", None),
        ("changeover_time=00:45:00", "changeover_time", Some("That is 45 min.")),
        ("changeover_time=45min", "changeover_time", None),
        ("hours=16&rate=600/shift", "rate", Some("That is 1,200 a working day of 2 shifts.")),
    ] {
        assert_eq!(answers(change).check.notes.get(key).map(String::as_str), note, "{change}");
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
fn the_answers_become_the_model() {
    let model = |changes| answers(changes).plant.unwrap().with_demand(1.0, &[1.0]).unwrap().model;
    let waiting = model("rate=50/h&hours=10 h&between=1 week&repair=30 min&late_cost=€10 a week");
    assert_eq!((waiting.production_rate, waiting.machine.setup_time), (500.0, 0.2));
    let breakdowns = waiting.machine.breakdowns.unwrap();
    assert_eq!((breakdowns.time_between, breakdowns.repair_time), (5.0, 0.05));
    // A quarter of 9 a year, over five sevenths of its days.
    assert!((waiting.stock_cost.holding - 2.25 / (365.25 * 5.0 / 7.0)).abs() < 1e-15);
    assert_eq!((waiting.setup_cost.start, waiting.stock_cost.backorder), (60.0, 2.0));
    assert!(waiting.auto_limits.lower && waiting.auto_limits.upper && waiting.is_average());

    // What the choices hide is not read, whatever it holds.
    let leaving = model(
        "customers=leave&lost_cost=4&late_cost=x&holding_by=cost&holding=1/week&value=x&room=2,500",
    );
    assert_eq!((leaving.stock_min, leaving.stock_max), (0, 2500));
    assert_eq!((leaving.stock_cost.lost_sale, leaving.stock_cost.holding), (4.0, 0.2));
}

#[test]
fn each_fault_names_its_own_field() {
    for (changes, field, cause) in [
        ("hours=25", "hours", "at most 24"),
        ("rate=0", "rate", "above zero"),
        ("rate=1e200", "rate", "at most 1e100"),
        ("changeover_cost=0", "changeover_cost", "give a small amount"),
        ("value=$9", "value", "is in $, but another cost is in €"),
        ("value=1e-200", "value", "at least 1e-100"),
        ("holding_by=cost&holding=2", "holding", "needs a period: 2 a day"),
        ("target=100", "target", "under 100%"),
        ("min=50&max=50", "max", "above today’s min, 50"),
        ("min=5&max=50&room=40", "max", "storage room"),
        ("min=-5&max=50&customers=leave", "min", "do not wait"),
        ("room=2.5", "room", "whole number"),
        ("late_cost=-1 a week", "late_cost", "cannot be below zero"),
    ] {
        let Answers { check, plant, .. } = answers(changes);
        let [problem] = &check.problems[..] else { panic!("{changes}: {check:?}") };
        assert!(plant.is_none() && problem.refusal.field == field, "{changes}: {problem:?}");
        assert!(problem.shown.cause.contains(cause), "{changes}: {problem:?}");
    }
    assert_eq!(answers("rate= &between=3 days").check.missing, ["rate", "repair"]);
    let typed = Demand::typed(&draft(&format!("{TYPED}&largest_size=9"))).err().unwrap();
    assert_eq!(typed.problems[0].refusal.field, "largest_size");
    assert_eq!(typed.problems[0].shown.cause, "must be at least the typical order, 10");
}

#[test]
fn a_target_out_of_reach_is_refused_in_the_forms_words() {
    let demand = Demand::typed(&draft(TYPED)).ok().unwrap();
    let refusal = report("room=20", &demand, None).err().unwrap();
    let cause = QUESTIONS.word(&refusal);
    assert!(refusal.field == "target" && cause.contains("storage room"), "{cause}");
    assert!(!cause.contains('_'), "{cause}");
}

#[test]
fn a_machine_that_cannot_keep_up_is_told_its_rate() {
    let demand = Demand::typed(&draft(&format!("{TYPED}&largest_size=10"))).ok().unwrap();
    // 40 items a day, and a fifth of the running time again in repairs.
    let slow = report("rate=45&between=5 h&repair=1 h", &demand, None).unwrap();
    let shortfall = slow.shortfall.unwrap();
    assert_eq!([&shortfall.needed, &shortfall.try_rate], ["48", "60"]);
    assert!(shortfall.detail.contains("order 40 items a day, and it can make 37.5 after repairs"));
    assert!(slow.advice.is_none() && slow.warnings.is_empty());
}

#[test]
fn a_link_gives_the_same_rule_and_figures_without_the_orders() {
    let fitted = Demand::fitted(lemonade());
    let saved = fitted.report().saved;
    let linked = Demand::saved(&saved).unwrap();
    assert_eq!((linked.rate, &linked.lots), (fitted.rate, &fitted.lots));

    let first = report("min=100&max=600", &fitted, None).unwrap();
    for figure in first.figures.iter().chain(&fitted.report().figures) {
        assert_eq!(figure.rows.len(), figure.row_points.len() + 1, "{}", figure.id);
        assert!(
            svg(figure, 320.0, 200.0, &Heading::default()).is_ok_and(|svg| !svg.contains("NaN"))
        );
    }
    let first = first.advice.unwrap();
    let again = report("", &linked, Some(&first.saved)).unwrap().advice.unwrap();
    assert_eq!((&again.saved, &again.cost), (&first.saved, &first.cost));
    assert!(
        again.evidence[1].served.is_empty() && again.evidence[1].about.contains("needs the file")
    );
    // The season makes the backtest raise the rule, which the fit alone cannot do.
    let untested = report("", &linked, None).unwrap().advice.unwrap();
    assert!(untested.saved != first.saved && untested.evidence[1].about.contains("model’s alone"));

    let mut cut = saved.clone();
    cut.insert("sizes".to_owned(), saved["sizes"].rsplit_once(',').unwrap().0.to_owned());
    assert_eq!(Demand::saved(&cut).err().unwrap().field, "link");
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
