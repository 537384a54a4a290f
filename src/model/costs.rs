//! The stock cost `L(n)` and the set-up cost `g(z)`.

use super::{Formula, LARGEST_COST, Model, Variable};
use crate::Refusal;
use crate::refusal::{Bound, Cause, CostFault};

#[derive(Clone, Debug, PartialEq)]
pub struct StockCost {
    pub holding: f64,
    pub backorder: f64,
    pub holding_quadratic: f64,
    pub backorder_quadratic: f64,
    /// Replaces the holding and back-order costs above.
    pub formula: Option<Formula>,
    /// Per item that an order would take below `N⁻`.
    pub lost_sale: f64,
    /// Per unit of time while the machine is off, times the share of the item that is done.
    pub parked: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SetupCost {
    pub start: f64,
    pub stop: f64,
    pub growth: f64,
    /// Replaces `start` and its growth.
    pub start_formula: Option<Formula>,
    /// Replaces `stop` and its growth.
    pub stop_formula: Option<Formula>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    Start,
    Stop,
}

impl StockCost {
    /// Whether back orders cost nothing, however many there are.
    pub fn waiting_is_free(&self) -> bool {
        self.formula.is_none() && self.backorder + self.backorder_quadratic == 0.0
    }

    pub fn is_linear(&self) -> bool {
        self.formula.is_none() && self.holding_quadratic == 0.0 && self.backorder_quadratic == 0.0
    }
}

impl SetupCost {
    pub fn has_formula(&self) -> bool {
        self.start_formula.is_some() || self.stop_formula.is_some()
    }

    /// Whether neither cost can jump or turn a corner along progress.
    pub fn is_smooth(&self) -> bool {
        let formulas = self.start_formula.iter().chain(&self.stop_formula);
        formulas.into_iter().all(|formula| formula.is_smooth_in(Variable::Progress))
    }

    fn formula(&self, switch: Switch) -> Option<&Formula> {
        match switch {
            Switch::Start => self.start_formula.as_ref(),
            Switch::Stop => self.stop_formula.as_ref(),
        }
    }

    pub fn depends_on_stock(&self, switch: Switch) -> bool {
        self.formula(switch).is_some_and(|formula| formula.uses(Variable::Stock))
    }
}

impl Model {
    /// `L(n)`.
    pub fn stock_cost_at(&self, stock: i64) -> Result<f64, Refusal> {
        let (costs, n) = (&self.stock_cost, stock as f64);
        let (field, cost) = match &costs.formula {
            Some(formula) => ("model.stock_cost.formula", formula.at(n, 0.0, 0.0)),
            None if stock > 0 => {
                ("model.stock_cost.holding", (costs.holding + costs.holding_quadratic * n) * n)
            }
            None => (
                "model.stock_cost.backorder",
                (costs.backorder + costs.backorder_quadratic * n.abs()) * n.abs(),
            ),
        };
        let fault = if !cost.is_finite() {
            CostFault::NotFinite
        } else if cost.abs().max(cost.abs() / self.effective_discount_rate()) > LARGEST_COST {
            match self.is_average() {
                true => CostFault::LongRunSumOverflows,
                false => CostFault::DiscountedSumOverflows,
            }
        } else {
            return Ok(cost);
        };
        Err(Refusal::new(field, Cause::StockCost { fault, stock }))
    }

    /// `g(n, ξ)` for a start or a stop.
    pub fn setup_cost_at(&self, switch: Switch, stock: i64, progress: f64) -> Result<f64, Refusal> {
        let costs = &self.setup_cost;
        let (name, base) = match switch {
            Switch::Start => ("start", costs.start),
            Switch::Stop => ("stop", costs.stop),
        };
        let cost = match costs.formula(switch) {
            Some(formula) => formula.at(stock as f64, progress, self.discount_rate),
            None => base * (costs.growth * progress).exp(),
        };
        // A free start would let the machine switch without end in no time.
        let may_be_free = switch == Switch::Stop && (base == 0.0 || costs.stop_formula.is_some());
        if (cost > 0.0 || (cost == 0.0 && may_be_free)) && cost <= LARGEST_COST {
            return Ok(cost);
        }
        let fault = if !cost.is_finite() {
            CostFault::NotFinite
        } else if cost > 0.0 {
            CostFault::Overflows
        } else {
            let bound = if may_be_free { Bound::ZeroOrMore } else { Bound::AboveZero };
            CostFault::OutOfRange { bound, cost }
        };
        let field = match costs.formula(switch) {
            Some(_) => format!("model.setup_cost.{name}_formula"),
            None => "model.setup_cost.growth".to_owned(),
        };
        Err(Refusal::new(&field, Cause::SetupCost { switch: name, fault, stock, progress }))
    }
}
