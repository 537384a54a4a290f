//! Scenarios to start from.

use super::Scenario;
use super::fields::Key::{self, *};
use super::link::version_1_base;

pub struct Preset {
    pub id: &'static str,
    pub name: &'static str,
    pub description: &'static str,
    /// What differs from case A.
    changes: &'static [(Key, &'static str)],
}

impl Preset {
    pub fn scenario(&self) -> Scenario {
        let changes = self.changes.iter().map(|&(key, text)| (key.name(), text));
        version_1_base().with(changes).expect("every preset is valid")
    }
}

#[rustfmt::skip]
pub static PRESETS: &[Preset] = &[
    Preset {
        id: "a",
        name: "Case A",
        description: "The paper’s first example. Its lot sizes are illegible in our copy, so we assume 0.5, 0.4, 0.1.",
        changes: &[],
    },
    Preset {
        id: "b",
        name: "Case B",
        description: "The paper’s second example, with slower discounting. The lot sizes are assumed, as in case A.",
        changes: &[(DiscountRate, "0.05"), (Holding, "2.5"), (Backorder, "2.5"), (Growth, "0.05")],
    },
    Preset {
        id: "costly-setups",
        name: "Costly set-ups",
        description: "Switching is dear, so the machine runs in long batches.",
        changes: &[(DiscountRate, "0.02"), (DemandRate, "0.2"), (Holding, "1"), (Backorder, "5"), (Start, "60"), (Stop, "30"), (Growth, "0")],
    },
    Preset {
        id: "costly-running",
        name: "Costly running",
        description: "Running is dear and switching cheap, so the machine makes little ahead of demand.",
        changes: &[
            (DiscountRate, "0.05"), (RunningCost, "20"), (DemandRate, "0.15"), (StockMin, "-40"), (StockMax, "20"),
            (Holding, "1"), (Backorder, "4"), (BackorderQuadratic, "0.5"), (Start, "1"), (Stop, "0.5"), (Growth, "0"),
        ],
    },
    Preset {
        id: "overload",
        name: "Overload",
        description: "Orders outpace the machine, so it stocks up whenever it can.",
        changes: &[(DiscountRate, "0.05"), (DemandRate, "0.4"), (Holding, "1"), (Backorder, "5"), (Growth, "0.05")],
    },
    Preset {
        id: "patient",
        name: "Patient planner",
        description: "The far future counts almost in full. The sweeps crawl; the direct method does not notice.",
        changes: &[(DiscountRate, "0.002"), (DemandRate, "0.25"), (Holding, "1"), (Backorder, "5"), (Start, "10"), (Stop, "10"), (Growth, "0")],
    },
    Preset {
        id: "pottery",
        name: "Pottery",
        description: "A small model to play. Time is in hours: an order an hour, for one pot or two, and a machine that makes five pots in two hours.",
        changes: &[
            (Criterion, "average"), (DiscountRate, "0.02"), (Interruptible, "false"), (DemandRate, "1"), (LotProbabilities, "0.7, 0.3"),
            (WorkPerItem, "1"), (ProductionRate, "2.5"), (StockMin, "-60"), (StockMax, "40"), (Holding, "1"), (Backorder, "5"), (Start, "30"), (Stop, "0"), (Growth, "0"),
        ],
    },
    Preset {
        id: "workshop",
        name: "Workshop",
        description: "Time is in 8-hour days: 12 orders a day of up to 40 items, 200 items a day, a two-hour changeover, and 95% to be served from stock.",
        changes: &[
            (Criterion, "average"), (DiscountRate, "0.0003"), (Interruptible, "false"), (SetupTime, "0.25"),
            (DemandRate, "12"), (LotProbabilities, "1:0.2, 2:0.15, 5:0.25, 10:0.2, 20:0.15, 40:0.05"), (WorkPerItem, "1"), (ProductionRate, "200"),
            (StockMin, "auto"), (StockMax, "auto"), (Holding, "0.05"), (Backorder, "0.5"), (Start, "150"), (Stop, "0"), (Growth, "0"), (ServiceTarget, "0.95"),
        ],
    },
    Preset {
        id: "unreliable",
        name: "Unreliable machine",
        description: "Items take uneven times and the machine breaks down, so it starts earlier and keeps more in hand.",
        changes: &[
            (Criterion, "average"), (DiscountRate, "0.02"), (Interruptible, "false"), (ItemTimeCv, "0.5"), (TimeBetween, "25"), (RepairTime, "4"),
            (WorkPerItem, "1.2"), (StockMin, "auto"), (StockMax, "auto"), (RunningCost, "1"), (Holding, "1"), (Backorder, "9"), (Start, "40"), (Stop, "0"), (Growth, "0"),
        ],
    },
    Preset {
        id: "lost-sales",
        name: "Lost sales",
        description: "Customers do not wait: what the shelf cannot supply is lost, at a cost for each item.",
        changes: &[
            (Criterion, "average"), (DiscountRate, "0.02"), (Interruptible, "false"), (WorkPerItem, "1.2"), (StockMin, "0"), (StockMax, "auto"),
            (RunningCost, "1"), (Holding, "1"), (LostSale, "50"), (Start, "40"), (Stop, "0"), (Growth, "0"),
        ],
    },
];
