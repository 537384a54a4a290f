//! What the worker hands to each job.

use std::cell::Cell;
use std::rc::Rc;

use super::memory::Memory;
use super::outbox::Outbox;
use crate::Scenario;
use crate::pace::Pace;
use crate::scenario::View;
use crate::solver::Optimum;

pub struct Context<'a> {
    pub scenario: Scenario,
    pub pinned: Option<Scenario>,
    pub view: View,
    pub memory: &'a Memory,
    pub outbox: &'a Outbox,
    pub pace: &'a Pace,
    /// While this is set, the job does not take turns with the others.
    pub is_urgent: &'a Cell<bool>,
}

impl Context<'_> {
    /// `None` also if the pinned scenario is refused, which must not fail the one on screen.
    pub async fn pinned_optimum(&self) -> Option<Rc<Optimum>> {
        self.memory.optimum(self.pinned.as_ref()?, self.pace).await.ok()
    }
}
