//! A long computation that its caller runs, in the slices that a [`Pace`] cuts. Dropping it
//! cancels it.

use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use crate::Refusal;
use crate::pace::{Pace, Progress};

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
