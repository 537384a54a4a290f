//! What many systems export under the name `.xls`: a web page's tables, or Excel 2003's XML.
//!
//! Such pages are seldom well-formed, so only the tags of rows and cells are followed, and a cell
//! ends where the next begins. All the tables of a page make one sheet.

use encoding_rs::Encoding;

use super::error::{TableError, damaged};
use super::sheet::{CELL_EFFORT, Cell, MOST_COLUMNS, Outline, Sheet, SheetWriter};
use crate::pace::Pace;

pub fn is_markup(text: &str) -> bool {
    let start = text.trim_start().get(..40).unwrap_or(text.trim_start()).to_ascii_lowercase();
    let openings = ["<?", "<!", "<h", "<t", "<meta", "<style", "<div", "<body", "<workbook"];
    openings.iter().any(|opening| start.starts_with(opening))
}

/// The encoding that a page names near its start.
pub fn declared_encoding(text: &str) -> Option<&'static Encoding> {
    let head: String = text.chars().take(2000).collect::<String>().to_ascii_lowercase();
    let (_, rest) = head.split_once("charset=").or_else(|| head.split_once("encoding="))?;
    let label = rest.trim_start_matches(['"', '\'']).split(['"', '\'', ' ', ';', '>']).next()?;
    Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding)
}

pub async fn sheets(text: &str, pace: &Pace) -> Result<Vec<Sheet<'static>>, TableError> {
    let (mut grid, mut rest) = (Grid::default(), text);
    while let Some((before, after)) = rest.split_once('<') {
        grid.add(before);
        rest = if let Some(comment) = after.strip_prefix("!--") {
            comment.split_once("-->").unwrap_or_default().1
        } else if let Some(literal) = after.strip_prefix("![CDATA[") {
            let (literal, after) = literal.split_once("]]>").unwrap_or_default();
            grid.add(&literal.replace('&', "&amp;"));
            after
        } else if after.starts_with(|c: char| c.is_ascii_alphabetic() || "/!?".contains(c)) {
            let (tag, after) = after.split_once('>').unwrap_or_default();
            grid.follow(tag)?;
            after
        } else {
            grid.add("<");
            after
        };
        pace.report("Reading the table", 1.0 - rest.len() as f64 / text.len() as f64);
        pace.spend(CELL_EFFORT / 3).await;
    }
    grid.add(rest);
    grid.end_sheet()?;
    Some(grid.writer.finish()).filter(|sheets| !sheets.is_empty()).ok_or(TableError::Markup)
}

#[derive(Default)]
struct Grid {
    writer: SheetWriter,
    sheet: Option<String>,
    is_hidden: bool,
    outline: Outline,
    /// The number of rows that have begun, and the column of the next cell.
    rows: usize,
    column: usize,
    /// By column, the number of the last row that a merged cell covers.
    covered_to: Vec<usize>,
    /// The open cell's column and text.
    cell: Option<(usize, String)>,
    is_number: bool,
    /// The closing tag of a script, a style or a comment, whose text is no part of a cell.
    skips_to: Option<String>,
}

impl Grid {
    fn add(&mut self, text: &str) {
        if let Some((_, cell)) = self.cell.as_mut().filter(|_| self.skips_to.is_none()) {
            push_unescaped(cell, text);
        }
    }

    fn follow(&mut self, tag: &str) -> Result<(), TableError> {
        let name = tag.trim_end_matches('/').split_ascii_whitespace().next().unwrap_or("");
        let name = name.to_ascii_lowercase().replace("ss:", "");
        if self.skips_to.is_some() {
            self.skips_to.take_if(|end| *end == name);
            return Ok(());
        }
        let count = |key| attribute(tag, key).and_then(|text| text.parse::<u32>().ok());
        let count = |key| count(key).map(|count| count.min(1 << 24) as usize);
        match name.as_str() {
            "worksheet" => {
                self.end_sheet()?;
                let mut name = String::new();
                push_unescaped(&mut name, attribute(tag, "name").unwrap_or(""));
                self.sheet = Some(name);
            }
            "visible" => self.is_hidden = true,
            "tr" | "row" => {
                self.close_cell()?;
                (self.rows, self.column) = (count("index").unwrap_or(0).max(self.rows + 1), 0);
                self.writer.check_room(self.rows - 1, 0)?;
                let style = attribute(tag, "style").unwrap_or("").replace(' ', "");
                if count("hidden") == Some(1) || style.contains("display:none") {
                    self.outline.hide(self.rows - 1..self.rows);
                }
            }
            "td" | "th" => {
                let [rows, columns] =
                    ["rowspan", "colspan"].map(|it| count(it).unwrap_or(1).max(1));
                self.open_cell(rows, columns)?;
            }
            "cell" => {
                self.column = self.column.max(count("index").unwrap_or(0).saturating_sub(1));
                let [down, across] = ["mergedown", "mergeacross"].map(|it| count(it).unwrap_or(0));
                self.open_cell(down + 1, across + 1)?;
            }
            "data" if self.cell.is_some() => {
                self.is_number = attribute(tag, "type") == Some("Number")
            }
            "/td" | "/th" | "/cell" | "/tr" | "/row" | "/table" => self.close_cell()?,
            "br" | "p" | "div" => self.add(" "),
            "script" | "style" | "comment" if !tag.ends_with('/') => {
                self.skips_to = Some(format!("/{name}"));
            }
            _ => {}
        }
        Ok(())
    }

    fn open_cell(&mut self, rows: usize, columns: usize) -> Result<(), TableError> {
        self.close_cell()?;
        self.rows = self.rows.max(1);
        while self.covered_to.get(self.column).is_some_and(|&last| last >= self.rows) {
            self.column += 1;
        }
        let (column, end) = (self.column, self.column + columns);
        if end > MOST_COLUMNS {
            return Err(damaged("a row has too many cells"));
        } else if rows > 1 {
            self.outline.merge(self.rows - 1, column, self.rows + rows - 2);
            self.covered_to.resize(self.covered_to.len().max(end), 0);
            self.covered_to[column..end].fill(self.rows + rows - 1);
        }
        (self.cell, self.is_number, self.column) = (Some((column, String::new())), false, end);
        Ok(())
    }

    fn close_cell(&mut self) -> Result<(), TableError> {
        let Some((column, text)) = self.cell.take() else { return Ok(()) };
        let number = text.trim().parse().ok().filter(|_| self.is_number);
        self.writer.put(self.rows - 1, column, number.map_or(Cell::Text(text.trim()), Cell::Number))
    }

    fn end_sheet(&mut self) -> Result<(), TableError> {
        self.close_cell()?;
        let Self { mut writer, sheet, is_hidden, outline, rows, .. } = std::mem::take(self);
        if rows > 0 {
            writer.end_sheet(sheet.as_deref().unwrap_or("Table"), is_hidden, outline)?;
        }
        self.writer = writer;
        Ok(())
    }
}

/// An attribute's value, quoted or not, by its name in lower case and without any prefix.
fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    let is_named = |&(at, _): &(usize, &str)| {
        let key = tag[..at].trim_end().rsplit([' ', '\t', '\n', ':', '=']).next();
        key.is_some_and(|key| key.eq_ignore_ascii_case(name))
    };
    let value = tag[tag.match_indices('=').find(is_named)?.0 + 1..].trim_start();
    match value.chars().next()? {
        quote @ ('"' | '\'') => value[1..].split(quote).next(),
        _ => value.split_ascii_whitespace().next(),
    }
}

fn push_unescaped(out: &mut String, text: &str) {
    let mut parts = text.split('&');
    out.extend(parts.next());
    for part in parts {
        match part.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((letters, rest)) => out.extend([&letters, rest]),
            None => out.extend(["&", part]),
        }
    }
}

#[rustfmt::skip]
const ENTITIES: [(&str, char); 19] = [
    ("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\''), ("nbsp", ' '), ("euro", '€'),
    ("pound", '£'), ("szlig", 'ß'), ("oslash", 'ø'), ("Oslash", 'Ø'), ("aelig", 'æ'), ("AElig", 'Æ'),
    ("deg", '°'), ("ordm", 'º'), ("times", '×'), ("reg", '®'), ("ndash", '–'), ("rsquo", '’'),
];
/// `&eacute;` is a letter and the name of its accent.
#[rustfmt::skip]
const ACCENTS: [(&str, char); 8] = [
    ("grave", '\u{300}'), ("acute", '\u{301}'), ("circ", '\u{302}'), ("tilde", '\u{303}'),
    ("uml", '\u{308}'), ("ring", '\u{30a}'), ("caron", '\u{30c}'), ("cedil", '\u{327}'),
];

fn entity(name: &str) -> Option<String> {
    let among = |list: &[(&str, char)], name: &str| Some(list.iter().find(|it| it.0 == name)?.1);
    let code = match name.strip_prefix('#') {
        Some(hex) if hex.starts_with(['x', 'X']) => u32::from_str_radix(&hex[1..], 16).ok(),
        decimal => decimal.and_then(|digits| digits.parse().ok()),
    };
    let accented = || {
        let (letter, accent) = name.split_at_checked(1)?;
        Some(format!("{letter}{}", among(&ACCENTS, accent)?))
    };
    code.and_then(char::from_u32).or(among(&ENTITIES, name)).map(String::from).or_else(accented)
}
