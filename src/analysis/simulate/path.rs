//! The start of the first run, long enough to show a few production cycles.

use super::control::Control;
use super::leg::{Event, Leg};
use super::plant::Plant;
use super::process::{LEG_EFFORT, Process};
use crate::Refusal;
use crate::model::Switch;
use crate::pace::Pace;

const CYCLES: usize = 3;
const MOST_LEGS: usize = 300_000;
/// Up to this many, each item is made on its own.
const MOST_SINGLE_ITEMS: f64 = 5000.0;

/// A path for each plant, all over the same time. With one seed they meet the same orders.
pub async fn sample_paths<const N: usize>(
    plants: [&Plant<'_>; N],
    pace: &Pace,
) -> Result<[Vec<Leg>; N], Refusal> {
    let mut walks = plants.map(Walk::new);
    let mut duration = 0.0_f64;
    for walk in &mut walks {
        let (least, most) = walk.span;
        walk.go(least, usize::MAX, pace).await?;
        walk.go(most, CYCLES, pace).await?;
        // A little more leaves the last stop in view.
        let end = walk.process.time;
        duration = duration.max(if end > least { most.min(1.04 * end) } else { least });
    }
    for walk in &mut walks {
        walk.go(duration, usize::MAX, pace).await?;
        duration = duration.min(walk.process.time);
    }
    Ok(walks.map(|walk| walk.cut_at(duration)))
}

struct Walk<'a> {
    process: Process<'a>,
    /// The least and the most time to show.
    span: (f64, f64),
    legs: Vec<Leg>,
    stops: usize,
}

impl<'a> Walk<'a> {
    fn new(plant: &'a Plant<'a>) -> Self {
        let (mut process, span) = (Process::new(plant, 0, 0.0), span(plant));
        if span.1 * plant.event_rate() <= MOST_SINGLE_ITEMS && batch(plant) <= MOST_SINGLE_ITEMS {
            process.longest_climb = 1;
        }
        Self { process, span, legs: Vec::new(), stops: 0 }
    }

    async fn go(&mut self, end: f64, stops: usize, pace: &Pace) -> Result<(), Refusal> {
        while self.process.time < end && self.stops < stops && self.legs.len() < MOST_LEGS {
            let leg = self.process.next_leg(end)?;
            self.stops += usize::from(leg.ends_in(Switch::Stop));
            self.legs.push(leg);
            pace.spend(LEG_EFFORT).await;
        }
        Ok(())
    }

    fn cut_at(mut self, end: f64) -> Vec<Leg> {
        self.legs.truncate(self.legs.partition_point(|leg| leg.time < end).max(1));
        if let Some(last) = self.legs.last_mut().filter(|last| last.end() > end) {
            (last.duration, last.rise, last.event) = (end - last.time, 0, Event::Pause);
        }
        self.legs
    }
}

/// The items between the lowest and the highest of the opening stock, the start and the stop.
fn batch(plant: &Plant) -> f64 {
    let (course, opening) = (plant.course(), plant.experiment.stock);
    let stock = |level| course.grid.model.stock_at(level);
    let (start, stop) = match plant.control {
        Control::Rule(rule) => (rule.start_at, rule.stop_at),
        Control::Map(_) => {
            let node = course.stop().map_or(0, |(_, node)| node);
            let start = course.starts_met(course.highest(), node).map(|levels| *levels.end());
            (start.map_or(0, stock), stock(course.highest()))
        }
    };
    (stop.max(opening) - start.min(opening)) as f64
}

fn span(plant: &Plant) -> (f64, f64) {
    let (model, setup_time) = (&plant.model, plant.model.machine.setup_time);
    let item_time = model.item_time() * model.machine.stretch();
    if model.demand_rate == 0.0 {
        let filling = (30.0 * item_time).max(1.5 * (batch(plant) * item_time + setup_time));
        return (filling, filling);
    }
    let orders = |count: f64| count / model.demand_rate;
    let least = (30.0 * model.item_time()).clamp(orders(12.0), orders(40.0));
    // Near a load of 1 a cycle may last for ever, and a path that waited for it could not be read.
    let fall = orders(1.0 + batch(plant) / model.mean_lot()) + setup_time;
    let cycle = fall / (1.0 - model.load()).max(0.25);
    (least, least.max(1.5 * CYCLES as f64 * cycle))
}
