//! "Plan my machine": from what a planner types to a line, and from its plan to plain words.

mod alone;
mod answers;
mod confidence;
mod demand;
mod fields;
mod jobs;
mod levels;
mod line_jobs;
mod product_table;
mod products;
mod reading;
mod replay;
mod report;
mod saved_line;
mod savings;
mod session;
#[cfg(test)]
mod tests;
mod verdict;
mod wording;
mod words;

pub use jobs::planner_engine;
