//! A game: its stock as it is played, and afterwards the debrief's two charts.

use super::axis::{Axis, Scale, height_on_map};
use super::figure::{Figure, Layer, Mark, Note, Panel};
use super::path::{blocks, describe, lane, policy_rows, stock_line, stock_range, switch_marks};
use super::policy::{policy_figure, with_advice};
use super::regions::BAND_TOP;
use super::theme::Ink;
use super::window::Window;
use crate::analysis::{Advice, interesting_stocks};
use crate::model::{Model, Switch};
use crate::play::Mistake;
use crate::sim::Segment;
use crate::solver::Optimum;

const MAP_BAND_HEIGHT: f64 = 210.0;

fn time_axis(length: f64) -> Axis {
    Axis::new("Time", Scale::Linear).between(0.0, length)
}

/// The game so far. Its axis grows only with the player's own stock, and so gives nothing away.
pub fn live_figure(model: &Model, past: &[Segment], length: f64) -> Figure {
    let Window(low, high) = stock_range(past);
    // The axis grows by jumps, so that it is still most of the time.
    let jump = (2.0 * model.mean_lot()).ceil().max(3.0);
    let room = |stock: i64| jump * ((stock as f64 + 1.0).max(1.0) / jump).ceil();
    let (bottom, top) =
        (-room(-low).min(-model.stock_min as f64) - 0.5, room(high).max(2.0 * jump) + 0.5);
    let mut layers = vec![
        Layer::new("", Ink::Muted, Mark::Strokes, [(0.0, 0.0), (length, 0.0)]),
        Layer::new("Your stock", Ink::Player, Mark::Line, stock_line(past)),
    ];
    layers.extend(switch_marks(past, |segment| segment.stock as f64).map(unlabelled));
    let stock =
        Panel { y: Axis::new("Stock", Scale::Whole).between(bottom, top), weight: 1.0, layers };
    let summary = format!("So far, {}.", describe(past));
    let on = Layer::new("", Ink::Player, Mark::Blocks, blocks(past, Segment::is_on));
    let panels = vec![stock, lane("On", vec![on])];
    Figure::new("play-live", "Your stock so far".to_owned(), summary, time_axis(length), panels)
}

/// A legend that grew during the game would move the chart.
fn unlabelled(layer: Layer) -> Layer {
    Layer { label: String::new(), ..layer }
}

/// The player's stock beside the optimum's and the best rule's, with the mistakes numbered.
pub fn debrief_figure(
    player: &[Segment],
    optimal: &[Segment],
    rule: Option<&[Segment]>,
    mistakes: &[Mistake],
    length: f64,
) -> Figure {
    // With whole items the optimum is often a rule, and one line would hide the other.
    let is_shared = rule.is_some_and(|rule| stock_line(rule) == stock_line(optimal));
    let paths = [
        ("You", Ink::Player, Mark::Line, Some(player)),
        ("Optimum", Ink::Optimum, Mark::Line, Some(optimal)),
        ("Best rule", Ink::Rule, Mark::Dotted, rule.filter(|_| !is_shared)),
    ];
    let paths =
        paths.into_iter().filter_map(|(name, ink, mark, path)| Some((name, ink, mark, path?)));
    let (mut lines, mut lanes, mut named, mut summary) = (vec![], vec![], vec![], vec![]);
    for (name, ink, mark, path) in paths {
        lines.push(Layer::new(name, ink, mark, stock_line(path)));
        let on = Layer::new("", ink, Mark::Blocks, blocks(path, Segment::is_on));
        lanes.push(Panel { weight: 0.075, ..lane(name, vec![on]) });
        named.push((name, path));
        summary.push(format!("{name}: {}.", describe(path)));
    }
    if is_shared {
        lines[1].label = "Optimum and best rule".to_owned();
    }
    // The player's line goes on top.
    lines.rotate_left(1);
    // Each mistake's number stands clear above the lines, on a stalk.
    let Panel { y, .. } = Panel::fitted(Axis::new("Stock", Scale::Whole), lines.clone());
    let (low, high) = y.ends;
    let place = |mistake: &Mistake| (mistake.time, mistake.stock as f64);
    let stalks = mistakes.iter().flat_map(|mistake| [place(mistake), (mistake.time, high)]);
    lines.insert(0, Layer::new("", Ink::Muted, Mark::Strokes, stalks));
    if !mistakes.is_empty() {
        lines.push(Layer::new("Mistake", Ink::Text, Mark::Ring, mistakes.iter().map(place)));
    }
    let note = |(mistake, number): (&Mistake, u32)| Note {
        at: (mistake.time, high),
        text: number.to_string(),
    };
    let stock = Panel { y: y.between(low, high + 0.1 * (high - low)), weight: 1.0, layers: lines };
    let (title, panels) = ("On the same orders".to_owned(), [vec![stock], lanes].concat());
    Figure {
        rows: policy_rows(&named),
        notes: mistakes.iter().zip(1..).map(note).collect(),
        ..Figure::new("play-paths", title, summary.join(" "), time_axis(length), panels)
    }
}

/// The player's starts and stops on the optimal policy.
pub fn switches_figure(
    optimum: &Optimum,
    advice: &Advice,
    player: &[Segment],
    length: f64,
) -> Figure {
    let Optimum { grid, policy, .. } = optimum;
    let switches = |switch| player.iter().filter(move |segment| segment.ends_in(switch));
    let stocks = switches(Switch::Start).chain(switches(Switch::Stop)).map(|it| it.stock);
    let window = stocks.fold(Window::from(interesting_stocks(grid, policy)), |window, stock| {
        window.joined(Window(stock - 1, stock + 1))
    });
    let mut figure =
        with_advice(policy_figure(grid, policy, window.within(grid), None), grid, advice);
    // A band has no progress, so time parts the switches that are made at one stock.
    let height = |segment: &Segment| match grid.cells {
        0 => BAND_TOP * (0.1 + 0.8 * segment.end() / length),
        _ => {
            height_on_map(if segment.shares.1 > 0.999 { 1.0 } else { segment.shares.1.max(0.025) })
        }
    };
    let marks =
        [("You started", Mark::Up, Switch::Start), ("You stopped", Mark::Down, Switch::Stop)];
    for (label, mark, switch) in marks {
        let points = switches(switch).map(|segment| (segment.stock as f64, height(segment)));
        figure.panels[0].layers.push(Layer::new(label, Ink::Text, mark, points));
    }
    Figure {
        id: "play-map".to_owned(),
        title: "Your switches on the optimal policy".to_owned(),
        most_height: figure.most_height.map(|_| MAP_BAND_HEIGHT),
        ..figure
    }
}
