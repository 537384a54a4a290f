//! The operators, from the lowest precedence to the highest.

use winnow::combinator::alt;
use winnow::token::{one_of, take_while};

use super::cursor::{LONGEST, Parsed, Reader, too_long};
use super::term::{
    ABOVE, AT_LEAST, AT_MOST, BELOW, EQUALS, MINUS, OVER, Operator, PLUS, POWER, Phrase, TIMES,
};

const DEEPEST: usize = 32;
const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[rustfmt::skip]
const PARTS: [(&str, bool); 8] = [
    ("⁺", true), ("₊", true), ("^+", true), ("^{+}", true),
    ("⁻", false), ("₋", false), ("^-", false), ("^{-}", false),
];

/// `None` is "differs", for which the plain spelling has no sign. Longer signs come first.
#[rustfmt::skip]
const COMPARISONS: &[(&str, Option<Operator>)] = &[
    ("<=", Some(AT_MOST)), ("=<", Some(AT_MOST)), ("≤", Some(AT_MOST)), ("⩽", Some(AT_MOST)),
    (">=", Some(AT_LEAST)), ("=>", Some(AT_LEAST)), ("≥", Some(AT_LEAST)), ("⩾", Some(AT_LEAST)),
    ("<>", None), ("!=", None), ("≠", None),
    ("==", Some(EQUALS)), ("=", Some(EQUALS)), ("<", Some(BELOW)), (">", Some(ABOVE)),
];

impl Reader<'_> {
    pub fn whole(&mut self) -> Parsed {
        let root = self.comparison()?;
        match self.rest.is_empty() {
            true => Ok(root),
            false => Err(self.expected("an operator such as + or *")),
        }
    }

    /// `a < b < c` is `a < b` and `b < c`.
    pub fn comparison(&mut self) -> Parsed {
        let mut left = self.sum()?;
        let (mut links, mut were_equalities, mut length) = (Vec::new(), None, 0);
        while let Some(&(_, operator)) = COMPARISONS.iter().find(|c| self.token(c.0).is_some()) {
            let is_equality = operator.is_none_or(|operator| operator.0 == EQUALS.0);
            let (place, right) = (self.rest, self.sum()?);
            if *were_equalities.get_or_insert(is_equality) != is_equality {
                // `n > 0 == 1` asks whether a test holds.
                let is_truth =
                    is_equality && operator.is_some() && ["0", "1"].contains(&&*right.text);
                return match links.pop().filter(|_| is_truth && links.is_empty()) {
                    Some(test) => Ok(Phrase::joined(test, EQUALS, right)),
                    None => {
                        self.fault_at(place, "= in a chain with < or > is ambiguous; add brackets")
                    }
                };
            }
            let link = left.joined(operator.unwrap_or(EQUALS), right.clone());
            // `a < b < c` writes `b` twice, so nested chains would double the text at each level.
            length += link.text.len();
            if length > 4 * LONGEST {
                return Err(too_long());
            }
            links.push(if operator.is_some() { link } else { link.denied() });
            left = right;
        }
        let is_chain = links.len() > 1;
        let links = links.into_iter().map(|link| if is_chain { link.bracketed() } else { link });
        Ok(links.reduce(|all, link| all.joined(TIMES, link)).unwrap_or(left))
    }

    fn sum(&mut self) -> Parsed {
        let mut left = self.product()?;
        while let Some(sign) = self.token(one_of(['+', '-'])) {
            left = left.joined(if sign == '+' { PLUS } else { MINUS }, self.product()?);
        }
        Ok(left)
    }

    fn product(&mut self) -> Parsed {
        let (mut left, mut has_divided) = (self.signed_power(false)?, false);
        loop {
            match self.token(one_of(['*', '/', '÷'])) {
                Some(sign) => has_divided = sign != '*',
                None if !self.factor_follows() => return Ok(left),
                None if ["||", "or ", "OR ", "and ", "AND "]
                    .iter()
                    .any(|&word| self.rest.starts_with(word)) =>
                {
                    return Err("write and(a, b) or or(a, b) to join two tests".to_owned());
                }
                None if has_divided => {
                    return Err("a/bc is ambiguous; write a/(b*c) or (a/b)*c".to_owned());
                }
                None => {}
            }
            left = left.joined(if has_divided { OVER } else { TIMES }, self.signed_power(false)?);
        }
    }

    /// Whether an implied product follows, as in `2n`. A number never starts one: `n2` is a typo.
    pub fn factor_follows(&mut self) -> bool {
        self.skip_spaces();
        self.rest.starts_with(|c: char| {
            c.is_alphabetic() || "([{√".contains(c) || (c == '|' && !self.brackets.is_bars)
        })
    }

    /// Every way to nest passes through here, so the depth is limited here.
    pub fn signed_power(&mut self, is_exponent: bool) -> Parsed {
        if self.depth > DEEPEST {
            return Err(format!("the nesting passes the limit of {DEEPEST} levels"));
        }
        self.depth += 1;
        let place = self.rest;
        let phrase = match self.token(one_of(['+', '-'])) {
            Some('-') => {
                let operand = self.signed_power(is_exponent)?;
                if self.is_spreadsheet && operand.is_power() {
                    let cause = "a spreadsheet reads -a^b as (-a)^b; write that, or -(a^b)";
                    return self.fault_at(place, cause);
                }
                operand.negated()
            }
            Some(_) => self
                .signed_power(is_exponent)
                .map(|p| Phrase::new(p.term, format!("+{}", p.text)))?,
            None => self.power(is_exponent)?,
        };
        self.depth -= 1;
        Ok(phrase)
    }

    /// Takes the sign of `n⁺` or `n^-`, a positive or negative part, unless an exponent follows it.
    fn part_sign(&mut self) -> Option<bool> {
        self.skip_spaces();
        let &(sign, is_positive) = PARTS.iter().find(|part| self.rest.starts_with(part.0))?;
        let after = &self.rest[sign.len()..];
        let has_exponent = match sign {
            "⁻" => after.starts_with(RAISED_DIGITS),
            "^-" if after.starts_with('-') => true,
            "^+" | "^-" => after.trim_start().starts_with(|c| !"+-*/÷^)]},;<>=≤≥≠".contains(c)),
            _ => false,
        };
        (!has_exponent).then(|| self.token(sign).map(|_| is_positive))?
    }

    fn power(&mut self, is_exponent: bool) -> Parsed {
        let mut base = self.atom()?;
        if let Some(is_positive) = self.part_sign() {
            let signed = if is_positive { base } else { base.negated() };
            base = signed.paired(("max", f64::max), Phrase::whole(0));
        }
        let is_negative =
            self.rest.strip_prefix('⁻').is_some_and(|rest| rest.starts_with(RAISED_DIGITS));
        if is_negative {
            self.token('⁻');
        }
        if let Some(raised) = self.token(take_while(1..3, RAISED_DIGITS)) {
            let digits = raised.chars().filter_map(|c| RAISED_DIGITS.iter().position(|&d| d == c));
            let exponent = Phrase::whole(digits.fold(0, |number, digit| 10 * number + digit as u8));
            return Ok(base.joined(POWER, if is_negative { exponent.negated() } else { exponent }));
        }
        let place = self.rest;
        if self.token(alt(("^", "**"))).is_none() {
            return Ok(base);
        }
        if self.is_spreadsheet && is_exponent {
            return self
                .fault_at(place, "a spreadsheet reads a^b^c as (a^b)^c; write that, or a^(b^c)");
        }
        let exponent = self.signed_power(true)?;
        if self.factor_follows() && !self.is_spaced && !exponent.text.ends_with(')') {
            return Err("a^bc is ambiguous; write a^(b*c) or (a^b)*c".to_owned());
        }
        Ok(base.joined(POWER, exponent))
    }
}

impl Phrase {
    /// Whether it has a `^` outside all brackets.
    fn is_power(&self) -> bool {
        let mut depth = 0;
        self.text.chars().any(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            c == '^' && depth == 0
        })
    }
}
