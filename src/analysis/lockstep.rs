//! Methods 1 and 2 from the same start, held at the same sweep.

use std::rc::Rc;

use super::race::racer;
use super::replay::Replay;
use super::sweep_budget::{race_is_quick, sweep_allowance};
use crate::Refusal;
use crate::pace::Pace;
use crate::solver::{Method, Mode, Optimum, Settings, Solver, greater};

/// One method at the sweep on show, or at its own last sweep if that came sooner.
pub struct Runner {
    pub method: Method,
    /// The largest true error on each level.
    pub errors: Vec<f64>,
    /// The same a sweep earlier. At the start it equals `errors`.
    pub earlier_errors: Vec<f64>,
    /// The sweep that the errors are for.
    measured: Option<u64>,
    replay: Replay,
}

impl Runner {
    pub fn solver(&self) -> &Solver {
        &self.replay.solver
    }

    async fn go_to(&mut self, sweep: u64, optimum: &Optimum, pace: &Pace) -> Result<(), Refusal> {
        loop {
            let sweep = sweep.min(self.replay.total.unwrap_or(u64::MAX));
            // If this future is dropped on the way, no errors are taken for measured.
            let measured = self.measured.take();
            if measured != Some(sweep) {
                let earlier = sweep.saturating_sub(1);
                if measured != Some(earlier) {
                    self.measure(earlier, optimum, pace).await?;
                }
                self.earlier_errors = std::mem::take(&mut self.errors);
                self.measure(sweep, optimum, pace).await?;
            }
            // A method that ended on the way is measured again, now that its last sweep is known.
            if self.solver().iterations == sweep {
                self.measured = Some(sweep);
                return Ok(());
            }
        }
    }

    async fn measure(&mut self, sweep: u64, optimum: &Optimum, pace: &Pace) -> Result<(), Refusal> {
        self.replay.go_to(sweep, pace).await?;
        self.errors.clear();
        for level in 0..optimum.grid.levels() {
            let errors = Mode::BOTH.map(|mode| {
                let row = self.replay.solver.values.row(mode, level);
                let pairs = row.iter().zip(optimum.values.row(mode, level));
                pairs.map(|(value, exact)| (value - exact).abs()).fold(0.0, greater)
            });
            self.errors.push(errors[0].max(errors[1]));
            pace.spend(4 * optimum.grid.nodes()).await;
        }
        Ok(())
    }
}

pub struct Lockstep {
    pub optimum: Rc<Optimum>,
    pub tolerance: f64,
    /// The largest error of the first guess.
    pub first_error: f64,
    pub runners: [Runner; 2],
}

impl Lockstep {
    /// Where it is quick, this runs both methods once to their end, to learn how long they are.
    pub async fn new(
        optimum: Rc<Optimum>,
        settings: Settings,
        pace: &Pace,
    ) -> Result<Self, Refusal> {
        let runner = async |method| Runner {
            method,
            errors: Vec::new(),
            earlier_errors: Vec::new(),
            measured: None,
            replay: Replay::new(racer(&optimum, method, settings, pace).await),
        };
        let mut runners = [runner(Method::Jacobi).await, runner(Method::GaussSeidel).await];
        let first_error = runners[0].solver().values.distance(&optimum.values, pace).await;
        if race_is_quick(&optimum.grid, settings.tolerance) {
            for runner in &mut runners {
                runner.replay.go_to(u64::MAX, pace).await?;
            }
        }
        Ok(Self { optimum, tolerance: settings.tolerance, first_error, runners })
    }

    /// It may be dropped half way, and called again.
    pub async fn go_to(&mut self, sweep: u64, pace: &Pace) -> Result<(), Refusal> {
        for runner in &mut self.runners {
            runner.go_to(sweep, &self.optimum, pace).await?;
        }
        Ok(())
    }

    /// The sweep on show.
    pub fn sweep(&self) -> u64 {
        self.runners.iter().map(|runner| runner.solver().iterations).max().unwrap_or(0)
    }

    /// The slower method's last sweep, once both ends have been seen.
    pub fn total(&self) -> Option<u64> {
        Some(self.runners[0].replay.total?.max(self.runners[1].replay.total?))
    }

    /// The furthest sweep that can be asked for.
    pub fn limit(&self) -> u64 {
        self.total().unwrap_or_else(|| sweep_allowance(&self.optimum.grid))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Job;
    use crate::scenario::PRESETS;

    fn case_a(changes: &[(&str, &str)]) -> Lockstep {
        let scenario = PRESETS[0].scenario().with(changes.iter().copied()).unwrap();
        let job = Job::new(async |pace| {
            Lockstep::new(Rc::new(scenario.optimum(pace).await?), scenario.settings, pace).await
        });
        job.run().unwrap()
    }

    fn errors_at(both: &mut Lockstep, sweep: u64) -> [(Vec<f64>, Vec<f64>); 2] {
        Job::new(async |pace| both.go_to(sweep, pace).await).run().unwrap();
        both.runners.each_ref().map(|it| (it.earlier_errors.clone(), it.errors.clone()))
    }

    #[test]
    fn each_method_rests_at_its_count_in_table_2() {
        let mut both = case_a(&[("tolerance", "0.02")]);
        assert_eq!(both.total(), Some(38));
        let [_, (earlier, last)] = errors_at(&mut both, 1000);
        assert_eq!(both.runners.each_ref().map(|it| it.solver().iterations), [38, 19]);
        assert!(earlier.iter().any(|&error| error > 0.02));
        assert!(last.iter().all(|&error| error <= 0.02));
    }

    #[test]
    fn a_sweep_looks_the_same_however_it_is_reached() {
        let mut both = case_a(&[("cells", "10")]);
        let start = errors_at(&mut both, 0);
        assert_eq!(start[0], start[1]);
        let stepped: Vec<_> = (1..=18).map(|sweep| errors_at(&mut both, sweep)).collect();
        assert_eq!(stepped[0][0].0, start[0].1);
        for sweep in [3, 18, 18, 17, 1] {
            assert_eq!(errors_at(&mut both, sweep), stepped[sweep as usize - 1]);
        }
    }

    #[test]
    fn one_sweep_of_method_2_reaches_every_level() {
        let mut both = case_a(&[("cells", "10")]);
        let zero = both.optimum.grid.model.level_of(0);
        let [first, second] = errors_at(&mut both, 2).map(|(_, errors)| errors[zero]);
        assert!(second < first / 2.0, "{second} against {first}");
    }
}
