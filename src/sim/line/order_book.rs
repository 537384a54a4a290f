//! A line's orders, kept as running totals so that any stretch of them is summed at once.

use super::TIE;
use crate::sim::orders::Orders;

/// The orders for each product, from time zero until `days`.
pub struct OrderBook {
    pub days: f64,
    pub products: Vec<ProductOrders>,
}

pub struct ProductOrders {
    pub days: f64,
    pub(super) times: Vec<f64>,
    /// The items in the first 0, 1, 2, … orders.
    pub(super) totals: Vec<i64>,
    /// The sum over the items ordered of the time from their order to the end.
    pub(super) item_days: f64,
}

impl ProductOrders {
    /// From each order's time and size, earliest first. There are about `expected` of them.
    pub fn new(orders: impl Iterator<Item = (f64, i64)>, days: f64, expected: usize) -> Self {
        let (mut times, mut totals) =
            (Vec::with_capacity(expected), Vec::with_capacity(expected + 1));
        let (mut total, mut item_days) = (0, 0.0);
        totals.push(0);
        orders.for_each(|(time, size)| {
            total += size;
            item_days += size as f64 * (days - time);
            times.push(time);
            totals.push(total);
        });
        Self { days, times, totals, item_days }
    }

    /// What a source of orders gives in so many days.
    pub fn drawn(mut source: impl Orders, days: f64, expected: usize) -> Self {
        let mut time = 0.0;
        let orders = std::iter::from_fn(|| {
            let order = source.next_order();
            time += order.wait;
            (time < days).then_some((time, order.size))
        });
        Self::new(orders, days, expected)
    }

    pub fn count(&self) -> usize {
        self.times.len()
    }

    pub fn items(&self) -> i64 {
        self.totals[self.count()]
    }

    pub(super) fn size(&self, order: usize) -> i64 {
        self.totals[order + 1] - self.totals[order]
    }

    /// The number of orders that come before `time`, which is known to be at least `least`. An
    /// order at that very instant comes after it.
    #[inline]
    pub(super) fn before(&self, time: f64, least: usize) -> usize {
        least + leading(&self.times[least..], |&it| it < time - TIE)
    }

    /// The fewest orders, but at least `least`, that are for `items` or more together. It is more
    /// than there are if they all fall short.
    #[inline]
    pub(super) fn reaching(&self, items: i64, least: usize) -> usize {
        least + leading(&self.totals[least..], |&total| total < items)
    }
}

/// As `partition_point`, but quick where the point is near the start of a long list.
#[inline]
fn leading<T>(list: &[T], holds: impl Fn(&T) -> bool) -> usize {
    let (mut known, mut stride) = (0, 8);
    while list.get(known + stride - 1).is_some_and(&holds) {
        known += stride;
        stride *= 4;
    }
    known + list[known..list.len().min(known + stride - 1)].partition_point(holds)
}
