//! A simulation's result for a person to read.

use stockswitch::{Simulation, give_or_take};

use crate::summaries::{cautions, figure, lines};

pub fn summary(simulation: &Simulation) -> String {
    let mut report = costs(simulation);
    report.push(match simulation.long_run_is_reliable {
        true => "\nIn the long run, with 95% confidence:".to_owned(),
        false => "\nIn the long run, unreliably:".to_owned(),
    });
    let heading = ["", "Simulated", "Exact"].map(str::to_owned);
    let rows: Vec<[String; 3]> = [heading].into_iter().chain(simulation.table()).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count() + 3).max();
    let [first, second] = [0, 1].map(|column| width(column).unwrap_or(0));
    report.extend(rows.iter().map(|[a, b, c]| format!("  {a:first$}{b:second$}{c}")));
    report.extend(simulation.service_note.map(|note| format!("\n{note}")));
    lines(report.into_iter().chain(cautions(simulation.status, &simulation.warnings)))
}

fn costs(simulation: &Simulation) -> Vec<String> {
    let (cost, is_average) = (simulation.discounted_cost, simulation.criterion == "average");
    let (name, basis) = match is_average {
        true => ("Average cost", format!("{} batches of one long run", cost.runs)),
        false => ("Discounted cost", format!("{} runs", cost.runs)),
    };
    let per_time = if is_average { " per unit of time" } else { "" };
    let estimate = match simulation.cost_is_reliable {
        true => format!(
            "{}{per_time} (standard error, {basis})",
            give_or_take(cost.mean, cost.standard_error)
        ),
        false => format!("unknown: too little was seen (the mean of {basis} is {:.1e})", cost.mean),
    };
    let (horizon, in_packs) = match simulation.pack {
        1 => (figure(cost.horizon), String::new()),
        items => (figure(cost.horizon), format!(", counting packs of {items}")),
    };
    let horizon = match cost.extrapolated {
        _ if is_average => format!("{horizon}, after warming up"),
        0.0 => format!("{horizon}, which leaves out at most {:.1e}", cost.bias_bound),
        rest => format!(
            "{horizon}; the cost beyond it, {}, is at each run's average rate",
            figure(rest)
        ),
    };
    let value =
        simulation.solver_value.map(|value| format!("{}{per_time}{in_packs}", figure(value)));
    let regret = simulation.regret.filter(|_| simulation.cost_is_reliable).map(|regret| {
        let estimate = give_or_take(regret.mean, regret.standard_error);
        format!("{estimate}{per_time} above the optimum (standard error){in_packs}")
    });
    let rows = [
        (name, Some(estimate)),
        ("Solver's value", value),
        ("Horizon", Some(horizon)),
        ("Regret", regret),
    ];
    rows.into_iter().filter_map(|(name, text)| Some(format!("{name:18}{}", text?))).collect()
}
