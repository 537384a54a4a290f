//! The project's own made-up histories.

use jiff::SignedDuration;
use jiff::civil::{DateTime, date};
use rand_distr::{Distribution, Exp1, StandardUniform};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::SeedableRng;
use stockswitch::orders::Fit;

/// Six weeks of a mill that is closed on Sundays. One order is for 1,500.
pub const MILL: &str = include_str!("samples/mill.csv");
pub const MILL_XLS: &[u8] = include_bytes!("samples/mill-1904.xls");
pub const ITEM: &str = "Crêpe mix";
pub const ITEM_CODE: &str = "0042";

#[derive(Clone, Copy)]
pub struct Line {
    pub order: u32,
    pub at: DateTime,
    pub item: &'static str,
    pub quantity: u32,
    /// Its place in its order, from 1.
    pub place: u32,
}

pub fn lines() -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for text in MILL.lines().skip(1) {
        let cells: Vec<&str> = text.split(',').collect();
        let (order, at) = (cells[0].parse().unwrap(), cells[1].parse().unwrap());
        let place = 1 + lines.iter().filter(|line| line.order == order).count() as u32;
        lines.push(Line { order, at, item: cells[2], quantity: cells[3].parse().unwrap(), place });
    }
    lines
}

impl Line {
    /// Fills in a pattern such as `{order};{d}.{m}.{y};{item};{qty}`.
    pub fn spelled(self, pattern: &str) -> String {
        let Self { order, at, item, quantity, place } = self;
        let grouped = |mark: &str| match quantity {
            0..1000 => quantity.to_string(),
            _ => format!("{}{mark}{:03}", quantity / 1000, quantity % 1000),
        };
        let (code, half) =
            (if item == ITEM { ITEM_CODE } else { "42" }, ["AM", "PM"][at.hour() as usize / 12]);
        let parts = [
            ("{order}", order.to_string()),
            ("{place}", place.to_string()),
            ("{item}", item.to_owned()),
            ("{code}", code.to_owned()),
            ("{code?}", if order % 3 == 0 { "" } else { code }.to_owned()),
            ("{po?}", if order % 9 == 0 { "PO-1" } else { "" }.to_owned()),
            ("{qty}", quantity.to_string()),
            ("{1.000}", grouped(".")),
            ("{1,000}", grouped(",")),
            ("{1 000}", grouped("\u{a0}")),
            ("{date}", at.date().to_string()),
            ("{time}", at.time().to_string()),
            ("{clock}", format!("{}:{:02} {half}", (at.hour() + 11) % 12 + 1, at.minute())),
            ("{y}", at.year().to_string()),
            ("{yy}", (at.year() % 100).to_string()),
            ("{m}", format!("{:02}", at.month())),
            ("{mês}", ["março", "abril"][at.month() as usize - 3].to_owned()),
            ("{d}", format!("{:02}", at.day())),
        ];
        parts.iter().fold(pattern.to_owned(), |text, (name, value)| text.replace(name, value))
    }
}

/// The mill's orders under a header.
pub fn table(header: &str, pattern: &str) -> String {
    let rows: String = lines().iter().map(|line| line.spelled(pattern) + "\r\n").collect();
    format!("{header}\r\n{rows}")
}

/// The mill's orders, each followed by other rows in these patterns.
pub fn table_with(header: &str, patterns: &[&str]) -> String {
    table(header, &patterns.join("\r\n"))
}

#[track_caller]
pub fn check(file: impl AsRef<[u8]>, item: &str, what: &str) -> Fit {
    let fit =
        crate::fit(file, Some(item), "").unwrap_or_else(|refusal| panic!("{what}: {refusal}"));
    assert_is_the_mill(&fit, what);
    fit
}

#[track_caller]
pub fn assert_is_the_mill(fit: &Fit, what: &str) {
    let period = format!("{} to {}", fit.first, fit.last);
    assert_eq!(
        (fit.orders, fit.units, fit.days, &*period),
        (38, 1737, 36, "2025-03-03 to 2025-04-12"),
        "{what}"
    );
}

/// The sizes of drawn orders, and their chances. The mean is 3.
pub const LOTS: [(usize, f64); 3] = [(1, 0.5), (3, 0.3), (8, 0.2)];

/// Orders as the model has them, at a rate that may change with the day, and stays under 40.
pub fn drawn(days: u32, seed: u64, rate: impl Fn(f64) -> f64) -> String {
    const MOST: f64 = 40.0;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (mut text, mut time) = ("date,quantity\n".to_owned(), 0.0);
    loop {
        time += Distribution::<f64>::sample(&Exp1, &mut random) / MOST;
        let [keep, mut size]: [f64; 2] = StandardUniform.sample(&mut random);
        if time >= f64::from(days) {
            return text;
        } else if keep * MOST < rate(time) {
            let lot = LOTS.iter().find(|(_, chance)| {
                size -= chance;
                size < 0.0
            });
            let at = date(2010, 1, 4).at(0, 0, 0, 0)
                + SignedDuration::from_secs((86_400.0 * time) as i64);
            text += &format!("{at},{}\n", lot.unwrap_or(&LOTS[2]).0);
        }
    }
}
