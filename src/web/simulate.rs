//! The Simulate view's job.

use serde::Serialize;

use super::context::Context;
use crate::Refusal;
use crate::analysis::{
    self, DiscountedCost, Estimate, Excess, Simulation, SimulationCase, sample_paths,
};
use crate::model::Model;
use crate::plot::{self, Figure, Track};

#[derive(Serialize)]
struct Path {
    figures: [Figure; 2],
    track: Track,
}

#[derive(Serialize)]
struct Estimates<'a> {
    cost: DiscountedCost,
    solver_value: Option<f64>,
    simulation: &'a Simulation,
    figures: Vec<(&'static str, Estimate, f64)>,
    table: Vec<[String; 3]>,
    /// Why none of the demand is served from stock, if that is so.
    service_note: Option<String>,
    /// Whether more is to come.
    is_partial: bool,
}

fn estimates<'a>(model: &Model, simulation: &'a Simulation, is_partial: bool) -> Estimates<'a> {
    Estimates {
        cost: simulation.discounted_cost,
        solver_value: simulation.solver_value,
        simulation,
        figures: simulation.figures(),
        table: simulation.table(),
        service_note: analysis::explain_none_served(model, &simulation.exact_long_run),
        is_partial,
    }
}

/// Sends `path` first, and then, if they are wanted, `result` as the estimates grow.
pub async fn simulate(context: &Context<'_>, wants_estimates: bool) -> Result<(), Refusal> {
    let Context { scenario, memory, outbox, pace, .. } = context;
    let (model, optimum) = (&scenario.model, memory.optimum(scenario, pace).await?);
    let case = SimulationCase::new(model, &optimum, None, &scenario.simulation)?;
    {
        let [path] = sample_paths([&case], pace).await?;
        let (map, track) = plot::path_map(model, &optimum, &path);
        outbox.send("path", &Path { figures: [plot::path_figure(model, &path), map], track });
    }
    if !wants_estimates {
        return Ok(());
    }
    let observe = |so_far: &Simulation| {
        if outbox.is_due() {
            outbox.send("result", &estimates(model, so_far, true));
        }
    };
    // A link states its runs whatever its model, so too many must not keep the view from opening.
    let simulation = Box::pin(analysis::simulate(&case, None, Excess::Trim, pace, observe)).await?;
    outbox.send("result", &estimates(model, &simulation, false));
    Ok(())
}
