//! Going back and forth over a solve's iterations in bounded memory.
//!
//! A solve is deterministic, so an earlier iterate is recomputed from the nearest checkpoint.

use crate::Refusal;
use crate::pace::Pace;
use crate::solver::Solver;

const CHECKPOINT_BYTES: usize = 24 << 20;
const MOST_CHECKPOINTS: usize = 32;
/// Copying a solver costs about a sweep, so short solves take no checkpoint at all.
const FIRST_SPACING: u64 = 16;
/// The working memory of any method, at most.
const BYTES_PER_STATE: usize = 24;

pub struct Replay {
    pub solver: Solver,
    /// The number of iterations in the whole solve, once its end has been seen.
    pub total: Option<u64>,
    checkpoints: Vec<Solver>,
    spacing: u64,
}

impl Replay {
    pub fn new(solver: Solver) -> Self {
        let total = solver.status.map(|_| solver.iterations);
        Self { solver, total, checkpoints: Vec::new(), spacing: FIRST_SPACING }
    }

    /// Goes to an iteration, or to the last if that comes sooner. It may be dropped half way.
    pub async fn go_to(&mut self, target: u64, pace: &Pace) -> Result<(), Refusal> {
        while self.approach(target, pace).await? {}
        Ok(())
    }

    /// Makes one move toward `target`, and says whether it had to.
    async fn approach(&mut self, target: u64, pace: &Pace) -> Result<bool, Refusal> {
        let solver = &self.solver;
        let reached = solver.iterations + u64::from(solver.is_mid_step);
        let nearest = self.checkpoints.iter().rfind(|saved| saved.iterations <= target);
        match nearest {
            Some(saved) if target < reached || saved.iterations > reached => {
                self.solver = saved.clone();
            }
            None if target < reached => self.solver = solver.restarted(pace).await,
            _ if solver.iterations < target && solver.status.is_none() => {
                self.solver.step(pace).await?;
                pace.report("Sweeping", self.solver.progress());
                self.record();
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn record(&mut self) {
        let iteration = self.solver.iterations;
        if self.solver.status.is_some() {
            self.total = Some(iteration);
        }
        let states = 2 * self.solver.grid.levels() * self.solver.grid.nodes();
        let capacity = (CHECKPOINT_BYTES / BYTES_PER_STATE / states).min(MOST_CHECKPOINTS);
        let is_new = self.checkpoints.last().is_none_or(|last| last.iterations < iteration);
        if capacity > 0 && is_new && iteration.is_multiple_of(self.spacing) {
            self.checkpoints.push(self.solver.clone());
            if self.checkpoints.len() > capacity {
                self.spacing *= 2;
                self.checkpoints.retain(|saved| saved.iterations.is_multiple_of(self.spacing));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::PreparedSolver;
    use crate::solver::{Method, Mode, Settings};
    use crate::{Job, Scenario, scenario::PRESETS};

    fn case_b(method: Method, cells: usize) -> Replay {
        let Scenario { model, settings, .. } = PRESETS[1].scenario();
        let settings = Settings { method, cells, ..settings };
        let solver = Job::new(async |pace| PreparedSolver::new(&model, settings, pace).await).run();
        Replay::new(solver.unwrap().solver)
    }

    fn seek(replay: &mut Replay, iteration: u64) -> Vec<f64> {
        Job::new(async |pace| replay.go_to(iteration, pace).await).run().unwrap();
        replay.solver.values.row(Mode::Idle, 146).to_vec()
    }

    #[test]
    fn going_back_gives_the_same_iterate_in_bounded_memory() {
        let mut replay = case_b(Method::Jacobi, 200);
        let early = [3, 70].map(|iteration| seek(&mut replay, iteration));
        assert_ne!(seek(&mut replay, u64::MAX), early[1]);
        assert!((1..=12).contains(&replay.checkpoints.len()));
        assert_eq!(seek(&mut replay, 70), early[1]);
        assert_eq!(seek(&mut replay, 3), early[0]);
    }

    #[test]
    fn a_step_dropped_half_way_is_taken_up_again() {
        for method in [Method::Jacobi, Method::GaussSeidel, Method::Direct] {
            let expected = seek(&mut case_b(method, 4000), 2);
            let mut replay = case_b(method, 4000);
            let mut dropped = 0;
            while replay.solver.iterations < 2 {
                let mut job = Job::new(async |pace| replay.approach(u64::MAX, pace).await);
                dropped += usize::from((0..=dropped).all(|_| job.slice().is_pending()));
            }
            assert!(dropped > 1);
            assert_eq!(seek(&mut replay, 2), expected, "{method:?}");
        }
    }
}
