//! Min/max rules for a line: several products on one machine. docs/line.md has the method.

mod capacity;
mod demand;
mod exact;
mod figures;
mod file;
mod lots;
mod outcome;
mod past_overload;
mod planning;
mod rates;
mod record;
mod rehearsal;
mod report;
mod search;
mod study;
#[cfg(test)]
mod tests;
mod timeline;
mod trials;
mod warnings;

pub use capacity::{LineOverload, ProductLoad};
pub use file::{LineFile, MOST_LINE_BYTES, MOST_PRODUCTS};
pub use outcome::{LineBacktest, LinePlan, Outcome, ProductBacktest, ProductOutcome};
pub use past_overload::PastOverload;
pub use rehearsal::{NextYear, Rehearsal};
pub use study::LineStudy;
pub use timeline::{ProductTimeline, Run, Shortage, ShortageCause, Timeline};
pub use trials::Trials;

// For the page alone.
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use self::{
    exact::scenario_fields,
    file::{ProductRows, field_of, product_field},
    warnings::named,
};
