//! A line's recorded orders, on a clock of working days.

use std::ops::Range;

use crate::import::Arrival;
use crate::model::Line;
use crate::sim::line::{OrderBook, ProductOrders};
use crate::text::dates::{Calendar, Day};

pub const DAYS_A_YEAR: i32 = 365;

#[derive(Clone, Debug)]
pub struct Record {
    /// The working days. The first lasts from time 0 to time 1.
    pub dates: Vec<Day>,
    pub days_a_week: usize,
    /// Each product's orders, from the earliest.
    pub orders: Vec<Vec<Arrival>>,
}

impl Record {
    /// From orders that are timed by the calendar's open days. The `closed` dates, which are sorted,
    /// are taken off that clock, and their orders come as the next working day begins.
    pub fn new(calendar: &Calendar, closed: &[Day], mut orders: Vec<Vec<Arrival>>) -> Self {
        let (mut dates, mut new_times) = (Vec::new(), Vec::new());
        for date in calendar.open_days() {
            let is_open = closed.binary_search(&date).is_err();
            new_times.push((dates.len() as f64, is_open));
            dates.extend(is_open.then_some(date));
        }
        if dates.len() < new_times.len() {
            // The orders of closed days at the very end have no next day, and count on the last.
            let last_moment = dates.len() as f64 - 1e-6;
            for order in orders.iter_mut().flatten() {
                let (opening, is_open) = new_times[order.time as usize];
                let share = if is_open { order.time.fract() } else { 0.0 };
                order.time = (opening + share).min(last_moment);
            }
        }
        Self { dates, days_a_week: calendar.days_a_week(), orders }
    }

    pub fn days(&self) -> usize {
        self.dates.len()
    }

    /// The days from the first date to the last, closed ones included.
    pub fn calendar_days(&self) -> i32 {
        self.dates[self.days() - 1].0 - self.dates[0].0 + 1
    }

    /// The working days in the twelve months before day number `end`.
    pub fn year_before(&self, end: usize) -> Range<usize> {
        let last = self.dates[end - 1];
        self.dates.partition_point(|date| last.0 - date.0 >= DAYS_A_YEAR)..end
    }

    /// A record of these stretches of days alone, joined end to end.
    pub fn part(&self, stretches: &[Range<usize>]) -> Self {
        let dates = stretches.iter().flat_map(|days| &self.dates[days.clone()]).copied().collect();
        let orders = self.orders.iter().map(|orders| joined(orders, stretches).collect()).collect();
        Self { dates, days_a_week: self.days_a_week, orders }
    }

    /// The orders as they came.
    pub fn book(&self) -> OrderBook {
        self.book_of(std::slice::from_ref(&(0..self.days())), |_| 1.0)
    }

    /// The orders several times over, with each product's expected change in demand. Each lap
    /// begins in a later week than the one before, and wraps round. The orders then meet the stock
    /// at other points of its cycle, and the opening stock counts for little.
    pub fn laps(&self, line: &Line, laps: usize) -> OrderBook {
        let lap = |number: usize| {
            let first = number * (self.days() / self.days_a_week) / laps * self.days_a_week;
            [first..self.days(), 0..first]
        };
        let stretches: Vec<_> = (0..laps).flat_map(lap).collect();
        self.book_of(&stretches, |product| line.products[product].demand_factor)
    }

    fn book_of(&self, stretches: &[Range<usize>], factor: impl Fn(usize) -> f64) -> OrderBook {
        let days = stretches.iter().map(Range::len).sum::<usize>();
        let product = |(index, orders): (usize, &Vec<Arrival>)| {
            // Rounding the running total, and not each order, keeps the sum right for small orders.
            let (factor, mut total, mut scaled_total) = (factor(index), 0.0, 0);
            let scaled = joined(orders, stretches).map(|order| {
                total += f64::from(order.size);
                let before = std::mem::replace(&mut scaled_total, (total * factor + 0.5) as i64);
                (order.time, scaled_total - before)
            });
            let expected = orders.len() * days / self.days();
            ProductOrders::new(scaled.filter(|&(_, size)| size > 0), days as f64, expected)
        };
        OrderBook {
            days: days as f64,
            products: self.orders.iter().enumerate().map(product).collect(),
        }
    }

    /// The sum of `weight(product)` over the items ordered on each day.
    pub fn daily_totals(&self, weight: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut totals = vec![0.0; self.days()];
        for (product, orders) in self.orders.iter().enumerate() {
            let weight = weight(product);
            orders.iter().for_each(|it| totals[it.time as usize] += weight * f64::from(it.size));
        }
        totals
    }
}

/// The orders in these stretches of days, on a clock that runs through the stretches in turn.
fn joined(orders: &[Arrival], stretches: &[Range<usize>]) -> impl Iterator<Item = Arrival> {
    let mut elapsed = 0.0;
    stretches.iter().flat_map(move |days| {
        let before = |day: usize| orders.partition_point(|order| order.time < day as f64);
        let shift = elapsed - days.start as f64;
        elapsed += days.len() as f64;
        let moved = move |order: &Arrival| Arrival { time: order.time + shift, ..*order };
        orders[before(days.start)..before(days.end)].iter().map(moved)
    })
}
