//! Two slices through the value function.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel, Point, sample};
use super::theme::Ink;
use super::window::Window;
use crate::model::Model;
use crate::solver::{Grid, Mode, Values};
use crate::text::figures::{self, percent, signed};

/// Curves that stay within this share of their axis of each other look like one.
const CLOSE: f64 = 0.04;

#[derive(Clone, Copy)]
pub struct Surface<'a> {
    pub grid: &'a Grid,
    pub values: &'a Values,
}

/// What a policy's cost is called on an axis.
pub fn cost_name(model: &Model) -> &'static str {
    if model.is_average() { "Cost per unit of time" } else { "Expected cost from rest" }
}

fn panel(
    surface: Surface,
    pinned: Option<Surface>,
    mark: Mark,
    slice: impl Fn(Surface, Mode) -> Vec<Point>,
) -> Panel {
    let mut layers = vec![
        Layer::new("Idle", Ink::Faint, Mark::Broad, slice(surface, Mode::Idle)),
        Layer::new("Producing", Ink::Text, mark, slice(surface, Mode::Producing)),
    ];
    let is_average = surface.grid.model.is_average();
    if let Some(pinned) = pinned.filter(|pinned| pinned.grid.model.is_average() == is_average) {
        layers.push(Layer::new(
            "Pinned, idle",
            Ink::Muted,
            Mark::Dashed,
            slice(pinned, Mode::Idle),
        ));
        layers.push(Layer::new(
            "Pinned, producing",
            Ink::Text,
            Mark::Dotted,
            slice(pinned, Mode::Producing),
        ));
    }
    let name = if is_average { "Relative to idle at 0" } else { "Expected cost, V" };
    Panel::fitted(Axis::new(name, Scale::Linear), layers)
}

/// Where the two modes' curves are too close to tell apart, a second panel shows their difference.
fn with_difference(panel: Panel) -> Vec<Panel> {
    let pairs = panel.layers[0].points.iter().zip(&panel.layers[1].points);
    let gaps: Vec<Point> = pairs.map(|(idle, producing)| (idle.0, producing.1 - idle.1)).collect();
    let (low, high) = panel.y.range();
    if gaps.iter().any(|gap| gap.1.abs() > CLOSE * (high - low)) {
        return vec![panel];
    }
    let layers = vec![Layer::new("Producing less idle", Ink::Muted, Mark::Line, gaps)];
    let difference = Panel::fitted(Axis::new("Gap", Scale::Linear), layers);
    vec![panel, Panel { weight: 0.5, ..difference }]
}

fn meaning(grid: &Grid) -> &'static str {
    match grid.model.is_average() {
        true => " Costs are relative to an idle machine with no stock.",
        false => "",
    }
}

pub fn against_stock(
    surface: Surface,
    pinned: Option<Surface>,
    window: Window,
    share: f64,
) -> Figure {
    let panel = panel(surface, pinned, Mark::Beads, |Surface { grid, values }, mode| {
        let point = |level| (grid.model.stock_at(level) as f64, values.at(mode, level, share));
        let levels = window.levels(grid);
        sample(levels.len()).map(|index| point(levels.start + index)).collect()
    });
    let [idle, producing] = Mode::BOTH.map(|mode| {
        let cost = |level| surface.values.at(mode, level, share);
        let levels = window.levels(surface.grid);
        let level = levels.min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(0);
        format!(
            "{} at stock {}",
            figures::cost(cost(level)),
            signed(surface.grid.model.stock_at(level))
        )
    });
    let panels = with_difference(panel);
    let title = match share {
        _ if surface.grid.cells == 0 => "Cost by stock".to_owned(),
        0.0 => "Cost by stock, with no item begun".to_owned(),
        1.0 => "Cost by stock, with an item all but complete".to_owned(),
        _ => format!("Cost by stock, at {} progress", percent(share)),
    };
    let summary =
        format!("The lowest cost shown is {idle} when idle, and {producing} when producing.");
    Figure::new("value-stock", title, summary + meaning(surface.grid), window.axis(), panels)
}

pub fn against_progress(surface: Surface, pinned: Option<Surface>, stock: i64) -> Figure {
    let pinned = pinned.filter(|pinned| pinned.grid.cells > 0 && pinned.grid.model.holds(stock));
    let panel = panel(surface, pinned, Mark::Line, |Surface { grid, values }, mode| {
        let row = values.row(mode, grid.model.level_of(stock));
        sample(row.len()).map(|node| (grid.share_at(node), row[node])).collect()
    });
    let [idle, producing] = [0, 1].map(|mode| {
        let points = &panel.layers[mode].points;
        format!(
            "from {} to {}",
            figures::cost(points[0].1),
            figures::cost(points[points.len() - 1].1)
        )
    });
    let title = format!("Cost by progress, at stock {}", signed(stock));
    let summary =
        format!("Over one item the cost goes {idle} when idle, and {producing} when producing.");
    let x = Axis::new("Progress on the item, ξ/Γ", Scale::Share);
    Figure::new("value-progress", title, summary + meaning(surface.grid), x, vec![panel])
}
