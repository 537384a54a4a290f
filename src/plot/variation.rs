//! The answer against one parameter, with as many points as are known.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel};
use super::theme::Ink;
use super::values::cost_name;
use crate::analysis::{Cases, Variation, VariationPoint};
use crate::scenario::Field;
use crate::solver::Status;
use crate::text::figures::amount;

type Curve = (&'static str, Ink, fn(&VariationPoint) -> Option<f64>);

const IMPRECISE: &str = " A gap means that rounding hides the answer there.";
const PARKING: &str = " Start can lie above Stop: the machine then begins an item, parks it \
    unfinished, and finishes it only when stock has fallen to the third level.";

pub struct Range<'a> {
    pub cases: &'a Cases,
    pub own: &'a Variation,
    pub pinned: Option<&'a Variation>,
}

/// A point whose solve lost its precision is left out.
fn sound(point: &VariationPoint) -> Option<&VariationPoint> {
    (point.status == Status::Converged).then_some(point)
}

impl Range<'_> {
    /// The cost, the service and the switching levels.
    pub fn answer_figures(&self) -> [Figure; 3] {
        let cost = Axis::new(cost_name(&self.cases.problems[0].1), Scale::Linear);
        let costs: [Curve; 1] = [("Cost", Ink::Optimum, |point| Some(sound(point)?.cost))];
        let service = Axis::new("Served from stock", Scale::Percent);
        let served: [Curve; 1] =
            [("Served", Ink::Optimum, |point| Some(sound(point)?.served_from_stock))];
        let stock = Axis::new("Stock, n", Scale::Whole);
        let mut levels: Vec<Curve> = vec![
            ("Start at or below", Ink::Start, |point| Some(sound(point)?.start_at? as f64)),
            ("Stop at", Ink::Stop, |point| Some(sound(point)?.stop_at? as f64)),
        ];
        let variations = [self.own].into_iter().chain(self.pinned);
        let parks = variations.flat_map(|it| &it.points).any(|point| point.resume_at.is_some());
        if parks {
            levels[0].0 = "Start a new item";
            let resume = |point: &VariationPoint| Some(sound(point)?.resume_at? as f64);
            levels.push(("Finish a parked item", Ink::StartRegion, resume));
        }
        let never = match self.own.status {
            Status::Converged => " A gap means never.",
            _ => " A gap means never, or that rounding hides the answer.",
        };
        let mut figures = [
            self.figure("vary-cost", "The optimal cost", cost, &costs, IMPRECISE),
            self.figure("vary-service", "The optimum’s service", service, &served, IMPRECISE),
            self.figure("vary-levels", "Where to start and stop", stock, &levels, never),
        ];
        let sound_points = || self.own.points.iter().filter_map(sound);
        if sound_points().any(|point| point.served_from_stock == 0.0) {
            figures[1].summary += " At 0%, every order waits for the machine or is lost.";
        }
        if parks {
            figures[2].summary += PARKING;
        }
        if sound_points().any(|point| point.start_at.is_some_and(|stock| stock < 0)) {
            figures[2].summary += " Stock under zero is items owed.";
        }
        figures
    }

    pub fn sweeps_figure(&self) -> Figure {
        let counts: [Curve; 2] = [
            ("Method 1", Ink::Method1, |point| Some(point.jacobi_sweeps? as f64)),
            ("Method 2", Ink::Method2, |point| Some(point.gauss_seidel_sweeps? as f64)),
        ];
        let y = Axis::new("Sweeps", Scale::Log).between(10.0, 1000.0);
        let gaps = " A gap means not counted yet, or too many to count.";
        self.figure("vary-sweeps", "The work of the two methods", y, &counts, gaps)
    }

    fn figure(&self, id: &str, title: &str, y: Axis, curves: &[Curve], gaps: &str) -> Figure {
        let layers_of = |variation: &Variation, suffix: &str, mark| -> Vec<Layer> {
            let layer = |&(label, ink, read): &Curve| {
                let point = |point: &VariationPoint| (point.value, read(point).unwrap_or(f64::NAN));
                Layer::new(
                    &format!("{label}{suffix}"),
                    ink,
                    mark,
                    variation.points.iter().map(point),
                )
            };
            curves.iter().map(layer).collect()
        };
        let mut layers = layers_of(self.own, "", Mark::Beads);
        let mut summary = layers.iter().map(|it| describe(it, &y)).collect::<Vec<_>>().join(" ");
        if layers.iter().flat_map(|layer| &layer.points).any(|point| point.1.is_nan()) {
            summary += gaps;
        }
        layers
            .extend(self.pinned.into_iter().flat_map(|it| layers_of(it, ", pinned", Mark::Dashed)));
        Figure::new(id, title.to_owned(), summary, self.axis(), vec![Panel::fitted(y, layers)])
    }

    fn axis(&self) -> Axis {
        let name = Field::named(self.cases.parameter).map_or(String::new(), |field| {
            [field.label, field.symbol].join(if field.symbol.is_empty() { "" } else { ", " })
        });
        let values = || self.cases.problems.iter().map(|problem| problem.0);
        Axis::new(&name, if self.cases.logarithmic { Scale::Log } else { Scale::Linear })
            .between(values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max))
    }
}

fn describe(layer: &Layer, axis: &Axis) -> String {
    let known: Vec<_> = layer.points.iter().filter(|point| point.1.is_finite()).collect();
    let reading = |&(x, y): &(f64, f64)| format!("{} at {}", axis.read(y), amount(x, 4));
    match (known.first(), known.last()) {
        (Some(first), Some(last)) => {
            format!("{}: {}, and {}.", layer.label, reading(first), reading(last))
        }
        _ => format!("{}: no points.", layer.label),
    }
}
