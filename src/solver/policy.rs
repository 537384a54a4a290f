//! What to do in each state.

use std::ops::Range;

use super::Mode;

/// Set-ups cost something, so no state calls for both a start and a stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Keep the present mode.
    Leave,
    /// Start if idle.
    Start,
    /// Stop if producing.
    Stop,
}

impl Action {
    pub fn switches(self, mode: Mode) -> bool {
        matches!((self, mode), (Self::Start, Mode::Idle) | (Self::Stop, Mode::Producing))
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

    pub fn runs(&self, level: usize) -> &[Run] {
        let end = self.level_starts.get(level + 1).map_or(self.runs.len(), |&end| end as usize);
        &self.runs[self.level_starts[level] as usize..end]
    }

    pub fn action(&self, level: usize, node: usize) -> Action {
        let runs = self.runs(level);
        runs[runs.partition_point(|run| run.nodes().end <= node)].action
    }

    /// For each node of a level, whether a machine in `mode` switches there.
    pub fn switches(&self, mode: Mode, level: usize) -> impl Iterator<Item = bool> {
        let runs = self.runs(level).iter();
        runs.flat_map(move |run| run.nodes().map(move |_| run.action.switches(mode)))
    }
}
