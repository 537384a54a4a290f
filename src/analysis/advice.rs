//! A policy in words: what the machine does, in the order that it happens.

use serde::Serialize;

use super::reachable::Reachable;
use super::threshold::{Threshold, Thresholds};
use crate::solver::{Action, ActionGaps, Grid, Policy};
use crate::text::figures::{grouped, signed};

/// When to start and when to stop, for a reader who will not study the map.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Advice {
    /// What a machine that begins idle with no stock does, in order.
    pub steps: Vec<Step>,
    /// The highest stock at which an idle machine with no item begun starts.
    pub start_at: Option<i64>,
    /// The highest stock at which an idle machine with an item all but finished starts.
    pub restart_at: Option<i64>,
    /// The stock at which a running machine stops rather than complete another item.
    pub stop_at: Option<i64>,
    /// When to start on a new item, such as "at stock 1 or less".
    pub start: String,
    /// A sentence on restarting an item that is all but finished.
    pub start_detail: String,
    /// When to stop short of finishing another item, such as "at stock 0 or more".
    pub stop: String,
    /// A sentence on where in an item that is.
    pub stop_detail: String,
}

/// One thing that the machine does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// `start`, `stop`, `resume`, or `never` for something that it does not do.
    pub kind: &'static str,
    /// The deed, such as "Start".
    pub title: &'static str,
    /// When or where, such as "at stock 1 or less".
    pub headline: String,
    /// A sentence or two more.
    pub detail: String,
}

impl Advice {
    /// With `action_gaps`, no level is named more closely than they resolve.
    pub(crate) fn new(grid: &Grid, policy: &Policy, action_gaps: Option<ActionGaps>) -> Self {
        let reachable = Reachable { grid, policy };
        let mut thresholds = Thresholds::new(reachable, action_gaps);
        let start = thresholds.start(reachable.zero(), 0);
        let restart = thresholds.start(reachable.highest(), grid.cells);
        let stop = thresholds.stop();
        let mut story = Story { reachable, steps: Vec::new(), has_explained_owing: false };
        story.start(start.as_ref());
        if start.is_some() {
            story.stop(stop.as_ref(), start.as_ref());
        }
        if let Some((level, node @ 1..)) = reachable.stop()
            && policy.action(level, node) == Action::Stop
        {
            story.resume(thresholds.start(level, node).as_ref());
        }
        if thresholds.finds_other_regions() {
            story.add(" The map has further regions that these words leave out.");
        }
        let words =
            |it: &Option<Threshold>| it.as_ref().map_or("never".to_owned(), Threshold::words);
        Self {
            steps: story.steps,
            start_detail: match (&restart, grid.cells) {
                (_, 0) => "An item once begun is finished.".to_owned(),
                (None, _) => "Never restart one that is all but finished.".to_owned(),
                (Some(it), _) => format!("Restart one that is all but finished {}.", it.words()),
            },
            stop_detail: match reachable.stop() {
                Some((_, node)) => format!("It stops {}.", place(grid, node)),
                None if start.is_some() => "It stays on, even when the store is full.".to_owned(),
                None => "It never starts.".to_owned(),
            },
            start: words(&start),
            stop: words(&stop),
            start_at: start.map(|it| it.stock),
            restart_at: restart.map(|it| it.stock),
            stop_at: stop.map(|it| it.stock),
        }
    }

    /// The steps as one paragraph.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn paragraph(&self) -> String {
        let sentence = |step: &Step| format!("{} {}. {}", step.title, step.headline, step.detail);
        self.steps.iter().map(sentence).collect::<Vec<_>>().join(" ")
    }
}

/// Where in an item a node is, no more closely than a grid can tell.
fn place(grid: &Grid, node: usize) -> String {
    match (node, 5 * (20.0 * grid.share_at(node)).round() as u32) {
        (0, _) => "between two items".to_owned(),
        _ if node == grid.cells => "just short of finishing an item".to_owned(),
        _ if grid.cells < 20 => "part-way through an item".to_owned(),
        (_, 0) => "just after beginning an item".to_owned(),
        (_, 100) => "near the end of an item".to_owned(),
        (_, percent) => format!("about {percent}% of the way through an item"),
    }
}

struct Story<'a> {
    reachable: Reachable<'a>,
    steps: Vec<Step>,
    has_explained_owing: bool,
}

impl Story<'_> {
    fn start(&mut self, start: Option<&Threshold>) {
        let grid = self.reachable.grid;
        let Some(start) = start else {
            let detail =
                "Making nothing is cheapest: a start costs more than the shortage that it spares.";
            return self.tell("never", "Start", "never", detail, None);
        };
        let parks = self.reachable.stop().is_some_and(|(_, node)| node > 0);
        let detail = match (parks, grid.model.machine.setup_time > 0.0) {
            (true, true) => "With no item begun, the machine sets up and begins one.",
            (true, false) => "With no item begun, the machine switches on and begins one.",
            (false, true) => "The machine sets up, and then makes one item after another.",
            (false, false) => "The machine switches on, and makes one item after another.",
        };
        // The level at which it would not start is then made by the automatic limit alone.
        let model = &grid.model;
        let never_pauses = self.reachable.stop().is_none() && model.is_overloaded();
        match never_pauses && model.auto_limits.upper && start.stock >= 0 {
            true => self.tell("start", "Start", "at once", detail, None),
            false => self.tell("start", "Start", start.words(), detail, Some(start)),
        }
    }

    fn stop(&mut self, stop: Option<&Threshold>, start: Option<&Threshold>) {
        let Reachable { grid, policy } = self.reachable;
        let (Some(stop), Some((level, node))) = (stop, self.reachable.stop()) else {
            let detail = match grid.model.load() < 1.0 {
                true => {
                    "It fills the store and stays on there, which is cheaper than starting again."
                }
                false => "It cannot keep up with the orders, so a pause never pays.",
            };
            return self.tell("never", "Stop", "never", detail, None);
        };
        let (headline, detail) = match node {
            0 if !stop.is_resolved() => (stop.words(), "It stops between two items.".to_owned()),
            0 => (
                format!("when stock reaches {}", stop.level_words()),
                match level == self.reachable.top() {
                    true => "The store is then full.".to_owned(),
                    false => "It stops between two items, and waits for orders.".to_owned(),
                },
            ),
            _ => {
                let free = if grid.model.stock_cost.parked > 0.0 {
                    ""
                } else {
                    ", where it costs nothing to hold"
                };
                let (place, stock) = (place(grid, node), stop.level_words());
                let parks = format!("parks the item in hand unfinished{free}.");
                match (stop.is_resolved(), start.is_some_and(|start| start.stock < stop.stock)) {
                    (true, true) => (format!("at stock {stock}, {place}"), format!("It {parks}")),
                    // Beside a start at the same stock, that headline would read as a contradiction.
                    (true, false) => (place, format!("Once stock has reached {stock}, it {parks}")),
                    (false, _) => (place, format!("At a stock that rounding hides, it {parks}")),
                }
            }
        };
        if policy.action(level, node) == Action::Restart {
            let headline = match node > 0 && stop.is_resolved() {
                true => format!("at stock {}, {}", stop.level_words(), place(grid, node)),
                false => headline,
            };
            let detail = "It sets up again at once: that pause lets stock fall, and leaves it ready sooner than a wait would.";
            return self.tell("stop", "Stop and set up again", headline, detail, Some(stop));
        }
        self.tell("stop", "Stop", headline, detail, Some(stop));
    }

    fn resume(&mut self, start: Option<&Threshold>) {
        const TITLE: &str = "Finish the parked item";
        let Some(start) = start else {
            return self.tell("never", TITLE, "never", "No order makes that worth a start.", None);
        };
        let headline = match start.is_resolved() && start.is_open_ended() {
            true => format!("when stock falls to {}", start.level_words()),
            false => start.words(),
        };
        let detail = "An order that takes stock that low switches the machine back on.";
        self.tell("resume", TITLE, headline, detail, Some(start));
    }

    fn tell(
        &mut self,
        kind: &'static str,
        title: &'static str,
        headline: impl Into<String>,
        detail: impl Into<String>,
        named: Option<&Threshold>,
    ) {
        self.steps.push(Step { kind, title, headline: headline.into(), detail: detail.into() });
        if let Some(stock) = named.and_then(Threshold::negative_stock)
            && !std::mem::replace(&mut self.has_explained_owing, true)
        {
            let owed = match stock {
                -1 => "one item is owed".to_owned(),
                _ => format!("{} items are owed", grouped(stock.unsigned_abs())),
            };
            self.add(&format!(" Stock {} means that {owed} to customers.", signed(stock)));
        }
    }

    fn add(&mut self, sentence: &str) {
        self.steps.last_mut().into_iter().for_each(|step| step.detail += sentence);
    }
}

/// The stocks around zero over which the policy changes, with a margin.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn interesting_stocks(grid: &Grid, policy: &Policy) -> (i64, i64) {
    // A change this far from all the others belongs to a stock limit, not to the decision.
    const FAR: usize = 25;
    const FEWEST_LEVELS: usize = 9;
    let reachable = Reachable { grid, policy };
    let (zero, top) = (reachable.zero(), reachable.top());
    // The top level is left out: it always differs, since the machine is blocked there.
    let changes: Vec<usize> =
        (1..top).filter(|&level| policy.intervals(level) != policy.intervals(level - 1)).collect();
    let central =
        changes.iter().copied().filter(|level| (zero / 2..=(zero + top) / 2).contains(level));
    let switches =
        [reachable.first_start().map(|level| level + 1), reachable.stop().map(|stop| stop.0)];
    let (mut low, mut high) = (zero, zero);
    for level in central.chain(switches.into_iter().flatten()) {
        (low, high) = (low.min(level.saturating_sub(1)), high.max(level));
    }
    for &level in changes.iter().chain(changes.iter().rev()) {
        if (low.saturating_sub(FAR)..=high + FAR).contains(&level) {
            (low, high) = (low.min(level - 1), high.max(level));
        }
    }
    let margin = ((high - low) / 6).max(2).max(FEWEST_LEVELS.saturating_sub(high - low) / 2);
    (grid.model.stock_at(low.saturating_sub(margin)), grid.model.stock_at((high + margin).min(top)))
}
