//! Results for a person to read.

use stockswitch::{RulePrice, Status, Summary, Variation, give_or_take};

/// Six significant digits.
pub fn figure(number: f64) -> String {
    match number.abs() {
        0.0 => "0".to_owned(),
        size @ 1e-3..1e9 => format!("{number:.*}", (5.0 - size.log10().floor()).max(0.0) as usize),
        _ => format!("{number:.5e}"),
    }
}

pub fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

pub fn solve(summary: &Summary) -> String {
    let Summary { advice, iterations, .. } = summary;
    let status = match summary.status {
        Status::Converged => "converged",
        Status::MaxIterations => "max-iterations (not converged: raise solver.max_iterations)",
        _ => "precision-limit (rounding puts the accuracy asked for out of reach)",
    };
    let report = [
        format!("Start   a new item: {}", advice.start),
        format!("        {}", advice.start_detail),
        format!("Stop    short of finishing one: {}", advice.stop),
        format!("        {}", advice.stop_detail),
        format!("Cost    {}", give_or_take(summary.cost, summary.cost_error)),
        "        Expected and discounted, from an idle machine with no stock.".to_owned(),
        String::new(),
        format!("Status       {status}"),
        format!("Iterations   {iterations}, in {:.3} ms", 1e3 * summary.seconds),
        format!("Error bound  {:.1e} at any state, certified", summary.error_bound),
        format!("Grid error   {:.1e} at worst, estimated", summary.grid_error),
    ];
    let warnings =
        summary.warnings.iter().map(|w| format!("\nWarning ({}): {}", w.code, w.message));
    lines(report.into_iter().chain(warnings))
}

pub fn rule(price: &RulePrice) -> String {
    let excess = price.excess().map(|excess| format!(", {:.1}% above the optimum", 100.0 * excess));
    lines([
        format!("Start     when idle at stock {} or less", price.start_at),
        format!("Stop      when a finished item brings stock to {} or more", price.stop_at),
        format!("Cost      {}{}", figure(price.cost), excess.unwrap_or_default()),
        format!("Optimum   {}", figure(price.optimal_cost)),
        "\nBoth are from an idle machine with no stock. Part of the optimum's saving".to_owned(),
        "arises because an unfinished item carries no holding cost.".to_owned(),
    ])
}

pub fn vary(variation: &Variation) -> String {
    let row = |cells: [String; 6]| {
        let [value, rest @ ..] = cells;
        rest.iter().fold(format!("{value:>20}"), |line, cell| format!("{line}{cell:>12}"))
    };
    let level = |level: Option<i64>| level.map_or("never".to_owned(), |n| n.to_string());
    let count = |count: Option<u64>| count.map_or("many".to_owned(), |n| n.to_string());
    let heading = [variation.parameter, "cost", "start at", "stop at", "Method 1", "Method 2"];
    let rows = variation.points.iter().map(|point| {
        row([
            figure(point.value),
            figure(point.cost),
            level(point.start_at),
            level(point.stop_at),
            count(point.jacobi_sweeps),
            count(point.gauss_seidel_sweeps),
        ])
    });
    lines(std::iter::once(row(heading.map(str::to_owned))).chain(rows))
}
