//! How long work is cut into slices, so that it can be watched and abandoned.
//!
//! Every long computation is an `async fn` that reports its effort to a [`Pace`]. The pace
//! suspends it after about a millisecond's worth, so the numerics read as plain loops while a
//! worker can still answer messages between slices.

use std::cell::Cell;
use std::pin::Pin;
use std::task::{Context, Poll};

use serde::Serialize;

/// Effort is counted in multiply-adds, roughly.
const EFFORT_PER_SLICE: usize = 2_000_000;

/// How far a [`Job`](crate::Job) has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing, in a few words.
    pub stage: &'static str,
    /// The share of that stage that is done, from 0 to 1: an estimate.
    pub fraction: f64,
}

#[derive(Default)]
pub(crate) struct Pace {
    effort: Cell<usize>,
    pub progress: Cell<Progress>,
}

impl Pace {
    #[inline(always)]
    pub fn spend(&self, effort: usize) -> Pause {
        let total = self.effort.get().saturating_add(effort);
        self.effort.set(if total >= EFFORT_PER_SLICE { 0 } else { total });
        Pause { is_due: total >= EFFORT_PER_SLICE }
    }

    pub fn report(&self, stage: &'static str, fraction: f64) {
        let fraction = if fraction > 0.0 { fraction.min(1.0) } else { 0.0 };
        self.progress.set(Progress { stage, fraction });
    }
}

/// Suspends a job once, if its slice is used up.
#[must_use = "a job is suspended only where this is awaited"]
pub(crate) struct Pause {
    is_due: bool,
}

impl Future for Pause {
    type Output = ();

    #[inline(always)]
    fn poll(mut self: Pin<&mut Self>, _: &mut Context) -> Poll<()> {
        if std::mem::take(&mut self.is_due) { Poll::Pending } else { Poll::Ready(()) }
    }
}
