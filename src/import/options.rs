//! The user's corrections to how a file is read.

use encoding_rs::Encoding;

use super::row_kinds::Ticks;
use crate::Refusal;
use crate::text::dates::{DateOrder, Day, WEEKDAYS};
use crate::text::number::{DecimalMark, parse_positive};
use crate::text::words::quoted_cell;

const MOST_TICKS: usize = 200;

/// Corrections to how a file is read. By default there are none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub(crate) sheet: Option<String>,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) date_column: Option<String>,
    pub(crate) quantity_column: Option<String>,
    pub(crate) item_column: Option<String>,
    pub(crate) order_column: Option<String>,
    pub(crate) date_order: Option<DateOrder>,
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) from: Option<Day>,
    pub(crate) to: Option<Day>,
    pub(crate) open_days: Option<[bool; 7]>,
    /// The first and last day of each closure.
    pub(crate) closed: Option<Vec<(Day, Day)>>,
    pub(crate) unit: Option<f64>,
    pub(crate) ticks: Ticks,
    pub(crate) keeps_credited: bool,
    pub(crate) item: Option<String>,
}

impl Options {
    /// Sets an option from text, as it would be typed. Empty text clears it.
    ///
    /// | Name | Value |
    /// | --- | --- |
    /// | `sheet` | a name, a number from 1, or `all` |
    /// | `date_column`, `quantity_column`, `item_column`, `order_column` | a name, a number from 1, or (but for the date) `none` |
    /// | `date_order` | `day-first`, `month-first` or `year-first` |
    /// | `decimal_mark` | `point` or `comma` |
    /// | `from`, `to` | a date such as `2025-01-31`, which is included |
    /// | `open_days` | such as `mon-fri`, `mon,wed,sat` or `all` |
    /// | `closed` | dates such as `2025-04-18,2025-12-22..2026-01-02`, or `none` |
    /// | `count`, `skip`, `only` | kinds of rows, such as `Status=Draft`, one on each line |
    /// | `credited` | `skip` or `count` the large orders that were credited in full |
    /// | `item` | an item in the file, by which to find the item column |
    /// | `unit` | the quantity that counts as one item, such as `0.5` |
    /// | `encoding` | a code page, such as `windows-1250` |
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), Refusal> {
        let text = text.trim();
        let given = Some(text).filter(|text| !text.is_empty());
        let typed = Typed { name, given };
        match name {
            "sheet" => self.sheet = given.map(str::to_owned),
            "date_column" => self.date_column = given.map(str::to_owned),
            "quantity_column" => self.quantity_column = given.map(str::to_owned),
            "item_column" => self.item_column = given.map(str::to_owned),
            "order_column" => self.order_column = given.map(str::to_owned),
            "date_order" => {
                self.date_order = typed.read("day-first, month-first or year-first", |text| {
                    DateOrder::ALL.into_iter().find(|order| order.name() == text)
                })?;
            }
            "decimal_mark" => {
                self.decimal_mark = typed.read("point or comma", |text| match text {
                    "point" | "." => Some(DecimalMark::Point),
                    "comma" | "," => Some(DecimalMark::Comma),
                    _ => None,
                })?;
            }
            "from" => self.from = typed.read("a date such as 2025-01-31", iso_day)?,
            "to" => self.to = typed.read("a date such as 2025-01-31", iso_day)?,
            "open_days" => {
                self.open_days =
                    typed.read("weekdays, such as mon-fri or mon,wed,sat", weekdays)?;
            }
            "closed" => {
                let wanted = "dates such as 2025-04-18,2025-12-22..2026-01-02, or none";
                self.closed = typed.read(wanted, closures)?;
            }
            "count" => self.ticks.count = typed.lines()?,
            "skip" => self.ticks.skip = typed.lines()?,
            "only" => {
                self.ticks.only = typed.lines()?;
                let named = |text: &str| text.lines().all(|line| line.contains('=')).then_some(());
                typed.read("a column and a value, such as Warehouse=North", named)?;
            }
            "credited" => {
                let keeps =
                    |text: &str| ["skip", "count"].contains(&text).then_some(text == "count");
                self.keeps_credited = typed.read("skip or count", keeps)? == Some(true);
            }
            "item" => self.item = given.map(str::to_owned),
            "unit" => {
                let unit = given.map(parse_positive).transpose();
                self.unit = unit.map_err(|error| Refusal::new(name, error))?;
            }
            "encoding" => {
                self.encoding = typed.read("a code page, such as windows-1250", |label| {
                    Encoding::for_label_no_replacement(label.as_bytes())
                })?;
            }
            _ => return Err(Refusal::new(name, "there is no such option")),
        }
        Ok(())
    }
}

struct Typed<'a> {
    name: &'a str,
    given: Option<&'a str>,
}

impl Typed<'_> {
    fn lines(&self) -> Result<Vec<String>, Refusal> {
        let lines = self.given.unwrap_or("").lines().map(str::trim).filter(|line| !line.is_empty());
        match lines.clone().count() {
            ..=MOST_TICKS => Ok(lines.map(str::to_owned).collect()),
            _ => {
                Err(Refusal::new(self.name, format!("can name at most {MOST_TICKS} kinds of rows")))
            }
        }
    }

    fn read<T>(
        &self,
        wanted: &str,
        read: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, Refusal> {
        let refusal =
            |text| Refusal::new(self.name, format!("must be {wanted}, not {}", quoted_cell(text)));
        self.given.map(|text| read(&text.to_lowercase()).ok_or_else(|| refusal(text))).transpose()
    }
}

pub(crate) fn iso_day(text: &str) -> Option<Day> {
    match text.split('-').collect::<Vec<_>>()[..] {
        [year, month, day] if year.len() == 4 => {
            Day::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?)
        }
        _ => None,
    }
}

fn closures(text: &str) -> Option<Vec<(Day, Day)>> {
    let closure = |text: &str| {
        let ends = ["..", " to ", "–", "/"].into_iter().find_map(|mark| text.split_once(mark));
        let (first, last) = ends.unwrap_or((text, text));
        iso_day(first.trim()).zip(iso_day(last.trim())).filter(|(first, last)| first <= last)
    };
    let parts = text.split([',', ';', '\n']).filter(|part| !["", "none"].contains(&part.trim()));
    parts.map(closure).collect()
}

fn weekdays(text: &str) -> Option<[bool; 7]> {
    let index =
        |word: &str| WEEKDAYS.iter().position(|day| word.len() > 1 && day.starts_with(word));
    let mut open = [text == "all"; 7];
    for span in text.split([',', ';']).filter(|_| text != "all") {
        let (from, to) = span.split_once(['-', '–']).unwrap_or((span, span));
        let (from, to) = (index(from.trim())?, index(to.trim())?);
        (0..=(to + 7 - from) % 7).for_each(|step| open[(from + step) % 7] = true);
    }
    Some(open)
}
