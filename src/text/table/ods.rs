//! OpenDocument spreadsheets.
//!
//! They are streamed here, because calamine writes out repeated rows in memory before a limit can
//! be applied, and drops those past 1,048,576 with no error.

use std::io::BufReader;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::archive;
use super::error::{TableError, damaged};
use super::sheet::{CELL_EFFORT, Cell, MOST_COLUMNS, Sheet, SheetWriter};
use crate::pace::Pace;

pub async fn sheets(bytes: &[u8], pace: &Pace) -> Result<Vec<Sheet<'static>>, TableError> {
    let mut archive = archive::open(bytes)?;
    let content = archive.by_name("content.xml").map_err(damaged)?;
    let size = content.size() as f64;
    let mut xml = Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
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
                "table" => writer.end_sheet(&place.sheet, false),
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
    sheet: String,
    row: usize,
    row_repeats: usize,
    column: usize,
    filled: Vec<RepeatedCell>,
    cell: Option<RepeatedCell>,
    in_comment: bool,
}

impl Place {
    fn open(&mut self, tag: &BytesStart) -> Result<(), TableError> {
        let attribute = |name: &str| {
            let mut attributes = tag.attributes();
            let found = attributes
                .with_checks(false)
                .flatten()
                .find(|a| a.key.local_name().as_ref() == name)?;
            found.normalized_value(XmlVersion::Implicit1_0).ok().map(|value| value.into_owned())
        };
        let repeats =
            |name| attribute(name).map_or(Ok(1), |count| count.parse::<u64>().map_err(damaged));
        let repeats = |name| repeats(name).map(|count| count.try_into().unwrap_or(usize::MAX));
        match tag.local_name().as_ref() {
            "table" => (self.sheet, self.row) = (attribute("name").unwrap_or_default(), 0),
            "table-row" => (self.row_repeats, self.column) = (repeats("number-rows-repeated")?, 0),
            "table-cell" | "covered-table-cell" => {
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
            SheetWriter::check_row(rows.end.saturating_sub(1))?;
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
