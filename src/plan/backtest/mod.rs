//! A rule, played on the actual orders. It shares no formula with the solver.

mod floor;
mod item_clock;
mod ledger;

use self::floor::Floor;
use self::item_clock::has_random_items;
use self::ledger::Ledger;
use super::fit::Demand;
use super::{Backtest, StockDay};
use crate::Refusal;
use crate::model::Model;
use crate::model::Rule;
use crate::pace::Pace;
use crate::refusal::{Cause, Remedy};

/// A long history averages the machine's luck by itself, and so gets fewer runs.
const EVENTS_FOR_ALL_RUNS: f64 = 60_000.0;
const RUNS: (usize, usize) = (2, 64);
const MOST_BREAKDOWNS: f64 = 2e6;
/// The orders that may be played to make sure that no smaller raise would do.
const EVENTS_TO_MAKE_SURE: f64 = 2e6;
/// What an order takes to play, in `Pace` effort.
const EVENT_EFFORT: usize = 150;

/// A plant and an item's orders, on which rules can be tried.
pub struct Trial<'a> {
    model: &'a Model,
    demand: &'a Demand,
    seed: u64,
    runs: usize,
    /// Orders and breakdowns in one run, at most.
    events: f64,
}

impl<'a> Trial<'a> {
    pub fn new(model: &'a Model, demand: &'a Demand, seed: u64) -> Result<Self, Refusal> {
        let breakdowns =
            model.machine.breakdowns.map(|it| demand.days() / (it.time_between + it.repair_time));
        if breakdowns > Some(MOST_BREAKDOWNS) {
            let refusal = Refusal::new("model.breakdowns.time_between", Cause::TooManyBreakdowns);
            return Err(refusal.with_remedy(Remedy::FoldBreakdownsIntoRate));
        }
        let events = demand.arrivals.len() as f64 + demand.days() + breakdowns.unwrap_or(0.0);
        let is_random = breakdowns.is_some() || has_random_items(model);
        let runs = if is_random {
            ((EVENTS_FOR_ALL_RUNS / events) as usize).clamp(RUNS.0, RUNS.1)
        } else {
            1
        };
        Ok(Self { model, demand, seed, runs, events })
    }

    pub async fn backtest(&self, rule: Rule, pace: &Pace) -> Result<Backtest, Refusal> {
        let (mut ledger, mut stock, mut served) = (Ledger::default(), Vec::new(), Vec::new());
        let (runs, units) = (self.runs as f64, self.demand.units() as f64);
        for run in 0..self.runs {
            let before = ledger.served;
            let floor = Floor::open(self.model, rule, self.seed, run, &mut ledger);
            self.play(floor, (run == 0).then_some(&mut stock), pace).await?;
            served.push((ledger.served - before) as f64 / units);
        }
        let figures = ledger.figures(self.model, runs * self.demand.days(), runs * units);
        let squares: f64 =
            served.iter().map(|share| (share - figures.served_from_stock).powi(2)).sum();
        let served_error = (squares / (runs * (runs - 1.0).max(1.0))).sqrt();
        Ok(Backtest {
            figures,
            runs: self.runs,
            served_error,
            starts: ledger.starts as f64 / runs,
            stock,
        })
    }

    async fn play(
        &self,
        mut floor: Floor<'_>,
        mut days: Option<&mut Vec<StockDay>>,
        pace: &Pace,
    ) -> Result<(), Refusal> {
        let mut orders = self.demand.arrivals.iter().peekable();
        for (index, date) in self.demand.calendar.open_days().enumerate() {
            let (end, stock) = ((index + 1) as f64, floor.stock);
            let mut day = StockDay { date, low: stock, high: stock, close: stock, short: 0 };
            while let Some(order) = orders.next_if(|order| order.time < end) {
                floor.run_until(order.time)?;
                day.high = day.high.max(floor.stock);
                day.short += floor.take(order.size)?;
                day.low = day.low.min(floor.stock);
            }
            floor.run_until(end)?;
            if let Some(days) = &mut days {
                days.push(StockDay { high: day.high.max(floor.stock), close: floor.stock, ..day });
            }
            pace.spend(EVENT_EFFORT * (self.events / self.demand.days()) as usize).await;
        }
        Ok(())
    }

    /// The rule with both levels raised by the fewest items that meet the target, or as far as the
    /// storage room allows.
    pub async fn raise(&self, rule: Rule, target: f64, pace: &Pace) -> Result<Rule, Refusal> {
        let raised =
            |items: i64| Rule { start_at: rule.start_at + items, stop_at: rule.stop_at + items };
        let attempt =
            async |items| self.backtest(raised(items), pace).await.map(|test| test.figures);
        let first = attempt(0).await?;
        if first.served_from_stock >= target {
            return Ok(rule);
        }
        // With all that is ever ordered on the shelf, any target is met.
        let enough = self.demand.units() as i64 - rule.stop_at;
        let room = if self.model.auto_limits.upper {
            enough
        } else {
            enough.min(self.model.stock_max - rule.stop_at)
        };
        let step = (self.model.mean_lot() as i64).max(1);
        let (mut failing, mut meeting) = (0, None);
        while meeting.map_or(failing < room, |meeting| meeting - failing > 1) {
            let items = meeting.map_or((4 * failing).max(step).min(room), |meeting: i64| {
                meeting.midpoint(failing)
            });
            match attempt(items).await?.served_from_stock >= target {
                true => meeting = Some(items),
                false => failing = items,
            }
        }
        // A raise lifts the whole path, so service rises with it, unless a lost sale moved a start.
        if first.lost_share > 0.0 {
            let affordable = (EVENTS_TO_MAKE_SURE / (self.events * self.runs as f64)) as i64;
            for items in (failing - affordable).max(1)..failing {
                if attempt(items).await?.served_from_stock >= target {
                    return Ok(raised(items));
                }
            }
        }
        Ok(raised(meeting.unwrap_or(failing)))
    }
}
