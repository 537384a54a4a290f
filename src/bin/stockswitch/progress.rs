use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use stockswitch::{Job, Refusal};

/// Work shorter than this shows no bar.
const QUIET: Duration = Duration::from_millis(300);
const TICKS: u64 = 1000;

/// Runs a job, with a progress bar on standard error if that is a terminal.
pub fn watch<T>(job: Job<T>) -> Result<T, Refusal> {
    let style = ProgressStyle::with_template("{msg:28} {wide_bar} {percent:>3}% {elapsed}");
    let bar = ProgressBar::new(TICKS).with_style(style.expect("the template is valid"));
    let started = Instant::now();
    let result = job.run_with(|progress| {
        if started.elapsed() > QUIET {
            bar.set_message(progress.stage);
            bar.set_position((progress.fraction * TICKS as f64) as u64);
        }
    });
    bar.finish_and_clear();
    result
}
