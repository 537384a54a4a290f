//! Decisions at any stock and progress, not only at the grid's levels and nodes.

use crate::model::Rule;
use crate::solver::{Action, Grid, Mode, Policy};

pub enum Control {
    Map(Map),
    Rule(Rule),
}

/// A policy on the solver's grid, whose levels may be packs.
pub struct Map {
    policy: Policy,
    cells: f64,
    lowest: i64,
    pack: i64,
    /// For each level, the first stock from there up at which a running machine may stop.
    stops_from: Vec<i64>,
}

impl Map {
    pub fn new(grid: &Grid, policy: Policy) -> Self {
        let (mut stops_from, mut next) = (vec![0; grid.levels()], i64::MAX);
        for (level, entry) in stops_from.iter_mut().enumerate().rev() {
            next = policy.first_stop(level).map_or(next, |_| grid.model.stock_at(level));
            *entry = next;
        }
        let (lowest, pack) = (grid.model.stock_min, grid.model.unit());
        Self { policy, cells: grid.cells as f64, lowest, pack, stops_from }
    }

    /// The nearest level at or under `stock`, or failing that the lowest.
    pub fn level(&self, stock: i64) -> usize {
        let items = (stock - self.lowest).max(0);
        let packs = if self.pack == 1 { items } else { items / self.pack };
        packs.min(self.stops_from.len() as i64 - 1) as usize
    }

    /// Between two packs, "start at s or less" is read from the one above, unless the one below
    /// would stop the machine again.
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

/// Throughout, `share` is the progress as a share of an item; 1 is just short of completion.
impl Control {
    /// Whether an idle machine starts here. A map is read at its nearest node.
    pub fn starts(&self, stock: i64, share: f64) -> bool {
        match self {
            Self::Map(map) => map.starts(stock, share),
            Self::Rule(rule) => stock <= rule.start_at,
        }
    }

    /// The share at which a running machine will stop, unless an order comes first.
    #[inline]
    pub fn next_stop(&self, stock: i64, share: f64, just_completed: bool) -> Option<f64> {
        match self {
            Self::Map(map) if stock < self.stops_from(stock) && stock >= map.lowest => None,
            Self::Map(map) => map.next_stop(stock, share),
            Self::Rule(rule) => (just_completed && stock >= rule.stop_at).then_some(share),
        }
    }

    /// A machine that climbs from `stock` does not stop under this.
    #[inline]
    pub fn stops_from(&self, stock: i64) -> i64 {
        match self {
            Self::Map(map) => map.stops_from[map.level(stock)],
            Self::Rule(rule) => rule.stop_at,
        }
    }
}
