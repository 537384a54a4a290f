//! What a switch gains at a state, so that a decision can be told from a tie.

use super::backward::{Level, Workspace};
use super::grid::Grid;
use super::sweep::value_scale;
use super::values::{Mode, Values};

/// Rounding moves a gain by less than this share of the values that it is a difference of.
const ROUNDING: f64 = 256.0 * f64::EPSILON;

pub struct ActionGaps<'a> {
    grid: &'a Grid,
    values: &'a Values,
    gain: Option<f64>,
    /// How far the values may be from the fixed point, beyond rounding.
    error: f64,
    fresh_item: Vec<f64>,
    workspace: Workspace,
}

impl<'a> ActionGaps<'a> {
    pub fn new(grid: &'a Grid, values: &'a Values, gain: Option<f64>, error: f64) -> Self {
        let mut workspace = Workspace::new(grid.nodes());
        workspace.value_scale = value_scale(grid, gain);
        Self { grid, values, gain, error, fresh_item: values.fresh_item().collect(), workspace }
    }

    /// Whether the error leaves open if a machine in `mode` switches anywhere among `nodes`.
    pub fn is_open(&mut self, mode: Mode, level: usize, nodes: std::ops::Range<usize>) -> bool {
        // Resting on N⁻ is no comparison among relative values.
        if level == 0 && self.gain.is_some() {
            return false;
        }
        let producing = self.values.row(Mode::Producing, level);
        let problem = self.pose(level);
        let gains = nodes.map(|node| problem.gaps(node, producing)[mode as usize]);
        let (gain, size) = gains.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        gain.abs() < ROUNDING * size + 2.0 * self.error
    }

    /// For an idle and for a running machine: the cost of going on, and that of switching. The
    /// values serve only as end costs, as they do for the policy of an unfinished iterate.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn costs(&mut self, level: usize, node: usize) -> [(f64, f64); 2] {
        let [mut idle, mut producing] = Mode::BOTH.map(|_| vec![0.0; self.grid.nodes()]);
        let problem = self.pose(level);
        problem.relax(&mut idle, &mut producing);
        problem.costs(node, &producing)
    }

    /// Whether the error could hide which of two such costs is the less.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn is_tie(&self, going_on: f64, switching: f64) -> bool {
        let size = going_on.abs() + self.workspace.value_scale;
        (going_on - switching).abs() < ROUNDING * size + 2.0 * self.error
    }

    fn pose(&mut self, level: usize) -> Level<'_> {
        let equation = self.grid.equations(self.gain).level(level).out_of_turn();
        self.workspace.pose(&equation, level, &self.values.flat, &self.fresh_item)
    }
}
