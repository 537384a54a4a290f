//! What the worker hands to each job.

use super::memory::Memory;
use super::outbox::Outbox;
use crate::Scenario;
use crate::job::Pace;
use crate::scenario::View;

pub struct Context<'a> {
    pub scenario: Scenario,
    pub pinned: Option<Scenario>,
    pub view: View,
    pub memory: &'a Memory,
    pub outbox: &'a Outbox,
    pub pace: &'a Pace,
}
