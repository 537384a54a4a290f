//! Tells the user which rows count, and what was assumed about them.

use super::kinds::{HIDDEN, Kind, MOST_KINDS, MOST_TALLIED, SortingColumn, Source};
use super::status::{OrderStatus, Sorting};
use crate::Warning;
use crate::import::row_kinds::{self, Ticks};
use crate::import::{DecimalMark, KindColumn, RowKind};
use crate::text::figures::counted;
use crate::text::words::quoted_cell;

const MOST_SHOWN: usize = 40;
const MOST_NAMED_IN_WARNING: usize = 5;

impl SortingColumn {
    /// What the reader assumed about this column, unless the user has ticked in it.
    fn assumption(&self) -> Option<String> {
        let is_obvious = |kind: &Kind| match kind.status {
            OrderStatus::Cancelled => true,
            // A code such as "SC" may mean something else in another system.
            OrderStatus::Credit => kind.value.len() > 3,
            _ => false,
        };
        let is_few = (2..=MOST_KINDS).contains(&self.kinds.len());
        let is_unsure = |kind: &Kind| {
            matches!(kind.status, OrderStatus::Unknown | OrderStatus::Movement)
                && (kind.negative_rows < kind.rows || !matches!(self.source, Source::Prefix(_)))
        };
        let listed = |test: &dyn Fn(&Kind) -> bool| {
            let kinds = self.kinds.iter().filter(|kind| !kind.is_users && test(kind));
            let mut names: Vec<String> = kinds
                .map(|it| {
                    format!("{} ({})", quoted_cell(&it.value), counted(it.rows as u64, "row"))
                })
                .collect();
            if names.len() > MOST_NAMED_IN_WARNING {
                names.splice(MOST_NAMED_IN_WARNING.., ["others".to_owned()]);
            }
            (!names.is_empty()).then(|| names.join(", "))
        };
        let parts = [
            listed(&|kind| !kind.counts && !is_obvious(kind)).map(|it| format!("left out: {it}")),
            listed(&|kind| kind.counts && is_few && is_unsure(kind))
                .map(|it| format!("counted: {it}")),
        ];
        let parts: Vec<String> = parts.into_iter().flatten().collect();
        (!parts.is_empty() && self.kinds.iter().all(|kind| !kind.is_users))
            .then(|| parts.join("; "))
    }

    fn is_worth_showing(&self) -> bool {
        let most = if self.sorting == Sorting::Incidental { MOST_KINDS } else { MOST_SHOWN };
        (2..=most).contains(&self.kinds.len())
            || self.kinds.iter().any(|it| !it.counts || it.is_users)
    }
}

fn assumptions(columns: &[SortingColumn]) -> impl Iterator<Item = Warning> {
    let (mut sentences, mut hidden) = (String::new(), None);
    for column in columns {
        match (column.assumption(), &column.source) {
            (None, _) => {}
            (Some(assumption), Source::Column(_) | Source::Prefix(_)) => {
                sentences += &format!(" Under {}, {assumption}.", quoted_cell(&column.label));
            }
            (Some(_), Source::Stretches(_)) => {
                hidden = column.kinds.iter().find(|it| it.value == HIDDEN)
            }
        }
    }
    let hidden = hidden.map(|kind| {
        let rows = counted(kind.rows as u64, "row");
        let message =
            format!("The sheet’s hidden rows were counted too: {rows}. Check which rows count.");
        Warning::new("hidden-rows", message)
    });
    let unsure = (!sentences.is_empty())
        .then(|| Warning::new("check-rows", format!("Check which rows count.{sentences}")));
    unsure.into_iter().chain(hidden)
}

/// The table of which rows count. It warns of each assumption, and of a tick that names no row.
pub fn report(
    columns: &[SortingColumn],
    ticks: &Ticks,
    mark: Option<DecimalMark>,
    warnings: &mut Vec<Warning>,
) -> Vec<KindColumn> {
    warnings.extend(assumptions(columns));
    for entry in ticks.entries() {
        let is_in = |column: &SortingColumn| {
            column.kinds.len() > MOST_TALLIED
                || column.kinds.iter().any(|it| row_kinds::names(entry, &column.label, &it.value))
        };
        if !columns.iter().any(is_in) {
            let message = format!("No rows are of the kind {}.", quoted_cell(entry));
            warnings.push(Warning::new("no-such-rows", message));
        }
    }
    let shown = |column: &SortingColumn| {
        let kind = |kind: &Kind| RowKind {
            value: kind.value.clone(),
            rows: kind.rows,
            units: kind.units[mark.unwrap_or(DecimalMark::Point) as usize],
            counts: kind.counts,
        };
        let mut kinds: Vec<RowKind> = column.kinds.iter().map(kind).collect();
        kinds.sort_by_key(|kind| std::cmp::Reverse(kind.rows));
        KindColumn {
            column: column.label.clone(),
            kinds,
            needs_check: column.assumption().is_some(),
        }
    };
    columns.iter().filter(|column| column.is_worth_showing()).map(shown).collect()
}
