//! Min/max rules for several products on one machine, as an ERP carries them out.
//!
//! Read a [`LineFile`], check it with its orders as a [`LineStudy`], and ask that for its plan. The
//! unit of time is one working day.
//!
//! ```
//! use stockswitch::line::{LineFile, LineStudy};
//! use stockswitch::orders::{self, Options};
//!
//! let file = LineFile::from_json(br#"{
//!   "version": 1, "service_target": 0.95,
//!   "ordering": "order-up-to", "review": "daily", "release": "run-end",
//!   "defaults": { "production_rate": 4000, "setup_time": 0.25, "setup_cost": 120, "holding": 0.002 }
//! }"#)?;
//! let export = orders::example_history();
//! let history = orders::read(export.as_bytes(), &Options::default()).run()?.history?;
//! let plan = LineStudy::new(&file, Some(&history))?.plan().run()?;
//! for product in plan.recommended.unwrap().products {
//!     assert!(product.start_at < product.stop_at && product.served_from_stock >= 0.95);
//! }
//! # Ok::<(), stockswitch::Refusal>(())
//! ```

pub use crate::model::Rule;
#[doc(hidden)]
pub use crate::plan::line::Trials;
pub use crate::plan::line::{
    LineBacktest, LineFile, LineOverload, LinePlan, LineStudy, MOST_LINE_BYTES, MOST_PRODUCTS,
    NextYear, Outcome, PastOverload, ProductBacktest, ProductLoad, ProductOutcome, ProductTimeline,
    Rehearsal, Run, Shortage, ShortageCause, Timeline,
};
