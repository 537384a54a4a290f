//! A person runs the machine against random orders, and is scored by regret.
//!
//! A game is its scenario and a [`Record`] of presses on the Start/Stop button. Every path and score
//! is simulated afresh from those two, so none depends on how the game was shown.

mod class;
mod game;
mod mistakes;
#[cfg(any(test, target_arch = "wasm32"))]
mod moment;
#[cfg(any(test, target_arch = "wasm32"))]
mod narration;
mod record;
mod score;
#[cfg(test)]
mod tests;

pub use class::{Ranking, Skipped, Standing, rank};
pub use mistakes::Mistake;
pub use score::Score;

#[cfg(any(test, target_arch = "wasm32"))]
pub use self::{
    game::{Game, follow, usual_length},
    narration::prices_in_words,
    record::{Record, terms},
    score::Marker,
};
