//! From a table to a history: finding the sheet, the header, the columns and their conventions.

mod columns;
mod date_list;
mod evidence;
mod faults;
mod gather;
mod items;
mod memo;
mod names;
mod period;
mod profile;
mod sample;
mod scan;
mod settle;
mod sheets;
mod split;
mod status;

use self::columns::Roles;
use self::profile::Profile;
use self::sample::Sample;
use self::scan::{Scan, Shape};
use self::sheets::{Survey, choose_sheet};
use super::question::Halt;
use super::{Columns, History, Layout, Options};
use crate::import::question::bad_file;
use crate::pace::Pace;
use crate::text::table;
use crate::text::words::quoted_cell;
use crate::{Refusal, Warning};

/// A header with this many weeks or months in it is that of a table of totals.
const FEWEST_PERIODS: usize = 3;

/// How well a heading suits a column of items, from 0 for not at all.
pub fn item_rank(heading: &str) -> u8 {
    let name = names::Name::of(heading);
    name.item_rank().max(name.is_just_name().into())
}

/// Fills in `layout` as it goes, so that it can be shown beside a question.
pub(super) async fn history(
    bytes: &[u8],
    options: &Options,
    layout: &mut Layout,
    pace: &Pace,
) -> Result<History, Halt> {
    pace.report("Opening the file", 0.0);
    let book = table::open(bytes, options.encoding, pace).await?;
    (layout.format, layout.encoding) = (book.format, book.encoding);
    let named = book.sheets.iter().filter(|sheet| sheet.has_cells);
    layout.sheets = named.map(|sheet| sheet.name.clone()).collect();

    let mut warnings = Vec::from_iter(book.warning.clone());
    let Survey { sheet, table, separator, sample } =
        choose_sheet(&book.sheets, options, &mut warnings, pace).await?;
    layout.sheet = sheet.has_cells.then(|| sheet.name.clone());
    layout.separator = separator;
    layout.header_row = sample.header.map(|row| table.line_at(sample.rows[row].start));
    let columns = Profile::all(&sample);
    layout.candidates = columns.iter().map(Profile::choice).collect();
    sample.rows.last().map_or(Ok(()), |row| table.check_closed(row.start))?;
    check_is_history(&sample, &columns)?;

    let mut roles = Roles::default();
    let assigned = roles.assign(&columns, options);
    let label = |column: Option<usize>| column.map(|column| columns[column].label.clone());
    layout.columns = Columns {
        date: label(roles.date),
        time: label(roles.time),
        quantity: label(roles.quantity),
        item: label(roles.items.first().copied()),
        order: label(roles.order),
    };
    assigned?;

    let header_width = sample.header.map_or(0, |row| sample.rows[row].width);
    let date_column = roles.date.unwrap_or(0);
    let shape = Shape {
        start: sample.body().first().map_or(table.text.len(), |row| row.start),
        width: if separator.is_some() {
            header_width.max(sample.usual_width())
        } else {
            usize::MAX
        },
        date_column,
        date_heading: columns[date_column].label.clone(),
        from_1904: sheet.from_1904,
        dates_head_groups: columns[date_column].heads_groups(),
        items_head_groups: !roles.items.is_empty()
            && roles.items.iter().all(|&column| columns[column].heads_groups()),
    };
    let scan = Scan::of(&table, &roles, shape, pace).await?;

    warnings.extend_from_slice(&roles.warnings);
    let levels = scan.items.list.iter().map(|item| item.named_by);
    if let Some((first, last)) =
        levels.clone().min().zip(levels.max()).filter(|_| !roles.items.is_empty())
    {
        layout.columns.item = label(Some(roles.items[first]));
        if last > first {
            let [first, last] =
                [first, last].map(|level| quoted_cell(&columns[roles.items[level]].label));
            let message = format!("Where {first} is empty, the item was told by {last}.");
            warnings.push(Warning::new("item-codes-missing", message));
        }
    }
    gather::gather(scan, &columns, options, layout, warnings, pace).await
}

fn check_is_history(sample: &Sample, columns: &[Profile]) -> Result<(), Refusal> {
    const NEEDED: &str =
        "An order history is needed: a row for each order, with its date and its quantity";
    let has_dates = columns.iter().any(Profile::holds_dates);
    let is_wide = match sample.header {
        Some(row) if has_dates => {
            sample.rows[row].periods() > FEWEST_PERIODS && sample.named_parts < 3
        }
        _ => {
            !has_dates
                && sample
                    .rows
                    .iter()
                    .take(20)
                    .any(|row| row.periods() >= FEWEST_PERIODS || row.counts_up())
        }
    };
    let problem = match () {
        () if is_wide => {
            "this table has a column for each week, month or day, and such totals hide the single orders"
        }
        () if sample.rows.is_empty() => return Err(bad_file("the file has no rows")),
        () if sample.body().is_empty() => "the file has a header, but no orders",
        () if columns.len() < 2 && !has_dates => "no table was found in the file",
        () => return Ok(()),
    };
    Err(bad_file(format!("{problem}. {NEEDED}")))
}
