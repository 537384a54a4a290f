//! The answer against one parameter.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel};
use super::theme::Ink;
use crate::analysis::{Cases, Variation, VariationPoint};
use crate::figures::rounded;
use crate::scenario::Field;

type Reading = fn(&VariationPoint) -> Option<f64>;

/// The cost, the switching levels and the sweep counts, with as many points as are known.
pub fn variation_figures(
    cases: &Cases,
    variation: &Variation,
    pinned: Option<&Variation>,
) -> Vec<Figure> {
    let name = Field::named(cases.parameter)
        .map_or(String::new(), |f| format!("{}, {}", f.label, f.symbol));
    let values = || cases.problems.iter().map(|problem| problem.0);
    let x = Axis::new(&name, if cases.logarithmic { Scale::Log } else { Scale::Linear })
        .between(values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));

    let figure = |id: &str, title: &str, y: Axis, curves: &[(&str, Ink, Reading)], gaps: &str| {
        let layer = |label: &str, ink, mark, variation: &Variation, read: Reading| {
            let points = variation.points.iter().map(|p| (p.value, read(p).unwrap_or(f64::NAN)));
            Layer::new(label, ink, mark, points)
        };
        let mut layers: Vec<Layer> = curves
            .iter()
            .map(|&(label, ink, read)| layer(label, ink, Mark::Beads, variation, read))
            .collect();
        let summary: Vec<String> = layers.iter().map(|layer| describe(layer, gaps)).collect();
        for (pinned, &(label, ink, read)) in
            pinned.iter().flat_map(|p| curves.iter().map(move |c| (p, c)))
        {
            layers.push(layer(&format!("{label}, pinned"), ink, Mark::Dashed, pinned, read));
        }
        Figure::new(
            id,
            title.to_owned(),
            summary.join(" "),
            x.clone(),
            vec![Panel::fitted(y, layers)],
        )
    };
    vec![
        figure(
            "vary-cost",
            "The optimal cost",
            Axis::new("Expected cost from rest", Scale::Linear),
            &[("Cost", Ink::Green, |point| Some(point.cost))],
            "",
        ),
        figure(
            "vary-levels",
            "Where to start and stop",
            Axis::new("Stock, n", Scale::Whole),
            &[
                ("Start at or below", Ink::Blue, |point| point.start_at.map(|n| n as f64)),
                ("Stop at or above", Ink::Orange, |point| point.stop_at.map(|n| n as f64)),
            ],
            " A gap means never.",
        ),
        figure(
            "vary-sweeps",
            "The work of the two methods",
            Axis::new("Sweeps", Scale::Log).between(10.0, 1000.0),
            &[
                ("Method 1", Ink::Blue, |point| point.jacobi_sweeps.map(|count| count as f64)),
                ("Method 2", Ink::Orange, |point| {
                    point.gauss_seidel_sweeps.map(|count| count as f64)
                }),
            ],
            " A gap means not counted yet, or too many to count.",
        ),
    ]
}

fn describe(layer: &Layer, gaps: &str) -> String {
    let known: Vec<_> = layer.points.iter().filter(|point| point.1.is_finite()).collect();
    let gaps = if known.len() < layer.points.len() { gaps } else { "" };
    let reading = |(x, y): &(f64, f64)| format!("{} at {}", rounded(*y, 5), rounded(*x, 4));
    match (known.first(), known.last()) {
        (Some(first), Some(last)) => {
            format!("{}: {}, and {}.{gaps}", layer.label, reading(first), reading(last))
        }
        _ => format!("{}: no points.{gaps}", layer.label),
    }
}
