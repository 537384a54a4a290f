//! What a chart shows, apart from how large or on what.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::axis::Axis;
use super::theme::Ink;

pub type Point = (f64, f64);

/// No screen tells more points than this apart along a chart.
const MOST_POINTS: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    Line,
    /// A line with a dot at each point, if they are few.
    Beads,
    /// A wide line, which still shows where another curve lies on it.
    Broad,
    Dashed,
    Dotted,
    /// Each two points are the ends of a thin line.
    Strokes,
    /// Each two points are the ends of a dashed line.
    Outline,
    /// Each two points are opposite corners of a rectangle.
    Blocks,
    /// The points are the corners of one filled shape.
    Area,
    Dots,
    /// A point that stands out from a curve.
    Ring,
    Up,
    Down,
}

impl Mark {
    pub fn is_curve(self) -> bool {
        matches!(self, Self::Line | Self::Beads | Self::Broad | Self::Dashed | Self::Dotted)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Layer {
    /// Empty for a layer that needs no legend entry and has no readout.
    pub label: String,
    pub ink: Ink,
    pub mark: Mark,
    /// A point that is not finite breaks a curve.
    pub points: Vec<Point>,
}

impl Layer {
    pub fn new(label: &str, ink: Ink, mark: Mark, points: impl IntoIterator<Item = Point>) -> Self {
        Self { label: label.to_owned(), ink, mark, points: points.into_iter().collect() }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Panel {
    pub y: Axis,
    /// Its share of the figure's height, relative to the other panels.
    pub weight: f64,
    pub layers: Vec<Layer>,
}

impl Panel {
    /// A panel whose axis is stretched to hold its layers.
    pub fn fitted(y: Axis, layers: Vec<Layer>) -> Self {
        let heights = layers.iter().flat_map(|layer| &layer.points).map(|point| point.1);
        Self { y: y.around(heights), weight: 1.0, layers }
    }

    /// Whether it shows a policy's regions.
    pub fn is_map(&self) -> bool {
        self.layers.iter().any(|layer| layer.ink == Ink::LeaveRegion)
    }
}

/// Words just above a point of the first panel.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Note {
    pub at: Point,
    pub text: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Figure {
    pub id: String,
    pub title: String,
    /// What a reader who cannot see the chart should take from it.
    pub summary: String,
    pub x: Axis,
    /// From the top down, sharing `x`.
    pub panels: Vec<Panel>,
    /// The data, heading first. If it is empty, the curves are the data.
    pub rows: Vec<Vec<String>>,
    /// Where each row after the heading is drawn, if the readout is to give the nearest row.
    pub row_points: Vec<Point>,
    pub notes: Vec<Note>,
    /// In CSS pixels, for a figure that more height would not make clearer.
    pub most_height: Option<f64>,
    /// For one of several small figures side by side. On screen it leaves its legend and the name
    /// of `x` to the page, and each panel's name stands above the panel.
    pub is_compact: bool,
}

impl Figure {
    pub fn new(id: &str, title: String, summary: String, x: Axis, panels: Vec<Panel>) -> Self {
        let (id, (rows, row_points, notes, most_height)) = (id.to_owned(), Default::default());
        Self {
            id,
            title,
            summary,
            x,
            panels,
            rows,
            row_points,
            notes,
            most_height,
            is_compact: false,
        }
    }

    pub fn labelled_layers(&self) -> impl Iterator<Item = &Layer> {
        self.panels.iter().flat_map(|panel| &panel.layers).filter(|layer| !layer.label.is_empty())
    }

    /// The data, heading first, with each number written by `write`.
    pub fn table(&self, write: fn(f64) -> String) -> Vec<Vec<String>> {
        if !self.rows.is_empty() {
            return self.rows.clone();
        }
        let curves: Vec<&Layer> = self.labelled_layers().filter(|l| l.mark.is_curve()).collect();
        let mut rows = BTreeMap::new();
        for (column, curve) in curves.iter().enumerate() {
            for &(x, y) in curve.points.iter().filter(|point| point.1.is_finite()) {
                // A key that sorts as the number does.
                let bits = x.to_bits() as i64;
                let row = rows.entry(bits ^ ((bits >> 63) & i64::MAX));
                let row = row.or_insert_with(|| vec![String::new(); curves.len() + 1]);
                (row[0], row[column + 1]) = (write(x), write(y));
            }
        }
        let heading = [&self.x.name].into_iter().chain(curves.iter().map(|curve| &curve.label));
        [heading.cloned().collect()].into_iter().chain(rows.into_values()).collect()
    }
}

/// Indices spread evenly over `0..count`, with both ends: all of them, if they are few.
pub fn sample(count: usize) -> impl Iterator<Item = usize> {
    let taken = count.min(MOST_POINTS) as u64;
    (0..taken).map(move |index| (index * (count as u64 - 1) / (taken - 1).max(1)) as usize)
}
