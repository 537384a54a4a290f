//! From pasted text to rows of cells, and what the words among them say.

use super::list::{parse_range, split_list};
use crate::text::number::{LoneMark, parse_number, parse_with, thousands};
use crate::text::table::Table;
use crate::text::words::{has_total_word, trimmed};

pub type Rows = Vec<Vec<String>>;

/// These are totals among lots, but could name an item among orders.
const MORE_TOTALS: &[&str] = &["all", "overall", "som", "σ"];
#[rustfmt::skip]
const SIZES: &[&str] = &[
    "size", "sizes", "k", "größe", "grösse", "losgröße", "bestellgröße", "taille", "tamaño", "tamanho", "dimensione", "grootte",
];
/// A column under one of these may hold the sizes of orders, or how often each was ordered.
#[rustfmt::skip]
const QUANTITIES: &[&str] = &[
    "quantity", "qty", "items", "item", "units", "unit", "pieces", "piece", "pcs", "lot", "lots", "pack", "menge", "bestellmenge", "stück", "stk",
    "quantité", "qté", "cantidad", "quantidade", "quantità", "unidades", "pièces",
];
#[rustfmt::skip]
const COUNTS: &[&str] = &[
    "count", "counts", "frequency", "freq", "probability", "prob", "p", "share", "percent", "weight", "times", "anzahl", "häufigkeit", "anteil",
    "nombre", "fréquence", "effectif", "frecuencia", "recuento", "cuenta", "frequência", "contagem", "aantal",
];
const ORDERS: &[&str] =
    &["orders", "customers", "bestellungen", "aufträge", "commandes", "pedidos"];

/// What a heading says of the numbers under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    Counts,
    Sizes,
    Quantities,
    Orders,
    Silent,
}

fn has_word(cell: &str, words: &[&str]) -> bool {
    cell.contains(char::is_alphabetic)
        && cell.to_lowercase().split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
}

impl Heading {
    /// Counts come first, for a pivot table's "Count of size".
    pub fn of(cell: &str) -> Self {
        let kinds = [
            (COUNTS, Self::Counts),
            (SIZES, Self::Sizes),
            (QUANTITIES, Self::Quantities),
            (ORDERS, Self::Orders),
        ];
        kinds.iter().find(|kind| has_word(cell, kind.0)).map_or(Self::Silent, |kind| kind.1)
    }

    pub fn may_be_sizes(self) -> bool {
        matches!(self, Self::Sizes | Self::Quantities)
    }
}

pub fn is_total(cell: &str) -> bool {
    cell.contains(char::is_alphabetic)
        && (has_total_word(&cell.to_lowercase()) || has_word(cell, MORE_TOTALS))
}

/// Whether a cell is a number or a range. A spoilt one, such as `#N/A`, must not pass for a heading.
pub fn is_figure(cell: &str) -> bool {
    let mut characters =
        cell.trim_start_matches(['-', '−', '+', '.', ',', '>', '<', '≥', '≤', ' ']).chars();
    let is_failed_sum = cell.starts_with('#') && cell.len() > 2 && cell == cell.to_uppercase();
    characters.next().is_some_and(char::is_numeric)
        || parse_number(cell).is_ok()
        || is_failed_sum
        || ["nan", "inf", "n/a", "na", "null"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

fn is_number(cell: &str) -> bool {
    parse_with(cell, LoneMark::Thousands).is_ok() || parse_range(cell).is_some()
}

/// Without quotes, and without the unit in `6 pcs` or the name in `Size 6`. A dash is a blank.
fn clean(cell: &str) -> String {
    let cell = trimmed(trimmed(cell).trim_matches('"'));
    let cell = cell
        .strip_suffix(['x', '×', ')'])
        .filter(|size| size.parse::<u32>().is_ok())
        .unwrap_or(cell);
    if !cell.contains(char::is_alphabetic) {
        return if ["-", "–", "—"].contains(&cell) { String::new() } else { cell.to_owned() };
    }
    let is_unit = |word: &&str| {
        let word = word.trim_end_matches('.').to_lowercase();
        // After a number, k is a thousand.
        word != "k"
            && [SIZES, QUANTITIES, ORDERS, &["of", "times"]]
                .iter()
                .any(|list| list.contains(&&*word))
    };
    let bare = cell.split(' ').filter(|word| !is_unit(word)).collect::<Vec<_>>().join(" ");
    // "Orders 2024" is a title.
    let is_title = !is_figure(cell) && !Heading::of(cell).may_be_sizes();
    if is_number(&bare) && !is_title { bare } else { cell.to_owned() }
}

fn split(line: &str, separator: char) -> Vec<String> {
    let cells = Table { text: line.into(), separator: separator as u8 }.cells_at(0);
    if cells.is_empty() { vec![String::new()] } else { cells.iter().map(|it| clean(it)).collect() }
}

/// Splits at spaces, but not inside `50 %`, `1 - 5`, `6 pcs` or `Grand Total`.
fn split_at_spaces(line: &str) -> Vec<String> {
    let line = line.replace(" %", "%").replace(" - ", "-").replace(" – ", "-");
    let mut cells: Vec<String> = Vec::new();
    let has_figure = line.split(' ').any(is_figure);
    for word in trimmed(&line).split(' ').filter(|word| !word.is_empty()) {
        match cells.last_mut() {
            Some(last) if has_figure && !is_figure(word) => *last += &format!(" {word}"),
            _ => cells.push(word.to_owned()),
        }
    }
    cells.iter().map(|cell| clean(cell)).collect()
}

/// The ways to cut the text into cells: one, or two where a comma or a space may either part two
/// cells or stand inside one number.
pub fn cuts(text: &str) -> Vec<Rows> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let text = text.replace('→', "=");
    let is_rule = |line: &str| line.contains("--") && line.chars().all(|c| "-|:+ ".contains(c));
    let is_kept = |line: &&str| !is_rule(line) && !line.starts_with("sep=");
    let lines: Vec<&str> = text.trim_end().lines().filter(is_kept).collect();
    let cut = |separator| lines.iter().map(|line| split(line, separator)).collect::<Rows>();
    let body: Vec<&str> = (lines.iter().copied())
        .filter(|line| line.contains(char::is_numeric) && !is_total(line))
        .skip_while(|line| {
            lines.len() > 3
                && line.starts_with(char::is_alphabetic)
                && !line.contains(['\t', ';', ',', ':'])
        })
        .collect();
    let all_have = |mark: char| !body.is_empty() && body.iter().all(|line| line.contains(mark));
    if let Some(separator) =
        ['\t', ';', '|'].into_iter().find(|&mark| body.iter().any(|l| l.contains(mark)))
    {
        return vec![cut(separator)];
    }
    if let [line] = lines[..] {
        return vec![vec![split_list(line).iter().map(|cell| clean(cell)).collect()]];
    }
    if let Some(separator) = [':', '='].into_iter().find(|&mark| all_have(mark)) {
        let cells = |line: &&str| match line.split_once(separator) {
            Some((label, rest)) if !is_figure(&clean(label)) => {
                [label.to_owned()].into_iter().chain(split_list(rest)).map(|c| clean(&c)).collect()
            }
            _ => split(line.trim_end_matches(','), separator),
        };
        return vec![lines.iter().map(cells).collect()];
    }

    let column: Rows = lines.iter().map(|line| vec![clean(line.trim_end_matches(','))]).collect();
    let spaced: Rows = lines.iter().map(|line| split_at_spaces(line)).collect();
    let is_table = |rows: &Rows| {
        let figures = |row: &Vec<String>| row.iter().filter(|cell| is_figure(cell)).count();
        let rows = rows
            .iter()
            .filter(|row| row.first().is_some_and(|cell| is_figure(cell)) || figures(row) > 1);
        let mut rows = rows.peekable();
        rows.peek().is_some()
            && rows.all(|row| row.len() > 1 && row.iter().all(|c| !is_figure(c) || is_number(c)))
    };
    let has_listing_commas = body.iter().any(|line| line.contains(", ") || line.contains(",\""));
    let table = match cut(',') {
        _ if !has_listing_commas && is_table(&spaced) => spaced,
        rows if is_table(&rows)
            || (all_have(',') && rows.iter().all(|row| row.len() == rows[0].len())) =>
        {
            rows
        }
        _ => return vec![column],
    };
    let numbers: Option<Vec<f64>> = (body.iter().map(|line| clean(line.trim_end_matches(','))))
        .map(|cell| parse_with(&cell, LoneMark::Thousands).ok())
        .collect();
    let Some(numbers) = numbers else {
        return vec![table];
    };
    // Each line reads both as one number and as two cells, as `1,200` does. Look for a sign of which.
    let heading = table.iter().take_while(|row| !row.iter().any(|cell| is_figure(cell))).last();
    let sizes: Vec<f64> = table.iter().filter_map(|row| row.first()?.parse().ok()).collect();
    let counts_up = sizes.iter().zip(1..).all(|(&size, place)| size == f64::from(place));
    let is_grouped = body.iter().all(|line| thousands(&line.replace(' ', ",")).is_some());
    let is_headed = |cells: &Vec<String>| {
        cells.len() > 1 && (all_have(',') || Heading::of(&cells[0]).may_be_sizes())
    };
    let is_ragged = table.iter().any(|row| row.len() > 2) && table.iter().any(|row| row.len() == 2);
    if (sizes.contains(&0.0) || is_ragged) && !heading.is_some_and(is_headed) {
        vec![column]
    } else if heading.is_some_and(is_headed) || (counts_up && heading.is_none()) {
        vec![table]
    } else if (numbers.iter().sum::<f64>() - 100.0).abs() < 1e-6 {
        vec![column]
    } else if heading.is_none() && !is_grouped && sizes.is_sorted_by(|a, b| a < b) {
        vec![table]
    } else {
        vec![table, column]
    }
}
