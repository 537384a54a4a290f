//! What is asked where a text file's encoding was assumed, and seems wrong.

use encoding_rs::Encoding;

use crate::import::question::{Choice, Question};
use crate::text::words::quoted_cell;

const CODE_PAGES: [(&str, &str); 12] = [
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-874", "Thai"),
    ("Shift_JIS", "Japanese"),
    ("GBK", "Simplified Chinese"),
    ("Big5", "Traditional Chinese"),
    ("EUC-KR", "Korean"),
    ("windows-1252", "Western European"),
];

/// Shows the file's first foreign line in each encoding that can read it.
pub fn question(bytes: &[u8]) -> Question {
    let line = bytes
        .split(|byte| b"\r\n".contains(byte))
        .find(|line| !line.is_ascii())
        .unwrap_or_default();
    let choice = |(label, script): (&str, &str)| {
        let encoding = Encoding::for_label(label.as_bytes())?;
        let text = encoding.decode_without_bom_handling_and_without_replacement(line)?;
        let start: String =
            text.chars().filter(|c| *c != '"' && !c.is_control()).take(24).collect();
        let symbols = text.chars().filter(|c| !c.is_ascii() && !c.is_alphabetic()).count();
        Some((symbols, Choice::new(label, format!("{script}: {}", quoted_cell(&start)))))
    };
    let mut choices: Vec<_> = CODE_PAGES.into_iter().filter_map(choice).collect();
    // A wrong encoding turns letters into symbols, so the likeliest come first.
    choices.sort_by_key(|(symbols, _)| *symbols);
    let text = "The file does not name its encoding, and its text is garbled. Which of these reads rightly?";
    Question::new("encoding", text, choices.into_iter().map(|(_, choice)| choice))
}
