//! Numbers, words and brackets.

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, opt};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

use super::cursor::{Brackets, Parsed, Reader};
use super::term::{Phrase, Term};
use crate::text::figures::exact;

const CURRENCIES: [char; 3] = ['$', '€', '£'];

fn numeral<'a>(marks: &'static [char]) -> impl Parser<&'a str, &'a str, EmptyError> {
    let fraction = alt((('.', digit0).void(), (one_of(marks), digit1).void()));
    let mantissa = alt(((digit1, opt(fraction)).void(), ('.', digit1).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (mantissa, opt(exponent)).take()
}

/// A Greek letter is a name by itself, so that `αξ` is a product.
fn word<'a>(input: &mut &'a str) -> Result<&'a str, EmptyError> {
    const GREEK: [char; 3] = ['α', 'ξ', 'π'];
    let letter =
        |c: char| (c.is_alphabetic() || c.is_ascii_digit() || c == '_') && !GREEK.contains(&c);
    alt((one_of(GREEK).take(), take_while(1.., letter))).parse_next(input)
}

impl Reader<'_> {
    pub fn atom(&mut self) -> Parsed {
        if let Some(number) = self.number()? {
            return Ok(number);
        }
        if let Some(part) = self.token(alt(('½'.value(0.5), '¼'.value(0.25), '¾'.value(0.75)))) {
            return Ok(Phrase::new(Term::Number(part), exact(part)));
        }
        if let Some(closer) = self.opener() {
            return self.enclosed(closer).map(Phrase::bracketed);
        }
        if self.token('|').is_some() {
            return Ok(self.enclosed('|')?.through(("abs", f64::abs)));
        }
        if self.token('√').is_some() {
            let root = self.signed_power(false)?.through(("sqrt", f64::sqrt));
            return match self.factor_follows() && !self.is_spaced && !root.text.ends_with("))") {
                true => Err("√ab is ambiguous; write sqrt(a*b) or sqrt(a)*b".to_owned()),
                false => Ok(root),
            };
        }
        let place = self.rest;
        match self.token(word) {
            Some(typed) => self.name(typed, place),
            None => Err(self.expected("a number, a name or “(”")),
        }
    }

    fn number(&mut self) -> Result<Option<Phrase>, String> {
        let place = self.rest;
        self.token(one_of(CURRENCIES));
        let marks: &[char] = if self.brackets.commas_separate { &['.'] } else { &['.', ','] };
        let Some(typed) = self.token(numeral(marks)) else {
            self.rest = place.trim_start();
            return Ok(None);
        };
        if let Some((integer, fraction)) = typed.split_once(',')
            && !self.has_semicolons
            && (integer.len() <= 3 && fraction.len() == 3 && !integer.starts_with('0'))
        {
            let cause = format!(
                "“{typed}” is ambiguous: write {integer}{fraction} or {integer}.{fraction}"
            );
            return self.fault_at(place, cause);
        }
        let mut text = typed.replace(',', ".");
        if self.token('%').is_some() {
            let shifted =
                format!("{text}e-2").parse().or_else(|_| text.parse().map(|x: f64| x / 100.0));
            text = exact(shifted.unwrap_or(f64::NAN));
        }
        self.token(one_of(CURRENCIES));
        Ok(Some(Phrase::new(Term::Number(text.parse().unwrap_or(f64::NAN)), text)))
    }

    /// Takes an opening bracket, and gives the one that must close it.
    pub fn opener(&mut self) -> Option<char> {
        self.token(alt(('('.value(')'), '['.value(']'), '{'.value('}'))))
    }

    pub fn inside(&mut self, brackets: Brackets) -> Parsed {
        let outer = std::mem::replace(&mut self.brackets, brackets);
        let inner = self.comparison();
        self.brackets = outer;
        inner
    }

    fn enclosed(&mut self, closer: char) -> Parsed {
        let inner = self.inside(Brackets { commas_separate: false, is_bars: closer == '|' })?;
        self.require(closer).map(|()| inner)
    }
}
