//! Money and time in a planner's words.

use crate::text::figures::{about, grouped, rounded, service, so_many};

/// A fill rate, rounded down to 0.1%. Neither a history nor a model fitted to one resolves less.
pub fn fill_rate(share: f64) -> String {
    match share {
        0.9995..1.0 => "over 99.9%".to_owned(),
        _ => service((1000.0 * share + 1e-6).floor() / 1000.0),
    }
}

/// A share to the nearest 1%. What falls short of the whole is never rounded up to it.
pub fn whole_percent(share: f64) -> String {
    match share {
        0.995..1.0 => "99%".to_owned(),
        1e-9..0.005 => "under 1%".to_owned(),
        _ => format!("{:.0}%", 100.0 * share),
    }
}

/// Working days, or hours or minutes of one.
pub fn duration(days: f64, hours_a_day: f64) -> String {
    match days * hours_a_day {
        _ if days >= 0.995 => so_many(about(days, 2), "working day"),
        hours if hours >= 0.995 => so_many(about(hours, 2), "hour"),
        hours => so_many(about(60.0 * hours, 2), "minute"),
    }
}

/// Writes amounts alike, so that parts can be seen to add up.
#[derive(Clone, Copy)]
pub struct Money {
    sign: &'static str,
    decimals: usize,
}

impl Money {
    /// With the decimals that suit amounts of about `size`.
    pub fn new(sign: &'static str, size: f64) -> Self {
        let decimals = match size {
            100.0.. => 0,
            _ if size > 0.0 => (1.0 - size.log10().floor()).clamp(2.0, 12.0) as usize,
            _ => 2,
        };
        Self { sign, decimals }
    }

    /// To three digits, for an estimate.
    pub fn about(self, amount: f64) -> String {
        self.write(format!("{amount:.2e}").parse().unwrap_or(amount))
    }

    pub fn write(self, amount: f64) -> String {
        let plain = format!("{:.*}", self.decimals, amount.max(0.0));
        let (whole, fraction) = plain.split_at(plain.find('.').unwrap_or(plain.len()));
        let number =
            whole.parse().map_or_else(|_| rounded(amount, 3), |whole| grouped(whole) + fraction);
        match self.sign.ends_with(|c: char| c.is_alphabetic() || c == '.') {
            true => format!("{number}\u{a0}{}", self.sign),
            false => format!("{}{number}", self.sign),
        }
    }
}
