//! A date as it is written, before it is known whether the day or the month comes first.

use serde::Serialize;

use super::day::Day;

/// How to read `01/02/03`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DateOrder {
    /// 1 February 2003.
    DayFirst,
    /// 2 January 2003.
    MonthFirst,
    /// 3 February 2001.
    YearFirst,
}

impl DateOrder {
    pub(crate) const ALL: [Self; 3] = [Self::DayFirst, Self::MonthFirst, Self::YearFirst];

    pub(crate) fn name(self) -> &'static str {
        ["day-first", "month-first", "year-first"][self as usize]
    }
}

/// How much of its order a date's spelling gives away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    /// `2003-02-01` or `1 Feb 2003`. Its numbers are kept as month, day and year.
    #[default]
    Known,
    /// `01/02/2003`
    YearLast,
    /// `01/02/03`, where even the year's place is open.
    Short,
}

/// A date's three numbers. Unless the shape is known, they are in the order written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WrittenDate {
    first: u8,
    middle: u8,
    year: u16,
    pub shape: Shape,
}

impl WrittenDate {
    #[inline]
    pub fn new(first: u64, middle: u64, year: u64, shape: Shape) -> Option<Self> {
        let small = |number: u64| u8::try_from(number).ok().filter(|&number| number < 100);
        Some(Self {
            first: small(first)?,
            middle: small(middle)?,
            year: year.try_into().ok()?,
            shape,
        })
    }

    /// A number that differs for each written date, and is quick to hash.
    #[inline]
    pub fn key(self) -> u64 {
        let [high, low] = self.year.to_be_bytes();
        u64::from_le_bytes([self.first, self.middle, high, low, self.shape as u8, 0, 0, 0])
    }

    pub(super) fn of(day: Day) -> Option<Self> {
        let date = day.date();
        Self::new(date.month() as u64, date.day() as u64, date.year() as u64, Shape::Known)
    }

    pub fn day(self, order: DateOrder) -> Option<Day> {
        let Self { first, middle, year, shape } = self;
        let full_year = match year {
            _ if shape == Shape::Short => with_century(year.into()) as u16,
            // Thailand counts the years of the Buddhist era.
            2540..2640 => year - 543,
            _ => year,
        };
        match (shape, order) {
            (Shape::Known, _) | (_, DateOrder::MonthFirst) => Day::new(full_year, first, middle),
            (_, DateOrder::DayFirst) => Day::new(full_year, middle, first),
            (Shape::Short, DateOrder::YearFirst) => {
                Day::new(with_century(first.into()) as u16, middle, year as u8)
            }
            (Shape::YearLast, DateOrder::YearFirst) => None,
        }
    }

    /// Whether it would still be a date with its day and month swapped.
    pub fn could_be_swapped(self) -> bool {
        self.first <= 12 && self.middle <= 12
    }

    pub fn is_possible(self) -> bool {
        DateOrder::ALL.into_iter().any(|order| self.day(order).is_some())
    }
}

pub(super) fn with_century(year: u64) -> u64 {
    year + if year < 70 { 2000 } else { 1900 }
}

/// A date, and the second of that day. Midnight stands for no time.
pub type Stamp = (WrittenDate, u32);
