//! Scenarios to start from.

use super::Scenario;
use super::link::version_1_base;

pub struct Preset {
    pub id: &'static str,
    pub name: &'static str,
    pub description: &'static str,
    /// What differs from case A.
    changes: &'static [(&'static str, &'static str)],
}

impl Preset {
    pub fn scenario(&self) -> Scenario {
        version_1_base().with(self.changes.iter().copied()).expect("every preset is valid")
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
        changes: &[("discount_rate", "0.05"), ("holding", "2.5"), ("backorder", "2.5"), ("growth", "0.05")],
    },
    Preset {
        id: "costly-setups",
        name: "Costly set-ups",
        description: "Switching is dear, so the machine runs in long batches.",
        changes: &[("discount_rate", "0.02"), ("demand_rate", "0.2"), ("holding", "1"), ("backorder", "5"), ("start", "60"), ("stop", "30"), ("growth", "0")],
    },
    Preset {
        id: "costly-running",
        name: "Costly running",
        description: "Running is dear and switching cheap, so the machine makes little ahead of demand.",
        changes: &[
            ("discount_rate", "0.05"), ("running_cost", "20"), ("demand_rate", "0.15"), ("stock_min", "-40"), ("stock_max", "20"),
            ("holding", "1"), ("backorder", "4"), ("backorder_quadratic", "0.5"), ("start", "1"), ("stop", "0.5"), ("growth", "0"),
        ],
    },
    Preset {
        id: "overload",
        name: "Overload",
        description: "Orders outpace the machine, so it stocks up whenever it can.",
        changes: &[("discount_rate", "0.05"), ("demand_rate", "0.4"), ("holding", "1"), ("backorder", "5"), ("growth", "0.05")],
    },
    Preset {
        id: "patient",
        name: "Patient planner",
        description: "The far future counts almost in full. The sweeps crawl; the direct method does not notice.",
        changes: &[("discount_rate", "0.002"), ("demand_rate", "0.25"), ("holding", "1"), ("backorder", "5"), ("start", "10"), ("stop", "10"), ("growth", "0")],
    },
];
