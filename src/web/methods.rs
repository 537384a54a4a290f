//! The Methods tab's two jobs: both methods at one sweep, and their whole race.

use serde::Serialize;

use super::context::Context;
use super::memory::Lent;
use super::watch::Picked;
use crate::Refusal;
use crate::analysis::{Lockstep, Race, Rates};
use crate::plot::{self, Figure};

/// Goes to the view's sweep, from wherever the last such job left the methods.
pub async fn lockstep(context: &Context<'_>) -> Result<(), Refusal> {
    #[derive(Serialize)]
    struct Report {
        sweep: u64,
        total: Option<u64>,
        limit: u64,
        methods: Vec<MethodReport>,
    }
    #[derive(Serialize)]
    struct MethodReport {
        figures: [Figure; 2],
        picked: Picked,
    }
    let Context { scenario, view, memory, outbox, pace, .. } = context;
    pace.report("Sweeping", 0.0);
    let mut lent = Lent::of(&memory.lockstep, scenario);
    let both = match &mut lent.value {
        Some(both) => both,
        empty => {
            let optimum = memory.optimum(scenario, pace).await?;
            empty.insert(Lockstep::new(optimum, scenario.settings, pace).await?)
        }
    };
    both.go_to(view.iteration.unwrap_or(0).into(), pace).await?;
    let mut methods = Vec::new();
    for runner in &both.runners {
        let figures = plot::runner_figures(both, runner, &runner.solver().policy(pace).await);
        methods.push(MethodReport { figures, picked: Picked::new(runner.solver(), view) });
    }
    let (sweep, total, limit) = (both.sweep(), both.total(), both.limit());
    outbox.send("result", &Report { sweep, total, limit, methods });
    Ok(())
}

pub async fn race(context: &Context<'_>) -> Result<(), Refusal> {
    #[derive(Serialize)]
    struct Report {
        figures: [Figure; 2],
        /// To a true error under the tolerance: Method 1, Method 2, direct.
        iterations: [Option<usize>; 3],
        rho_1: f64,
        rho_2: f64,
        published_rho_2: f64,
        /// Method 1's and Method 2's.
        rates: [Option<Rates>; 2],
        /// Method 1's iteration, true error and bound when its change first meets the tolerance.
        small_change: Option<(usize, f64, f64)>,
    }
    let Context { scenario, memory, outbox, pace, .. } = context;
    let report = |race: &Race| {
        let jacobi = &race.lanes[0];
        let small_change = jacobi.changes.iter().position(|&change| change < race.tolerance);
        Report {
            figures: [
                plot::race_figure(race),
                plot::certainty_figure(race, scenario.settings.method),
            ],
            iterations: race.lanes.each_ref().map(|lane| lane.iterations_to(race.tolerance)),
            rho_1: 1.0 - race.moduli.method_1_gap,
            rho_2: 1.0 - race.moduli.method_2_gap,
            published_rho_2: race.moduli.published_rho_2,
            rates: [0, 1].map(|lane| race.rates(lane)),
            small_change: small_change.map(|i| (i + 1, jacobi.errors[i], jacobi.bounds[i])),
        }
    };
    let optimum = memory.optimum(scenario, pace).await?;
    let observe = |race: &Race| outbox.send_if_due(|| report(race));
    outbox.send("result", &report(&Race::run(optimum, scenario.settings, pace, observe).await?));
    Ok(())
}
