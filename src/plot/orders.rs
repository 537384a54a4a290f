//! An item's orders, and its stock under a rule. Closed days take no room on a chart.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel, Point};
use super::theme::Ink;
use crate::model::Rule;
use crate::plan::{Fit, StockDay, Week};
use crate::text::dates::Day;
use crate::text::figures::{grouped, percent};

/// Order sizes are grouped into no more bars than this.
const MOST_BARS: usize = 24;
/// A period of more days than this is marked in months.
const LONGEST_IN_DAYS: i32 = 100;

fn row<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(str::to_owned).to_vec()
}

pub(super) fn calendar(name: &str, days: &[Day]) -> Axis {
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

pub(super) fn bars(name: &str, scale: Scale, heights: &[f64]) -> Panel {
    let corners = heights
        .iter()
        .zip(0..)
        .flat_map(|(&height, at)| [(f64::from(at) - 0.42, 0.0), (f64::from(at) + 0.42, height)]);
    let top = 1.06 * heights.iter().copied().fold(0.0, f64::max);
    let layers = vec![Layer::new("", Ink::Faint, Mark::Blocks, corners)];
    Panel { y: Axis::new(name, scale).between(0.0, top), weight: 1.0, layers }
}

/// Where each row of a table is drawn, for the readout.
pub(super) fn placed(heights: impl IntoIterator<Item = f64>) -> Vec<Point> {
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
    let line = |week: &Week| {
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

/// Each bar's order sizes, as `(after, up_to)`. Few sizes get a bar each, and
/// those with a long tail are cut at 1, 2, 5, 10, 20 and so on.
fn size_bars(lots: &[f64], median: usize) -> Vec<(usize, usize)> {
    let largest = lots.len();
    let ordered: Vec<usize> = (0..largest).filter(|&index| lots[index] > 0.0).collect();
    if largest > MOST_BARS && ordered.len() <= MOST_BARS {
        return ordered.into_iter().map(|index| (index, index + 1)).collect();
    }
    let round = || (0..7).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
    let width = round().find(|width| width * MOST_BARS >= largest).unwrap_or(largest);
    let cuts: Vec<usize> = match width > median {
        true => round().take_while(|&cut| cut < largest).collect(),
        false => (width..largest).step_by(width).collect(),
    };
    let bars = [0].into_iter().chain(cuts.clone()).zip(cuts.into_iter().chain([largest]));
    bars.skip_while(|bar| ordered.first() >= Some(&bar.1)).collect()
}

pub fn sizes_figure(lots: &[f64]) -> Figure {
    let up_to = lots.iter().scan(0.0, |sum, share| {
        *sum += share;
        Some(*sum)
    });
    let median = up_to.take_while(|&sum| sum < 0.5 - 1e-9).count() + 1;
    let spans = size_bars(lots, median);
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

/// A product's stock under a rule, which the chart shows in one panel.
pub struct Played {
    pub rule: Rule,
    pub days: Vec<StockDay>,
}

/// What the panels are called, from the top, and their inks.
const PANELS: [(&str, Ink); 2] = [("New levels", Ink::Rule), ("Today’s", Ink::Player)];

impl Played {
    /// With the legend's names for the levels and the shortages, or none.
    fn layers(&self, (name, ink): (&str, Ink), [levels, shortage]: [&str; 2]) -> Vec<Layer> {
        let dated = || (0..).map(f64::from).zip(&self.days);
        let right = self.days.len() as f64 - 0.5;
        let across = |level: i64| [(-0.7, level as f64), (right, level as f64)];
        let lines = [self.rule.start_at, self.rule.stop_at].into_iter().flat_map(across);
        // A day's highest and lowest come before its close, in the order that leads there.
        let path = dated().flat_map(|(at, day)| {
            let rose = day.high - day.close <= day.close - day.low;
            let [first, second] = if rose { [day.low, day.high] } else { [day.high, day.low] };
            [(at - 0.6, first as f64), (at - 0.3, second as f64), (at, day.close as f64)]
        });
        let short = dated().filter(|(_, day)| day.short > 0);
        vec![
            Layer::new(name, ink, Mark::Line, path),
            Layer::new(levels, Ink::Muted, Mark::Outline, lines),
            Layer::new(
                shortage,
                Ink::Trouble,
                Mark::Dots,
                short.map(|(at, day)| (at - 0.45, day.low as f64)),
            ),
        ]
    }

    fn shortages(&self) -> String {
        let short = self.days.iter().filter(|day| day.short > 0).count();
        match [short, self.days.len()].map(|count| grouped(count as u64)) {
            _ if short == 0 => "never runs short".to_owned(),
            [short, all] => format!("runs short on {short} of {all} days"),
        }
    }
}

fn stock_summary(played: &[&Played]) -> String {
    let today = played.get(1).map(|today| format!("; with today’s it {}", today.shortages()));
    let mut summary =
        format!("With the new levels it {}{}.", played[0].shortages(), today.unwrap_or_default());
    if played.iter().flat_map(|played| &played.days).any(|day| day.low < 0) {
        summary += " Below zero, customers are waiting.";
    }
    summary
}

fn stock_rows(played: &[&Played]) -> Vec<Vec<String>> {
    let columns = |(name, _): &(&str, Ink)| {
        ["at close", "lowest", "short"].map(|what| format!("{name}, {what}"))
    };
    let columns = PANELS[..played.len()].iter().flat_map(columns);
    let heading = ["Day".to_owned()].into_iter().chain(columns).collect();
    let line = |(index, day): (usize, &StockDay)| {
        let days = played.iter().map(|played| played.days[index]);
        let cells = days.flat_map(|day| [day.close, day.low, day.short as i64]);
        [day.date.to_string()].into_iter().chain(cells.map(|cell| cell.to_string())).collect()
    };
    [heading].into_iter().chain(played[0].days.iter().enumerate().map(line)).collect()
}

/// A product's stock with the new levels, over that with today's, on one scale.
pub fn stock_figure(item: &str, new: &Played, today: Option<&Played>) -> Figure {
    let (days, played) = (&new.days, Vec::from_iter([new].into_iter().chain(today)));
    let runs_short = played.iter().flat_map(|played| &played.days).any(|day| day.short > 0);
    let names = ["Min and Max", if runs_short { "Shortage" } else { "" }];
    // Only the last panel labels the levels and shortages, so that the legend lists the rules first.
    let layers: Vec<_> = (1..)
        .zip(&played)
        .map(|(place, one)| {
            one.layers(PANELS[place - 1], if place == played.len() { names } else { [""; 2] })
        })
        .collect();
    let heights = layers.iter().flatten().flat_map(|layer| &layer.points).map(|point| point.1);
    let y = Axis::new("Stock", Scale::Whole).around(heights.chain([0.0]));
    let panels =
        layers.into_iter().map(|layers| Panel { y: y.clone(), weight: 1.0, layers }).collect();
    let x = calendar("Day", &days.iter().map(|day| day.date).collect::<Vec<_>>());
    Figure {
        rows: stock_rows(&played),
        row_points: placed(days.iter().map(|day| day.close as f64)),
        ..Figure::new("plan-stock", format!("Stock of {item}"), stock_summary(&played), x, panels)
    }
}
