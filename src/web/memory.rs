//! What the worker keeps between jobs, so that a change of view does not solve again.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::watch::Session;
use crate::job::Pace;
use crate::solver::Optimum;
use crate::{Refusal, Scenario};

/// The scenario on screen and the pinned one.
const OPTIMA_KEPT: usize = 2;

#[derive(Default)]
pub struct Memory {
    pub session: Cell<Option<Session>>,
    /// The most recently used is last.
    optima: RefCell<Vec<Rc<Optimum>>>,
}

impl Memory {
    pub async fn optimum(&self, scenario: &Scenario, pace: &Pace) -> Result<Rc<Optimum>, Refusal> {
        let is_wanted = |optimum: &Rc<Optimum>| {
            optimum.grid.model == scenario.model && optimum.grid.cells == scenario.settings.cells
        };
        let known = self.optima.borrow().iter().find(|optimum| is_wanted(optimum)).cloned();
        let optimum = match known {
            Some(optimum) => optimum,
            None => Rc::new(scenario.optimum(pace).await?),
        };
        let mut optima = self.optima.borrow_mut();
        optima.retain(|other| !is_wanted(other));
        optima.push(Rc::clone(&optimum));
        if optima.len() > OPTIMA_KEPT {
            optima.remove(0);
        }
        Ok(optimum)
    }
}
