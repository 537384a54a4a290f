//! One method at one sweep. Both methods are drawn on the same axes, which hold still as they run.

use super::axis::{Axis, Scale};
use super::convergence::{error_axis, look_of};
use super::figure::{Figure, Layer, Mark, Panel, Point, sample};
use super::policy::iterate_figure;
use super::theme::Ink;
use super::window::Window;
use crate::analysis::{Lockstep, Runner, interesting_stocks};
use crate::solver::{Grid, Method, Mode, Policy, Status, Values};
use crate::text::figures::{amount, counted, grouped};

/// Where levels are too many to draw, a point stands for those up to the next, by their worst.
fn error_curve(grid: &Grid, errors: &[f64]) -> Vec<Point> {
    let levels: Vec<usize> = sample(errors.len()).chain([errors.len()]).collect();
    let point = |span: &[usize]| {
        let worst = errors[span[0]..span[1]].iter().copied().fold(0.0, f64::max);
        (grid.model.stock_at(span[0]) as f64, worst)
    };
    levels.windows(2).map(point).collect()
}

fn value_curve(grid: &Grid, values: &Values) -> Vec<Point> {
    let point = |level| (grid.model.stock_at(level) as f64, values.row(Mode::Idle, level)[0]);
    sample(grid.levels()).map(point).collect()
}

fn standing(runner: &Runner) -> String {
    let error = amount(runner.errors.iter().copied().fold(0.0, f64::max), 3);
    let sweeps = counted(runner.solver().iterations, "sweep");
    match runner.solver().status {
        None => format!("Unfinished: error {error}"),
        Some(Status::Converged) => format!("Done in {sweeps}"),
        Some(Status::PrecisionLimit) => format!("Rounding ends it at error {error}"),
        Some(Status::MaxIterations) => format!("Cut off at error {error}"),
    }
}

/// Its values and errors on all the levels, and its `policy` where the optimum's changes.
pub fn runner_figures(both: &Lockstep, runner: &Runner, policy: &Policy) -> [Figure; 2] {
    let (optimum, solver) = (&*both.optimum, runner.solver());
    let (grid, (name, ink)) = (&*optimum.grid, look_of(runner.method));
    let levels = Window(grid.model.stock_min, grid.model.stock_max);

    let (least, greatest) = grid.value_range();
    let values = Panel {
        y: Axis::new("Cost, when idle", Scale::Linear).around([least, greatest].into_iter()),
        weight: 0.6,
        layers: vec![
            Layer::new(name, ink, Mark::Line, value_curve(grid, &solver.values)),
            Layer::new("Optimum", Ink::Optimum, Mark::Dashed, value_curve(grid, &optimum.values)),
        ],
    };
    let [earlier, present] =
        [&runner.earlier_errors, &runner.errors].map(|errors| error_curve(grid, errors));
    let gained = earlier.into_iter().rev().chain(present.iter().copied());
    let goal = [levels.0, levels.1].map(|stock| (stock as f64, both.tolerance));
    let errors = Panel {
        y: error_axis("Error, by stock", both.tolerance, both.first_error, both.first_error),
        weight: 1.0,
        layers: vec![
            Layer::new("Removed by this sweep", Ink::Faint, Mark::Area, gained),
            Layer::new("Tolerance", Ink::Muted, Mark::Dotted, goal),
            Layer::new("Error", ink, Mark::Line, present.iter().copied()),
        ],
    };

    let id = if runner.method == Method::Jacobi { "method-1" } else { "method-2" };
    let title = format!("{name}, sweep {}", grouped(solver.iterations));
    let curves = Figure::new(id, title, standing(runner), levels.axis(), vec![values, errors]);
    let window = Window::from(interesting_stocks(grid, &optimum.policy)).within(grid);
    let map = iterate_figure(grid, policy, &optimum.policy, window);
    let is_done = solver.status == Some(Status::Converged);
    let map = Figure {
        id: format!("{id}-policy"),
        title: if is_done { "Its last policy" } else { "Its policy, unfinished" }.to_owned(),
        summary: format!("What the values of {} would do. It is not advice.", curves.title),
        ..map
    };
    [curves, map].map(|figure| Figure { is_compact: true, ..figure })
}
