//! Finds what names a row's item: a column of codes, one of descriptions, variants, or group headings.

use std::cmp::Reverse;

use super::columns::best;
use super::names::is_never_an_item;
use super::profile::Profile;
use super::sample::Sample;
use crate::Warning;
use crate::import::question::Question;
use crate::text::number::is_rounded_code;
use crate::text::table::Table;
use crate::text::words::{mentions_total, quoted_cell, tidy, tidy_bytes, trimmed_bytes};

/// A group's heading has at most a code and a description.
pub const MOST_HEADING_CELLS: usize = 2;

#[derive(Clone, Default)]
pub struct ItemColumns {
    /// The first that is filled names a row's item. The others are its other names.
    pub names: Vec<usize>,
    /// How many of the first of those hold a SKU, which tells variants apart by itself.
    pub skus: usize,
    pub description: Option<usize>,
    /// Such as a size or a colour.
    pub variants: Vec<usize>,
    /// Whether each item is instead named once, in a row of its own above its orders.
    pub is_grouped: bool,
}

impl ItemColumns {
    /// `first` and the columns that go with it. A column that the user chose names the item alone.
    pub fn around(first: &Profile, free: &[&Profile], is_chosen: bool) -> Self {
        let others = chain(free, false).into_iter().filter(|it| it.index != first.index);
        // A bare "Reference" that differs from row to row is the order's.
        let others = others.filter(|it| !it.name.is_just_label() || first.determines(it));
        let others: Vec<&Profile> = others.collect();
        let names =
            [first].into_iter().chain(others.iter().copied().filter(|_| !is_chosen).take(2));
        let is_description = |it: &&&Profile| it.name.is_description() && it.holds_words();
        let is_variant = |it: &&&Profile| {
            !is_chosen
                && it.name.is_variant()
                && !it.is_empty()
                && 3 * it.distinct() <= it.cells.len()
        };
        Self {
            skus: names.clone().take_while(|column| column.name.is_sku()).count(),
            names: names.map(|column| column.index).collect(),
            description: others.iter().find(is_description).map(|column| column.index),
            variants: free.iter().filter(is_variant).map(|column| column.index).collect(),
            is_grouped: false,
        }
    }
}

/// The columns that name an item, best first. If no heading is known, any column of words may.
pub fn chain<'a>(free: &[&'a Profile<'a>], by_contents: bool) -> Vec<&'a Profile<'a>> {
    let mut chain: Vec<_> =
        free.iter().copied().filter(|column| column.name.item_rank() > 0).collect();
    let is_line_number = |column: &Profile| {
        let mut others = chain
            .iter()
            .filter(|other| other.index != column.index && !other.is_empty())
            .peekable();
        column.numbers_lines()
            && others.peek().is_some()
            && !others.any(|other| other.groups_like(column))
    };
    chain = chain.iter().copied().filter(|column| !is_line_number(column)).collect();
    chain.sort_by_key(|column| Reverse(column.name.item_rank()));
    if chain.is_empty() && by_contents {
        chain.extend(free.iter().filter(|column| column.holds_words() && !column.name.is_status()));
    }
    chain
}

pub fn find_item<'a>(chain: &[&'a Profile<'a>]) -> Result<Option<usize>, Question> {
    let says_nothing = |column: &Profile| column.filled().all(|it| is_rounded_code(it.as_bytes()));
    let agree =
        |a: &Profile<'a>, b: &Profile<'a>| says_nothing(a) || says_nothing(b) || a.groups_like(b);
    best("item_column", "the item", chain, |column| 1 + column.name.item_rank(), agree)
}

/// The one column in which `item` stands, anywhere in the table.
pub fn holding(item: &str, table: &Table, free: &[&Profile]) -> Option<usize> {
    let (item, mut records) = (tidy(item).to_lowercase(), table.records(0));
    let mut lacking: Vec<usize> = free.iter().map(|column| column.index).collect();
    let is_item = |cell: &[u8]| match cell.is_ascii() {
        true => trimmed_bytes(cell).eq_ignore_ascii_case(item.as_bytes()),
        false => tidy_bytes(cell).to_lowercase() == item,
    };
    while let Some(record) = records.read() {
        lacking.retain(|&column| !is_item(record.cell(column)));
    }
    let mut holders = free.iter().map(|column| column.index).filter(|it| !lacking.contains(it));
    holders.next().filter(|_| holders.next().is_none())
}

/// Whether the first order stands right under a short row that could name its item.
pub fn has_group_headings(sample: &Sample, date: usize, quantity: usize) -> bool {
    let rows = sample.body();
    let first =
        rows.iter().position(|row| row.is_like_an_order() && !row.cell(quantity).is_empty());
    first.and_then(|first| rows.get(first.checked_sub(1)?).zip(rows.get(first))).is_some_and(
        |(above, order)| {
            above.filled() <= MOST_HEADING_CELLS.min(order.filled() - 1)
                && above.cell(quantity).is_empty()
                && !order.cell(date).is_empty()
                && !above.is_like_an_order()
                && !above.cells.iter().any(|cell| mentions_total(cell))
        },
    )
}

/// With no item column, names the columns that could be one.
pub fn one_item_warning(free: &[&Profile]) -> Option<Warning> {
    let could_be_items = |column: &&&Profile| {
        column.holds_words()
            && column.distinct() > 1
            && !(column.name.is_status()
                || column.name.is_kind()
                || is_never_an_item(&column.label))
    };
    let suspects = free.iter().filter(could_be_items).take(4);
    let suspects: Vec<String> = suspects.map(|column| quoted_cell(&column.label)).collect();
    (!suspects.is_empty()).then(|| {
        let message = format!(
            "No column is plainly the item, so all rows count as one. If {} names the item, choose it as the item column.",
            suspects.join(" or ")
        );
        Warning::new("one-item-assumed", message)
    })
}
