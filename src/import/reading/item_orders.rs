//! From an item's rows to its orders, each on an open day.

use std::collections::BTreeSet;

use super::items::{ItemRows, Row};
use crate::Warning;
use crate::import::history::{Item, Order};
use crate::import::{LeftOut, Options};
use crate::text::dates::{Calendar, Day, SECONDS_A_DAY};
use crate::text::figures::{counted, rounded};
use crate::text::words::quoted_cell;

/// A credit of the same quantity undoes an order of so many times the mean, within so many days.
/// Between smaller quantities, such a match is often chance.
const LARGE_ORDER: f64 = 3.0;
const DAYS_TO_CREDIT: u32 = 31;
/// How seldom steady orders may leave a silence that is taken for a launch or an end.
const BY_CHANCE: f64 = 1e-4;

/// What all items of a file share. By now a row's `date` is its day.
pub struct OrderMaker<'a> {
    calendar: &'a Calendar,
    open_days: Vec<Day>,
    has_times: bool,
    options: &'a Options,
}

impl<'a> OrderMaker<'a> {
    pub fn new(calendar: &'a Calendar, has_times: bool, options: &'a Options) -> Self {
        Self { calendar, open_days: calendar.open_days().collect(), has_times, options }
    }

    /// `None` if no order is left.
    pub fn item(&self, item: ItemRows, left_out: &mut LeftOut) -> Option<Item> {
        let ItemRows {
            name,
            other_names,
            description,
            mut rows,
            credits,
            measures,
            mut warnings,
            ..
        } = item;
        warnings.extend(join_lines(&mut rows));
        if !self.options.keeps_credited {
            let before = rows.len();
            warnings.extend(drop_credited(&mut rows, &credits));
            left_out.credited += before - rows.len();
        }
        if let Some([a, b]) = measures.map(|both| both.map(|measure| quoted_cell(&measure))) {
            let message = format!(
                "This item is ordered in both {a} and {b}, and the quantities were taken as they stand. Convert them to one unit."
            );
            warnings.push(Warning::new("mixed-units", message));
        }
        let mut list: Vec<Order> = rows.iter().map(|row| self.order(row)).collect();
        list.sort_by_key(|order| {
            (i64::from(order.day.0) << 32 | i64::from(order.second), order.place)
        });
        let launched = self.lifetime(list.first()?.day, list.last()?.day, &list, &mut warnings);
        let (orders, units) = (list.len(), list.iter().map(|order| order.quantity).sum());
        Some(Item { name, other_names, description, launched, orders, units, list, warnings })
    }

    /// An order on a closed day comes as the next open one begins, or as the period's last one ends.
    #[inline]
    fn order(&self, row: &Row) -> Order {
        let (mut day, mut second) = (Day(row.date as i32), row.second);
        if !self.calendar.is_open(day) {
            (day, second) = match self.open_days.get(self.calendar.days_before(day)) {
                Some(&next) => (next, 1),
                None => (self.open_days[self.open_days.len() - 1], SECONDS_A_DAY - 1),
            };
        }
        Order {
            day,
            second: if self.has_times { second } else { 0 },
            place: row.start,
            quantity: row.quantity,
        }
    }

    /// Warns if the item's orders end early. If they begin late, gives the day of its launch.
    fn lifetime(
        &self,
        first: Day,
        last: Day,
        orders: &[Order],
        warnings: &mut Vec<Warning>,
    ) -> Option<Day> {
        let busy_days = orders.chunk_by(|a, b| a.day == b.day).count();
        // Steady orders all fall in a given share of the period with this chance.
        let is_long_silence = |days: usize| {
            let share = 1.0 - days as f64 / self.open_days.len() as f64;
            days >= 20 && share < 0.85 && share.powi(busy_days as i32 - 1) < BY_CHANCE
        };
        if is_long_silence(self.open_days.len() - 1 - self.calendar.days_before(last)) {
            let message = format!(
                "This item has had no order since {last}, long before the period ends. Check that it is still sold."
            );
            warnings.push(Warning::new("no-recent-orders", message));
        }
        let is_late =
            self.options.from.is_none() && is_long_silence(self.calendar.days_before(first));
        is_late.then_some(first)
    }
}

/// Rows of the same order become one, at the time of the earliest.
fn join_lines(rows: &mut Vec<Row>) -> Option<Warning> {
    let mut across_days = 0;
    rows.sort_by_key(|row| row.order);
    rows.dedup_by(|row, kept| {
        let is_same = row.order == kept.order && row.order != 0;
        if is_same {
            across_days += usize::from(row.date != kept.date);
            kept.quantity += row.quantity;
            (kept.date, kept.second) = (kept.date, kept.second).min((row.date, row.second));
        }
        is_same
    });
    (across_days > 0).then(|| {
        let message = format!(
            "{} joined an order with the same number on another day. If those are separate orders, choose no order column.",
            counted(across_days as u64, "row")
        );
        Warning::new("orders-span-days", message)
    })
}

/// Drops each large order that a credit soon undoes in full. The warning names the largest.
fn drop_credited(rows: &mut Vec<Row>, credits: &[Row]) -> Option<Warning> {
    credits.first()?;
    let (units, others) =
        (rows.iter().map(|row| row.quantity).sum::<f64>(), rows.len() as f64 - 1.0);
    let key = |row: &Row| (row.quantity.to_bits(), row.date, row.start);
    let is_large =
        |row: &&Row| others > 0.0 && row.quantity * others >= LARGE_ORDER * (units - row.quantity);
    let mut large: BTreeSet<_> = rows.iter().filter(is_large).map(key).collect();
    let mut dropped = BTreeSet::new();
    for credit in credits {
        let (quantity, day, _) = key(credit);
        let recent = (quantity, day.saturating_sub(DAYS_TO_CREDIT), 0)..=(quantity, day, u32::MAX);
        if let Some(&order) = large.range(recent).next_back() {
            large.remove(&order);
            dropped.insert(order);
        }
    }
    let &(quantity, day, _) = dropped.last()?;
    rows.retain(|row| !dropped.contains(&key(row)));
    let message = format!(
        "{} soon credited in full, and left out: {}{} on {}.",
        if dropped.len() == 1 {
            "A large order was".to_owned()
        } else {
            format!("{} large orders were", dropped.len())
        },
        if dropped.len() == 1 { "" } else { "the largest is " },
        rounded(f64::from_bits(quantity), 12),
        Day(day as i32)
    );
    Some(Warning::new("orders-credited", message))
}
