//! What can be wrong with a line as a whole, or with its table of products.

use std::fmt;

use super::Cause;
use crate::text::figures::{counted, grouped, signed};
use crate::text::words::quoted;

#[derive(Clone, Debug)]
pub enum LineFault {
    NoProducts,
    TooManyProducts { limit: usize },
    NoDemandRate,
    NoDemand,
    AlwaysClosed,
    NoRoomForARun { run: i64 },
    RuleCount { products: usize },
    SameItem { other: String },
    SeveralItems { items: [String; 2] },

    TableTooLarge { limit: usize },
    NoHeadings,
    NoRows,
    TwoColumns { field: &'static str, headings: [String; 2] },
    RowWithoutItem { row: usize },
    RowTooWide { row: usize },
}

impl From<LineFault> for Cause {
    fn from(fault: LineFault) -> Self {
        Self::Line(fault)
    }
}

impl fmt::Display for LineFault {
    #[rustfmt::skip] // One fault and its sentence at a time, as in a table.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&match self {
            Self::NoProducts =>
                "there are none; list them, or give defaults and orders to plan every item that is ordered".into(),
            Self::TooManyProducts { limit } => format!("there are too many; the limit is {}", grouped(*limit as u64)),
            Self::NoDemandRate => "is missing; give the orders, or each product’s orders a day and their sizes".into(),
            Self::NoDemand => "none of them is ever ordered; check that their names are those in the orders".into(),
            Self::AlwaysClosed => "they leave no working day in the period of the orders".into(),
            Self::NoRoomForARun { run } => format!("must hold the smallest run, which is {}", signed(*run)),
            Self::RuleCount { products } => format!("must be one for each of the {}", counted(*products as u64, "product")),
            Self::SameItem { other } => format!("is the same item of the orders as the product {}", quoted(other)),
            Self::SeveralItems { items: [first, second] } =>
                format!("could be {} or {} in the orders; give the item’s code", quoted(first), quoted(second)),

            Self::TableTooLarge { limit } => format!("the table is too large; the limit is {} MB", limit >> 20),
            Self::NoHeadings =>
                "the table has no heading for the products’ names, such as Item, SKU or Product".into(),
            Self::NoRows => "the table has headings, but no products".into(),
            Self::TwoColumns { field, headings: [first, second] } =>
                format!("the columns {} and {} could both be {field}; rename one", quoted(first), quoted(second)),
            Self::RowWithoutItem { row } => format!("row {row} of the table has figures, but no item"),
            Self::RowTooWide { row } =>
                format!("row {row} of the table has more cells than there are headings; put any cell that holds the separator in quotation marks"),
        })
    }
}
