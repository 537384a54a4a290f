//! An item's orders, and its stock under a rule. Dates and sizes are named places on a whole axis.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel, Point};
use super::theme::Ink;
use crate::figures::{grouped, percent, signed};
use crate::orders::{Day, Fit, Plan, PlannedRule, StockDay};

/// Up to this largest order, each size has a bar of its own.
const MOST_SINGLE_SIZES: usize = 30;
/// A period of more days than this is marked in months.
const LONGEST_IN_DAYS: i32 = 100;

fn row<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(str::to_owned).to_vec()
}

fn calendar(name: &str, days: &[Day]) -> Axis {
    let span = days.last().zip(days.first()).map_or(0, |(last, first)| last.0 - first.0);
    let names: Vec<String> = days.iter().map(|day| day.in_words()).collect();
    let landmark = |index: usize| {
        let [day, month, year] =
            <[&str; 3]>::try_from(names[index].split(' ').collect::<Vec<_>>()).ok()?;
        let is_new_month = match index.checked_sub(1) {
            Some(before) => days[before].date().month() != days[index].date().month(),
            None => days[0].date().day() <= 7,
        };
        let label = match span > LONGEST_IN_DAYS {
            true => is_new_month.then(|| format!("{} {year}", &month[..3]))?,
            false => format!("{day} {}", &month[..3]),
        };
        Some((index as f64, label))
    };
    let landmarks = (0..days.len()).filter_map(landmark).collect();
    Axis::of_places(name, days.len(), landmarks)
}

fn bars(name: &str, scale: Scale, heights: &[f64]) -> Panel {
    let corners = heights
        .iter()
        .zip(0..)
        .flat_map(|(&height, at)| [(f64::from(at) - 0.42, 0.0), (f64::from(at) + 0.42, height)]);
    let top = 1.06 * heights.iter().copied().fold(0.0, f64::max);
    let layers = vec![Layer::new("", Ink::StartRegion, Mark::Blocks, corners)];
    Panel { y: Axis::new(name, scale).between(0.0, top), weight: 1.0, layers }
}

/// Where each row of a table is drawn, for the readout.
fn placed(heights: impl IntoIterator<Item = f64>) -> Vec<Point> {
    (0..).map(f64::from).zip(heights).collect()
}

pub fn weeks_figure(fit: &Fit) -> Figure {
    let mondays: Vec<Day> = fit.weeks.iter().map(|week| week.monday).collect();
    let units: Vec<f64> = fit.weeks.iter().map(|week| week.units as f64).collect();
    let busiest = fit.weeks.iter().max_by_key(|week| week.units);
    let summary = busiest.map(|week| {
        format!(
            "The busiest week, that of {}, had orders for {}.",
            week.monday.in_words(),
            grouped(week.units)
        )
    });
    let line = |week: &crate::orders::Week| {
        vec![
            week.monday.to_string(),
            week.days.to_string(),
            week.orders.to_string(),
            week.units.to_string(),
        ]
    };
    let rows = [row(["Week of", "Working days", "Orders", "Items"])]
        .into_iter()
        .chain(fit.weeks.iter().map(line));
    let (x, panels) = (calendar("Week of", &mondays), vec![bars("Items", Scale::Whole, &units)]);
    Figure {
        rows: rows.collect(),
        row_points: placed(units),
        ..Figure::new(
            "plan-weeks",
            "Demand by week".to_owned(),
            summary.unwrap_or_default(),
            x,
            panels,
        )
    }
}

/// The largest size of each bar: every size, or if they are many, 1, 2, 5, 10, 20 and so on.
fn bar_ends(largest: usize) -> Vec<usize> {
    if largest <= MOST_SINGLE_SIZES {
        return (1..=largest).collect();
    }
    let round = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
    round.take_while(|&end| end < largest).chain([largest]).collect()
}

pub fn sizes_figure(lots: &[f64]) -> Figure {
    let ends = bar_ends(lots.len());
    let starts = [0].into_iter().chain(ends.iter().copied());
    let spans = starts.zip(ends.iter().copied());
    // Sizes that nobody orders are left out before the first bar.
    let spans: Vec<_> = spans
        .skip_while(|&(after, end)| lots[after..end].iter().all(|&share| share == 0.0))
        .collect();
    let shares: Vec<f64> =
        spans.iter().map(|&(after, end)| lots[after..end].iter().sum()).collect();
    let name = |&(after, end): &(usize, usize)| match after + 1 == end {
        true => grouped(end as u64),
        false => format!("{}–{}", grouped(after as u64 + 1), grouped(end as u64)),
    };
    let names: Vec<String> = spans.iter().map(name).collect();
    let line = |(&(after, end), &share): (&(usize, usize), &f64)| {
        vec![(after + 1).to_string(), end.to_string(), percent(share)]
    };
    let rows = [row(["From size", "To size", "Share of orders"])]
        .into_iter()
        .chain(spans.iter().zip(&shares).map(line))
        .collect();

    let up_to =
        lots.iter().scan(0.0, |sum, share| Some(std::mem::replace(sum, *sum + share) + share));
    let median = up_to.take_while(|&sum| sum < 0.5 - 1e-9).count() + 1;
    let summary = format!(
        "At least half the orders are for {} or fewer, and the largest is for {}.",
        grouped(median as u64),
        grouped(lots.len() as u64)
    );
    let x = Axis::of_places(
        "Items in an order",
        names.len(),
        (0..).map(f64::from).zip(names).collect(),
    );
    let panels = vec![bars("Orders", Scale::Percent, &shares)];
    Figure {
        rows,
        row_points: placed(shares),
        ..Figure::new("plan-sizes", "Order sizes".to_owned(), summary, x, panels)
    }
}

fn stock_layers(label: &str, ink: Ink, rule: &PlannedRule, days: &[StockDay]) -> Vec<Layer> {
    let dated = || (0..).map(f64::from).zip(days);
    let (left, right) = (-0.5, days.len() as f64 - 0.5);
    let across = |level: i64| [(left, level as f64), (right, level as f64)];
    let short = dated().filter(|(_, day)| day.short > 0);
    // A day's highest and lowest come before its close, in the order that leads there.
    let path = dated().flat_map(|(at, day)| -> [Point; 3] {
        let rose = day.high - day.close <= day.close - day.low;
        let [first, second] = if rose { [day.low, day.high] } else { [day.high, day.low] };
        [(at - 0.6, first as f64), (at - 0.3, second as f64), (at, day.close as f64)]
    });
    let is_first = ink == Ink::Blue;
    let once = |label| if is_first { label } else { "" };
    vec![
        Layer::new(
            once("Start and stop"),
            Ink::Muted,
            Mark::Outline,
            [rule.start_at, rule.stop_at].into_iter().flat_map(across),
        ),
        Layer::new(label, ink, Mark::Line, path),
        Layer::new(
            once("Day with a shortage"),
            Ink::Orange,
            Mark::Dots,
            short.map(|(at, day)| (at - 0.45, day.low as f64)),
        ),
    ]
}

fn shortages(days: &[StockDay]) -> String {
    match days.iter().filter(|day| day.short > 0).count() {
        0 => "never runs short".to_owned(),
        count => format!(
            "runs short on {} of {} days ({})",
            signed(count as i64),
            signed(days.len() as i64),
            percent((1000.0 * count as f64 / days.len() as f64).round() / 1000.0)
        ),
    }
}

/// The recommended rule on the real orders, over today's, on one scale.
pub fn stock_figure(plan: &Plan) -> Option<Figure> {
    let named =
        [("Recommended", Ink::Blue, &plan.recommended), ("Today", Ink::Purple, &plan.given)];
    let played: Vec<_> = named
        .into_iter()
        .filter_map(|(name, ink, rule)| {
            Some((name, ink, rule.as_ref()?, &rule.as_ref()?.backtest.as_ref()?))
                .map(|(n, i, r, test)| (n, i, r, &test.stock[..]))
        })
        .collect();
    let &(_, _, rule, days) = played.first()?;
    let layers: Vec<Vec<Layer>> =
        played.iter().map(|&(name, ink, rule, days)| stock_layers(name, ink, rule, days)).collect();
    let heights = layers.iter().flatten().flat_map(|layer| &layer.points).map(|point| point.1);
    let y = Axis::new("Stock", Scale::Whole).around(heights.chain([0.0]));
    let panels =
        layers.into_iter().map(|layers| Panel { y: y.clone(), weight: 1.0, layers }).collect();

    let mut summary = format!("The recommended rule {}", shortages(days));
    summary.extend(played.get(1).map(|today| format!("; today’s {}", shortages(today.3))));
    summary.push('.');
    if played.iter().any(|played| played.3.iter().any(|day| day.low < 0)) {
        summary += " Below zero, customers are waiting.";
    }
    if rule.backtest.as_ref().is_some_and(|test| test.runs > 1) {
        summary += " This is one run of the breakdowns’ luck.";
    }
    let columns = played.iter().flat_map(|played| {
        ["stock at close", "lowest", "items short"].map(|what| format!("{}: {what}", played.0))
    });
    let line = |index: usize| {
        let cells = played
            .iter()
            .map(|played| played.3[index])
            .flat_map(|day| [day.close, day.low, day.short as i64]);
        [days[index].date.to_string()]
            .into_iter()
            .chain(cells.map(|cell| cell.to_string()))
            .collect()
    };
    let rows = [["Day".to_owned()].into_iter().chain(columns).collect()]
        .into_iter()
        .chain((0..days.len()).map(line));
    let x = calendar("Day", &days.iter().map(|day| day.date).collect::<Vec<_>>());
    let row_points = placed(days.iter().map(|day| day.close as f64));
    Some(Figure {
        rows: rows.collect(),
        row_points,
        ..Figure::new("plan-stock", "Stock on the real orders".to_owned(), summary, x, panels)
    })
}
