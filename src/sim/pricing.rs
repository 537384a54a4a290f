//! The stock cost `L(n)` at one level, and its mean over a climb through many.

use std::cell::RefCell;

use super::item_times::Climb;
use super::random::Random;
use super::segment::StockCostRate;
use crate::Refusal;
use crate::model::Model;
use crate::refusal::{Cause, Remedy};

/// Adding up this many levels of a table takes about as long as simulating a segment.
const LEVELS_PER_SEGMENT: i64 = 32;
/// The most levels on either side of zero at which a cost formula is summed.
const MOST_FORMULA_LEVELS: i64 = 10_000_000;

enum Pricing {
    Table(Vec<f64>),
    Sampled,
    /// A cost formula's running sums as far as they were needed: from stock 1 up, and from 0 down.
    Summed([RefCell<Vec<f64>>; 2]),
}

/// A model, and the way in which its stock is priced. All the runs of a study share one.
pub struct PricedModel {
    pub model: Model,
    pricing: Pricing,
}

impl PricedModel {
    /// From a table of every level. It is exact at any discount rate.
    pub fn tabulated(model: Model) -> Result<Self, Refusal> {
        let costs = (model.stock_min..=model.stock_max).map(|stock| model.stock_cost_at(stock));
        Ok(Self { pricing: Pricing::Table(costs.collect::<Result<_, _>>()?), model })
    }

    /// For more levels than a table could hold. A climb is priced at one random level and at its
    /// mirror image, which is unbiased, and exact for a linear cost.
    pub fn sampled(model: Model) -> Self {
        Self { model, pricing: Pricing::Sampled }
    }

    /// Exact, with no limit on stock, and as quick for a long climb as for a short one. It cannot
    /// discount.
    pub fn summed(model: Model) -> Self {
        Self { model, pricing: Pricing::Summed(Default::default()) }
    }

    pub(super) fn is_sampled(&self) -> bool {
        matches!(self.pricing, Pricing::Sampled)
    }

    /// The stock at which a climb from `stock` must end. Only sums can divide one climb's cost
    /// between back orders and holding, so other climbs end where holding begins.
    pub(super) fn top_of_climb(&self, stock: i64) -> i64 {
        if stock > 0 || matches!(self.pricing, Pricing::Summed(_)) {
            self.model.stock_max
        } else {
            1
        }
    }

    #[inline(always)]
    pub(super) fn at_level(&self, stock: i64) -> Result<StockCostRate, Refusal> {
        match &self.pricing {
            Pricing::Table(costs) => Ok(one_sided(stock, costs[self.level(stock)])),
            Pricing::Sampled => Ok(one_sided(stock, self.model.stock_cost_at(stock)?)),
            Pricing::Summed(sums) => self.sum(sums, stock, stock),
        }
    }

    /// The discounted mean over a climb from `stock`, and the effort that it took, in segments.
    /// Items of random time are spaced evenly, as can be expected of them given their total.
    pub(super) fn over_climb(
        &self,
        stock: i64,
        Climb { items, duration }: Climb,
        discount_rate: f64,
        random: &mut Random,
    ) -> Result<(StockCostRate, u64), Refusal> {
        let per_item = discount_rate * duration / items as f64;
        let discount = |items| if per_item == 0.0 { 1.0 } else { (-per_item * items as f64).exp() };
        Ok(match &self.pricing {
            Pricing::Table(costs) => {
                let (costs, ratio) = (&costs[self.level(stock)..][..items as usize], discount(1));
                let add = |(sum, weights), cost: &f64| (cost + ratio * sum, 1.0 + ratio * weights);
                let (sum, weights) = costs.iter().rev().fold((0.0, 0.0), add);
                (one_sided(stock, sum / weights), (items / LEVELS_PER_SEGMENT) as u64)
            }
            Pricing::Sampled => {
                let picked = random.below(items);
                let low = picked.min(items - 1 - picked);
                let high = items - 1 - low;
                let [lower, upper] = [low, high].map(|rise| self.model.stock_cost_at(stock + rise));
                let weight = discount(high - low);
                (one_sided(stock, (lower? + weight * upper?) / (1.0 + weight)), 1)
            }
            Pricing::Summed(sums) => {
                let (sum, count) = (self.sum(sums, stock, stock + items - 1)?, items as f64);
                (
                    StockCostRate {
                        holding: sum.holding / count,
                        backorder: sum.backorder / count,
                    },
                    0,
                )
            }
        })
    }

    fn level(&self, stock: i64) -> usize {
        (stock - self.model.stock_min) as usize
    }

    /// The sum of `L(n)` over `low..=high`.
    #[inline(always)]
    fn sum(
        &self,
        [above, below]: &[RefCell<Vec<f64>>; 2],
        low: i64,
        high: i64,
    ) -> Result<StockCostRate, Refusal> {
        let (model, costs) = (&self.model, &self.model.stock_cost);
        let (held, owed) = ((low.max(1), high), ((-high).max(0), -low));
        Ok(match costs.formula {
            None => StockCostRate {
                holding: quadratic_sum(held, costs.holding, costs.holding_quadratic),
                backorder: quadratic_sum(owed, costs.backorder, costs.backorder_quadratic),
            },
            Some(_) => StockCostRate {
                holding: formula_sum((held.0 - 1, held.1 - 1), above, |k| {
                    model.stock_cost_at(k + 1)
                })?,
                backorder: formula_sum(owed, below, |k| model.stock_cost_at(-k))?,
            },
        })
    }
}

/// A cost whose levels all lie on the same side of zero as `stock`.
fn one_sided(stock: i64, cost: f64) -> StockCostRate {
    let (holding, backorder) = if stock > 0 { (cost, 0.0) } else { (0.0, cost) };
    StockCostRate { holding, backorder }
}

/// The sum of `linear·k + quadratic·k²` over `first..=last`.
#[inline(always)]
fn quadratic_sum((first, last): (i64, i64), linear: f64, quadratic: f64) -> f64 {
    if first > last {
        return 0.0;
    }
    let (count, mean) = ((last - first + 1) as f64, (first + last) as f64 / 2.0);
    count * (linear * mean + quadratic * (mean * mean + (count * count - 1.0) / 12.0))
}

/// The sum of `cost(k)` over `first..=last`, from running sums that begin at `k = 0`.
fn formula_sum(
    (first, last): (i64, i64),
    sums: &RefCell<Vec<f64>>,
    cost: impl Fn(i64) -> Result<f64, Refusal>,
) -> Result<f64, Refusal> {
    if first > last {
        return Ok(0.0);
    } else if last >= MOST_FORMULA_LEVELS {
        let reason = Cause::StockTooFarForFormula.with_remedy(Remedy::UseLinearStockCost);
        return Err(Refusal::new("model.stock_cost.formula", reason));
    }
    let mut sums = sums.borrow_mut();
    for k in sums.len() as i64..=last {
        let sum = sums.last().unwrap_or(&0.0) + cost(k)?;
        sums.push(sum);
    }
    Ok(sums[last as usize] - sums[..first as usize].last().unwrap_or(&0.0))
}
