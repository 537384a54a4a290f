//! Numbers as people type them.

/// User text for a message: short, and on one line.
pub fn quoted(text: &str) -> String {
    let shown: String =
        text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("“{shown}{}”", if text.chars().nth(40).is_some() { "…" } else { "" })
}

/// Without the spaces, visible or not, that come along with pasted text.
pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}')
    })
}

/// Reads `0.25`, `0,25`, `1/4`, `2.5e-1`, `−3`, `10 000` and the like. The error is the cause.
pub fn parse_number(text: &str) -> Result<f64, String> {
    let number = match text.split_once('/') {
        Some((numerator, denominator)) => match parse_decimal(denominator, text)? {
            0.0 => return Err(format!("{} divides by zero", quoted(text))),
            denominator => parse_decimal(numerator, text)? / denominator,
        },
        None => parse_decimal(text, text)?,
    };
    match number.is_finite() {
        // Adding zero turns −0 into 0.
        true => Ok(number + 0.0),
        false => Err(format!("{} overflows; it must be a finite number", quoted(text))),
    }
}

fn parse_decimal(part: &str, whole_text: &str) -> Result<f64, String> {
    let text = trimmed(part).replace(['−', '–'], "-");
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(&text).trim_start();
    let not_a_number = || format!("{} is not a finite number", quoted(trimmed(whole_text)));
    if !unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
        return Err(not_a_number());
    }
    // The last point or comma is the decimal mark, unless the same mark comes twice.
    let mark = unsigned.rmatch_indices(['.', ',']).next();
    let mark = mark.filter(|(_, mark)| unsigned.matches(mark).count() == 1);
    let (integer, fraction) =
        mark.map_or((unsigned, ""), |(at, _)| (&unsigned[..at], &unsigned[at + 1..]));
    if mark.is_some_and(|(_, mark)| mark == ",") && is_grouped(&[integer, fraction]) {
        return Err(format!(
            "{} is ambiguous: write {integer}{fraction} or {integer}.{fraction}",
            quoted(&text)
        ));
    }
    let groups: Vec<&str> =
        integer.split(|c: char| c.is_whitespace() || ".,'’".contains(c)).collect();
    if groups.len() > 1 && !is_grouped(&groups) {
        return Err(not_a_number());
    }
    let point = if mark.is_some() { "." } else { "" };
    let size: f64 =
        format!("{}{point}{fraction}", groups.concat()).parse().map_err(|_| not_a_number())?;
    Ok(if text.starts_with('-') { -size } else { size })
}

/// Whether these could be the thousands of one number.
fn is_grouped(groups: &[&str]) -> bool {
    groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
        && (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_people_type() {
        for (text, number) in [
            ("0,25", 0.25),
            ("0,250", 0.25),
            (" 1 / 4\u{a0}", 0.25),
            ("1,5/3", 0.5),
            (",5", 0.5),
            ("−146", -146.0),
            ("+2.5E-1", 0.25),
            ("2,5e-1", 0.25),
            ("1.500", 1.5),
            ("10\u{202f}000", 10_000.0),
            ("1,000,000", 1e6),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
        ] {
            assert_eq!(parse_number(text), Ok(number), "{text}");
        }
    }

    #[test]
    fn names_the_cause_otherwise() {
        for (text, cause) in [
            ("1,500", "write 1500 or 1.500"),
            ("1/0", "divides by zero"),
            ("1e999", "overflows"),
            ("NaN", "not a finite number"),
            ("-inf", "not a finite number"),
            ("--1", "not a finite number"),
            ("1 2", "not a finite number"),
            ("1 1/2", "not a finite number"),
            ("1.2.3", "not a finite number"),
            (".", "not a finite number"),
        ] {
            assert!(parse_number(text).unwrap_err().contains(cause), "{text}");
        }
    }
}
