//! A sweep method's progress, drawn while it runs.

use std::collections::BTreeMap;

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel};
use super::theme::Ink;
use crate::solver::Method;
use crate::text::figures::{grouped, rounded};

/// A longer solve is thinned, so that millions of sweeps take no more room than a few hundred.
const MOST_KEPT: usize = 512;
/// The axis of a solve whose end is not known starts this long, and doubles.
const SHORTEST_AXIS: u64 = 8;

/// The change and the bound by iteration. They may come in any order, and more than once.
pub struct Trace {
    method: Method,
    tolerance: f64,
    lines: BTreeMap<u64, [f64; 2]>,
    stride: u64,
}

impl Trace {
    pub fn new(method: Method, tolerance: f64) -> Self {
        Self { method, tolerance, lines: BTreeMap::new(), stride: 1 }
    }

    pub fn record(&mut self, iteration: u64, change: f64, bound: f64) {
        self.lines.insert(iteration, [change, bound]);
        if self.lines.len() <= 2 * MOST_KEPT {
            return;
        }
        let last = self.lines.last_key_value().map_or(iteration, |(&last, _)| last);
        self.stride = self.stride.max(last.div_ceil(MOST_KEPT as u64).next_power_of_two());
        self.lines.retain(|&kept, _| kept == 1 || kept == last || kept.is_multiple_of(self.stride));
    }

    /// The curves as far as `until`, on axes that hold still while they grow.
    pub fn figure(&self, until: u64, total: Option<f64>) -> Option<Figure> {
        let (&reached, &[change, bound]) = self.lines.range(..=until).next_back()?;
        let curve = |column: usize| {
            self.lines.range(..=until).map(move |(&sweep, line)| (sweep as f64, line[column]))
        };
        let end = total.unwrap_or(until.max(SHORTEST_AXIS).next_power_of_two() as f64).max(2.0);
        let (name, ink) = match self.method {
            Method::GaussSeidel => ("Method 2", Ink::Method2),
            _ => ("Method 1", Ink::Method1),
        };
        let goal = [0.0, 1.03 * end].map(|sweep| (sweep, self.tolerance));
        let layers = vec![
            Layer::new("Certified bound", ink, Mark::Beads, curve(1)),
            Layer::new("Last change", Ink::Text, Mark::Dotted, curve(0)),
            Layer::new("Tolerance", Ink::Muted, Mark::Dashed, goal),
        ];

        let heights = || self.lines.values().flatten().copied().filter(|h| h.is_normal());
        let highest = heights().fold(self.tolerance, f64::max);
        let lowest = heights().fold(self.tolerance, f64::min).max(highest * 1e-20);
        let y =
            Axis::new("Largest over all states", Scale::Log).between(lowest / 10.0, 3.0 * highest);
        let x = Axis::new("Iteration", Scale::Whole).between(0.0, 1.03 * end);
        let summary = format!(
            "At sweep {} the last change is {}, and the error is at most {}.",
            grouped(reached),
            rounded(change, 2),
            rounded(bound, 2)
        );
        let panels = vec![Panel { y, weight: 1.0, layers }];
        Some(Figure::new("trace", format!("{name}, sweep by sweep"), summary, x, panels))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bounds(trace: &Trace, until: u64) -> Vec<(f64, f64)> {
        trace.figure(until, None).unwrap().panels[0].layers[0].points.clone()
    }

    #[test]
    fn draws_only_as_far_as_the_iteration_on_screen() {
        let mut trace = Trace::new(Method::Jacobi, 0.1);
        assert!(trace.figure(5, None).is_none());
        for iteration in [3, 1, 2, 2] {
            trace.record(iteration, 1.0, 12.0 / iteration as f64);
        }
        assert_eq!(bounds(&trace, 2), [(1.0, 12.0), (2.0, 6.0)]);
        assert!(trace.figure(0, None).is_none());
    }

    #[test]
    fn a_long_solve_keeps_its_ends_and_an_even_spread() {
        let mut trace = Trace::new(Method::GaussSeidel, 0.1);
        (1..=100_001).for_each(|iteration| trace.record(iteration, 1.0, 2.0));
        let points = bounds(&trace, u64::from(u32::MAX));
        assert!(points.len() <= 2 * MOST_KEPT);
        assert_eq!((points[0].0, points[points.len() - 1].0), (1.0, 100_001.0));
        assert!(points.windows(2).all(|pair| pair[1].0 - pair[0].0 <= 512.0));
    }
}
