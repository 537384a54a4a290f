//! A game on the page's own thread. It knows the model and the orders, and nothing of the optimum.

use wasm_bindgen::prelude::*;

use super::play::Setup;
use super::{from_js, to_js};
use crate::analysis::Replications;
use crate::play::{Game, Record, prices_in_words, terms};
use crate::{Refusal, Scenario, plot};

/// A game in progress. Each time is in the model's units.
#[wasm_bindgen]
pub struct LiveGame {
    scenario: Scenario,
    game: Game,
}

#[wasm_bindgen]
impl LiveGame {
    /// Takes a scenario's entries, and the setup that the worker sent for them.
    #[wasm_bindgen(constructor)]
    pub fn new(entries: JsValue, setup: JsValue) -> Result<LiveGame, Refusal> {
        let scenario = Scenario::from_draft(&from_js(entries)?)?;
        let Setup { length, chosen } = from_js(setup)?;
        let replications = Replications::new(&scenario.model, chosen, &scenario.simulation)?;
        let game = Game::new(replications, Record { length, presses: Vec::new() })?;
        Ok(Self { scenario, game })
    }

    /// When the game is over.
    pub fn end(&self) -> f64 {
        self.game.end()
    }

    /// Whether a step is a stride of time, since there are too many events to follow.
    #[wasm_bindgen(js_name = isBusy)]
    pub fn is_busy(&self) -> bool {
        self.game.is_busy()
    }

    /// Whether later costs count for less.
    #[wasm_bindgen(js_name = isDiscounted)]
    pub fn is_discounted(&self) -> bool {
        !self.game.model().is_average()
    }

    /// What the player pays for, in words.
    pub fn prices(&self) -> String {
        prices_in_words(self.game.model())
    }

    /// The machine, its stock and the cost so far.
    pub fn moment(&self, time: f64) -> JsValue {
        to_js(&self.game.moment(time))
    }

    /// The chart of the stock so far.
    pub fn figure(&self, time: f64) -> JsValue {
        to_js(&plot::live_figure(self.game.model(), &self.game.past(time), self.game.record.length))
    }

    /// Presses the Start/Stop button, and gives the time to go on from.
    pub fn press(&mut self, time: f64) -> Result<f64, Refusal> {
        self.game.press(time)
    }

    /// The time of the next event.
    #[wasm_bindgen(js_name = nextStep)]
    pub fn next_step(&self, time: f64) -> f64 {
        self.game.next_step(time)
    }

    /// What happened between two times, in words.
    pub fn narrate(&self, from: f64, to: f64) -> String {
        self.game.narrate(from, to)
    }

    /// The value of `game` in the result link.
    pub fn record(&self) -> String {
        self.game.record.write(&self.scenario)
    }
}

/// Text that is the same for two scenarios if they make the same game.
#[wasm_bindgen(js_name = gameKey)]
pub fn game_key(entries: JsValue) -> Result<String, Refusal> {
    let scenario = Scenario::from_draft(&from_js(entries)?)?;
    Ok(format!("{} {}", terms(&scenario), scenario.simulation.seed))
}
