//! Decisions at any progress, not only at the grid's nodes.

use crate::analysis::Rule;
use crate::solver::{Action, Policy};

#[derive(Clone, Copy)]
pub enum Control<'a> {
    Map { policy: &'a Policy, cells: f64 },
    Rule(Rule),
}

/// `share` is the progress as a share of an item; 1 is just short of completion.
#[derive(Clone, Copy)]
pub struct Position {
    pub stock: i64,
    pub level: usize,
    pub share: f64,
}

impl Control<'_> {
    /// Whether an idle machine starts here. A map is read at its nearest node.
    pub fn starts(self, at: Position) -> bool {
        match self {
            Self::Map { policy, cells } => {
                policy.action(at.level, (at.share * cells + 0.5) as usize) == Action::Start
            }
            Self::Rule(rule) => at.stock <= rule.start_at,
        }
    }

    /// The share at which a running machine will stop, unless an order comes first.
    pub fn next_stop(self, at: Position, just_completed: bool) -> Option<f64> {
        match self {
            Self::Map { policy, cells } => {
                let stops = policy.runs(at.level).iter().filter(|run| run.action == Action::Stop);
                let mut ahead =
                    stops.filter(|run| (run.nodes().end - 1) as f64 / cells >= at.share);
                ahead.next().map(|run| (run.nodes().start as f64 / cells).max(at.share))
            }
            Self::Rule(rule) => (just_completed && at.stock >= rule.stop_at).then_some(at.share),
        }
    }
}
