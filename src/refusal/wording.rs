//! A refusal in words, for each way in to the program.

use std::fmt;

use super::{Bound, Cause, CostFault, JsonFault, Reason, Refusal, Remedy};
use crate::text::figures::{exact, grouped, percent, rounded, service, signed};
use crate::text::words::quoted;

/// A way in: files and the command line, the paper's page, or the planner.
pub struct Door {
    /// What this door calls a field, if not by its name in a file.
    pub label: fn(&str) -> Option<String>,
    /// How this door words a cause, if not as for a file.
    pub cause: fn(&Cause) -> Option<String>,
    /// How this door words a remedy, if not as for a file.
    pub remedy: fn(Remedy) -> Option<&'static str>,
}

impl Door {
    pub const FILES: Self = Self { label: |_| None, cause: |_| None, remedy: |_| None };

    /// The refusal's cause and remedy, in words that follow its field's name.
    pub fn word(&self, refusal: &Refusal) -> String {
        self.explain(&refusal.reason)
    }

    /// A field, as a sentence mentions it.
    pub(super) fn name(&self, field: &str) -> String {
        (self.label)(field).map_or_else(|| field.to_owned(), |label| format!("“{label}”"))
    }

    pub(super) fn explain(&self, Reason { cause, remedy }: &Reason) -> String {
        let words = (self.cause)(cause).unwrap_or_else(|| self.usual_words(cause));
        let Some(remedy) = *remedy else { return words };
        let mut remedy = (self.remedy)(remedy).map_or_else(|| remedy.in_words(self), str::to_owned);
        match cause {
            Cause::TargetOutOfReach { .. } => format!("{words}, so {remedy}"),
            // After a long cause, the remedy is a sentence of its own.
            Cause::TooManyStates { .. }
            | Cause::TooManyLevels { .. }
            | Cause::EndlessBacklog { .. }
            | Cause::FreeHolding
            | Cause::FreeShortages
            | Cause::TargetWithEndlessBacklog { .. } => {
                remedy[..1].make_ascii_uppercase();
                format!("{words}. {remedy}")
            }
            _ => format!("{words}; {remedy}"),
        }
    }

    #[rustfmt::skip] // One cause and its sentence at a time, as in a table.
    fn usual_words(&self, cause: &Cause) -> String {
        use Cause::*;
        let name = |field| self.name(field);
        match *cause {
            Unreadable(ref account) => account.clone(),
            Number(ref error) => error.to_string(),
            Table(ref error) => error.to_string(),
            Line(ref fault) => fault.to_string(),
            Link(ref fault) => fault.to_string(),

            NotJson { fault, ref detail } => format!("{}: {detail}", json_fault(fault)),
            WrongShape { wanted, ref found } => format!("must be {wanted}, not {found}"),
            UnknownField { ref known } => format!("unknown field; the fields here are {}", known.join(", ")),
            GivenTwice => "is given twice".into(),
            NewerVersion { found, supported } =>
                format!("this is version {found}, from a newer Stockswitch; this one reads version {supported}"),

            Missing => "is missing; it needs a value".into(),
            Empty => "is empty".into(),
            Unexpected { ref wanted, ref text } => format!("must be {wanted}, not {}", quoted(text)),
            NotOneOf { ref options, ref text } =>
                format!("must be one of {}, not {}", options.join(", "), quoted(text)),
            NeitherNumberNorAuto { ref text } => format!("{} is not a finite number, nor auto", quoted(text)),
            OutOfRange { bound, value } => format!("must be {bound}, but is {}", exact(value)),
            #[cfg(any(test, target_arch = "wasm32"))]
            NoPeriod { ref text } => format!("needs a period: {text} a day, a month or a year"),
            FormulaTooLong { length, limit } => format!("is {length} characters long; the limit is {limit}"),
            FormulaSyntax { position, ref fault } => format!("at character {position}: {fault}"),

            HalfARule => format!("is missing; a rule needs both {} and {}", name("start_at"), name("stop_at")),
            HalfOfBreakdowns =>
                format!("is missing; breakdowns need both {} and {}", name("time_between"), name("repair_time")),
            StopNotAboveStart { start, stop } => format!("must be above {}, {start}, but is {stop}", name("start_at")),
            OutsideStockLimits { limits, stock } => format!(
                "must be within the stock limits, {}, but is {stock}",
                limits.map(|limit| limit.map_or_else(|| "auto".into(), exact)).join(" to "),
            ),
            ProgressBeyondItem { work_per_item, progress } => format!(
                "must be at most {}, {}, but is {}",
                name("work_per_item"), exact(work_per_item), exact(progress),
            ),
            ProgressWithWholeItems => "must be 0 with whole items, since none is left part-made".into(),
            SpreadWithoutWholeItems => "can be above 0 only for whole items".into(),
            MethodBeyondPaper { method, feature } =>
                format!("{method} solves only the paper’s model, and cannot be used with {feature}"),
            LargestBelowTypical { typical, largest } =>
                format!("must be at least the typical size, {typical}, but is {largest}"),
            #[cfg(any(test, target_arch = "wasm32"))]
            MixedCurrencies { first, other } =>
                format!("is in {other}, but another cost is in {first}; write them all alike"),

            ProbabilitiesSum { sum } => format!("the probabilities must sum to 1, but sum to {}", rounded(sum, 7)),
            AverageWithoutOrders =>
                "must be above zero for the average criterion: with no orders, the long run depends on \
                 the opening stock alone".into(),
            RateOverflows { discount_rate: 0.0 } => self.cost_fault(CostFault::LongRunSumOverflows),
            RateOverflows { discount_rate } => format!("overflows at a discount rate of {}", exact(discount_rate)),
            ItemTimeOverflows => format!(
                "divided by {}, it is out of all proportion to the discount and demand rates, and overflows",
                name("production_rate"),
            ),
            StockCost { fault, stock } => format!("the stock cost {} at n = {stock}", self.cost_fault(fault)),
            SetupCost { switch, fault, stock, progress } => format!(
                "the cost to {switch} {} at n = {stock}, xi = {}",
                self.cost_fault(fault), rounded(progress, 6),
            ),

            RangeWithoutParameter => "is missing; a range needs a parameter".into(),
            NothingToVary => "is missing; name the parameter to vary".into(),
            ParameterUnused { parameter, reason } => format!("{} {reason}, so it changes nothing", name(parameter)),
            BadEndOfRange { parameter, ref reason } => format!("{} {}", name(parameter), self.explain(reason)),
            BadPointOfRange { parameter, value, ref refusal } => format!(
                "at {} = {}, {}: {}",
                name(parameter), exact(value), name(&refusal.field), self.word(refusal),
            ),
            TooManyPoints { limit } => format!("must be at most {limit} with lots this large"),

            PeriodAfterOrders { from, file: [first, last] } =>
                format!("{from} is too late: the file’s orders run from {first} to {last}"),
            PeriodBeforeOrders { to, file: [first, last] } =>
                format!("{to} is too early: the file’s orders run from {first} to {last}"),
            PeriodBackwards { from, to } => format!("the period would begin on {from}, after it ends on {to}"),
            PeriodWithoutOrders { from, to } => format!("there are no orders on open days from {from} to {to}"),

            TooManyStates { levels, nodes, limit } => format!(
                "{} stock levels{} make {} states; the limit is {} states",
                grouped(levels as u64),
                if nodes > 1.0 { format!(" and {} nodes", grouped(nodes as u64)) } else { String::new() },
                rounded(2.0 * levels * nodes, 9),
                grouped(limit),
            ),
            TooManyLevels { needed, allowed, state_limit } => format!(
                "the model needs about {} stock levels, and the limit of {} states allows {}",
                rounded(needed as f64, 2), grouped(state_limit), grouped(allowed as u64),
            ),
            RuleNeedsTooManyStates =>
                "with the stock limits that this rule needs, the grid would pass the limit on states".into(),
            OutOfMemory { bytes } => format!(
                "the solve needs about {} MB of memory, which this device would not give",
                grouped(bytes >> 20),
            ),
            TooManyEvents { per_run, limit } => format!(
                "at about {} events a run, the simulation would pass the limit of {} events",
                rounded(per_run, 2), grouped(limit),
            ),
            TooManyBreakdowns => "is so short that the backtest would have millions of breakdowns".into(),
            EventsTooFast => "the machine’s events come too fast for any time to pass between them".into(),
            GameTooLong { limit } => format!("has too many events to play: over {}", grouped(limit as u64)),
            CannotScore => "cannot be scored, since the solve lost precision. Try the average cost, or nearer stock limits".into(),
            StockTooFarForFormula => "the backtest’s stock goes too far to price by a formula".into(),

            CannotKeepUp => "the machine cannot keep up with them".into(),
            EndlessBacklog { load } => format!(
                "cannot be auto: at a load of {} the machine cannot keep up, so back orders grow without end",
                rounded(load, 3),
            ),
            FreeHolding =>
                "cannot be auto for a best rule while stock costs nothing to hold, since a longer run is \
                 then always cheaper".into(),
            FreeShortages => "is missing, and shortages cost nothing, so it would be cheapest to make nothing".into(),
            PerfectService =>
                "100% is out of reach: whatever the stock, a run of orders can empty the shelf. Any share \
                 under it can be had, such as 99.9%".into(),
            TargetWithEndlessBacklog { target, load } => format!(
                "{} is out of reach: the machine can make only {} of what is ordered, so back orders grow \
                 without end and in the long run 0% is served from stock",
                service(target), percent(1.0 / load),
            ),
            TargetOutOfReach { target, served, rule: [start, stop], load, store } => format!(
                "{} is out of reach: the best that a rule can serve is {}, starting at {} and stopping at {}. {}",
                service(target), service(served), signed(start), signed(stop), bottleneck(load, store),
            ),
        }
    }

    fn cost_fault(&self, fault: CostFault) -> String {
        match fault {
            CostFault::NotFinite => "is not a finite number".into(),
            CostFault::Overflows => "overflows".into(),
            CostFault::LongRunSumOverflows => "overflows when summed over the long run".into(),
            CostFault::DiscountedSumOverflows => {
                format!("overflows when summed at this {}", self.name("discount_rate"))
            }
            CostFault::OutOfRange { bound, cost } => {
                format!("must be {bound}, but is {}", rounded(cost, 4))
            }
        }
    }
}

/// Whether the machine or the store keeps a service target out of reach.
fn bottleneck(load: f64, store: i64) -> String {
    match load >= 1.0 {
        true => format!("The machine can make only {} of what is ordered", percent(1.0 / load)),
        false => format!(
            "A store of {} cannot cover the orders that come while the machine catches up",
            signed(store)
        ),
    }
}

fn json_fault(fault: JsonFault) -> &'static str {
    match fault {
        JsonFault::NumberOverflows => "the number overflows",
        JsonFault::NameNotQuoted => {
            "not valid JSON (names need double quotes, and decimals a point)"
        }
        JsonFault::InValue => "not a finite number or other JSON value",
        JsonFault::Elsewhere => "not valid JSON",
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // With a hyphen, so that it can be typed back in.
        let whole = |limit: i64| {
            format!("{}{}", if limit < 0 { "-" } else { "" }, grouped(limit.unsigned_abs()))
        };
        match *self {
            Self::AboveZero => f.write_str("above zero"),
            Self::ZeroOrMore => f.write_str("zero or more"),
            Self::Whole => f.write_str("a whole number"),
            Self::AtLeast(least) => write!(f, "at least {}", whole(least)),
            Self::AtMost(most) => write!(f, "at most {}", whole(most)),
            Self::WholeFromOneTo(most) => {
                write!(f, "a whole number from 1 to {}", whole(most.into()))
            }
            #[cfg(any(test, target_arch = "wasm32"))]
            Self::FromOneTo(most) => write!(f, "from 1 to {}", whole(most.into())),
            Self::AtMostAll => f.write_str("at most 1, which is 100%"),
            Self::LargestMagnitude(size) => write!(f, "at most {size:e} in size, or sums overflow"),
            Self::SmallestMagnitude(size) => write!(f, "at least {size:e}, or quotients overflow"),
        }
    }
}
