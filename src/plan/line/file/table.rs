//! A table of products, with a row for each and a column for each field.

use foldhash::HashMap;

use super::fields::PRODUCT_FIELDS;
use super::{LineFile, MOST_LINE_BYTES, check_count, product_field};
use crate::import::item_rank;
use crate::pace::Pace;
use crate::plan::line::warnings::named;
use crate::refusal::{Cause, LineFault};
use crate::scenario::Draft;
use crate::text::figures::exact;
use crate::text::number::{DecimalMark, LoneMark, Number, STORED_NUMBER, Spelling, parse_with};
use crate::text::table::{self, SEPARATORS, Sheet, Table};
use crate::text::words::{fold, is_blank, is_total, listed, tidy, tidy_bytes};
use crate::{Refusal, Warning};

/// How far down the headings are looked for.
const MOST_TITLE_ROWS: usize = 100;
/// Words of a heading that do not change its meaning. Any other unit of time does, so a column such
/// as "Changeover (min)" is never taken to be in days.
const FILLERS: &str = "a an per pro par of day days tag tage jour jours item items unit units pcs \
                       pieces stuck eur usd gbp";

/// A table's row of headings.
struct Header<'a> {
    table: Table<'a>,
    /// The byte at which the rows below it start.
    body: usize,
    headings: Vec<String>,
    /// The field that each column holds.
    fields: Vec<Option<&'static str>>,
}

/// Tells which field a column holds, from its heading.
type FieldOf = fn(&str) -> Option<&'static str>;

/// What a table of products holds.
pub struct ProductRows {
    /// Each row's text by field, with a decimal point in its numbers.
    pub rows: Vec<Draft>,
    /// The fields that were found, each with its column's heading.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub headings: Vec<(&'static str, String)>,
    /// The headings of the other columns.
    pub unused: Vec<String>,
    warning: Option<Warning>,
}

impl ProductRows {
    pub async fn read(bytes: &[u8], field_of: FieldOf, pace: &Pace) -> Result<Self, Refusal> {
        let refusal = |cause: Cause| Refusal::new("products", cause);
        if bytes.len() > MOST_LINE_BYTES {
            return Err(refusal(LineFault::TableTooLarge { limit: MOST_LINE_BYTES }.into()));
        }
        let book = table::open(bytes, None, pace).await.map_err(|error| refusal(error.into()))?;
        let sheets = book.sheets.iter().filter(|sheet| !sheet.hidden);
        let headers = sheets.flat_map(|sheet| Header::candidates(sheet, field_of));
        let header = headers.reduce(|best, it| if it.known() > best.known() { it } else { best });
        let header = header.ok_or_else(|| refusal(LineFault::NoHeadings.into()))?;
        header.check()?;

        let mut rows = header.rows()?;
        settle_numbers(&mut rows)?;
        let columns = || header.fields.iter().zip(&header.headings);
        let unused = columns().filter(|(field, heading)| field.is_none() && !heading.is_empty());
        Ok(Self {
            rows,
            #[cfg(any(test, target_arch = "wasm32"))]
            headings: columns().filter_map(|(field, it)| Some(((*field)?, it.clone()))).collect(),
            unused: unused.map(|(_, heading)| heading.clone()).collect(),
            warning: book.warning(),
        })
    }
}

pub async fn add_products(
    mut file: LineFile,
    bytes: &[u8],
    pace: &Pace,
) -> Result<LineFile, Refusal> {
    let ProductRows { rows, unused, warning, .. } =
        ProductRows::read(bytes, field_of, pace).await?;
    let name = |product: &Draft| product.get("item").map(|item| tidy(item));
    let mut places: HashMap<String, usize> =
        file.products.iter().zip(0..).filter_map(|(it, place)| Some((name(it)?, place))).collect();
    for row in rows {
        // A product's second row is added as another product, which the validator then refuses.
        match name(&row).and_then(|name| places.remove(&name)) {
            Some(place) => file.products[place].extend(row),
            None => file.products.push(row),
        }
    }
    file.warnings.extend(warning.into_iter().chain(unused_columns(&unused)));
    Ok(file)
}

impl<'a> Header<'a> {
    /// The rows near the top that have a heading for the item, by any separator.
    fn candidates(sheet: &'a Sheet, field_of: FieldOf) -> Vec<Self> {
        let mut candidates = Vec::new();
        for &separator in if sheet.has_cells { &SEPARATORS[..1] } else { &SEPARATORS } {
            let table = Table { text: (&*sheet.text).into(), separator };
            let mut records = table.records(0);
            for _ in 0..MOST_TITLE_ROWS {
                let Some(record) = records.read() else { break };
                let headings: Vec<String> = record.cells().map(tidy_bytes).collect();
                let mut fields: Vec<_> = headings.iter().map(|it| field_of(it)).collect();
                let others = (0..headings.len()).rev().filter(|&column| fields[column].is_none());
                let item = others.max_by_key(|&column| item_rank(&headings[column]));
                if let Some(item) = item.filter(|&column| item_rank(&headings[column]) > 0) {
                    fields[item] = Some("item");
                    candidates.push(Self {
                        table: table.clone(),
                        body: records.next,
                        headings,
                        fields,
                    });
                }
            }
        }
        candidates
    }

    /// How many fields it names. Of two headers that name as many, the wider is the likelier.
    fn known(&self) -> (usize, bool) {
        (self.fields.iter().flatten().count(), self.fields.len() > 1)
    }

    fn check(&self) -> Result<(), Refusal> {
        for (column, field) in self.fields.iter().enumerate() {
            let earlier = self.fields[..column].iter().position(|it| it.is_some() && it == field);
            if let (Some(earlier), Some(field)) = (earlier, field) {
                let headings = [earlier, column].map(|it| self.headings[it].clone());
                return Err(Refusal::new("products", LineFault::TwoColumns { field, headings }));
            }
        }
        Ok(())
    }

    /// Each row's text by field, without empty rows, totals and repeated headings.
    fn rows(&self) -> Result<Vec<Draft>, Refusal> {
        let refusal = |cause: Cause| Refusal::new("products", cause);
        let (mut rows, mut records) = (Vec::new(), self.table.records(self.body));
        loop {
            let start = records.next;
            let Some(record) = records.read() else { break };
            if record.spans_lines {
                self.table.check_closed(start).map_err(|error| refusal(error.into()))?;
            }
            let text = |cell: &[u8]| {
                let stored = cell.ends_with(&[STORED_NUMBER as u8]).then_some(STORED_NUMBER);
                tidy_bytes(cell).chars().chain(stored).collect::<String>()
            };
            let cells: Vec<String> = record.cells().map(text).collect();
            let row: Draft = (self.fields.iter().zip(&cells))
                .filter(|(_, cell)| !is_blank(cell.as_bytes()))
                .filter_map(|(field, cell)| Some(((*field)?.to_owned(), cell.clone())))
                .collect();
            let line = || self.table.line_at(start);
            match row.get("item") {
                _ if !row.values().any(|it| it.contains(char::is_alphanumeric)) => {}
                _ if cells == self.headings => {}
                Some(item) if is_total(item) => {}
                None => return Err(refusal(LineFault::RowWithoutItem { row: line() }.into())),
                _ if cells.iter().skip(self.headings.len()).any(|cell| !cell.is_empty()) => {
                    return Err(refusal(LineFault::RowTooWide { row: line() }.into()));
                }
                Some(_) => rows.push(row),
            }
            check_count(rows.len())?;
        }
        match rows.is_empty() {
            true => Err(refusal(LineFault::NoRows.into())),
            false => Ok(rows),
        }
    }
}

fn unused_columns(headings: &[String]) -> Option<Warning> {
    let names = named(headings.iter().map(String::as_str))?;
    let message = format!(
        "These columns of the products were not used: {names}. If one should be, give it a \
         field’s name as its heading. Times and rates must be in working days."
    );
    Some(Warning::new("columns-unused", message))
}

pub fn field_of(heading: &str) -> Option<&'static str> {
    let plain = |text: &str| {
        let text = fold(text).replace(['\'', '’'], "");
        let words = text.split(|c: char| !c.is_alphanumeric());
        words.filter(|word| !word.is_empty() && !listed(FILLERS, word)).collect::<String>()
    };
    let heading =
        Some(heading).filter(|it| it.len() < 80).map(plain).filter(|it| !it.is_empty())?;
    let names = |&(field, others): &(&str, &str)| {
        others.split(',').chain([field]).any(|it| plain(it) == heading)
    };
    PRODUCT_FIELDS.into_iter().find(names).map(|(field, _)| field)
}

/// Respells the numbers with a decimal point. Whether `1.200` is twelve hundred is told by the
/// table's other numbers, and if they do not tell, it is refused.
fn settle_numbers(rows: &mut [Draft]) -> Result<(), Refusal> {
    let number = |field: &str, cell: &str| match field {
        "item" | "lot_probabilities" => None,
        _ => Number::of_cell(cell.as_bytes()),
    };
    let needs = |mark| {
        let mut cells = rows.iter().flatten().filter_map(|(field, cell)| number(field, cell));
        cells.any(|it| it.spelling == Spelling::Needs(mark))
    };
    let mark = match (needs(DecimalMark::Point), needs(DecimalMark::Comma)) {
        (true, false) => Some(DecimalMark::Point),
        (false, true) => Some(DecimalMark::Comma),
        _ => None,
    };
    for (place, row) in rows.iter_mut().enumerate() {
        let item = tidy(&row["item"]);
        for (field, cell) in row.iter_mut() {
            let number = number(field, cell);
            if mark.is_none() && number.is_some_and(|it| matches!(it.spelling, Spelling::Either(_)))
            {
                parse_with(cell, LoneMark::Ambiguous)
                    .map_err(|error| Refusal::new(&product_field(place, &item, field), error))?;
            }
            *cell = number.and_then(|it| it.with_mark(mark)).map_or_else(|| tidy(cell), exact);
        }
    }
    Ok(())
}
