//! From an order history to rules: the fit of an item's demand, its plan, and the backtest.

mod all_items;
mod backtest;
mod backtest_warnings;
mod fit;
mod fit_warnings;
pub mod line;
mod one_item;
mod outcome;
mod plant;
mod report;

pub use all_items::{AllItems, ItemPlan, plan_all};
pub use fit::{Fit, Week};
pub use one_item::{plan, plan_without_history};
pub use outcome::{Backtest, CannotKeepUp, Figures, Holdout, Plan, PlannedRule, StockDay};
pub use plant::Plant;

// For the page alone.
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use self::plant::{lot_size, typed_lots};
