//! Cost formulas, such as `2.5*exp(alpha*xi)`.

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, opt};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

use crate::Refusal;

const LONGEST: usize = 500;
const DEEPEST: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Stock,
    Progress,
    DiscountRate,
}

impl Variable {
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Stock => &["n"],
            Self::Progress => &["xi", "ξ"],
            Self::DiscountRate => &["alpha", "α"],
        }
    }
}

type Unary = fn(f64) -> f64;
type Binary = fn(f64, f64) -> f64;

const UNARY: &[(&str, Unary)] = &[
    ("abs", f64::abs),
    ("sqrt", f64::sqrt),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("log", f64::ln),
    ("log10", f64::log10),
    ("floor", f64::floor),
    ("ceil", f64::ceil),
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tanh", f64::tanh),
];
const BINARY: &[(&str, Binary)] = &[("min", f64::min), ("max", f64::max), ("pow", f64::powf)];

/// The operators that group to the left, the loosest first.
const OPERATORS: [&[(&str, Binary)]; 3] = [
    &[
        ("<=", |a, b| f64::from(a <= b)),
        (">=", |a, b| f64::from(a >= b)),
        ("==", |a, b| f64::from(a == b)),
        ("<", |a, b| f64::from(a < b)),
        (">", |a, b| f64::from(a > b)),
    ],
    &[("+", |a, b| a + b), ("-", |a, b| a - b)],
    &[("*", |a, b| a * b), ("/", |a, b| a / b)],
];

#[derive(Clone, Debug)]
enum Term {
    Number(f64),
    Variable(Variable),
    Unary(Unary, Box<Term>),
    Binary(Binary, Box<[Term; 2]>),
    Choice(Box<[Term; 3]>),
}

impl Term {
    fn value(&self, variables: &[f64; 3]) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(variable) => variables[*variable as usize],
            Self::Unary(function, argument) => function(argument.value(variables)),
            Self::Binary(function, arguments) => {
                let (a, b) = (arguments[0].value(variables), arguments[1].value(variables));
                // `min`, `max` and the comparisons would hide a NaN that the user must hear of.
                if a.is_nan() || b.is_nan() { f64::NAN } else { function(a, b) }
            }
            Self::Choice(arguments) => match arguments[0].value(variables) {
                test if test.is_nan() => test,
                0.0 => arguments[2].value(variables),
                _ => arguments[1].value(variables),
            },
        }
    }
}

#[derive(Clone, Debug)]
pub struct Formula {
    text: String,
    root: Term,
    used: [bool; 3],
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
            let cause = format!("is {length} characters long; the limit is {LONGEST}");
            return Err(Refusal::new(field, cause));
        }
        // One character for one, so that places in the two texts agree.
        let text = text.replace(['−', '–'], "-").replace(['×', '·'], "*");
        let mut reader = Reader { rest: &text, variables, used: [false; 3], depth: 0 };
        match reader.whole() {
            Ok(root) => Ok(Self { root, used: reader.used, text }),
            Err(fault) => {
                let position = length - reader.rest.chars().count() + 1;
                let refusal = Refusal::new(field, format!("at character {position}: {fault}"));
                Err(Refusal { position: Some(position), ..refusal })
            }
        }
    }

    pub fn at(&self, stock: f64, progress: f64, discount_rate: f64) -> f64 {
        self.root.value(&[stock, progress, discount_rate])
    }

    pub fn uses(&self, variable: Variable) -> bool {
        self.used[variable as usize]
    }
}

fn numeral<'a>(input: &mut &'a str) -> Result<&'a str, EmptyError> {
    let mantissa = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (mantissa, opt(exponent)).take().parse_next(input)
}

fn word<'a>(input: &mut &'a str) -> Result<&'a str, EmptyError> {
    take_while(1.., |c: char| c.is_alphanumeric() || c == '_').parse_next(input)
}

fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

/// On an error, `rest` begins at the fault.
struct Reader<'a> {
    rest: &'a str,
    variables: &'a [Variable],
    used: [bool; 3],
    depth: usize,
}

impl<'a> Reader<'a> {
    fn token<T>(&mut self, parser: impl Parser<&'a str, T, EmptyError>) -> Option<T> {
        self.rest = self.rest.trim_start();
        opt(parser).parse_next(&mut self.rest).ok().flatten()
    }

    fn expected(&self, wanted: &str) -> String {
        match self.rest.chars().next() {
            None => format!("expected {wanted}, but the formula ends"),
            Some(',') => format!("expected {wanted}, not a comma (write decimals with a point)"),
            Some(found) => format!("expected {wanted}, not “{}”", found.escape_debug()),
        }
    }

    fn require(&mut self, symbol: char) -> Result<(), String> {
        match self.token(symbol) {
            Some(_) => Ok(()),
            None => Err(self.expected(&format!("“{symbol}”"))),
        }
    }

    fn whole(&mut self) -> Result<Term, String> {
        let root = self.chain(0)?;
        match self.rest.is_empty() {
            true => Ok(root),
            false => Err(self.expected("an operator such as + or *")),
        }
    }

    fn chain(&mut self, precedence: usize) -> Result<Term, String> {
        let Some(operators) = OPERATORS.get(precedence) else {
            return self.signed_power();
        };
        let mut left = self.chain(precedence + 1)?;
        while let Some((_, operator)) = operators.iter().find(|o| self.token(o.0).is_some()) {
            left = Term::Binary(*operator, Box::new([left, self.chain(precedence + 1)?]));
        }
        Ok(left)
    }

    /// Every way to nest passes through here, so the depth is limited here.
    fn signed_power(&mut self) -> Result<Term, String> {
        if self.depth > DEEPEST {
            return Err(format!("the nesting passes the limit of {DEEPEST} levels"));
        }
        self.depth += 1;
        let term = match self.token(one_of(['+', '-'])) {
            Some('-') => Term::Unary(|x| -x, Box::new(self.signed_power()?)),
            Some(_) => self.signed_power()?,
            None => {
                let base = self.atom()?;
                match self.token(alt(("^", "**"))) {
                    Some(_) => Term::Binary(f64::powf, Box::new([base, self.signed_power()?])),
                    None => base,
                }
            }
        };
        self.depth -= 1;
        Ok(term)
    }

    fn atom(&mut self) -> Result<Term, String> {
        if let Some(number) = self.token(numeral.parse_to()) {
            return Ok(Term::Number(number));
        }
        if self.token('(').is_some() {
            let inner = self.chain(0)?;
            return self.require(')').map(|()| inner);
        }
        let before_name = self.rest;
        let Some(name) = self.token(word) else {
            return Err(self.expected("a number, a name or “(”"));
        };
        if let Some(&variable) = self.variables.iter().find(|v| v.names().contains(&name)) {
            self.used[variable as usize] = true;
            return Ok(Term::Variable(variable));
        }
        if let Some(function) = named(UNARY, name) {
            let [argument] = *self.arguments()?;
            return Ok(Term::Unary(function, Box::new(argument)));
        }
        if let Some(function) = named(BINARY, name) {
            return Ok(Term::Binary(function, self.arguments()?));
        }
        match name {
            "if" => Ok(Term::Choice(self.arguments()?)),
            "pi" => Ok(Term::Number(std::f64::consts::PI)),
            "e" => Ok(Term::Number(std::f64::consts::E)),
            _ => {
                self.rest = before_name;
                let variables = self.variables.iter().map(|variable| variable.names()[0]);
                let functions = UNARY.iter().map(|f| f.0).chain(BINARY.iter().map(|f| f.0));
                let known: Vec<&str> = variables.chain(functions).chain(["if"]).collect();
                Err(format!("“{name}” is not known here; use {}", known.join(", ")))
            }
        }
    }

    fn arguments<const COUNT: usize>(&mut self) -> Result<Box<[Term; COUNT]>, String> {
        let mut arguments = Box::new([const { Term::Number(0.0) }; COUNT]);
        for (index, argument) in arguments.iter_mut().enumerate() {
            self.require(if index == 0 { '(' } else { ',' })?;
            *argument = self.chain(0)?;
        }
        self.require(')').map(|()| arguments)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Formula, Refusal> {
        Formula::parse(text, &[Variable::Stock, Variable::Progress], "f")
    }

    #[test]
    fn follows_the_usual_precedence() {
        for (text, value) in [
            ("1 + 2*n ", 7.0),
            ("-n^2", -9.0),
            ("2^n**2", 512.0),
            ("2^-1", 0.5),
            ("12/n/2 - 1 - 1", 0.0),
            ("max(n, 2×ξ) − .5e1", 3.0),
            ("if(n >= 3, 10, ln(-1)) + (n < 3)", 10.0),
        ] {
            assert_eq!(parse(text).unwrap().at(3.0, 4.0, 0.0), value, "{text}");
        }
    }

    #[test]
    fn a_syntax_error_shows_its_place() {
        for (text, position, cause) in [
            ("2*(n", 5, "formula ends"),
            ("ξ + alpha", 5, "“alpha” is not known"),
            ("2,5*n", 2, "with a point"),
            ("2 n", 3, "an operator"),
            ("max(n)", 6, "expected “,”"),
        ] {
            let refusal = parse(text).unwrap_err();
            assert_eq!(refusal.position, Some(position), "{text}");
            assert!(refusal.cause.contains(cause), "{refusal}");
        }
    }

    #[test]
    fn length_and_nesting_are_limited() {
        assert!(parse(&"n+".repeat(300)).unwrap_err().cause.contains("limit is 500"));
        for opener in ["(", "-", "abs(", "2^"] {
            assert!(parse(&opener.repeat(100)).unwrap_err().cause.contains("nesting"));
        }
    }

    #[test]
    fn max_does_not_hide_an_undefined_value() {
        assert!(parse("max(0, sqrt(n))").unwrap().at(-1.0, 0.0, 0.0).is_nan());
    }
}
