//! A policy's long-run figures, with no simulation.

use std::fmt;

use serde::Serialize;

use super::limits::long_run_policy;
use super::reachable::Reachable;
use crate::model::Switch;
use crate::pace::Pace;
use crate::solver::{Grid, Measure, Meter, Policy};
use crate::text::figures::{percent, rounded, service};

/// Undiscounted averages, for a machine that begins idle with no stock. They are what
/// [`LongRun`](super::LongRun) estimates. Costs are per unit of time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ExactLongRun {
    /// The share of all items ordered that the shelf supplies at once; 1 if there is no demand.
    pub served_from_stock: f64,
    /// The share of all items ordered that would take stock below the lower limit.
    pub lost_share: f64,
    /// The mean number of items on hand.
    pub mean_stock: f64,
    /// The mean number of items owed.
    pub mean_backorders: f64,
    /// The share of time with the machine on: setting up, working, down or blocked.
    pub producing_share: f64,
    /// Starts per unit of time. There are as many stops.
    pub setup_rate: f64,
    /// The stock cost while stock is above zero, and the cost of a parked item.
    pub holding_cost: f64,
    /// The stock cost while stock is zero or less, and the cost of lost sales.
    pub backorder_cost: f64,
    /// The cost of having the machine on.
    pub running_cost: f64,
    /// The cost of starts and stops.
    pub setup_cost: f64,
    /// The sum of the four costs.
    pub total_cost: f64,
}

impl ExactLongRun {
    pub(crate) async fn of(grid: &Grid, policy: &Policy, pace: &Pace) -> Self {
        pace.report("Working out the long run", 0.0);
        let (model, costs) = (&grid.model, &grid.model.stock_cost);
        let (meter, policy) =
            (Meter::new(grid, pace).await, long_run_policy(Reachable { grid, policy }));
        let average = async |measure| Box::pin(meter.average(measure, &policy, pace)).await;
        let mut it = Self {
            served_from_stock: average(Measure::Served).await.clamp(0.0, 1.0),
            lost_share: average(Measure::Lost).await.clamp(0.0, 1.0),
            mean_stock: average(Measure::Stock).await.max(0.0),
            mean_backorders: average(Measure::Backorders).await.max(0.0),
            producing_share: average(Measure::Producing).await.clamp(0.0, 1.0),
            setup_rate: average(Measure::Starts).await.max(0.0),
            ..Self::default()
        };
        // A cost that is in proportion to one of those figures needs no pass of its own.
        (it.holding_cost, it.backorder_cost) = match costs.is_linear() {
            true => (costs.holding * it.mean_stock, costs.backorder * it.mean_backorders),
            false => (average(Measure::HoldingCost).await, average(Measure::BackorderCost).await),
        };
        if costs.parked > 0.0 {
            it.holding_cost += costs.parked * average(Measure::Parked).await.max(0.0);
        }
        let demand = model.demand_rate * model.mean_lot() * model.unit() as f64;
        it.backorder_cost += costs.lost_sale * demand * it.lost_share;
        it.running_cost = model.running_cost * it.producing_share;
        let fee = |switch| grid.setup_cost(switch, 0)[0];
        it.setup_cost = match model.setup_cost.has_formula()
            || (model.setup_cost.growth != 0.0 && grid.cells > 0)
        {
            true => average(Measure::Fees).await.max(0.0),
            false => (fee(Switch::Start) + fee(Switch::Stop)) * it.setup_rate,
        };
        it.total_cost = it.holding_cost + it.backorder_cost + it.running_cost + it.setup_cost;
        it
    }
}

impl fmt::Display for ExactLongRun {
    /// The main figures, in two sentences.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(
            out,
            "In the long run, {} of demand is served from stock",
            service(self.served_from_stock)
        )?;
        if self.lost_share >= 5e-4 {
            write!(out, " and {} is lost", percent(self.lost_share))?;
        }
        let (stock, cost) = (rounded(self.mean_stock, 4), rounded(self.total_cost, 4));
        write!(
            out,
            ", and mean stock is {stock}.\nThe machine is on {} of the time",
            percent(self.producing_share)
        )?;
        if self.setup_rate * 1e9 > self.producing_share {
            write!(
                out,
                ", with a start every {} units of time",
                rounded(1.0 / self.setup_rate, 3)
            )?;
        }
        write!(out, ", at a cost of {cost} per unit of time in all.")
    }
}
