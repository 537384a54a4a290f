//! What a column's first rows show of it.

use foldhash::HashSet;

use super::names::Name;
use super::sample::{Sample, is_number};
use crate::import::DateOrder;
use crate::import::question::Choice;
use crate::text::dates::{is_spelled_date, stamp};
use crate::text::number::Number;
use crate::text::words::is_blank;
use crate::text::words::quoted_cell;

/// A column of the sample.
pub struct Profile<'a> {
    pub index: usize,
    /// Its heading, made unique, or "Column 3".
    pub label: String,
    pub name: Name,
    pub cells: Vec<&'a str>,
}

impl<'a> Profile<'a> {
    pub fn all(sample: &'a Sample) -> Vec<Self> {
        let header = sample.header.map(|row| &sample.rows[row]);
        let rows = header.into_iter().chain(sample.body());
        let mut profiles: Vec<Self> = Vec::new();
        for index in 0..rows.map(|row| row.cells.len()).max().unwrap_or(0) {
            let heading = header.map_or("", |row| row.cell(index));
            let label = match heading {
                "" => format!("Column {}", index + 1),
                _ if profiles.iter().any(|other| other.label == heading) => {
                    format!("{heading} (column {})", index + 1)
                }
                _ => heading.to_owned(),
            };
            let cells = sample.body().iter().map(|row| row.cell(index)).collect();
            profiles.push(Self { index, label, name: Name::of(heading), cells });
        }
        profiles
    }

    pub fn filled(&self) -> impl Iterator<Item = &'a str> {
        self.cells.iter().copied().filter(|cell| !is_blank(cell.as_bytes()))
    }

    pub fn is_empty(&self) -> bool {
        self.filled().next().is_none()
    }

    pub fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        let (passed, all) = self
            .filled()
            .take(200)
            .fold((0, 0), |(n, all), cell| (n + usize::from(test(cell)), all + 1));
        passed > 0 && 2 * passed >= all
    }

    /// A number is taken for a date only under a fitting name, or if it spells one out.
    pub fn holds_dates(&self) -> bool {
        self.mostly(|cell| {
            let may_be_number = self.name.speaks_of_dates()
                || cell.len() == 8 && cell.starts_with("20") && self.name.order_rank() == 0;
            match may_be_number {
                true => stamp(cell.as_bytes()).is_some_and(|(date, _)| date.is_possible()),
                false => is_spelled_date(cell),
            }
        })
    }

    pub fn holds_numbers(&self) -> bool {
        self.mostly(is_number)
    }

    pub fn spellings(&self) -> impl Iterator<Item = Number> {
        let bare =
            |cell: &str| Number::of_cell(cell.trim_matches(['$', '€', '£', 'R', ' ']).as_bytes());
        self.filled().filter_map(bare)
    }

    /// Whether the two sort the rows into the same groups, as a code and its name do.
    pub fn groups_like(&self, other: &Self) -> bool {
        self.determines(other) && other.determines(self)
    }

    /// Whether rows that agree in this column also agree in the other.
    pub fn determines(&self, other: &Self) -> bool {
        let pairs: HashSet<_> = self.cells.iter().zip(&other.cells).collect();
        pairs.len() == self.cells.iter().collect::<HashSet<_>>().len()
    }

    pub fn distinct(&self) -> usize {
        self.filled().collect::<HashSet<_>>().len()
    }

    /// Whether the two are blank in the same rows.
    pub fn has_gaps_of(&self, other: &Self) -> bool {
        self.cells.iter().zip(&other.cells).all(|(a, b)| a.is_empty() == b.is_empty())
    }

    /// The same column, in some of the rows.
    pub fn in_rows(&self, keeps: &[bool]) -> Self {
        let cells = self.cells.iter().zip(keeps).filter(|(_, keep)| **keep).map(|(cell, _)| *cell);
        Self { label: self.label.clone(), cells: cells.collect(), ..*self }
    }

    pub fn has_days_of(&self, other: &Self) -> bool {
        let day =
            |cell: &&str| stamp(cell.as_bytes()).map(|(date, _)| date.day(DateOrder::DayFirst));
        self.cells.iter().map(day).eq(other.cells.iter().map(day))
    }

    /// Lines are numbered 1, 2, 3 or 10, 20, 30 in each order, so the first number is the commonest.
    pub fn numbers_lines(&self) -> bool {
        let count = |line: u16| self.filled().filter(|cell| cell.parse() == Ok(line)).count();
        self.mostly(|cell| cell.parse::<u16>().is_ok_and(|line| line < 1000))
            && [1, 10].into_iter().any(|first| count(first) > 0 && count(first) >= count(2 * first))
    }

    /// Whether each value is written once, at the head of its rows, as with merged cells.
    pub fn heads_groups(&self) -> bool {
        let filled = self.filled().count();
        self.cells.first().is_some_and(|cell| !cell.is_empty())
            && 5 * filled < 4 * self.cells.len()
            && self.distinct() == filled
    }

    pub fn holds_words(&self) -> bool {
        self.mostly(|cell| cell.chars().any(char::is_alphabetic) && !is_spelled_date(cell))
    }

    pub fn choice(&self) -> Choice {
        match self.filled().next() {
            Some(example) => {
                Choice::new(&self.label, format!("{}, as in {}", self.label, quoted_cell(example)))
            }
            None => Choice::plain(&self.label),
        }
    }
}
