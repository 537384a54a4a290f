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

mod all_items;
mod backtest;
mod day;
mod example;
mod fit;
mod history;
mod layout;
mod options;
mod outcome;
mod plan;
mod plant;
mod question;
mod reading;
mod report;
mod signs;
mod table;
mod verdict;

pub use all_items::{AllItems, ItemPlan, plan_all};
pub use day::Day;
pub use example::example_history;
pub use fit::{Fit, Week};
pub use history::{History, Item};
pub use layout::{Columns, Layout, LeftOut};
pub use options::{DateOrder, DecimalMark, Options};
pub use outcome::{Backtest, CannotKeepUp, Figures, Holdout, Plan, PlannedRule, StockDay};
pub use plan::{plan, plan_without_history};
pub use plant::Plant;
pub use question::{Choice, Question};

#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use self::history::LARGEST_LOT;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use self::plan::promised;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use self::plant::typed_lots;
use self::question::Halt;
#[cfg(target_arch = "wasm32")]
pub(crate) use self::table::too_large;
use crate::Job;

/// The size of the largest file of orders that is read, packed or unpacked: 200 MB.
pub const MOST_BYTES: usize = 200_000_000;
const MOST_ROWS: usize = 2_000_000;

/// What came of reading a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// How it was read, as far as that went.
    pub layout: Layout,
    /// Its orders, or what must be answered first.
    pub history: Result<History, Question>,
}

/// Reads CSV or other text, xlsx, xls or ods. A file that no option could mend is refused.
pub fn read<'a>(bytes: &'a [u8], options: &'a Options) -> Job<'a, Reading> {
    Job::new(async move |pace| {
        let mut layout = Layout::default();
        let history = match reading::history(bytes, options, &mut layout, pace).await {
            Ok(history) => Ok(history),
            Err(Halt::Ask(question)) => Err(question),
            Err(Halt::Refuse(refusal)) => return Err(refusal),
        };
        Ok(Reading { layout, history })
    })
}
