//! The cheapest rules that meet the targets.
//!
//! Only the gaps `max − min` are searched, since one replay of some gaps gives every product's
//! lowest min (`levels.rs`). The search begins with economic lots (`../lots.rs`), and then moves all
//! the gaps at once (`gaps.rs`). It takes about as many replays for any number of products.

mod gaps;
mod levels;
mod lost_sales;
mod whole_items;

pub use gaps::GapSearch;
pub use levels::{Trial, Tuner};
pub use lost_sales::settle_lost_sales;
pub use whole_items::waste_less;
