//! The columns that sort rows into kinds, such as a status, a document type or a warehouse.

use foldhash::HashSet;

use super::memo::Memo;
use super::names::{Name, is_incidental};
use super::profile::Profile;
use super::status::{OrderStatus, Sorting};
use crate::import::row_kinds::Ticks;
use crate::text::dates::is_spelled_date;
use crate::text::words::{fold, is_blank, tidy_bytes};

/// Each takes time in every row. With the prefixes, the sheets and the hidden rows, they fit a `u16` mask.
const MOST_COLUMNS: usize = 13;
/// Of those, how many may be found by their contents alone.
const MOST_UNNAMED: usize = 4;
/// A column with more values names things, and does not sort them.
pub const MOST_KINDS: usize = 12;
/// The same for numbers and for prefixes, which are more often something else.
const MOST_CODES: usize = 4;
/// Further values are tallied together.
pub const MOST_TALLIED: usize = 256;
/// The kind of a workbook's hidden rows.
pub const HIDDEN: &str = "Hidden";

pub enum Source {
    Column(usize),
    /// The letters that open the cells of a column, such as the `CN` of `CN1042`.
    Prefix(usize),
    /// Stretches of the table, each with its first byte and its name. The first begins at 0.
    Stretches(Vec<(usize, String)>),
}

pub struct SortingColumn {
    pub label: String,
    pub heading: Name,
    pub sorting: Sorting,
    pub source: Source,
    pub kinds: Vec<Kind>,
    /// The index of the latest row's kind.
    pub latest: usize,
    pub by_bytes: Memo<usize>,
}

pub struct Kind {
    pub value: String,
    folded: String,
    pub status: OrderStatus,
    pub counts: bool,
    /// Whether it was the user who said if it counts.
    pub is_users: bool,
    pub rows: usize,
    pub negative_rows: usize,
    /// With a point as the decimal mark, and with a comma.
    pub units: [f64; 2],
}

/// Picks among the columns that have no other role. `item` is the item's column.
pub fn find(free: &[&Profile], item: Option<&Profile>, ticks: &Ticks) -> Vec<SortingColumn> {
    let by_heading = |column: &Profile| {
        // A "Cancel date" that is filled in every row is a deadline, and marks no cancellation.
        let is_deadline = || column.holds_dates() && column.filled().count() == column.cells.len();
        let name = column.name;
        match () {
            () if name.is_status() => Some(Sorting::Status),
            () if name.is_kind() => Some(Sorting::DocumentType),
            () if name.is_cancellation() && !is_deadline() => Some(Sorting::Cancellation),
            () if name.is_place() => Some(Sorting::Other),
            () => None,
        }
    };
    let by_contents = |column: &Profile| {
        let is_harmless = is_incidental(&column.label) || !column.name.has_unknown_word();
        if is_harmless { Sorting::Incidental } else { Sorting::Other }
    };
    let (mut named, mut unnamed) = (Vec::new(), Vec::new());
    for &column in free {
        let new =
            |sorting| SortingColumn::new(&column.label, Source::Column(column.index), sorting);
        match by_heading(column) {
            Some(sorting) => named.push(new(sorting)),
            None if ticks.name_column(&column.label) => named.insert(0, new(by_contents(column))),
            None if sorts_rows(column, item) => unnamed.push(new(by_contents(column))),
            None => {}
        }
    }
    unnamed.sort_by_key(|column| column.sorting == Sorting::Incidental);
    named.into_iter().chain(unnamed.into_iter().take(MOST_UNNAMED)).take(MOST_COLUMNS).collect()
}

/// Whether it has a few words or codes that each recur, and that do not just follow from the item.
fn sorts_rows(column: &Profile, item: Option<&Profile>) -> bool {
    let values = column.cells.iter().collect::<HashSet<_>>().len();
    let is_coded = values <= MOST_CODES
        && column.name.is_unknown()
        && !is_incidental(&column.label)
        && column.filled().all(|cell| cell.parse::<u8>().is_ok());
    (2..=MOST_KINDS).contains(&values)
        && 2 * values <= column.cells.len()
        && if column.holds_numbers() { is_coded } else { column.holds_words() }
        && item.is_none_or(|item| !item.determines(column))
}

/// A file with no column of document types may still show them in its documents' numbers.
pub fn by_prefix(numbers: &Profile) -> Option<SortingColumn> {
    let prefixes: HashSet<&[u8]> = numbers.filled().map(|cell| prefix(cell.as_bytes())).collect();
    let label = format!("{} begins with", numbers.label);
    ((2..=MOST_CODES).contains(&prefixes.len()) && 2 * prefixes.len() <= numbers.distinct())
        .then(|| SortingColumn::new(&label, Source::Prefix(numbers.index), Sorting::Other))
}

#[inline]
pub fn prefix(cell: &[u8]) -> &[u8] {
    &cell[..cell.iter().take_while(|byte| byte.is_ascii_alphabetic()).count()]
}

impl SortingColumn {
    pub fn new(label: &str, source: Source, sorting: Sorting) -> Self {
        let (label, heading) = (label.to_owned(), Name::of(label));
        Self {
            label,
            heading,
            sorting,
            source,
            kinds: Vec::new(),
            latest: 0,
            by_bytes: Memo::new(),
        }
    }

    pub fn counted(&self) -> impl Iterator<Item = &Kind> {
        self.kinds.iter().filter(|kind| kind.counts)
    }

    /// The index of the kind of a cell that was not seen before.
    #[cold]
    pub fn add(&mut self, cell: Vec<u8>, ticks: &Ticks) -> usize {
        let text = tidy_bytes(&cell);
        let (value, status) = match OrderStatus::of(&text, self.sorting, self.heading) {
            _ if is_blank(text.as_bytes()) => ("(empty)", OrderStatus::Valid),
            status if self.sorting == Sorting::Cancellation && is_spelled_date(&text) => {
                ("(a date)", status)
            }
            status => (text.as_str(), status),
        };
        let tick = ticks.of(&self.label, value);
        let (value, tick) = match tick.unwrap_or(status.is_demand()) {
            _ if self.kinds.len() < MOST_TALLIED => (value, tick),
            true => ("(others that count)", tick),
            false => ("(others that do not)", tick),
        };
        let folded = fold(value);
        let known = self.kinds.iter().position(|kind| kind.folded == folded);
        let index = known.unwrap_or_else(|| {
            self.kinds.push(Kind {
                value: value.to_owned(),
                folded,
                status,
                counts: tick.unwrap_or(status.is_demand()),
                is_users: tick.is_some(),
                rows: 0,
                negative_rows: 0,
                units: [0.0; 2],
            });
            self.kinds.len() - 1
        });
        if self.by_bytes.len() < 64 * MOST_TALLIED {
            self.by_bytes.insert(&cell, index);
        }
        index
    }
}
