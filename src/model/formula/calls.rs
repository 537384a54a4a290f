//! What a name stands for, and the arguments of a function.

use super::cursor::{Brackets, Parsed, Reader};
use super::shorthand::{SHORTHANDS, Shorthand};
use super::term::{BINARY, PLUS, Phrase, Term, UNARY};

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
    ("ceil", &["ceiling", "obergrenze", "plafond", "teto"]),
    ("floor", &["untergrenze", "plancher", "ganzzahl", "ent", "entero"]),
    ("round", &["runden", "arrondi", "redondear", "arred"]),
    ("roundup", &["aufrunden"]),
    ("rounddown", &["abrunden", "trunc"]),
    ("sign", &["sgn", "vorzeichen", "signe", "signo", "sinal"]),
    ("mod", &["rest", "residuo"]),
    ("sum", &["summe", "somme", "suma", "soma"]),
    ("true", &["wahr", "vrai", "verdadero", "verdadeiro"]),
    ("false", &["falsch", "faux", "falso"]),
    ("pi", &["π"]),
];

fn named<T: Copy>(table: &[(&'static str, T)], name: &str) -> Option<(&'static str, T)> {
    table.iter().copied().find(|entry| entry.0 == name)
}

impl<'a> Reader<'a> {
    pub fn name(&mut self, typed: &str, place: &'a str) -> Parsed {
        let name = typed.to_lowercase();
        let name = ALIASES.iter().find(|alias| alias.1.contains(&&*name)).map_or(&*name, |a| a.0);
        if let Some(&variable) = self.variables.iter().find(|v| v.names().contains(&name)) {
            return Ok(Phrase::new(Term::Variable(variable), variable.names()[0]));
        }
        let is_spreadsheet = self.is_spreadsheet || !typed.contains(char::is_lowercase);
        if let Some(shorthand) = named(SHORTHANDS, name) {
            return self.shorthand(shorthand, is_spreadsheet, place);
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
            "sum" => {
                let mut terms = self.arguments(2, usize::MAX)?.into_iter().map(Phrase::bracketed);
                let first = terms.next().unwrap_or_else(no);
                Ok(terms.fold(first, |all, next| all.joined(PLUS, next)).bracketed())
            }
            "int" if is_spreadsheet => {
                Ok(self.arguments(1, 1)?.remove(0).through(("floor", f64::floor)))
            }
            "int" => self.fault_at(place, "int is ambiguous below zero; write floor or trunc"),
            "true" | "false" => {
                self.token("()");
                Ok(Phrase::whole((name == "true").into()))
            }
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

    /// Some shorthands are also plain functions of one argument.
    fn shorthand(
        &mut self,
        (name, meanings): Shorthand,
        is_spreadsheet: bool,
        place: &'a str,
    ) -> Parsed {
        let plain = named(UNARY, name);
        let least = if plain.is_none() && meanings[0].is_empty() { 2 } else { 1 };
        let most = if meanings[1].is_empty() { 1 } else { 2 };
        // A spreadsheet with English names has no decimal comma, but `LOG` is in every language.
        let may_be_decimal = !is_spreadsheet || name == "log";
        let mut arguments = self.listed(least, most, may_be_decimal)?;
        match plain.filter(|_| arguments.len() == 1) {
            Some(("log", _)) if is_spreadsheet => self.fault_at(
                place,
                "LOG is to base 10 in a spreadsheet, but natural here; write log10 or ln",
            ),
            Some(function) => Ok(arguments.remove(0).through(function)),
            None => self.written_out(meanings, arguments),
        }
    }

    fn tests(&mut self) -> Result<std::vec::IntoIter<Phrase>, String> {
        self.arguments(2, usize::MAX).map(Vec::into_iter)
    }

    fn arguments(&mut self, least: usize, most: usize) -> Result<Vec<Phrase>, String> {
        self.listed(least, most, false)
    }

    /// With `may_be_decimal`, a comma between digits is refused if the call is complete without it.
    fn listed(
        &mut self,
        least: usize,
        most: usize,
        mut may_be_decimal: bool,
    ) -> Result<Vec<Phrase>, String> {
        let closer = self.opener().ok_or_else(|| self.expected("“(”"))?;
        let separator = if self.has_semicolons { ';' } else { ',' };
        let brackets = Brackets { commas_separate: most > 1 && separator == ',', is_bars: false };
        let mut arguments = vec![self.inside(brackets)?];
        let mut between_digits = None;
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
            // In `max(1,5*n, 0)` or `min(n,1,000)`, two arguments may be meant as one number.
            let has_spare_zero =
                self.rest.strip_prefix('0').is_some_and(|rest| rest.starts_with(is_digit));
            may_be_decimal |= self.rest.starts_with(' ') || has_spare_zero;
            arguments.push(self.inside(brackets)?);
        }
        self.has_ambiguous_comma |= between_digits.is_some() && arguments.len() > least;
        match between_digits.filter(|_| may_be_decimal && arguments.len() > least) {
            Some(place) => self.fault_at(place, "this comma is ambiguous: write a number with no comma in it, or put a space after the comma"),
            None => self.require(closer).map(|()| arguments),
        }
    }
}
