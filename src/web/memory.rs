//! What the worker keeps between jobs, so that a change of view does not solve again.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::analysis::{Diagnostics, Replay};
use crate::job::Pace;
use crate::plot::Window;
use crate::solver::{Optimum, Settings};
use crate::{Refusal, Scenario};

/// The scenario on screen and the pinned one.
const OPTIMA_KEPT: usize = 2;

/// The solve on screen.
pub struct Session {
    pub settings: Settings,
    pub replay: Replay,
    /// Where the final policy changes. Every iteration is drawn there, so the axes hold still.
    pub window: Option<Window>,
    pub diagnostics: Option<Diagnostics>,
}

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
