//! What a planner should know about the plan of a line.

use super::demand::Demand;
use super::record::{DAYS_A_YEAR, Record};
use super::{LinePlan, LineStudy, Outcome, ProductOutcome};
use crate::Warning;
use crate::model::{Line, Product};
use crate::plan::fit_warnings::{FEWEST_WEEKS, Series};
use crate::sim::Tally;
use crate::text::figures::{counted, grouped, percent, rounded, service};
use crate::text::words::quoted;

/// From this load, small errors in the demand have large effects.
const HEAVY_LOAD: f64 = 0.95;
/// A history that lacks no more than this of a year counts as one: a year may open with holidays.
const DAYS_OF_GRACE: i32 = 14;
const WEEKS_A_MONTH: usize = 4;
/// Months differ if their variance is this many times what the weeks within them explain, and the
/// busiest is this many times the mean.
const SEASONAL: (f64, f64) = (3.5, 1.2);
/// A target counts as met next year if the rehearsals come this close, or within their own error.
const CLOSE_SERVICE: f64 = 0.01;
const MOST_NAMED: usize = 10;

pub fn of(study: &LineStudy, plan: &LinePlan) -> Vec<Warning> {
    let mut warnings = Vec::from_iter(plan.cannot_keep_up.as_ref().map(|it| it.warning(plan.load)));
    if let Some(outcome) = &plan.recommended {
        let products = || study.line.products.iter().zip(&outcome.products);
        warnings
            .extend(products().filter_map(|(product, outcome)| missed_target(product, outcome)));
        warnings.extend(heavy_load(plan));
        warnings.extend(rarely_ordered(outcome));
        warnings.extend(plan.past_overload.as_ref().map(|it| it.warning()));
        if let Demand::Recorded { whole, recent } = &study.demand {
            warnings.extend(next_year(plan, outcome));
            warnings.extend(short_history(whole));
            warnings.extend(changing_demand(&study.line, recent));
        }
    }
    warnings.extend_from_slice(&study.warnings);
    warnings
}

/// The first few names, and how many more there are.
pub fn named<'a>(names: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let mut names = names.into_iter();
    let shown: Vec<String> = names.by_ref().take(MOST_NAMED).map(quoted).collect();
    match names.count() {
        0 => (!shown.is_empty()).then(|| shown.join(", ")),
        more => Some(format!("{} and {} more", shown.join(", "), grouped(more as u64))),
    }
}

fn missed_target(product: &Product, outcome: &ProductOutcome) -> Option<Warning> {
    let target =
        product.service_target.filter(|&target| outcome.served_from_stock < target - 1e-12)?;
    let most = product.most_stock(outcome.demand);
    let cause = match (product.storage_room, product.most_days_of_cover) {
        _ if product.locked.is_some() => "its levels are locked".to_owned(),
        (Some(room), _) if most == Some(room) => {
            format!("its storage room of {} is too small", counted(room as u64, "item"))
        }
        (_, Some(days)) => format!("{} days of cover are too few", rounded(days, 3)),
        _ => "the machine is too busy to catch up".to_owned(),
    };
    let message = format!(
        "{} serves only {} from stock, against a target of {}, because {cause}.",
        quoted(&product.item),
        service(outcome.served_from_stock),
        service(target),
    );
    Some(Warning::new("target-not-met", message))
}

fn heavy_load(plan: &LinePlan) -> Option<Warning> {
    (plan.load >= HEAVY_LOAD && plan.cannot_keep_up.is_none()).then(|| {
        let message = format!(
            "Making the products takes {} of the machine’s time, before any changeover. A little \
             more demand would need far more stock, so these figures are rough.",
            percent(plan.load)
        );
        Warning::new("heavy-load", message)
    })
}

fn rarely_ordered(outcome: &Outcome) -> Option<Warning> {
    let rare = outcome.products.iter().filter(|it| it.make_to_order && it.demand > 0.0);
    let message = format!(
        "Rarely ordered, and better made to order: {}. The levels shown are what stocking would \
         take. To make to order, lock a min of −1 and a max of 0.",
        named(rare.map(|it| it.item.as_str()))?
    );
    Some(Warning::new("make-to-order", message))
}

fn next_year(plan: &LinePlan, outcome: &Outcome) -> Option<Warning> {
    let Some(next_year) = &plan.next_year else {
        let message = "The history is too short to rehearse on, so nothing is known of next year. \
                       Rules do worse on new orders than on those that they were tuned on.";
        return Some(Warning::new("no-rehearsal", message));
    };
    let target = Tally::from_iter(outcome.products.iter().filter_map(|it| it.service_target)).mean;
    let each = Tally::from_iter(next_year.rehearsals.iter().map(|it| it.served_from_stock));
    let is_short = each.mean + each.standard_error() < target;
    (is_short && next_year.served_from_stock < target - CLOSE_SERVICE).then(|| {
        let message = format!(
            "In rehearsal, rules planned in this way served only {} of later orders, even with a \
             margin. Demand changes more than its past shows, so plan again every month or two.",
            service(next_year.served_from_stock)
        );
        Warning::new("rehearsal-falls-short", message)
    })
}

fn short_history(record: &Record) -> Option<Warning> {
    (record.calendar_days() < DAYS_A_YEAR - DAYS_OF_GRACE).then(|| {
        let message = format!(
            "The history covers {}, which is less than a year. The rules know nothing of a busy \
             season outside it.",
            counted(record.calendar_days() as u64, "day")
        );
        Warning::new("short-history", message)
    })
}

/// A trend and seasons in the machine's weekly work, and trends of single products.
fn changing_demand(line: &Line, record: &Record) -> Vec<Warning> {
    let week = record.days_a_week;
    let work = record.daily_totals(|index| line.load_of(&line.products[index], 1.0));
    let loads: Vec<f64> =
        work.chunks_exact(week).map(|it| it.iter().sum::<f64>() / week as f64).collect();
    if loads.len() < FEWEST_WEEKS {
        return Vec::new();
    }
    let has_trend = |index: &usize| {
        let mut weeks = vec![0.0; loads.len() + 1];
        for order in &record.orders[*index] {
            weeks[order.time as usize / week] += f64::from(order.size);
        }
        Series::of(weeks[..loads.len()].iter().copied()).trend().is_some()
    };
    let trending = (0..line.products.len()).filter(has_trend);
    let series = Series::of(loads.iter().copied());
    let of_line = series.trend().map(|[from, to]| {
        let [from, to] = [from, to].map(|load| percent((100.0 * load).round() / 100.0));
        format!("The machine’s load went from about {from} to about {to} over the period. ")
    });
    let of_products = named(trending.map(|index| line.products[index].item.as_str()))
        .map(|names| format!("Demand rose or fell steadily for {names}. "));
    let trend = [of_line, of_products].into_iter().flatten().reduce(|a, b| a + &b).map(|facts| {
        let advice = "The rules are for the period as a whole. If a change will last, use only the \
                      later orders, or give the product’s expected change in demand.";
        Warning::new("trend", facts + advice)
    });
    trend.into_iter().chain(seasons(&loads, &series, record)).collect()
}

/// Compares the variance between months with that within them, once any trend is taken out.
fn seasons(loads: &[f64], series: &Series, record: &Record) -> Option<Warning> {
    let residuals: Vec<f64> =
        loads.iter().enumerate().map(|(week, load)| load - series.on_the_line(week)).collect();
    let months: Vec<Tally> =
        residuals.chunks_exact(WEEKS_A_MONTH).map(|it| it.iter().copied().collect()).collect();
    let square = |it: f64| it * it;
    let within = Tally::from_iter(months.iter().map(|it| square(it.deviation()))).mean;
    let between = square(Tally::from_iter(months.iter().map(|it| it.mean)).deviation());
    let monthly =
        loads.chunks_exact(WEEKS_A_MONTH).map(|it| it.iter().sum::<f64>() / it.len() as f64);
    let (busiest, peak) = monthly.enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
    let differ = months.len() > 2 && WEEKS_A_MONTH as f64 * between > SEASONAL.0 * within;
    (differ && peak > SEASONAL.1 * series.mean).then(|| {
        let message = format!(
            "Demand has seasons: the four weeks from {} were {} times as busy as the average. One set \
             of levels keeps the stock for them all year. Levels for each season would need less.",
            record.dates[busiest * WEEKS_A_MONTH * record.days_a_week].in_words(),
            rounded(peak / series.mean, 2),
        );
        Warning::new("seasons", message)
    })
}
