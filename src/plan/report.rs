//! Fits and plans as text for a person to read.

use super::{AllItems, Fit, ItemPlan, Plan, PlannedRule};
use crate::Warning;
use crate::import::{DecimalMark, History, KindColumn, Layout, LeftOut};
use crate::text::dates::{Calendar, WEEKDAYS};
use crate::text::figures::{about, counted, grouped, percent, service, signed, so_many};
use crate::text::words::quoted_cell;

pub const NOTHING: &str = "–";

impl Fit {
    /// The fit in a few lines, with how its file was read.
    pub fn report(&self, layout: &Layout) -> String {
        self.facts(layout) + &warnings(&self.warnings)
    }

    fn facts(&self, layout: &Layout) -> String {
        let sizes = || (1..).zip(&self.lot_probabilities).filter(|(_, share)| **share > 0.0);
        let mut below = 0.0;
        let middle = sizes().find(|(_, share)| {
            below += **share;
            below >= 0.5 - 1e-9
        });
        let [least, middle, most] =
            [sizes().next(), middle, sizes().last()].map(|size| size.map_or(0, |(size, _)| size));
        let sizes = match least == most {
            true => format!("always {}", grouped(most)),
            false => {
                format!("{} to {}, typically {}", grouped(least), grouped(most), grouped(middle))
            }
        };
        let [orders, items] =
            [(self.demand_rate, "order"), (self.units as f64 / self.days as f64, "item")]
                .map(|(rate, noun)| so_many(amount(rate), noun));
        let described = |item: &String| match &self.description {
            Some(description) => format!("{item} ({description})"),
            None => item.clone(),
        };
        labelled([
            ("Item", self.item.as_ref().map(described)),
            (
                "Orders",
                Some(format!(
                    "{}, for {} in all",
                    grouped(self.orders as u64),
                    counted(self.units, "item")
                )),
            ),
            ("Sizes", Some(sizes)),
            ("Demand", Some(format!("{orders} and {items} an open day"))),
        ]) + &reading(layout, &self.demand.calendar, self.left_out)
    }
}

impl Plan {
    /// The rule, how it and its rivals do, and what it rests on.
    pub fn report(&self, layout: &Layout) -> String {
        let mut parts = Vec::new();
        if let Some(rule) = &self.recommended {
            parts.extend([self.advice(rule), self.comparison()]);
        }
        let is_answer = |warning: &Warning| warning.code == "cannot-keep-up";
        let (answer, others): (Vec<_>, _) = self.warnings.iter().cloned().partition(is_answer);
        parts.splice(0..0, answer.into_iter().map(|warning| warning.message + "\n"));
        parts.extend(self.fit.as_ref().map(|fit| fit.facts(layout)));
        parts.join("\n") + &warnings(&others)
    }

    fn advice(&self, rule: &PlannedRule) -> String {
        let (start, stop, model) = (signed(rule.start_at), signed(rule.stop_at), &rule.model);
        let costs = [
            ("holding", model.holding_cost),
            ("changeovers", model.setup_cost),
            ("shortages", model.shortage_cost),
            ("running", model.running_cost),
        ];
        let costs = costs.iter().filter(|(_, cost)| *cost > 1e-4 * model.cost);
        let costs: Vec<_> = costs.map(|(part, cost)| format!("{part} {}", amount(*cost))).collect();
        let cycle = model.days_between_starts.zip(model.days_running).map(|(between, running)| {
            format!(
                "once in {}, for {}, on average",
                so_many(amount(between), "open day"),
                so_many(amount(running), "day")
            )
        });
        let owed = if rule.start_at < 0 { " (below zero, items are owed)" } else { "" };
        let facts = labelled([
            ("Start", Some(format!("when stock is at or below {start}{owed}"))),
            ("Stop", Some(format!("when stock reaches {stop}"))),
            ("Runs", cycle),
            ("Cost", Some(format!("{} a day: {}", amount(model.cost), costs.join(", ")))),
            ("Load", Some(format!("{} of the machine’s time", percent(self.load)))),
            (
                "Target",
                self.service_target.map(|it| format!("{} of items served from stock", service(it))),
            ),
        ]);
        format!("Start at {start}, stop at {stop}.\n\n{facts}")
    }

    fn comparison(&self) -> String {
        let heading = ["", "Start at", "Stop at", "Cost a day", "From stock"].map(str::to_owned);
        let mut rows = vec![heading.to_vec()];
        let mut add = |label: String, start_at, stop_at, cost, served| {
            rows.push(vec![
                label,
                signed(start_at),
                signed(stop_at),
                amount(cost),
                service(served),
            ]);
        };
        let fitted = self.fitted.as_ref().filter(|_| self.fitted != self.recommended);
        let rules = [
            ("Recommended", self.recommended.as_ref()),
            ("Best for the model", fitted),
            ("Your rule", self.given.as_ref()),
        ];
        for (name, rule) in rules.into_iter().filter_map(|(name, rule)| Some((name, rule?))) {
            let backtest = rule.backtest.as_ref().map(|test| ("on the orders", &test.figures));
            for (source, figures) in [("in the model", &rule.model)].into_iter().chain(backtest) {
                let label = format!("{name}, {source}");
                add(label, rule.start_at, rule.stop_at, figures.cost, figures.served_from_stock);
            }
        }
        let note = match self.holdout {
            Some(it) => {
                add("Holdout".to_owned(), it.start_at, it.stop_at, it.cost, it.served_from_stock);
                format!(
                    "The holdout was planned on the orders before {}, and tried on the rest.\n",
                    it.first
                )
            }
            None if self.fit.is_some()
                && self.warnings.iter().all(|it| it.code != "no-holdout") =>
            {
                "The history is too short for a holdout.\n".to_owned()
            }
            None => String::new(),
        };
        table(&rows) + &note
    }
}

impl AllItems {
    /// A line for each item, with how the file was read.
    pub fn report(&self, history: &History, layout: &Layout) -> String {
        let heading = [
            "Item",
            "Orders",
            "Load",
            "Start at",
            "Stop at",
            "Cost a day",
            "From stock",
            "Holdout",
        ];
        let mut rows = vec![heading.map(str::to_owned).to_vec()];
        rows.extend(self.items.iter().map(ItemPlan::cells));
        let mut notes = vec![String::new()];
        notes.extend(self.items.iter().map(ItemPlan::note));
        let lines = table(&rows);
        let lines = lines.lines().zip(notes).map(|(line, note)| format!("{line}{note}\n"));
        format!(
            "{}Start when stock is at or below “Start at”. Cost and service are those on the orders.\n\
             For items that share a machine, use “stockswitch line”.\n\n{}{}{}",
            lines.collect::<String>(),
            labelled([(
                "Load",
                Some(format!("{} of one machine’s time", percent(self.total_load)))
            )]),
            reading(layout, &history.calendar, history.left_out),
            warnings(&self.warnings),
        )
    }
}

impl ItemPlan {
    fn cells(&self) -> Vec<String> {
        let rule = self.recommended.as_ref();
        let backtest = rule.and_then(|rule| rule.backtest.as_ref()).map(|test| test.figures);
        let cells = [
            Some(self.item.clone()),
            Some(grouped(self.orders as u64)),
            self.load.map(percent),
            rule.map(|rule| signed(rule.start_at)),
            rule.map(|rule| signed(rule.stop_at)),
            backtest.map(|figures| amount(figures.cost)),
            backtest.map(|figures| service(figures.served_from_stock)),
            self.holdout.map(|holdout| service(holdout.served_from_stock)),
        ];
        cells.map(|cell| cell.unwrap_or_else(|| NOTHING.to_owned())).to_vec()
    }

    fn note(&self) -> String {
        let codes = self.warnings.iter().map(|warning| format!("  {}", warning.code));
        codes.chain(self.refusal.iter().map(|refusal| format!("  {refusal}"))).collect()
    }
}

/// Three significant digits, or all those before the point.
pub fn amount(number: f64) -> String {
    about(number, 3)
}

pub fn reading(layout: &Layout, calendar: &Calendar, left_out: LeftOut) -> String {
    let (Calendar { first, last, .. }, open) = (calendar, calendar.open_weekdays());
    let closures = calendar.closures().map(|(first, last)| match first == last {
        true => first.to_string(),
        false => format!("{first} to {last}"),
    });
    let closed: Vec<String> = (WEEKDAYS.iter().filter(|day| !open.contains(day)))
        .map(|day| format!("{}{}s", day[..1].to_uppercase(), &day[1..]))
        .collect();
    let closed = if closed.is_empty() {
        String::new()
    } else {
        format!("; closed on {}", closed.join(", "))
    };
    let it = &layout.columns;
    let columns = [
        ("date", &it.date),
        ("time", &it.time),
        ("quantity", &it.quantity),
        ("item", &it.item),
        ("order", &it.order),
    ];
    let columns =
        columns.map(|(part, name)| Some(format!("{part} {}", quoted_cell(name.as_ref()?))));
    let file = [
        Some(layout.encoding.unwrap_or(layout.format).to_owned()),
        layout
            .sheet
            .as_ref()
            .filter(|_| layout.format != "html" || layout.sheets.len() > 1)
            .map(|sheet| format!("sheet {}", quoted_cell(sheet))),
        layout.separator.map(|separator| format!("parted by {}s", separator.trim_end_matches('s'))),
        layout.date_order.map(|order| order.name().replace('-', " ")),
        layout.decimal_mark.map(|mark| {
            format!("decimal {}", if mark == DecimalMark::Point { "point" } else { "comma" })
        }),
    ];
    let listed =
        |parts: [Option<String>; 5]| Some(Vec::from_iter(parts.into_iter().flatten()).join(", "));
    labelled([
        (
            "Period",
            Some(format!(
                "{first} to {last}: {}{closed}",
                counted(calendar.days() as u64, "open day")
            )),
        ),
        ("Closed", closures.reduce(|list, closure| format!("{list}, {closure}"))),
        ("File", listed(file)),
        ("Columns", listed(columns)),
        ("Left out", left_out.in_words().map(|rows| rows + ", in the whole file")),
    ]) + &which_rows_count(&layout.row_kinds)
}

fn which_rows_count(columns: &[KindColumn]) -> String {
    let mut rows = vec![["Which rows count", "Rows", "Units"].map(str::to_owned).to_vec()];
    for KindColumn { column, kinds, .. } in columns {
        rows.extend(kinds.iter().map(|kind| {
            let tick = if kind.counts { 'x' } else { ' ' };
            let label = format!("[{tick}] {column}={}", kind.value);
            vec![label, grouped(kind.rows as u64), signed(kind.units.round() as i64)]
        }));
    }
    match columns.is_empty() {
        true => String::new(),
        false => format!(
            "\n{}Change a tick with --count or --skip, as in --skip 'COLUMN=VALUE'.\n",
            table(&rows)
        ),
    }
}

pub fn labelled<const N: usize>(lines: [(&str, Option<String>); N]) -> String {
    lines.into_iter().filter_map(|(label, text)| Some(format!("{label:10}{}\n", text?))).collect()
}

pub fn warnings(warnings: &[Warning]) -> String {
    warnings.iter().map(|it| format!("\nWarning ({}): {}\n", it.code, it.message)).collect()
}

/// The first column is set to the left, and the others to the right.
pub fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
    let cell = |(column, (cell, &width)): (usize, (&String, &usize))| match column {
        0 => format!("{cell:width$}"),
        _ => format!("  {cell:>width$}"),
    };
    let line =
        |row: &Vec<String>| row.iter().zip(&widths).enumerate().map(cell).collect::<String>();
    rows.iter().map(|row| line(row) + "\n").collect()
}
