//! The start of the first run, long enough to show a few production cycles.

use super::case::SimulationCase;
use super::control::Control;
use crate::Refusal;
use crate::model::Switch;
use crate::pace::Pace;
use crate::sim::{Event, RandomOrders, SEGMENT_EFFORT, Segment, Simulator};

const CYCLES: usize = 3;
const MOST_SEGMENTS: usize = 300_000;
/// A path of up to this many items shows each one, and has no climbs.
const MOST_SINGLE_ITEMS: f64 = 5000.0;

/// A path for each case, all over the same time. With one seed they meet the same orders.
pub async fn sample_paths<const N: usize>(
    cases: [&SimulationCase<'_>; N],
    pace: &Pace,
) -> Result<[Vec<Segment>; N], Refusal> {
    let mut walks = cases.map(Walk::new);
    let mut duration = 0.0_f64;
    for walk in &mut walks {
        let (least, most) = walk.span;
        walk.go(least, usize::MAX, pace).await?;
        walk.go(most, CYCLES, pace).await?;
        // A little more leaves the last stop in view.
        let end = walk.simulator.time;
        duration = duration.max(if end > least { most.min(1.04 * end) } else { least });
    }
    for walk in &mut walks {
        walk.go(duration, usize::MAX, pace).await?;
        duration = duration.min(walk.simulator.time);
    }
    Ok(walks.map(|walk| walk.cut_at(duration)))
}

struct Walk<'a> {
    simulator: Simulator<'a, Control, RandomOrders<'a>>,
    /// The least and the most time to show.
    span: (f64, f64),
    segments: Vec<Segment>,
    stops: usize,
}

impl<'a> Walk<'a> {
    fn new(case: &'a SimulationCase<'a>) -> Self {
        let (mut simulator, span) = (case.simulator(&case.control, 0), time_span(case));
        if span.1 * case.event_rate() <= MOST_SINGLE_ITEMS && stock_span(case) <= MOST_SINGLE_ITEMS
        {
            simulator.longest_climb = 1;
        }
        Self { simulator, span, segments: Vec::new(), stops: 0 }
    }

    async fn go(&mut self, end: f64, stops: usize, pace: &Pace) -> Result<(), Refusal> {
        while self.simulator.time < end && self.stops < stops && self.segments.len() < MOST_SEGMENTS
        {
            let segment = self.simulator.next_segment(end)?;
            self.stops += usize::from(segment.ends_in(Switch::Stop));
            self.segments.push(segment);
            pace.spend(SEGMENT_EFFORT).await;
        }
        Ok(())
    }

    fn cut_at(mut self, end: f64) -> Vec<Segment> {
        self.segments.truncate(self.segments.partition_point(|segment| segment.time < end).max(1));
        if let Some(last) = self.segments.last_mut().filter(|last| last.end() > end) {
            (last.duration, last.last_stock) = (end - last.time, last.stock);
            last.event = Event::Pause;
        }
        self.segments
    }
}

/// How many items a path must span to hold the opening stock, the start level and the stop level.
fn stock_span(case: &SimulationCase) -> f64 {
    let (reachable, opening) = (case.reachable(), case.experiment.stock);
    let stock = |level| reachable.grid.model.stock_at(level);
    let (start, stop) = match case.control {
        Control::Rule(rule) => (rule.start_at, rule.stop_at),
        Control::Map(_) => {
            let node = reachable.stop().map_or(0, |(_, node)| node);
            let start = reachable.starts_met(reachable.highest(), node).map(|levels| *levels.end());
            (start.map_or(0, stock), stock(reachable.highest()))
        }
    };
    (stop.max(opening) - start.min(opening)) as f64
}

/// The least and the most time to show.
fn time_span(case: &SimulationCase) -> (f64, f64) {
    let (model, setup_time) = (case.model(), case.model().machine.setup_time);
    let item_time = model.item_time() * model.machine.stretch();
    if model.demand_rate == 0.0 {
        let filling = (30.0 * item_time).max(1.5 * (stock_span(case) * item_time + setup_time));
        return (filling, filling);
    }
    let orders = |count: f64| count / model.demand_rate;
    let least = (30.0 * model.item_time()).clamp(orders(12.0), orders(40.0));
    (least, least.max(1.5 * CYCLES as f64 * case.cycle_time()))
}

impl SimulationCase<'_> {
    /// About how long it is from one start to the next. It is infinite if there are no orders.
    pub fn cycle_time(&self) -> f64 {
        let model = self.model();
        let orders = 1.0 + stock_span(self) / model.mean_lot();
        // Near a load of 1 a cycle may last for ever, and a path that waited for it could not be read.
        (orders / model.demand_rate + model.machine.setup_time) / (1.0 - model.load()).max(0.25)
    }
}
