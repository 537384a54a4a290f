//! When a simulation has seen too little for its intervals to be believed.

use super::Simulation;
use super::case::SimulationCase;
use super::long_run::Batches;
use crate::Warning;
use crate::text::figures::{counted, exact, grouped, rounded, rounded_up};

/// An average over fewer events than this is too far from normal for an interval.
const ENOUGH: u64 = 30;
/// A few cycles in each of the long run's batches, and a few orders in each cycle.
const ENOUGH_STARTS: u64 = 60;
const ENOUGH_ORDERS: u64 = 600;
/// Twenty independent batches exceed this less than once in a thousand simulations.
const MOST_AUTOCORRELATION: f64 = 0.65;
/// A share of the time or of the cost that is too small to worry over.
const SLIGHT: f64 = 1e-3;
/// In standard errors. With 20 batches, chance gives this once in 10,000.
const FAR_APART: f64 = 5.0;
pub const MOST_STATED_RUNS: u64 = 10_000_000;

/// `orders` is how many the discounted runs met, each weighted by the discount at its time.
pub fn about_the_runs(case: &SimulationCase, runs: u64, orders: f64) -> Option<Warning> {
    let model = case.model();
    if model.demand_rate == 0.0 || orders >= ENOUGH as f64 {
        return None;
    }
    let seen = match orders.round() as u64 {
        0 => "less than one order".to_owned(),
        count => format!("about {}", counted(count, "order")),
    };
    let wanted = rounded_up((4 * ENOUGH) as f64 * model.discount_rate / model.demand_rate);
    let wanted = wanted.max(4.0 * runs as f64);
    let is_within_reach = wanted <= MOST_STATED_RUNS as f64;
    let advice = match is_within_reach {
        true => format!("It needs about {} runs.", grouped(wanted as u64)),
        false => "Rely on the solver’s value.".to_owned(),
    };
    let message = format!(
        "Too few orders were seen: allowing for the discount, the {} runs met {seen} between them. \
         The simulated cost may be far out, and its standard error means nothing. {advice}",
        grouped(runs)
    );
    let warning = Warning::new("few-orders", message);
    Some(match is_within_reach {
        true => warning.mended_by(
            format!("Make {} runs", grouped(wanted as u64)),
            "runs",
            &exact(wanted),
        ),
        false => warning,
    })
}

pub fn about_the_long_run(
    case: &SimulationCase,
    batches: &Batches,
    it: &Simulation,
) -> Option<Warning> {
    let exact = &it.exact_long_run;
    let (orders, starts) = (batches.total(|b| b.service.orders), batches.total(|b| b.starts));
    // Few starts are no fault if the machine is nearly always on, or nearly always off.
    let cycles = (SLIGHT..1.0 - SLIGHT).contains(&exact.producing_share)
        || exact.setup_cost > SLIGHT * exact.total_cost.abs();
    let few = |count, event| {
        format!("Too few {event}s were seen: the long run had {}.", counted(count, event))
    };
    let (code, cause) = if case.model().demand_rate == 0.0 {
        return None;
    } else if orders < ENOUGH_ORDERS {
        ("few-orders", few(orders, "order"))
    } else if cycles && starts < ENOUGH_STARTS {
        ("few-starts", few(starts, "start"))
    } else if batches.autocorrelation() > MOST_AUTOCORRELATION {
        ("unsettled", "The long run was too short to settle: stock wanders too slowly.".to_owned())
    } else {
        return None;
    };
    let advice =
        "Its figures may be far out, and their intervals mean nothing. Rely on the exact ones.";
    Some(Warning::new(code, format!("{cause} {advice}")))
}

/// Warns if a simulated cost is too far from the solver's. This catches what the counts of orders
/// and starts cannot, such as a very rare and very costly lot that the simulation never met.
pub fn about_the_gap(case: &SimulationCase, batches: &Batches, it: &Simulation) -> Option<Warning> {
    let (cost, exact, total) = (it.discounted_cost, it.exact_long_run, it.long_run.total_cost);
    let is_far = |mean: f64, standard_error: f64, value: f64| {
        (mean - value).abs() > FAR_APART * standard_error + 1e-4 * value.abs() + it.error_bound
    };
    let left_out = if cost.extrapolated == 0.0 { cost.bias_bound / FAR_APART } else { 0.0 };
    let cost_is_far = it.solver_value.filter(|&value| {
        it.cost_is_reliable && is_far(cost.mean, cost.standard_error + left_out, value)
    });
    let (subject, mean, value) = match cost_is_far {
        Some(value) => ("cost", cost.mean, value),
        None if it.long_run_is_reliable
            && is_far(total.mean, batches.costs().standard_error(), exact.total_cost) =>
        {
            ("long-run cost", total.mean, exact.total_cost)
        }
        None => return None,
    };
    let failures = batches.total(|batch| batch.failures);
    let cause = if case.pack() > 1 {
        "The solver counted packs, and the simulation single items.".to_owned()
    } else if case.model().machine.breakdowns.is_some() && failures < ENOUGH {
        format!(
            "Too few breakdowns were seen: the long run had {}.",
            counted(failures, "breakdown")
        )
    } else {
        let or_grid = if case.optimum.grid.cells > 0 { ", or the cells are too few" } else { "" };
        format!(
            "This seed may be unlucky, or something rare and costly was seen too seldom{or_grid}."
        )
    };
    let message = format!(
        "The simulated {subject}, {}, is further from the solver’s {} than its interval allows. {cause}",
        rounded(mean, 5),
        rounded(value, 5)
    );
    let next = (case.experiment.seed % 1_000_000 + 1).to_string();
    Some(Warning::new("disagreement", message).mended_by("Try another seed", "seed", &next))
}

pub fn about_trimming(case: &SimulationCase, runs: u64) -> Option<Warning> {
    let stated = case.experiment.runs.filter(|&stated| stated != runs)?;
    let message = format!(
        "At this discount rate, {} full runs would take too long, so the runs were chosen to suit.",
        grouped(stated)
    );
    Some(Warning::new("fewer-runs", message).mended_by("Leave Runs empty", "runs", ""))
}
