//! The policy map: what to do at each stock and progress.

use super::axis::{Axis, END_BAND, Scale};
use super::figure::{Figure, Layer, Mark, Panel, sample};
use super::theme::Ink;
use crate::analysis::{Advice, Rule};
use crate::figures::{percent, signed};
use crate::solver::{Action, Grid, Optimum, Policy};

/// A region of one node at the very start of an item is drawn this tall, to be seen at all.
const THINNEST: f64 = 0.035;
const MOST_LEVELS_DIVIDED: i64 = 60;
const MOST_RUNS_DRAWN: usize = 40;

/// The lowest and the highest stock that a chart shows.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub struct Window(pub i64, pub i64);

impl From<(i64, i64)> for Window {
    fn from((low, high): (i64, i64)) -> Self {
        Self(low, high)
    }
}

impl Window {
    pub fn joined(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }

    /// The part of it that the model has, at least two levels wide.
    pub fn within(self, grid: &Grid) -> Self {
        let low = self.0.clamp(grid.model.stock_min, grid.model.stock_max - 1);
        Self(low, self.1.clamp(low + 1, grid.model.stock_max))
    }

    pub fn axis(self) -> Axis {
        Axis::new("Stock, n", Scale::Whole).between(self.0 as f64 - 0.5, self.1 as f64 + 0.5)
    }

    pub fn stocks(self) -> impl Iterator<Item = i64> {
        sample((self.1 - self.0 + 1) as usize).map(move |index| self.0 + index as i64)
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Span {
    action: Action,
    low: f64,
    high: f64,
}

/// Neighbouring stocks with the same actions.
struct Column {
    first: i64,
    last: i64,
    spans: Vec<Span>,
}

impl Column {
    fn sides(&self) -> (f64, f64) {
        (self.first as f64 - 0.5, self.last as f64 + 0.5)
    }
}

fn spans(grid: &Grid, policy: &Policy, level: usize) -> Vec<Span> {
    let edge = |node: usize| match node {
        0 => 0.0,
        _ if node >= grid.cells => 1.0,
        _ => ((node as f64 - 0.5) / grid.cells as f64).max(THINNEST),
    };
    let runs = policy.runs(level);
    let mut spans: Vec<Span> = Vec::new();
    for run in runs.iter().step_by(runs.len().div_ceil(MOST_RUNS_DRAWN)) {
        let low = edge(run.nodes().start);
        if low < 1.0 {
            spans.last_mut().into_iter().for_each(|previous| previous.high = low);
            spans.push(Span { action: run.action, low, high: 1.0 });
        }
    }
    spans.push(Span {
        action: policy.action(level, grid.cells),
        low: END_BAND.0,
        high: END_BAND.1,
    });
    spans
}

fn columns(grid: &Grid, policy: &Policy, window: Window) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    for stock in window.stocks().filter(|&stock| grid.model.holds(stock)) {
        let spans = spans(grid, policy, grid.model.level_of(stock));
        match columns.last_mut() {
            Some(column) if column.spans == spans => column.last = stock,
            previous => {
                let first = previous.map_or(stock, |column| column.last + 1);
                columns.push(Column { first, last: stock, spans });
            }
        }
    }
    columns
}

/// The borders between a policy's regions, to lay over another's map.
fn outline(label: &str, grid: &Grid, policy: &Policy, window: Window) -> Layer {
    let columns = columns(grid, policy, window);
    let mut ends = Vec::new();
    for column in &columns {
        let (left, right) = column.sides();
        let inner = column.spans.iter().filter(|span| span.low > 0.0 && span.low < 1.0);
        ends.extend(inner.flat_map(|span| [(left, span.low), (right, span.low)]));
    }
    for pair in columns.windows(2) {
        let x = pair[0].sides().1;
        for a in &pair[0].spans {
            let unlike = pair[1].spans.iter().filter(|b| b.action != a.action);
            let shared = unlike.map(|b| (a.low.max(b.low), a.high.min(b.high)));
            ends.extend(
                shared.filter(|(low, high)| low < high).flat_map(|(l, h)| [(x, l), (x, h)]),
            );
        }
    }
    Layer::new(label, Ink::Text, Mark::Outline, ends)
}

fn rows(columns: &[Column]) -> Vec<Vec<String>> {
    let extent = |column: &Column, action| {
        let describe = |span: &Span| match (span.low, span.high) {
            (low, _) if low > 1.0 => "the very end".to_owned(),
            (0.0, THINNEST) => "the very start".to_owned(),
            (low, high) => format!("{} to {}", percent(low), percent(high)),
        };
        let parts: Vec<String> =
            column.spans.iter().filter(|s| s.action == action).map(describe).collect();
        match parts.len() {
            0 => "never".to_owned(),
            all if all == column.spans.len() => "any progress".to_owned(),
            _ => parts.join(" and "),
        }
    };
    let heading = ["From stock", "To stock", "Start at", "Stop at"].map(str::to_owned).to_vec();
    let row = |c: &Column| {
        vec![
            c.first.to_string(),
            c.last.to_string(),
            extent(c, Action::Start),
            extent(c, Action::Stop),
        ]
    };
    [heading].into_iter().chain(columns.iter().map(row)).collect()
}

pub fn policy_figure(
    grid: &Grid,
    policy: &Policy,
    window: Window,
    pinned: Option<(&Grid, &Policy)>,
) -> Figure {
    let drawn = columns(grid, policy, window);
    let region = |label, ink, action| {
        let blocks = drawn.iter().flat_map(|column| {
            let (left, right) = column.sides();
            let spans = column.spans.iter().filter(move |span| span.action == action);
            spans.flat_map(move |span| [(left, span.low), (right, span.high)])
        });
        Layer::new(label, ink, Mark::Blocks, blocks)
    };
    let mut layers = vec![
        region("Start", Ink::StartRegion, Action::Start),
        region("Leave as it is", Ink::LeaveRegion, Action::Leave),
        region("Stop", Ink::StopRegion, Action::Stop),
    ];
    if window.1 - window.0 < MOST_LEVELS_DIVIDED {
        let between = (window.0..window.1).map(|stock| stock as f64 + 0.5);
        let dividers = between.flat_map(|x| [(x, 0.003), (x, END_BAND.1)]);
        layers.push(Layer::new("", Ink::Paper, Mark::Strokes, dividers));
    }
    if let Some((grid, policy)) = pinned {
        layers.push(outline("Pinned", grid, policy, window));
    }

    let summary = Advice::new(grid, policy, None).paragraph();
    let y = Axis::new("Progress on the item", Scale::Share).between(0.0, END_BAND.1);
    let panels = vec![Panel { y, weight: 1.0, layers }];
    let figure =
        Figure::new("policy", "When to start and stop".to_owned(), summary, window.axis(), panels);
    Figure { rows: rows(&drawn), ..figure }
}

/// A threshold rule's regions, under the optimal policy's borders.
pub fn rule_figure(optimum: &Optimum, rule: Rule, window: Window) -> Figure {
    let (grid, start, stop) = (&*optimum.grid, signed(rule.start_at), signed(rule.stop_at));
    let mut figure = policy_figure(grid, &rule.policy(grid), window, None);
    figure.panels[0].layers.push(outline("Optimal borders", grid, &optimum.policy, window));
    Figure {
        id: "rule-map".to_owned(),
        title: format!("The rule ({start}, {stop}) as a map"),
        summary: format!(
            "It starts at stock {start} or less, and stops only on finishing an item, at {stop} or more."
        ),
        ..figure
    }
}
