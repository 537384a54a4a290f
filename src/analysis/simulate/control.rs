//! A solved policy as the simulator asks for it: at any stock and progress, and not only at the
//! grid's levels and nodes.

use crate::model::Rule;
use crate::sim;
use crate::solver::{Action, Grid, Mode, Policy};

pub enum Control {
    Map(PolicyMap),
    Rule(Rule),
}

/// A policy on the solver's grid, whose levels may be packs.
pub struct PolicyMap {
    policy: Policy,
    cells: f64,
    lowest: i64,
    pack: i64,
    /// For each level, the first stock from there up at which a running machine may stop.
    lowest_stops: Vec<i64>,
}

impl PolicyMap {
    pub fn new(grid: &Grid, policy: Policy) -> Self {
        let (mut lowest_stops, mut next) = (vec![0; grid.levels()], i64::MAX);
        for (level, entry) in lowest_stops.iter_mut().enumerate().rev() {
            next = policy.first_stop(level).map_or(next, |_| grid.model.stock_at(level));
            *entry = next;
        }
        let (lowest, pack) = (grid.model.stock_min, grid.model.unit());
        Self { policy, cells: grid.cells as f64, lowest, pack, lowest_stops }
    }

    /// The nearest level at or under `stock`, or failing that the lowest.
    pub fn level(&self, stock: i64) -> usize {
        let items = (stock - self.lowest).max(0);
        let packs = if self.pack == 1 { items } else { items / self.pack };
        packs.min(self.lowest_stops.len() as i64 - 1) as usize
    }

    /// Progress is read at the nearest node. A stock between two packs is read at the pack above, so
    /// that with packs of 10, "start at 20 or less" does not start at 25. But the machine never
    /// starts where the pack below would stop it again at once.
    fn starts(&self, stock: i64, share: f64) -> bool {
        let node = (share * self.cells + 0.5) as usize;
        let action = |stock| self.policy.action(self.level(stock), node);
        match action(stock) {
            Action::Restart => true,
            Action::Stop => false,
            here if self.pack == 1 => here == Action::Start,
            _ => action(stock + self.pack - 1).switches(Mode::Idle),
        }
    }

    fn next_stop(&self, stock: i64, share: f64) -> Option<f64> {
        let runs = self.policy.intervals(self.level(stock)).iter();
        let mut stops = runs.filter(|run| run.action.switches(Mode::Producing));
        if self.cells == 0.0 {
            return (share == 0.0 && stops.next().is_some()).then_some(0.0);
        }
        let ahead = stops.find(|run| (run.nodes().end - 1) as f64 / self.cells >= share);
        ahead.map(|run| (run.nodes().start as f64 / self.cells).max(share))
    }
}

impl sim::Policy for Control {
    #[inline]
    fn starts(&self, stock: i64, share: f64) -> bool {
        match self {
            Self::Map(map) => map.starts(stock, share),
            Self::Rule(rule) => rule.starts(stock, share),
        }
    }

    #[inline]
    fn next_stop(&self, stock: i64, share: f64, just_completed: bool) -> Option<f64> {
        match self {
            Self::Map(map) if stock < self.lowest_stop(stock) && stock >= map.lowest => None,
            Self::Map(map) => map.next_stop(stock, share),
            Self::Rule(rule) => rule.next_stop(stock, share, just_completed),
        }
    }

    #[inline]
    fn lowest_stop(&self, stock: i64) -> i64 {
        match self {
            Self::Map(map) => map.lowest_stops[map.level(stock)],
            Self::Rule(rule) => rule.lowest_stop(stock),
        }
    }
}
