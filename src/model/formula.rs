//! Cost formulas, such as `2.5*exp(alpha*xi)`, as they are written on paper or in a spreadsheet.

mod atoms;
mod calls;
mod cursor;
mod operators;
mod shorthand;
mod term;

pub use term::Variable;

use crate::Refusal;
use crate::refusal::Cause;
use cursor::{LONGEST, Reader};
use term::Term;

#[derive(Clone, Debug)]
pub struct Formula {
    text: String,
    root: Term,
    /// Whether a comma was read as separating two arguments but might be a decimal mark, as in
    /// `max(1,5)`.
    pub has_ambiguous_comma: bool,
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Formula {
    /// Reads `text`, which may name `variables`. A refusal names `field`.
    pub fn parse(text: &str, variables: &[Variable], field: &str) -> Result<Self, Refusal> {
        let length = text.chars().count();
        if length > LONGEST {
            return Err(Refusal::new(field, Cause::FormulaTooLong { length, limit: LONGEST }));
        }
        // Each character is replaced by one, so that a fault's position holds for the typed text too.
        let signs: String = text.chars().map(plain_sign).collect();
        let mut reader = Reader::new(&signs, variables);
        let phrase = reader.whole().map_err(|fault| {
            let position = length - reader.rest.chars().count() + 1;
            Refusal::new(field, Cause::FormulaSyntax { position, fault })
        })?;
        let has_ambiguous_comma = reader.has_ambiguous_comma;
        if normalised(text) == normalised(&phrase.text) {
            return Ok(Self { text: text.to_owned(), root: phrase.term, has_ambiguous_comma });
        }
        // What is stored is the plain spelling, so that is what must keep within the limits.
        let plain =
            if phrase.text.len() > LONGEST { normalised(&phrase.text) } else { phrase.text };
        match Reader::new(&plain, variables).whole() {
            Ok(_) if plain.len() > LONGEST => Err(cursor::too_long()),
            Ok(checked) => {
                Ok(Self { root: checked.term, text: plain.clone(), has_ambiguous_comma })
            }
            Err(fault) => Err(fault),
        }
        .map_err(|cause| Refusal::new(field, cause))
    }

    /// The plain spelling, which every release can read. It is the typed text, if that was plain.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn at(&self, stock: f64, progress: f64, discount_rate: f64) -> f64 {
        self.root.value(&[stock, progress, discount_rate])
    }

    pub fn uses(&self, variable: Variable) -> bool {
        self.root.uses(variable)
    }

    /// False if the variable reaches anything that can jump or kink in it.
    pub fn is_smooth_in(&self, variable: Variable) -> bool {
        self.root.is_smooth_in(variable)
    }
}

fn plain_sign(sign: char) -> char {
    match sign {
        '−' | '–' | '‐' | '‑' | '—' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' | '•' => '*',
        '⁄' | '∕' => '/',
        // The full-width forms of East Asian keyboards.
        '！'..='～' => char::from((sign as u32 - 0xfee0) as u8),
        _ => sign,
    }
}

/// The text without spaces, and with one spelling of each sign that the first release read in
/// two ways, such as `**` and `^`. Texts that are equal in this form need no respelling.
fn normalised(text: &str) -> String {
    let spellings = [
        ("**", "^"),
        ("ξ", "xi"),
        ("α", "alpha"),
        ("−", "-"),
        ("–", "-"),
        ("×", "*"),
        ("·", "*"),
        (" ", ""),
    ];
    spellings.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to))
}

#[cfg(test)]
mod tests;
