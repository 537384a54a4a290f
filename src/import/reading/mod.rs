//! From a table to a history: finding the sheet, the header, the columns and their conventions.

mod closed_days;
mod code_page;
mod columns;
mod date_list;
mod evidence;
mod faults;
mod gather;
mod item_columns;
mod item_orders;
mod items;
mod kind_report;
mod kinds;
mod memo;
mod names;
mod period;
mod profile;
mod roles;
mod sample;
mod scan;
mod settle;
mod shape;
mod sheets;
mod sorter;
mod split;
mod status;
mod synonyms;
mod vocabulary;

use self::profile::Profile;
use self::roles::Roles;
use self::sample::Sample;
use self::scan::Scan;
use self::shape::Shape;
use self::sorter::Sorter;
use super::question::{Halt, bad_file};
use super::{Columns, History, Layout, Options};
use crate::pace::Pace;
use crate::text::table::{self, Sheet};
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
    let warnings = Vec::from_iter(book.warning());
    match read_sheets(&book.sheets, options, layout, warnings, pace).await {
        // Nobody could choose among garbled headings.
        Err(Halt::Ask(question)) if book.seems_garbled && question.option.ends_with("_column") => {
            Err(code_page::question(bytes).into())
        }
        outcome => outcome,
    }
}

async fn read_sheets(
    sheets: &[Sheet<'_>],
    options: &Options,
    layout: &mut Layout,
    mut warnings: Vec<Warning>,
    pace: &Pace,
) -> Result<History, Halt> {
    let survey = sheets::choose(sheets, options, &mut warnings, pace).await?;
    let (table, sample) = (&survey.table, &survey.sample);
    layout.sheet = survey.sheet.has_cells.then(|| survey.sheet.name.clone());
    layout.separator = survey.separator;
    layout.header_row = sample.header.map(|row| table.line_at(sample.rows[row].start));
    let columns = Profile::all(sample);
    layout.candidates = columns.iter().map(Profile::choice).collect();
    sample.rows.last().map_or(Ok(()), |row| table.check_closed(row.start))?;
    check_is_history(sample, &columns)?;

    let (mut roles, mut sorting) = Roles::assign(&survey, &columns, options)?;
    let label = |column: Option<usize>| column.map(|column| columns[column].label.clone());
    let group_headings = roles.item.is_grouped.then(|| "Group headings".to_owned());
    layout.columns = Columns {
        date: label(roles.date),
        time: label(roles.time),
        quantity: label(roles.quantity),
        item: label(roles.item.names.first().copied()).or(group_headings),
        order: label(roles.order),
    };
    roles.question.take().map_or(Ok(()), Err)?;
    warnings.append(&mut roles.warnings);

    sorting.extend(survey.sorting_columns());
    let sorter = Sorter { columns: sorting, ticks: &options.ticks, is_ledger: false };
    let shape = Shape::of(&survey, &columns, &roles);
    let mut scan = Scan::of(&survey, &roles, &shape, sorter, pace).await?;
    if scan.sorter.reconsider() {
        drop(scan.items);
        scan = Scan::of(&survey, &roles, &shape, scan.sorter, pace).await?;
    }

    let with_rows = scan.items.list.iter().filter(|item| !item.rows.is_empty());
    let used =
        with_rows.filter_map(|item| Some((item.named_by, *roles.item.names.get(item.named_by)?)));
    if let Some(((_, first), (_, last))) = used.clone().min().zip(used.max()) {
        layout.columns.item = label(Some(first));
        if last != first && scan.items.rounded_code.is_none() {
            let [first, last] = [first, last].map(|column| quoted_cell(&columns[column].label));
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
