//! The plan of a line as text for a person to read, and as CSV.

use super::{LinePlan, Outcome, ProductOutcome};
use crate::import::{History, Layout};
use crate::plan::report::{NOTHING, amount, labelled, reading, table, warnings};
use crate::text::figures::{exact, percent, service, signed};
use crate::text::table::{csv_line, csv_text};

impl LinePlan {
    /// The rules, how they do, and what they rest on: `orders`, if there were any.
    pub fn report(&self, orders: Option<(&History, &Layout)>) -> String {
        let mut parts = Vec::new();
        let mut others = &self.warnings[..];
        if let (Some(_), [answer, rest @ ..]) = (&self.cannot_keep_up, others) {
            parts.push(format!("{}\n", answer.message));
            others = rest;
        }
        parts.extend(self.recommended.as_ref().map(|outcome| self.rules(outcome)));
        parts.push(self.facts());
        parts.extend(
            orders.map(|(history, layout)| reading(layout, &history.calendar, history.left_out)),
        );
        parts.join("\n") + &warnings(others)
    }

    /// A heading and a line for each product's recommended rule, each with its line ending.
    pub fn csv(&self) -> impl Iterator<Item = String> {
        const HEADING: &str = "item,start_at,stop_at,served_from_stock,cost,demand,mean_stock,\
                               runs_a_day,make_to_order\r\n";
        let line = |it: &ProductOutcome| {
            let levels = [it.start_at, it.stop_at].map(|level| level.to_string());
            let figures = [it.served_from_stock, it.cost, it.demand, it.mean_stock, it.runs_a_day];
            let cells =
                [&levels[..], &figures.map(exact), &[it.make_to_order.to_string()]].concat();
            format!("{},{}", csv_text(&it.item), csv_line(&cells))
        };
        let products = self.recommended.iter().flat_map(|outcome| &outcome.products);
        std::iter::once(HEADING.to_owned()).chain(products.map(line))
    }

    fn rules(&self, outcome: &Outcome) -> String {
        let mut heading =
            vec!["Item", "Min", "Max", "Fill rate", "Cost a day", "Days of cover", "Days a cycle"];
        heading.extend(self.given.iter().flat_map(|_| ["Today’s min", "Max", "Fill rate"]));
        let mut rows = vec![heading.into_iter().map(str::to_owned).collect()];
        let mut notes = vec![String::new()];
        for (index, it) in outcome.products.iter().enumerate() {
            let cycle = (it.runs_a_day > 0.0).then(|| 1.0 / it.runs_a_day);
            let days = [it.days_of_cover, cycle].map(|days| days.map_or(NOTHING.into(), amount));
            let mut row = vec![it.item.clone()];
            row.extend(levels_and_fill_rate(it).into_iter().chain([amount(it.cost)]).chain(days));
            row.extend(
                self.given.iter().flat_map(|given| levels_and_fill_rate(&given.products[index])),
            );
            rows.push(row);
            notes.push(note(it));
        }
        let table = table(&rows);
        let lines = table.lines().zip(notes).map(|(line, note)| format!("{line}{note}\n"));
        lines.collect::<String>()
            + "A product is due when its stock and open orders are at or below its min.\n"
    }

    fn facts(&self) -> String {
        let figures = |it: &Outcome| {
            format!(
                "{} a day, and {} served from stock",
                amount(it.cost),
                service(it.served_from_stock)
            )
        };
        let recommended = self.recommended.as_ref();
        let changeovers = recommended
            .map(|it| format!(", and {} for changeovers", percent(it.setup_share)))
            .unwrap_or_default();
        let backtest = recommended.and_then(|it| it.backtest.as_ref()).map(|it| {
            format!(
                "{} a day, and {} served from stock",
                amount(it.cost),
                service(it.served_from_stock)
            )
        });
        let next_year = self.next_year.as_ref().map(|it| {
            let [served, low, high] = [it.served_from_stock, it.low, it.high]
                .map(|share| percent((100.0 * share).round() / 100.0));
            format!("expect a product to serve about {served} (from {low} to {high})")
        });
        let margin = (self.margin > 0.0 && recommended.is_some()).then(|| {
            format!("the levels are {} of a run above what the targets need", percent(self.margin))
        });
        labelled([
            ("Cost", recommended.map(figures)),
            ("Today", self.given.as_ref().map(figures)),
            ("Backtest", backtest),
            ("Next year", next_year),
            ("Margin", margin),
            ("Load", Some(format!("{} of the machine’s time{changeovers}", percent(self.load)))),
        ])
    }
}

fn levels_and_fill_rate(it: &ProductOutcome) -> [String; 3] {
    let served = if it.demand > 0.0 { service(it.served_from_stock) } else { NOTHING.to_owned() };
    [signed(it.start_at), signed(it.stop_at), served]
}

fn note(it: &ProductOutcome) -> String {
    let rare = it.make_to_order.then(|| "  make to order".to_owned());
    let due =
        it.order_now.filter(|&items| items > 0).map(|it| format!("  order {} now", signed(it)));
    rare.into_iter().chain(due).collect()
}
