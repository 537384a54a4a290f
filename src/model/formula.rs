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
    /// Whether it was typed with a comma that parts two arguments but might have been a decimal's.
    pub has_doubtful_comma: bool,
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
        // One character for one, so that places in the two texts agree.
        let signs: String = text.chars().map(plain_sign).collect();
        let mut reader = Reader::new(&signs, variables);
        let phrase = reader.whole().map_err(|fault| {
            let position = length - reader.rest.chars().count() + 1;
            Refusal::new(field, Cause::FormulaSyntax { position, fault })
        })?;
        let has_doubtful_comma = reader.has_doubtful_comma;
        if essence(text) == essence(&phrase.text) {
            return Ok(Self { text: text.to_owned(), root: phrase.term, has_doubtful_comma });
        }
        // What is stored is the plain spelling, so that is what must keep within the limits.
        let plain = if phrase.text.len() > LONGEST { essence(&phrase.text) } else { phrase.text };
        match Reader::new(&plain, variables).whole() {
            Ok(_) if plain.len() > LONGEST => Err(cursor::too_long()),
            Ok(checked) => Ok(Self { root: checked.term, text: plain.clone(), has_doubtful_comma }),
            Err(fault) => Err(fault),
        }
        .map_err(|cause| Refusal::new(field, cause))
    }

    /// The text as it was typed if every release reads that, and otherwise one that they do read.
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

/// Without the variety of spelling that the first release allowed too.
fn essence(text: &str) -> String {
    let twins = [
        ("**", "^"),
        ("ξ", "xi"),
        ("α", "alpha"),
        ("−", "-"),
        ("–", "-"),
        ("×", "*"),
        ("·", "*"),
        (" ", ""),
    ];
    twins.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to))
}

#[cfg(test)]
mod tests;
