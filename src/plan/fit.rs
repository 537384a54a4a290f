//! One item's demand, in the model's terms: orders that come at a steady rate, in lots of random size.

use serde::Serialize;

use super::fit_warnings;
use crate::Warning;
use crate::import::{Arrival, Columns, History, Item, KindColumn, LeftOut, Question};
use crate::text::dates::{Calendar, Day};

/// An item's orders over a period, in the order that they came.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Demand {
    pub calendar: Calendar,
    pub arrivals: Vec<Arrival>,
}

impl Demand {
    pub fn days(&self) -> f64 {
        self.calendar.days() as f64
    }

    pub fn units(&self) -> u64 {
        self.arrivals.iter().map(|order| u64::from(order.size)).sum()
    }

    pub fn rate(&self) -> f64 {
        self.arrivals.len() as f64 / self.days()
    }

    pub fn lot_probabilities(&self) -> Vec<f64> {
        let mut counts =
            vec![0.0; self.arrivals.iter().map(|order| order.size as usize).max().unwrap_or(0)];
        self.arrivals.iter().for_each(|order| counts[order.size as usize - 1] += 1.0);
        counts.into_iter().map(|count| count / self.arrivals.len() as f64).collect()
    }

    /// The first so many open days, and the rest on a clock of their own.
    pub fn split(&self, days: usize) -> Option<(Self, Self)> {
        let (last, first) = self
            .calendar
            .open_days()
            .zip(self.calendar.open_days().skip(1))
            .nth(days.checked_sub(1)?)?;
        let (early, late) =
            self.arrivals.split_at(self.arrivals.partition_point(|order| order.time < days as f64));
        let late =
            late.iter().map(|order| Arrival { time: order.time - days as f64, ..*order }).collect();
        Some((
            Self {
                calendar: self.calendar.between(self.calendar.first, last),
                arrivals: early.to_vec(),
            },
            Self { calendar: self.calendar.between(first, self.calendar.last), arrivals: late },
        ))
    }

    fn weeks(&self) -> Vec<Week> {
        let (mut weeks, mut rest): (Vec<Week>, _) = (Vec::new(), &self.arrivals[..]);
        for (index, day) in self.calendar.open_days().enumerate() {
            let (today, later) =
                rest.split_at(rest.partition_point(|order| order.time < (index + 1) as f64));
            let this = weeks.pop_if(|week| week.monday == day.monday());
            let mut week =
                this.unwrap_or(Week { monday: day.monday(), days: 0, orders: 0, units: 0 });
            week.days += 1;
            week.orders += today.len();
            week.units += today.iter().map(|order| u64::from(order.size)).sum::<u64>();
            weeks.push(week);
            rest = later;
        }
        weeks
    }
}

/// The demand in one calendar week.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Week {
    /// The day that it begins on, open or not.
    pub monday: Day,
    /// Its open days within the period, which are fewer in the first week and the last.
    pub days: usize,
    /// The number of orders.
    pub orders: usize,
    /// The number of items in them.
    pub units: u64,
}

/// One item's demand. The unit of time is one open day.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Fit {
    /// The item, or `None` if the file has no item column.
    pub item: Option<String>,
    /// Its name in words, if the file has one beside its code.
    pub description: Option<String>,
    /// The number of orders.
    pub orders: usize,
    /// The number of items in them.
    pub units: u64,
    /// The number of open days in the period.
    pub days: usize,
    /// The first day of the period, which is the whole file's unless the item was launched late.
    pub first: Day,
    /// Its last day.
    pub last: Day,
    /// The open weekdays, such as `monday`.
    pub open_days: Vec<&'static str>,
    /// The other days that are closed, such as those of a shutdown.
    pub closed_dates: Vec<Day>,
    /// Orders an open day.
    pub demand_rate: f64,
    /// The share of orders that are for 1, 2, … items.
    pub lot_probabilities: Vec<f64>,
    /// The demand by week.
    pub weeks: Vec<Week>,
    /// The columns that were used.
    pub columns: Columns,
    /// Which rows count.
    pub row_kinds: Vec<KindColumn>,
    /// The rows of the whole file that are not counted.
    pub left_out: LeftOut,
    /// Warnings about how the file was read, and about orders that do not suit the model.
    pub warnings: Vec<Warning>,
    #[serde(skip)]
    pub(crate) demand: Demand,
}

impl History {
    /// Fits an item's demand. It may go by any of its names, and needs none if it is the only one.
    pub fn fit(&self, item: Option<&str>) -> Result<Fit, Question> {
        Fit::new(self, self.find(item)?)
    }
}

impl Fit {
    pub(crate) fn new(history: &History, item: &Item) -> Result<Self, Question> {
        let (arrivals, warnings) = history.arrivals(item)?;
        let mut demand = Demand { calendar: history.calendar.clone(), arrivals };
        let launch = item.launched.map(|day| history.calendar.days_before(day));
        if let Some((_, since_launch)) = launch.and_then(|days| demand.split(days)) {
            demand = since_launch;
        }
        let mut fit = Self {
            item: history.columns.item.as_ref().map(|_| item.name.clone()),
            description: item.description.clone(),
            orders: demand.arrivals.len(),
            units: demand.units(),
            days: demand.calendar.days(),
            first: demand.calendar.first,
            last: history.last,
            open_days: history.open_days.clone(),
            closed_dates: demand.calendar.closed.clone(),
            demand_rate: demand.rate(),
            lot_probabilities: demand.lot_probabilities(),
            weeks: demand.weeks(),
            columns: history.columns.clone(),
            row_kinds: history.row_kinds.clone(),
            left_out: history.left_out,
            warnings,
            demand,
        };
        fit.warnings.extend(fit_warnings::of(&fit));
        Ok(fit)
    }
}
