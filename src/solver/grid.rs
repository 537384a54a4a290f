//! The model on a grid: its costs and weights, tabulated once.

use super::cell::Cell;
use crate::Refusal;
use crate::job::Pace;
use crate::model::{Model, Switch};

/// What a cost takes to evaluate, in [`Pace`] effort, allowing for a formula.
const COST_EFFORT: usize = 200;

/// `cells + 1` nodes of progress at each stock level. The last node is `Γ⁻`, a state of its own.
pub struct Grid {
    pub model: Model,
    pub cells: usize,
    /// `L(n)` by level.
    pub stock_cost: Vec<f64>,
    /// The least and the greatest `L(n)`.
    pub stock_cost_range: (f64, f64),
    /// The chance of a lot of more than 0, 1, … items.
    pub(super) lot_exceeds: Vec<f64>,
    start_cost: Vec<f64>,
    stop_cost: Vec<f64>,
    lowest_cell: Cell,
    inner_cell: Cell,
}

impl Grid {
    /// Refuses a model whose costs are invalid at some node.
    pub async fn new(model: &Model, cells: usize, pace: &Pace) -> Result<Self, Refusal> {
        let mut stock_cost = Vec::with_capacity(model.levels());
        let (mut least, mut greatest) = (f64::INFINITY, f64::NEG_INFINITY);
        for stock in model.stock_min..=model.stock_max {
            let cost = model.stock_cost_at(stock)?;
            (least, greatest) = (least.min(cost), greatest.max(cost));
            stock_cost.push(cost);
            pace.spend(COST_EFFORT).await;
        }
        let mut lot_exceeds = model.lot_probabilities.clone();
        for size in (1..lot_exceeds.len()).rev() {
            lot_exceeds[size - 1] += lot_exceeds[size];
        }
        let cell_time = model.item_time() / cells as f64;
        Ok(Self {
            model: model.clone(),
            cells,
            stock_cost,
            stock_cost_range: (least, greatest),
            lot_exceeds,
            start_cost: setup_table(model, Switch::Start, cells, pace).await?,
            stop_cost: setup_table(model, Switch::Stop, cells, pace).await?,
            lowest_cell: Cell::new(model.discount_rate * cell_time),
            inner_cell: Cell::new((model.discount_rate + model.demand_rate) * cell_time),
        })
    }

    pub fn levels(&self) -> usize {
        self.stock_cost.len()
    }

    pub fn nodes(&self) -> usize {
        self.cells + 1
    }

    pub fn progress_at(&self, node: usize) -> f64 {
        progress_at(&self.model, self.cells, node)
    }

    /// The set-up cost at each node of a level.
    pub fn setup_cost(&self, switch: Switch, level: usize) -> &[f64] {
        let table = match switch {
            Switch::Start => &self.start_cost,
            Switch::Stop => &self.stop_cost,
        };
        match table.len() == self.nodes() {
            true => table,
            false => &table[level * self.nodes()..][..self.nodes()],
        }
    }

    /// Every value, and every iterate from any of the starts, lies in this range.
    pub fn value_range(&self) -> (f64, f64) {
        let (least, greatest) = self.stock_cost_range;
        let discount_rate = self.model.discount_rate;
        let running = greatest + self.model.running_cost;
        (least.min(0.0) / discount_rate, running.max(0.0) / discount_rate)
    }

    /// The [`Pace`] effort of one pass over one level.
    pub fn level_effort(&self) -> usize {
        (self.nodes() + 16) * (self.reach() + 4) * 2
    }

    /// How many levels down one customer can take the stock.
    pub(super) fn reach(&self) -> usize {
        self.lot_exceeds.len().min(self.levels() - 1)
    }

    /// `r = α + λ`, with no demand at `N⁻` (Remark 1).
    pub fn event_rate(&self, level: usize) -> f64 {
        self.model.discount_rate + if level == 0 { 0.0 } else { self.model.demand_rate }
    }

    pub(super) fn is_top(&self, level: usize) -> bool {
        level + 1 == self.levels()
    }

    pub(super) fn cell(&self, level: usize) -> Cell {
        match level {
            0 => self.lowest_cell,
            _ if self.is_top(level) => Cell::BLOCKED,
            _ => self.inner_cell,
        }
    }
}

fn progress_at(model: &Model, cells: usize, node: usize) -> f64 {
    model.work_per_item * (node as f64 / cells as f64)
}

/// One row, or one row a level where the cost depends on stock.
async fn setup_table(
    model: &Model,
    switch: Switch,
    cells: usize,
    pace: &Pace,
) -> Result<Vec<f64>, Refusal> {
    let rows = if model.setup_cost.depends_on_stock(switch) { model.levels() } else { 1 };
    let mut table = Vec::with_capacity(rows * (cells + 1));
    for level in 0..rows {
        for node in 0..=cells {
            let progress = progress_at(model, cells, node);
            table.push(model.setup_cost_at(switch, model.stock_at(level), progress)?);
            pace.spend(COST_EFFORT).await;
        }
    }
    Ok(table)
}
