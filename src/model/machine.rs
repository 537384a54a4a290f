//! What a real machine adds to the paper's.

/// How the machine works. The default is the paper's: it may stop at any instant, starts at once
/// and never fails.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Machine {
    /// Whether it may stop in the middle of an item.
    pub interruptible: bool,
    /// The coefficient of variation of an item's time, which is gamma. Only for whole items.
    pub item_time_cv: f64,
    /// From a start until work begins.
    pub setup_time: f64,
    pub breakdowns: Option<Breakdowns>,
}

impl Default for Machine {
    fn default() -> Self {
        Self { interruptible: true, item_time_cv: 0.0, setup_time: 0.0, breakdowns: None }
    }
}

/// The means of two exponential times. The machine fails only while it makes progress.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Breakdowns {
    pub time_between: f64,
    pub repair_time: f64,
}

impl Machine {
    /// The time that a unit of working time takes, repairs included.
    pub fn stretch(&self) -> f64 {
        1.0 + self.breakdowns.map_or(0.0, |it| it.repair_time / it.time_between)
    }
}
