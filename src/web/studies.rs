//! Two jobs: a solve for the page API, and a solve as CSV.

use js_sys::{Array, Float64Array, Uint8Array};

use super::context::Context;
use crate::analysis::Solution;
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
