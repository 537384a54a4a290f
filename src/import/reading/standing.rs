//! Whether a row stands as an order, by its status, its type and any mark of cancellation.

use super::columns::Mark;
use super::memo::Memo;
use super::names::{Name, says_cancelled, says_no, says_returned};
use crate::text::table::Record;
use crate::text::words::{is_blank, tidy_bytes};

/// A column of dates or reasons has too many values to remember.
const MOST_REMEMBERED: usize = 256;

#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub enum Standing {
    Stands,
    Returned,
    LineCancelled,
    OrderCancelled,
}

impl Standing {
    fn of(cell: &[u8], column: Name) -> Self {
        let text = tidy_bytes(cell);
        let is_flagged = column.is_cancellation() && !column.is_status() && !says_no(&text);
        match is_flagged || says_cancelled(&text) {
            true if column.is_of_a_line() => Self::LineCancelled,
            true => Self::OrderCancelled,
            false if column.is_kind() && says_returned(&text) => Self::Returned,
            false => Self::Stands,
        }
    }
}

pub struct Judge<'a> {
    marks: &'a [Mark],
    known: Vec<Memo<Standing>>,
}

impl<'a> Judge<'a> {
    pub fn new(marks: &'a [Mark]) -> Self {
        Self { marks, known: vec![Memo::new(); marks.len()] }
    }

    /// The worst that any column says.
    #[inline]
    pub fn standing(&mut self, record: Record) -> Standing {
        let mut worst = Standing::Stands;
        for (mark, known) in self.marks.iter().zip(&mut self.known) {
            let cell = record.cell(mark.column).trim_ascii();
            if !is_blank(cell) {
                worst = worst.max(known.get(cell).unwrap_or_else(|| {
                    let standing = Standing::of(cell, mark.name);
                    if known.len() < MOST_REMEMBERED {
                        known.insert(cell, standing);
                    }
                    standing
                }));
            }
        }
        worst
    }
}
