//! The simulator of a line: several products that take turns on one machine.
//!
//! It goes from run to run, and not from order to order. A run is never interrupted, so once it has
//! begun, all of its product's supply is known up to the moment when the product is next due. That
//! moment is then found by a search in the running totals of the product's orders. The time taken
//! grows with the number of runs, and hardly with the number of orders or of items.

mod machine;
mod order_book;
mod path;
mod reorder;
mod shelf;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub use order_book::{OrderBook, ProductOrders};
pub use path::{ProductTotals, StockPath};

use self::machine::LineMachine;
use self::reorder::Reorderer;
use crate::model::{Line, Rule};
use crate::pace::Pace;

/// Two times this close, in days, are one instant. Recorded times are round, so an order often
/// comes just as an item is finished, and rounding must not decide which is first.
const TIE: f64 = 1e-10;
/// What a run, and a step of a stock path, take to simulate, in `Pace` effort.
const RUN_EFFORT: usize = 400;
const STEP_EFFORT: usize = 50;

/// The stock with which the products begin. The machine is always idle then.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LineOpening {
    AtMax,
    /// Spread between the mins and the maxes, as on any day of a line that has long been running.
    Staggered,
}

/// One product's turn on the machine.
#[derive(Clone, Copy, Debug)]
pub struct ProductionRun {
    pub product: usize,
    /// When the product joined the queue.
    pub due: f64,
    /// When its changeover began.
    pub begins: f64,
    /// When its last item was finished.
    pub ends: f64,
    pub items: i64,
}

/// What happened on a line.
pub struct Replay<'a> {
    /// In the order that they began.
    pub runs: Vec<ProductionRun>,
    pub paths: Vec<StockPath<'a>>,
}

/// Plays a rule for each product on the orders of `book`.
pub async fn replay<'a>(
    line: &Line,
    rules: &[Rule],
    book: &'a OrderBook,
    opening: LineOpening,
    pace: &Pace,
) -> Replay<'a> {
    let mut machine = LineMachine::new(line, book.days);
    let open = |(index, &rule): (usize, &Rule)| {
        let stock = opening.stock(index, rule);
        Reorderer::new(line, &line.products[index], rule, &book.products[index], stock)
    };
    let mut products: Vec<Reorderer> = rules.iter().enumerate().map(open).collect();

    // The bits of a time sort as the time does, so the earliest comes first, then the first product.
    let entry = |due: f64, index: usize| Reverse((due.to_bits(), index));
    let mut queue: BinaryHeap<_> = (products.iter_mut().enumerate())
        .filter_map(|(index, product)| Some(entry(product.join_queue()?, index)))
        .collect();
    let mut runs = Vec::new();
    while let Some(Reverse((due, index))) = queue.pop() {
        let due = f64::from_bits(due);
        let begins = machine.time.max(due);
        if begins >= book.days - TIE {
            break;
        }
        let items = products[index].run(&mut machine, begins);
        runs.push(ProductionRun { product: index, due, begins, ends: machine.time, items });
        queue.extend(products[index].join_queue().map(|due| entry(due, index)));
        pace.spend(RUN_EFFORT).await;
    }

    let mut paths = Vec::with_capacity(products.len());
    for product in products {
        let path = product.close();
        pace.spend(STEP_EFFORT * path.steps.len()).await;
        paths.push(path);
    }
    Replay { runs, paths }
}

impl LineOpening {
    fn stock(self, product: usize, rule: Rule) -> i64 {
        // Multiples of the golden ratio are spread evenly, however many there are.
        let used = (0.5 + 0.618_033_988_749_895 * product as f64).fract();
        match self {
            Self::AtMax => rule.stop_at,
            Self::Staggered => rule.stop_at - (used * rule.gap() as f64) as i64,
        }
    }
}
