//! Plotters clamps points that are out of range, which bends lines. So lines are cut here.

use super::figure::Point;

/// In CSS pixels: no eye sees a line move this far.
const UNSEEN: f64 = 0.12;

/// The same line with only the corners that can be seen, by Ramer, Douglas and Peucker's method.
/// Plotters rounds every corner to a pixel, so needless ones make a curve look rough.
pub fn simplified(points: &[Point]) -> Vec<Point> {
    let mut kept: Vec<Point> = points.first().copied().into_iter().collect();
    let (mut from, mut ends) = (0, Vec::from_iter((1..points.len()).last()));
    while let Some(&to) = ends.last() {
        let strays =
            (from + 1..to).map(|index| (distance(points[index], points[from], points[to]), index));
        match strays.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((stray, index)) if stray > UNSEEN => ends.push(index),
            _ => {
                kept.push(points[to]);
                from = to;
                ends.pop();
            }
        }
    }
    kept
}

/// From a point to the segment between two others.
fn distance((x, y): Point, from: Point, to: Point) -> f64 {
    let (across, up, x, y) = (to.0 - from.0, to.1 - from.1, x - from.0, y - from.1);
    let along = ((x * across + y * up) / (across * across + up * up).max(1e-12)).clamp(0.0, 1.0);
    ((x - along * across).powi(2) + (y - along * up).powi(2)).sqrt()
}

#[derive(Clone, Copy)]
pub struct Bounds {
    pub x: (f64, f64),
    pub y: (f64, f64),
}

impl Bounds {
    pub fn holds(&self, (x, y): Point) -> bool {
        (self.x.0..=self.x.1).contains(&x) && (self.y.0..=self.y.1).contains(&y)
    }

    /// The visible pieces of a line through `points`.
    pub fn clip(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        for (from, to) in points.windows(2).filter_map(|pair| self.clip_segment(pair[0], pair[1])) {
            match pieces.last_mut() {
                Some(piece) if piece.last() == Some(&from) => piece.push(to),
                _ => pieces.push(vec![from, to]),
            }
        }
        pieces
    }

    /// Liang and Barsky's method.
    fn clip_segment(&self, from: Point, to: Point) -> Option<(Point, Point)> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (start, travel, (low, high)) in
            [(from.0, to.0 - from.0, self.x), (from.1, to.1 - from.1, self.y)]
        {
            if !travel.is_finite() || (travel == 0.0 && !(low..=high).contains(&start)) {
                return None;
            }
            if travel != 0.0 {
                let (a, b) = ((low - start) / travel, (high - start) / travel);
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            }
        }
        let at = |t: f64| (from.0 * (1.0 - t) + to.0 * t, from.1 * (1.0 - t) + to.1 * t);
        (enter <= leave).then(|| (at(enter), at(leave)))
    }
}
