//! Excel's binary workbooks, whose parts are lists of numbered records.
//!
//! calamine 0.40 indexes some of these records unchecked, so a damaged one would end the page's
//! worker, and it does not say which rows are hidden.

use std::collections::BTreeMap;
use std::io::Read;

use super::archive::{Archive, MOST_STRINGS};
use super::error::{MOST_SHEETS, TableError, damaged};
use super::sheet::{CELL_EFFORT, Cell, Outline, Sheet, SheetWriter};
use crate::pace::Pace;

const ROW: u32 = 0x00;
const BLANK: u32 = 0x01;
const PACKED_NUMBER: u32 = 0x02;
const ERROR: u32 = 0x03;
const TRUTH: u32 = 0x04;
const NUMBER: u32 = 0x05;
const TEXT: u32 = 0x06;
const SHARED_TEXT: u32 = 0x07;
const FORMULA_TEXT: u32 = 0x08;
const FORMULA_NUMBER: u32 = 0x09;
const FORMULA_TRUTH: u32 = 0x0a;
const FORMULA_ERROR: u32 = 0x0b;
/// The kinds from `BLANK` to `SHARED_TEXT` again, for a cell that follows the last and names no column.
const NEXT_BLANK: u32 = 0x0c;
const NEXT_SHARED_TEXT: u32 = 0x12;
const STRING: u32 = 0x13;
const NUMBER_FORMAT: u32 = 0x2c;
const STYLE: u32 = 0x2f;
const PROPERTIES: u32 = 0x99;
const SHEET: u32 = 0x9c;
const MERGE: u32 = 0xb0;
const CELL_STYLES: u32 = 0x269;

pub async fn sheets(
    archive: &mut Archive<'_>,
    pace: &Pace,
) -> Result<Vec<Sheet<'static>>, TableError> {
    let (mut sheets, mut from_1904) = (Vec::new(), false);
    let links = archive.links("workbook.bin")?;
    each_record(archive, "workbook.bin", |kind, mut fields| {
        match kind {
            PROPERTIES => from_1904 = fields.whole(1)? & 1 == 1,
            SHEET => {
                let (hidden, _id) = (fields.whole(4)? != 0, fields.whole(4)?);
                let path = links.get(&fields.text()?).filter(|path| path.contains("worksheets"));
                sheets.extend(path.zip(Some((fields.text()?, hidden))));
            }
            _ => {}
        }
        // Enough for `check_sheets` to refuse.
        sheets.truncate(MOST_SHEETS + 1);
        Some(())
    })?;
    archive.check_sheets(&Vec::from_iter(sheets.iter().map(|sheet| sheet.0)))?;
    let mut strings = Vec::new();
    each_record(archive, "sharedStrings.bin", |kind, mut fields| {
        if kind == STRING {
            fields.whole(1)?;
            strings.push(fields.text()?);
        }
        (strings.len() <= MOST_STRINGS).then_some(())
    })?;
    let shared = Shared { strings, date_styles: date_styles(archive)? };
    let mut writer = SheetWriter::new(from_1904);
    for (path, (name, hidden)) in sheets {
        let outline = read_sheet(&contents(archive, path)?, &shared, &mut writer, pace).await?;
        writer.end_sheet(&name, hidden, outline)?;
    }
    Ok(writer.finish())
}

/// What cells refer to by index.
struct Shared {
    strings: Vec<String>,
    date_styles: Vec<bool>,
}

/// For each cell style, whether it shows a number as a date or a time.
fn date_styles(archive: &mut Archive) -> Result<Vec<bool>, TableError> {
    let (mut custom, mut styles) = (BTreeMap::new(), Vec::new());
    each_record(archive, "styles.bin", |kind, mut fields| {
        match kind {
            NUMBER_FORMAT => _ = custom.insert(fields.whole(2)?, shows_dates(&fields.text()?)),
            // The named styles come before those of the cells.
            CELL_STYLES => styles.clear(),
            STYLE => {
                let (_parent, format) = (fields.whole(2)?, fields.whole(2)?);
                styles.push(*custom.get(&format).unwrap_or(&matches!(format, 14..=22 | 45..=47)));
            }
            _ => {}
        }
        Some(())
    })?;
    Ok(styles)
}

/// Whether a format has a letter for part of a date, outside `"quotes"`, `[brackets]` and `\escapes`.
fn shows_dates(format: &str) -> bool {
    let mut letters = format.chars();
    while let Some(letter) = letters.next() {
        match letter.to_ascii_lowercase() {
            '"' => _ = letters.find(|&letter| letter == '"'),
            '[' => _ = letters.find(|&letter| letter == ']'),
            '\\' | '_' | '*' => _ = letters.next(),
            'd' | 'm' | 'y' | 'h' | 's' => return true,
            _ => {}
        }
    }
    false
}

async fn read_sheet(
    bytes: &[u8],
    shared: &Shared,
    writer: &mut SheetWriter,
    pace: &Pace,
) -> Result<Outline, TableError> {
    let (mut rest, mut outline) = (Fields(bytes), Outline::default());
    let (mut row, mut next_column, mut text) = (0, 0_usize, String::new());
    while !rest.0.is_empty() {
        let mut read = || {
            let (mut kind, mut fields) = rest.record()?;
            match kind {
                ROW => {
                    (row, next_column) = (fields.whole(4)?, 0);
                    let flags = *fields.0.get(7)?;
                    if flags & 0x10 != 0 {
                        outline.hide(row..row.saturating_add(1));
                    }
                    return Some(Ok(()));
                }
                MERGE => {
                    let (first, last) = (fields.whole(4)?, fields.whole(4)?);
                    outline.merge(first, fields.whole(4)?, last);
                    return Some(Ok(()));
                }
                BLANK..=FORMULA_ERROR => next_column = fields.whole(4)?,
                NEXT_BLANK..=NEXT_SHARED_TEXT => kind -= NEXT_BLANK - BLANK,
                _ => return Some(Ok(())),
            }
            let column = next_column;
            next_column = column.saturating_add(1);
            Some(writer.put(row, column, cell(kind, fields, shared, &mut text)?))
        };
        read().ok_or_else(cut_short)??;
        pace.report("Reading the workbook", 1.0 - rest.0.len() as f64 / bytes.len() as f64);
        pace.spend(CELL_EFFORT / 4).await;
    }
    Ok(outline)
}

/// `text` lends its room to a cell that has text of its own.
fn cell<'a>(
    kind: u32,
    mut fields: Fields,
    shared: &'a Shared,
    text: &'a mut String,
) -> Option<Cell<'a>> {
    let (style, _flags) = (fields.whole(3)?, fields.whole(1)?);
    let is_date = shared.date_styles.get(style) == Some(&true);
    let number = if is_date { Cell::Serial } else { Cell::Number };
    Some(match kind {
        PACKED_NUMBER => number(unpacked(fields.whole(4)? as u32)),
        NUMBER | FORMULA_NUMBER => number(f64::from_le_bytes(*fields.0.first_chunk()?)),
        TEXT | FORMULA_TEXT => {
            *text = fields.text()?;
            Cell::Text(text)
        }
        SHARED_TEXT => Cell::Text(shared.strings.get(fields.whole(4)?)?),
        TRUTH | FORMULA_TRUTH => Cell::Text(if fields.whole(1)? == 0 { "false" } else { "true" }),
        ERROR | FORMULA_ERROR => Cell::Text("#N/A"),
        _ => Cell::Text(""),
    })
}

/// Thirty bits of an integer or of a double, and two flags: which it is, and whether in hundredths.
fn unpacked(bits: u32) -> f64 {
    let number = match bits & 2 {
        0 => f64::from_bits(u64::from(bits & !3) << 32),
        _ => f64::from(bits as i32 >> 2),
    };
    if bits & 1 == 0 { number } else { number / 100.0 }
}

fn cut_short() -> TableError {
    damaged("a record is cut short or out of range")
}

fn contents(archive: &mut Archive, path: &str) -> Result<Vec<u8>, TableError> {
    let mut part = archive.part(path)?;
    let mut bytes = Vec::with_capacity(part.size() as usize);
    part.read_to_end(&mut bytes).map_err(damaged)?;
    Ok(bytes)
}

/// A part that is missing has no records. `visit` gives `None` for one that is damaged.
fn each_record(
    archive: &mut Archive,
    path: &str,
    mut visit: impl FnMut(u32, Fields) -> Option<()>,
) -> Result<(), TableError> {
    let bytes = if archive.has(path) { contents(archive, path)? } else { Vec::new() };
    let mut rest = Fields(&bytes);
    while !rest.0.is_empty() {
        rest.record().and_then(|(kind, fields)| visit(kind, fields)).ok_or_else(cut_short)?;
    }
    Ok(())
}

/// Bytes that are read from the front. Each method gives `None` if they run out.
struct Fields<'a>(&'a [u8]);

impl Fields<'_> {
    fn record(&mut self) -> Option<(u32, Self)> {
        let (kind, length) = (self.in_sevens()?, self.in_sevens()?);
        Some((kind, Self(self.0.split_off(..length as usize)?)))
    }

    /// A number in groups of seven bits. A byte's eighth bit says that another follows.
    fn in_sevens(&mut self) -> Option<u32> {
        let length = 1 + self.0.iter().take(4).position(|byte| byte & 0x80 == 0)?;
        let bytes = self.0.split_off(..length)?.iter();
        Some(bytes.rfold(0, |sum, byte| sum << 7 | u32::from(byte & 0x7f)))
    }

    fn whole(&mut self, length: usize) -> Option<usize> {
        let bytes = self.0.split_off(..length)?.iter();
        Some(bytes.rfold(0, |sum, &byte| sum << 8 | usize::from(byte)))
    }

    fn text(&mut self) -> Option<String> {
        const NO_TEXT: usize = u32::MAX as usize;
        let letters = Some(self.whole(4)?).filter(|&letters| letters != NO_TEXT).unwrap_or(0);
        let bytes = self.0.split_off(..letters.checked_mul(2)?)?;
        Some(encoding_rs::UTF_16LE.decode_without_bom_handling(bytes).0.into_owned())
    }
}
