//! The simulator: one machine and its stock, from event to event in continuous time.
//!
//! A [`Simulator`] asks a source of [`Orders`] and a [`Policy`], and gives a [`Segment`] for each
//! event, which [`Totals`] adds up. It shares no code with the solver, and so can check it.

mod item_times;
pub mod line;
mod orders;
mod policy;
mod pricing;
mod random;
mod segment;
mod simulator;
mod tally;
mod totals;

pub use orders::{LotSizes, RandomOrders, RecordedOrders};
pub use policy::Policy;
pub use pricing::PricedModel;
pub use random::MachineRandom;
pub use segment::{Event, Phase, Segment};
pub use simulator::{Opening, SEGMENT_EFFORT, Simulator};
pub use tally::Tally;
pub use totals::Totals;
