//! Numbers as text: exactly for machines, rounded for people.

/// The shortest text that reads back as the same number.
pub fn exact(number: f64) -> String {
    if number == 0.0 {
        "0".to_owned()
    } else if (1e-6..1e16).contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}

/// `number` to `digits` significant digits, with a true minus sign and no trailing zeros.
pub fn rounded(number: f64, digits: usize) -> String {
    let scientific = format!("{:.*e}", digits.max(1) - 1, number);
    let value: f64 = scientific.parse().unwrap_or(number);
    let text = if value == 0.0 || (1e-6..1e9).contains(&value.abs()) {
        exact(value)
    } else {
        format!("{value:e}")
    };
    text.replace('-', "−")
}

/// `number` rounded up to two significant digits.
pub fn rounded_up(number: f64) -> f64 {
    let step = 10_f64.powf(number.log10().floor() - 1.0);
    format!("{:.1e}", (number / step).ceil() * step).parse().unwrap_or(number)
}

/// The significant digits of a cost, wherever the page shows one.
const COST_DIGITS: usize = 5;

/// As [`rounded`], with its thousands marked.
pub fn amount(number: f64, digits: usize) -> String {
    marked(&rounded(number, digits))
}

/// A cost, or any other figure that the model measures, such as a mean stock.
pub fn cost(number: f64) -> String {
    amount(number, COST_DIGITS)
}

/// Marks the thousands of each number in `text`, whose words are parted by spaces.
pub fn marked(text: &str) -> String {
    let mark = |word: &str| {
        let digits = word.trim_start_matches(['-', '−']);
        let whole = digits.split('.').next().unwrap_or_default();
        match whole.parse() {
            Ok(count @ 1000..) => word.replacen(whole, &grouped(count), 1),
            _ => word.to_owned(),
        }
    };
    text.split(' ').map(mark).collect::<Vec<_>>().join(" ")
}

/// A value and its uncertainty, showing only the digits that the uncertainty leaves standing.
pub fn give_or_take(value: f64, uncertainty: f64) -> String {
    if uncertainty == 0.0 {
        return format!("{} ± 0", rounded(value, 7));
    }
    // It never claims more than about seven digits.
    let uncertainty = uncertainty.max(4e-7 * value.abs());
    to_place(value, uncertainty, (uncertainty / 3.0).log10().floor())
}

/// A [`cost`], with its uncertainty only if that reaches the digits shown.
pub fn cost_within(value: f64, uncertainty: f64) -> String {
    let last_digit = value.abs().log10().floor() + 1.0 - COST_DIGITS as f64;
    if uncertainty <= 0.5 * 10_f64.powf(last_digit) {
        return cost(value);
    }
    marked(&to_place(value, uncertainty, (uncertainty / 3.0).log10().floor().max(last_digit)))
}

/// Both to the digit that is worth `10^last_place`. The uncertainty is rounded up.
fn to_place(value: f64, uncertainty: f64, last_place: f64) -> String {
    let unit = 10_f64.powf(last_place);
    let uncertainty = (uncertainty / unit).ceil() * unit;
    match last_place {
        -8.0..=0.0 => {
            let decimals = -last_place as usize;
            let value = if value.abs() < unit / 2.0 { 0.0 } else { value };
            format!("{value:.decimals$} ± {uncertainty:.decimals$}").replace('-', "−")
        }
        _ => format!("{} ± {}", rounded((value / unit).round() * unit, 9), rounded(uncertainty, 2)),
    }
}

/// A stock level, with a true minus sign and its thousands marked.
pub fn signed(level: i64) -> String {
    format!("{}{}", if level < 0 { "−" } else { "" }, grouped(level.unsigned_abs()))
}

/// A count with its thousands marked.
pub fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// A count with its noun, which takes an s in the plural.
pub fn counted(count: u64, noun: &str) -> String {
    so_many(grouped(count), noun)
}

/// "1 order", "2.5 orders".
pub fn so_many(number: String, noun: &str) -> String {
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// To `digits` significant digits, but never short of whole ones, with its thousands marked.
pub fn about(number: f64, digits: usize) -> String {
    match number >= 10_f64.powi(digits as i32 - 1) && number < 1e15 {
        true => grouped(number.round() as u64),
        false => rounded(number, digits),
    }
}

/// A share as a percentage.
pub fn percent(share: f64) -> String {
    format!("{}%", rounded(100.0 * share, 3))
}

/// A share served, as a percentage that is never rounded up: not to a target, and not to 100.
pub fn service(share: f64) -> String {
    let decimals = (-(1.0 - share).log10() - 0.3).ceil().clamp(2.0, 8.0) as i32 - 1;
    let scale = 10_f64.powi(decimals);
    format!("{}%", rounded((100.0 * share * scale + 1e-6).floor() / scale, 10))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exact_text_reads_back() {
        for number in [0.1 + 0.2, -1e-7, 1e300, 5e-324, 123_456_789.125] {
            assert_eq!(exact(number).parse(), Ok(number));
        }
    }

    #[test]
    fn a_cost_has_five_digits_and_its_thousands_marked() {
        assert_eq!(cost_within(41.513_511_4, 9e-5), "41.514");
        assert_eq!(cost_within(41.513_511_4, 1.2e-3), "41.514 ± 0.002");
        assert_eq!(cost_within(-7666.04, 923.0), "−7,700 ± 1,000");
        assert_eq!(cost_within(1_234_567.8, 0.0), "1,234,600");
        assert_eq!(cost_within(0.0, 0.0), "0");
        assert_eq!([1234.56, 0.001_234_56, 2e19].map(cost), ["1,234.6", "0.0012346", "2e19"]);
    }

    #[test]
    fn people_see_only_meaningful_digits() {
        assert_eq!(give_or_take(41.513_62, 0.0123), "41.514 ± 0.013");
        assert_eq!(give_or_take(41.513_511_4, 1e-12), "41.513511 ± 0.000017");
        assert_eq!(give_or_take(-115.02, 0.79), "−115.0 ± 0.8");
        assert_eq!(give_or_take(123_456.0, 420.0), "123500 ± 500");
        assert_eq!(give_or_take(0.0, 0.0), "0 ± 0");
        assert_eq!(rounded(-1.234e-7, 2), "−1.2e−7");
        let shares = [0.0, 0.949_99, 0.95, 0.9995, 0.999_987_6, 1.0].map(service);
        assert_eq!(shares, ["0%", "94.9%", "95%", "99.95%", "99.9987%", "100%"]);
        assert_eq!(grouped(20_000_050), "20,000,050");
    }
}
