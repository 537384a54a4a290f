//! Numbers, names, brackets and calls.

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, opt};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

use super::cursor::{Enclosure, Parsed, Reader};
use super::term::{BINARY, Phrase, Term, UNARY};
use crate::figures::exact;

const CURRENCIES: [char; 3] = ['$', '€', '£'];
/// Names in spreadsheets, in English, German, French, Spanish and Portuguese.
#[rustfmt::skip]
const ALIASES: &[(&str, &[&str])] = &[
    ("if", &["wenn", "si", "se"]),
    ("and", &["und", "et"]),
    ("or", &["oder", "ou"]),
    ("not", &["nicht", "non"]),
    ("pow", &["power", "potenz", "puissance", "potencia", "potência"]),
    ("sqrt", &["wurzel", "racine", "raiz"]),
    ("max", &["máximo"]),
    ("min", &["mínimo"]),
    ("ceil", &["ceiling"]),
    ("pi", &["π"]),
];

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

fn named<T: Copy>(table: &[(&'static str, T)], name: &str) -> Option<(&'static str, T)> {
    table.iter().copied().find(|entry| entry.0 == name)
}

impl<'a> Reader<'a> {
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
        let marks: &[char] = if self.enclosure.commas_separate { &['.'] } else { &['.', ','] };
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
    fn opener(&mut self) -> Option<char> {
        self.token(alt(('('.value(')'), '['.value(']'), '{'.value('}'))))
    }

    fn inside(&mut self, enclosure: Enclosure) -> Parsed {
        let outer = std::mem::replace(&mut self.enclosure, enclosure);
        let inner = self.comparison();
        self.enclosure = outer;
        inner
    }

    fn enclosed(&mut self, closer: char) -> Parsed {
        let inner = self.inside(Enclosure { commas_separate: false, is_bars: closer == '|' })?;
        self.require(closer).map(|()| inner)
    }

    fn name(&mut self, typed: &str, place: &'a str) -> Parsed {
        let name = typed.to_lowercase();
        let name = ALIASES.iter().find(|alias| alias.1.contains(&&*name)).map_or(&*name, |a| a.0);
        if let Some(&variable) = self.variables.iter().find(|v| v.names().contains(&name)) {
            return Ok(Phrase::new(Term::Variable(variable), variable.names()[0]));
        }
        if name == "log" && (self.is_spreadsheet || typed == "LOG") {
            return self.fault_at(
                place,
                "LOG is to base 10 in a spreadsheet, but natural here; write log10 or ln",
            );
        }
        if let Some(function) = named(UNARY, name) {
            return Ok(self.arguments(1, 1)?.remove(0).through(function));
        }
        if let Some(function) = named(BINARY, name) {
            let mut arguments = self.arguments(2, if name == "pow" { 2 } else { usize::MAX })?;
            let first = arguments.remove(0);
            return Ok(arguments.into_iter().fold(first, |all, next| all.paired(function, next)));
        }
        let [no, yes] = [0, 1].map(|truth| move || Phrase::whole(truth));
        match name {
            "if" => {
                let mut parts = self.arguments(3, 3)?;
                Ok(parts.remove(0).chooses(parts.remove(0), parts.remove(0)))
            }
            "and" => Ok(self.tests()?.rfold(yes(), |rest, test| test.chooses(rest, no()))),
            "or" => Ok(self.tests()?.rfold(no(), |rest, test| test.chooses(yes(), rest))),
            "not" => Ok(self.arguments(1, 1)?.remove(0).denied()),
            "pi" => {
                self.token("()");
                Ok(Phrase::new(Term::Number(std::f64::consts::PI), name))
            }
            "e" => Ok(Phrase::new(Term::Number(std::f64::consts::E), name)),
            _ => {
                let variables = self.variables.iter().map(|variable| variable.names()[0]);
                let functions = UNARY.iter().map(|f| f.0).chain(BINARY.iter().map(|f| f.0));
                let known: Vec<&str> = variables.chain(functions).chain(["if"]).collect();
                self.fault_at(
                    place,
                    format!("“{typed}” is not known here; use {}", known.join(", ")),
                )
            }
        }
    }

    fn tests(&mut self) -> Result<std::vec::IntoIter<Phrase>, String> {
        self.arguments(2, usize::MAX).map(Vec::into_iter)
    }

    fn arguments(&mut self, least: usize, most: usize) -> Result<Vec<Phrase>, String> {
        let closer = self.opener().ok_or_else(|| self.expected("“(”"))?;
        let separator = if self.has_semicolons { ';' } else { ',' };
        let enclosure = Enclosure { commas_separate: most > 1 && separator == ',', is_bars: false };
        let mut arguments = vec![self.inside(enclosure)?];
        let (mut between_digits, mut is_doubtful) = (None, false);
        while arguments.len() < least
            || (arguments.len() < most && self.rest.starts_with(separator))
        {
            let place = self.rest;
            self.require(separator)?;
            let is_digit = |c: char| c.is_ascii_digit();
            let follows_digit = arguments.last().is_some_and(|last| last.text.ends_with(is_digit));
            if separator == ',' && follows_digit && self.rest.starts_with(is_digit) {
                between_digits.get_or_insert(place);
            }
            // Whoever writes `max(1,5*n, 0)` or `min(n,1,000)` may mean one number by two.
            let has_spare_zero =
                self.rest.strip_prefix('0').is_some_and(|rest| rest.starts_with(is_digit));
            is_doubtful |= self.rest.starts_with(' ') || has_spare_zero;
            arguments.push(self.inside(enclosure)?);
        }
        self.has_doubtful_comma |= between_digits.is_some() && arguments.len() > least;
        match between_digits.filter(|_| is_doubtful && arguments.len() > least) {
            Some(place) => self.fault_at(place, "this comma is ambiguous: write a number with no comma in it, or put a space after the comma"),
            None => self.require(closer).map(|()| arguments),
        }
    }
}
