//! Exact long-run averages. Each is the cost under rates that charge for that figure alone.

use super::cycle::Cycles;
use crate::model::Switch;
use crate::pace::Pace;
use crate::solver::operator::{
    CostRates, Dynamics, Equations, Evaluator, Grid, Policy, StageCosts,
};

/// A share of the largest rate that is no more than the rounding of a probability.
const NOISE: f64 = 4.0 * f64::EPSILON;

/// Something to average over time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    /// The share of the items ordered that the shelf supplies at once.
    Served,
    /// The share that is lost.
    Lost,
    Stock,
    Backorders,
    Producing,
    Starts,
    /// `L(n)` above zero stock, and at zero or below.
    HoldingCost,
    BackorderCost,
    Fees,
    /// The share of an item that is done while the machine is off.
    Parked,
}

pub struct Meter<'a> {
    grid: &'a Grid,
    /// For a discounted model, the same at a vanishing discount rate.
    undiscounted: Option<Dynamics>,
}

impl<'a> Meter<'a> {
    pub async fn new(grid: &'a Grid, pace: &Pace) -> Self {
        let (model, mut undiscounted) = (&grid.model, None);
        if !model.is_average() {
            undiscounted =
                Some(Dynamics::new(model, grid.cells, model.vanishing_discount_rate(), pace).await);
        }
        Self { grid, undiscounted }
    }

    /// The average for a machine that begins idle with no stock.
    pub async fn average(&self, measure: Measure, policy: &Policy, pace: &Pace) -> f64 {
        let costs = self.costs(measure, pace).await;
        let (rates, origin) = (&costs.rates, self.grid.model.level_of(0));
        let equations = Equations::new(self.dynamics(), &costs);
        let future = Evaluator::default().future(equations, policy, origin, pace).await;
        let (average, model) = (future.cost / future.time, &self.grid.model);
        // The few fees before a machine falls idle for good are no part of the long run.
        let seldom = model.vanishing_discount_rate() / (NOISE * NOISE.sqrt());
        let flows = rates.stock.iter().copied().chain([rates.running, rates.parked]);
        let fees = rates.fees.iter().flatten().map(|fee| fee * seldom);
        let largest = flows.chain(fees).fold(0.0, |most: f64, rate| most.max(rate.abs()));
        if average.abs() > NOISE * largest { average } else { 0.0 }
    }

    /// What gives the same average for every threshold rule.
    pub async fn cycles(&self, measure: Measure, pace: &Pace) -> Cycles {
        Cycles::new(Equations::new(self.dynamics(), &self.costs(measure, pace).await), pace).await
    }

    fn dynamics(&self) -> &Dynamics {
        self.undiscounted.as_ref().unwrap_or(&self.grid.dynamics)
    }

    async fn costs(&self, measure: Measure, pace: &Pace) -> StageCosts {
        let (grid, model) = (self.grid, &self.grid.model);
        let (mut rates, zero) = (CostRates::free(self.dynamics()), model.level_of(0));
        let mut by_level = |rate: &dyn Fn(usize) -> f64| {
            rates.stock.iter_mut().enumerate().for_each(|(level, entry)| *entry = rate(level));
        };
        match measure {
            Measure::Served if model.demand_rate == 0.0 => by_level(&|_| 1.0),
            Measure::Lost if model.demand_rate == 0.0 => {}
            Measure::Served | Measure::Lost => {
                let beyond = model.shortfall_rates();
                let short = |levels: usize| beyond.get(levels).map_or(0.0, |rate| rate / beyond[0]);
                match measure {
                    Measure::Lost => by_level(&short),
                    _ => by_level(&|level| 1.0 - short(level.saturating_sub(zero))),
                }
            }
            Measure::Stock => by_level(&|level| model.stock_at(level).max(0) as f64),
            Measure::Backorders => by_level(&|level| (-model.stock_at(level)).max(0) as f64),
            Measure::HoldingCost | Measure::BackorderCost => {
                let counts = |level| (level > zero) == (measure == Measure::HoldingCost);
                by_level(&|level| if counts(level) { grid.stock_cost[level] } else { 0.0 });
            }
            Measure::Producing => rates.running = 1.0,
            Measure::Starts => rates.fees[Switch::Start as usize].fill(1.0),
            Measure::Fees => rates.fees.clone_from(&grid.costs.rates.fees),
            Measure::Parked => rates.parked = 1.0,
        }
        StageCosts::new(rates, self.dynamics(), pace).await
    }
}
