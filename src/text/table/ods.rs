//! OpenDocument spreadsheets.
//!
//! They are streamed here, because calamine writes out repeated rows in memory before a limit can
//! be applied, and drops those past 1,048,576 with no error.

use std::collections::BTreeSet;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::archive::{Archive, attribute, xml};
use super::error::{TableError, damaged};
use super::sheet::{CELL_EFFORT, Cell, MOST_COLUMNS, Outline, Sheet, SheetWriter};
use crate::pace::Pace;

pub async fn sheets(
    archive: &mut Archive<'_>,
    pace: &Pace,
) -> Result<Vec<Sheet<'static>>, TableError> {
    let content = archive.part("content.xml")?;
    let (size, mut xml) = (content.size() as f64, xml(content));
    let (mut place, mut writer, mut buffer) =
        (Place::default(), SheetWriter::new(false), Vec::new());
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => place.open(&tag)?,
            Event::Text(text) => place.add(&text.xml10_content()),
            Event::GeneralRef(name) => match name.resolve_char_ref().map_err(damaged)? {
                Some(letter) => place.add(&letter.to_string()),
                None => place.add(resolve_predefined_entity(&name).unwrap_or("")),
            },
            Event::End(tag) => match tag.local_name().as_ref() {
                "annotation" => place.in_comment = false,
                "table-cell" | "covered-table-cell" => place.close_cell()?,
                "table-row" => place.close_row(&mut writer, pace).await?,
                "table" => writer.end_sheet(
                    &place.sheet,
                    place.is_hidden,
                    std::mem::take(&mut place.outline),
                )?,
                "spreadsheet" => return Ok(writer.finish()),
                _ => {}
            },
            Event::Eof => return Err(damaged("it holds no whole spreadsheet")),
            _ => {}
        }
        pace.report("Reading the workbook", xml.buffer_position() as f64 / size);
        pace.spend(CELL_EFFORT / 2).await;
    }
}

/// A cell, with the number of times that it stands side by side.
#[derive(Default)]
struct RepeatedCell {
    column: usize,
    repeats: usize,
    number: Option<f64>,
    date: Option<String>,
    text: String,
}

impl RepeatedCell {
    fn cell(&self) -> Cell<'_> {
        let text = self.date.as_deref().unwrap_or(self.text.trim());
        self.number.map_or(Cell::Text(text), Cell::Number)
    }
}

/// Where the reader is in the document.
#[derive(Default)]
struct Place {
    /// The style that is being defined, and those that hide a sheet.
    style: String,
    hiding_styles: BTreeSet<String>,
    sheet: String,
    is_hidden: bool,
    outline: Outline,
    row: usize,
    row_repeats: usize,
    column: usize,
    filled: Vec<RepeatedCell>,
    cell: Option<RepeatedCell>,
    in_comment: bool,
}

impl Place {
    fn open(&mut self, tag: &BytesStart) -> Result<(), TableError> {
        let attribute = |name| attribute(tag, name);
        let repeats =
            |name| attribute(name).map_or(Ok(1), |count| count.parse::<u64>().map_err(damaged));
        let repeats = |name| repeats(name).map(|count| count.try_into().unwrap_or(usize::MAX));
        match tag.local_name().as_ref() {
            "style" => self.style = attribute("name").unwrap_or_default(),
            "table-properties" if attribute("display").is_some_and(|shown| shown == "false") => {
                self.hiding_styles.insert(std::mem::take(&mut self.style));
            }
            "table" => {
                (self.sheet, self.row) = (attribute("name").unwrap_or_default(), 0);
                self.is_hidden =
                    attribute("style-name").is_some_and(|it| self.hiding_styles.contains(&it));
            }
            "table-row" => {
                (self.row_repeats, self.column) = (repeats("number-rows-repeated")?, 0);
                if attribute("visibility").is_some_and(|state| state != "visible") {
                    self.outline.hide(self.row..self.row.saturating_add(self.row_repeats));
                }
            }
            "table-cell" | "covered-table-cell" => {
                let end = self.row.saturating_add(repeats("number-rows-spanned")?);
                self.outline.merge(self.row, self.column, end.saturating_sub(1));
                // A time is written PT10H29M00S.
                let time =
                    |text: String| text.replace(['H', 'M'], ":").replace(['P', 'T', 'S'], "");
                self.cell = Some(RepeatedCell {
                    column: self.column,
                    repeats: repeats("number-columns-repeated")?,
                    number: attribute("value").and_then(|value| value.parse().ok()),
                    date: attribute("date-value").or_else(|| attribute("time-value").map(time)),
                    text: String::new(),
                });
            }
            "annotation" => self.in_comment = true,
            "p" | "s" | "tab" | "line-break" => self.add(" "),
            _ => {}
        }
        Ok(())
    }

    fn add(&mut self, text: &str) {
        if let Some(cell) = self.cell.as_mut().filter(|_| !self.in_comment) {
            cell.text.push_str(text);
        }
    }

    fn close_cell(&mut self) -> Result<(), TableError> {
        let Some(repeated) = self.cell.take() else { return Ok(()) };
        self.column = self.column.saturating_add(repeated.repeats);
        if repeated.repeats > 0 && !matches!(repeated.cell(), Cell::Text("")) {
            if self.column > MOST_COLUMNS {
                return Err(damaged("a row has too many cells"));
            }
            self.filled.push(repeated);
        }
        Ok(())
    }

    async fn close_row(&mut self, writer: &mut SheetWriter, pace: &Pace) -> Result<(), TableError> {
        let rows = self.row..self.row.saturating_add(self.row_repeats);
        self.row = rows.end;
        if !self.filled.is_empty() {
            let least_bytes = |cell: &RepeatedCell| match cell.cell() {
                Cell::Text(text) => cell.repeats.saturating_mul(text.len() + 1),
                _ => cell.repeats * 2,
            };
            let row_bytes = self.filled.iter().map(least_bytes).fold(0, usize::saturating_add);
            writer.check_room(rows.end.saturating_sub(1), row_bytes.saturating_mul(rows.len()))?;
            for row in rows {
                for repeated in &self.filled {
                    (repeated.column..repeated.column + repeated.repeats)
                        .try_for_each(|column| writer.put(row, column, repeated.cell()))?;
                    pace.spend(repeated.repeats * CELL_EFFORT / 10).await;
                }
            }
        }
        self.filled.clear();
        Ok(())
    }
}
