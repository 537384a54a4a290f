//! The file's items, each with its rows.

use foldhash::HashMap;

use super::memo::Memo;
use crate::text::number::Spelling;
use crate::text::table::Record;
use crate::text::words::{fold, is_blank, is_total, tidy_bytes};

/// A row that may be an order, as it was written.
#[derive(Clone, Copy)]
pub struct Row {
    /// Stands for the order number; 0 for none.
    pub order: u64,
    pub quantity: f64,
    pub spelling: Spelling,
    /// The byte that the row is read from.
    pub start: u32,
    /// An index among the file's dates.
    pub date: u32,
    pub second: u32,
}

#[derive(Default)]
pub struct ItemRows {
    pub name: String,
    /// What the file's other item columns call it.
    pub other_names: Vec<String>,
    /// Which of the item columns gave the name.
    pub named_by: usize,
    is_total: bool,
    pub rows: Vec<Row>,
    first_measure: Box<[u8]>,
    /// Two units of measure, if its rows have more than one.
    pub measures: Option<[String; 2]>,
}

impl ItemRows {
    pub fn note_measure(&mut self, measure: &[u8]) {
        if self.first_measure.is_empty() {
            self.first_measure = measure.into();
        } else if *self.first_measure != *measure && !measure.is_empty() && self.measures.is_none()
        {
            let both = [&self.first_measure, measure].map(tidy_bytes);
            self.measures = (fold(&both[0]) != fold(&both[1])).then_some(both);
        }
    }
}

pub struct Items {
    columns: Vec<usize>,
    /// Each spelling is tidied once, and then found by its bytes.
    by_bytes: Memo<usize>,
    by_name: HashMap<String, usize>,
    pub list: Vec<ItemRows>,
    /// Rows with their item's index. Appending them in batches is faster, as cache misses overlap.
    pub pending: Vec<(usize, Row)>,
}

impl Items {
    pub fn new(columns: &[usize]) -> Self {
        let list = Vec::from_iter(columns.is_empty().then(ItemRows::default));
        Self {
            columns: columns.to_vec(),
            by_bytes: Memo::new(),
            pending: Vec::new(),
            by_name: HashMap::default(),
            list,
        }
    }

    /// The index of a row's item, if it names one.
    #[inline]
    pub fn of(&mut self, record: Record) -> Option<usize> {
        let Some(&column) = self.columns.first() else { return Some(0) };
        self.by_bytes.get(record.cell(column)).or_else(|| self.of_any_column(record))
    }

    fn of_any_column(&mut self, record: Record) -> Option<usize> {
        (0..self.columns.len()).find_map(|level| {
            let cell = Some(record.cell(self.columns[level]))
                .filter(|cell| !is_blank(cell.trim_ascii()))?;
            self.by_bytes.get(cell).or_else(|| self.add(cell, level, record))
        })
    }

    #[cold]
    fn add(&mut self, cell: &[u8], named_by: usize, record: Record) -> Option<usize> {
        let name = Some(tidy_bytes(cell)).filter(|name| !name.is_empty())?;
        let index = *self.by_name.entry(name).or_insert_with_key(|name| {
            let others = self.columns[named_by + 1..].iter().map(|&column| record.cell(column));
            self.list.push(ItemRows {
                name: name.clone(),
                other_names: others
                    .map(tidy_bytes)
                    .filter(|name| !is_blank(name.as_bytes()))
                    .collect(),
                named_by,
                is_total: is_total(name),
                ..ItemRows::default()
            });
            self.list.len() - 1
        });
        self.by_bytes.insert(cell, index);
        Some(index)
    }

    /// Moves the pending rows to their items, and counts those that are totals. `share` is how much
    /// of the file has been read.
    pub fn file_pending(&mut self, share: f64) -> usize {
        // Growing toward the likely final size saves most of the copying.
        let growth = (1.1 / share - 1.0).clamp(0.25, 7.0);
        let mut totals = 0;
        for (index, row) in self.pending.drain(..) {
            let ItemRows { rows, is_total, .. } = &mut self.list[index];
            if *is_total && row.order == 0 {
                totals += 1;
                continue;
            } else if rows.len() == rows.capacity() {
                rows.reserve_exact(1 + (growth * rows.len() as f64) as usize);
            }
            rows.push(row);
        }
        totals
    }

    pub fn knows(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// Rows with a description but no code join the item that has that description, if only one has.
    pub fn join_uncoded(&mut self) {
        if self.list.iter().all(|item| item.named_by == 0) {
            return;
        }
        let mut owners: HashMap<String, Option<usize>> = HashMap::default();
        for (index, item) in self.list.iter().enumerate().filter(|(_, item)| item.named_by == 0) {
            for name in &item.other_names {
                let owner = owners.entry(name.clone()).or_insert(Some(index));
                *owner = owner.filter(|&owner| owner == index);
            }
        }
        for index in 0..self.list.len() {
            if self.list[index].named_by > 0
                && let Some(&Some(owner)) = owners.get(&self.list[index].name)
            {
                let rows = std::mem::take(&mut self.list[index].rows);
                self.list[owner].rows.extend(rows);
            }
        }
    }
}

/// A 64-bit hash that rises with the closing digits, so that a file in order needs no sorting.
#[inline]
pub fn order_key(cell: &[u8]) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let step = |key: u64, &byte: &u8| match byte {
        b'0'..=b'9' => key.wrapping_mul(10).wrapping_add((byte - b'0').into()),
        _ => (key.rotate_left(29) ^ u64::from(byte)).wrapping_mul(ODD),
    };
    if is_blank(cell) || cell == b"0" { 0 } else { cell.iter().fold(1, step) }
}
