//! A formula's parts, each with its value and its plain spelling.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Stock,
    Progress,
    DiscountRate,
}

impl Variable {
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Stock => &["n"],
            Self::Progress => &["xi", "ξ"],
            Self::DiscountRate => &["alpha", "α"],
        }
    }
}

pub type Unary = fn(f64) -> f64;
pub type Binary = fn(f64, f64) -> f64;

pub const UNARY: &[(&str, Unary)] = &[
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
pub const BINARY: &[(&str, Binary)] = &[("min", f64::min), ("max", f64::max), ("pow", f64::powf)];

/// A plain spelling, and what it does.
pub type Operator = (&'static str, Binary);

pub const PLUS: Operator = (" + ", |a, b| a + b);
pub const MINUS: Operator = (" - ", |a, b| a - b);
pub const TIMES: Operator = ("*", |a, b| a * b);
pub const OVER: Operator = ("/", |a, b| a / b);
pub const POWER: Operator = ("^", f64::powf);
pub const EQUALS: Operator = (" == ", |a, b| f64::from(a == b));
pub const BELOW: Operator = (" < ", |a, b| f64::from(a < b));
pub const ABOVE: Operator = (" > ", |a, b| f64::from(a > b));
pub const AT_MOST: Operator = (" <= ", |a, b| f64::from(a <= b));
pub const AT_LEAST: Operator = (" >= ", |a, b| f64::from(a >= b));

#[derive(Clone, Debug)]
pub enum Term {
    Number(f64),
    Variable(Variable),
    Unary((&'static str, Unary), Box<Term>),
    Binary(Operator, Box<[Term; 2]>),
    Choice(Box<[Term; 3]>),
}

impl Term {
    fn parts(&self) -> &[Self] {
        match self {
            Self::Number(_) | Self::Variable(_) => &[],
            Self::Unary(_, argument) => std::slice::from_ref(argument),
            Self::Binary(_, arguments) => &arguments[..],
            Self::Choice(arguments) => &arguments[..],
        }
    }

    pub fn uses(&self, variable: Variable) -> bool {
        matches!(self, Self::Variable(own) if *own == variable)
            || self.parts().iter().any(|part| part.uses(variable))
    }

    pub fn is_smooth_in(&self, variable: Variable) -> bool {
        // An exponent with a variable in it comes out as NaN, which is not whole.
        let is_whole = |exponent: &Self| exponent.value(&[f64::NAN; 3]).fract() == 0.0;
        let delicate = match self {
            Self::Unary(("abs" | "sqrt" | "floor" | "ceil", _), _) | Self::Choice(_) => 1,
            Self::Binary(("^" | "pow", _), parts) => usize::from(!is_whole(&parts[1])),
            Self::Binary((name, _), _) if ![PLUS.0, MINUS.0, TIMES.0, OVER.0].contains(name) => 2,
            _ => 0,
        };
        let (delicate, others) = self.parts().split_at(delicate);
        !delicate.iter().any(|part| part.uses(variable))
            && others.iter().all(|part| part.is_smooth_in(variable))
    }

    pub fn value(&self, variables: &[f64; 3]) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(variable) => variables[*variable as usize],
            Self::Unary((_, function), argument) => function(argument.value(variables)),
            Self::Binary((_, function), arguments) => {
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

/// A term, and its text in the spelling that every release reads.
#[derive(Clone)]
pub struct Phrase {
    pub term: Term,
    pub text: String,
}

impl Phrase {
    pub fn new(term: Term, text: impl Into<String>) -> Self {
        Self { term, text: text.into() }
    }

    pub fn whole(number: u8) -> Self {
        Self::new(Term::Number(number.into()), number.to_string())
    }

    pub fn bracketed(self) -> Self {
        Self::new(self.term, format!("({})", self.text))
    }

    pub fn negated(self) -> Self {
        Self::new(Term::Unary(("-", |x| -x), Box::new(self.term)), format!("-{}", self.text))
    }

    pub fn joined(self, (symbol, operator): Operator, right: Self) -> Self {
        let text = format!("{}{symbol}{}", self.text, right.text);
        Self::new(Term::Binary((symbol, operator), Box::new([self.term, right.term])), text)
    }

    /// 1 where this is 0, and 0 elsewhere.
    pub fn denied(self) -> Self {
        self.bracketed().joined(EQUALS, Self::whole(0)).bracketed()
    }

    pub fn through(self, (name, function): (&'static str, Unary)) -> Self {
        Self::new(
            Term::Unary((name, function), Box::new(self.term)),
            format!("{name}({})", self.text),
        )
    }

    pub fn paired(self, (name, function): Operator, second: Self) -> Self {
        let text = format!("{name}({}, {})", self.text, second.text);
        Self::new(Term::Binary((name, function), Box::new([self.term, second.term])), text)
    }

    pub fn chooses(self, then: Self, otherwise: Self) -> Self {
        let text = format!("if({}, {}, {})", self.text, then.text, otherwise.text);
        Self::new(Term::Choice(Box::new([self.term, then.term, otherwise.term])), text)
    }
}
