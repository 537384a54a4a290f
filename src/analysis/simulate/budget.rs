//! How many discounted runs to make, and how long each.

use super::case::SimulationCase;
use super::discounted::{Allocation, DiscountedRun};
use crate::Refusal;
use crate::model::Switch;
use crate::pace::Pace;
use crate::refusal::{Cause, Remedy};
use crate::sim::Tally;

const PILOT_RUNS: u64 = 32;
/// The horizon keeps the bias under this share of the standard error that the pilot runs predict.
const BIAS_SHARE: f64 = 1e-3;
/// Horizons, in units of `1/α`. The discount is under 10⁻²⁰ by the longest.
const SHORTEST: f64 = 8.0;
const USUAL: f64 = 24.0;
const LONGEST: f64 = 48.0;
const MOST_EVENTS: f64 = 2e9;
/// The segments that all the runs may take, unless their number is stated: under a second in a
/// browser.
const BUDGET: f64 = 8e6;
/// The range of runs that the budget may choose.
const FEWEST_RUNS: u64 = 40;
const MOST_RUNS: u64 = 10_000;
/// If the budget pays for fewer full runs than this, it makes shorter ones and extrapolates them.
const FEWEST_FULL_RUNS: u64 = 100;

/// What to do with a simulation that would pass the limit on events.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Excess {
    Refuse,
    /// Keep to the budget, and say so.
    Trim,
}

pub struct Budget<'a> {
    pub case: &'a SimulationCase<'a>,
    /// Segments per unit of time.
    pub effort_rate: f64,
}

impl Budget<'_> {
    pub async fn allocate(mut self, excess: Excess, pace: &Pace) -> Result<Allocation, Refusal> {
        pace.report("Choosing a horizon", 0.0);
        let (mut stated, rate) = (self.case.experiment.runs, self.case.model().discount_rate);
        if let Err(refusal) = self.check(stated, SHORTEST / rate) {
            stated = if excess == Excess::Trim { None } else { return Err(refusal) };
        }
        let ceiling = cost_ceiling(self.case, pace).await;
        if stated.is_none() && self.affordable(USUAL / rate) < FEWEST_FULL_RUNS {
            return Ok(self.cut_short(ceiling));
        }

        let (mut pilot, mut effort) = (Tally::default(), 0);
        for index in 0..PILOT_RUNS {
            // The pilot has run numbers of its own, so the horizon is independent of the estimate.
            let run = DiscountedRun::make(self.case, !(index + 1), SHORTEST / rate, pace).await?;
            pilot.add(run.cost);
            effort += run.effort;
        }
        let for_runs = |runs: u64| {
            let allowed_bias = BIAS_SHARE * pilot.deviation() / (runs as f64).sqrt();
            let exponent = (ceiling / allowed_bias).ln().clamp(SHORTEST, LONGEST);
            let bias_bound = ceiling * (-exponent).exp();
            Allocation { runs, horizon: exponent / rate, bias_bound, extrapolates: false }
        };
        if let Some(allocation) = stated.map(for_runs) {
            match self.check(stated, allocation.horizon) {
                Ok(()) => return Ok(allocation),
                Err(refusal) if excess == Excess::Refuse => return Err(refusal),
                Err(_) => {}
            }
        }
        // Events may come faster at the start of a run than in the long run.
        self.effort_rate = self.effort_rate.max((effort / PILOT_RUNS) as f64 * rate / USUAL);
        Ok(match self.affordable(USUAL / rate) {
            ..FEWEST_FULL_RUNS => self.cut_short(ceiling),
            runs => for_runs(runs),
        })
    }

    fn cut_short(&self, ceiling: f64) -> Allocation {
        let rate = self.case.model().discount_rate;
        let horizon = (SHORTEST / rate).min(BUDGET / FEWEST_RUNS as f64 / self.effort_rate);
        let (runs, bias_bound) =
            (self.affordable(horizon).max(FEWEST_RUNS), ceiling * (-rate * horizon).exp());
        Allocation { runs, horizon, bias_bound, extrapolates: true }
    }

    /// The runs that the budget pays for, rounded down to one digit.
    fn affordable(&self, horizon: f64) -> u64 {
        let runs = ((BUDGET / (1.0 + horizon * self.effort_rate)) as u64).min(MOST_RUNS);
        let step = 10_u64.pow(runs.max(1).ilog10());
        runs / step * step
    }

    /// Refuses runs that would pass the limit on events. With no runs stated, it refuses only if the
    /// pilot alone would: affordable runs would then be too short to say anything of the cost.
    fn check(&self, runs: Option<u64>, horizon: f64) -> Result<(), Refusal> {
        let model = self.case.model();
        let failures = model.machine.breakdowns.map_or(0.0, |it| 2.0 / it.time_between);
        let events_per_run =
            1.0 + horizon * self.effort_rate.min(self.case.event_rate() + failures);
        let affordable = (MOST_EVENTS / events_per_run) as u64;
        if runs.unwrap_or(0) + PILOT_RUNS <= affordable {
            return Ok(());
        }
        let remedy = match affordable / 8 {
            _ if affordable < PILOT_RUNS => Remedy::ShortenHorizon,
            0..PILOT_RUNS => Remedy::AskForFewerRuns(None),
            runs => Remedy::AskForFewerRuns(Some(runs)),
        };
        let cause = Cause::TooManyEvents { per_run: events_per_run, limit: MOST_EVENTS as u64 };
        Err(Refusal::new("simulation.runs", cause).with_remedy(remedy))
    }
}

/// A bound on the expected cost from any state: that of staying at the dearest level for ever, with
/// a start and a stop at every order, every item and every set-up.
async fn cost_ceiling(case: &SimulationCase<'_>, pace: &Pace) -> f64 {
    let (grid, model) = (&case.optimum.grid, case.model());
    let mut dearest_setup = 0.0_f64;
    for switch in [Switch::Start, Switch::Stop] {
        let rows = if model.setup_cost.depends_on_stock(switch) { grid.levels() } else { 1 };
        for level in 0..rows {
            dearest_setup =
                grid.setup_cost(switch, level).iter().fold(dearest_setup, |a, &b| a.max(b));
            pace.spend(4 * grid.nodes()).await;
        }
    }
    let (least, greatest) = grid.stock_cost_range;
    let setups = Some(model.machine.setup_time).filter(|&time| time > 0.0).map_or(0.0, f64::recip);
    let events = 2.0 + (model.demand_rate + 1.0 / model.item_time() + setups) / model.discount_rate;
    let machine = model.running_cost.max(model.stock_cost.parked);
    let running = (greatest.max(-least) + machine) / model.discount_rate;
    (running + 2.0 * dearest_setup * events).min(f64::MAX)
}
