//! From an export of orders to a min/max rule, tried on those very orders.
//!
//! [`read`] a file once, [`History::fit`] any item in it, and [`plan`] for that item on a [`Plant`].
//! The unit of time is one open day.
//!
//! ```
//! use stockswitch::orders::{self, Options};
//!
//! let file = orders::example_history();
//! let history = orders::read(file.as_bytes(), &Options::default()).run()?.history?;
//! let fit = history.fit(Some("Tonic water 0.2 l"))?;
//! assert_eq!((fit.days, fit.open_days.len()), (250, 5));
//! # Ok::<(), stockswitch::Refusal>(())
//! ```

pub use crate::import::{
    Choice, Columns, DateOrder, DecimalMark, History, Item, KindColumn, Layout, LeftOut, Options,
    Question, Reading, RowKind, example_history, read,
};
pub use crate::plan::{
    AllItems, Backtest, CannotKeepUp, Figures, Fit, Holdout, ItemPlan, Plan, PlannedRule, Plant,
    StockDay, Week, plan, plan_all, plan_without_history,
};
pub use crate::text::dates::Day;
pub use crate::text::table::MOST_BYTES;
