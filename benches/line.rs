//! The line's part of `scripts/bench`. It prints its measurements as JSON, in seconds and bytes.
//!
//! With the argument `serve`, it is the simulator that `peer_line.py` calls instead.

mod common;
#[path = "../tests/common/dice.rs"]
mod dice;

use std::fmt::Write;
use std::hint::black_box;

use common::{peak_bytes, times_in_turn};
use dice::Dice;
use serde_json::{Value, json};
use stockswitch::line::{LineFile, LineStudy, Rule, Trials};
use stockswitch::orders::{self, Options};

const REFERENCE: &str = include_str!("../tests/fixtures/line-reference.json");
const ROUNDS: usize = 3;

struct Case {
    line: String,
    export: String,
}

impl Case {
    /// A year of an ERP's line at a load of 0.6, with a run of each product about every two weeks.
    /// The busiest product has some ten times the orders of the quietest.
    fn new(products: usize, orders: usize, largest_order: i64) -> Self {
        let (mut dice, mut export) = (Dice::new(1), "date,item,quantity\n".to_owned());
        let mut items = 0;
        for order in 0..orders {
            let days = jiff::Span::new().days((365 * order / orders) as i64);
            let product = (dice.log_between(1.0, 10.0) - 1.0) / 9.0 * products as f64;
            let size = dice.whole(1, largest_order);
            items += size;
            let date = jiff::civil::date(2025, 1, 1) + days;
            writeln!(export, "{date},P{},{size}", product as usize).expect("a string has room");
        }
        let (demand, count) = (items as f64 / 365.0, products as f64);
        let line = json!({
            "service_target": 0.95, "ordering": "order-up-to", "review": "daily", "release": "run-end",
            "defaults": {
                "production_rate": demand / 0.6, "setup_time": 3.0 / count,
                "setup_cost": demand / count, "holding": 0.01,
            },
        });
        Self { line: line.to_string(), export }
    }

    /// From the two files to the plan, with its rehearsal.
    fn plan(&self) {
        let reading = orders::read(self.export.as_bytes(), &Options::default()).run();
        let history = reading.expect("a valid file").history.expect("no question");
        let plan = study(&self.line, Some(&history)).plan().run().expect("a plan");
        assert!(plan.next_year.is_some());
    }
}

fn study(line: &str, history: Option<&orders::History>) -> LineStudy {
    let file = LineFile::from_json(line.as_bytes()).expect("a line file");
    LineStudy::new(&file, history).expect("a valid line")
}

fn bomberger() -> LineStudy {
    let reference: Value = serde_json::from_str(REFERENCE).expect("JSON");
    study(&reference["tuned"][0]["line"].to_string(), None)
}

/// Answers each line of `{"gaps": […]}`, with or without `"mins"`, with costs and fill rates.
fn serve() {
    #[derive(serde::Deserialize)]
    struct Request {
        gaps: Vec<f64>,
        mins: Option<Vec<f64>>,
    }
    let study = bomberger();
    let trials = Trials::new(&study).run().expect("a sample");
    for line in std::io::stdin().lines() {
        let Request { gaps, mins } = serde_json::from_str(&line.expect("text")).expect("a request");
        let rule = |(min, gap): (&f64, &f64)| Rule {
            start_at: *min as i64,
            stop_at: *min as i64 + gap.ceil() as i64,
        };
        let figures = match mins {
            Some(mins) => trials.of_rules(&Vec::from_iter(mins.iter().zip(&gaps).map(rule))).run(),
            None => trials.of_gaps(&gaps).run(),
        };
        println!("{}", json!(figures.expect("valid rules")));
    }
}

fn main() {
    if std::env::args().any(|argument| argument == "serve") {
        return serve();
    }
    let cases = [
        ("small", Case::new(12, 30_000, 20)),
        ("more_orders", Case::new(12, 300_000, 20)),
        ("more_products", Case::new(120, 30_000, 20)),
        ("larger_orders", Case::new(12, 30_000, 200_000)),
        ("large", Case::new(200, 500_000, 20)),
    ];
    let times = times_in_turn(&cases, ROUNDS, |(_, case)| case.plan());
    let mut result: Value = cases.iter().map(|(name, _)| *name).zip(times).collect();
    let large = &cases[4].1;
    result["large_bytes"] = json!(large.export.len() + peak_bytes(|| large.plan()));

    let study = bomberger();
    let plan = || study.plan().run().expect("a plan").recommended.expect("rules");
    let seconds = times_in_turn(&[()], ROUNDS, |()| drop(black_box(plan())))[0];
    let program = std::env::current_exe().expect("a path");
    result["bomberger"] = json!({ "seconds": seconds, "cost": plan().cost, "program": program });
    println!("{result}");
}
