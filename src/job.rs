//! Long work that can be watched, sliced and abandoned.
//!
//! Every long computation is an `async fn` that reports its effort to a [`Pace`]. The pace
//! suspends it after about a millisecond's worth, so the numerics read as plain loops while a
//! worker can still answer messages between slices. Dropping a [`Job`] cancels it.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use serde::Serialize;

use crate::Refusal;

/// Effort is counted in multiply-adds, roughly.
const EFFORT_PER_SLICE: usize = 2_000_000;

/// How far a [`Job`] has come.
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
    progress: Cell<Progress>,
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

/// A computation that has not run yet.
#[must_use = "a job does nothing until it is run"]
pub struct Job<'a, T> {
    work: Pin<Box<dyn Future<Output = Result<T, Refusal>> + 'a>>,
    pace: Rc<Pace>,
}

impl<'a, T: 'a> Job<'a, T> {
    pub(crate) fn new(work: impl AsyncFnOnce(&Pace) -> Result<T, Refusal> + 'a) -> Self {
        let pace = Rc::new(Pace::default());
        let shared = Rc::clone(&pace);
        let work = Box::pin(async move { work(&shared).await });
        Self { work, pace }
    }

    /// Runs the job to its end.
    pub fn run(self) -> Result<T, Refusal> {
        self.run_with(|_| {})
    }

    /// Runs the job to its end, calling `observe` about once a millisecond.
    pub fn run_with(mut self, mut observe: impl FnMut(Progress)) -> Result<T, Refusal> {
        loop {
            match self.slice() {
                Poll::Ready(result) => return result,
                Poll::Pending => observe(self.progress()),
            }
        }
    }

    /// Runs the job as a part of another, whose progress it becomes.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) async fn within(mut self, pace: &Pace) -> Result<T, Refusal> {
        loop {
            if let Poll::Ready(result) = self.slice() {
                return result;
            }
            pace.progress.set(self.progress());
            pace.spend(usize::MAX).await;
        }
    }

    pub(crate) fn slice(&mut self) -> Poll<Result<T, Refusal>> {
        self.work.as_mut().poll(&mut Context::from_waker(Waker::noop()))
    }

    pub(crate) fn progress(&self) -> Progress {
        self.pace.progress.get()
    }
}
