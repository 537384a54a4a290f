//! Warnings that an item's orders are not the steady, independent ones of the model.

use super::{Fit, Week};
use crate::Warning;
use crate::text::figures::{amount, counted, percent, rounded};

/// A warning needs this many standard errors, so that the model's own orders seldom raise one.
const BEYOND_CHANCE: f64 = 3.0;
pub const FEWEST_WEEKS: usize = 6;
const FEWEST_ORDERS: usize = 30;

pub fn of(fit: &Fit) -> Vec<Warning> {
    let whole_weeks: Vec<&Week> =
        fit.weeks.iter().filter(|week| week.days == fit.open_days.len()).collect();
    let mut warnings = Vec::from_iter(few_orders(fit));
    if whole_weeks.len() >= FEWEST_WEEKS && fit.orders >= FEWEST_ORDERS {
        let lot_moment = |power| {
            (1..)
                .zip(&fit.lot_probabilities)
                .map(|(size, p)| p * f64::from(size).powi(power))
                .sum::<f64>()
        };
        let units = Series::of(whole_weeks.iter().map(|week| week.units as f64));
        let orders = Series::of(whole_weeks.iter().map(|week| week.orders as f64));
        // A week's total is compound Poisson: its nth cumulant is the orders times a lot's nth moment.
        let by_units =
            units.excess_spread(orders.mean * lot_moment(2), orders.mean * lot_moment(4));
        let by_orders = orders.excess_spread(orders.mean, orders.mean);
        warnings.extend(trend(&units, "items").or_else(|| trend(&orders, "orders")));
        warnings.extend(
            by_units
                .map(|ratio| swings("Demand", ratio))
                .or(by_orders.map(|ratio| swings("The number of orders", ratio))),
        );
    }
    warnings.extend(large_orders(fit));
    warnings
}

/// A figure for each week, and the straight line through them.
pub struct Series {
    weeks: f64,
    pub mean: f64,
    variance: f64,
    slope: f64,
    slope_error: f64,
    /// The means of the first quarter of the weeks, and of the last.
    ends: [f64; 2],
}

impl Series {
    pub fn of(values: impl Iterator<Item = f64> + Clone) -> Self {
        let weeks = values.clone().count() as f64;
        let mean = values.clone().sum::<f64>() / weeks;
        let squares: f64 = values.clone().map(|value| (value - mean).powi(2)).sum();
        let time_squares = weeks * (weeks * weeks - 1.0) / 12.0;
        let quarter = (weeks as usize / 4).max(1);
        let mean_from =
            |week| values.clone().skip(week).take(quarter).sum::<f64>() / quarter as f64;
        let ends = [0, (weeks as usize).saturating_sub(quarter)].map(mean_from);
        let products =
            (0..).zip(values).map(|(week, value)| (f64::from(week) - (weeks - 1.0) / 2.0) * value);
        let slope = products.sum::<f64>() / time_squares;
        let residual = (squares - slope * slope * time_squares).max(0.0) / (weeks - 2.0);
        Self {
            weeks,
            mean,
            variance: squares / (weeks - 1.0),
            slope,
            ends,
            slope_error: (residual / time_squares).sqrt(),
        }
    }

    /// The straight line's value in a week, counted from 0.
    pub fn on_the_line(&self, week: usize) -> f64 {
        self.mean + self.slope * (week as f64 - (self.weeks - 1.0) / 2.0)
    }

    /// The means of the first weeks and of the last, if the line's ends differ by a quarter of the
    /// mean, and not by chance. The line's own ends can be far from anything that a chart shows.
    pub fn trend(&self) -> Option<[f64; 2]> {
        let change = self.slope * (self.weeks - 1.0);
        // Student's t has heavier tails in a short history.
        let threshold = BEYOND_CHANCE * (1.0 + 3.0 / (self.weeks - 2.0));
        (self.slope.abs() > threshold * self.slope_error && change.abs() > 0.25 * self.mean)
            .then_some(self.ends)
    }

    /// The ratio of its standard deviation to the model's, if that is well above 1 and not by chance.
    fn excess_spread(&self, variance: f64, fourth_cumulant: f64) -> Option<f64> {
        let ratio = self.variance / variance;
        let ratio_variance =
            2.0 / (self.weeks - 1.0) + fourth_cumulant / (variance * variance * self.weeks);
        // The cube root of such a ratio is near normal (Wilson and Hilferty).
        let score = (ratio.cbrt() - 1.0 + ratio_variance / 9.0) / (ratio_variance / 9.0).sqrt();
        (ratio > 1.5 && score > BEYOND_CHANCE).then(|| ratio.sqrt())
    }
}

fn trend(series: &Series, noun: &str) -> Option<Warning> {
    series.trend().map(|[from, to]| {
        let verb = if to > from { "rose" } else { "fell" };
        let [from, to] = [from, to].map(|level| amount(level, 2));
        let weeks = counted((series.weeks as u64 / 4).max(1), "week");
        let message = format!(
            "Demand {verb} over the period, from about {from} {noun} a week in the first {weeks} to about {to} in the last. The plan is for the average: if the change will last, use only the later orders."
        );
        Warning::new("trend", message)
    })
}

fn swings(what: &str, ratio: f64) -> Warning {
    let message = format!(
        "{what} swings from week to week {} times as much as the model expects, as it does with seasons or campaigns. Trust the backtest over the model’s promise.",
        rounded(ratio, 2)
    );
    Warning::new("swings", message)
}

fn few_orders(fit: &Fit) -> Option<Warning> {
    (fit.orders < FEWEST_ORDERS).then(|| {
        let message = format!(
            "With only {}, the rate and the sizes are rough. A longer history would help.",
            counted(fit.orders as u64, "order")
        );
        Warning::new("few-orders", message)
    })
}

/// Whether one order in twenty makes half the volume.
fn large_orders(fit: &Fit) -> Option<Warning> {
    let (mut orders, mut units) = (0, 0);
    for (index, share) in fit.lot_probabilities.iter().enumerate().rev() {
        let (size, count) = (index as u64 + 1, (share * fit.orders as f64).round() as u64);
        let taken = count.min((fit.units / 2 + 1).saturating_sub(units).div_ceil(size));
        (orders, units) = (orders + taken, units + taken * size);
    }
    (fit.orders >= 10 && orders <= (fit.orders as u64).div_ceil(20)).then(|| {
        let share = percent((100.0 * units as f64 / fit.units as f64).round() / 100.0);
        let message = format!(
            "Just {} of {} made {share} of the volume. The plan keeps stock for such orders: if they are known in advance, take them out of the file.",
            counted(orders, "order"),
            crate::text::figures::grouped(fit.orders as u64)
        );
        Warning::new("large-orders", message)
    })
}
