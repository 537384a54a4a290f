//! What to do in each state: a map over stock and progress, or with whole items a band over stock.

use super::axis::{Axis, Scale, height_on_map};
use super::figure::{Figure, Layer, Mark, Note, Panel, Point};
use super::regions::{BAND_TOP, Regions, Shape};
use super::theme::Ink;
pub use super::window::Window;
use crate::analysis::Advice;
use crate::model::Rule;
use crate::solver::{Action, Grid, Policy};
use crate::text::figures::{counted, signed};

const MOST_LEVELS_DIVIDED: i64 = 60;
const BAND_HEIGHT: f64 = 150.0;

/// The regions, under the borders of another policy. The caller gives it its summary.
fn regions_figure(
    grid: &Grid,
    policy: &Policy,
    window: Window,
    other: Option<(&str, &Grid, &Policy)>,
) -> Figure {
    let shape = Shape::of(grid);
    let regions = Regions::new(grid, policy, window, shape);
    let region = |label, ink, action| Layer::new(label, ink, Mark::Blocks, regions.corners(action));
    let mut layers = vec![
        region("Start", Ink::StartRegion, Action::Start),
        region("Leave as it is", Ink::LeaveRegion, Action::Leave),
        region("Stop", Ink::StopRegion, Action::Stop),
    ];
    let restart = region("Stop and set up again", Ink::RestartRegion, Action::Restart);
    layers.extend(Some(restart).filter(|layer| !layer.points.is_empty()));
    if window.1 - window.0 < MOST_LEVELS_DIVIDED && grid.model.unit() == 1 {
        let between = (window.0..window.1).map(|stock| stock as f64 + 0.5);
        let dividers = between.flat_map(|x| [(x, 0.003), (x, shape.top())]);
        layers.push(Layer::new("", Ink::Paper, Mark::Strokes, dividers));
    }
    if let Some((label, grid, policy)) = other {
        layers.push(Regions::new(grid, policy, window, shape).outline(label));
    }
    let y = match shape {
        Shape::Map => Axis::new("Progress on the item", Scale::Share).between(0.0, shape.top()),
        Shape::Band => Axis::new("", Scale::Bare),
    };
    let (title, panels) = ("When to start and stop", vec![Panel { y, weight: 1.0, layers }]);
    Figure {
        rows: regions.rows(),
        most_height: (shape == Shape::Band).then_some(BAND_HEIGHT),
        ..Figure::new("policy", title.to_owned(), String::new(), window.axis(), panels)
    }
}

/// Words over a band, at each stock where a switch begins.
fn band_notes(grid: &Grid, switches: [(Option<i64>, String); 2]) -> Vec<Note> {
    let note = |(stock, text): (Option<i64>, String)| {
        Some(Note { at: (stock? as f64, BAND_TOP), text }).filter(|_| grid.cells == 0)
    };
    switches.into_iter().filter_map(note).collect()
}

pub fn policy_figure(
    grid: &Grid,
    policy: &Policy,
    window: Window,
    pinned: Option<(&Grid, &Policy)>,
) -> Figure {
    regions_figure(grid, policy, window, pinned.map(|(grid, policy)| ("Pinned", grid, policy)))
}

/// A policy's figure with the words of its advice, which know what the error can resolve.
pub fn with_advice(figure: Figure, grid: &Grid, advice: &Advice) -> Figure {
    let words = |verb, when: &str| format!("{verb} {}", when.replacen("at stock ", "at ", 1));
    let start = (advice.start_at, words("Start", &advice.start));
    let stop = (advice.stop_at, words("Stop", &advice.stop));
    Figure { summary: advice.paragraph(), notes: band_notes(grid, [start, stop]), ..figure }
}

/// A policy's figure from a solve that has not ended. It gives no advice.
pub fn as_unfinished(figure: Figure, iterations: u64) -> Figure {
    let title = format!("Unfinished: the policy after {}", counted(iterations, "iteration"));
    Figure { title, summary: "It may yet change, and is not advice.".to_owned(), ..figure }
}

/// An iterate's regions, under the optimal policy's borders. The caller names it.
pub fn iterate_figure(grid: &Grid, policy: &Policy, optimal: &Policy, window: Window) -> Figure {
    regions_figure(grid, policy, window, Some(("Optimal borders", grid, optimal)))
}

/// Where a state is drawn. `progress` is `None` on a band.
pub fn place_on_map(stock: i64, progress: Option<f64>) -> Point {
    (stock as f64, progress.map_or(BAND_TOP / 2.0, height_on_map))
}

/// A threshold rule's regions, under the optimal policy's borders once those are known.
pub fn rule_figure(grid: &Grid, rule: Rule, optimal: Option<&Policy>, window: Window) -> Figure {
    let (start, stop) = (signed(rule.start_at), signed(rule.stop_at));
    let optimal = optimal.map(|policy| ("Optimal borders", grid, policy));
    let switches = [
        (Some(rule.start_at), format!("Start at {start} or less")),
        (Some(rule.stop_at), format!("Stop at {stop}")),
    ];
    let shape = if grid.cells == 0 { "over stock" } else { "as a map" };
    Figure {
        id: "rule-map".to_owned(),
        title: format!("The rule ({start}, {stop}) {shape}"),
        summary: format!(
            "It starts at stock {start} or less, and stops only on finishing an item, at {stop} or more."
        ),
        notes: band_notes(grid, switches),
        ..regions_figure(grid, &rule.policy(grid), window, optimal)
    }
}
