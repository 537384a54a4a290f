//! What lies under the pointer.

use serde::Serialize;

use super::axis::Scale;
use super::figure::{Figure, Layer, Mark, Point};
use super::layout::Layout;
use crate::text::figures::marked;

#[derive(Debug, Serialize)]
pub struct Readout {
    /// The pixel that the readout is about, moved onto the data.
    pub pixel: Point,
    pub data: Point,
    /// Names and values.
    pub lines: Vec<(String, String)>,
    /// The distance to a neighbouring reading, in pixels.
    pub stride: f64,
}

impl Figure {
    pub fn readout(&self, layout: &Layout, pixel: Point) -> Readout {
        if let Some(readout) = self.nearest_row(layout, pixel) {
            return readout;
        }
        let (x, y) = layout.data_at(self, pixel);
        let mut lines = vec![(self.x.name.clone(), self.x.read(x))];
        for panel in &self.panels {
            if panel.is_map() {
                let height = (panel.y.scale == Scale::Share).then_some(y);
                let region = panel.layers.iter().rfind(|layer| covers(layer, x, height));
                lines.extend(height.map(|y| (panel.y.name.clone(), panel.y.read(y))));
                lines.extend(region.map(|layer| ("Policy".to_owned(), layer.label.clone())));
            } else if panel.y.scale == Scale::Bare {
                let layer = panel.layers.iter().rfind(|layer| covers(layer, x, None));
                let mode = layer.and_then(|layer| layer.label.rsplit(", ").next());
                lines.push((panel.y.name.clone(), mode.unwrap_or("idle").to_lowercase()));
            } else {
                for bars in panel.layers.iter().filter(|layer| layer.mark == Mark::Blocks) {
                    let bar =
                        bars.points.chunks_exact(2).find(|it| (it[0].0..=it[1].0).contains(&x));
                    lines.extend(bar.map(|bar| (bars.label.clone(), panel.y.read(bar[1].1))));
                }
                for layer in panel.layers.iter().filter(|layer| layer.mark.is_curve()) {
                    let name = if layer.label.is_empty() { &panel.y.name } else { &layer.label };
                    let height = self.height(layer, x, panel.y.scale == Scale::Log);
                    lines.extend(height.map(|height| (name.clone(), panel.y.read(height))));
                }
            }
        }
        let (area, (low, high)) = (layout.panels[0], self.x.range());
        let steps = if self.x.scale == Scale::Whole { (high - low).min(60.0) } else { 50.0 };
        Readout {
            pixel: layout.locate(self, 0, (x, y)),
            data: (x, y),
            lines,
            stride: (area.right - area.left) / steps,
        }
    }

    fn nearest_row(&self, layout: &Layout, pixel: Point) -> Option<Readout> {
        let pixels: Vec<Point> =
            self.row_points.iter().map(|&at| layout.locate(self, 0, at)).collect();
        let away = |index: usize, x: f64| pixels.get(index).map_or(0.0, |at| (at.0 - x).abs());
        let nearest =
            (0..pixels.len()).min_by(|&a, &b| away(a, pixel.0).total_cmp(&away(b, pixel.0)))?;
        let gap = |index| away(index, pixels[nearest].0);
        let cells = self.rows[nearest + 1].iter().map(|cell| for_reading(cell));
        Some(Readout {
            pixel: pixels[nearest],
            data: self.row_points[nearest],
            lines: self.rows[0].iter().cloned().zip(cells).collect(),
            // Just past half way to either neighbour.
            stride: 0.51 * gap(nearest.wrapping_sub(1)).max(gap(nearest + 1)),
        })
    }

    /// The height of a curve at `x`, as it is drawn.
    fn height(&self, curve: &Layer, x: f64, logarithmic: bool) -> Option<f64> {
        if let Some(point) = curve.points.iter().rfind(|point| point.0 == x) {
            return Some(point.1).filter(|height| height.is_finite());
        }
        let pair = curve.points.windows(2).find(|pair| (pair[0].0 < x) != (pair[1].0 < x))?;
        let [from, to, here] = [pair[0].0, pair[1].0, x].map(|x| self.x.place(x));
        let (share, a, b) = ((here - from) / (to - from), pair[0].1, pair[1].1);
        let height = if logarithmic { a * (b / a).powf(share) } else { a + (b - a) * share };
        Some(height).filter(|height| height.is_finite())
    }
}

/// A cell of a figure's table, which is written for a spreadsheet, as people read it.
pub fn for_reading(cell: &str) -> String {
    match cell.parse::<f64>() {
        Ok(_) => marked(cell).replace('-', "−"),
        Err(_) => cell.to_owned(),
    }
}

fn covers(layer: &Layer, x: f64, y: Option<f64>) -> bool {
    let holds = |corners: &[Point]| {
        (corners[0].0..=corners[1].0).contains(&x)
            && y.is_none_or(|y| (corners[0].1..=corners[1].1).contains(&y))
    };
    layer.mark == Mark::Blocks && layer.points.chunks_exact(2).any(holds)
}
