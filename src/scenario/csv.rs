//! Results as CSV.

use crate::analysis::Solution;
use crate::solver::{Action, Mode};
use crate::text::figures::exact;

/// A table that a [`Solution`] can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum CsvTable {
    /// `stock,progress,idle,producing`
    Values,
    /// `stock,progress,action`, where the action is `start`, `stop`, `leave` or `stop-and-start`
    Policy,
    /// `iteration,change,error_bound`
    Convergence,
}

impl Solution {
    /// The table's lines, heading first, each with its line ending.
    pub fn csv(&self, table: CsvTable) -> impl Iterator<Item = String> {
        let (summary, nodes) = (&self.summary, self.grid.nodes());
        let (heading, rows) = match table {
            CsvTable::Values => ("stock,progress,idle,producing", summary.stock.len() * nodes),
            CsvTable::Policy => ("stock,progress,action", summary.stock.len() * nodes),
            CsvTable::Convergence => ("iteration,change,error_bound", summary.history.len()),
        };
        let line = move |row: usize| {
            let (level, node) = (row / nodes, row % nodes);
            let state = || format!("{},{}", summary.stock[level], exact(summary.progress[node]));
            match table {
                CsvTable::Values => {
                    let [idle, producing] =
                        Mode::BOTH.map(|m| exact(self.values.row(m, level)[node]));
                    format!("{},{idle},{producing}\r\n", state())
                }
                CsvTable::Policy => match self.policy.action(level, node) {
                    Action::Start => state() + ",start\r\n",
                    Action::Stop => state() + ",stop\r\n",
                    Action::Restart => state() + ",stop-and-start\r\n",
                    Action::Leave => state() + ",leave\r\n",
                },
                CsvTable::Convergence => {
                    let step = summary.history[row];
                    format!("{},{},{}\r\n", row + 1, exact(step.change), exact(step.error_bound))
                }
            }
        };
        std::iter::once(format!("{heading}\r\n")).chain((0..rows).map(line))
    }
}
