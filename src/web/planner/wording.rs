//! How the planner words a refusal: its reader sees questions about a machine, never a scenario.

use crate::refusal::{Bound, Cause, Door, Refusal, Remedy};
use crate::scenario::{Field, Key};
use crate::text::figures::signed;

pub const QUESTIONS: Door = Door { cause, remedy, ..Door::FILES };

/// The same refusal, under the answer that its field of the scenario comes from.
pub fn in_answers(refusal: Refusal) -> Refusal {
    let answer = match Field::named(&refusal.field).map(|field| field.id) {
        Some(Key::ProductionRate) => "rate",
        Some(Key::SetupTime) => "changeover_time",
        Some(Key::Start) => "changeover_cost",
        Some(Key::Holding) => "holding",
        Some(Key::Backorder) => "late_cost",
        Some(Key::LostSale) => "lost_cost",
        Some(Key::ServiceTarget) => "target",
        Some(Key::TimeBetween) => "between",
        Some(Key::RepairTime) => "repair",
        Some(Key::StockMax) => "room",
        Some(Key::StartAt) => "min",
        Some(Key::StopAt) => "max",
        Some(Key::StockMin | Key::Pack) => "plan",
        Some(Key::DemandRate) => "orders",
        _ => return refusal,
    };
    refusal.at(answer)
}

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
            format!("must be above today’s min, {}", signed(start as i64))
        }
        Cause::OutsideStockLimits { stock: ..0.0, .. } => {
            "cannot be below zero, since customers do not wait".into()
        }
        Cause::OutsideStockLimits { .. } => "cannot be more than the storage room".into(),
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
