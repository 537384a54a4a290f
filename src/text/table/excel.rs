//! xlsx and xls. calamine reads the cells, and the outline of each sheet is read beside it.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};
use quick_xml::events::Event;

use super::archive::{Archive, Part, attribute, xml};
use super::biff;
use super::error::{MOST_BYTES, TableError, damaged};
use super::sheet::{CELL_EFFORT, Cell, Outline, Sheet, SheetWriter};
use crate::pace::Pace;

/// Stands in a cell that a program wrote and no spreadsheet has yet calculated.
const UNCALCULATED: &str = "a formula with no stored value: open and save the file";
/// calamine copies a font's name and a number's format for every style that uses them.
const MOST_STYLE_BYTES: usize = 250_000_000;

fn is_hidden(sheet: &calamine::Sheet) -> bool {
    sheet.visible != SheetVisible::Visible
}

fn cell(data: &Data) -> Cell<'_> {
    match data {
        Data::Int(number) => Cell::Number(*number as f64),
        Data::Float(number) => Cell::Number(*number),
        Data::DateTime(moment) => Cell::Serial(moment.as_f64()),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => Cell::Text(text),
        Data::Bool(truth) => Cell::Text(if *truth { "true" } else { "false" }),
        Data::Error(_) => Cell::Text("#N/A"),
        Data::Empty => Cell::Text(""),
    }
}

/// Reads cell by cell: a whole range would take memory for every gap between them.
pub async fn xlsx(
    bytes: &[u8],
    archive: &mut Archive<'_>,
    pace: &Pace,
) -> Result<Vec<Sheet<'static>>, TableError> {
    check_styles(archive)?;
    let (links, mut paths) = (archive.links("workbook.xml")?, BTreeMap::new());
    archive.tags("workbook.xml", |tag| {
        let path = attribute(tag, "id").and_then(|id| links.get(&id));
        paths.extend(attribute(tag, "name").zip(path));
    })?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = book.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let paths: Option<Vec<&String>> =
        sheets.iter().map(|it| paths.get(&it.name).copied()).collect();
    let paths = paths.ok_or_else(|| damaged("a sheet has no part"))?;
    archive.check_sheets(&paths)?;
    let mut outlines = Vec::new();
    for path in paths {
        outlines.push(outline(archive.part(path)?, pace).await?);
    }
    let mut writer = SheetWriter::new(book.has_1904_epoch());
    for (sheet, (outline, uncalculated)) in sheets.iter().zip(outlines) {
        let mut cells = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let (last_row, mut count) = (f64::from(cells.dimensions().end.0), 0);
        while let Some(next) = cells.next_cell().map_err(damaged)? {
            let (row, column) = next.get_position();
            let mut put = |cell: Cell| writer.put(row as usize, column as usize, cell);
            count += 1;
            match next.get_value() {
                _ if uncalculated.binary_search(&count).is_ok() => put(Cell::Text(UNCALCULATED)),
                DataRef::SharedString(text) => put(Cell::Text(text)),
                value => put(cell(&value.clone().into())),
            }?;
            pace.report("Reading the workbook", f64::from(row) / last_row);
            pace.spend(CELL_EFFORT).await;
        }
        writer.end_sheet(&sheet.name, is_hidden(sheet), outline)?;
    }
    Ok(writer.finish())
}

fn check_styles(archive: &mut Archive) -> Result<(), TableError> {
    let (mut styles, mut longest) = (0_usize, 0);
    if archive.has("styles.xml") {
        archive.tags("styles.xml", |tag| match tag.local_name().as_ref() {
            "xf" => styles += 1,
            "styleSheet" => {}
            _ => longest = longest.max(tag.len()),
        })?;
    }
    match styles.saturating_mul(2 * longest + size_of::<calamine::Style>()) > MOST_STYLE_BYTES {
        true => Err(TableError::Bloated("styles or names")),
        false => Ok(()),
    }
}

/// A worksheet's outline, and which of its cells, counted from 1, are formulas with no value.
async fn outline(part: Part<'_, '_>, pace: &Pace) -> Result<(Outline, Vec<u32>), TableError> {
    let (size, mut xml, mut buffer) = (part.size() as f64, xml(part), Vec::new());
    let (mut outline, mut uncalculated) = (Outline::default(), Vec::new());
    let (mut row, mut cells, mut is_text, mut in_value) = (0_usize, 0, None, false);
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => {
                in_value = matches!(tag.local_name().as_ref(), "v" | "t");
                match tag.local_name().as_ref() {
                    "row" => {
                        let number = attribute(&tag, "r").and_then(|text| text.parse().ok());
                        row = number.unwrap_or(row.saturating_add(1));
                        if matches!(attribute(&tag, "hidden").as_deref(), Some("1" | "true")) {
                            outline.hide(row.saturating_sub(1)..row);
                        }
                    }
                    // A formula whose type is text may rightly have an empty value.
                    "c" => (cells, is_text) = (cells + 1, Some(tag.contains("\"str\""))),
                    "f" if is_text.take() == Some(false) => uncalculated.push(cells),
                    "mergeCell" => {
                        let range = attribute(&tag, "ref").unwrap_or_default();
                        let (from, to) = range.split_once(':').unwrap_or_default();
                        if let Some(((row, column), (last, _))) = place(from).zip(place(to)) {
                            outline.merge(row, column, last);
                        }
                    }
                    _ => {}
                }
            }
            Event::Text(_) if in_value => _ = uncalculated.pop_if(|last| *last == cells),
            Event::End(_) => in_value = false,
            Event::Eof => return Ok((outline, uncalculated)),
            _ => {}
        }
        pace.report("Opening the workbook", xml.buffer_position() as f64 / size);
        pace.spend(CELL_EFFORT / 6).await;
    }
}

/// The row and the column of a reference such as `AB12`, counted from 0.
fn place(reference: &str) -> Option<(usize, usize)> {
    let letters = reference.bytes().take(3).take_while(u8::is_ascii_uppercase);
    let row: usize = reference[letters.clone().count()..].parse().ok()?;
    let column = letters.fold(0, |column, letter| 26 * column + usize::from(letter - b'@'));
    row.checked_sub(1).zip(column.checked_sub(1))
}

pub async fn xls(bytes: &[u8], pace: &Pace) -> Result<Vec<Sheet<'static>>, TableError> {
    let (pared, outlines) = biff::pared(bytes)?;
    let mut options = XlsOptions::default();
    options.max_cells = MOST_BYTES / size_of::<Data>();
    let mut book =
        Xls::new_with_options(Cursor::new(pared), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => TableError::TooLarge,
            error => damaged(error),
        })?;
    let mut writer = SheetWriter::new(book.has_1904_epoch());
    let sheets = book.sheets_metadata().to_vec().into_iter().zip(outlines);
    for (sheet, outline) in sheets.filter(|(sheet, _)| sheet.typ == SheetType::WorkSheet) {
        let range = book.worksheet_range(&sheet.name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            writer.put(top as usize + row, left as usize + column, cell(data))?;
            pace.report("Reading the workbook", row as f64 / range.height() as f64);
            pace.spend(CELL_EFFORT).await;
        }
        writer.end_sheet(&sheet.name, is_hidden(&sheet), outline)?;
    }
    Ok(writer.finish())
}
