//! What each level of service costs.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel, Point};
use super::theme::Ink;
use crate::analysis::FrontierPoint;
use crate::text::figures::{cost, rounded, service, signed};

/// The chart reaches 99.9% served, and at least a tenth of any marked rule's shortfall.
const LEAST_SHORTFALL: f64 = 1e-3;
const MARK_INKS: [Ink; 2] = [Ink::Rule, Ink::Player];

fn place(rule: &FrontierPoint) -> Point {
    (rule.served_from_stock, rule.cost)
}

/// The cheapest rules by rising service, with some rules marked by name.
pub fn frontier_figure(
    frontier: &[FrontierPoint],
    marked: &[(&str, FrontierPoint)],
    target: Option<f64>,
    cost_name: &str,
) -> Figure {
    let marks = || marked.iter().map(|(_, rule)| rule);
    let shortfall = |rule: &FrontierPoint| 1.0 - rule.served_from_stock;
    let tenths = marks().chain(frontier.first()).map(|rule| shortfall(rule) / 10.0);
    let least = tenths.fold(LEAST_SHORTFALL, f64::min);
    let beyond = frontier.iter().position(|rule| shortfall(rule) < least);
    let curve = &frontier[..beyond.map_or(frontier.len(), |index| index + 1)];

    let mut layers =
        vec![Layer::new("Cheapest rules", Ink::Rule, Mark::Beads, curve.iter().map(place))];
    for ((name, rule), ink) in marked.iter().zip(MARK_INKS.into_iter().cycle()) {
        let label = format!("{name}: {} to {}", signed(rule.start_at), signed(rule.stop_at));
        layers.push(Layer::new(&label, ink, Mark::Ring, [place(rule)]));
    }
    let mut panel = Panel::fitted(Axis::new(cost_name, Scale::Linear), layers);
    if let Some(target) = target {
        let (low, high) = panel.y.range();
        let line = [(target, low), (target, high)];
        panel.layers.insert(1, Layer::new("Target", Ink::Muted, Mark::Outline, line));
    }

    let mut rules: Vec<&FrontierPoint> = curve.iter().chain(marks()).collect();
    rules.sort_by(|a, b| a.served_from_stock.total_cmp(&b.served_from_stock));
    rules.dedup_by_key(|rule| (rule.start_at, rule.stop_at));
    let served = rules.iter().map(|rule| rule.served_from_stock);
    let x = Axis::new("Served from stock", Scale::Nines).around(served.chain(target));
    let row = |rule: &&FrontierPoint| {
        let cost = rounded(rule.cost, 5).replace('−', "-");
        let [start, stop] = [rule.start_at, rule.stop_at].map(|level| level.to_string());
        vec![service(rule.served_from_stock), cost, start, stop]
    };
    let heading = [&x.name, cost_name, "Start at", "Stop at"].map(str::to_owned).to_vec();
    Figure {
        rows: [heading].into_iter().chain(rules.iter().map(row)).collect(),
        row_points: rules.iter().map(|rule| place(rule)).collect(),
        ..Figure::new(
            "rule-service",
            "What service costs".to_owned(),
            summary(curve),
            x,
            vec![panel],
        )
    }
}

fn summary(curve: &[FrontierPoint]) -> String {
    let words = |rule: &FrontierPoint| {
        format!("{} at a cost of {}", service(rule.served_from_stock), cost(rule.cost))
    };
    match curve {
        [] => String::new(),
        [only] => format!("The cheapest rule serves {}, and no rule serves more.", words(only)),
        [cheapest, .., last] => format!(
            "The cheapest rule serves {}, and the last one shown {}. The axis is stretched toward 100%.",
            words(cheapest),
            words(last)
        ),
    }
}
