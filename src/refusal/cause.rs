//! Everything that can be wrong with an input. `wording.rs` has each one's sentence.

use super::{Reason, Refusal};
use crate::text::dates::Day;
use crate::text::number::NumberError;
use crate::text::table::TableError;

/// Another field that a cause mentions, by its key or its path. Each door names it in its own way.
type FieldName = &'static str;

#[derive(Clone, Debug)]
#[rustfmt::skip] // One cause to a line, as in a table.
pub enum Cause {
    /// A reader's own account of text that it could not read, such as lots or a formula. It
    /// mentions no field, so it is the same at every door. Any other cause is a variant.
    Unreadable(String),
    Number(NumberError),
    Table(TableError),
    Line(super::LineFault),
    Link(super::LinkFault),

    // A scenario file.
    NotJson { fault: JsonFault, detail: String },
    WrongShape { wanted: &'static str, found: String },
    UnknownField { known: Vec<&'static str> },
    GivenTwice,
    NewerVersion { found: f64, supported: u64 },

    // One field on its own.
    Missing,
    Empty,
    Unexpected { wanted: String, text: String },
    NotOneOf { options: Vec<&'static str>, text: String },
    NeitherNumberNorAuto { text: String },
    OutOfRange { bound: Bound, value: f64 },
    #[cfg(any(test, target_arch = "wasm32"))]
    NoPeriod { text: String },
    FormulaTooLong { length: usize, limit: usize },
    FormulaSyntax { position: usize, fault: String },

    // Fields that disagree.
    HalfARule,
    HalfOfBreakdowns,
    StopNotAboveStart { start: f64, stop: f64 },
    /// A limit that is `auto` is `None`.
    OutsideStockLimits { limits: [Option<f64>; 2], stock: f64 },
    ProgressBeyondItem { work_per_item: f64, progress: f64 },
    ProgressWithWholeItems,
    SpreadWithoutWholeItems,
    MethodBeyondPaper { method: &'static str, feature: &'static str },
    LargestBelowTypical { typical: u32, largest: u32 },
    #[cfg(any(test, target_arch = "wasm32"))]
    MixedCurrencies { first: &'static str, other: &'static str },

    // A model whose costs cannot be summed.
    ProbabilitiesSum { sum: f64 },
    AverageWithoutOrders,
    /// The discount rate is zero for the long-run average.
    RateOverflows { discount_rate: f64 },
    ItemTimeOverflows,
    StockCost { fault: CostFault, stock: i64 },
    SetupCost { switch: &'static str, fault: CostFault, stock: i64, progress: f64 },

    // A range of one parameter.
    RangeWithoutParameter,
    NothingToVary,
    ParameterUnused { parameter: FieldName, reason: &'static str },
    BadEndOfRange { parameter: FieldName, reason: Box<Reason> },
    BadPointOfRange { parameter: FieldName, value: f64, refusal: Box<Refusal> },
    TooManyPoints { limit: usize },

    // The period of an order history. `file` is its first and last day with orders.
    PeriodAfterOrders { from: Day, file: [Day; 2] },
    PeriodBeforeOrders { to: Day, file: [Day; 2] },
    PeriodBackwards { from: Day, to: Day },
    PeriodWithoutOrders { from: Day, to: Day },

    // Work that is too large.
    /// There is one node with whole items.
    TooManyStates { levels: f64, nodes: f64, limit: u64 },
    TooManyLevels { needed: i64, allowed: i64, state_limit: u64 },
    RuleNeedsTooManyStates,
    OutOfMemory { bytes: u64 },
    TooManyEvents { per_run: f64, limit: u64 },
    TooManyBreakdowns,
    EventsTooFast,
    GameTooLong { limit: usize },
    CannotScore,
    StockTooFarForFormula,

    // A question that has no answer.
    CannotKeepUp,
    EndlessBacklog { load: f64 },
    FreeHolding,
    FreeShortages,
    PerfectService,
    TargetWithEndlessBacklog { target: f64, load: f64 },
    /// The rule that serves the most still serves only `served`.
    TargetOutOfReach { target: f64, served: f64, rule: [i64; 2], load: f64, store: i64 },
}

/// What a number must be.
#[derive(Clone, Copy, Debug)]
pub enum Bound {
    AboveZero,
    ZeroOrMore,
    Whole,
    AtLeast(i64),
    AtMost(i64),
    WholeFromOneTo(u32),
    #[cfg(any(test, target_arch = "wasm32"))]
    FromOneTo(u32),
    AtMostAll,
    /// Products of a few larger numbers would overflow.
    LargestMagnitude(f64),
    /// Quotients by a few smaller numbers would overflow.
    SmallestMagnitude(f64),
}

/// What is wrong with a cost in one state.
#[derive(Clone, Copy, Debug)]
pub enum CostFault {
    NotFinite,
    Overflows,
    LongRunSumOverflows,
    DiscountedSumOverflows,
    OutOfRange { bound: Bound, cost: f64 },
}

/// Where a file stops being JSON.
#[derive(Clone, Copy, Debug)]
pub enum JsonFault {
    NumberOverflows,
    NameNotQuoted,
    InValue,
    Elsewhere,
}

impl From<NumberError> for Cause {
    fn from(error: NumberError) -> Self {
        Self::Number(error)
    }
}

impl From<TableError> for Cause {
    fn from(error: TableError) -> Self {
        Self::Table(error)
    }
}

impl From<String> for Cause {
    fn from(account: String) -> Self {
        Self::Unreadable(account)
    }
}

impl From<&str> for Cause {
    fn from(account: &str) -> Self {
        Self::Unreadable(account.to_owned())
    }
}
