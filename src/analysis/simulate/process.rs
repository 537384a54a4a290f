//! The machine and its customers, from one event to the next.

use super::Experiment;
use super::customers::{Customers, generators};
use super::leg::{Event, Leg, Phase};
use super::plant::Plant;
use super::timing::{Stint, Timing};
use crate::Refusal;
use crate::model::Switch;
use crate::pace::Pace;

/// What one leg takes to simulate, in `Pace` effort.
pub const LEG_EFFORT: usize = 100;
/// Adding up the stock costs of this many levels takes about as long as a leg.
const LEVELS_PER_LEG: i64 = 32;
const LEGS_BETWEEN_YIELDS: u64 = 2048;
/// Where a climb's cost is sampled, or its items are uneven, it may span this much of `1/α`. Its
/// discounting is then wrong by under 10⁻⁵ of the change in stock cost along it.
const ROUGH_SPAN: f64 = 0.01;

/// What the machine will do by itself, unless an order comes first.
#[derive(Clone, Copy)]
enum Step {
    Switch(Switch),
    Complete,
    Fail,
    GetReady,
}

pub struct Process<'a> {
    plant: &'a Plant<'a>,
    customers: Customers<'a>,
    timing: Timing,
    discount_rate: f64,
    /// The most items that one leg may complete.
    pub longest_climb: i64,
    pub time: f64,
    /// The work done so far, in legs. It measures a budget alike on every computer.
    pub effort: u64,
    stock: i64,
    share: f64,
    phase: Phase,
    just_completed: bool,
    /// The working time that the item in hand takes in all. `None` until it is begun.
    item_time: Option<f64>,
    until_ready: f64,
    /// In working time.
    until_failure: f64,
}

impl<'a> Process<'a> {
    /// Each `run` is independent. Its climbs are priced for `discount_rate`, which may be zero.
    pub fn new(plant: &'a Plant<'a>, run: u64, discount_rate: f64) -> Self {
        let (model, Experiment { seed, stock, progress, producing, .. }) =
            (&plant.model, plant.experiment);
        let [for_customers, for_machine] = generators(seed, run);
        let mut timing = Timing::new(model, for_machine);
        let is_rough = timing.is_uneven() || plant.pack() > 1;
        let rough_climb = (ROUGH_SPAN / (discount_rate * model.item_time())) as i64;
        Self {
            plant,
            customers: Customers::new(&plant.lots, model.demand_rate, for_customers),
            until_failure: timing.life(),
            timing,
            discount_rate,
            longest_climb: if is_rough { rough_climb.max(1) } else { i64::MAX },
            time: 0.0,
            effort: 0,
            stock,
            share: progress / model.work_per_item,
            phase: if producing { Phase::Working } else { Phase::Idle },
            just_completed: false,
            item_time: (progress > 0.0).then(|| model.item_time()),
            until_ready: 0.0,
        }
    }

    /// Shows `see` each leg, until the time is `end` or the effort `most`.
    pub async fn run(
        &mut self,
        (end, most): (f64, u64),
        pace: &Pace,
        mut see: impl FnMut(&Leg),
    ) -> Result<(), Refusal> {
        while self.time < end && self.effort < most {
            let before = self.effort;
            while self.time < end && self.effort < most.min(before + LEGS_BETWEEN_YIELDS) {
                see(&self.next_leg(end)?);
            }
            pace.spend((self.effort - before) as usize * LEG_EFFORT).await;
        }
        Ok(())
    }

    /// Goes on to the next event, or to `end` if that comes first.
    #[inline(always)]
    pub fn next_leg(&mut self, end: f64) -> Result<Leg, Refusal> {
        let (Plant { model, control, .. }, stock, share) = (self.plant, self.stock, self.share);
        let window = self.customers.wait.min((end - self.time).max(0.0));
        let (mut goal, mut item_time) = (1.0, None);
        self.effort += 1;
        let (until_step, step) = match self.phase {
            Phase::Idle if control.starts(stock, share) => (0.0, Step::Switch(Switch::Start)),
            Phase::Idle => (f64::INFINITY, Step::GetReady),
            Phase::SettingUp | Phase::Down => (self.until_ready, Step::GetReady),
            Phase::Working => match control.next_stop(stock, share, self.just_completed) {
                Some(stop) if stop == share => (0.0, Step::Switch(Switch::Stop)),
                _ if stock == model.stock_max => (f64::INFINITY, Step::Complete),
                stop => {
                    let time = match self.item_time {
                        Some(time) => time,
                        None => match self.next_stint(window) {
                            Stint { items: 1, duration } => *self.item_time.insert(duration),
                            stint => return self.climb(stint),
                        },
                    };
                    (goal, item_time) = (stop.unwrap_or(1.0), Some(time));
                    let step = stop.map_or(Step::Complete, |_| Step::Switch(Switch::Stop));
                    match (goal - share) * time {
                        work if work > self.until_failure => (self.until_failure, Step::Fail),
                        work => (work, step),
                    }
                }
            },
        };

        let duration = until_step.min(window);
        if let Some(time) = item_time {
            let arrives = duration == until_step && !matches!(step, Step::Fail);
            self.share = if arrives { goal } else { (share + duration / time).min(goal) };
            self.until_failure -= duration;
        }
        let (time, phase, shares) = (self.time, self.phase, (share, self.share));
        let order_is_due = duration == self.customers.wait;
        self.time += duration;
        self.until_ready -= duration;
        self.customers.wait -= duration;
        self.just_completed = false;
        let event = if duration == until_step {
            self.take(step)?
        } else if order_is_due {
            self.take_order()
        } else {
            self.time = end;
            Event::Pause
        };
        let stock_cost = self.plant.stock_cost(stock)?;
        Ok(Leg { time, duration, stock, rise: 0, stock_cost, phase, shares, event })
    }

    /// As many items as can be made before anything else happens or is decided.
    #[inline]
    fn next_stint(&mut self, window: f64) -> Stint {
        let window = window.min(self.until_failure);
        if let Some(item) = self.timing.lone_item(window) {
            return item;
        }
        let limit = if self.stock <= 0 { 1 } else { self.plant.model.stock_max };
        let room = limit.min(self.plant.control.stops_from(self.stock)) - self.stock;
        self.effort += u64::from(self.timing.is_uneven());
        self.timing.stint(room.clamp(1, self.longest_climb), window)
    }

    fn climb(&mut self, stint: Stint) -> Result<Leg, Refusal> {
        let Stint { items, duration } = stint;
        let leg = Leg {
            time: self.time,
            duration,
            stock: self.stock,
            rise: items - 1,
            stock_cost: self.mean_stock_cost(stint)?,
            phase: Phase::Working,
            shares: (0.0, 1.0),
            event: Event::Completion,
        };
        self.time += duration;
        self.customers.wait -= duration;
        self.until_failure -= duration;
        (self.stock, self.just_completed) = (self.stock + items, true);
        Ok(leg)
    }

    /// Uneven items are spaced evenly, which is what can be expected of them given their total.
    fn mean_stock_cost(&mut self, Stint { items, duration }: Stint) -> Result<f64, Refusal> {
        let fade = self.discount_rate * duration / items as f64;
        let discount = |items: i64| if fade == 0.0 { 1.0 } else { (-fade * items as f64).exp() };
        let Some(costs) = self.plant.stock_costs(self.stock).get(..items as usize) else {
            // One level at random and its mirror image: unbiased, and exact for a straight line.
            let picked = self.timing.pick(items);
            let low = picked.min(items - 1 - picked);
            let high = items - 1 - low;
            let [lower, upper] = [low, high].map(|step| self.plant.stock_cost(self.stock + step));
            let weight = discount(high - low);
            self.effort += 1;
            return Ok((lower? + weight * upper?) / (1.0 + weight));
        };
        self.effort += (items / LEVELS_PER_LEG) as u64;
        let ratio = discount(1);
        let add = |(sum, weights), cost: &f64| (cost + ratio * sum, 1.0 + ratio * weights);
        let (sum, weights) = costs.iter().rev().fold((0.0, 0.0), add);
        Ok(sum / weights)
    }

    #[inline]
    fn take(&mut self, step: Step) -> Result<Event, Refusal> {
        let model = &self.plant.model;
        Ok(match step {
            Step::Complete => {
                (self.stock, self.share) = (self.stock + 1, 0.0);
                (self.item_time, self.just_completed) = (None, true);
                Event::Completion
            }
            Step::Switch(switch) => {
                self.until_ready = model.machine.setup_time;
                self.phase = match switch {
                    Switch::Start if self.until_ready > 0.0 => Phase::SettingUp,
                    Switch::Start => Phase::Working,
                    Switch::Stop => Phase::Idle,
                };
                let progress = self.share * model.work_per_item;
                Event::Switch { switch, cost: model.setup_cost_at(switch, self.stock, progress)? }
            }
            Step::Fail => {
                (self.until_ready, self.until_failure) = (self.timing.repair(), self.timing.life());
                self.phase = Phase::Down;
                Event::Failure
            }
            Step::GetReady => {
                self.phase = Phase::Working;
                Event::Ready
            }
        })
    }

    /// What would pass the lower limit is lost.
    #[inline]
    fn take_order(&mut self) -> Event {
        let size = self.customers.order();
        let (from_stock, taken) =
            (self.stock.clamp(0, size), size.min(self.stock - self.plant.model.stock_min));
        self.stock -= taken;
        Event::Order { size, from_stock, lost: size - taken }
    }
}
