//! What a backtest adds up.

use crate::Refusal;
use crate::model::{Model, Switch};
use crate::plan::Figures;

/// The most levels on either side of zero at which a cost formula is worked out.
const MOST_FORMULA_LEVELS: usize = 10_000_000;

/// Sums over time for the stock on hand, or for the items owed.
#[derive(Default)]
struct Side {
    items: f64,
    squares: f64,
    formula: f64,
    /// A formula's sum over the levels that are fewer than 0, 1, 2, … items from the side's first.
    formula_sums: Vec<f64>,
}

impl Side {
    /// Spends `each` at every distance from zero in `near..=far`.
    fn pass(&mut self, near: i64, far: i64, each: f64) {
        let (count, middle) = ((far - near + 1) as f64, (near + far) as f64 / 2.0);
        self.items += each * count * middle;
        self.squares += each * count * (middle * middle + (count * count - 1.0) / 12.0);
    }

    fn formula_sum(
        &mut self,
        count: i64,
        cost: impl Fn(i64) -> Result<f64, Refusal>,
    ) -> Result<f64, Refusal> {
        if count as usize > MOST_FORMULA_LEVELS {
            let cause = "the backtest’s stock goes too far to price by a formula; use holding and backorder";
            return Err(Refusal::new("model.stock_cost.formula", cause));
        }
        for known in self.formula_sums.len()..=count as usize {
            let sum = self
                .formula_sums
                .last()
                .map_or(Ok(0.0), |sum| cost(known as i64 - 1).map(|cost| sum + cost))?;
            self.formula_sums.push(sum);
        }
        Ok(self.formula_sums[count as usize])
    }
}

/// The totals of any number of runs.
#[derive(Default)]
pub struct Ledger {
    on_hand: Side,
    owed: Side,
    fees: f64,
    pub starts: u64,
    pub time_on: f64,
    pub served: u64,
    pub lost: u64,
}

impl Ledger {
    /// Shares `duration` evenly among `levels` levels from `stock` up. Given the time for a block
    /// of items, that is what each is expected to take.
    #[inline]
    pub fn stay(
        &mut self,
        model: &Model,
        stock: i64,
        levels: i64,
        duration: f64,
    ) -> Result<(), Refusal> {
        let (top, each) = (stock + levels - 1, duration / levels as f64);
        let has_formula = model.stock_cost.formula.is_some();
        let sides = [
            (&mut self.on_hand, stock.max(1), top, 1, 1),
            (&mut self.owed, (-top).max(0), -stock, 0, -1),
        ];
        for (side, near, far, first, sign) in sides {
            if near <= far {
                side.pass(near, far, each);
                if has_formula {
                    let cost = |index: i64| model.stock_cost_at(sign * (first + index));
                    side.formula += each
                        * (side.formula_sum(far - first + 1, cost)?
                            - side.formula_sum(near - first, cost)?);
                }
            }
        }
        Ok(())
    }

    pub fn switch(&mut self, model: &Model, switch: Switch, stock: i64) -> Result<(), Refusal> {
        self.starts += u64::from(switch == Switch::Start);
        self.fees += model.setup_cost_at(switch, stock, 0.0)?;
        Ok(())
    }

    /// The averages over runs that together lasted `days` and were asked for `units`.
    pub fn figures(&self, model: &Model, days: f64, units: f64) -> Figures {
        let costs = &model.stock_cost;
        let cost = |side: &Side, linear: f64, quadratic: f64| match costs.formula {
            Some(_) => side.formula,
            None => linear * side.items + quadratic * side.squares,
        };
        let waiting = cost(&self.owed, costs.backorder, costs.backorder_quadratic);
        let figures = Figures {
            holding_cost: cost(&self.on_hand, costs.holding, costs.holding_quadratic) / days,
            shortage_cost: (waiting + costs.lost_sale * self.lost as f64) / days,
            setup_cost: self.fees / days,
            running_cost: model.running_cost * self.time_on / days,
            served_from_stock: self.served as f64 / units,
            lost_share: self.lost as f64 / units,
            mean_stock: self.on_hand.items / days,
            mean_backorders: self.owed.items / days,
            producing_share: self.time_on / days,
            ..Figures::default()
        };
        figures.completed(self.starts as f64 / days)
    }
}
