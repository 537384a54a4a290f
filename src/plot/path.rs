//! Sample paths over time.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Layer, Mark, Panel, Point};
use super::theme::Ink;
use super::window::Window;
use crate::model::{Model, Switch};
use crate::sim::{Event, Phase, Segment};
use crate::text::figures::{counted, rounded, signed};

/// Past these counts, marks would run into one another.
const MOST_MARKS: usize = 80;
const MOST_TEETH: i64 = 120;
const MOST_ROWS: usize = 1500;
/// A long path is drawn by its extremes in each of so many slices of time.
const SLICES: f64 = 600.0;

pub fn duration(path: &[Segment]) -> f64 {
    path.last().map_or(1.0, Segment::end)
}

pub fn stock_range(path: &[Segment]) -> Window {
    let lowest = path.iter().map(|segment| segment.stock).min();
    Window(lowest.unwrap_or(0), path.iter().map(|segment| segment.last_stock).max().unwrap_or(0))
}

/// Whether the items can be left part-made, and are few enough to be followed one by one.
pub fn shows_progress(model: &Model, path: &[Segment]) -> bool {
    let made = path.iter().map(|segment| {
        segment.last_stock - segment.stock + i64::from(segment.event == Event::Completion)
    });
    model.machine.interruptible && made.sum::<i64>() <= MOST_TEETH
}

fn count(path: &[Segment], wanted: impl Fn(&Segment) -> bool) -> u64 {
    path.iter().filter(|segment| wanted(segment)).count() as u64
}

pub fn describe(path: &[Segment]) -> String {
    let stock = match stock_range(path) {
        Window(low, high) if low == high => format!("stock stays at {}", signed(low)),
        Window(low, high) => format!("stock stays between {} and {}", signed(low), signed(high)),
    };
    let times = |count| match count {
        1 => "once".to_owned(),
        2 => "twice".to_owned(),
        _ => counted(count, "time"),
    };
    let starts = match count(path, |segment| segment.ends_in(Switch::Start)) {
        0 => "is never started".to_owned(),
        starts => format!("starts {}", times(starts)),
    };
    match count(path, |segment| segment.event == Event::Failure) {
        0 => format!("{stock}, and the machine {starts}"),
        failures => {
            format!("{stock}, and the machine {starts} and breaks down {}", times(failures))
        }
    }
}

fn time_axis(path: &[Segment]) -> Axis {
    Axis::new("Time", Scale::Linear).between(0.0, duration(path))
}

pub fn stock_line(path: &[Segment]) -> Vec<Point> {
    let ends = |segment: &Segment| {
        [(segment.time, segment.stock as f64), (segment.end(), segment.last_stock as f64)]
    };
    if path.len() <= SLICES as usize {
        return path.iter().flat_map(ends).collect();
    }
    let width = duration(path) / SLICES;
    let slice = |segment: &Segment| (segment.time / width) as usize;
    let extremes = |path: &[Segment]| {
        let by_stock = |a: &Point, b: &Point| a.1.total_cmp(&b.1);
        let points = || path.iter().flat_map(ends);
        let mut kept = [points().min_by(by_stock), points().max_by(by_stock)];
        // At one instant, an order's drop goes from the higher to the lower.
        if kept[0].zip(kept[1]).is_some_and(|(low, high)| low.0 >= high.0) {
            kept.reverse();
        }
        // A segment that outlasts its slice is a level stretch, which must stay level.
        let last = path.last().filter(|segment| segment.duration > width);
        let lasting = last.map(|segment| ends(segment)[1]);
        kept.into_iter().flatten().chain(lasting)
    };
    path.chunk_by(|a, b| slice(a) == slice(b)).flat_map(extremes).collect()
}

/// The stretches of a lane in which `holds`. While they are few, the briefest are widened to be
/// seen; when they are many, each slice of time is filled by the share that they take of it.
pub fn blocks(path: &[Segment], holds: impl Fn(&Segment) -> bool) -> Vec<Point> {
    let slice = duration(path) / SLICES;
    let mut spans: Vec<(f64, f64)> = Vec::new();
    for segment in path.iter().filter(|segment| holds(segment) && segment.duration > 0.0) {
        match spans.last_mut() {
            Some(span) if segment.time - span.1 <= 1e-6 * slice => span.1 = segment.end(),
            _ => spans.push((segment.time, segment.end())),
        }
    }
    if spans.len() <= MOST_MARKS {
        spans.iter_mut().for_each(|span| span.1 = span.1.max(span.0 + slice));
    } else {
        let joined = |group: &[(f64, f64)]| {
            (group[0].0, group[0].0 + group.iter().map(|(from, to)| to - from).sum::<f64>())
        };
        let groups = spans.chunk_by(|a, b| (a.0 / slice).floor() == (b.0 / slice).floor());
        spans = groups.map(joined).collect();
    }
    spans.into_iter().flat_map(|(from, to)| [(from, 0.0), (to, 1.0)]).collect()
}

pub fn lane(name: &str, layers: Vec<Layer>) -> Panel {
    Panel { y: Axis::new(name, Scale::Bare), weight: 0.09, layers }
}

fn machine_lane(path: &[Segment]) -> Panel {
    let layer = |label, ink, corners| Layer::new(label, ink, Mark::Blocks, corners);
    let during = |phase| blocks(path, |segment| segment.phase == phase);
    let mut layers = vec![layer("Producing", Ink::Muted, blocks(path, Segment::is_on))];
    let others = [
        layer("Setting up", Ink::StartRegion, during(Phase::SettingUp)),
        layer("Broken down", Ink::Trouble, during(Phase::Down)),
    ];
    layers.extend(others.into_iter().filter(|layer| !layer.points.is_empty()));
    lane("Mode", layers)
}

const EVENT_HEADING: [&str; 5] = ["Time", "Event", "Stock before", "Progress", "Mode before"];

/// Every event, or in a long path only the machine's changes of mode.
fn event_rows(path: &[Segment]) -> impl Iterator<Item = Vec<String>> {
    let is_listed = |segment: &&Segment| match segment.event {
        Event::Pause => segment.end() == duration(path),
        Event::Order { .. } | Event::Completion => path.len() <= MOST_ROWS,
        Event::Switch { .. } | Event::Failure | Event::Ready => true,
    };
    let plain = |number: f64| rounded(number, 6).replace('−', "-");
    path.iter().filter(is_listed).take(MOST_ROWS).map(move |segment| {
        let event = match segment.event {
            Event::Order { size, lost: 0, .. } => format!("order of {size}"),
            Event::Order { size, lost, .. } => format!("order of {size} with {lost} lost"),
            Event::Completion if segment.levels() > 1 => {
                format!("{} items complete", segment.levels())
            }
            Event::Completion => "item complete".to_owned(),
            Event::Switch { switch: Switch::Start, .. } => "start".to_owned(),
            Event::Switch { switch: Switch::Stop, .. } => "stop".to_owned(),
            Event::Failure => "breakdown".to_owned(),
            Event::Ready if segment.phase == Phase::Down => "repair complete".to_owned(),
            Event::Ready => "set-up complete".to_owned(),
            Event::Pause => "end".to_owned(),
        };
        let mode = match segment.phase {
            Phase::Idle => "idle",
            Phase::SettingUp => "setting up",
            Phase::Working => "producing",
            Phase::Down => "broken down",
        };
        let stock = segment.last_stock.to_string();
        vec![plain(segment.end()), event, stock, plain(segment.shares.1), mode.to_owned()]
    })
}

/// The events of several policies' paths, under a heading.
pub fn policy_rows(paths: &[(&str, &[Segment])]) -> Vec<Vec<String>> {
    let mut rows =
        vec![["Policy"].iter().chain(&EVENT_HEADING).map(|&name| name.to_owned()).collect()];
    for &(name, path) in paths {
        rows.extend(event_rows(path).map(|row| [vec![name.to_owned()], row].concat()));
    }
    rows
}

/// A mark at each segment that is `wanted`, unless there are none or too many.
fn marks(
    path: &[Segment],
    (label, ink, mark): (&str, Ink, Mark),
    wanted: impl Fn(&Segment) -> bool,
    height: fn(&Segment) -> f64,
) -> Option<Layer> {
    let points = path
        .iter()
        .filter(|segment| wanted(segment))
        .map(|segment| (segment.end(), height(segment)));
    let layer = Layer::new(label, ink, mark, points.take(MOST_MARKS + 1));
    (1..=MOST_MARKS).contains(&layer.points.len()).then_some(layer)
}

pub fn switch_marks(path: &[Segment], height: fn(&Segment) -> f64) -> impl Iterator<Item = Layer> {
    let start = ("Start", Ink::Start, Mark::Up);
    let stop = ("Stop", Ink::Stop, Mark::Down);
    let of = |(look, switch)| marks(path, look, |segment| segment.ends_in(switch), height);
    [(start, Switch::Start), (stop, Switch::Stop)].map(of).into_iter().flatten()
}

pub fn path_figure(model: &Model, path: &[Segment]) -> Figure {
    let on_stock: fn(&Segment) -> f64 = |segment| segment.stock as f64;
    let mut stock = vec![Layer::new("", Ink::Text, Mark::Line, stock_line(path))];
    stock.extend(marks(path, ("Order", Ink::Muted, Mark::Dots), Segment::ends_in_order, on_stock));
    let mut progress = None;
    if shows_progress(model, path) {
        let sawtooth = path.iter().flat_map(|segment| {
            [(segment.time, segment.shares.0), (segment.end(), segment.shares.1)]
        });
        let mut layers = vec![Layer::new("", Ink::Muted, Mark::Line, sawtooth)];
        layers.extend(switch_marks(path, |segment| segment.shares.1));
        progress = Some(Panel { y: Axis::new("Progress", Scale::Share), weight: 0.45, layers });
    } else {
        stock.extend(switch_marks(path, on_stock));
    }
    let stock = Panel::fitted(Axis::new("Stock", Scale::Whole), stock);
    let panels = [Some(stock), progress, Some(machine_lane(path))].into_iter().flatten().collect();
    let summary = match count(path, Segment::ends_in_order) {
        0 => format!("With no orders, {}.", describe(path)),
        orders => format!("Over {}, {}.", counted(orders, "order"), describe(path)),
    };
    let figure = Figure::new("path", "One run".to_owned(), summary, time_axis(path), panels);
    let heading = EVENT_HEADING.map(str::to_owned).to_vec();
    Figure { rows: [heading].into_iter().chain(event_rows(path)).collect(), ..figure }
}

/// The optimum and a rule, on the same orders.
pub fn comparison_figure(optimal: &[Segment], rule: &[Segment]) -> Figure {
    let stock = vec![
        Layer::new("Optimal policy", Ink::Optimum, Mark::Line, stock_line(optimal)),
        Layer::new("Rule", Ink::Rule, Mark::Dashed, stock_line(rule)),
    ];
    let on_lane = |name, ink, path| {
        let label = format!("{name}, producing");
        lane(name, vec![Layer::new(&label, ink, Mark::Blocks, blocks(path, Segment::is_on))])
    };
    let panels = vec![
        Panel::fitted(Axis::new("Stock", Scale::Whole), stock),
        on_lane("Optimal", Ink::Optimum, optimal),
        on_lane("Rule", Ink::Rule, rule),
    ];
    let summary =
        format!("Under the optimum, {}. Under the rule, {}.", describe(optimal), describe(rule));
    let rows = policy_rows(&[("optimal", optimal), ("rule", rule)]);
    let title = "Both on the same orders".to_owned();
    Figure { rows, ..Figure::new("rule-path", title, summary, time_axis(optimal), panels) }
}
