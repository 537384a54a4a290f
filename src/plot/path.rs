//! Sample paths.

use super::axis::{Axis, Scale, height_on_map};
use super::figure::{Figure, Layer, Mark, Panel, Point};
use super::policy::{Window, policy_figure};
use super::theme::Ink;
use crate::analysis::{Event, Leg, interesting_stocks};
use crate::figures::{rounded, signed};
use crate::model::Switch;
use crate::solver::Optimum;

fn end(leg: &Leg) -> f64 {
    leg.time + leg.duration
}

fn time_axis(legs: &[Leg]) -> Axis {
    Axis::new("Time", Scale::Linear).between(0.0, legs.last().map_or(1.0, end))
}

fn stock_line(legs: &[Leg]) -> impl Iterator<Item = Point> {
    legs.iter().flat_map(|leg| [(leg.time, leg.stock as f64), (end(leg), leg.stock as f64)])
}

fn switches(legs: &[Leg], wanted: Switch) -> impl Iterator<Item = &Leg> {
    legs.iter()
        .filter(move |leg| matches!(leg.event, Event::Switch { switch, .. } if switch == wanted))
}

fn orders(legs: &[Leg]) -> impl Iterator<Item = &Leg> {
    legs.iter().filter(|leg| matches!(leg.event, Event::Order { .. }))
}

fn stock_range(legs: &[Leg]) -> Window {
    let stocks = || legs.iter().map(|leg| leg.stock);
    Window(stocks().min().unwrap_or(0), stocks().max().unwrap_or(0))
}

/// A strip that is filled while the machine runs.
fn mode_lane(name: &str, label: &str, ink: Ink, legs: &[Leg]) -> Panel {
    let mut corners: Vec<Point> = Vec::new();
    for leg in legs.iter().filter(|leg| leg.producing) {
        match corners.last_mut() {
            Some(corner) if corner.0 == leg.time => corner.0 = end(leg),
            _ => corners.extend([(leg.time, 0.0), (end(leg), 1.0)]),
        }
    }
    let layers = vec![Layer::new(label, ink, Mark::Blocks, corners)];
    Panel { y: Axis::new(name, Scale::Bare), weight: 0.09, layers }
}

fn describe(legs: &[Leg]) -> String {
    let Window(low, high) = stock_range(legs);
    let starts = switches(legs, Switch::Start).count();
    format!(
        "stock stays between {} and {}, and the machine starts {starts} times",
        signed(low),
        signed(high)
    )
}

const EVENT_HEADING: [&str; 5] = ["Time", "Event", "Stock before", "Progress", "Mode before"];

fn event_rows(legs: &[Leg]) -> impl Iterator<Item = Vec<String>> {
    let plain = |number: f64| rounded(number, 6).replace('−', "-");
    legs.iter().map(move |leg| {
        let event = match leg.event {
            Event::Order { size, .. } => format!("order of {size}"),
            Event::Completion => "item complete".to_owned(),
            Event::Switch { switch: Switch::Start, .. } => "start".to_owned(),
            Event::Switch { switch: Switch::Stop, .. } => "stop".to_owned(),
            Event::Pause => "end".to_owned(),
        };
        let mode = if leg.producing { "producing" } else { "idle" };
        vec![plain(end(leg)), event, leg.stock.to_string(), plain(leg.shares.1), mode.to_owned()]
    })
}

pub fn path_figure(legs: &[Leg]) -> Figure {
    let on_stock = |leg: &Leg| (end(leg), leg.stock as f64);
    let on_progress = |leg: &Leg| (end(leg), leg.shares.1);
    let stock = vec![
        Layer::new("", Ink::Text, Mark::Line, stock_line(legs)),
        Layer::new("Order", Ink::Purple, Mark::Dots, orders(legs).map(on_stock)),
    ];
    let sawtooth = legs.iter().flat_map(|leg| [(leg.time, leg.shares.0), on_progress(leg)]);
    let progress = vec![
        Layer::new("", Ink::Muted, Mark::Line, sawtooth),
        Layer::new("Start", Ink::Blue, Mark::Up, switches(legs, Switch::Start).map(on_progress)),
        Layer::new("Stop", Ink::Orange, Mark::Down, switches(legs, Switch::Stop).map(on_progress)),
    ];
    let panels = vec![
        Panel::fitted(Axis::new("Stock", Scale::Whole), stock),
        Panel { y: Axis::new("Progress", Scale::Share), weight: 0.45, layers: progress },
        mode_lane("Mode", "Producing", Ink::Green, legs),
    ];
    let summary = format!("Over {} orders, {}.", orders(legs).count(), describe(legs));
    let figure = Figure::new("path", "One run".to_owned(), summary, time_axis(legs), panels);
    let heading = EVENT_HEADING.map(str::to_owned).to_vec();
    Figure { rows: [heading].into_iter().chain(event_rows(legs)).collect(), ..figure }
}

/// The policy map with the states that a run passed through.
pub fn path_map(optimum: &Optimum, legs: &[Leg]) -> Figure {
    let (visited, central) =
        (stock_range(legs), interesting_stocks(&optimum.grid, &optimum.policy));
    let window = visited.joined(central.into()).within(&optimum.grid);
    let mut figure = policy_figure(&optimum.grid, &optimum.policy, window, None);
    let at = |stock: i64, share: f64| (stock as f64, height_on_map(share));
    let drifts =
        legs.iter().flat_map(|leg| [at(leg.stock, leg.shares.0), at(leg.stock, leg.shares.1)]);
    let jumps = legs.windows(2).filter(|pair| matches!(pair[0].event, Event::Order { .. }));
    let jumps = jumps.flat_map(|pair| [0, 1].map(|side| at(pair[side].stock, pair[0].shares.1)));
    figure.panels[0].layers.push(Layer::new("Path", Ink::Text, Mark::Strokes, drifts.chain(jumps)));
    Figure {
        id: "path-map".to_owned(),
        title: "The same run on the policy map".to_owned(),
        summary: format!("Work moves the state up, and orders move it left; {}.", describe(legs)),
        ..figure
    }
}

/// The optimum and a rule, on the same orders.
pub fn comparison_figure(optimal: &[Leg], rule: &[Leg]) -> Figure {
    let stock = vec![
        Layer::new("Optimal policy", Ink::Blue, Mark::Line, stock_line(optimal)),
        Layer::new("Rule", Ink::Orange, Mark::Dashed, stock_line(rule)),
    ];
    let panels = vec![
        Panel::fitted(Axis::new("Stock", Scale::Whole), stock),
        mode_lane("Optimal", "Optimal, producing", Ink::StartRegion, optimal),
        mode_lane("Rule", "Rule, producing", Ink::StopRegion, rule),
    ];
    let summary =
        format!("Under the optimum, {}. Under the rule, {}.", describe(optimal), describe(rule));
    let mut rows =
        vec![["Policy"].iter().chain(&EVENT_HEADING).map(|&name| name.to_owned()).collect()];
    for (name, legs) in [("optimal", optimal), ("rule", rule)] {
        rows.extend(event_rows(legs).map(|row| [vec![name.to_owned()], row].concat()));
    }
    let title = "Both on the same orders".to_owned();
    Figure { rows, ..Figure::new("rule-path", title, summary, time_axis(optimal), panels) }
}
