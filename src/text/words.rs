//! Tidying, looking up and quoting what people type.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Typed text for a message: in quotes, short, and on one line.
pub fn quoted(text: &str) -> String {
    in_quotes(text.chars().map(|c| if c.is_control() { ' ' } else { c }), 40)
}

/// The same for a table's cell, with room for a long heading, and without a stored number's mark.
pub fn quoted_cell(cell: &str) -> String {
    in_quotes(cell.chars().filter(|c| !c.is_control()), 60)
}

fn in_quotes(mut characters: impl Iterator<Item = char>, most: usize) -> String {
    let shown: String = characters.by_ref().take(most).collect();
    format!("“{shown}{}”", if characters.next().is_some() { "…" } else { "" })
}

/// Without the spaces, visible or not, that come along with pasted text.
pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}')
    })
}

/// One spelling for text that looks the same: composed accents, and single plain spaces.
pub fn tidy(text: &str) -> String {
    let is_gap =
        |c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{feff}' | '\u{200b}');
    // A formula is how some exports keep a code's leading zeros.
    let text = text.trim_matches(is_gap);
    let text = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
    let words = text.split(is_gap).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    if words.is_ascii() { words } else { words.nfc().collect() }
}

/// Lower case with no accents, for looking words up.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let letters = text.nfkd().filter(|&c| !is_combining_mark(c));
    letters.flat_map(char::to_lowercase).collect::<String>().replace('ß', "ss")
}

pub fn tidy_bytes(cell: &[u8]) -> String {
    tidy(&String::from_utf8_lossy(cell))
}

/// Few cells have anything to trim, and that is quick to see.
#[inline]
pub fn trimmed_bytes(cell: &[u8]) -> &[u8] {
    match (cell.first(), cell.last()) {
        (Some(b'!'..), Some(b'!'..)) => cell,
        _ => cell.trim_ascii(),
    }
}

/// Whether `word` is in a list that is parted by spaces.
pub fn listed(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|entry| entry == word)
}

/// Whether a cell is empty, or holds one of the ways to write that it is.
#[inline]
pub fn is_blank(cell: &[u8]) -> bool {
    const BLANKS: [&[u8]; 7] =
        [b"-", b"n/a", b"#n/a", b"nan", b"null", b"\\n", "\u{a0}".as_bytes()];
    match cell {
        [] => true,
        [b'0'..=b'9', ..] | [_, _, _, _, _, ..] => false,
        _ => BLANKS.iter().any(|blank| cell.eq_ignore_ascii_case(blank)),
    }
}

const TOTALS: &str = "total totals subtotal subtotals sum summe gesamt gesamtsumme zwischensumme \
    gesamtergebnis ergebnis insgesamt somme totaux suma soma totales totais totale totaal eindtotaal totalt \
    summa razem итого 合計 総計 总计";

/// Whether the text has a word such as "Total".
pub fn mentions_total(text: &str) -> bool {
    has_total_word(&fold(text))
}

/// The same for text in lower case. It needs none of [`fold`]'s Unicode tables, which are too large
/// for the page's first load.
pub fn has_total_word(lower_case: &str) -> bool {
    lower_case.split(|c: char| !c.is_alphabetic()).any(|word| listed(TOTALS, word))
}

/// Whether the text is "Total" or the like, and so not the name of an item such as "Total Care".
pub fn is_total(text: &str) -> bool {
    let is_part = |word: &str| {
        word.is_empty()
            || listed(TOTALS, word)
            || listed("grand sub sous general geral daily day", word)
    };
    mentions_total(text) && fold(text).split(|c: char| !c.is_alphanumeric()).all(is_part)
}
