//! The parser's state: the text still to be read, and how to read the commas and bars in it.

use winnow::combinator::opt;
use winnow::error::EmptyError;
use winnow::prelude::*;

use super::term::{Phrase, Variable};

pub const LONGEST: usize = 500;

/// The error says in words what is wrong.
pub type Parsed = Result<Phrase, String>;

pub fn too_long() -> String {
    format!("written out in full, it is too long; the limit is {LONGEST} characters")
}

/// The innermost open brackets: a function's, where commas separate arguments, or the bars of `|n|`.
#[derive(Clone, Copy, Default)]
pub struct Brackets {
    pub commas_separate: bool,
    pub is_bars: bool,
}

/// On an error, `rest` begins at the fault.
pub struct Reader<'a> {
    pub rest: &'a str,
    pub variables: &'a [Variable],
    pub depth: usize,
    pub brackets: Brackets,
    /// Semicolons separate the arguments, which leaves the comma for decimals.
    pub has_semicolons: bool,
    /// Whether it looks copied from a spreadsheet, where `-n^2` and `log` mean something else.
    pub is_spreadsheet: bool,
    /// Whether a space came before the next token.
    pub is_spaced: bool,
    pub has_ambiguous_comma: bool,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, variables: &'a [Variable]) -> Self {
        let text = text.trim_start();
        let is_name = |left: &str| {
            left.starts_with(['L', 'g', 'f', 'C', 'c', 'y'])
                && left.split('(').next().is_some_and(|name| name.trim().chars().count() <= 2)
                && left.chars().all(|c| c.is_alphabetic() || "(), ₊₋".contains(c))
        };
        let has_semicolons = text.contains(';');
        Self {
            rest: match text.split_once('=') {
                Some((left, right)) if left.is_empty() || is_name(left) => right,
                _ => text,
            },
            variables,
            depth: 0,
            brackets: Brackets::default(),
            has_semicolons,
            is_spreadsheet: has_semicolons || text.starts_with('='),
            is_spaced: false,
            has_ambiguous_comma: false,
        }
    }

    pub fn skip_spaces(&mut self) {
        self.is_spaced |= self.rest.starts_with(char::is_whitespace);
        self.rest = self.rest.trim_start();
    }

    pub fn token<T>(&mut self, parser: impl Parser<&'a str, T, EmptyError>) -> Option<T> {
        self.skip_spaces();
        let token = opt(parser).parse_next(&mut self.rest).ok().flatten();
        self.is_spaced &= token.is_none();
        token
    }

    pub fn expected(&self, wanted: &str) -> String {
        match self.rest.chars().next() {
            None => format!("expected {wanted}, but the formula ends"),
            Some(',') => format!("expected {wanted}, not a comma (write decimals with a point)"),
            Some(found) => format!("expected {wanted}, not “{}”", found.escape_debug()),
        }
    }

    pub fn require(&mut self, symbol: char) -> Result<(), String> {
        match self.token(symbol) {
            Some(_) => Ok(()),
            None => Err(self.expected(&format!("“{symbol}”"))),
        }
    }

    /// Fails at an earlier place.
    pub fn fault_at<T>(&mut self, place: &'a str, cause: impl Into<String>) -> Result<T, String> {
        self.rest = place.trim_start();
        Err(cause.into())
    }
}
