//! Two slices through the value function.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel, Point, sample};
use super::policy::Window;
use super::theme::Ink;
use crate::figures::{percent, rounded, signed};
use crate::solver::{Grid, Mode, Values};

#[derive(Clone, Copy)]
pub struct Surface<'a> {
    pub grid: &'a Grid,
    pub values: &'a Values,
}

fn panel(
    surface: Surface,
    pinned: Option<Surface>,
    mark: Mark,
    slice: impl Fn(Surface, Mode) -> Vec<Point>,
) -> Panel {
    let mut layers = vec![
        Layer::new("Idle", Ink::Purple, mark, slice(surface, Mode::Idle)),
        Layer::new("Producing", Ink::Green, mark, slice(surface, Mode::Producing)),
    ];
    if let Some(pinned) = pinned {
        layers.push(Layer::new(
            "Pinned, idle",
            Ink::Purple,
            Mark::Dashed,
            slice(pinned, Mode::Idle),
        ));
        layers.push(Layer::new(
            "Pinned, producing",
            Ink::Green,
            Mark::Dotted,
            slice(pinned, Mode::Producing),
        ));
    }
    Panel::fitted(Axis::new("Expected cost, V", Scale::Linear), layers)
}

pub fn against_stock(
    surface: Surface,
    pinned: Option<Surface>,
    window: Window,
    share: f64,
) -> Figure {
    let panel = panel(surface, pinned, Mark::Beads, |Surface { grid, values }, mode| {
        let point = |stock| (stock as f64, values.at(mode, grid.model.level_of(stock), share));
        window.stocks().filter(|&stock| grid.model.holds(stock)).map(point).collect()
    });
    let [idle, producing] = [0, 1].map(|mode| {
        let lowest = panel.layers[mode].points.iter().min_by(|a, b| a.1.total_cmp(&b.1));
        let (stock, cost) = lowest.copied().unwrap_or_default();
        format!("{} at stock {}", rounded(cost, 5), signed(stock as i64))
    });
    let title = match share {
        0.0 => "Cost by stock, with no item begun".to_owned(),
        1.0 => "Cost by stock, with an item all but complete".to_owned(),
        _ => format!("Cost by stock, at {} progress", percent(share)),
    };
    let summary =
        format!("The lowest cost shown is {idle} when idle, and {producing} when producing.");
    Figure::new("value-stock", title, summary, window.axis(), vec![panel])
}

pub fn against_progress(surface: Surface, pinned: Option<Surface>, stock: i64) -> Figure {
    let pinned = pinned.filter(|pinned| pinned.grid.model.holds(stock));
    let panel = panel(surface, pinned, Mark::Line, |Surface { grid, values }, mode| {
        let row = values.row(mode, grid.model.level_of(stock));
        sample(row.len()).map(|node| (grid.share_at(node), row[node])).collect()
    });
    let [idle, producing] = [0, 1].map(|mode| {
        let points = &panel.layers[mode].points;
        format!("from {} to {}", rounded(points[0].1, 5), rounded(points[points.len() - 1].1, 5))
    });
    let title = format!("Cost by progress, at stock {}", signed(stock));
    let summary =
        format!("Over one item the cost goes {idle} when idle, and {producing} when producing.");
    let x = Axis::new("Progress on the item, ξ/Γ", Scale::Share);
    Figure::new("value-progress", title, summary, x, vec![panel])
}
