//! A figure on a canvas.

use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::{from_js, to_js};
use crate::Refusal;
use crate::plot::{self, Figure, Heading, Layout, Theme};
use crate::text::figures;

/// In CSS pixels: a figure across one column of a paper, with legible text.
const EXPORT_SIZE: (f64, f64) = (640.0, 380.0);
const EXPORT_DENSITY: f64 = 3.0;

/// A figure, and where it was last drawn.
#[wasm_bindgen]
pub struct Chart {
    figure: Figure,
    layout: Layout,
}

#[wasm_bindgen]
impl Chart {
    /// Takes a figure as the worker sent it.
    #[wasm_bindgen(constructor)]
    pub fn new(figure: JsValue) -> Result<Chart, Refusal> {
        let figure: Figure = from_js(figure)?;
        Ok(Self { layout: Layout::new(&figure, EXPORT_SIZE.0, EXPORT_SIZE.1, None), figure })
    }

    /// Sizes the canvas and draws. Returns the height that it took, in CSS pixels.
    pub fn draw(
        &mut self,
        canvas: HtmlCanvasElement,
        width: f64,
        height: f64,
        density: f64,
        dark: bool,
    ) -> Result<f64, JsError> {
        self.layout = Layout::new(&self.figure, width, height, None);
        let theme = if dark { Theme::Dark } else { Theme::Light };
        paint(canvas, &self.figure, &self.layout, theme, density)?;
        Ok(self.layout.size.1)
    }

    /// Draws at print resolution, with a title and a caption.
    pub fn print(
        &self,
        canvas: HtmlCanvasElement,
        title: String,
        caption: String,
    ) -> Result<(), JsError> {
        let heading = Heading { title, caption };
        let layout = Layout::new(&self.figure, EXPORT_SIZE.0, EXPORT_SIZE.1, Some(&heading));
        paint(canvas, &self.figure, &layout, Theme::Light, EXPORT_DENSITY)
    }

    /// The same as an SVG document.
    pub fn svg(&self, title: String, caption: String) -> Result<String, JsError> {
        plot::svg(&self.figure, EXPORT_SIZE.0, EXPORT_SIZE.1, &Heading { title, caption })
            .map_err(|error| JsError::new(&error))
    }

    /// An SVG document with no heading, for a printed page that has its own.
    #[wasm_bindgen(js_name = onPaper)]
    pub fn on_paper(&self, width: f64, height: f64) -> Result<String, JsError> {
        plot::svg(&self.figure, width, height, &Heading::default())
            .map_err(|error| JsError::new(&error))
    }

    /// What lies at a pixel.
    pub fn readout(&self, x: f64, y: f64) -> JsValue {
        to_js(&self.figure.readout(&self.layout, (x, y)))
    }

    /// The pixel of a point in the first panel's data.
    pub fn locate(&self, x: f64, y: f64) -> Vec<f64> {
        <[f64; 2]>::from(self.layout.locate(&self.figure, 0, (x, y))).to_vec()
    }

    /// The left, right, top and bottom of the panels together.
    pub fn frame(&self) -> Vec<f64> {
        let (first, last) =
            (self.layout.panels[0], self.layout.panels[self.layout.panels.len() - 1]);
        vec![first.left, first.right, first.top, last.bottom]
    }

    /// The data as rows of text, heading first: rounded, or with every digit.
    pub fn table(&self, exact: bool) -> JsValue {
        if exact {
            return to_js(&self.figure.table(figures::exact));
        }
        // A whole number is a stock level or a count, and keeps all its digits.
        let write =
            |x: f64| if x.fract() == 0.0 { figures::amount(x, 13) } else { figures::cost(x) };
        let mut rows = self.figure.table(write);
        rows.iter_mut().flatten().for_each(|cell| *cell = crate::plot::for_reading(cell));
        to_js(&rows)
    }
}

fn paint(
    canvas: HtmlCanvasElement,
    figure: &Figure,
    layout: &Layout,
    theme: Theme,
    density: f64,
) -> Result<(), JsError> {
    let [width, height] =
        [layout.size.0, layout.size.1].map(|side| (side * density).round() as u32);
    // Setting a size, even the same one, makes the browser allocate the canvas again.
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let backend = CanvasBackend::with_canvas_object(canvas);
    let backend = backend.ok_or_else(|| JsError::new("the canvas has no 2D context"))?;
    plot::draw(backend, figure, layout, theme, density).map_err(|e| JsError::new(&e.to_string()))
}
