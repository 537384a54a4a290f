//! Where each part of a figure goes, in CSS pixels.
//!
//! Text is never measured: that would need the DOM, and make an export differ from the screen.

use super::axis::Scale;
use super::figure::{Figure, Panel, Point};

pub const FONT_SIZE: f64 = 12.0;
pub const LINE_HEIGHT: f64 = 18.0;
pub const SWATCH_WIDTH: f64 = 18.0;
pub const NOTE_SCALE: f64 = 0.9;
const END_EXPLAINED: &str = "Γ⁻ is the last instant before an item is complete.";
const PANEL_GAP: f64 = 12.0;
const TICKS_HEIGHT: f64 = 22.0;
const NOTE_LIFT: f64 = 15.0;
/// Half of "100%" in the widest common font.
const LAST_TICK_OVERHANG: f64 = 18.0;

/// The words around an exported figure.
#[derive(Default)]
pub struct Heading {
    pub title: String,
    /// Its first line is the caption itself. Any further lines are notes, drawn more faintly.
    pub caption: String,
}

#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
}

pub struct Layout {
    pub size: (f64, f64),
    /// Lines of text, each with its left end and middle.
    pub title: Vec<(Point, String)>,
    pub caption: Vec<(Point, String)>,
    pub notes: Vec<(Point, String)>,
    /// The left end and middle of each labelled layer's legend entry.
    pub legend: Vec<Point>,
    /// Where the upright names of the panels stand; `None` if the layout is compact.
    pub axis_name_at: Option<f64>,
    pub panels: Vec<Area>,
}

pub fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        ' ' | 'i' | 'l' | 'j' | 't' | 'f' | 'r' | ',' | '.' | '(' | ')' => 0.36,
        'm' | 'w' | 'M' | 'W' | '%' => 0.9,
        '\u{2e80}'.. => 1.0,
        _ => 0.62,
    };
    FONT_SIZE * text.chars().map(width).sum::<f64>()
}

/// A no-break space holds two words together, and is drawn as a plain one.
fn wrap(text: &str, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_ascii_whitespace() {
        let word = &word.replace('\u{a0}', " ");
        match lines.last_mut() {
            Some(line) if text_width(line) + text_width(word) < width => line.push(' '),
            _ => lines.push(String::new()),
        }
        for letter in word.chars() {
            // A word longer than a line is broken wherever it must be.
            match lines.last_mut() {
                Some(line) if text_width(line) < width => line.push(letter),
                _ => lines.push(letter.to_string()),
            }
        }
    }
    lines
}

/// Away from the page, nothing else says what `Γ⁻` means.
fn mentions_end(figure: &Figure) -> bool {
    let axes = figure.panels.iter().map(|panel| &panel.y).chain([&figure.x]);
    figure.title.contains("Γ⁻")
        || axes.flat_map(|axis| axis.ticks(6.0)).any(|(_, label)| label == "Γ⁻")
}

fn widest_tick(figure: &Figure) -> f64 {
    let ticks = figure.panels.iter().flat_map(|panel| panel.y.ticks(6.0));
    ticks.map(|(_, label)| text_width(&label)).fold(22.0, f64::max)
}

/// The panels from `top` down. They share `height` by their weights, and have a `gap` between them.
fn stack(figure: &Figure, (left, right): Point, mut top: f64, height: f64, gap: f64) -> Vec<Area> {
    let room = height - gap * (figure.panels.len() - 1) as f64;
    let weights: f64 = figure.panels.iter().map(|panel| panel.weight).sum();
    let place = |panel: &Panel| {
        let bottom = top + (room * panel.weight / weights).round();
        let area = Area { left: left.round(), right, top, bottom };
        top = bottom + gap;
        area
    };
    figure.panels.iter().map(place).collect()
}

impl Layout {
    /// `height` is for the chart with one row of legend; more rows and a heading add to it.
    pub fn new(figure: &Figure, width: f64, height: f64, heading: Option<&Heading>) -> Self {
        if figure.is_compact && heading.is_none() {
            return Self::compact(figure, width, height);
        }
        let height = height.min(figure.most_height.unwrap_or(height));
        let (width, height) = (width.max(160.0), height.max(120.0));
        let margin = if heading.is_some() { 14.0 } else { 0.0 };
        let lines = |text: &str, scale: f64, top: &mut f64| -> Vec<(Point, String)> {
            let wrapped = wrap(text, (width - 2.0 * margin - 16.0) / scale);
            let place = |line| {
                *top += scale * LINE_HEIGHT;
                ((margin, *top - scale * LINE_HEIGHT / 2.0), line)
            };
            wrapped.into_iter().map(place).collect()
        };
        let mut top = margin;
        let title = lines(heading.map_or("", |heading| &heading.title), 1.3, &mut top);

        let lanes = figure.panels.iter().filter(|panel| panel.y.scale == Scale::Bare);
        let has_ticks = figure.panels.iter().any(|panel| panel.y.scale != Scale::Bare);
        let least = if has_ticks { widest_tick(figure) + 28.0 } else { LAST_TICK_OVERHANG };
        let labels = lanes.map(|lane| text_width(&lane.y.name) + 9.0).fold(least, f64::max);
        let (left, right) = (margin + labels, width - margin - LAST_TICK_OVERHANG);

        let mut legend = Vec::new();
        let legend_left = if width < 480.0 { margin } else { left };
        let mut cursor = legend_left;
        for layer in figure.labelled_layers() {
            let entry = SWATCH_WIDTH + 6.0 + text_width(&layer.label);
            if cursor > legend_left && cursor + entry > width - margin {
                (cursor, top) = (legend_left, top + LINE_HEIGHT);
            }
            legend.push((cursor, top + LINE_HEIGHT / 2.0));
            cursor += entry + 14.0;
        }
        top += LINE_HEIGHT + 8.0;

        let panels = stack(figure, (left, right), top, height - 68.0, PANEL_GAP);
        top = panels[panels.len() - 1].bottom + PANEL_GAP + 30.0 + margin / 2.0;
        let mut paragraphs = heading.map_or("", |heading| &heading.caption).lines();
        let caption = lines(paragraphs.next().unwrap_or_default(), 1.0, &mut top);
        let key = (heading.is_some() && mentions_end(figure)).then_some(END_EXPLAINED);
        let notes = key.into_iter().chain(paragraphs);
        let notes = notes.flat_map(|note| lines(note, NOTE_SCALE, &mut top)).collect();
        Self {
            size: (width, top + margin),
            title,
            caption,
            notes,
            legend,
            axis_name_at: Some(margin + 8.0),
            panels,
        }
    }

    fn compact(figure: &Figure, width: f64, height: f64) -> Self {
        let (width, height) = (width.max(100.0), height.max(70.0));
        let sides = (widest_tick(figure) + 8.0, width - 2.0);
        // A map's heading is name enough.
        let top = if figure.panels[0].is_map() { 6.0 } else { LINE_HEIGHT };
        Self {
            size: (width, height),
            title: Vec::new(),
            caption: Vec::new(),
            notes: Vec::new(),
            legend: Vec::new(),
            axis_name_at: None,
            panels: stack(figure, sides, top, height - top - TICKS_HEIGHT, LINE_HEIGHT + 6.0),
        }
    }

    /// The pixel of a point in the data of one panel.
    pub fn locate(&self, figure: &Figure, panel: usize, (x, y): Point) -> Point {
        let (area, y_axis) = (self.panels[panel], &figure.panels[panel].y);
        let share = |place: f64, (low, high): (f64, f64)| (place - low) / (high - low);
        (
            area.left + share(figure.x.place(x), figure.x.range()) * (area.right - area.left),
            area.bottom - share(y_axis.place(y), y_axis.range()) * (area.bottom - area.top),
        )
    }

    /// The middle of each note that is in view: inside the frame, and clear of the one before it.
    pub fn place_notes<'a>(&self, figure: &'a Figure) -> Vec<(Point, &'a str)> {
        let Area { left, right, top, .. } = self.panels[0];
        let mut placed: Vec<(Point, &str)> = (figure.notes.iter())
            .map(|note| (self.locate(figure, 0, note.at), &*note.text))
            .filter(|((x, _), _)| (left..=right).contains(x))
            .collect();
        placed.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
        let half = |text| text_width(text) / 2.0 + 4.0;
        let mut edge = left - LAST_TICK_OVERHANG;
        for ((x, y), text) in &mut placed {
            (*x, *y) = (x.max(edge + half(text)), (*y - NOTE_LIFT).max(top + FONT_SIZE / 2.0));
            edge = *x + half(text);
        }
        edge = right + LAST_TICK_OVERHANG;
        for ((x, _), text) in placed.iter_mut().rev() {
            *x = x.min(edge - half(text));
            edge = *x - half(text);
        }
        placed
    }

    /// The data of the first panel at a pixel, or at the nearest that is inside it.
    pub fn data_at(&self, figure: &Figure, (x, y): Point) -> Point {
        let area = self.panels[0];
        let along = |share: f64, axis: &super::axis::Axis| {
            let (low, high) = axis.range();
            let value = axis.value_at(low + share.clamp(1e-6, 1.0 - 1e-6) * (high - low));
            if axis.scale == Scale::Whole { value.round() + 0.0 } else { value }
        };
        (
            along((x - area.left) / (area.right - area.left), &figure.x),
            along((area.bottom - y) / (area.bottom - area.top), &figure.panels[0].y),
        )
    }
}
