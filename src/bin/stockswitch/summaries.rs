//! Results for a person to read.

use stockswitch::{Chosen, RuleStudy, Status, Summary, Variation, Warning, give_or_take};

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

fn status_words(status: Status) -> &'static str {
    match status {
        Status::Converged => "converged",
        Status::MaxIterations => "max-iterations (not converged: raise solver.max_iterations)",
        _ => "precision-limit (rounding puts the accuracy asked for out of reach)",
    }
}

/// The lines that end a report: its status unless all went well, and its warnings.
pub fn cautions(status: Status, warnings: &[Warning]) -> impl Iterator<Item = String> {
    let status =
        (status != Status::Converged).then(|| format!("\nStatus       {}", status_words(status)));
    status.into_iter().chain(warnings.iter().map(|warning| {
        let changes = warning.remedy.iter().flat_map(|remedy| &remedy.changes);
        let flags: String = changes.map(|(name, text)| format!(" --set {name}={text}")).collect();
        let remedy = if flags.is_empty() { flags } else { format!(" Try{flags}") };
        format!("\nWarning ({}): {}{remedy}", warning.code, warning.message)
    }))
}

fn basis(criterion: &str) -> &'static str {
    match criterion {
        "average" => "Per unit of time, in the long run.",
        _ => "Expected and discounted, from an idle machine with no stock.",
    }
}

fn grid(Chosen { stock_min, stock_max, cells, pack, .. }: Chosen) -> String {
    let items = match (cells, pack) {
        (0, 1) => "whole items".to_owned(),
        (0, _) => format!("packs of {pack}"),
        (1, _) => "1 cell an item".to_owned(),
        _ => format!("{cells} cells an item"),
    };
    format!("stock from {stock_min} to {stock_max}, {items}")
}

pub fn solve(summary: &Summary) -> String {
    let mut report = Vec::new();
    for step in &summary.advice.steps {
        let (verb, rest) = step.title.split_once(' ').unwrap_or((step.title, ""));
        report.push(format!("{verb:8}{}", format!("{rest} {}", step.headline).trim_start()));
        report.push(format!("        {}", step.detail));
    }
    let scope = if summary.criterion == "average" { "in the cost" } else { "at any state" };
    report.extend([
        format!("Cost    {}", give_or_take(summary.cost, summary.cost_error)),
        format!("        {}", basis(summary.criterion)),
        format!("\n{}", summary.long_run),
    ]);
    report.extend(summary.service_note.map(str::to_owned));
    report.extend([
        format!("\nStatus       {}", status_words(summary.status)),
        format!("Iterations   {}, in {:.3} ms", summary.iterations, 1e3 * summary.seconds),
        format!("Grid         {}", grid(summary.chosen)),
        format!("Error bound  {:.1e} {scope}", summary.error_bound),
    ]);
    if summary.chosen.cells > 0 || summary.chosen.pack > 1 {
        report.push(format!("Grid error   {:.1e} at worst, estimated", summary.grid_error));
    }
    lines(report.into_iter().chain(cautions(Status::Converged, &summary.warnings)))
}

pub fn rule(study: &RuleStudy) -> String {
    let price = &study.price;
    let excess = price.excess().map(|excess| match 100.0 * excess {
        ..0.05 => ", within 0.1% of the optimum".to_owned(),
        percent => format!(", {percent:.1}% above the optimum"),
    });
    let report = [
        format!("Start     when idle at stock {} or less", price.start_at),
        format!("Stop      when a finished item brings stock to {} or more", price.stop_at),
        format!(
            "Cost      {}{}",
            give_or_take(price.cost, study.cost_error),
            excess.unwrap_or_default()
        ),
        format!("Optimum   {}", give_or_take(price.optimal_cost, study.cost_error)),
        format!("          {}", basis(price.criterion)),
        format!("Grid      {}", grid(price.chosen)),
        format!("\n{}", price.explanation),
        format!("\nUnder the rule:\n{}", price.long_run),
    ];
    let note = study.service_note.map(str::to_owned);
    lines(report.into_iter().chain(note).chain(cautions(price.status, &study.warnings)))
}

pub fn vary(variation: &Variation) -> String {
    let columns = if variation.sweeps_counted { 6 } else { 4 };
    let row = |[value, cost, start, stop, first, second, served]: [String; 7]| {
        let cells =
            [cost, start, stop, first, second].into_iter().take(columns - 1).chain([served]);
        cells.fold(format!("{value:>20}"), |line, cell| format!("{line} {cell:>11}"))
    };
    let level = |level: Option<i64>| level.map_or("never".to_owned(), |n| n.to_string());
    let count = |count: Option<u64>| count.map_or("many".to_owned(), |n| n.to_string());
    let heading =
        [variation.parameter, "cost", "start at", "stop at", "Method 1", "Method 2", "served"];
    let rows = variation.points.iter().map(|point| {
        row([
            figure(point.value),
            match point.error_bound < 1e-6 * point.cost.abs() || point.error_bound == 0.0 {
                true => figure(point.cost),
                false => give_or_take(point.cost, point.error_bound),
            },
            level(point.start_at),
            level(point.stop_at),
            count(point.jacobi_sweeps),
            count(point.gauss_seidel_sweeps),
            format!("{:.1}%", (1e3 * point.served_from_stock + 1e-6).floor() / 10.0),
        ])
    });
    let mut report: Vec<String> =
        [row(heading.map(str::to_owned))].into_iter().chain(rows).collect();
    report.push(
        "\nServed is the optimum's long-run share of demand that the shelf supplies at once."
            .to_owned(),
    );
    if variation.sweeps_apply && !variation.sweeps_counted {
        report.push(
            "Counting the sweeps of Methods 1 and 2 would take a while: add --sweeps for them."
                .to_owned(),
        );
    }
    lines(report.into_iter().chain(cautions(variation.status, &[])))
}
