//! One level's costs and transitions, stated once. The sweep minimises over them, the evaluator
//! follows a policy through them, and a rule's cycle is made of them:
//!
//! ```text
//! idle(ξ)      = min(wait(ξ), start fee + set-up, ending in producing(·, ξ))      (3.3), (3.5)
//! producing(ξ) = min(go(ξ),   stop fee + idle(ξ))                                 (3.4), (3.5)
//! ```

use super::cell::Cell;
use super::costs::StageCosts;
use super::dynamics::{Dynamics, Work};
use crate::model::Switch;
use crate::solver::numerics::Kernel;

/// `cost + scale·Σ kernel(k)·φ(n−k, ξ)`. The same sum with `time` for `cost` gives its time.
#[derive(Clone, Copy)]
pub struct Term<'a> {
    pub cost: f64,
    pub time: f64,
    pub scale: f64,
    pub kernel: &'a Kernel,
    /// Whether every lower level was summed with this kernel just before, in upward order.
    pub in_turn: bool,
}

impl<'a> Term<'a> {
    pub fn new(cost: f64, time: f64, kernel: &'a Kernel) -> Self {
        Self { cost, time, scale: 1.0, kernel, in_turn: true }
    }
}

pub struct Equation<'a> {
    /// Idle until the next order. It ends in `idle`.
    pub wait: Term<'a>,
    /// What the parked item adds to `wait`, for each cell of it that is done.
    pub parked: f64,
    /// Ends in `producing`, or where `completes`, in the fresh item of the level above its end.
    pub work: Term<'a>,
    pub completes: bool,
    /// `go` across a cell, from `work` at its two ends and `producing` at the far one.
    pub cell: Cell,
    /// `go` at the last node: the weights of `work` there, and of the next level's fresh item.
    pub ending: (f64, f64),
    pub setup: Option<Setup<'a>>,
    pub start_fee: &'a [f64],
    pub stop_fee: &'a [f64],
}

#[derive(Clone, Copy)]
pub struct Setup<'a> {
    /// Ends in `producing`, lower down.
    pub term: Term<'a>,
    /// The weight of ending on this level, and 1 less that.
    pub stays: f64,
    pub leaves: f64,
    /// Whether the machine may stop and set up again until it has left the level.
    pub may_repeat: bool,
}

#[derive(Clone, Copy)]
pub struct Equations<'a> {
    pub dynamics: &'a Dynamics,
    pub costs: &'a StageCosts,
    /// An average cost to take off every rate, which makes the values relative ones.
    pub gain: Option<f64>,
}

impl<'a> Equations<'a> {
    pub fn new(dynamics: &'a Dynamics, costs: &'a StageCosts) -> Self {
        Self { dynamics, costs, gain: None }
    }

    #[inline(always)]
    pub fn level(&self, level: usize) -> Equation<'a> {
        let Self { dynamics, costs, gain } = *self;
        let (rates, nodes) = (&costs.rates, dynamics.nodes());
        let stock_rate = rates.stock[level];
        let on = |stock_cost: f64, time: f64, kernel| {
            Term::new(stock_cost + (rates.running - gain.unwrap_or(0.0)) * time, time, kernel)
        };
        // On N⁻ no order moves the stock (Remark 1), so a wait there is for ever. Among relative
        // values that is open only at the very rate of the gain: see `Direct`.
        let is_for_ever = level == 0 && gain.is_some();
        let pause =
            1.0 / (dynamics.discount_rate + if level == 0 { 0.0 } else { dynamics.demand_rate });
        let idle_rate = stock_rate - gain.unwrap_or(0.0);
        let idle_rate = if is_for_ever { idle_rate.abs() } else { idle_rate };

        let (work, cell, ending) = match &dynamics.work {
            // A full store blocks the machine, which then cannot fail either.
            _ if level + 1 == dynamics.levels => {
                let blocked = Term { in_turn: false, ..on(stock_rate, 1.0, &dynamics.orders) };
                (blocked, Cell::blocked(pause), (pause, 0.0))
            }
            Work::Whole(item) => {
                let term = on(costs.in_work[level], item.time, &item.ends);
                (term, Cell::blocked(0.0), (1.0, item.stays(level).0))
            }
            Work::Interruptible { cells, failures } => {
                let (cost, time) = failures.as_ref().map_or((0.0, 0.0), |it| {
                    (it.rate * costs.in_work[level], it.rate * it.repair.time)
                });
                let term = on(stock_rate + cost, 1.0 + time, dynamics.work_kernel());
                (term, cells[level.min(1)], (0.0, 1.0))
            }
        };
        Equation {
            wait: Term { scale: pause, ..Term::new(idle_rate * pause, pause, &dynamics.orders) },
            parked: rates.parked * pause / dynamics.cells.max(1) as f64,
            work,
            completes: dynamics.cells == 0 && level + 1 < dynamics.levels,
            cell,
            ending,
            setup: dynamics.setup.as_ref().map(|spell| Setup {
                term: on(costs.in_setup[level], spell.time, &spell.ends),
                stays: spell.stays(level).0,
                leaves: spell.stays(level).1,
                may_repeat: !is_for_ever,
            }),
            start_fee: rates.fee(Switch::Start, level, nodes),
            stop_fee: rates.fee(Switch::Stop, level, nodes),
        }
    }
}

impl Equation<'_> {
    /// The same, for levels that are not taken in upward order.
    pub fn out_of_turn(mut self) -> Self {
        let setup = self.setup.iter_mut().map(|setup| &mut setup.term);
        setup.chain([&mut self.wait, &mut self.work]).for_each(|term| term.in_turn = false);
        self
    }

    /// Adds the parked item's cost to `nodes` of a row of `wait`.
    pub fn add_parked(&self, wait: &mut [f64], nodes: std::ops::Range<usize>) {
        if self.parked != 0.0 {
            nodes.for_each(|node| wait[node] += self.parked * node as f64);
        }
    }
}
