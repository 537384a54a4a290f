//! What each decision adds to the expected cost: its side of the Bellman equation, less the value.
//! The optimal action adds nothing.

use super::backward::Workspace;
use super::grid::Grid;
use super::policy::Policy;
use super::values::{Mode, Values};
use crate::pace::Pace;

/// `e^x` is finite up to here.
const LARGEST_EXPONENT: f64 = 700.0;

/// The regrets at one node.
#[derive(Clone, Copy)]
struct Node {
    /// Of staying idle, per unit of time.
    waiting: f64,
    /// Of a start and of a stop.
    switching: [f64; 2],
    /// Of working from the item's beginning up to this node, discounted to that beginning.
    worked: f64,
}

/// The regret of every action at every state. A `share` of an item may lie between two nodes.
pub struct Regrets {
    cells: usize,
    nodes: Vec<Node>,
    /// By level: of going on from the last node. That completes an interruptible item, and begins a
    /// whole one.
    last_step: Vec<f64>,
    /// By node: of staying on at a full store, per unit of time.
    blocked: Vec<f64>,
    /// `αΓ/u`.
    discount_per_item: f64,
}

impl Regrets {
    /// `values` and `policy` are optimal, and `gain` is the average cost, if that is the criterion.
    pub async fn new(
        grid: &Grid,
        values: &Values,
        policy: &Policy,
        gain: Option<f64>,
        pace: &Pace,
    ) -> Self {
        let (cells, model) = (grid.cells, &grid.model);
        let mut it = Self {
            cells,
            nodes: Vec::with_capacity(grid.levels() * grid.nodes()),
            last_step: vec![0.0; grid.levels()],
            blocked: Vec::with_capacity(grid.nodes()),
            discount_per_item: model.discount_rate * model.item_time(),
        };
        let cell_time = model.item_time() / cells.max(1) as f64;
        let discounted_cell_times: Vec<f64> = (0..cells)
            .map(|cell| cell_time * (-model.discount_rate * cell_time * (cell as f64 + 0.5)).exp())
            .collect();
        let fresh_item: Vec<f64> = values.fresh_item().collect();
        let mut workspace = Workspace::new(grid.nodes());
        for level in 0..grid.levels() {
            let equation = grid.equations(gain).level(level);
            let problem = workspace.pose(&equation, level, &values.flat, &fresh_item);
            let rows = Mode::BOTH.map(|mode| values.row(mode, level));
            // A side of the equation holds until the next event. Over that time, its excess is a rate.
            let (wait_time, go_time) = (equation.wait.time, equation.cell.near + equation.cell.far);
            let mut worked = 0.0;
            for node in 0..grid.nodes() {
                let (sides, action) = (problem.sides(node, rows), policy.action(level, node));
                let [[wait, start], [go, stop]] = Mode::BOTH.map(|mode| {
                    let value = rows[mode as usize][node];
                    let [go_on, switch] = sides[mode as usize].map(|side| (side - value).max(0.0));
                    if action.switches(mode) { [go_on, 0.0] } else { [0.0, switch] }
                });
                it.nodes.push(Node { waiting: wait / wait_time, switching: [start, stop], worked });
                match discounted_cell_times.get(node) {
                    _ if level + 1 == grid.levels() => it.blocked.push(go / go_time),
                    Some(time) => worked += go / go_time * time,
                    None => it.last_step[level] = go,
                }
            }
            pace.spend(4 * grid.level_effort()).await;
        }
        it
    }

    /// Of staying idle, per unit of time.
    pub fn waiting(&self, level: usize, share: f64) -> f64 {
        self.between_nodes(share, |node| self.node(level, node).waiting)
    }

    /// Of staying on at a full store, per unit of time.
    pub fn blocked(&self, share: f64) -> f64 {
        self.between_nodes(share, |node| self.blocked[node])
    }

    /// Of leaving `mode`.
    pub fn switching(&self, mode: Mode, level: usize, share: f64) -> f64 {
        self.between_nodes(share, |node| self.node(level, node).switching[mode as usize])
    }

    /// Of working on an item from one share to another, discounted to the first. If the work
    /// `completes` an interruptible item, the machine has also passed its chance to park that item.
    pub fn working(&self, level: usize, (from, to): (f64, f64), completes: bool) -> f64 {
        if self.cells == 0 {
            // A whole item is decided on once, as it is begun.
            return if from == 0.0 && to > 0.0 { self.last_step[level] } else { 0.0 };
        }
        let worked = |share| self.between_nodes(share, |node| self.node(level, node).worked);
        let grown = |regret: f64, items: f64| match regret > 0.0 {
            true => regret * (self.discount_per_item * items).min(LARGEST_EXPONENT).exp(),
            false => 0.0,
        };
        let completing = if completes { self.last_step[level] } else { 0.0 };
        grown(worked(to) - worked(from), from) + grown(completing, from - 1.0)
    }

    fn node(&self, level: usize, node: usize) -> &Node {
        &self.nodes[level * (self.cells + 1) + node]
    }

    fn between_nodes(&self, share: f64, at: impl Fn(usize) -> f64) -> f64 {
        let place = share * self.cells as f64;
        let node = place as usize;
        match node < self.cells {
            true => at(node) + (at(node + 1) - at(node)) * (place - node as f64),
            false => at(self.cells),
        }
    }
}
