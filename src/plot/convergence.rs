//! How the methods close in on the answer.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel, Point, sample};
use super::theme::Ink;
use crate::analysis::Race;
use crate::solver::Method;
use crate::text::figures::rounded;

/// A method's name and ink.
pub fn look_of(method: Method) -> (&'static str, Ink) {
    match method {
        Method::Jacobi => ("Method 1", Ink::Method1),
        Method::GaussSeidel => ("Method 2", Ink::Method2),
        Method::Direct => ("Direct", Ink::Text),
    }
}

/// From a little under the tolerance to a little over `highest`.
pub fn error_axis(name: &str, tolerance: f64, first_error: f64, highest: f64) -> Axis {
    let floor = tolerance.min(first_error).max(first_error * 1e-16).max(1e-200) / 10.0;
    Axis::new(name, Scale::Log).between(floor, 3.0 * highest.max(100.0 * floor))
}

/// `first` is the entry before any iteration, if there is one.
fn curve(first: Option<f64>, entries: &[f64]) -> Vec<Point> {
    let later = sample(entries.len()).map(|index| ((index + 1) as f64, entries[index]));
    first.map(|first| (0.0, first)).into_iter().chain(later).collect()
}

fn frame(
    race: &Race,
    name: &str,
    iterations: usize,
    highest: f64,
    layers: Vec<Layer>,
) -> (Axis, Vec<Panel>) {
    let y = error_axis(name, race.tolerance, race.first_error, highest);
    let x = Axis::new("Iteration", Scale::Whole).between(0.0, 1.03 * iterations.max(2) as f64);
    (x, vec![Panel { y, weight: 1.0, layers }])
}

pub fn race_figure(race: &Race) -> Figure {
    let longest = race.lanes.iter().map(|lane| lane.errors.len()).max().unwrap_or(0);
    let lane = |index: usize, mark| {
        let (name, ink) = look_of(Race::METHODS[index]);
        Layer::new(name, ink, mark, curve(Some(race.first_error), &race.lanes[index].errors))
    };
    // The paper's contraction moduli are for two sweeps together.
    let guide = |name: &str, modulus: f64, ink, mark| {
        let error = |i: usize| (i as f64, race.first_error * modulus.powf(i as f64 / 2.0));
        let points = sample(longest + 1).map(error).filter(|point| point.1 > 1e-250);
        Layer::new(&format!("{name} = {}", rounded(modulus, 3)), ink, mark, points)
    };
    let moduli = race.moduli;
    let layers = vec![
        lane(0, Mark::Line),
        lane(1, Mark::Line),
        lane(2, Mark::Beads),
        guide("ρ₁", 1.0 - moduli.method_1_gap, Ink::Method1, Mark::Dashed),
        guide("Corrected ρ₂", 1.0 - moduli.method_2_gap, Ink::Method2, Mark::Dashed),
        guide("Paper’s ρ₂", moduli.published_rho_2, Ink::Muted, Mark::Dotted),
    ];
    let names = Race::METHODS.map(|method| look_of(method).0);
    let results =
        race.lanes.iter().zip(names).map(|(lane, name)| match lane.iterations_to(race.tolerance) {
            Some(count) => format!("{name}, {count}"),
            None => format!("{name}, more than the {} shown", lane.errors.len()),
        });
    let summary = format!(
        "Iterations to a true error under {}: {}.",
        rounded(race.tolerance, 3),
        results.collect::<Vec<_>>().join("; ")
    );
    let (x, panels) = frame(race, "True error", longest, race.first_error, layers);
    Figure::new("convergence", "The race to the answer".to_owned(), summary, x, panels)
}

/// One sweep method's change, true error and bound: Method 2's if that is `method`, or Method 1's.
pub fn certainty_figure(race: &Race, method: Method) -> Figure {
    let index = usize::from(method == Method::GaussSeidel);
    let (lane, (name, ink)) = (&race.lanes[index], look_of(Race::METHODS[index]));
    let layers = vec![
        Layer::new("Certified bound", Ink::Text, Mark::Dashed, curve(None, &lane.bounds)),
        Layer::new("True error", ink, Mark::Line, curve(None, &lane.errors)),
        Layer::new("Last change", Ink::Muted, Mark::Dotted, curve(None, &lane.changes)),
    ];
    let [change, error, bound] = [&lane.changes, &lane.errors, &lane.bounds]
        .map(|entries| rounded(entries.last().copied().unwrap_or_default(), 2));
    let summary = format!(
        "After {} sweeps the last change is {change}, the true error {error}, and the bound {bound}.",
        lane.errors.len()
    );
    let highest = lane.bounds.iter().copied().fold(race.first_error, f64::max);
    let (x, panels) = frame(race, "Largest over all states", lane.errors.len(), highest, layers);
    Figure::new("certainty", format!("How sure is {name}?"), summary, x, panels)
}
