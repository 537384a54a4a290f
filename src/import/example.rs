//! A history to try, with no file at hand.

use std::fmt::Write;

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::text::dates::{Calendar, Day};

/// Monday 6 January to Friday 19 December 2025.
static YEAR: Calendar = Calendar {
    first: Day(20_094),
    last: Day(20_441),
    open: [true, true, true, true, true, false, false],
    closed: Vec::new(),
};
/// Twelve open hours from 7:00, in slots that each may hold an order.
const SLOTS: u64 = 144;
const MINUTES_A_SLOT: u64 = 5;

struct Product {
    name: &'static str,
    /// Orders in ten days: out of season, and at its height.
    orders: (u64, u64),
    /// The open day of the year on which its season peaks.
    peak: u64,
    /// An order is for one of these.
    sizes: &'static [u32],
}

const PRODUCTS: [Product; 3] = [
    Product {
        name: "Lemonade 0.75 l",
        orders: (35, 70),
        peak: 135,
        sizes: &[6, 6, 12, 12, 12, 18, 24, 24, 24, 36, 48, 60, 72, 120],
    },
    Product {
        name: "Tonic water 0.2 l",
        orders: (25, 25),
        peak: 0,
        sizes: &[12, 12, 24, 24, 24, 48, 48, 96],
    },
    Product {
        name: "Ginger beer 0.33 l",
        orders: (8, 20),
        peak: 235,
        sizes: &[4, 6, 10, 12, 12, 20, 24, 40],
    },
];

/// A made-up year of orders for three drinks, as CSV, with a title that says so. It is always the same.
pub fn example_history() -> String {
    const SEASON_DAYS: u64 = 60;
    // Whole numbers only, so that every platform writes the same file.
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut below = |bound: u64| random.next_u64() % bound;
    let mut text =
        "Made-up example: these are not real orders\n\nOrder,Date,Item,Quantity\n".to_owned();
    let mut number = 10_000;
    for (index, day) in (0_u64..).zip(YEAR.open_days()) {
        for (slot, product) in
            (0..SLOTS).flat_map(|slot| PRODUCTS.iter().map(move |product| (slot, product)))
        {
            let (usual, most) = product.orders;
            let season = SEASON_DAYS.saturating_sub(index.abs_diff(product.peak));
            if below(10 * SLOTS * SEASON_DAYS) < usual * SEASON_DAYS + (most - usual) * season {
                let size = product.sizes[below(product.sizes.len() as u64) as usize];
                let (hour, minute) = (7 + slot * MINUTES_A_SLOT / 60, slot * MINUTES_A_SLOT % 60);
                number += 1;
                // Writing to a string cannot fail.
                let _ =
                    writeln!(text, "{number},{day} {hour:02}:{minute:02},{},{size}", product.name);
            }
        }
    }
    text
}
