//! Lists of lot probabilities, typed or pasted from a spreadsheet.

use super::number::{parse_number, quoted, trimmed};
use crate::Refusal;
use crate::figures::{exact, grouped};

const LARGEST_LOT: usize = 1000;

fn too_large(size: impl std::fmt::Display) -> String {
    format!("has lots of up to {size} items; the limit is {}", grouped(LARGEST_LOT as u64))
}

pub fn lots_text(probabilities: &[f64]) -> String {
    probabilities.iter().map(|&p| exact(p)).collect::<Vec<_>>().join(", ")
}

/// Reads `0.5, 0.4, 0.1`, `0,5; 0,4; 0,1`, `1/3 1/3 1/3` and the like. The error is the cause.
pub fn parse_lots(text: &str) -> Result<Vec<f64>, String> {
    let items =
        split_list(trimmed(text).trim_start_matches(['[', '(']).trim_end_matches([']', ')']));
    if items.len() > LARGEST_LOT {
        return Err(too_large(items.len()));
    }
    items.iter().zip(1..).map(|(item, size)| weight(item, size)).collect()
}

fn weight(text: &str, size: usize) -> Result<f64, String> {
    match parse_number(text) {
        Ok(weight) if weight >= 0.0 => Ok(weight),
        Ok(_) => Err(format!("for lots of {size}, {} is negative", quoted(text))),
        Err(cause) => Err(format!("for lots of {size}, {cause}")),
    }
}

/// A comma is a decimal mark only where something else separates the items.
fn split_list(text: &str) -> Vec<String> {
    let text = text.split('/').map(str::trim).collect::<Vec<_>>().join("/");
    let parts: Vec<&str> = match text.contains([';', '\t', '\n']) {
        true => text.trim_end_matches(';').split([';', '\t', '\n']).collect(),
        false => text.split_whitespace().filter(|&part| part != ",").collect(),
    };
    let mut items = Vec::new();
    for part in parts.iter().map(|part| trimmed(part).trim_end_matches(',')) {
        match parts.len() == 1 || part.contains('.') || part.matches(',').count() > 1 {
            true => items.extend(part.split(',').map(str::to_owned)),
            false => items.push(part.to_owned()),
        }
    }
    items
}

/// Turns counts into probabilities, as text for the lot field. It takes one row or one column of
/// counts, or sizes and counts as two columns or two rows. Headings and a total are passed over.
pub fn lots_from_counts(pasted: &str) -> Result<String, Refusal> {
    let probabilities = read_counts(pasted).and_then(|counts| match counts.iter().sum::<f64>() {
        total if total > 0.0 && total.is_finite() => {
            Ok(counts.iter().map(|count| count / total).collect::<Vec<_>>())
        }
        _ => Err("the counts must have a finite sum above zero".to_owned()),
    });
    probabilities
        .map(|probabilities| lots_text(&probabilities))
        .map_err(|cause| Refusal::new("model.lot_probabilities", cause))
}

fn read_counts(pasted: &str) -> Result<Vec<f64>, String> {
    if pasted.len() > super::MOST_FILE_BYTES {
        return Err("the pasted text passes the limit of 1 MB".to_owned());
    }
    let rows = numeric_rows(pasted);
    let pairs: Vec<(Option<&String>, &String)> = match rows.as_slice() {
        [counts] => counts.iter().map(|count| (None, count)).collect(),
        rows if rows.iter().all(|row| row.len() == 1) => {
            rows.iter().map(|r| (None, &r[0])).collect()
        }
        rows if rows.iter().all(|row| row.len() == 2) => {
            rows.iter().map(|row| (Some(&row[0]), &row[1])).collect()
        }
        [sizes, counts] if sizes.len() == counts.len() => {
            sizes.iter().map(Some).zip(counts).collect()
        }
        _ => return Err("paste one column of counts, or two columns: size and count".to_owned()),
    };
    let mut counts = Vec::new();
    for ((size, count), place) in pairs.into_iter().zip(1..) {
        let size = size.map_or(Ok(f64::from(place)), |size| parse_number(size))?;
        if size < 1.0 || size.fract() != 0.0 {
            return Err(format!("a lot size must be a whole number from 1, not {}", exact(size)));
        }
        if size > LARGEST_LOT as f64 {
            return Err(too_large(exact(size)));
        }
        let size = size as usize;
        counts.resize(counts.len().max(size), 0.0);
        // An empty cell keeps its place, as a size that nobody ordered.
        counts[size - 1] += if count.is_empty() { 0.0 } else { weight(count, size)? };
    }
    Ok(counts)
}

/// The table's cells, without the words around its numbers.
fn numeric_rows(pasted: &str) -> Vec<Vec<String>> {
    let is_word = |cell: &str| cell.trim_start_matches('"').starts_with(char::is_alphabetic);
    let is_heading =
        |line: &&str| line.split(['\t', ';']).map(trimmed).all(|c| c.is_empty() || is_word(c));
    let mut lines: Vec<&str> = pasted.lines().skip_while(is_heading).collect();
    let is_total =
        |line: &str| ["total", "sum"].iter().any(|w| line.to_ascii_lowercase().starts_with(w));
    while lines.last().is_some_and(|line| trimmed(line).is_empty() || is_total(trimmed(line))) {
        lines.pop();
    }
    // "1,50" under "2,40" is a table of sizes and counts, not a column of decimals.
    let is_csv =
        lines.iter().zip(1..).all(|(line, size)| trimmed(line).starts_with(&format!("{size},")));
    let split = |line: &&str| -> Vec<String> {
        let cells: Vec<&str> = match (line.contains(['\t', ';']), lines.len()) {
            (true, _) => line.split(['\t', ';']).collect(),
            (false, 1) => return split_list(line),
            (false, _) if is_csv => line.split(',').collect(),
            (false, _) => trimmed(line).split(' ').collect(),
        };
        let label = usize::from(cells.len() > 2 && is_word(cells[0]));
        cells[label..].iter().map(|cell| trimmed(cell).trim_matches('"').to_owned()).collect()
    };
    lines.iter().map(split).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_lists_however_they_are_separated() {
        for text in [
            "0.5,0.4,0.1",
            "[0.5, 0.4 , 0.1]",
            "0,5; 0,4; 0,1;",
            "0,5 0,4 0,1",
            "0,5, 0,4, 0,1",
            "1 / 2, 2/5, 1/10",
            "0,5\r\n0,4\r\n0,1\r\n",
        ] {
            assert_eq!(parse_lots(text), Ok(vec![0.5, 0.4, 0.1]), "{text}");
        }
        assert!(parse_lots("0.5,,0.5").unwrap_err().contains("lots of 2"));
    }

    #[test]
    fn reads_counts_in_each_shape_that_a_spreadsheet_gives() {
        for pasted in [
            "50\t40\t10",
            "50, 40, 10",
            "\u{feff}Orders\r\n50\r\n40\r\n10\r\n\r\n",
            "size\tcount\n3\t10\n1\t50\n2\t40\nTotal\t100\n",
            "size,count\n1,50\n2,40\n3,10",
            "Size\t1\t2\t3\nCount\t5\t4\t1",
            "12,5\n10\n2,5",
        ] {
            assert_eq!(lots_from_counts(pasted).as_deref(), Ok("0.5, 0.4, 0.1"), "{pasted}");
        }
        assert_eq!(lots_from_counts("3\n\n1").as_deref(), Ok("0.75, 0, 0.25"));
    }

    #[test]
    fn refuses_counts_that_could_mislead() {
        for (pasted, cause) in [
            ("1,200\n300", "ambiguous"),
            ("5\nmany\n2", "lots of 2"),
            ("5\n-1", "negative"),
            ("0\n0", "above zero"),
            ("", "above zero"),
            ("1\t5\n2000\t1", "limit is 1,000"),
        ] {
            assert!(lots_from_counts(pasted).unwrap_err().cause.contains(cause), "{pasted}");
        }
    }
}
