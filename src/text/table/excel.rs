//! Excel's two formats, through calamine.

use std::io::Cursor;

use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};

use super::biff;
use super::error::{MOST_BYTES, TableError, damaged};
use super::sheet::{CELL_EFFORT, Cell, Sheet, SheetWriter};
use crate::pace::Pace;

/// The name of each sheet that has cells, and whether it is hidden.
fn worksheets(sheets: &[calamine::Sheet]) -> Vec<(String, bool)> {
    let worksheets = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    worksheets.map(|sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible)).collect()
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
pub async fn xlsx(bytes: &[u8], pace: &Pace) -> Result<Vec<Sheet<'static>>, TableError> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut writer = SheetWriter::new(book.has_1904_epoch());
    for (name, hidden) in worksheets(book.sheets_metadata()) {
        let mut cells = book.worksheet_cells_reader(&name).map_err(damaged)?;
        let last_row = f64::from(cells.dimensions().end.0);
        while let Some(next) = cells.next_cell().map_err(damaged)? {
            let (row, column) = next.get_position();
            let mut put = |cell: Cell| writer.put(row as usize, column as usize, cell);
            match next.get_value() {
                DataRef::SharedString(text) => put(Cell::Text(text)),
                value => put(cell(&value.clone().into())),
            }?;
            pace.report("Reading the workbook", f64::from(row) / last_row);
            pace.spend(CELL_EFFORT).await;
        }
        writer.end_sheet(&name, hidden);
    }
    Ok(writer.finish())
}

pub async fn xls(bytes: &[u8], pace: &Pace) -> Result<Vec<Sheet<'static>>, TableError> {
    let mut options = XlsOptions::default();
    options.max_cells = MOST_BYTES / size_of::<Data>();
    let mut book =
        Xls::new_with_options(Cursor::new(biff::pared(bytes)?), options).map_err(|error| {
            match error {
                XlsError::CellLimitExceeded { .. } => TableError::TooLarge,
                error => damaged(error),
            }
        })?;
    let mut writer = SheetWriter::new(book.has_1904_epoch());
    for (name, hidden) in worksheets(book.sheets_metadata()) {
        let range = book.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            writer.put(top as usize + row, left as usize + column, cell(data))?;
            pace.report("Reading the workbook", row as f64 / range.height() as f64);
            pace.spend(CELL_EFFORT).await;
        }
        writer.end_sheet(&name, hidden);
    }
    Ok(writer.finish())
}
