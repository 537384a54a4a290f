//! A line: who had the machine when, and what its target costs.

use std::ops::Range;

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel, Point};
use super::orders::{bars, calendar, placed};
use super::theme::Ink;
use crate::plan::line::{Run, Timeline};
use crate::text::figures::{counted, percent};

/// Products past this many share the last lane.
const MOST_LANES: usize = 13;
const LONGEST_NAME: usize = 12;
/// Day `n` of a chart spans from `n` less this to `n + 1` less this.
const DAY_OPENS: f64 = 0.65;

/// A lane for each product, in these of the timeline's days. The one that is `picked` always has its own.
pub fn timeline_figure(
    timeline: &Timeline,
    items: &[&str],
    picked: usize,
    days: Range<usize>,
) -> Figure {
    let mut own: Vec<usize> = (0..items.len()).collect();
    if items.len() > MOST_LANES {
        own.truncate(MOST_LANES - 1);
        own[MOST_LANES - 2] = picked.max(MOST_LANES - 2);
    }
    let lane_of = |product: usize| own.iter().position(|&it| it == product).unwrap_or(own.len());
    let is_shown = |run: &&Run| run.ends > days.start as f64 && run.begins < days.end as f64;
    let runs: Vec<&Run> = timeline.runs.iter().filter(is_shown).collect();
    let short_on =
        |day: usize| (0..items.len()).filter(move |&it| timeline.products[it].stock[day].short > 0);
    let x = |time: f64| time - days.start as f64 - DAY_OPENS;

    let lane = |number: usize| {
        let blocks = |span: fn(&Run) -> (f64, f64)| -> Vec<Point> {
            let spans = runs.iter().filter(|run| lane_of(run.product) == number).map(|it| span(it));
            spans.flat_map(|(from, to)| [(x(from), 0.0), (x(to), 1.0)]).collect()
        };
        let short = days.clone().filter(|&day| short_on(day).any(|it| lane_of(it) == number));
        let label = |text| if number == 0 { text } else { "" };
        let name =
            own.get(number).map_or("The others".to_owned(), |&it| shortened(items[it], items));
        let layers = vec![
            Layer::new(
                label("Making"),
                Ink::StartRegion,
                Mark::Blocks,
                blocks(|it| (it.making_from, it.ends)),
            ),
            Layer::new(
                label("Changeover"),
                Ink::StopRegion,
                Mark::Blocks,
                blocks(|it| (it.begins, it.making_from)),
            ),
            Layer::new(
                label("Shortage"),
                Ink::Trouble,
                Mark::Dots,
                short.map(|day| (x(day as f64 + 0.5), 0.5)),
            ),
        ];
        // The spaces make room for a name of wide letters, whose width is only estimated.
        Panel { y: Axis::new(&format!("\u{a0} {name}"), Scale::Bare), weight: 1.0, layers }
    };
    let panels = (0..items.len().min(MOST_LANES)).map(lane).collect();

    let row = |day: usize| {
        let first = runs.partition_point(|run| run.ends <= day as f64);
        let on = runs[first..].iter().take_while(|run| run.begins < day as f64 + 1.0);
        let made = few(on.map(|run| items[run.product]));
        vec![timeline.dates[day].to_string(), made, few(short_on(day).map(|it| items[it]))]
    };
    let heading = ["Day", "On the machine", "Short"].map(str::to_owned).to_vec();
    let short_days = days.clone().filter(|&day| short_on(day).next().is_some()).count();
    let summary = format!(
        "From full shelves, the machine made {} in {}. Something ran short on {}.",
        counted(runs.len() as u64, "run"),
        counted(days.len() as u64, "working day"),
        counted(short_days as u64, "day"),
    );
    let (title, axis) =
        ("Who had the machine".to_owned(), calendar("Day", &timeline.dates[days.clone()]));
    Figure {
        rows: [heading].into_iter().chain(days.clone().map(row)).collect(),
        row_points: placed(days.map(|_| 1.0)),
        ..Figure::new("plan-timeline", title, summary, axis, panels)
    }
}

/// A long name keeps its start, and its end too if another of `all` starts alike.
fn shortened(name: &str, all: &[&str]) -> String {
    let letters: Vec<char> = name.chars().collect();
    if letters.len() <= LONGEST_NAME {
        return name.to_owned();
    }
    let part = |range: Range<usize>| String::from_iter(&letters[range]);
    let start = part(0..LONGEST_NAME);
    match all.iter().filter(|other| other.starts_with(&start)).count() {
        1 => {
            let words = start.rsplit_once(' ').filter(|(words, _)| words.len() > LONGEST_NAME / 2);
            format!("{}…", words.map_or(&*start, |(words, _)| words))
        }
        _ => format!("{}…{}", part(0..LONGEST_NAME / 2), part(letters.len() - 5..letters.len())),
    }
}

fn few<'a>(mut names: impl Iterator<Item = &'a str>) -> String {
    let first: Vec<&str> = names.by_ref().take(3).collect();
    match (first.join(", "), names.count()) {
        (_, 0) if first.is_empty() => "–".to_owned(),
        (names, 0) => names,
        (names, more) => format!("{names} and {more} more"),
    }
}

/// A bar for each target, with the line's `own` in colour. `written` has the costs as text.
pub fn targets_figure(
    targets: &[f64],
    costs: &[f64],
    written: &[String],
    own: Option<f64>,
) -> Figure {
    let mut panel = bars("Cost a year", Scale::Linear, costs);
    if let Some(place) = targets.iter().position(|&target| Some(target) == own) {
        let corners = panel.layers[0].points[2 * place..][..2].to_vec();
        panel.layers.push(Layer::new("Your target", Ink::Rule, Mark::Blocks, corners));
    }
    let names = || targets.iter().map(|&target| percent(target));
    let x = Axis::of_places("Target", targets.len(), (0..).map(f64::from).zip(names()).collect());
    let rows = names().zip(written).map(|(target, cost)| vec![target, cost.clone()]);
    Figure {
        rows: [vec!["Target".to_owned(), "Cost a year".to_owned()]]
            .into_iter()
            .chain(rows)
            .collect(),
        row_points: placed(costs.iter().copied()),
        ..Figure::new(
            "plan-targets",
            "What the target costs".to_owned(),
            String::new(),
            x,
            vec![panel],
        )
    }
}
