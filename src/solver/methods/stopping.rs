//! When to stop, and what to call it.

use serde::Serialize;

use super::settings::{MOST_ITERATIONS, Method, Settings, StopOn};

/// `direct` has no tolerance. It has converged if its bound is under this share of the values.
const DIRECT_ACCURACY: f64 = 1e-4;
/// With its tolerance out of reach, a solve still goes on to the limit of precision, unless that
/// could take more sweeps than the first number; then it gives up after the second.
const SWEEPS_PAST_HOPE: (u64, u64) = (1_000_000, 10_000);

/// Why a solve stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// The tolerance was met, or `direct` found the optimal policy.
    Converged,
    /// The iteration limit came first.
    MaxIterations,
    /// Rounding puts the tolerance out of reach. The error bound still holds.
    PrecisionLimit,
}

/// What is known after an iteration.
pub struct Evidence {
    pub iteration: u64,
    pub change: f64,
    /// The part of the error bound that further iterations can remove.
    pub removable: f64,
    /// The part that they cannot.
    pub rounding: f64,
    pub error_bound: f64,
    pub true_error: Option<f64>,
    pub magnitude: f64,
    /// Whether policy iteration has come to its end.
    pub settled: bool,
}

#[derive(Clone)]
pub struct StoppingRule {
    settings: Settings,
    max_iterations: u64,
    /// In exact arithmetic the change falls to a fraction of itself within this many sweeps.
    patience: u64,
    give_up_at: u64,
    /// The least change so far, and its iteration.
    record: (f64, u64),
    /// The first and the latest value of the measure that must fall to the tolerance.
    measures: Option<(f64, f64)>,
}

/// About how many sweeps shrink an error by `factor`, at most, if two shrink it by `1 − gap`.
pub fn sweeps_to_shrink(factor: f64, gap: f64) -> u64 {
    (2.0 * factor.max(2.0).ln() / gap + 8.0) as u64
}

impl StoppingRule {
    /// `gap` is `1 − ρ`, and `spread` bounds the first error.
    pub fn new(settings: Settings, gap: f64, spread: f64) -> Self {
        let sweeps_to_shrink = |factor: f64| sweeps_to_shrink(factor, gap);
        let enough = match settings.method {
            Method::Direct => MOST_ITERATIONS,
            _ => sweeps_to_shrink(1e3 * spread / (gap * settings.tolerance)).saturating_mul(2),
        };
        Self {
            settings,
            max_iterations: settings.max_iterations.unwrap_or(enough.min(MOST_ITERATIONS)),
            patience: sweeps_to_shrink(16.0),
            give_up_at: match sweeps_to_shrink(1.0 / f64::EPSILON) {
                sweeps if sweeps <= SWEEPS_PAST_HOPE.0 => u64::MAX,
                _ => SWEEPS_PAST_HOPE.1,
            },
            record: (f64::INFINITY, 0),
            measures: None,
        }
    }

    pub fn status(&mut self, evidence: &Evidence) -> Option<Status> {
        let status = match self.settings.method {
            Method::Direct => evidence.settled.then(|| {
                match evidence.error_bound <= DIRECT_ACCURACY * evidence.magnitude.max(1e-300) {
                    true => Status::Converged,
                    false => Status::PrecisionLimit,
                }
            }),
            _ => self.sweep_status(evidence),
        };
        status.or((evidence.iteration >= self.max_iterations).then_some(Status::MaxIterations))
    }

    fn sweep_status(&mut self, evidence: &Evidence) -> Option<Status> {
        let last_digit = f64::EPSILON * evidence.magnitude;
        let (measure, floor) = match self.settings.stop_on {
            StopOn::Bound => (evidence.error_bound, evidence.rounding.min(evidence.error_bound)),
            StopOn::Change => (evidence.change, last_digit),
            StopOn::Error => (evidence.true_error.unwrap_or(f64::INFINITY), last_digit),
        };
        self.measures = Some((self.measures.map_or(measure, |(first, _)| first), measure));
        if evidence.change < self.record.0 {
            self.record = (evidence.change, evidence.iteration);
        }
        let in_reach = floor <= self.settings.tolerance;
        if in_reach && measure <= self.settings.tolerance {
            return Some(Status::Converged);
        }
        let stalled =
            evidence.removable == 0.0 || evidence.iteration - self.record.1 > self.patience;
        let spent =
            evidence.removable <= evidence.rounding || evidence.iteration >= self.give_up_at;
        (stalled || (!in_reach && spent)).then_some(Status::PrecisionLimit)
    }

    /// An estimate of the share of the iterations that is done.
    pub fn progress(&self, iteration: u64) -> f64 {
        match self.measures {
            Some((first, latest)) => {
                let by_measure = (first / latest).ln() / (first / self.settings.tolerance).ln();
                by_measure.max(iteration as f64 / self.max_iterations as f64)
            }
            None => 1.0 - 0.5_f64.powi(iteration as i32),
        }
    }
}
