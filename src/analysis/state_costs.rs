//! The two sides of the Bellman equation at one state.

use serde::Serialize;

use crate::solver::{ActionGaps, Solver};

/// What a machine in one mode can do, each with the best decisions after it.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Choice {
    /// Waiting for the next order, or producing for one more cell or item.
    pub going_on: f64,
    pub switching: f64,
    /// Whether the solve's error could hide which is cheaper.
    pub is_tie: bool,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct StateCosts {
    pub stock: i64,
    /// The share of an item that is done; `None` if items are whole.
    pub progress: Option<f64>,
    /// Idle, and producing. `None` on the lower limit under the average criterion, where a machine
    /// that waits does so for ever, and has no relative value.
    pub choices: Option<[Choice; 2]>,
    /// Whether the costs are relative to an idle machine with no stock.
    pub is_relative: bool,
    /// Whether the values behind them are the solve's last.
    pub is_final: bool,
}

impl StateCosts {
    /// At the grid's state nearest to `stock` and to that `share` of an item.
    pub fn new(solver: &Solver, stock: i64, share: f64) -> Self {
        let (grid, model) = (&*solver.grid, &solver.grid.model);
        let level = model.level_of(stock.clamp(model.stock_min, model.stock_max));
        let node = (share * grid.cells as f64).round() as usize;
        let final_gaps = solver.action_gaps();
        let is_final = final_gaps.is_some();
        let mut gaps =
            final_gaps.unwrap_or_else(|| ActionGaps::new(grid, &solver.values, solver.gain, 0.0));
        let choices = gaps.costs(level, node).map(|(going_on, switching)| Choice {
            going_on,
            switching,
            is_tie: gaps.is_tie(going_on, switching),
        });
        Self {
            stock: model.stock_at(level),
            progress: (grid.cells > 0).then(|| grid.share_at(node)),
            choices: (level > 0 || !model.is_average()).then_some(choices),
            is_relative: model.is_average(),
            is_final,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Job;
    use crate::analysis::{PreparedSolver, interesting_stocks};
    use crate::scenario::PRESETS;
    use crate::solver::Mode;

    #[test]
    fn an_early_iterate_has_the_costs_behind_its_map() {
        let scenario = PRESETS[0].scenario().with([("method", "jacobi"), ("cells", "10")]).unwrap();
        let job = Job::new(async |pace| {
            let mut solver =
                PreparedSolver::new(&scenario.model, scenario.settings, pace).await?.solver;
            solver.step(pace).await?;
            Ok((solver.policy(pace).await, solver))
        });
        let (policy, solver) = job.run().unwrap();
        for node in 0..=10 {
            let costs = StateCosts::new(&solver, 0, node as f64 / 10.0);
            assert!(!costs.is_final);
            let action = policy.action(solver.grid.model.level_of(0), node);
            let switches = costs.choices.unwrap().map(|it| it.switching < it.going_on);
            assert_eq!(switches, Mode::BOTH.map(|mode| action.switches(mode)), "{costs:?}");
        }
    }

    #[test]
    fn the_cheaper_side_is_the_value_and_the_policy() {
        for preset in PRESETS {
            let scenario = preset.scenario();
            let job = Job::new(async |pace| {
                let prepared = PreparedSolver::new(&scenario.model, scenario.settings, pace);
                let mut solver = prepared.await?.solver;
                solver.finish(pace, |_| {}).await?;
                Ok((solver.policy(pace).await, solver))
            });
            let (policy, solver) = job.run().unwrap();
            let (low, high) = interesting_stocks(&solver.grid, &policy);
            for (step, share) in (0..=12).zip([0.0, 0.5, 1.0].into_iter().cycle()) {
                let costs = StateCosts::new(&solver, low + (high - low) * step / 12, share);
                let level = solver.grid.model.level_of(costs.stock);
                let node = (share * solver.grid.cells as f64).round() as usize;
                for (mode, choice) in
                    Mode::BOTH.into_iter().zip(costs.choices.into_iter().flatten())
                {
                    let value = solver.values.row(mode, level)[node];
                    let least = choice.going_on.min(choice.switching);
                    assert!((least - value).abs() < 1e-6 * (1.0 + value.abs()), "{costs:?}");
                    let switches = policy.action(level, node).switches(mode);
                    assert!(choice.is_tie || switches == (choice.switching < choice.going_on));
                }
            }
        }
    }
}
