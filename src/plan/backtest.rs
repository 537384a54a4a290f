//! A rule, played by the simulator on the actual orders.

use super::fit::Demand;
use super::{Backtest, Figures, StockDay};
use crate::Refusal;
use crate::model::{Model, Rule};
use crate::pace::Pace;
use crate::refusal::{Cause, Remedy};
use crate::sim::{
    Event, MachineRandom, Opening, PricedModel, RecordedOrders, SEGMENT_EFFORT, Simulator, Tally,
    Totals,
};

/// Random machine times are averaged over about this many events, so a longer history gets fewer
/// runs, within the range `RUNS`.
const EVENTS_FOR_ALL_RUNS: f64 = 60_000.0;
const RUNS: (usize, usize) = (2, 64);
const MOST_BREAKDOWNS: f64 = 2e6;
/// The orders that may be played to make sure that no smaller raise would do.
const EVENTS_TO_MAKE_SURE: f64 = 2e6;
/// Below this coefficient of variation, an item's time counts as fixed.
const LEAST_VARIATION: f64 = 1e-6;
/// A stock limit that no history reaches, with room to spare for sums.
const NO_LIMIT: i64 = i64::MAX / 4;

/// A machine and an item's orders, on which rules can be tried.
pub struct Backtester<'a> {
    model: &'a Model,
    /// The model as it is played: with no limits on stock but a stated lower one.
    played: PricedModel,
    demand: &'a Demand,
    seed: u64,
    runs: usize,
    /// Orders, days and breakdowns in one run, at most.
    events: f64,
}

impl<'a> Backtester<'a> {
    pub fn new(model: &'a Model, demand: &'a Demand, seed: u64) -> Result<Self, Refusal> {
        let breakdowns =
            model.machine.breakdowns.map(|it| demand.days() / (it.time_between + it.repair_time));
        if breakdowns > Some(MOST_BREAKDOWNS) {
            let refusal = Refusal::new("model.breakdowns.time_between", Cause::TooManyBreakdowns);
            return Err(refusal.with_remedy(Remedy::FoldBreakdownsIntoRate));
        }
        let events = demand.arrivals.len() as f64 + demand.days() + breakdowns.unwrap_or(0.0);
        let mut played = Model { stock_max: NO_LIMIT, ..model.clone() };
        if model.auto_limits.lower {
            // An automatic limit is only the solver's, and turns no customer away.
            played.stock_min = -NO_LIMIT;
        }
        if model.machine.item_time_cv < LEAST_VARIATION {
            played.machine.item_time_cv = 0.0;
        }
        let is_random = breakdowns.is_some() || played.machine.item_time_cv > 0.0;
        let runs = if is_random {
            ((EVENTS_FOR_ALL_RUNS / events) as usize).clamp(RUNS.0, RUNS.1)
        } else {
            1
        };
        Ok(Self { model, played: PricedModel::summed(played), demand, seed, runs, events })
    }

    pub async fn backtest(&self, rule: Rule, pace: &Pace) -> Result<Backtest, Refusal> {
        let (mut totals, mut fill_rates) = (Totals::default(), Tally::default());
        let (mut stock, units) = (Vec::new(), self.demand.units() as f64);
        for run in 0..self.runs {
            let before = totals.service.from_stock;
            self.play(rule, run as u64, &mut totals, (run == 0).then_some(&mut stock), pace)
                .await?;
            fill_rates.add((totals.service.from_stock - before) as f64 / units);
        }
        Ok(Backtest {
            figures: self.figures(&totals),
            runs: self.runs,
            served_error: fill_rates.standard_error(),
            starts: totals.starts as f64 / self.runs as f64,
            stock,
        })
    }

    /// Adds one run to `totals`, and each of its days to `days`.
    async fn play(
        &self,
        rule: Rule,
        run: u64,
        totals: &mut Totals,
        mut days: Option<&mut Vec<StockDay>>,
        pace: &Pace,
    ) -> Result<(), Refusal> {
        let history = self.demand.arrivals.iter().map(|order| (order.time, order.size.into()));
        let orders = RecordedOrders::new(history);
        let random = MachineRandom::for_recorded_orders(self.seed, run);
        let opening = Opening { stock: rule.stop_at, progress: 0.0, producing: false };
        let mut simulator = Simulator::new(&self.played, &rule, orders, random, opening);
        for date in self.demand.calendar.open_days() {
            let stock = simulator.stock();
            let mut day = StockDay { date, low: stock, high: stock, close: stock, short: 0 };
            // Each day's clock starts at zero, so that rounding does not grow with the date.
            (simulator.time, simulator.effort) = (0.0, 0);
            loop {
                let segment = simulator.next_segment(1.0)?;
                totals.add(&segment);
                day.close = simulator.stock();
                (day.low, day.high) = (day.low.min(day.close), day.high.max(day.close));
                match segment.event {
                    Event::Order { size, from_stock, .. } => {
                        day.short += (size - from_stock) as u64
                    }
                    Event::Pause => break,
                    _ => {}
                }
            }
            if let Some(days) = &mut days {
                days.push(day);
            }
            pace.spend(SEGMENT_EFFORT * simulator.effort as usize).await;
        }
        Ok(())
    }

    /// The averages per day over all the runs.
    fn figures(&self, totals: &Totals) -> Figures {
        let days = self.runs as f64 * self.demand.days();
        let figures = Figures {
            holding_cost: totals.holding_cost(self.model) / days,
            shortage_cost: totals.shortage_cost(self.model) / days,
            setup_cost: totals.setup_cost / days,
            running_cost: totals.running_cost(self.model) / days,
            served_from_stock: totals.service.fill_rate(),
            lost_share: totals.service.lost_share(),
            mean_stock: totals.stock.on_hand / days,
            mean_backorders: totals.stock.owed / days,
            producing_share: totals.time_on / days,
            ..Figures::default()
        };
        figures.completed(totals.starts as f64 / days)
    }

    /// The rule with both levels raised by the fewest items that meet the target, or as far as the
    /// storage room allows. Once the stop level fills the room, the start level goes on rising alone.
    pub async fn raise(&self, rule: Rule, target: f64, pace: &Pace) -> Result<Rule, Refusal> {
        let top = if self.model.auto_limits.upper { i64::MAX } else { self.model.stock_max };
        let raised =
            |items: i64| Rule { stop_at: (rule.stop_at + items).min(top), ..rule.raised(items) };
        let attempt =
            async |items| self.backtest(raised(items), pace).await.map(|test| test.figures);
        let first = attempt(0).await?;
        if first.served_from_stock >= target {
            return Ok(rule);
        }
        // With all that is ever ordered on the shelf, any target is met.
        let enough = self.demand.units() as i64 - rule.stop_at;
        let room = if self.model.auto_limits.upper { enough } else { top - 1 - rule.start_at };
        let full = room.min(top.saturating_sub(rule.stop_at));
        let step = (self.model.mean_lot() as i64).max(1);
        // Past a full room, runs get shorter and service may fall again, so the steps stay small.
        let next_try = |failing: i64| match failing < full {
            true => (4 * failing).max(step).min(full),
            false => (failing + 1 + (failing - full) / 2).min(room),
        };
        let (mut failing, mut meeting) = (0, None);
        while meeting.map_or(failing < room, |meeting| meeting - failing > 1) {
            let items = meeting.map_or(next_try(failing), |meeting: i64| meeting.midpoint(failing));
            match attempt(items).await?.served_from_stock >= target {
                true => meeting = Some(items),
                false => failing = items,
            }
        }
        // The bisection assumes that service rises with the levels, as it does while customers wait.
        // A lost sale shifts the later starts, so then the smaller raises are tried one by one.
        if first.lost_share > 0.0 {
            let affordable = (EVENTS_TO_MAKE_SURE / (self.events * self.runs as f64)) as i64;
            for items in (failing - affordable).max(1)..failing {
                if attempt(items).await?.served_from_stock >= target {
                    return Ok(raised(items));
                }
            }
        }
        // If even the shortest runs miss the target, their many set-ups would buy too little.
        Ok(raised(meeting.unwrap_or(full.max(0))))
    }
}
