//! What the player did, and its text in a result link: `1/58/3.120,14.0/417`.
//!
//! The parts are the version, the game's length, the presses, and a check number. Links are handed
//! in and kept, so version 1 must never change its meaning.

use crate::refusal::LinkFault;
use crate::scenario::{FIELDS, Key};
#[cfg(any(test, target_arch = "wasm32"))]
use crate::text::figures::exact;
use crate::{Refusal, Scenario};

const VERSION: u32 = 1;
/// A game has so many ticks. At the usual speed each takes a millisecond.
const TICKS: f64 = 120_000.0;
pub const MOST_PRESSES: usize = 2000;
/// A prime, so that the check number changes with any one character.
const CHECK_MODULUS: u64 = 9973;

/// When the button was pressed. Counting from an event lets a press fall exactly on that event, and
/// keeps rounding from moving it past the next one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Press {
    /// The orders, finished items, switches, breakdowns, repairs and set-ups so far.
    pub events: u64,
    /// Since the last of those events.
    pub ticks: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// In the model's time.
    pub length: f64,
    pub presses: Vec<Press>,
}

impl Record {
    pub fn tick(&self) -> f64 {
        self.length / TICKS
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn write(&self, scenario: &Scenario) -> String {
        let earlier = [Press::default()].into_iter().chain(self.presses.iter().copied());
        let presses: Vec<String> = (self.presses.iter().zip(earlier))
            .map(|(press, earlier)| format!("{}.{}", press.events - earlier.events, press.ticks))
            .collect();
        let body = format!("{VERSION}/{}/{}", exact(self.length), presses.join(","));
        format!("{body}/{}", check_number(scenario, &body))
    }

    pub fn read(text: &str, scenario: &Scenario) -> Result<Self, Refusal> {
        let version = text.split_once('/').and_then(|(version, _)| version.parse::<u32>().ok());
        let fault = match version {
            Some(found) if found > VERSION => LinkFault::NewerGame,
            _ => LinkFault::DamagedGame,
        };
        Self::parse(text, scenario).ok_or_else(|| Refusal::new("link", fault))
    }

    fn parse(text: &str, scenario: &Scenario) -> Option<Self> {
        let (body, check) = text.rsplit_once('/')?;
        let (length, listed) = body.strip_prefix(&format!("{VERSION}/"))?.split_once('/')?;
        let length = length.parse().ok().filter(|it: &f64| it.is_normal() && *it > 0.0)?;
        let (mut presses, mut events) = (Vec::new(), 0_u64);
        for press in listed.split_terminator(',') {
            let (further, ticks) = press.split_once('.')?;
            events = events.checked_add(further.parse().ok()?)?;
            presses.push(Press { events, ticks: ticks.parse().ok()? });
        }
        let is_whole = check == check_number(scenario, body).to_string();
        (is_whole && presses.len() <= MOST_PRESSES).then_some(Self { length, presses })
    }
}

/// All of a scenario that bears on a score, but for the seed. Games on equal terms can be compared.
pub fn terms(scenario: &Scenario) -> String {
    const BESIDES_THE_MODEL: [Key; 5] =
        [Key::Cells, Key::Pack, Key::Stock, Key::Progress, Key::Producing];
    let mut terms: Vec<String> = (FIELDS.iter())
        .filter(|field| field.path.starts_with("model.") || BESIDES_THE_MODEL.contains(&field.id))
        .filter_map(|field| {
            let text = scenario.entries.get(field.key).filter(|text| !field.is_default(text))?;
            Some(format!("{}={text}", field.key))
        })
        .collect();
    terms.sort();
    terms.join("&")
}

/// It shows damage to the record, the scenario or the seed. It is no signature.
fn check_number(scenario: &Scenario, body: &str) -> u64 {
    let text = format!("{}&seed={}&{body}", terms(scenario), scenario.simulation.seed);
    text.bytes().fold(0, |sum, byte| (sum * 256 + u64::from(byte)) % CHECK_MODULUS)
}
