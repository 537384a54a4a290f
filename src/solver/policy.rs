//! What to do in each state.

use std::ops::Range;

use super::Mode;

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
pub struct Run {
    pub action: Action,
    first: u32,
    end: u32,
}

impl Run {
    pub fn nodes(&self) -> Range<usize> {
        self.first as usize..self.end as usize
    }
}

/// An action for every level and node, kept as runs: most levels have only one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Policy {
    runs: Vec<Run>,
    level_starts: Vec<u32>,
}

impl Policy {
    pub fn with_capacity(levels: usize) -> Self {
        Self { runs: Vec::with_capacity(3 * levels), level_starts: Vec::with_capacity(levels) }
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
        policy.runs[..end].iter_mut().for_each(|run| run.action = action);
        policy
    }

    pub fn clear(&mut self) {
        self.runs.clear();
        self.level_starts.clear();
    }

    /// Appends nodes. Levels go upward, and node 0 begins the next.
    pub fn push(&mut self, action: Action, nodes: Range<usize>) {
        let (first, end) = (nodes.start as u32, nodes.end as u32);
        if first == 0 {
            self.level_starts.push(self.runs.len() as u32);
        }
        match self.runs.last_mut() {
            Some(run) if first > 0 && run.action == action => run.end = end,
            _ => self.runs.push(Run { action, first, end }),
        }
    }

    #[inline(always)]
    pub fn runs(&self, level: usize) -> &[Run] {
        let end = self.level_starts.get(level + 1).map_or(self.runs.len(), |&end| end as usize);
        &self.runs[self.level_starts[level] as usize..end]
    }

    pub fn action(&self, level: usize, node: usize) -> Action {
        let runs = self.runs(level);
        runs[runs.partition_point(|run| run.nodes().end <= node)].action
    }

    /// The first node of a level at which a running machine stops.
    pub fn first_stop(&self, level: usize) -> Option<usize> {
        let stop = self.runs(level).iter().find(|run| run.action.switches(Mode::Producing));
        stop.map(|run| run.nodes().start)
    }

    /// For each node of a level, whether a machine in `mode` switches there.
    pub fn switches(&self, mode: Mode, level: usize) -> impl Iterator<Item = bool> {
        let runs = self.runs(level).iter();
        runs.flat_map(move |run| run.nodes().map(move |_| run.action.switches(mode)))
    }
}
