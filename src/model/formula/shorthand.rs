//! Functions that the first release cannot read, such as `round`, written out in those that it can.

use super::cursor::{LONGEST, Parsed, Reader, too_long};
use super::term::Phrase;

/// A function's name, and its expansions with one argument and with two. `#` is the first argument
/// and `@` the second. An empty expansion means that there is none for so many arguments.
pub type Shorthand = (&'static str, [&'static str; 2]);

/// The spreadsheets' meanings: a half rounds away from zero, and a remainder has the divisor's sign.
pub const SHORTHANDS: &[Shorthand] = &[
    ("floor", ["", "(floor(#/@)*@)"]),
    ("ceil", ["", "(ceil(#/@)*@)"]),
    ("log", ["", "(ln(#)/ln(@))"]),
    ("log2", ["(ln(#)/ln(2))", ""]),
    ("sign", ["((# > 0) - (# < 0))", ""]),
    ("mod", ["", "(# - @*floor(#/@))"]),
    (
        "round",
        [
            "if(# < 0, ceil(# - 0.5), floor(# + 0.5))",
            "(if(# < 0, ceil(#*10^@ - 0.5), floor(#*10^@ + 0.5))/10^@)",
        ],
    ),
    ("roundup", ["if(# < 0, floor(#), ceil(#))", "(if(# < 0, floor(#*10^@), ceil(#*10^@))/10^@)"]),
    (
        "rounddown",
        ["if(# < 0, ceil(#), floor(#))", "(if(# < 0, ceil(#*10^@), floor(#*10^@))/10^@)"],
    ),
];

impl Reader<'_> {
    pub fn written_out(&self, meanings: [&str; 2], mut arguments: Vec<Phrase>) -> Parsed {
        // `round(x, 0)` is `round(x)`, whose expansion is shorter.
        if !meanings[0].is_empty() && arguments.get(1).is_some_and(|places| places.text == "0") {
            arguments.pop();
        }
        let mut text = meanings[arguments.len() - 1].to_owned();
        for (mark, argument) in ["#", "@"].into_iter().zip(arguments) {
            let is_one_word = argument.text.chars().all(|c| c.is_alphanumeric() || c == '.');
            let argument = if is_one_word { argument } else { argument.bracketed() };
            text = text.replace(mark, &argument.text);
        }
        // An argument is repeated, so calls within calls would multiply without end.
        if text.len() > 4 * LONGEST {
            return Err(too_long());
        }
        Reader::new(&text, self.variables).whole()
    }
}
