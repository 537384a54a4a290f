//! A policy's regions as rectangles: over stock and progress, or over stock alone.

use super::axis::END_BAND;
use super::figure::{Layer, Mark, Point, sample};
use super::theme::Ink;
use super::window::Window;
use crate::solver::{Action, Grid, Mode, Policy};
use crate::text::figures::percent;

/// The band fills this share of its panel, under the words that name its borders.
pub const BAND_TOP: f64 = 0.68;
/// A region of one node at the very start of an item is drawn this tall, to be seen at all.
const THINNEST: f64 = 0.035;
const MOST_RUNS_DRAWN: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Map,
    /// What is done between two items.
    Band,
}

impl Shape {
    pub fn of(grid: &Grid) -> Self {
        if grid.cells == 0 { Self::Band } else { Self::Map }
    }

    pub fn top(self) -> f64 {
        if self == Self::Band { BAND_TOP } else { END_BAND.1 }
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

pub struct Regions {
    shape: Shape,
    columns: Vec<Column>,
    /// Half the items from one level to the next.
    half_level: f64,
}

fn spans(grid: &Grid, policy: &Policy, level: usize, shape: Shape) -> Vec<Span> {
    if shape == Shape::Band || grid.cells == 0 {
        return vec![Span { action: policy.action(level, 0), low: 0.0, high: shape.top() }];
    }
    let edge = |node: usize| match node {
        0 => 0.0,
        _ if node >= grid.cells => 1.0,
        _ => ((node as f64 - 0.5) / grid.cells as f64).max(THINNEST),
    };
    let runs = policy.intervals(level);
    let mut spans: Vec<Span> = Vec::new();
    for run in runs.iter().step_by(runs.len().div_ceil(MOST_RUNS_DRAWN)) {
        let low = edge(run.nodes().start);
        if low < 1.0 {
            spans.last_mut().into_iter().for_each(|previous| previous.high = low);
            spans.push(Span { action: run.action, low, high: 1.0 });
        }
    }
    let (low, high) = END_BAND;
    spans.push(Span { action: policy.action(level, grid.cells), low, high });
    spans
}

impl Regions {
    /// Every border is at its very level, unless there are more than a screen can tell apart.
    pub fn new(grid: &Grid, policy: &Policy, window: Window, shape: Shape) -> Self {
        let (model, levels) = (&grid.model, window.levels(grid));
        let is_new = |&level: &usize| {
            level == levels.start || policy.intervals(level) != policy.intervals(level - 1)
        };
        let changes: Vec<usize> = levels.clone().filter(is_new).collect();
        let mut columns: Vec<Column> = Vec::new();
        for level in sample(changes.len()).map(|index| changes[index]) {
            let (first, spans) = (model.stock_at(level), spans(grid, policy, level, shape));
            match columns.last_mut() {
                Some(previous) if previous.spans == spans => continue,
                Some(previous) => previous.last = first - model.unit(),
                None => {}
            }
            columns.push(Column { first, last: model.stock_at(levels.end - 1), spans });
        }
        Self { shape, columns, half_level: model.unit() as f64 / 2.0 }
    }

    fn sides(&self, column: &Column) -> (f64, f64) {
        (column.first as f64 - self.half_level, column.last as f64 + self.half_level)
    }

    /// Opposite corners of each rectangle with this action.
    pub fn corners(&self, action: Action) -> impl Iterator<Item = Point> {
        self.columns.iter().flat_map(move |column| {
            let (left, right) = self.sides(column);
            let spans = column.spans.iter().filter(move |span| span.action == action);
            spans.flat_map(move |span| [(left, span.low), (right, span.high)])
        })
    }

    /// The borders between the regions, to lay over another policy's.
    pub fn outline(&self, label: &str) -> Layer {
        let mut ends = Vec::new();
        for column in &self.columns {
            let (left, right) = self.sides(column);
            let inner = column.spans.iter().filter(|span| span.low > 0.0 && span.low < 1.0);
            ends.extend(inner.flat_map(|span| [(left, span.low), (right, span.low)]));
        }
        for pair in self.columns.windows(2) {
            let x = self.sides(&pair[0]).1;
            for a in &pair[0].spans {
                let unlike = pair[1].spans.iter().filter(|b| b.action != a.action);
                let shared = unlike.map(|b| (a.low.max(b.low), a.high.min(b.high)));
                let shared = shared.filter(|(low, high)| low < high);
                ends.extend(shared.flat_map(|(low, high)| [(x, low), (x, high)]));
            }
        }
        Layer::new(label, Ink::Text, Mark::Outline, ends)
    }

    pub fn rows(&self) -> Vec<Vec<String>> {
        let heading = match self.shape {
            Shape::Map => ["From stock", "To stock", "Start at", "Stop at"],
            Shape::Band => ["From stock", "To stock", "If idle", "If running"],
        };
        let row = |column: &Column| {
            let [idle, running] = Mode::BOTH.map(|mode| match self.shape {
                Shape::Map => extent(column, mode),
                Shape::Band => deed(column.spans[0].action, mode).to_owned(),
            });
            vec![column.first.to_string(), column.last.to_string(), idle, running]
        };
        let heading = heading.map(str::to_owned).to_vec();
        [heading].into_iter().chain(self.columns.iter().map(row)).collect()
    }
}

fn deed(action: Action, mode: Mode) -> &'static str {
    match (mode, action) {
        (Mode::Idle, Action::Start | Action::Restart) => "start",
        (Mode::Idle, Action::Leave | Action::Stop) => "wait",
        (Mode::Producing, Action::Start | Action::Leave) => "go on",
        (Mode::Producing, Action::Stop) => "stop",
        (Mode::Producing, Action::Restart) => "stop and set up again",
    }
}

/// Where along an item a machine in `mode` switches.
fn extent(column: &Column, mode: Mode) -> String {
    let describe = |span: &Span| match (span.low, span.high) {
        (low, _) if low > 1.0 => "the very end".to_owned(),
        (0.0, THINNEST) => "the very start".to_owned(),
        (low, high) => format!("{} to {}", percent(low), percent(high)),
    };
    let switches = column.spans.iter().filter(|span| span.action.switches(mode));
    let parts: Vec<String> = switches.map(describe).collect();
    match parts.len() {
        0 => "never".to_owned(),
        all if all == column.spans.len() => "any progress".to_owned(),
        _ => parts.join(" and "),
    }
}
