//! A game's path, simulated from its record.

use std::cell::Cell;

use super::record::Record;
use crate::Refusal;
#[cfg(any(test, target_arch = "wasm32"))]
use crate::analysis::SimulationCase;
use crate::analysis::{Replications, discounted_time};
use crate::model::Model;
use crate::refusal::Cause;
use crate::sim::{Event, Policy, RandomOrders, Segment, Simulator};

/// In a game with more items than this, those between two other events are one segment.
const MOST_SINGLE_ITEMS: f64 = 10_000.0;
const MOST_SEGMENTS: usize = 400_000;
/// A game ends a hair early. An item is often due at the very end, and rounding, which differs
/// between computers, must not decide whether it counts.
const SHARE_PLAYED: f64 = 1.0 - 1e-9;

/// A length with a few of the optimum's production cycles, to two digits.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn usual_length(optimal: &SimulationCase) -> f64 {
    const CYCLES: f64 = 5.0;
    const FEWEST_ORDERS: f64 = 30.0;
    /// Orders and breakdowns.
    const MOST_SURPRISES: f64 = 10_000.0;
    /// In units of `1/α`. By then a cost counts for under a thousandth.
    const HORIZON: f64 = 7.0;
    let model = optimal.replications.model();
    let failures = model.machine.breakdowns.map_or(0.0, |it| 1.0 / it.time_between);
    let length = (CYCLES * optimal.cycle_time())
        .max(FEWEST_ORDERS / model.demand_rate)
        .min(HORIZON / model.discount_rate)
        .min(MOST_SURPRISES / (model.demand_rate + failures));
    crate::text::figures::rounded_up(length)
}

/// The button's position is the policy: the machine obeys as soon as it can.
struct Player {
    wants_it_on: Cell<bool>,
    may_interrupt: bool,
}

impl Policy for Player {
    fn starts(&self, _: i64, _: f64) -> bool {
        self.wants_it_on.get()
    }

    fn next_stop(&self, _: i64, share: f64, _: bool) -> Option<f64> {
        (!self.wants_it_on.get() && (self.may_interrupt || share == 0.0)).then_some(share)
    }

    fn lowest_stop(&self, stock: i64) -> i64 {
        if self.wants_it_on.get() { i64::MAX } else { stock }
    }
}

pub struct Game {
    pub(super) replications: Replications,
    pub record: Record,
    /// To the end of the game, as it goes if the button is not pressed again.
    pub path: Vec<Segment>,
}

impl Game {
    pub fn new(replications: Replications, record: Record) -> Result<Self, Refusal> {
        let mut game = Self { replications, record, path: Vec::new() };
        game.replay()?;
        Ok(game)
    }

    /// Brings the path up to date with the record.
    pub(super) fn replay(&mut self) -> Result<(), Refusal> {
        self.path = path_of(&self.replications, &self.record)?;
        Ok(())
    }

    pub fn model(&self) -> &Model {
        self.replications.model()
    }
}

fn path_of(runs: &Replications, record: &Record) -> Result<Vec<Segment>, Refusal> {
    let player = Player {
        wants_it_on: Cell::new(runs.experiment.producing),
        may_interrupt: runs.model().machine.interruptible,
    };
    let mut simulator = first_run(runs, &player, record.length);
    let (longest_climb, end) = (simulator.longest_climb, SHARE_PLAYED * record.length);
    let (mut presses, mut path) = (record.presses.iter().peekable(), Vec::new());
    let (mut events, mut last_event) = (0, 0.0);
    while simulator.time < end {
        let (due, events_to_go) = match presses.peek() {
            Some(press) if press.events > events => (end, press.events - events),
            Some(press) if press.events == events => {
                (last_event + f64::from(press.ticks) * record.tick(), 1)
            }
            // An event came before the press's ticks had passed.
            Some(_) => (simulator.time, 1),
            None => (end, u64::MAX),
        };
        if due <= simulator.time {
            player.wants_it_on.update(|is_on| !is_on);
            presses.next();
            continue;
        }
        simulator.longest_climb = longest_climb.min(events_to_go.try_into().unwrap_or(i64::MAX));
        let segment = simulator.next_segment(due.min(end))?;
        if segment.event != Event::Pause {
            (events, last_event) = (events + events_in(&segment), simulator.time);
        }
        extend(&mut path, segment)?;
    }
    Ok(path)
}

/// The path of another policy on the game's orders.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn follow(case: &SimulationCase, length: f64) -> Result<Vec<Segment>, Refusal> {
    let mut simulator = first_run(&case.replications, &case.control, length);
    let (end, mut path) = (SHARE_PLAYED * length, Vec::new());
    while simulator.time < end {
        extend(&mut path, simulator.next_segment(end)?)?;
    }
    Ok(path)
}

/// A game meets the orders of a simulation's first run.
fn first_run<'a, P: Policy>(
    runs: &'a Replications,
    policy: &'a P,
    length: f64,
) -> Simulator<'a, P, RandomOrders<'a>> {
    let mut simulator = runs.simulator(policy, 0).discounted(runs.model().discount_rate);
    if length / runs.model().item_time() <= MOST_SINGLE_ITEMS {
        simulator.longest_climb = 1;
    }
    simulator
}

fn extend(path: &mut Vec<Segment>, segment: Segment) -> Result<(), Refusal> {
    path.push(segment);
    match path.len() {
        ..MOST_SEGMENTS => Ok(()),
        _ => Err(Refusal::new("game", Cause::GameTooLong { limit: MOST_SEGMENTS })),
    }
}

/// Each item of a climb is an event.
pub(super) fn events_in(segment: &Segment) -> u64 {
    if segment.event == Event::Pause { 0 } else { segment.levels() as u64 }
}

/// What is paid over a path, discounted to time 0.
pub(super) fn cost_of(model: &Model, path: &[Segment]) -> f64 {
    let rate = model.discount_rate;
    let cost = |segment: &Segment| {
        let lasting = segment.cost_rate(model) * discounted_time(rate, segment.duration);
        lasting * discount(model, segment.time)
            + segment.charge(model) * discount(model, segment.end())
    };
    path.iter().map(cost).sum()
}

/// What a cost at this time counts for.
pub(super) fn discount(model: &Model, time: f64) -> f64 {
    if model.is_average() { 1.0 } else { (-model.discount_rate * time).exp() }
}
