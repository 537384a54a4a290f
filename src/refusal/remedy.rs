//! What to change so that an input is accepted.

use super::Door;
use crate::text::figures::{exact, rounded};

#[derive(Clone, Copy, Debug)]
pub enum Remedy {
    WriteAsPercentage(f64),
    WriteFormulaOrGive(&'static str),
    UseWholeItems,
    UseDirectMethod,

    NarrowLimitsOrPack {
        has_cells: bool,
    },
    NarrowLimitsOrEnlargePacks,
    UseFewerCells,
    UseLessMemory,
    ShortenHorizon,
    /// With a number of runs that would fit the limit, if one is worth making.
    AskForFewerRuns(Option<u64>),
    FoldBreakdownsIntoRate,
    UseLinearStockCost,

    RaiseProductionRate,
    EnlargeStore,
    LimitBacklog,
    LimitStoreOrPriceHolding,
    SetTargetOrPriceShortages,
}

impl Remedy {
    /// The usual wording, for a door that has none of its own.
    pub(super) fn in_words(self, door: &Door) -> String {
        let [stock_min, stock_max, production_rate, discount_rate] =
            ["stock_min", "stock_max", "production_rate", "discount_rate"]
                .map(|key| door.name(key));
        match self {
            Self::WriteAsPercentage(number) => {
                format!("for a percentage, write {}%", exact(number))
            }
            Self::WriteFormulaOrGive(field) => {
                format!("write a formula, or give {}", door.name(field))
            }
            Self::UseWholeItems => format!("set {} to false", door.name("model.interruptible")),
            Self::UseDirectMethod => "use direct".into(),

            Self::NarrowLimitsOrPack { has_cells } => format!(
                "narrow {stock_min} and {stock_max}, {}or set {} to auto",
                if has_cells { "use fewer cells, " } else { "" },
                door.name("solver.pack"),
            ),
            Self::NarrowLimitsOrEnlargePacks => format!(
                "narrow {stock_min} and {stock_max}, use fewer cells, or count in larger packs"
            ),
            Self::UseFewerCells => "use fewer cells, or auto".into(),
            Self::UseLessMemory => {
                "use fewer cells or narrower stock limits, or count stock in packs".into()
            }
            Self::ShortenHorizon => format!("raise {discount_rate}, or set criterion to average"),
            Self::AskForFewerRuns(None) => format!("leave runs empty, or raise {discount_rate}"),
            Self::AskForFewerRuns(Some(runs)) => format!(
                "leave runs empty, ask for {} runs, or raise {discount_rate}",
                rounded(runs as f64, 1)
            ),
            Self::FoldBreakdownsIntoRate => "take them into the production rate".into(),
            Self::UseLinearStockCost => "use holding and backorder".into(),

            Self::RaiseProductionRate => format!("raise {production_rate}"),
            Self::EnlargeStore => format!("raise {stock_max}"),
            Self::LimitBacklog => {
                format!(
                    "give the deepest backlog that customers accept, or raise {production_rate}"
                )
            }
            Self::LimitStoreOrPriceHolding => {
                "give the size of the store, or a holding cost".into()
            }
            Self::SetTargetOrPriceShortages => {
                "give a target such as 95%, or a cost of back orders or lost sales".into()
            }
        }
    }
}
