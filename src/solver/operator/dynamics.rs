//! How the machine and its stock move on a grid, whatever that costs.

use super::cell::Cell;
use super::duration::Duration;
use super::spell::Spell;
use crate::model::Model;
use crate::pace::Pace;
use crate::solver::numerics::{BLOCK, Kernel};

/// `cells + 1` nodes of progress at each stock level. The last node is `Γ⁻`, a state of its own.
/// Whole items have no cells, and so one node.
pub struct Dynamics {
    /// The discount rate, which is never zero: see [`Model::effective_discount_rate`].
    pub discount_rate: f64,
    pub levels: usize,
    pub cells: usize,
    pub demand_rate: f64,
    /// `λ p_k`.
    pub orders: Kernel,
    pub setup: Option<Spell>,
    pub work: Work,
}

#[allow(clippy::large_enum_variant, reason = "there is one for each grid")]
pub enum Work {
    /// An item is one spell, its repairs included.
    Whole(Spell),
    Interruptible {
        /// On `N⁻`, where no order moves the stock (Remark 1), and above it.
        cells: [Cell; 2],
        failures: Option<Failures>,
    },
}

/// While an interruptible item is made, a failure is one more kind of order.
pub struct Failures {
    pub rate: f64,
    pub repair: Spell,
    /// The rates of falling, by an order or during a repair.
    pub falls: Kernel,
}

impl Dynamics {
    pub async fn new(model: &Model, cells: usize, discount_rate: f64, pace: &Pace) -> Self {
        let (levels, demand_rate) = (model.levels(), model.demand_rate);
        let rates = model.lot_probabilities.iter().map(|chance| demand_rate * chance);
        let orders = Kernel::new(rates.collect(), levels);
        let mut setup = None;
        if model.machine.setup_time > 0.0 {
            setup = Some(Spell::new(Duration::setup(model), model, discount_rate, pace).await);
        }
        let work = if cells == 0 {
            Work::Whole(Spell::new(Duration::item(model), model, discount_rate, pace).await)
        } else {
            let mut failures = None;
            if let Some(breakdowns) = model.machine.breakdowns {
                let repair =
                    Spell::new(Duration::repair(breakdowns), model, discount_rate, pace).await;
                failures =
                    Some(Failures::new(1.0 / breakdowns.time_between, repair, &orders, levels));
            }
            let cell = |level: usize| {
                let failing =
                    failures.as_ref().map_or(0.0, |it| it.rate * it.repair.stays(level).1);
                let rate = discount_rate + level as f64 * demand_rate + failing;
                Cell::new(rate, model.item_time() / cells as f64)
            };
            Work::Interruptible { cells: [0, 1].map(cell), failures }
        };
        Self { discount_rate, levels, cells, demand_rate, orders, setup, work }
    }

    pub fn nodes(&self) -> usize {
        self.cells + 1
    }

    /// The spell that work involves: an item, or a repair.
    pub fn work_spell(&self) -> Option<&Spell> {
        match &self.work {
            Work::Whole(item) => Some(item),
            Work::Interruptible { failures, .. } => failures.as_ref().map(|it| &it.repair),
        }
    }

    /// How stock falls while the machine works.
    pub fn work_kernel(&self) -> &Kernel {
        match &self.work {
            Work::Whole(item) => &item.ends,
            Work::Interruptible { failures, .. } => {
                failures.as_ref().map_or(&self.orders, |it| &it.falls)
            }
        }
    }

    fn kernels(&self) -> impl Iterator<Item = &Kernel> {
        [&self.orders, self.work_kernel()].into_iter().chain(self.setup.iter().map(|it| &it.ends))
    }

    /// A power of two: no sum reads further down than this.
    pub fn span(&self) -> usize {
        self.kernels().map(Kernel::span).max().unwrap_or(1)
    }

    /// The [`Pace`] effort of one pass over one level.
    pub fn level_effort(&self) -> usize {
        let sums: usize = self.kernels().map(Kernel::effort).sum();
        (self.nodes() + self.overhead()) * (sums + 8)
    }

    /// What a level costs whatever its nodes, in nodes' worth. So few cells are not worth thinning.
    pub fn overhead(&self) -> usize {
        if self.span() > BLOCK { 2 } else { 16 }
    }

    /// The error that one order brings into a value, in roundings of the largest value.
    pub fn roundings_per_order(&self) -> f64 {
        let spells = self.setup.iter().chain(self.work_spell()).map(Spell::roundings);
        24.0 + self.orders.roundings().max(self.work_kernel().roundings()) + spells.sum::<f64>()
    }

    /// The same where a transform's errors spread evenly over its outputs, as they do in practice.
    /// The worst case puts them all on one output, which is hundreds of times more.
    pub fn likely_roundings_per_order(&self) -> f64 {
        let in_transforms = 13.0 * (2.0 * self.span() as f64).log2();
        self.roundings_per_order().min(24.0 + 2.0 * BLOCK as f64 + in_transforms)
    }
}

impl Failures {
    fn new(rate: f64, repair: Spell, orders: &Kernel, levels: usize) -> Self {
        let reach = orders.reach().max(repair.ends.reach());
        let weight = |kernel: &Kernel, fall: usize| match fall == reach {
            true => kernel.beyond(fall - 1),
            false => kernel.weight(fall),
        };
        let falls =
            (1..=reach).map(|fall| weight(orders, fall) + rate * weight(&repair.ends, fall));
        Self { rate, falls: Kernel::new(falls.collect(), levels), repair }
    }
}
