//! The one check of a line, whatever it was read from.

use std::collections::BTreeSet;

use super::orders::{every_item, recorded};
use super::{LineFile, check_count, product_field};
use crate::import::{History, iso_day};
use crate::model::Rule;
use crate::model::{Breakdowns, Line, Ordering, Product, Release, Review};
use crate::plan::line::LineStudy;
use crate::plan::line::demand::{Demand, StatedDemand};
use crate::plan::line::warnings::named;
use crate::refusal::{Bound, Cause, LineFault, Reason, Remedy};
use crate::scenario::{AUTO, Draft, Form, Kind, checked_lots, one_of};
use crate::sim::LotSizes;
use crate::text::dates::Day;
use crate::text::number::{parse_number, parse_whole};
use crate::text::words::tidy;
use crate::{Refusal, Warning};

/// No level or quantity may pass this, nor any rate, time or cost, so that sums stay exact.
const LARGEST: i64 = 1_000_000_000_000;
/// The least rate, and the least mean time between breakdowns, in days.
const SMALLEST_RATE: f64 = 1e-6;
const SHORTEST_UPTIME: f64 = 1e-3;
const MOST_ORDERS_A_DAY: i64 = 100_000;
/// An expected change may add this many times the demand.
const LARGEST_CHANGE: i64 = 100;
/// A span of closed dates may be this many days long.
const LONGEST_CLOSURE: i32 = 366;

/// The line's own fields. It has no products yet.
struct Settings {
    line: Line,
    service_target: Option<f64>,
    hold_time: f64,
    closed_dates: Vec<Day>,
    margin: Option<f64>,
}

impl LineStudy {
    /// Checks a line. With `orders`, they are its demand; without, each product must state its own.
    pub fn new(file: &LineFile, orders: Option<&History>) -> Result<Self, Refusal> {
        let settings = settings(&file.settings)?;
        let listed = match (&file.products[..], orders) {
            ([], Some(history)) if !file.defaults.is_empty() => &every_item(history)[..],
            ([], _) => return Err(Refusal::new("products", LineFault::NoProducts)),
            (listed, _) => listed,
        };
        check_count(listed.len())?;

        let (mut line, mut stated) = (settings.line.clone(), Vec::new());
        let mut names = BTreeSet::new();
        for (place, own) in listed.iter().enumerate() {
            let mut fields = file.defaults.clone();
            let is_given = |(_, text): &(&String, &String)| !text.trim().is_empty();
            fields
                .extend(own.iter().filter(is_given).map(|(key, text)| (key.clone(), text.clone())));
            let mut form = Form::new(&fields);
            let product = product(&mut form, &settings);
            stated.extend(orders.is_none().then(|| stated_demand(&mut form)).flatten());
            if product.as_ref().is_some_and(|it| !names.insert(it.item.clone())) {
                form.refuse::<()>("item", Cause::GivenTwice);
            }
            if let Some(refusal) = form.refusals.into_iter().next() {
                let key = &refusal.field;
                let field = match file.defaults.contains_key(key) && !own.contains_key(key) {
                    true => format!("defaults.{key}"),
                    false => product_field(place, own.get("item").map_or("", |it| it.trim()), key),
                };
                return Err(refusal.at(&field));
            }
            line.products.extend(product);
        }

        let mut warnings = file.warnings.clone();
        warnings.extend(drop_unused_costs(&mut line));
        warnings.extend(unused_settings(&settings, orders.is_some()));
        warnings.extend(partly_given(&line));
        check_shortages_count(&line)?;
        let demand = match orders {
            Some(history) => recorded(&line, history, &settings.closed_dates, &mut warnings)?,
            None => Demand::Stated(stated),
        };
        if demand.rates(&line).iter().all(|rate| rate.orders_a_day == 0.0) {
            return Err(Refusal::new("products", LineFault::NoDemand));
        }
        Ok(Self { line, demand, margin: settings.margin, warnings })
    }

    /// Checks rules that did not come from the file as today's levels are checked.
    pub(in crate::plan::line) fn check_rules(&self, rules: &[Rule]) -> Result<(), Refusal> {
        let products = &self.line.products;
        if rules.len() != products.len() {
            return Err(Refusal::new("rules", LineFault::RuleCount { products: products.len() }));
        }
        for (place, (rule, product)) in rules.iter().zip(products).enumerate() {
            let levels = [("start_at", rule.start_at), ("stop_at", rule.stop_at)];
            let draft = Draft::from(levels.map(|(key, level)| (key.to_owned(), level.to_string())));
            let mut form = Form::new(&draft);
            self::rule(&mut form, ["start_at", "stop_at"], &self.line);
            if let Some(refusal) = form.refusals.pop() {
                let field = product_field(place, &product.item, &refusal.field);
                return Err(refusal.at(&field));
            }
        }
        Ok(())
    }
}

fn settings(draft: &Draft) -> Result<Settings, Refusal> {
    let mut form = Form::new(draft);
    // The first option is the default.
    let mut choice = |key, options: &[&'static str]| {
        form.optional(key, |text| Ok(one_of(options, text)?)).unwrap_or(options[0])
    };
    let ordering = match choice("ordering", &["until-max", "order-up-to", "fixed-lot"]) {
        "until-max" => Ordering::UntilMax,
        "order-up-to" => Ordering::OrderUpTo,
        _ => Ordering::FixedLot,
    };
    let is_daily = choice("review", &["continuous", "daily"]) == "daily";
    let is_held = choice("release", &["as-made", "run-end"]) == "run-end";
    let customers_wait = choice("customers", &["wait", "walk-away"]) == "wait";
    let allows_negative_min = choice("negative_min", &["false", "true"]) == "true";
    let hold_time = form.optional("hold_time", not_negative).unwrap_or(0.0);
    let means = ["breakdowns.time_between", "breakdowns.repair_time"];
    let breakdowns = form.pair(means, Cause::HalfOfBreakdowns, |text| number(Kind::Positive, text));
    let breakdowns = breakdowns.and_then(|[time_between, repair_time]| match time_between {
        SHORTEST_UPTIME.. => Some(Breakdowns { time_between, repair_time }),
        _ => form
            .refuse(means[0], Cause::TooManyBreakdowns.with_remedy(Remedy::FoldBreakdownsIntoRate)),
    });
    let line = Line {
        products: Vec::new(),
        ordering,
        review: if is_daily { Review::Daily } else { Review::Continuous },
        release: if is_held { Release::RunEnd { hold_time } } else { Release::AsMade },
        customers_wait,
        breakdowns,
        seed: form.optional("seed", |text| whole(0, (1 << 53) - 1, text)).unwrap_or(1) as u64,
        allows_negative_min,
    };
    let settings = Settings {
        line,
        service_target: form.optional("service_target", target),
        hold_time,
        closed_dates: form.optional("closed_dates", closed_dates).unwrap_or_default(),
        margin: form.optional("margin", margin).flatten(),
    };
    form.refusals.into_iter().next().map_or(Ok(settings), Err)
}

/// `None` only if the form has a refusal.
fn product(form: &mut Form, settings: &Settings) -> Option<Product> {
    let count = |text| whole(1, LARGEST, text);
    let item = form.needed("item", |text| Ok(tidy(text)))?;
    let product = Product {
        item,
        production_rate: form.needed("production_rate", production_rate)?,
        setup_time: form.needed("setup_time", not_negative)?,
        setup_cost: form.needed("setup_cost", not_negative)?,
        holding: form.needed("holding", not_negative)?,
        backorder: form.optional("backorder", not_negative).unwrap_or(0.0),
        lost_sale: form.optional("lost_sale", not_negative).unwrap_or(0.0),
        multiple: form.optional("multiple", count).unwrap_or(1),
        smallest_run: form.optional("smallest_run", |it| whole(0, LARGEST, it)).unwrap_or(1).max(1),
        storage_room: form.optional("storage_room", count),
        most_days_of_cover: form.optional("most_days_of_cover", |it| number(Kind::Positive, it)),
        service_target: form.optional("service_target", target).or(settings.service_target),
        demand_factor: 1.0 + form.optional("demand_change", demand_change).unwrap_or(0.0),
        given: rule(form, ["start_at", "stop_at"], &settings.line),
        locked: rule(form, ["locked_start_at", "locked_stop_at"], &settings.line),
        on_hand: form.optional("on_hand", |text| whole(-LARGEST, LARGEST, text)),
    };
    match (product.storage_room, product.rounded_up(1)) {
        (Some(room), run) if room < run => {
            form.refuse("storage_room", LineFault::NoRoomForARun { run })
        }
        _ => Some(product),
    }
}

/// Where customers walk away, the position never falls below zero, and so neither may a min.
fn rule(form: &mut Form, keys: [&str; 2], line: &Line) -> Option<Rule> {
    let least = if line.customers_wait { -LARGEST } else { 0 };
    form.rule(keys, [None, None], |text| Ok(whole(least, LARGEST, text)? as f64))
}

fn stated_demand(form: &mut Form) -> Option<StatedDemand> {
    if form.text("demand_rate").is_none() {
        return form.refuse("demand_rate", LineFault::NoDemandRate);
    }
    let orders_a_day =
        form.needed("demand_rate", |it| at_most(MOST_ORDERS_A_DAY, not_negative(it)?))?;
    let (mut chances, _) = form.needed("lot_probabilities", |text| Ok(checked_lots(text)?))?;
    let sum: f64 = chances.iter().sum();
    chances.iter_mut().for_each(|chance| *chance /= sum);
    let mean_size = chances.iter().zip(1..).map(|(chance, size)| chance * f64::from(size)).sum();
    Some(StatedDemand { orders_a_day, mean_size, sizes: LotSizes::new(&chances) })
}

fn number(kind: Kind, text: &str) -> Result<f64, Reason> {
    at_most(LARGEST, kind.check(parse_number(text)?)?)
}

fn at_most(most: i64, value: f64) -> Result<f64, Reason> {
    match value <= most as f64 {
        true => Ok(value),
        false => Err(Cause::OutOfRange { bound: Bound::AtMost(most), value }.into()),
    }
}

fn not_negative(text: &str) -> Result<f64, Reason> {
    number(Kind::NotNegative, text)
}

fn whole(least: i64, most: i64, text: &str) -> Result<i64, Reason> {
    Ok(Kind::Whole(least, most).check(parse_whole(text)?)? as i64)
}

fn production_rate(text: &str) -> Result<f64, Reason> {
    match number(Kind::Positive, text)? {
        value @ ..SMALLEST_RATE => {
            Err(Cause::OutOfRange { bound: Bound::SmallestMagnitude(SMALLEST_RATE), value }.into())
        }
        rate => Ok(rate),
    }
}

fn target(text: &str) -> Result<f64, Reason> {
    match number(Kind::Share, text)? {
        1.0 => Err(Cause::PerfectService.into()),
        target => Ok(target),
    }
}

fn demand_change(text: &str) -> Result<f64, Reason> {
    match at_most(LARGEST_CHANGE, parse_number(text)?)? {
        value @ ..-1.0 => Err(Cause::OutOfRange { bound: Bound::AtLeast(-1), value }.into()),
        change => Ok(change),
    }
}

fn margin(text: &str) -> Result<Option<f64>, Reason> {
    match parse_number(text) {
        _ if text.eq_ignore_ascii_case(AUTO) => Ok(None),
        Ok(margin @ 0.0..=1.0) => Ok(Some(margin)),
        _ => Err(unexpected("auto, or a share of a run from 0 to 1", text)),
    }
}

/// Dates and spans of them, such as `2025-05-01; 2025-12-24/2026-01-02`. They come out sorted.
fn closed_dates(text: &str) -> Result<Vec<Day>, Reason> {
    let mut dates = BTreeSet::new();
    for span in text.split([';', ',']).map(str::trim).filter(|span| !span.is_empty()) {
        let (first, last) = span.split_once('/').unwrap_or((span, span));
        let ends = iso_day(first.trim()).zip(iso_day(last.trim()));
        let Some((first, last)) = ends.filter(|(a, b)| (0..LONGEST_CLOSURE).contains(&(b.0 - a.0)))
        else {
            let wanted =
                "dates such as 2025-12-24, or spans of up to a year such as 2025-12-24/2026-01-02";
            return Err(unexpected(wanted, span));
        };
        dates.extend((first.0..=last.0).map(Day));
    }
    Ok(dates.into_iter().collect())
}

fn unexpected(wanted: &str, text: &str) -> Reason {
    Cause::Unexpected { wanted: wanted.to_owned(), text: text.to_owned() }.into()
}

/// With neither a target nor a cost of shortages, it would be cheapest to make nothing.
fn check_shortages_count(line: &Line) -> Result<(), Refusal> {
    let is_free = |it: &Product| {
        it.service_target.is_none() && it.locked.is_none() && it.backorder + it.lost_sale == 0.0
    };
    let Some(place) = line.products.iter().position(is_free) else { return Ok(()) };
    let field = match line.products.iter().all(is_free) {
        true => "service_target".to_owned(),
        false => product_field(place, &line.products[place].item, "service_target"),
    };
    Err(Refusal::new(&field, Cause::FreeShortages.with_remedy(Remedy::SetTargetOrPriceShortages)))
}

/// Customers either wait or walk away, so only one of the two costs of a shortage applies.
fn drop_unused_costs(line: &mut Line) -> Option<Warning> {
    let (mut was_given, waits) = (false, line.customers_wait);
    for product in &mut line.products {
        let unused = if waits { &mut product.lost_sale } else { &mut product.backorder };
        was_given |= std::mem::take(unused) > 0.0;
    }
    was_given.then(|| match waits {
        true => unused("Customers wait, so the cost of a lost sale is not used."),
        false => unused("Customers walk away, so the cost of lateness is not used."),
    })
}

fn unused_settings(settings: &Settings, has_orders: bool) -> impl Iterator<Item = Warning> {
    let hold_time = (settings.hold_time > 0.0 && settings.line.release == Release::AsMade)
        .then_some("Items ship as they are made, so the hold time is not used.");
    let closed_dates = (!has_orders && !settings.closed_dates.is_empty())
        .then_some("Stated demand has no dates, so the closed dates are not used.");
    hold_time.into_iter().chain(closed_dates).map(unused)
}

fn unused(message: &str) -> Warning {
    Warning::new("field-unused", message)
}

fn partly_given(line: &Line) -> Option<Warning> {
    line.products.iter().find(|product| product.given.is_some())?;
    let lacking = line.products.iter().filter(|it| it.given.is_none()).map(|it| it.item.as_str());
    let message = format!(
        "Today’s levels are not judged, since the products share the machine and some have none: {}.",
        named(lacking)?
    );
    Some(Warning::new("levels-missing", message))
}
