//! A preview of the cost curves.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel};
use super::theme::Ink;
use super::window::Window;
use crate::model::{Model, Switch};
use crate::text::figures::{cost, signed};

/// How far each way the preview reaches, at least: in items, and in lots.
const STOCKS_SHOWN: i64 = 12;
const LOTS_SHOWN: f64 = 4.0;

/// The stock cost near zero stock, and the set-up costs: by stock if they vary so or items are
/// whole, or else by progress. An invalid cost shows as a gap.
pub fn cost_figures(model: &Model) -> [Figure; 2] {
    let reach = STOCKS_SHOWN.max((LOTS_SHOWN * model.mean_lot()) as i64);
    let window = Window(
        if model.auto_limits.lower { -reach } else { model.stock_min.max(-reach) },
        if model.auto_limits.upper { reach } else { model.stock_max.min(reach) },
    );
    let by_stock = |cost: &dyn Fn(i64) -> f64| -> Vec<_> {
        window.stocks().map(|n| (n as f64, cost(n))).collect()
    };
    let figure = |id, title: &str, x, layers: Vec<Layer>| {
        let ends = |layer: &Layer| {
            let [first, last] =
                [0, layer.points.len() - 1].map(|index| cost(layer.points[index].1));
            format!("{} goes from {first} to {last}.", layer.label)
        };
        let summary = layers.iter().map(ends).collect::<Vec<_>>().join(" ");
        let panel = Panel::fitted(Axis::new("Cost", Scale::Linear), layers);
        Figure::new(id, title.to_owned(), summary, x, vec![panel])
    };

    let stock_cost = by_stock(&|n| model.stock_cost_at(n).unwrap_or(f64::NAN));
    let title = format!("Stock cost, from {} to {}", signed(window.0), signed(window.1));
    let stock = figure(
        "stock-cost",
        &title,
        window.axis(),
        vec![Layer::new("L(n)", Ink::Text, Mark::Line, stock_cost)],
    );

    let switches = [
        (Switch::Start, "Start", Ink::Start, Mark::Line),
        (Switch::Stop, "Stop", Ink::Stop, Mark::Dashed),
    ];
    let fee = |switch, stock, share: f64| {
        model.setup_cost_at(switch, stock, share * model.work_per_item).unwrap_or(f64::NAN)
    };
    let varies_by_stock = switches.iter().any(|entry| model.setup_cost.depends_on_stock(entry.0));
    let setup = if varies_by_stock || !model.machine.interruptible {
        let layers = switches.map(|(switch, label, ink, mark)| {
            Layer::new(label, ink, mark, by_stock(&|n| fee(switch, n, 0.0)))
        });
        let begun = if model.machine.interruptible { ", with no item begun" } else { "" };
        figure("setup-cost", &format!("Set-up costs{begun}"), window.axis(), layers.to_vec())
    } else {
        let layers = switches.map(|(switch, label, ink, mark)| {
            let shares = (0..=50).map(|step| f64::from(step) / 50.0);
            Layer::new(label, ink, mark, shares.map(|share| (share, fee(switch, 0, share))))
        });
        figure(
            "setup-cost",
            "Set-up costs",
            Axis::new("Progress, ξ/Γ", Scale::Share),
            layers.to_vec(),
        )
    };
    [stock, setup]
}
