//! Drawing a figure with plotters.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::Scale;
use super::clip::{Bounds, simplified};
use super::figure::{Figure, Layer, Mark, Point};
use super::layout::{Area, FONT_SIZE, Heading, Layout, NOTE_SCALE, SWATCH_WIDTH, text_width};
use super::theme::{Ink, Theme};

const FONT: &str = "Inter, system-ui, Helvetica, Arial, sans-serif";
const MOST_BEADS: usize = 40;

type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;
type Pixel = (i32, i32);

/// Draws on a backend that has `density` pixels to each CSS pixel.
pub fn draw<B: DrawingBackend>(
    backend: B,
    figure: &Figure,
    layout: &Layout,
    theme: Theme,
    density: f64,
) -> Drawn<B> {
    Pen { area: backend.into_drawing_area(), theme, density, font_scale: 1.0 }
        .figure(figure, layout)
}

/// The figure as a standalone SVG document, dark on white.
pub fn svg(figure: &Figure, width: f64, height: f64, heading: &Heading) -> Result<String, String> {
    // Plotters rounds to whole pixels, so it draws large and the document scales that down.
    const DENSITY: f64 = 8.0;
    // Its SVG backend divides every font size by this.
    const FONT_SCALE: f64 = 1.24;
    let layout = Layout::new(figure, width, height, Some(heading));
    let (width, height) = (layout.size.0.ceil() as u32, layout.size.1.ceil() as u32);
    let size = (width * DENSITY as u32, height * DENSITY as u32);
    let mut document = String::new();
    let area = SVGBackend::with_string(&mut document, size).into_drawing_area();
    Pen { area, theme: Theme::Light, density: DENSITY, font_scale: FONT_SCALE }
        .figure(figure, &layout)
        .map_err(|error| error.to_string())?;
    let root = |(width, height)| format!(r#"<svg width="{width}" height="{height}""#);
    let scaled = root((width, height)) + r#" stroke-linejoin="round""#;
    // Smoothing would leave hairlines between neighbouring regions.
    let document = document.replace("<rect ", r#"<rect shape-rendering="crispEdges" "#);
    Ok(document.replacen(&root(size), &scaled, 1))
}

struct Pen<B: DrawingBackend> {
    area: DrawingArea<B, Shift>,
    theme: Theme,
    density: f64,
    font_scale: f64,
}

impl<B: DrawingBackend> Pen<B> {
    fn figure(&self, figure: &Figure, layout: &Layout) -> Drawn<B> {
        self.area.fill(&self.theme.colour(Ink::Paper))?;
        for (at, line) in &layout.title {
            self.text(line, *at, self.font(Ink::Text, 1.25, HPos::Left))?;
        }
        for (at, line) in &layout.caption {
            self.text(line, *at, self.font(Ink::Text, 1.0, HPos::Left))?;
        }
        for (at, line) in &layout.notes {
            self.text(line, *at, self.font(Ink::Muted, NOTE_SCALE, HPos::Left))?;
        }
        for (layer, &(x, y)) in figure.labelled_layers().zip(&layout.legend) {
            let swatch = match layer.mark {
                Mark::Blocks => vec![(x + 4.0, y - 6.0), (x + SWATCH_WIDTH, y + 6.0)],
                Mark::Area => {
                    let (left, right) = (x + 4.0, x + SWATCH_WIDTH);
                    vec![(left, y - 6.0), (right, y - 6.0), (right, y + 6.0), (left, y + 6.0)]
                }
                Mark::Dots | Mark::Ring | Mark::Up | Mark::Down => {
                    vec![(x + SWATCH_WIDTH - 5.0, y)]
                }
                _ => vec![(x, y), (x + SWATCH_WIDTH, y)],
            };
            self.marks(layer.ink, layer.mark, &swatch)?;
            self.text(
                &layer.label,
                (x + SWATCH_WIDTH + 6.0, y),
                self.font(Ink::Text, 1.0, HPos::Left),
            )?;
        }
        for index in 0..figure.panels.len() {
            self.axes(figure, layout, index)?;
            for layer in &figure.panels[index].layers {
                let pixels: Vec<Point> =
                    layer.points.iter().map(|&point| layout.locate(figure, index, point)).collect();
                self.layer(layer, &pixels, layout.panels[index])?;
            }
        }
        for (at, text) in layout.place_notes(figure) {
            self.text(text, at, self.font(Ink::Text, 1.0, HPos::Center))?;
        }
        self.area.present()
    }

    fn axes(&self, figure: &Figure, layout: &Layout, index: usize) -> Drawn<B> {
        let (Area { left, right, top, bottom }, y_axis) =
            (layout.panels[index], &figure.panels[index].y);
        let is_map = figure.panels[index].is_map();
        let muted = |anchor| self.font(Ink::Muted, 1.0, anchor);
        for (place, label) in y_axis.ticks((bottom - top) / 26.0) {
            let (_, y) = layout.locate(figure, index, (1.0, y_axis.value_at(place)));
            if !is_map {
                self.line(Ink::Grid, 1.0, &[(left, y), (right, y)])?;
            }
            self.text(&label, (left - 7.0, y), muted(HPos::Right))?;
        }
        let middle = (top + bottom) / 2.0;
        if y_axis.scale == Scale::Bare {
            self.text(&y_axis.name, (left - 7.0, middle), muted(HPos::Right))?;
        } else if let Some(x) = layout.axis_name_at {
            let upright = muted(HPos::Center).transform(FontTransform::Rotate270);
            self.text(&y_axis.name, (x, middle), upright)?;
        } else if !is_map {
            self.text(&y_axis.name, (left, top - 9.0), muted(HPos::Left))?;
        }
        if index + 1 < figure.panels.len() {
            return Ok(());
        }
        self.line(Ink::Muted, 0.75, &[(left, bottom), (right, bottom)])?;
        let widest = figure.x.ticks(6.0).iter().map(|tick| text_width(&tick.1)).fold(0.0, f64::max);
        let spacing = (widest + 10.0).max(if figure.x.scale == Scale::Whole { 30.0 } else { 56.0 });
        for (place, label) in figure.x.ticks((right - left) / spacing) {
            let (x, _) = layout.locate(figure, index, (figure.x.value_at(place), 1.0));
            self.line(Ink::Muted, 0.75, &[(x, bottom), (x, bottom + 4.0)])?;
            let x = x.min(layout.size.0 - text_width(&label) / 2.0);
            self.text(&label, (x, bottom + 14.0), muted(HPos::Center))?;
        }
        if layout.axis_name_at.is_none() {
            return Ok(());
        }
        self.text(&figure.x.name, ((left + right) / 2.0, bottom + 32.0), muted(HPos::Center))
    }

    /// Draws the part of a layer that is inside `area`.
    fn layer(&self, layer: &Layer, points: &[Point], area: Area) -> Drawn<B> {
        let Area { left, right, top, bottom } = area;
        let bounds = Bounds { x: (left - 0.01, right + 0.01), y: (top - 0.01, bottom + 0.01) };
        let inside: Vec<Point> =
            points.iter().copied().filter(|&point| bounds.holds(point)).collect();
        let pieces = match layer.mark {
            Mark::Blocks | Mark::Area => {
                vec![
                    points
                        .iter()
                        .map(|(x, y)| (x.clamp(left, right), y.clamp(top, bottom)))
                        .collect(),
                ]
            }
            Mark::Dots | Mark::Ring | Mark::Up | Mark::Down => {
                return self.marks(layer.ink, layer.mark, &inside);
            }
            Mark::Strokes | Mark::Outline => {
                points.chunks(2).flat_map(|ends| bounds.clip(ends)).collect()
            }
            _ => bounds.clip(points).iter().map(|piece| simplified(piece)).collect(),
        };
        pieces.iter().try_for_each(|piece| self.marks(layer.ink, layer.mark, piece))?;
        if inside.len() == 1 || (layer.mark == Mark::Beads && points.len() <= MOST_BEADS) {
            self.marks(layer.ink, Mark::Dots, if layer.mark.is_curve() { &inside } else { &[] })?;
        }
        Ok(())
    }

    fn marks(&self, ink: Ink, mark: Mark, points: &[Point]) -> Drawn<B> {
        let fill = self.theme.colour(ink).filled();
        let triangle = |&(x, y): &Point, tip: f64| {
            let corners = [(x, y + tip), (x - 5.0, y - 0.8 * tip), (x + 5.0, y - 0.8 * tip)];
            self.area.draw(&Polygon::new(self.pixels(&corners), fill))
        };
        match mark {
            Mark::Line | Mark::Beads => self.line(ink, 2.0, points),
            Mark::Broad => self.line(ink, 6.0, points),
            Mark::Strokes => self.line(ink, 1.0, points),
            Mark::Dashed | Mark::Outline => self.dashes(ink, (6.0, 4.0), points),
            Mark::Dotted => self.dashes(ink, (2.0, 3.0), points),
            Mark::Blocks => points.chunks_exact(2).try_for_each(|corners| {
                let [(x0, y0), (x1, y1)] = [self.pixel(corners[0]), self.pixel(corners[1])];
                self.area.draw(&Rectangle::new([(x0, y0.min(y1)), (x1, y0.max(y1))], fill))
            }),
            Mark::Area => self.area.draw(&Polygon::new(self.pixels(points), fill)),
            Mark::Dots => points.iter().try_for_each(|&centre| {
                self.area.draw(&Circle::new(self.pixel(centre), self.length(3.0), fill))
            }),
            Mark::Ring => points.iter().try_for_each(|&centre| {
                let paper = self.theme.colour(Ink::Paper).filled();
                self.area.draw(&Circle::new(self.pixel(centre), self.length(6.5), fill))?;
                self.area.draw(&Circle::new(self.pixel(centre), self.length(3.0), paper))
            }),
            Mark::Up => points.iter().try_for_each(|point| triangle(point, -5.0)),
            Mark::Down => points.iter().try_for_each(|point| triangle(point, 5.0)),
        }
    }

    fn line(&self, ink: Ink, width: f64, points: &[Point]) -> Drawn<B> {
        let stroke = self.theme.colour(ink).stroke_width(self.length(width));
        self.area.draw(&PathElement::new(self.pixels(points), stroke))
    }

    fn dashes(&self, ink: Ink, (dash, gap): (f64, f64), points: &[Point]) -> Drawn<B> {
        let stroke = self.theme.colour(ink).stroke_width(self.length(1.5));
        let (dash, gap) = (self.length(dash), self.length(gap));
        self.area.draw(&DashedPathElement::new(self.pixels(points), dash, gap, stroke))
    }

    fn font(&self, ink: Ink, size: f64, anchor: HPos) -> TextStyle<'static> {
        let font = (FONT, size * FONT_SIZE * self.density * self.font_scale).into_font();
        font.color(&self.theme.colour(ink)).pos(Pos::new(anchor, VPos::Center))
    }

    fn text(&self, text: &str, at: Point, style: TextStyle) -> Drawn<B> {
        self.area.draw_text(text, &style, self.pixel(at))
    }

    fn length(&self, css_pixels: f64) -> u32 {
        (css_pixels * self.density).round().max(1.0) as u32
    }

    fn pixel(&self, (x, y): Point) -> Pixel {
        ((x * self.density).round() as i32, (y * self.density).round() as i32)
    }

    fn pixels(&self, points: &[Point]) -> Vec<Pixel> {
        let mut pixels: Vec<Pixel> = points.iter().map(|&point| self.pixel(point)).collect();
        pixels.dedup();
        pixels
    }
}
