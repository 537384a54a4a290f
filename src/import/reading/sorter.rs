//! Sorts each row into its kinds, tallies them, and says whether the row counts.

use super::kinds::{Kind, SortingColumn, Source, prefix};
use super::status::{OrderStatus, Sorting};
use crate::import::row_kinds::Ticks;
use crate::text::number::{DecimalMark, Number};
use crate::text::table::Record;
use crate::text::words::{is_blank, trimmed_bytes};

/// What the sorting columns say of one row. The masks have a bit for each column.
#[derive(Clone, Copy, Default)]
pub struct Sorted {
    /// The status of a kind that does not count, if the row is of one.
    pub excluded_as: Option<OrderStatus>,
    /// The columns that exclude it with a status of the whole order.
    pub excluding: u16,
    /// The columns in which it is blank, and so has the status of its order.
    pub blank: u16,
}

pub struct Sorter<'a> {
    pub columns: Vec<SortingColumn>,
    pub ticks: &'a Ticks,
    /// Whether the file is a stock ledger, in which demand is negative.
    pub is_ledger: bool,
}

impl Sorter<'_> {
    /// A further line of an order takes the order's kind wherever its own cell is blank.
    #[inline]
    pub fn sort(
        &mut self,
        record: Record,
        start: usize,
        quantity: Option<Number>,
        is_further_line: bool,
    ) -> Sorted {
        let mut sorted = Sorted::default();
        for (place, column) in self.columns.iter_mut().enumerate() {
            let cell = match &column.source {
                Source::Column(index) => trimmed_bytes(record.cell(*index)),
                Source::Prefix(index) => prefix(trimmed_bytes(record.cell(*index))),
                Source::Stretches(stretches) => {
                    let index = stretches.partition_point(|stretch| stretch.0 <= start);
                    stretches[index - 1].1.as_bytes()
                }
            };
            let is_of_order = !column.heading.is_of_a_line();
            let inherits = is_of_order && is_blank(cell);
            if !(inherits && is_further_line) {
                column.latest = match column.by_bytes.get(cell) {
                    Some(known) => known,
                    None => column.add(cell.to_vec(), self.ticks),
                };
            }
            let kind = &mut column.kinds[column.latest];
            kind.tally(quantity);
            sorted.blank |= u16::from(inherits) << place;
            if !kind.counts {
                let is_status = matches!(column.sorting, Sorting::Status | Sorting::Cancellation);
                sorted.excluding |= u16::from(is_of_order && is_status && !inherits) << place;
                let is_cancelled = sorted.excluded_as == Some(OrderStatus::Cancelled);
                sorted.excluded_as =
                    sorted.excluded_as.filter(|_| is_cancelled).or(Some(kind.status));
            }
        }
        sorted
    }

    /// Changes the ticks that depend on the whole file. If any change, the tallies are cleared, and
    /// the rows must be read again.
    pub fn reconsider(&mut self) -> bool {
        let mut has_changed = false;
        let mut untick = |column: &mut SortingColumn, test: &dyn Fn(&Kind) -> bool| {
            for kind in column.kinds.iter_mut().filter(|it| it.counts && !it.is_users && test(it)) {
                (kind.counts, has_changed) = (false, true);
            }
        };
        for column in &mut self.columns {
            let counted: Vec<_> = column.counted().map(|kind| kind.status).collect();
            untick(column, &|kind| counted.iter().any(|&other| kind.status.yields_to(other)));
        }
        if let Some(column) = self.columns.iter_mut().find(|column| column.is_ledger()) {
            self.is_ledger = true;
            untick(column, &|kind| kind.negative_rows == 0);
        }
        let reads_again = has_changed || self.is_ledger;
        for kind in self.columns.iter_mut().flat_map(|it| &mut it.kinds).filter(|_| reads_again) {
            (kind.rows, kind.negative_rows, kind.units) = (0, 0, [0.0; 2]);
        }
        reads_again
    }
}

impl Kind {
    #[inline]
    fn tally(&mut self, quantity: Option<Number>) {
        self.rows += 1;
        if let Some(number) = quantity {
            self.negative_rows += usize::from(number.value < 0.0);
            for mark in [DecimalMark::Point, DecimalMark::Comma] {
                self.units[mark as usize] += number.with_mark(Some(mark)).unwrap_or(0.0);
            }
        }
    }
}

impl SortingColumn {
    /// Whether most of the rows that count are negative, and this column tells them from the rest.
    fn is_ledger(&self) -> bool {
        let sum = |part: fn(&Kind) -> usize| self.counted().map(part).sum::<usize>();
        let has_one_sign =
            |kind: &Kind| kind.negative_rows == 0 || 10 * kind.negative_rows >= 9 * kind.rows;
        let parts_signs = self.kinds.iter().all(has_one_sign)
            && self.kinds.iter().any(|kind| kind.negative_rows == 0);
        2 * sum(|kind| kind.negative_rows) > sum(|kind| kind.rows)
            && (self.sorting == Sorting::DocumentType || parts_signs)
    }
}
