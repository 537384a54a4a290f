//! "Plan my machine": from what a planner types to a scenario, and from a plan to plain words.

mod answers;
mod demand;
mod evidence;
mod items;
mod jobs;
mod reading;
mod report;
#[cfg(test)]
mod tests;
mod wording;
mod words;

pub use answers::Answers;
pub use demand::Demand;
pub use items::ItemTable;
pub use jobs::planner_engine;
pub use reading::ReadingReport;
pub use report::Report;
pub use wording::{QUESTIONS, in_answers};
