//! How a file was read, for the user to check.

use serde::Serialize;

use super::{Choice, DateOrder, DecimalMark, KindColumn};
use crate::text::figures::counted;

/// What was found in a file. Where a question stopped the reading, later parts are empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Layout {
    /// `text`, `xlsx`, `xlsb`, `xls`, `ods` or `html`.
    pub format: &'static str,
    /// A text file's encoding, such as `UTF-8` or `windows-1252`.
    pub encoding: Option<&'static str>,
    /// A text file's `comma`, `semicolon`, `tab`, `bar` or `spaces`.
    pub separator: Option<&'static str>,
    /// A workbook's sheets.
    pub sheets: Vec<String>,
    /// The one that was read, or the first if several were joined.
    pub sheet: Option<String>,
    /// Counted from 1.
    pub header_row: Option<usize>,
    /// Every column, as a value for the column options.
    pub candidates: Vec<Choice>,
    /// The columns that were used.
    pub columns: Columns,
    /// `None` where no date leaves it open.
    pub date_order: Option<DateOrder>,
    /// `None` where no quantity has a mark.
    pub decimal_mark: Option<DecimalMark>,
    /// Which rows count.
    pub row_kinds: Vec<KindColumn>,
}

impl Layout {
    /// The columns that have no role.
    pub(crate) fn spare_columns(&self) -> Vec<Choice> {
        let Columns { date, time, quantity, item, order } = &self.columns;
        let is_spare = |choice: &&Choice| {
            [date, time, quantity, item, order]
                .iter()
                .all(|used| used.as_ref() != Some(&choice.value))
        };
        self.candidates.iter().filter(is_spare).cloned().collect()
    }
}

/// The headings of the columns that were used.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Columns {
    /// The date of the order.
    pub date: Option<String>,
    /// Its time, if that has a column of its own.
    pub time: Option<String>,
    /// With none, each row is one item.
    pub quantity: Option<String>,
    /// With none, all rows are of one item.
    pub item: Option<String>,
    /// With none, each row is an order.
    pub order: Option<String>,
}

/// The rows of the whole file that are not counted as orders, by reason.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LeftOut {
    /// A quantity below zero, or a type such as "Return".
    pub returns: usize,
    /// A quantity of zero.
    pub zeros: usize,
    /// Every row of a cancelled order, and rejected lines.
    pub cancelled: usize,
    /// Of another [`RowKind`](super::RowKind) that does not count, such as a quotation.
    pub other_kinds: usize,
    /// Large orders that a later row credits in full.
    pub credited: usize,
    /// A date that does not exist, stands for "none", or lies years from the rest.
    pub absurd_dates: usize,
    /// A date or a quantity that is missing or is none.
    pub unreadable: usize,
    /// Nothing in the item's column.
    pub no_item: usize,
    /// Before `from` or after `to`.
    pub outside_period: usize,
    /// Always 0: an order on a closed day waits for the next open one.
    pub closed_days: usize,
}

impl LeftOut {
    /// Such as "3 returns, 1 cancelled row", or `None` if every row was used.
    pub fn in_words(&self) -> Option<String> {
        let reasons = [
            (self.returns, "return", ""),
            (self.zeros, "row", " with a quantity of zero"),
            (self.cancelled, "cancelled row", ""),
            (self.other_kinds, "row", " of other kinds"),
            (self.credited, "credited order", ""),
            (self.absurd_dates, "row", " with an absurd date"),
            (self.unreadable, "unreadable row", ""),
            (self.no_item, "row", " with no item"),
            (self.outside_period, "row", " outside the period"),
        ];
        let phrase =
            |&(count, noun, rest): &(usize, &str, &str)| counted(count as u64, noun) + rest;
        let phrases: Vec<String> =
            reasons.iter().filter(|reason| reason.0 > 0).map(phrase).collect();
        (!phrases.is_empty()).then(|| phrases.join(", "))
    }
}
