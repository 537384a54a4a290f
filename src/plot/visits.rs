//! Where a sample path went, against the policy.

use serde::Serialize;

use super::axis::{Axis, Scale, height_on_map};
use super::figure::{Figure, Layer, Mark, Panel};
use super::path::{describe, duration, shows_progress, stock_range};
use super::policy::policy_figure;
use super::theme::Ink;
use super::window::Window;
use crate::analysis::interesting_stocks;
use crate::model::Model;
use crate::sim::Segment;
use crate::solver::Optimum;
use crate::text::figures::rounded;

const MOST_BARS: i64 = 60;
/// The frames of a path's playback: one for each time that the screen is redrawn.
const FRAMES: usize = 1500;

/// A path's state at evenly spaced times, to be played over its map.
#[derive(Serialize)]
pub struct Track {
    duration: f64,
    /// The stock, and the height on the map if the path is drawn there.
    frames: Vec<(i64, Option<f64>)>,
}

/// The policy with the states that a run passed through: each of them if they can be followed, and
/// otherwise the time spent at each stock.
pub fn path_map(model: &Model, optimum: &Optimum, path: &[Segment]) -> (Figure, Track) {
    let Optimum { grid, policy, .. } = optimum;
    let window = stock_range(path).joined(interesting_stocks(grid, policy).into()).within(grid);
    let mut figure = policy_figure(grid, policy, window, None);
    let is_traced = grid.cells > 0 && shows_progress(model, path);
    let (title, summary) = if is_traced {
        figure.panels[0].layers.push(trace(path));
        ("The same run on the policy map", "Work moves the state up, and orders move it left")
    } else {
        match grid.cells {
            0 => figure.panels[0].weight = 0.3,
            // Half the height has no room for the full name.
            _ => figure.panels[0].y.name = "Progress".to_owned(),
        }
        let (panel, rows) = time_spent(path, window);
        figure.panels.push(panel);
        (figure.rows, figure.most_height) = (rows, None);
        ("Where the same run spent its time", "The bars are the time spent at each stock")
    };
    let (id, summary) = ("path-map".to_owned(), format!("{summary}; {}.", describe(path)));
    (Figure { id, title: title.to_owned(), summary, ..figure }, track(path, is_traced))
}

fn trace(path: &[Segment]) -> Layer {
    let at = |stock: i64, share: f64| (stock as f64, height_on_map(share));
    let drifts = path.iter().flat_map(|segment| {
        (segment.stock..=segment.last_stock)
            .flat_map(move |n| [at(n, segment.shares.0), at(n, segment.shares.1)])
    });
    let jumps = path.windows(2).filter(|pair| pair[0].ends_in_order());
    let jumps = jumps.flat_map(|pair| [0, 1].map(|side| at(pair[side].stock, pair[0].shares.1)));
    Layer::new("Path", Ink::Text, Mark::Strokes, drifts.chain(jumps))
}

fn time_spent(path: &[Segment], window: Window) -> (Panel, Vec<Vec<String>>) {
    let Window(low, high) = window.joined(stock_range(path));
    let width = (high - low) / MOST_BARS + 1;
    let (bar, first) = (|stock| (stock - low) / width, |bar| low + bar * width);
    let mut shares = vec![0.0; bar(high) as usize + 1];
    for segment in path {
        let each = segment.duration / segment.levels() as f64 / duration(path);
        for bar in bar(segment.stock)..=bar(segment.last_stock) {
            let levels = first(bar + 1).min(segment.last_stock + 1) - first(bar).max(segment.stock);
            shares[bar as usize] += each * levels as f64;
        }
    }
    let bars = || (0..).map(first).zip(&shares).filter(|(_, share)| **share > 0.0);
    let gap = 0.08 * width as f64;
    let corners = bars().flat_map(|(from, &share)| {
        [(from as f64 - 0.5 + gap, 0.0), ((from + width) as f64 - 0.5 - gap, share)]
    });
    let layers = vec![Layer::new("Time spent", Ink::Muted, Mark::Blocks, corners)];
    let tallest = shares.iter().copied().fold(0.0, f64::max);
    let y = Axis::new("Share of time", Scale::Percent).between(0.0, 1.05 * tallest);
    let heading = ["From stock", "To stock", "Share of time"].map(str::to_owned).to_vec();
    let row = |(from, &share): (i64, &f64)| {
        vec![from.to_string(), (from + width - 1).to_string(), rounded(share, 4).replace('−', "-")]
    };
    (Panel { y, weight: 1.0, layers }, [heading].into_iter().chain(bars().map(row)).collect())
}

fn track(path: &[Segment], is_traced: bool) -> Track {
    let duration = duration(path);
    let frame = |index: usize| {
        let time = duration * index as f64 / FRAMES as f64;
        let segment = &path[path.partition_point(|segment| segment.time <= time).max(1) - 1];
        let done = if segment.duration > 0.0 {
            ((time - segment.time) / segment.duration).min(1.0)
        } else {
            0.0
        };
        let items = done * segment.levels() as f64;
        let made = (items as i64).min(segment.levels() - 1);
        let share =
            segment.shares.0 + (segment.shares.1 - segment.shares.0) * (items - made as f64);
        (segment.stock + made, is_traced.then(|| height_on_map(share)))
    };
    Track { duration, frames: (0..=FRAMES).map(frame).collect() }
}
