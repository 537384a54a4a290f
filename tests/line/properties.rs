//! Seeded random lines, against a plain simulator that handles every item and every order in turn.

use std::collections::VecDeque;

use serde_json::{Value, json};
use stockswitch::line::{Rule, Timeline};

use crate::dice::Dice;
use crate::{checked, date, rule};

const DAYS: usize = 30;

struct Case {
    line: Value,
    rules: Vec<Rule>,
    /// Each order's time, product and size.
    orders: Vec<(f64, usize, i64)>,
    export: String,
}

fn case(dice: &mut Dice) -> Case {
    let mut pick =
        |options: &[&'static str]| options[dice.whole(0, options.len() as i64 - 1) as usize];
    let mut line = json!({
        "service_target": 0.9,
        "ordering": pick(&["until-max", "order-up-to", "fixed-lot"]),
        "review": pick(&["continuous", "daily"]),
        "release": pick(&["as-made", "run-end"]),
        "customers": pick(&["wait", "walk-away"]),
    });
    line["hold_time"] = json!(dice.between(-1.0, 2.0).max(0.0));
    let count = dice.whole(1, 4) as usize;
    let product = |item: usize| {
        json!({
            "item": format!("P{item}"), "production_rate": dice.log_between(15.0, 300.0),
            "setup_time": dice.between(0.01, 0.6), "setup_cost": dice.between(0.0, 50.0),
            "holding": dice.between(0.01, 0.2), "backorder": 0.7, "lost_sale": 3,
            "multiple": dice.whole(-8, 12).max(1), "smallest_run": dice.whole(-30, 30).max(1),
        })
    };
    line["products"] = (0..count).map(product).collect();
    let least = if line["customers"] == "wait" { -10 } else { 0 };
    let draw_rule = |_| {
        let start_at = dice.whole(least, 25);
        rule(start_at, start_at + dice.whole(1, 50))
    };
    let rules = (0..count).map(draw_rule).collect();
    let (mut orders, mut export) = (Vec::new(), "date,item,quantity\n".to_owned());
    for (day, hour) in (0..DAYS).flat_map(|day| [2, 8, 14, 20].map(|hour| (day, hour))) {
        let (minute, size) = (dice.whole(0, 59), dice.whole(1, 20));
        let product = dice.whole(0, count as i64 - 1) as usize;
        orders.push((day as f64 + (60 * hour + minute) as f64 / 1440.0, product, size));
        export += &format!("{} {hour:02}:{minute:02},P{product},{size}\n", date(day));
    }
    Case { line, rules, orders, export }
}

#[derive(Clone, Default)]
struct Product {
    stock: i64,
    unreleased: i64,
    on_order: i64,
    /// Of the run under way.
    still_to_make: i64,
    served: i64,
    runs: u64,
    cost: f64,
}

struct PlainLine<'a> {
    case: &'a Case,
    products: Vec<Product>,
    queue: VecDeque<usize>,
    /// The product on the machine, the items that its run has made, and when the next is finished.
    running: Option<(usize, i64, f64)>,
    releases: VecDeque<(f64, usize, i64)>,
    time: f64,
}

impl PlainLine<'_> {
    fn play(case: &Case) -> Vec<Product> {
        let at_max = |rule: &Rule| Product { stock: rule.stop_at, ..Product::default() };
        let products = case.rules.iter().map(at_max).collect();
        let (queue, releases) = Default::default();
        let mut it = PlainLine { case, products, queue, running: None, releases, time: 0.0 };
        let (mut orders, mut next_day) = (case.orders.iter().peekable(), 1.0);
        loop {
            let finish = it.running.map_or(f64::MAX, |run| run.2);
            let release = it.releases.front().map_or(f64::MAX, |release| release.0);
            let order = orders.peek().map_or(f64::MAX, |order| order.0);
            it.wait_until(finish.min(release).min(next_day).min(order));
            if it.time == DAYS as f64 {
                return it.products;
            } else if it.time == finish {
                it.finish_item();
            } else if it.time == release {
                let (_, index, items) = it.releases.pop_front().unwrap();
                it.products[index].unreleased -= items;
                it.products[index].stock += items;
            } else if it.time == next_day {
                next_day += 1.0;
                (0..case.rules.len())
                    .filter(|_| case.line["review"] == "daily")
                    .for_each(|index| it.review(index));
            } else if let Some(&(_, index, size)) = orders.next() {
                it.take_order(index, size);
            }
            it.begin_run();
        }
    }

    fn figure(&self, index: usize, name: &str) -> f64 {
        self.case.line["products"][index][name].as_f64().unwrap()
    }

    fn rounded_up(&self, index: usize, items: i64) -> i64 {
        let [multiple, smallest] =
            ["multiple", "smallest_run"].map(|it| self.figure(index, it) as i64);
        (items.max(smallest)..).find(|items| items % multiple == 0).unwrap()
    }

    fn wait_until(&mut self, time: f64) {
        for index in 0..self.products.len() {
            let Product { stock, unreleased, .. } = self.products[index];
            let rate = self.figure(index, "holding") * (stock.max(0) + unreleased) as f64
                + self.figure(index, "backorder") * (-stock).max(0) as f64;
            self.products[index].cost += rate * (time - self.time);
        }
        self.time = time;
    }

    fn take_order(&mut self, index: usize, size: i64) {
        let (lost_sale, product) = (self.figure(index, "lost_sale"), &mut self.products[index]);
        product.served += product.stock.clamp(0, size);
        product.stock -= size;
        if self.case.line["customers"] == "walk-away" && product.stock < 0 {
            product.cost -= lost_sale * std::mem::take(&mut product.stock) as f64;
        }
        if self.case.line["review"] == "continuous" {
            self.review(index);
        }
    }

    fn review(&mut self, index: usize) {
        let (Rule { start_at, stop_at }, it) = (self.case.rules[index], &self.products[index]);
        let position = it.stock + it.unreleased + it.on_order + it.still_to_make;
        let mut lots = (1..).map(|lots| lots * (stop_at - start_at));
        let wanted = match self.case.line["ordering"].as_str().unwrap() {
            _ if position > start_at => return,
            "until-max" if self.running.is_some_and(|run| run.0 == index) => return,
            "until-max" => None,
            "order-up-to" => Some(stop_at - position),
            _ => lots.find(|items| position + items > start_at),
        };
        self.products[index].on_order += wanted.map_or(0, |items| self.rounded_up(index, items));
        if !self.queue.contains(&index) {
            self.queue.push_back(index);
        }
    }

    fn begin_run(&mut self) {
        let Some(index) = self.running.is_none().then(|| self.queue.pop_front()).flatten() else {
            return;
        };
        let first = self.figure(index, "setup_time") + 1.0 / self.figure(index, "production_rate");
        self.running = Some((index, 0, self.time + first));
        self.products[index].cost += self.figure(index, "setup_cost");
        let product = &mut self.products[index];
        product.still_to_make = std::mem::take(&mut product.on_order);
        product.runs += 1;
    }

    fn finish_item(&mut self) {
        let (index, before, _) = self.running.unwrap();
        let (made, is_held) = (before + 1, self.case.line["release"] == "run-end");
        let (whole_run, product) = (self.rounded_up(index, made), &mut self.products[index]);
        *(if is_held { &mut product.unreleased } else { &mut product.stock }) += 1;
        let is_done = if product.still_to_make > 0 {
            product.still_to_make -= 1;
            product.still_to_make == 0
        } else {
            whole_run == made
                && product.stock + product.unreleased >= self.case.rules[index].stop_at
        };
        let next = self.time + 1.0 / self.figure(index, "production_rate");
        self.running = (!is_done).then_some((index, made, next));
        if is_done && is_held {
            let hold_time = self.case.line["hold_time"].as_f64().unwrap();
            self.releases.push_back((self.time + hold_time, index, made));
        }
    }
}

#[test]
fn going_from_run_to_run_gives_what_going_item_by_item_does() {
    let mut dice = Dice::new(1);
    for _ in 0..300 {
        let case = case(&mut dice);
        let study = checked(&case.line, &case.export).unwrap();
        let backtest = study.judge(&case.rules).run().unwrap().backtest.unwrap();
        for (index, (fast, plain)) in
            backtest.products.iter().zip(PlainLine::play(&case)).enumerate()
        {
            let context = format!("P{index} {:?} {}", case.rules, case.line);
            let served = fast.served_from_stock * ordered(&case, index) as f64;
            assert_eq!((served.round() as i64, fast.runs), (plain.served, plain.runs), "{context}");
            assert!((fast.cost - plain.cost / DAYS as f64).abs() < 1e-8, "{context}");
        }
    }
}

fn ordered(case: &Case, product: usize) -> i64 {
    case.orders.iter().filter(|order| order.1 == product).map(|order| order.2).sum()
}

/// Cases with breakdowns too, which the plain simulator lacks.
fn timelines(seed: u64) -> impl Iterator<Item = (Case, Timeline)> {
    let mut dice = Dice::new(seed);
    (0..200).map(move |number| {
        let mut case = case(&mut dice);
        if number % 2 == 0 {
            let time_between = dice.log_between(0.02, 3.0);
            case.line["breakdowns"] =
                json!({ "time_between": time_between, "repair_time": 0.2 * time_between });
        }
        let timeline = checked(&case.line, &case.export).unwrap().timeline(&case.rules).run();
        (case, timeline.unwrap().unwrap())
    })
}

#[test]
fn the_machine_never_makes_two_products_at_once() {
    for (case, Timeline { runs, .. }) in timelines(2) {
        assert!(runs.windows(2).all(|pair| pair[0].ends <= pair[1].begins), "{}", case.line);
        assert!(runs.windows(2).all(|pair| pair[0].due <= pair[1].due), "{}", case.line);
        for run in runs {
            let rate = case.line["products"][run.product]["production_rate"].as_f64().unwrap();
            assert!(run.due <= run.begins && run.items > 0);
            assert!(run.ends - run.making_from > run.items as f64 / rate - 1e-9, "{}", case.line);
        }
    }
}

#[test]
fn every_item_made_is_shipped_or_in_stock() {
    let mut balanced = 0;
    for (case, timeline) in timelines(3) {
        for (index, product) in timeline.products.iter().enumerate() {
            let runs = || timeline.runs.iter().filter(|run| run.product == index);
            let short: u64 = product.stock.iter().map(|day| day.short).sum();
            assert_eq!(short as i64, product.shortages.iter().map(|it| it.items).sum::<i64>());
            let lost = if case.line["customers"] == "wait" { 0 } else { short as i64 };
            let delivered = product.stock[DAYS - 1].close - case.rules[index].stop_at
                + ordered(&case, index)
                - lost;
            let released: i64 =
                runs().filter(|it| it.released <= DAYS as f64).map(|it| it.items).sum();
            let begun: i64 = runs().map(|run| run.items).sum();
            // Part of a run that is under way at the end may be on the shelf.
            assert!((released..=begun).contains(&delivered), "{}", case.line);
            balanced += usize::from(released == begun);
        }
    }
    assert!(balanced > 200, "{balanced}");
}
