//! Three jobs: a solve for the page API, a solve as CSV, and the comparison of the methods' speed.

use js_sys::{Array, Float64Array, Uint8Array};
use serde::Serialize;

use super::context::Context;
use crate::analysis::{Race, Solution};
use crate::plot::{self, Figure};
use crate::{CsvTable, Mode, Refusal};

/// About how many states or lines go into one message.
const BATCH: usize = 1 << 15;

/// Sends the grid as `rows`, a few levels at a time, so that no one message holds up the page.
pub async fn solve(context: &Context<'_>) -> Result<(), Refusal> {
    let Context { scenario, outbox, pace, .. } = context;
    let solution = Solution::find(&scenario.model, scenario.settings, pace).await?;
    let grid = &solution.grid;
    let mut rows = Array::new();
    for level in 0..grid.levels() {
        for mode in Mode::BOTH {
            let switches: Vec<u8> = solution.policy.switches(mode, level).map(u8::from).collect();
            rows.push(&Float64Array::from(solution.values.row(mode, level)));
            rows.push(&Uint8Array::from(&*switches));
        }
        if rows.length() as usize * (grid.nodes() + 64) >= 2 * BATCH || level + 1 == grid.levels() {
            outbox.send_js("rows", &rows);
            rows = Array::new();
        }
        pace.spend(200 * (grid.nodes() + 64)).await;
    }
    outbox.send("result", &solution.summary);
    Ok(())
}

/// Sends the file as `text`, in pieces.
pub async fn csv(context: &Context<'_>, table: CsvTable) -> Result<(), Refusal> {
    let Context { scenario, outbox, pace, .. } = context;
    let solution = Solution::find(&scenario.model, scenario.settings, pace).await?;
    let mut text = String::new();
    for (index, line) in solution.csv(table).enumerate() {
        text += &line;
        if (index + 1) % BATCH == 0 {
            outbox.send("text", &std::mem::take(&mut text));
            pace.report(
                "Writing the file",
                index as f64 / (solution.grid.levels() * solution.grid.nodes()) as f64,
            );
        }
        pace.spend(2000).await;
    }
    outbox.send("text", &text);
    Ok(())
}

pub async fn race(context: &Context<'_>) -> Result<(), Refusal> {
    #[derive(Serialize)]
    struct Report {
        figures: [Figure; 2],
        /// To a true error under the tolerance: Method 1, Method 2, direct.
        iterations: [Option<usize>; 3],
        rho_1: f64,
        published_rho_2: f64,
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
            published_rho_2: race.moduli.published_rho_2,
            small_change: small_change.map(|i| (i + 1, jacobi.errors[i], jacobi.bounds[i])),
        }
    };
    let optimum = memory.optimum(scenario, pace).await?;
    let observe = |race: &Race| outbox.send_if_due(|| report(race));
    outbox.send("result", &report(&Race::run(optimum, scenario.settings, pace, observe).await?));
    Ok(())
}
