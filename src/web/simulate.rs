//! The Simulate view's job.

use serde::Serialize;

use super::context::Context;
use crate::analysis::{self, Estimate, Leg, Simulation, sample_path};
use crate::plot::{self, Figure};
use crate::Refusal;

#[derive(Serialize)]
struct Estimates {
    cost: analysis::DiscountedCost,
    solver_value: Option<f64>,
    long_run: [(&'static str, Estimate); 10],
}

impl Estimates {
    fn of(simulation: &Simulation) -> Self {
        Self {
            cost: simulation.discounted_cost,
            solver_value: simulation.solver_value,
            long_run: simulation.long_run.labelled(),
        }
    }
}

/// Sends `path` first: the figures, and each leg as time, duration, stock and two heights on the map.
pub async fn simulate(context: &Context<'_>) -> Result<(), Refusal> {
    #[derive(Serialize)]
    struct Path {
        figures: [Figure; 2],
        legs: Vec<[f64; 5]>,
    }
    let Context { scenario, memory, outbox, pace, .. } = context;
    let optimum = memory.optimum(scenario, pace).await?;
    let legs = sample_path(&optimum, None, &scenario.simulation)?;
    let track = |leg: &Leg| {
        let to = if leg.duration > 0.0 && leg.shares.0 < 1.0 {
            leg.shares.1
        } else {
            plot::height_on_map(leg.shares.1)
        };
        [leg.time, leg.duration, leg.stock as f64, plot::height_on_map(leg.shares.0), to]
    };
    let figures = [plot::path_figure(&legs), plot::path_map(&optimum, &legs)];
    outbox.send("path", &Path { figures, legs: legs.iter().map(track).collect() });

    let observe = |simulation: &Simulation| outbox.send_if_due(|| Estimates::of(simulation));
    let simulation =
        analysis::simulate(&optimum, None, &scenario.simulation, pace, observe).await?;
    outbox.send("result", &Estimates::of(&simulation));
    Ok(())
}
