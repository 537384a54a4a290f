//! What to do in each state.

use std::ops::Range;

use super::values::Mode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Keep the present mode.
    Leave,
    /// Start if idle.
    Start,
    /// Stop if producing.
    Stop,
    /// Start if idle; if producing, stop and set up again at once. It needs a set-up time.
    Restart,
}

impl Action {
    pub fn switches(self, mode: Mode) -> bool {
        matches!(
            (self, mode),
            (Self::Start, Mode::Idle) | (Self::Stop, Mode::Producing) | (Self::Restart, _)
        )
    }
}

/// Neighbouring nodes of one level that share an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub action: Action,
    first: u32,
    end: u32,
}

impl Interval {
    pub fn nodes(&self) -> Range<usize> {
        self.first as usize..self.end as usize
    }
}

/// An action for every level and node, kept as intervals: most levels have only one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Policy {
    intervals: Vec<Interval>,
    level_starts: Vec<u32>,
}

impl Policy {
    pub fn with_capacity(levels: usize) -> Self {
        Self { intervals: Vec::with_capacity(3 * levels), level_starts: Vec::with_capacity(levels) }
    }

    /// A policy with one action at the first node of each level, and one at all the others.
    pub fn by_level(levels: usize, nodes: usize, actions: impl Fn(usize) -> [Action; 2]) -> Self {
        let mut policy = Self::with_capacity(levels);
        for [first, rest] in (0..levels).map(actions) {
            policy.push(first, 0..1);
            if nodes > 1 {
                policy.push(rest, 1..nodes);
            }
        }
        policy
    }

    /// The same policy, but with one action throughout the levels under `floor`.
    pub fn with_floor(&self, floor: usize, action: Action) -> Self {
        let mut policy = self.clone();
        let end = self.level_starts[floor] as usize;
        policy.intervals[..end].iter_mut().for_each(|interval| interval.action = action);
        policy
    }

    pub fn clear(&mut self) {
        self.intervals.clear();
        self.level_starts.clear();
    }

    /// Appends nodes. Levels go upward, and node 0 begins the next.
    pub fn push(&mut self, action: Action, nodes: Range<usize>) {
        let (first, end) = (nodes.start as u32, nodes.end as u32);
        if first == 0 {
            self.level_starts.push(self.intervals.len() as u32);
        }
        match self.intervals.last_mut() {
            Some(interval) if first > 0 && interval.action == action => interval.end = end,
            _ => self.intervals.push(Interval { action, first, end }),
        }
    }

    #[inline(always)]
    pub fn intervals(&self, level: usize) -> &[Interval] {
        let end =
            self.level_starts.get(level + 1).map_or(self.intervals.len(), |&end| end as usize);
        &self.intervals[self.level_starts[level] as usize..end]
    }

    pub fn action(&self, level: usize, node: usize) -> Action {
        let intervals = self.intervals(level);
        intervals[intervals.partition_point(|interval| interval.nodes().end <= node)].action
    }

    /// The first node of a level at which a running machine stops.
    pub fn first_stop(&self, level: usize) -> Option<usize> {
        let stop =
            self.intervals(level).iter().find(|interval| interval.action.switches(Mode::Producing));
        stop.map(|interval| interval.nodes().start)
    }

    /// For each node of a level, whether a machine in `mode` switches there.
    pub fn switches(&self, mode: Mode, level: usize) -> impl Iterator<Item = bool> {
        let intervals = self.intervals(level).iter();
        intervals
            .flat_map(move |interval| interval.nodes().map(move |_| interval.action.switches(mode)))
    }
}
