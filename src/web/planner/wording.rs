//! How the planner words a refusal: its reader sees questions about a machine, never a scenario.

use crate::refusal::{Bound, Cause, Door, Remedy};
use crate::text::figures::signed;

pub const QUESTIONS: Door = Door { cause, remedy, ..Door::FILES };

/// These do not repeat the refused number, since it may have been converted from the typed unit.
fn cause(cause: &Cause) -> Option<String> {
    Some(match *cause {
        Cause::OutOfRange { bound, .. } => match bound {
            Bound::AboveZero | Bound::FromOneTo(_) => format!("must be {bound}"),
            Bound::WholeFromOneTo(most) => format!("must be {}", Bound::FromOneTo(most)),
            Bound::ZeroOrMore => "cannot be below zero".into(),
            Bound::AtMost(_) => format!("can be {bound}"),
            _ => return None,
        },
        Cause::PerfectService => {
            "must be under 100%, such as 99.9%: a run of orders can empty any shelf".into()
        }
        Cause::StopNotAboveStart { start, .. } => {
            format!("must be above the Min, {}", signed(start as i64))
        }
        Cause::HalfARule => "is missing; levels need both a Min and a Max".into(),
        Cause::HalfOfBreakdowns => "is missing; breakdowns need both times".into(),
        Cause::LargestBelowTypical { typical, .. } => {
            format!("must be at least the typical order, {}", signed(typical.into()))
        }
        _ => return None,
    })
}

fn remedy(remedy: Remedy) -> Option<&'static str> {
    match remedy {
        Remedy::RaiseProductionRate => Some("it must make more items a day"),
        Remedy::EnlargeStore => Some("it needs more storage room"),
        Remedy::NarrowLimitsOrEnlargePacks => Some("count in larger units, such as boxes"),
        Remedy::FoldBreakdownsIntoRate => Some("take them into the items a day"),
        _ => None,
    }
}
