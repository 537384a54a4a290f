//! Which sheet holds the orders.

use super::names::says_returned;
use super::profile::Profile;
use super::sample::Sample;
use super::split;
use crate::Warning;
use crate::import::Options;
use crate::import::question::bad_file;
use crate::import::question::{Choice, Halt, Question};
use crate::pace::Pace;
use crate::text::table::{Sheet, Table};
use crate::text::words::quoted_cell;
use crate::text::words::{fold, tidy};

/// The rows from which the columns are told.
const SAMPLE_ROWS: usize = 1000;

/// A sheet's first rows, split into cells.
pub struct Survey<'a> {
    pub sheet: &'a Sheet<'a>,
    pub table: Table<'a>,
    pub separator: Option<&'static str>,
    pub sample: Sample,
}

impl<'a> Survey<'a> {
    async fn of(sheet: &'a Sheet<'a>, options: &Options, pace: &Pace) -> Self {
        let (table, separator) = split::split(sheet, options, pace).await;
        let sample = Sample::of(&table, SAMPLE_ROWS, options);
        pace.spend(sample.rows.iter().map(|row| 1000 * row.cells.len()).sum()).await;
        Self { sheet, table, separator, sample }
    }

    /// How like orders the sheet is: 2 for dates and a named quantity, 1 for dates and numbers, or else 0.
    fn likeness(&self) -> u8 {
        let columns = Profile::all(&self.sample);
        let numbers = || columns.iter().filter(|column| column.holds_numbers());
        match columns.iter().any(Profile::holds_dates) {
            true if numbers().any(|column| column.name.quantity_rank() > 1) => 2,
            has_dates => u8::from(has_dates && self.sample.merit().0),
        }
    }
}

/// Warns of any other sheet that has dates and quantities too.
pub async fn choose_sheet<'a>(
    sheets: &'a [Sheet<'a>],
    options: &Options,
    warnings: &mut Vec<Warning>,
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
                format!("There is no sheet {}. Which is meant?", quoted_cell(asked)),
                sheets.iter().collect(),
            )),
        };
    }
    let mut best: Vec<Survey> = Vec::new();
    let (mut top, mut rivals) = (Default::default(), Vec::new());
    for sheet in sheets {
        let survey = Survey::of(sheet, options, pace).await;
        let likeness = if sheets.len() > 1 { survey.likeness() } else { 0 };
        let is_likely = !sheet.hidden && !says_returned(&sheet.name);
        rivals.extend((likeness == 2 && is_likely).then_some(&sheet.name));
        let rank = (likeness, is_likely, survey.sample.named_parts);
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
    let survey = largest.ok_or_else(|| bad_file("the workbook has no sheet"))?;
    if let Some(rival) = rivals.into_iter().find(|name| **name != survey.sheet.name) {
        let [read, rival] = [&survey.sheet.name, rival].map(|name| quoted_cell(name));
        let message =
            format!("Only the sheet {read} was read, though {rival} has dates and quantities too.");
        warnings.push(Warning::new("other-sheets", message));
    }
    Ok(survey)
}
