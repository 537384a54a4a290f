//! One product's stock, as its deliveries meet its customers' orders.

use super::order_book::ProductOrders;
use super::path::{Step, StockPath, items_by};

/// Items that reach the shelf one after another, at the path's `spacing`.
struct Delivery {
    first: f64,
    items: i64,
}

pub struct Shelf<'a> {
    pub path: StockPath<'a>,
    customers_wait: bool,
    deliveries: Vec<Delivery>,
    /// The number of deliveries that have come in full.
    received: usize,
    /// The step that is under way. Its `low` is the present stock.
    step: Step,
}

impl<'a> Shelf<'a> {
    pub fn new(orders: &'a ProductOrders, stock: i64, spacing: f64, customers_wait: bool) -> Self {
        let path = StockPath::new(orders, stock, spacing);
        Self { path, customers_wait, deliveries: Vec::new(), received: 0, step: Step::at(stock, 0) }
    }

    /// Deliveries must be announced in the order that they come.
    #[inline]
    pub fn expect(&mut self, first: f64, items: i64) {
        self.deliveries.push(Delivery { first, items });
    }

    /// The items lost among the first `count` orders. The deliveries before them must be known.
    #[inline]
    pub fn lost_in(&mut self, count: usize) -> i64 {
        if !self.customers_wait {
            self.serve(count);
        }
        self.path.lost
    }

    pub fn close(mut self) -> StockPath<'a> {
        let orders = self.path.orders;
        self.path.steps.reserve(self.deliveries.len() + 1);
        self.serve(orders.count());
        self.receive(orders.days);
        self.path.steps.push(Step { arrives: orders.days, ..self.step });
        self.path
    }

    /// Goes on until `count` orders have come. Those between two deliveries are taken together.
    fn serve(&mut self, count: usize) {
        let orders = self.path.orders;
        while self.step.end < count {
            let next = self.step.end;
            self.receive(orders.times[next]);
            let coming = self.deliveries.get(self.received);
            let end = coming.map_or(count, |it| orders.before(it.first, next + 1).min(count));
            self.step.low -= orders.totals[end] - orders.totals[next];
            self.step.end = end;
            if !self.customers_wait {
                self.turn_away();
            }
        }
    }

    /// Strikes out what the latest orders took below zero.
    fn turn_away(&mut self) {
        let (orders, mut order) = (self.path.orders, self.step.end);
        while self.step.low < 0 {
            order -= 1;
            let lost = orders.size(order).min(-self.step.low);
            self.step.low += lost;
            self.step.lost += lost;
            self.path.lost += lost;
            self.path.lost_item_days += lost as f64 * (orders.days - orders.times[order]);
        }
    }

    /// Shelves all that has come by `time`.
    #[inline]
    fn receive(&mut self, time: f64) {
        while let Some(delivery) = self.deliveries.get_mut(self.received) {
            let items = items_by(time, delivery.first, delivery.items, self.path.spacing);
            if items == 0 {
                return;
            }
            self.path.steps.push(Step { arrives: delivery.first, items, ..self.step });
            self.step = Step::at(self.step.low + items, self.step.end);
            delivery.items -= items;
            if delivery.items > 0 {
                delivery.first += items as f64 * self.path.spacing;
                return;
            }
            self.received += 1;
        }
    }
}
