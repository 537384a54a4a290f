//! Which sheets hold the orders. Those with the same headings and different dates are one history.

use std::collections::BTreeSet;

use super::kinds::{HIDDEN, SortingColumn, Source};
use super::names::Name;
use super::profile::Profile;
use super::sample::Sample;
use super::split;
use super::status::{OrderStatus, Sorting};
use crate::Warning;
use crate::import::Options;
use crate::import::question::{Choice, Halt, Question, bad_file};
use crate::pace::Pace;
use crate::text::dates::stamp;
use crate::text::table::{Sheet, Table};
use crate::text::words::{fold, quoted_cell, tidy};

/// The rows from which the columns are told.
const SAMPLE_ROWS: usize = 1000;
/// The option's value for every sheet that has the orders' headings.
const ALL: &str = "all";

/// The table to read, and its first rows split into cells.
pub struct Survey<'a> {
    pub sheet: &'a Sheet<'a>,
    pub table: Table<'a>,
    pub separator: Option<&'static str>,
    pub sample: Sample,
    /// The sheets that the table is made of, each with the byte at which it starts.
    parts: Vec<(usize, &'a Sheet<'a>)>,
}

/// What is kept of each sheet while the others are looked at.
struct Candidate<'a> {
    sheet: &'a Sheet<'a>,
    /// How like orders it is, whether it is visible and no list of returns, and its named columns.
    rank: (u8, bool, usize),
    headings: Vec<String>,
    dates: BTreeSet<u64>,
}

impl<'a> Survey<'a> {
    async fn of(sheet: &'a Sheet<'a>, options: &Options, pace: &Pace) -> Self {
        let (table, separator) = split::split(sheet, options, pace).await;
        let sample = Sample::of(&table, SAMPLE_ROWS, options);
        pace.spend(sample.rows.iter().map(|row| 1000 * row.cells.len()).sum()).await;
        Self { sheet, table, separator, sample, parts: vec![(0, sheet)] }
    }

    pub fn body_start(&self) -> usize {
        self.sample.body().first().map_or(self.table.text.len(), |row| row.start)
    }

    fn candidate(&self) -> Candidate<'a> {
        let columns = Profile::all(&self.sample);
        let mut numbers = columns.iter().filter(|column| column.holds_numbers());
        let dates = columns.iter().find(|column| column.holds_dates());
        // 2 for dates and a named quantity, and 1 for dates and any numbers.
        let likeness = match dates {
            Some(_) if numbers.any(|column| column.name.quantity_rank() > 1) => 2,
            _ => u8::from(dates.is_some() && self.sample.merit().0),
        };
        let title = OrderStatus::of(&self.sheet.name, Sorting::DocumentType, Name::default());
        let cells = dates.into_iter().flat_map(Profile::filled);
        Candidate {
            sheet: self.sheet,
            rank: (likeness, !self.sheet.hidden && title.is_demand(), self.sample.named_parts),
            headings: columns.iter().map(|column| fold(&column.label)).collect(),
            dates: cells.filter_map(|cell| Some(stamp(cell.as_bytes())?.0.key())).collect(),
        }
    }

    /// Adds another sheet's rows below. Its titles and header become empty lines.
    fn append(&mut self, other: &Self) {
        let (body, text) = (other.body_start(), self.table.text.to_mut());
        text.push('\n');
        self.parts.push((text.len(), other.sheet));
        text.extend(std::iter::repeat_n('\n', other.table.line_at(body) - 1));
        text.push_str(&other.table.text[body..]);
    }

    /// Such as `row 12`, or `row 12 of “April”`.
    pub fn row_name(&self, start: usize) -> String {
        let (origin, sheet) = self.parts[self.parts.partition_point(|part| part.0 <= start) - 1];
        let row = 1 + self.table.line_at(start) - self.table.line_at(origin);
        match self.parts.len() {
            1 => format!("row {row}"),
            _ => format!("row {row} of {}", quoted_cell(&sheet.name)),
        }
    }

    /// The sheets and the hidden rows sort the rows into kinds, as a column would.
    pub fn sorting_columns(&self) -> Vec<SortingColumn> {
        let mut visibility = vec![(0, "Visible".to_owned())];
        for &(origin, sheet) in self.parts.iter().filter(|part| !part.1.hidden_rows.is_empty()) {
            let breaks =
                self.table.text[origin..].match_indices('\n').map(|(at, _)| origin + at + 1);
            let starts = [origin].into_iter().chain(breaks).take(sheet.text.lines().count() + 1);
            let starts: Vec<usize> = starts.collect();
            for rows in sheet.hidden_rows.iter().filter(|rows| rows.start < starts.len()) {
                let end = starts.get(rows.end).copied().unwrap_or(origin + sheet.text.len() + 1);
                visibility
                    .extend([(starts[rows.start], HIDDEN.to_owned()), (end, "Visible".to_owned())]);
            }
        }
        let sheets = self.parts.iter().map(|(start, sheet)| (*start, sheet.name.clone())).collect();
        [("Sheet", sheets, Sorting::Incidental), ("Hidden rows", visibility, Sorting::Other)]
            .into_iter()
            .filter(|(_, stretches, _)| stretches.len() > 1)
            .map(|(label, stretches, sorting)| {
                SortingColumn::new(label, Source::Stretches(stretches), sorting)
            })
            .collect()
    }
}

fn ask<'a>(text: String, sheets: impl Iterator<Item = &'a Sheet<'a>>, all: Option<Choice>) -> Halt {
    Halt::Ask(Question::new(
        "sheet",
        text,
        sheets.map(|sheet| Choice::plain(&sheet.name)).chain(all),
    ))
}

/// Warns of the sheets that it joins, and of any other that has dates and quantities too.
pub async fn choose<'a>(
    sheets: &'a [Sheet<'a>],
    options: &Options,
    warnings: &mut Vec<Warning>,
    pace: &Pace,
) -> Result<Survey<'a>, Halt> {
    let asked = options.sheet.as_deref().filter(|_| sheets.iter().any(|sheet| sheet.has_cells));
    if let Some(asked) = asked {
        let by_name = sheets.iter().find(|sheet| sheet.name == asked);
        let by_letters = || sheets.iter().find(|sheet| fold(&tidy(&sheet.name)) == fold(asked));
        let by_number = || sheets.get(asked.parse::<usize>().ok()?.checked_sub(1)?);
        if let Some(sheet) = by_name.or_else(by_letters).or_else(by_number) {
            return Ok(Survey::of(sheet, options, pace).await);
        } else if asked != ALL {
            let text = format!("There is no sheet {}. Which is meant?", quoted_cell(asked));
            return Err(ask(text, sheets.iter(), None));
        }
    }
    if let [only] = sheets {
        return Ok(Survey::of(only, options, pace).await);
    }
    let mut candidates = Vec::new();
    for sheet in sheets {
        candidates.push(Survey::of(sheet, options, pace).await.candidate());
    }
    let top = candidates.iter().max_by_key(|it| (it.rank, it.sheet.text.len()));
    let top = top.ok_or_else(|| bad_file("the workbook has no sheet"))?;
    let is_best = |it: &Candidate| std::ptr::eq(it, top) || it.rank == top.rank && it.rank.0 > 0;
    let (best, others): (Vec<&Candidate>, Vec<_>) = candidates.iter().partition(|it| is_best(it));
    let are_alike = best.iter().all(|it| it.headings == top.headings);
    if !are_alike || asked.is_none() && share_dates(&best) {
        let text = match are_alike {
            true => {
                "More than one sheet could hold the orders, and their dates overlap. Which is it?"
            }
            false => {
                "More than one sheet could hold the orders. Which is it? To use them all, give them the same headings."
            }
        };
        let all = are_alike.then(|| Choice::new(ALL, "All of them, as one history"));
        return Err(ask(text.to_owned(), best.iter().map(|it| it.sheet), all));
    }
    let mut survey = Survey::of(best[0].sheet, options, pace).await;
    for other in &best[1..] {
        survey.append(&Survey::of(other.sheet, options, pace).await);
    }
    let [first, last] = [best[0], best[best.len() - 1]].map(|it| quoted_cell(&it.sheet.name));
    if best.len() > 1 && asked.is_none() {
        let message = format!(
            "The {} sheets from {first} to {last} have the same headings, and were read as one history.",
            best.len()
        );
        warnings.push(Warning::new("sheets-joined", message));
    }
    if let Some(rival) = others.iter().find(|it| it.rank.0 == 2 && it.rank.1) {
        let rival = quoted_cell(&rival.sheet.name);
        let message = match best.len() {
            1 => format!(
                "Only the sheet {first} was read, though {rival} has dates and quantities too."
            ),
            _ => format!("The sheet {rival} was not read, though it has dates and quantities too."),
        };
        warnings.push(Warning::new("other-sheets", message));
    }
    Ok(survey)
}

/// Whether a sheet has many of the dates of those before it, and so may be a copy or an extract.
fn share_dates(candidates: &[&Candidate]) -> bool {
    let mut seen = BTreeSet::new();
    candidates.iter().any(|it| {
        let (shared, fewer) =
            (it.dates.intersection(&seen).count(), it.dates.len().min(seen.len()));
        seen.extend(&it.dates);
        3 * shared > fewer
    })
}
