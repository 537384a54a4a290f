//! What the worker keeps between jobs, so that a change of view does not solve again.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::analysis::{Diagnostics, Replay};
use crate::job::Pace;
use crate::model::Model;
use crate::plot::Window;
use crate::solver::{Optimum, Settings};
use crate::{Refusal, Scenario};

/// The scenario on screen and the pinned one.
const OPTIMA_KEPT: usize = 2;

/// The solve on screen.
pub struct Session {
    pub model: Model,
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
    optima: RefCell<Vec<(Problem, Rc<Optimum>)>>,
}

/// What decides an optimum. Its grid's own model may have other limits, or be in packs.
type Problem = (Model, Settings);

impl Memory {
    pub async fn optimum(&self, scenario: &Scenario, pace: &Pace) -> Result<Rc<Optimum>, Refusal> {
        let known = self.optima.borrow().iter().find(|it| is_of(&it.0, scenario)).map(|it| it.1.clone());
        let optimum = match known {
            Some(optimum) => optimum,
            None => Rc::new(scenario.optimum(pace).await?),
        };
        self.keep(scenario, Rc::clone(&optimum));
        Ok(optimum)
    }

    pub fn keep(&self, scenario: &Scenario, optimum: Rc<Optimum>) {
        let mut optima = self.optima.borrow_mut();
        optima.retain(|(problem, _)| !is_of(problem, scenario));
        optima.push(((scenario.model.clone(), scenario.settings.as_direct()), optimum));
        if optima.len() > OPTIMA_KEPT {
            optima.remove(0);
        }
    }
}

fn is_of((model, settings): &Problem, scenario: &Scenario) -> bool {
    *model == scenario.model && *settings == scenario.settings.as_direct()
}
