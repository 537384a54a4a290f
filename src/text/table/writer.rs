//! CSV that a spreadsheet opens safely: a `'` goes before text that it would run as a formula.

const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// One line, with its ending. Numbers stay numbers, and a cell is quoted only if it must be.
pub fn csv_line(cells: &[String]) -> String {
    let written = |cell: &String| match cell.parse::<f64>() {
        Ok(_) => cell.clone(),
        Err(_) if cell.contains([',', '"', '\n', '\r']) => csv_text(cell),
        Err(_) => without_formula(cell),
    };
    cells.iter().map(written).collect::<Vec<_>>().join(",") + "\r\n"
}

/// A cell that is text even if it looks like a number, as the item code `007` does.
pub fn csv_text(text: &str) -> String {
    format!("\"{}\"", without_formula(text).replace('"', "\"\""))
}

fn without_formula(text: &str) -> String {
    format!("{}{text}", if text.starts_with(FORMULA_STARTS) { "'" } else { "" })
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text_and_numbers_stay_numbers() {
        let cells = ["-1.5", "=1+1", "a, \"b\""].map(str::to_owned);
        assert_eq!(super::csv_line(&cells), "-1.5,'=1+1,\"a, \"\"b\"\"\"\r\n");
        assert_eq!(["007", "-5"].map(super::csv_text), ["\"007\"", "\"'-5\""]);
    }
}
