//! The model on a grid: its costs and weights, tabulated once.

use super::costs::{CostRates, StageCosts};
use super::dynamics::Dynamics;
use super::equation::Equations;
use crate::Refusal;
use crate::model::{Model, Switch};
use crate::pace::Pace;
use crate::refusal::{Cause, Remedy};

/// What a cost takes to evaluate, in [`Pace`] effort, allowing for a formula.
const COST_EFFORT: usize = 200;

pub struct Grid {
    pub model: Model,
    /// None for whole items.
    pub cells: usize,
    /// `L(n)` by level.
    pub stock_cost: Vec<f64>,
    /// The least and the greatest `L(n)`, with the cost of lost sales.
    pub stock_cost_range: (f64, f64),
    pub(in crate::solver) dynamics: Dynamics,
    pub(in crate::solver) costs: StageCosts,
}

impl Grid {
    /// Refuses a model whose costs are invalid at some node.
    pub async fn new(model: &Model, cells: usize, pace: &Pace) -> Result<Self, Refusal> {
        let cells = if model.machine.interruptible { cells } else { 0 };
        Self::with_cells(model, cells, pace).await
    }

    /// With no cells, items are whole whatever the model says.
    pub async fn with_cells(model: &Model, cells: usize, pace: &Pace) -> Result<Self, Refusal> {
        let levels = model.levels();
        check_memory(levels as u64 * (16 * (cells as u64 + 1) + 300))?;
        let mut stock_cost = Vec::with_capacity(levels);
        for level in 0..levels {
            stock_cost.push(model.stock_cost_at(model.stock_at(level))?);
            pace.spend(COST_EFFORT).await;
        }
        let mut stock = stock_cost.clone();
        if model.stock_cost.lost_sale > 0.0 {
            for (rate, lost) in stock.iter_mut().zip(model.shortfall_rates()) {
                *rate += model.stock_cost.lost_sale * lost;
            }
        }
        let stock_cost_range = stock
            .iter()
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), &x| (low.min(x), high.max(x)));
        let fees = [
            fee_table(model, Switch::Start, cells, pace).await?,
            fee_table(model, Switch::Stop, cells, pace).await?,
        ];
        let parked = model.stock_cost.parked;
        let rates = CostRates { stock, running: model.running_cost, parked, fees };
        let dynamics = Dynamics::new(model, cells, model.effective_discount_rate(), pace).await;
        // The evaluator's ring, and the sums that wait for their level.
        let ring = 160 * dynamics.span() as u64 * (cells as u64 + 1);
        check_memory(levels as u64 * 16 * (cells as u64 + 1) + ring)?;
        let costs = StageCosts::new(rates, &dynamics, pace).await;
        Ok(Self { model: model.clone(), cells, stock_cost, stock_cost_range, dynamics, costs })
    }

    pub fn levels(&self) -> usize {
        self.stock_cost.len()
    }

    pub fn nodes(&self) -> usize {
        self.cells + 1
    }

    /// The share of an item that is done at a node.
    pub fn share_at(&self, node: usize) -> f64 {
        share_at(self.cells, node)
    }

    pub fn progress_at(&self, node: usize) -> f64 {
        self.model.work_per_item * self.share_at(node)
    }

    /// The set-up cost at each node of a level.
    pub fn setup_cost(&self, switch: Switch, level: usize) -> &[f64] {
        self.costs.rates.fee(switch, level, self.nodes())
    }

    /// Every discounted value, and every iterate from any of the starts, lies in this range.
    pub fn value_range(&self) -> (f64, f64) {
        let (least, greatest) = self.stock_cost_range;
        let dearest = greatest + self.model.running_cost.max(self.model.stock_cost.parked);
        (
            least.min(0.0) / self.dynamics.discount_rate,
            dearest.max(0.0) / self.dynamics.discount_rate,
        )
    }

    /// A cost per unit of time that no sensible policy passes: the dearest level, with a start and
    /// a stop for every order.
    pub fn cost_scale(&self) -> f64 {
        let (least, greatest) = self.value_range();
        let fees = self.costs.rates.fees.iter().map(|table| table[0]).sum::<f64>();
        (greatest - least) * self.dynamics.discount_rate + fees * self.model.demand_rate
    }

    /// The average cost of never producing: stock ends on `N⁻`, and every order is lost.
    pub fn cost_of_never_producing(&self) -> f64 {
        self.costs.rates.stock[0]
    }

    pub(in crate::solver) fn rounding_of_never_producing(&self) -> f64 {
        let terms = 8 + 4 * self.model.lot_probabilities.len();
        terms as f64
            * f64::EPSILON
            * (self.stock_cost[0].abs() + self.cost_of_never_producing().abs())
    }

    /// Whether no level costs less than `N⁻` in the long run, as when back orders are free.
    pub fn resting_is_plainly_best(&self) -> bool {
        self.model.is_average() && self.cost_of_never_producing() <= self.stock_cost_range.0
    }

    /// The [`Pace`] effort of one pass over one level.
    pub fn level_effort(&self) -> usize {
        self.dynamics.level_effort()
    }

    /// The most levels that one order takes the stock down.
    pub fn largest_fall(&self) -> usize {
        self.dynamics.orders.reach()
    }

    pub(in crate::solver) fn equations(&self, gain: Option<f64>) -> Equations<'_> {
        Equations { gain, ..Equations::new(&self.dynamics, &self.costs) }
    }
}

/// An allocation that fails would abort, so a large one is tried first.
fn check_memory(bytes: u64) -> Result<(), Refusal> {
    let is_there = |bytes| {
        let mut probe = Vec::<u8>::new();
        let found = probe.try_reserve_exact(bytes).is_ok();
        // An allocation that nothing reads may be optimised away.
        std::hint::black_box(&probe);
        found
    };
    if bytes < 16 << 20 || usize::try_from(bytes).is_ok_and(is_there) {
        return Ok(());
    }
    Err(Refusal::new("solver", Cause::OutOfMemory { bytes }).with_remedy(Remedy::UseLessMemory))
}

fn share_at(cells: usize, node: usize) -> f64 {
    node as f64 / cells.max(1) as f64
}

/// One row, or one row a level where the cost depends on stock.
async fn fee_table(
    model: &Model,
    switch: Switch,
    cells: usize,
    pace: &Pace,
) -> Result<Vec<f64>, Refusal> {
    let rows = if model.setup_cost.depends_on_stock(switch) { model.levels() } else { 1 };
    let mut table = Vec::with_capacity(rows * (cells + 1));
    for level in 0..rows {
        for node in 0..=cells {
            let progress = model.work_per_item * share_at(cells, node);
            table.push(model.setup_cost_at(switch, model.stock_at(level), progress)?);
            pace.spend(COST_EFFORT).await;
        }
    }
    Ok(table)
}
