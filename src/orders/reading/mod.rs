//! From a table to a history: finding the sheet, the header, the columns and their conventions.

mod columns;
mod dates;
mod gather;
mod items;
mod names;
mod numbers;
mod sample;
mod scan;
mod settle;
mod split;
mod text;

pub(super) use text::{fold, tidy};

use self::columns::{Profile, Roles};
use self::sample::Sample;
use self::scan::{Scan, Shape};
use super::question::{Choice, Halt, Question, bad_file, quoted, warning};
use super::table::{self, Sheet, Table};
use super::{Columns, History, Layout, Options};
use crate::Refusal;
use crate::job::Pace;

/// The rows from which the columns are told.
const SAMPLE_ROWS: usize = 1000;
/// A header with this many weeks or months in it is that of a table of totals.
const FEWEST_PERIODS: usize = 3;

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

    let Survey { sheet, table, separator, sample } =
        choose_sheet(&book.sheets, options, pace).await?;
    layout.sheet = sheet.has_cells.then(|| sheet.name.clone());
    layout.separator = separator;
    layout.header_row = sample.header.map(|row| table.line_at(sample.rows[row].start));
    let columns = Profile::all(&sample);
    layout.candidates = columns.iter().map(Profile::choice).collect();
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
    };
    let scan = Scan::of(&table, &roles, shape, pace).await?;

    let mut warnings: Vec<_> = book.warning.iter().chain(&roles.warnings).cloned().collect();
    let levels = scan.items.list.iter().map(|item| item.named_by);
    if let Some((first, last)) =
        levels.clone().min().zip(levels.max()).filter(|_| !roles.items.is_empty())
    {
        layout.columns.item = label(Some(roles.items[first]));
        if last > first {
            let [first, last] =
                [first, last].map(|level| quoted(&columns[roles.items[level]].label));
            let message = format!("Where {first} is empty, the item was told by {last}.");
            warnings.push(warning("item-codes-missing", message));
        }
    }
    gather::gather(scan, &columns, options, layout, warnings, pace).await
}

/// A sheet's first rows, split into cells.
struct Survey<'a> {
    sheet: &'a Sheet<'a>,
    table: Table<'a>,
    separator: Option<&'static str>,
    sample: Sample,
}

impl<'a> Survey<'a> {
    async fn of(sheet: &'a Sheet<'a>, options: &Options, pace: &Pace) -> Self {
        let (table, separator) = split::split(sheet, options, pace).await;
        let sample = Sample::of(&table, SAMPLE_ROWS, options);
        pace.spend(sample.rows.iter().map(|row| 1000 * row.cells.len()).sum()).await;
        Self { sheet, table, separator, sample }
    }

    /// 2 for dates and a named quantity, 1 for dates and numbers, or else 0.
    fn promise(&self) -> u8 {
        let columns = Profile::all(&self.sample);
        let numbers = || columns.iter().filter(|column| column.holds_numbers());
        match columns.iter().any(Profile::holds_dates) {
            true if numbers().any(|column| column.name.quantity_rank() > 1) => 2,
            has_dates => u8::from(has_dates && self.sample.merit().0),
        }
    }
}

async fn choose_sheet<'a>(
    sheets: &'a [Sheet<'a>],
    options: &Options,
    pace: &Pace,
) -> Result<Survey<'a>, Halt> {
    let ask = |text: String, sheets: Vec<&Sheet>| {
        Halt::Ask(Question::new(
            "sheet",
            text,
            sheets.iter().map(|sheet| Choice::plain(&sheet.name)),
        ))
    };
    if let Some(asked) =
        options.sheet.as_deref().filter(|_| sheets.iter().any(|sheet| sheet.has_cells))
    {
        let by_name = sheets.iter().find(|sheet| sheet.name == asked);
        let by_letters = || sheets.iter().find(|sheet| fold(&tidy(&sheet.name)) == fold(asked));
        let by_number = || sheets.get(asked.parse::<usize>().ok()?.checked_sub(1)?);
        return match by_name.or_else(by_letters).or_else(by_number) {
            Some(sheet) => Ok(Survey::of(sheet, options, pace).await),
            None => Err(ask(
                format!("There is no sheet {}. Which is meant?", quoted(asked)),
                sheets.iter().collect(),
            )),
        };
    }
    let mut best: Vec<Survey> = Vec::new();
    let mut top = (0, false);
    for sheet in sheets {
        let survey = Survey::of(sheet, options, pace).await;
        let rank = (if sheets.len() > 1 { survey.promise() } else { 0 }, !sheet.hidden);
        if rank > top {
            (top, best) = (rank, Vec::new());
        }
        best.extend((rank == top).then_some(survey));
    }
    if top.0 > 0 && best.len() > 1 {
        let text = "More than one sheet could hold the orders. Which is it? To use them all, put them on one sheet.";
        return Err(ask(text.to_owned(), best.iter().map(|survey| survey.sheet).collect()));
    }
    let largest = best.into_iter().max_by_key(|survey| survey.sheet.text.len());
    Ok(largest.ok_or_else(|| bad_file("the workbook has no sheet"))?)
}

fn check_is_history(sample: &Sample, columns: &[Profile]) -> Result<(), Refusal> {
    const NEEDED: &str =
        "An order history is needed: a row for each order, with its date and its quantity";
    let has_dates = columns.iter().any(Profile::holds_dates);
    let is_wide = match sample.header {
        Some(row) if has_dates => {
            sample.rows[row].periods() > FEWEST_PERIODS && sample.named_parts < 3
        }
        _ => !has_dates && sample.rows.iter().take(20).any(|row| row.periods() >= FEWEST_PERIODS),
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
