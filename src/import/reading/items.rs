//! The file's items, each with its rows.

use foldhash::HashMap;

use super::item_columns::ItemColumns;
use super::memo::Memo;
use super::names::{Name, SURE};
use crate::Warning;
use crate::text::number::{Spelling, is_rounded_code, is_same_unit};
use crate::text::table::Record;
use crate::text::words::{is_blank, is_total, tidy_bytes};

/// A row that may be an order, as it was written.
#[derive(Clone, Copy)]
pub struct Row {
    /// Stands for the order number; 0 for none.
    pub order: u64,
    pub quantity: f64,
    pub spelling: Spelling,
    /// A bit for each sorting column in which the row has its order's status.
    pub blank_statuses: u16,
    /// The byte at which the row starts.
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
    pub description: Option<String>,
    /// Which of the item columns gave the name.
    pub named_by: usize,
    /// The item of which it is a size or a colour.
    pub variant_of: Option<usize>,
    is_total: bool,
    pub rows: Vec<Row>,
    /// Its returns and credit notes, with their quantities above zero.
    pub credits: Vec<Row>,
    first_measure: Box<[u8]>,
    /// Two units of measure, if its rows have more than one.
    pub measures: Option<[String; 2]>,
    pub warnings: Vec<Warning>,
}

impl ItemRows {
    pub fn note_measure(&mut self, measure: &[u8]) {
        if self.first_measure.is_empty() {
            self.first_measure = measure.into();
        } else if *self.first_measure != *measure && !measure.is_empty() && self.measures.is_none()
        {
            let both = [&self.first_measure, measure].map(tidy_bytes);
            self.measures = (!is_same_unit(&both[0], &both[1])).then_some(both);
        }
    }

    /// Takes over the rows of another name for the same item.
    pub fn absorb(&mut self, other: Self) {
        self.rows.extend(other.rows);
        self.credits.extend(other.credits);
        self.note_measure(&other.first_measure);
        self.measures = self.measures.take().or(other.measures);
    }
}

pub struct Items {
    columns: ItemColumns,
    /// Each spelling is tidied once, and then found by its bytes.
    by_bytes: Memo<usize>,
    by_name: HashMap<String, usize>,
    /// By an item's index and a row's cells of variants, which are put together in `variant_key`.
    variants: Memo<usize>,
    variant_key: Vec<u8>,
    pub list: Vec<ItemRows>,
    /// Rows with their item's index. Appending them in batches is faster, as cache misses overlap.
    pub pending: Vec<(usize, Row)>,
    /// An item code that a spreadsheet rounded, if there is one.
    pub rounded_code: Option<String>,
}

impl Items {
    pub fn new(columns: &ItemColumns) -> Self {
        let is_one_item = columns.names.is_empty() && !columns.is_grouped;
        Self {
            columns: columns.clone(),
            by_bytes: Memo::new(),
            by_name: HashMap::default(),
            variants: Memo::new(),
            variant_key: Vec::new(),
            list: Vec::from_iter(is_one_item.then(ItemRows::default)),
            pending: Vec::new(),
            rounded_code: None,
        }
    }

    /// The index of a row's item, if it names one.
    #[inline]
    pub fn of(&mut self, record: Record) -> Option<usize> {
        let Some(&column) = self.columns.names.first() else {
            return (!self.columns.is_grouped).then_some(0);
        };
        let index =
            self.by_bytes.get(record.cell(column)).or_else(|| self.of_any_column(record))?;
        Some(if self.columns.variants.is_empty() { index } else { self.variant(index, record) })
    }

    /// A rounded code could be any item's, so it names the row only if nothing else does.
    fn of_any_column(&mut self, record: Record) -> Option<usize> {
        let mut rounded = None;
        for level in 0..self.columns.names.len() {
            let cell = record.cell(self.columns.names[level]);
            if is_rounded_code(cell.trim_ascii()) {
                self.rounded_code.get_or_insert_with(|| tidy_bytes(cell));
                rounded = rounded.or(Some(cell));
            } else if !is_blank(cell.trim_ascii())
                && let Some(index) =
                    self.by_bytes.get(cell).or_else(|| self.add(cell, level, record))
            {
                return Some(index);
            }
        }
        rounded.map(|cell| self.named(ItemRows { name: tidy_bytes(cell), ..ItemRows::default() }))
    }

    #[cold]
    fn add(&mut self, cell: &[u8], named_by: usize, record: Record) -> Option<usize> {
        let text = |&column: &usize| {
            Some(tidy_bytes(record.cell(column))).filter(|name| !is_blank(name.as_bytes()))
        };
        let name = text(&self.columns.names[named_by])?;
        let index = self.named(ItemRows {
            other_names: self.columns.names[named_by + 1..].iter().filter_map(text).collect(),
            description: self.columns.description.as_ref().and_then(text).filter(|it| *it != name),
            name,
            named_by,
            ..ItemRows::default()
        });
        self.by_bytes.insert(cell, index);
        Some(index)
    }

    /// The index of the item of that name, which is added if it is new.
    fn named(&mut self, item: ItemRows) -> usize {
        *self.by_name.entry(item.name.clone()).or_insert_with(|| {
            self.list.push(ItemRows { is_total: is_total(&item.name), ..item });
            self.list.len() - 1
        })
    }

    fn variant(&mut self, index: usize, record: Record) -> usize {
        let cells = self.columns.variants.iter().map(|&column| record.cell(column).trim_ascii());
        let cells = cells.filter(|cell| !is_blank(cell));
        if self.list[index].named_by < self.columns.skus || cells.clone().next().is_none() {
            return index;
        }
        self.variant_key.clear();
        self.variant_key.extend(index.to_le_bytes());
        cells.clone().for_each(|cell| self.variant_key.extend(cell.iter().chain(b"\n")));
        if let Some(known) = self.variants.get(&self.variant_key) {
            return known;
        }
        let ItemRows { name, other_names, description, named_by, .. } = &self.list[index];
        let variant = self.named(ItemRows {
            name: cells.fold(name.clone(), |name, cell| format!("{name}, {}", tidy_bytes(cell))),
            other_names: [std::slice::from_ref(name), other_names].concat(),
            description: description.clone(),
            named_by: *named_by,
            variant_of: Some(index),
            ..ItemRows::default()
        });
        self.variants.insert(&self.variant_key, variant);
        variant
    }

    /// The item that a group's heading names: `H-40`, `Item: H-40`, or with a description,
    /// `H-40 (Brass hinge)` or `H-40` and `Brass hinge`.
    pub fn of_heading(&mut self, cells: &[String]) -> Option<usize> {
        let is_label = |text: &str| Name::of(text).item_rank() > SURE;
        let mut cells = cells
            .iter()
            .map(|cell| match cell.split_once(':') {
                Some((label, rest)) if is_label(label) => rest.trim(),
                _ => cell.as_str(),
            })
            .filter(|cell| !cell.is_empty());
        let first = cells.next()?;
        let description = cells.next();
        // "Jam (small)" and "Jam (large)" are two items, so the whole heading stays the name.
        let parts = first.strip_suffix(')').and_then(|text| text.split_once(" ("));
        let other_names = parts.into_iter().flat_map(<[&str; 2]>::from).chain(description);
        Some(self.named(ItemRows {
            name: first.to_owned(),
            other_names: other_names.map(str::to_owned).collect(),
            description: description.map(str::to_owned),
            ..ItemRows::default()
        }))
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
