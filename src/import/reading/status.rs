//! A row's order status, from its columns of status, document type and cancellation.

use super::columns::StatusColumn;
use super::memo::Memo;
use super::names::{Name, says_cancelled, says_no, says_returned};
use crate::text::table::Record;
use crate::text::words::{is_blank, tidy_bytes};

/// A column of dates or reasons has too many values to remember.
const MOST_REMEMBERED: usize = 256;

#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub enum OrderStatus {
    Valid,
    Returned,
    LineCancelled,
    OrderCancelled,
}

impl OrderStatus {
    fn of(cell: &[u8], column: Name) -> Self {
        let text = tidy_bytes(cell);
        let is_flagged = column.is_cancellation() && !column.is_status() && !says_no(&text);
        match is_flagged || says_cancelled(&text) {
            true if column.is_of_a_line() => Self::LineCancelled,
            true => Self::OrderCancelled,
            false if column.is_kind() && says_returned(&text) => Self::Returned,
            false => Self::Valid,
        }
    }
}

pub struct StatusReader<'a> {
    columns: &'a [StatusColumn],
    known: Vec<Memo<OrderStatus>>,
}

impl<'a> StatusReader<'a> {
    pub fn new(columns: &'a [StatusColumn]) -> Self {
        Self { columns, known: vec![Memo::new(); columns.len()] }
    }

    /// The worst that any column says.
    #[inline]
    pub fn of(&mut self, record: Record) -> OrderStatus {
        let mut worst = OrderStatus::Valid;
        for (column, known) in self.columns.iter().zip(&mut self.known) {
            let cell = record.cell(column.index).trim_ascii();
            if !is_blank(cell) {
                worst = worst.max(known.get(cell).unwrap_or_else(|| {
                    let status = OrderStatus::of(cell, column.name);
                    if known.len() < MOST_REMEMBERED {
                        known.insert(cell, status);
                    }
                    status
                }));
            }
        }
        worst
    }
}
