//! A simulation's result for a person to read.

use stockswitch::{Simulation, give_or_take};

use crate::summaries::{figure, lines};

pub fn summary(simulation: &Simulation) -> String {
    let cost = simulation.discounted_cost;
    let mut report = vec![format!(
        "Discounted cost   {} (standard error, {} runs)",
        give_or_take(cost.mean, cost.standard_error),
        cost.runs
    )];
    report.extend(simulation.solver_value.map(|v| format!("Solver's value    {}", figure(v))));
    let (horizon, bias) = (figure(cost.horizon), cost.bias_bound);
    report.push(format!("Horizon           {horizon}, which leaves out at most {bias:.1e}"));
    report.push("\nIn the long run, with 95% confidence:".to_owned());
    report.extend(simulation.long_run.labelled().map(|(label, estimate)| {
        format!("  {label:36}{}", give_or_take(estimate.mean, estimate.half_width))
    }));
    lines(report)
}
