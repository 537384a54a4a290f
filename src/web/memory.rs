//! What the worker keeps between jobs, so that a change of view does not solve again.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::analysis::{Cases, Comparison, Diagnostics, Goal, Lockstep, Variation};
use crate::model::Model;
use crate::pace::Pace;
use crate::plot::Window;
use crate::scenario::Draft;
use crate::solver::{Optimum, Settings, Solver};
use crate::{Refusal, Scenario};

/// The solve on screen.
pub struct Session {
    pub solver: Solver,
    /// Where the final policy changes. Every iteration is drawn there, so the axes hold still.
    pub window: Option<Window>,
    pub diagnostics: Option<Diagnostics>,
}

/// Holds work in progress between jobs, with the problem that it is for.
pub type Slot<T> = Cell<Option<(Problem, T)>>;

/// What a job has taken from a slot. It goes back even if the job is cancelled, so that the next
/// job goes on from there.
pub struct Lent<'a, T> {
    /// `None` if the slot held nothing for this problem.
    pub value: Option<T>,
    problem: Problem,
    slot: &'a Slot<T>,
}

impl<'a, T> Lent<'a, T> {
    pub fn of(slot: &'a Slot<T>, scenario: &Scenario) -> Self {
        let problem = (scenario.model.clone(), scenario.settings);
        let kept = slot.take().filter(|(kept_for, _)| *kept_for == problem);
        Self { value: kept.map(|(_, value)| value), problem, slot }
    }
}

impl<T> Drop for Lent<'_, T> {
    fn drop(&mut self) {
        self.slot.set(self.value.take().map(|value| (self.problem.clone(), value)));
    }
}

/// Where two results are kept, they are for the scenario on screen and the pinned one.
#[derive(Default)]
pub struct Memory {
    pub session: Slot<Session>,
    pub lockstep: Slot<Lockstep>,
    optima: Recent<Problem, Rc<Optimum>, 2>,
    comparisons: Recent<(Problem, Goal), Rc<Comparison>, 1>,
    variations: Recent<Draft, Variation, 2>,
}

/// The key of a kept optimum. The model in the optimum's grid would not do as one, since the solver
/// may have widened its limits or counted it in packs.
type Problem = (Model, Settings);

fn problem(scenario: &Scenario) -> Problem {
    (scenario.model.clone(), scenario.settings.as_direct())
}

impl Memory {
    pub async fn optimum(&self, scenario: &Scenario, pace: &Pace) -> Result<Rc<Optimum>, Refusal> {
        if let Some(known) = self.optima.get(&problem(scenario)) {
            return Ok(known);
        }
        let optimum = Rc::new(scenario.optimum(pace).await?);
        self.keep(scenario, Rc::clone(&optimum));
        Ok(optimum)
    }

    pub fn keep(&self, scenario: &Scenario, optimum: Rc<Optimum>) {
        self.optima.put(problem(scenario), optimum);
    }

    /// The best rule beside the optimum.
    pub fn comparison(&self, scenario: &Scenario) -> Option<Rc<Comparison>> {
        self.comparisons.get(&(problem(scenario), scenario.best_goal()))
    }

    pub fn keep_comparison(&self, scenario: &Scenario, comparison: Rc<Comparison>) {
        self.comparisons.put((problem(scenario), scenario.best_goal()), comparison);
    }

    pub fn known_variation(&self, scenario: &Scenario) -> Option<Variation> {
        self.variations.get(&scenario.entries)
    }

    /// The scenario's range, with no sweeps counted.
    pub async fn variation(
        &self,
        scenario: &Scenario,
        cases: &Cases,
        pace: &Pace,
        observe: &mut dyn FnMut(&Variation),
    ) -> Result<Variation, Refusal> {
        if let Some(known) = self.known_variation(scenario) {
            return Ok(known);
        }
        let variation = Box::pin(Variation::of_costs(cases, pace, observe)).await?;
        self.variations.put(scenario.entries.clone(), variation.clone());
        Ok(variation)
    }
}

/// A cache that drops the least recently used value, which is its first.
struct Recent<Key, Value, const KEPT: usize>(RefCell<Vec<(Key, Value)>>);

impl<Key, Value, const KEPT: usize> Default for Recent<Key, Value, KEPT> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<Key: PartialEq, Value: Clone, const KEPT: usize> Recent<Key, Value, KEPT> {
    fn get(&self, key: &Key) -> Option<Value> {
        let mut entries = self.0.borrow_mut();
        let index = entries.iter().position(|(kept, _)| kept == key)?;
        entries[index..].rotate_left(1);
        entries.last().map(|(_, value)| value.clone())
    }

    fn put(&self, key: Key, value: Value) {
        let mut entries = self.0.borrow_mut();
        entries.retain(|(kept, _)| *kept != key);
        entries.push((key, value));
        if entries.len() > KEPT {
            entries.remove(0);
        }
    }
}
