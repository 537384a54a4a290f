//! Each product's mean demand, and the load that it puts on the machine.

use super::record::Record;
use crate::model::Line;

/// One product's demand, with its expected change.
#[derive(Clone, Copy)]
pub struct Rate {
    pub orders_a_day: f64,
    pub items_a_day: f64,
}

pub fn recorded_rates(line: &Line, record: &Record) -> Vec<Rate> {
    let days = record.days() as f64;
    (record.orders.iter().zip(&line.products))
        .map(|(orders, product)| {
            let items: u64 = orders.iter().map(|order| u64::from(order.size)).sum();
            let items_a_day = items as f64 * product.demand_factor / days;
            Rate { orders_a_day: orders.len() as f64 / days, items_a_day }
        })
        .collect()
}

/// The share of the machine's time that making the products takes, without changeovers.
pub fn load(line: &Line, rates: &[Rate]) -> f64 {
    line.products.iter().zip(rates).map(|(it, rate)| line.load_of(it, rate.items_a_day)).sum()
}
