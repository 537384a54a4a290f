//! One product's min/max rule at work: when the product is due, and how much of it is made.

use super::TIE;
use super::machine::LineMachine;
use super::order_book::ProductOrders;
use super::path::{StockPath, items_by};
use super::shelf::Shelf;
use crate::model::{Line, Ordering, Product, Release, Review, Rule};

pub struct Reorderer<'l, 'a> {
    line: &'l Line,
    product: &'l Product,
    rule: Rule,
    item_time: f64,
    orders: &'a ProductOrders,
    shelf: Shelf<'a>,
    /// The number of customers' orders that the position takes into account.
    seen: usize,
    /// The opening stock, and all that has been ordered from the machine since.
    supply: i64,
    /// What is ordered from the machine and waits for a run.
    on_order: i64,
}

impl<'l, 'a> Reorderer<'l, 'a> {
    pub fn new(
        line: &'l Line,
        product: &'l Product,
        rule: Rule,
        orders: &'a ProductOrders,
        stock: i64,
    ) -> Self {
        let item_time = 1.0 / product.production_rate;
        let spacing = if line.release == Release::AsMade { item_time } else { 0.0 };
        let shelf = Shelf::new(orders, stock, spacing, line.customers_wait);
        Self { line, product, rule, item_time, orders, shelf, seen: 0, supply: stock, on_order: 0 }
    }

    /// Looks ahead to the next review that finds the product due, and gives its time.
    pub fn join_queue(&mut self) -> Option<f64> {
        match self.line.ordering {
            Ordering::UntilMax => self.next_due(self.orders.count()),
            Ordering::OrderUpTo | Ordering::FixedLot => self.place_order(self.orders.count()),
        }
    }

    /// Does a changeover at the time `begins`, and then the run. Gives the number of items made.
    pub fn run(&mut self, machine: &mut LineMachine, begins: f64) -> i64 {
        machine.time = begins + self.product.setup_time;
        let items = match self.line.ordering {
            Ordering::UntilMax => self.make_until_max(machine),
            Ordering::OrderUpTo | Ordering::FixedLot => self.make_all_on_order(machine, begins),
        };
        if let Release::RunEnd { hold_time } = self.line.release {
            self.shelf.expect(machine.time + hold_time, items);
        }
        self.shelf.path.runs += 1;
        self.shelf.path.items_in_runs += items;
        items
    }

    pub fn close(self) -> StockPath<'a> {
        self.shelf.close()
    }

    /// The product may have been due again, more than once, while it waited for the machine.
    fn make_all_on_order(&mut self, machine: &mut LineMachine, begins: f64) -> i64 {
        let last_review = match self.line.review {
            Review::Continuous => begins,
            Review::Daily => (begins - TIE).ceil() - 1.0,
        };
        let reviewed = self.orders.before(last_review, self.seen);
        while self.place_order(reviewed).is_some() {}
        let items = std::mem::take(&mut self.on_order);
        self.make(machine, items);
        items
    }

    /// Makes what is lacking, then what customers took meanwhile, and so on. The run ends at the
    /// first whole multiple that leaves the position at the max or more.
    fn make_until_max(&mut self, machine: &mut LineMachine) -> i64 {
        let mut made = 0;
        loop {
            self.seen = self.orders.before(machine.time, self.seen);
            let lacking = self.rule.stop_at - self.position();
            if lacking <= 0 {
                return made;
            }
            let items = self.product.rounded_up(made + lacking) - made;
            self.make(machine, items);
            self.supply += items;
            made += items;
        }
    }

    #[inline]
    fn make(&mut self, machine: &mut LineMachine, items: i64) {
        let (shelf, item_time, days) = (&mut self.shelf, self.item_time, self.orders.days);
        machine.make(items, item_time, |first, items| {
            let in_time = items_by(days, first, items, item_time) as f64;
            let mean_finish = first + (in_time - 1.0) / 2.0 * item_time;
            shelf.path.made_item_days += in_time * (days - mean_finish);
            if self.line.release == Release::AsMade {
                shelf.expect(first, items);
            }
        });
    }

    /// Orders from the machine at the next review that finds the product due, and gives its time.
    fn place_order(&mut self, reviewed: usize) -> Option<f64> {
        let due = self.next_due(reviewed)?;
        let position = self.position();
        let items = self.line.order_size(self.product, self.rule, position);
        self.on_order += items;
        self.supply += items;
        Some(due)
    }

    /// The next review that finds the product due, if the first `reviewed` orders make it so.
    fn next_due(&mut self, reviewed: usize) -> Option<f64> {
        while self.seen < reviewed {
            let enough = self.supply + self.shelf.path.lost - self.rule.start_at;
            let count = self.orders.reaching(enough, self.seen + 1);
            if count > reviewed {
                break;
            }
            self.seen = count;
            let mut time = self.orders.times[count - 1];
            if self.line.review == Review::Daily {
                time = ((time + TIE) as u64 + 1) as f64;
                self.seen = self.orders.before(time, count);
            }
            // If some of those orders were lost, the position is still above the min.
            if self.position() <= self.rule.start_at {
                return Some(time);
            }
        }
        None
    }

    #[inline]
    fn position(&mut self) -> i64 {
        self.supply - self.orders.totals[self.seen] + self.shelf.lost_in(self.seen)
    }
}
