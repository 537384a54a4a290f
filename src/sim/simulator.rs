//! The machine and its stock, from one event to the next.

use super::item_times::{Climb, ItemTimes};
use super::orders::{Order, Orders};
use super::policy::Policy;
use super::pricing::PricedModel;
use super::random::MachineRandom;
use super::segment::{Event, Phase, Segment};
use crate::Refusal;
use crate::model::Switch;
use crate::pace::Pace;

/// What one segment takes to simulate, in `Pace` effort.
pub const SEGMENT_EFFORT: usize = 100;
const SEGMENTS_BETWEEN_YIELDS: u64 = 2048;
/// A climb whose cost is sampled, or whose item times are random, is discounted only approximately.
/// It may last this share of `1/α`, which keeps the error under 10⁻⁵ of the change in `L(n)`.
const LONGEST_APPROXIMATE_CLIMB: f64 = 0.01;

/// The state in which a run begins.
pub struct Opening {
    pub stock: i64,
    /// The work done on the item in hand.
    pub progress: f64,
    pub producing: bool,
}

/// What the machine will do next, unless an order comes first.
#[derive(Clone, Copy)]
enum Step {
    Switch(Switch),
    Complete,
    Fail,
    GetReady,
}

/// One run of a model, under a policy, on a source of orders.
pub struct Simulator<'a, P, O> {
    priced: &'a PricedModel,
    policy: &'a P,
    orders: O,
    random: MachineRandom,
    item_times: ItemTimes,
    discount_rate: f64,
    /// The most items that one segment may complete.
    pub longest_climb: i64,
    /// The clock. All that is still to come is kept as a wait, so this may be set back to zero.
    pub time: f64,
    /// The work done so far, in segments. Unlike seconds, it is the same on every computer.
    pub effort: u64,
    stock: i64,
    /// The share of the item in hand that is done.
    share: f64,
    phase: Phase,
    just_completed: bool,
    /// The working time that the item in hand takes in all. `None` until it is begun.
    item_time: Option<f64>,
    /// The next order, whose wait counts down.
    order: Order,
    /// What is left of a set-up or a repair.
    until_ready: f64,
    /// The working time to the next breakdown.
    until_failure: f64,
}

impl<'a, P: Policy, O: Orders> Simulator<'a, P, O> {
    pub fn new(
        priced: &'a PricedModel,
        policy: &'a P,
        mut orders: O,
        mut random: MachineRandom,
        Opening { stock, progress, producing }: Opening,
    ) -> Self {
        let model = &priced.model;
        Self {
            priced,
            policy,
            order: orders.next_order(),
            orders,
            until_failure: random.time_to_failure(model.machine.breakdowns),
            random,
            item_times: ItemTimes::new(model.item_time(), model.machine.item_time_cv),
            discount_rate: 0.0,
            longest_climb: i64::MAX,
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

    /// Prices each climb for a caller who discounts at this rate.
    pub fn discounted(mut self, discount_rate: f64) -> Self {
        if self.item_times.are_random() || self.priced.is_sampled() {
            let items = LONGEST_APPROXIMATE_CLIMB / (discount_rate * self.priced.model.item_time());
            self.longest_climb = (items as i64).max(1);
        }
        Self { discount_rate, ..self }
    }

    pub fn stock(&self) -> i64 {
        self.stock
    }

    /// Shows `see` each segment, until the time is `end` or the effort is `most_effort`.
    pub async fn run(
        &mut self,
        end: f64,
        most_effort: u64,
        pace: &Pace,
        mut see: impl FnMut(&Segment),
    ) -> Result<(), Refusal> {
        while self.time < end && self.effort < most_effort {
            let before = self.effort;
            let yield_at = most_effort.min(before + SEGMENTS_BETWEEN_YIELDS);
            while self.time < end && self.effort < yield_at {
                see(&self.next_segment(end)?);
            }
            pace.spend((self.effort - before) as usize * SEGMENT_EFFORT).await;
        }
        Ok(())
    }

    /// Goes on to the next event, or to the time `end` if that comes first. At one instant, the
    /// machine's own event comes before an order, and an order before the pause.
    #[inline(always)]
    pub fn next_segment(&mut self, end: f64) -> Result<Segment, Refusal> {
        let (policy, stock, share) = (self.policy, self.stock, self.share);
        // The machine is left to itself for this long.
        let window = self.order.wait.min((end - self.time).max(0.0));
        // If it works on a single item: the share that it works up to, and the whole item's time.
        let (mut goal, mut item_time) = (1.0, None);
        self.effort += 1;
        let (until_step, step) = match self.phase {
            Phase::Idle if policy.starts(stock, share) => (0.0, Step::Switch(Switch::Start)),
            Phase::Idle => (f64::INFINITY, Step::GetReady),
            Phase::SettingUp | Phase::Down => (self.until_ready, Step::GetReady),
            Phase::Working => match policy.next_stop(stock, share, self.just_completed) {
                Some(stop) if stop == share => (0.0, Step::Switch(Switch::Stop)),
                _ if stock == self.priced.model.stock_max => (f64::INFINITY, Step::Complete),
                stop => {
                    let time = match self.item_time {
                        Some(time) => time,
                        None => match self.next_climb(window) {
                            Climb { items: 1, duration } => *self.item_time.insert(duration),
                            climb => return self.make(climb),
                        },
                    };
                    (goal, item_time) = (stop.unwrap_or(1.0), Some(time));
                    let step = stop.map_or(Step::Complete, |_| Step::Switch(Switch::Stop));
                    let tolerance = O::TIE_TOLERANCE * time;
                    match (goal - share) * time {
                        work if work > self.until_failure => (self.until_failure, Step::Fail),
                        work if O::TIE_TOLERANCE > 0.0 && work <= window + tolerance => {
                            (work.min(window), step)
                        }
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
        let order_is_due = duration == self.order.wait;
        self.time += duration;
        self.until_ready -= duration;
        self.order.wait -= duration;
        self.just_completed = false;
        let event = if duration == until_step {
            self.take(step)?
        } else if order_is_due {
            self.take_order()
        } else {
            self.time = end;
            Event::Pause
        };
        let stock_cost = self.priced.at_level(stock)?;
        Ok(Segment { time, duration, stock, last_stock: stock, stock_cost, phase, shares, event })
    }

    /// As many items as can be made before anything else happens or is decided.
    #[inline]
    fn next_climb(&mut self, window: f64) -> Climb {
        let window = window.min(self.until_failure);
        if let Some(item) = self.item_times.lone_item(window) {
            return item;
        }
        let top = self.priced.top_of_climb(self.stock).min(self.policy.lowest_stop(self.stock));
        let most = (top - self.stock).clamp(1, self.longest_climb);
        self.effort += u64::from(self.item_times.are_random());
        self.item_times.climb(most, window, &mut self.random.items)
    }

    #[inline]
    fn make(&mut self, climb: Climb) -> Result<Segment, Refusal> {
        let (Climb { items, duration }, time, stock) = (climb, self.time, self.stock);
        let (stock_cost, effort) =
            self.priced.over_climb(stock, climb, self.discount_rate, &mut self.random.items)?;
        self.effort += effort;
        self.time += duration;
        self.order.wait -= duration;
        self.until_failure -= duration;
        (self.stock, self.just_completed) = (stock + items, true);
        let (last_stock, phase, event) = (self.stock - 1, Phase::Working, Event::Completion);
        Ok(Segment {
            time,
            duration,
            stock,
            last_stock,
            stock_cost,
            phase,
            shares: (0.0, 1.0),
            event,
        })
    }

    #[inline]
    fn take(&mut self, step: Step) -> Result<Event, Refusal> {
        let model = &self.priced.model;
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
                self.until_ready = self.random.repair_time(model.machine.breakdowns);
                self.until_failure = self.random.time_to_failure(model.machine.breakdowns);
                self.phase = Phase::Down;
                Event::Failure
            }
            Step::GetReady => {
                self.phase = Phase::Working;
                Event::Ready
            }
        })
    }

    /// The items that would take stock below its lower limit are lost.
    #[inline]
    fn take_order(&mut self) -> Event {
        let size = self.order.size;
        let from_stock = self.stock.clamp(0, size);
        let taken = size.min(self.stock - self.priced.model.stock_min);
        self.stock -= taken;
        self.order = self.orders.next_order();
        Event::Order { size, from_stock, lost: size - taken }
    }
}
