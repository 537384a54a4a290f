//! Which column holds what, by the names and the contents.

use std::cmp::Reverse;

use foldhash::HashSet;

use super::dates::{is_spelled_date, stamp, time};
use super::names::{Name, SURE};
use super::numbers::{Number, Spelling};
use super::sample::{Sample, is_number};
use super::text::{fold, is_blank};
use crate::Warning;
use crate::orders::question::{Choice, Question, quoted, warning};
use crate::orders::{DateOrder, DecimalMark, Options};

/// The answer that a file has no such column.
const NONE: &str = "none";

/// A column of the sample.
pub struct Profile<'a> {
    pub index: usize,
    /// Its heading, made unique, or "Column 3".
    pub label: String,
    pub name: Name,
    cells: Vec<&'a str>,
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

    fn is_empty(&self) -> bool {
        self.filled().next().is_none()
    }

    fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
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
                true => stamp(cell.as_bytes(), false).is_some_and(|(date, _)| date.is_possible()),
                false => is_spelled_date(cell),
            }
        })
    }

    pub fn holds_numbers(&self) -> bool {
        self.mostly(is_number)
    }

    fn spellings(&self) -> impl Iterator<Item = Number> {
        let bare =
            |cell: &str| Number::parse(cell.trim_matches(['$', '€', '£', 'R', ' ']).as_bytes());
        self.filled().filter_map(bare)
    }

    /// Whether the two sort the rows into the same groups, as a code and its name do.
    fn groups_like(&self, other: &Self) -> bool {
        let pairs: HashSet<_> = self.cells.iter().zip(&other.cells).collect();
        let kinds = |profile: &Self| profile.cells.iter().collect::<HashSet<_>>().len();
        pairs.len() == kinds(self) && pairs.len() == kinds(other)
    }

    fn has_days_of(&self, other: &Self) -> bool {
        let day = |cell: &&str| {
            stamp(cell.as_bytes(), false).map(|(date, _)| date.day(DateOrder::DayFirst))
        };
        self.cells.iter().map(day).eq(other.cells.iter().map(day))
    }

    /// Lines are numbered 1, 2, 3 or 10, 20, 30 in each order, so the first number is the commonest.
    fn numbers_lines(&self) -> bool {
        let count = |line: u16| self.filled().filter(|cell| cell.parse() == Ok(line)).count();
        self.mostly(|cell| cell.parse::<u16>().is_ok_and(|line| line < 1000))
            && [1, 10].into_iter().any(|first| count(first) > 0 && count(first) >= count(2 * first))
    }

    pub fn choice(&self) -> Choice {
        match self.filled().next() {
            Some(example) => {
                Choice::new(&self.label, format!("{}, as in {}", self.label, quoted(example)))
            }
            None => Choice::plain(&self.label),
        }
    }
}

/// Columns by their index.
#[derive(Default)]
pub struct Roles {
    pub date: Option<usize>,
    pub time: Option<usize>,
    /// With none, each row is one item.
    pub quantity: Option<usize>,
    pub order: Option<usize>,
    /// The first that is filled names a row's item. The others are its other names.
    pub items: Vec<usize>,
    pub measure: Option<usize>,
    pub marks: Vec<Mark>,
    /// The decimal mark of the file's prices.
    pub price_mark: Option<DecimalMark>,
    pub warnings: Vec<Warning>,
}

/// A column that can say that a row is no order.
pub struct Mark {
    pub column: usize,
    pub name: Name,
}

impl Roles {
    /// Fills in as much as it can, so that all that is known can be shown beside a question.
    pub fn assign(&mut self, columns: &[Profile], options: &Options) -> Result<(), Question> {
        let asked = |option, text: &Option<String>| {
            text.as_deref().map(|text| named(columns, option, text)).transpose()
        };
        let date = asked("date_column", &options.date_column)?;
        let quantity = asked("quantity_column", &options.quantity_column)?;
        let item = asked("item_column", &options.item_column)?;
        let order = asked("order_column", &options.order_column)?;
        let mut free: Vec<&Profile> = columns.iter().collect();
        free.retain(|column| ![date, quantity, item, order].contains(&Some(Some(column.index))));

        let mut first_question = None;
        let mut settle = |found: Result<Option<usize>, Question>, free: &mut Vec<&Profile>| {
            let column = found.unwrap_or_else(|question| {
                first_question.get_or_insert(question);
                None
            });
            free.retain(|other| Some(other.index) != column);
            column
        };
        self.date =
            settle(date.flatten().map_or_else(|| find_date(&free), Ok).map(Some), &mut free);
        self.order = settle(order.map_or_else(|| find_order(&free), Ok), &mut free);
        self.quantity =
            settle(quantity.map_or_else(|| find_quantity(&free).map(Some), Ok), &mut free);
        let guessed = self
            .quantity
            .filter(|&column| quantity.is_none() && columns[column].name.quantity_rank() < SURE);
        let chain = item_chain(&free, guessed.is_some());
        let first = settle(item.map_or_else(|| find_item(&chain), Ok), &mut free);
        let others = chain.iter().map(|column| column.index).filter(|&index| Some(index) != first);
        self.items = first
            .into_iter()
            .chain(others.filter(|_| first.is_some() && item.is_none()).take(2))
            .collect();

        if let Some(column) = guessed {
            let label = quoted(&columns[column].label);
            let message =
                format!("No column is plainly the quantity ordered, so {label} was taken for it.");
            self.warnings.push(warning("column-guessed", message));
        }
        self.note_the_rest(&free);
        first_question.map_or(Ok(()), Err)
    }

    fn note_the_rest(&mut self, free: &[&Profile]) {
        let find = |test: fn(&Profile) -> bool| {
            free.iter().find(|column| test(column)).map(|column| column.index)
        };
        self.time = find(|column| {
            (column.name.is_time() || column.name == Name::default())
                && column.mostly(|cell| time(cell.as_bytes()).is_some())
        });
        self.measure = find(|column| column.name.is_measure() && !column.holds_numbers());
        // A date in every row is one to cancel by, not one on which it was done.
        let is_deadline = |column: &Profile| {
            column.holds_dates() && column.filled().count() == column.cells.len()
        };
        let marks = free.iter().filter(|column| {
            column.name.is_status()
                || column.name.is_kind()
                || column.name.is_cancellation() && !is_deadline(column)
        });
        self.marks = marks.map(|column| Mark { column: column.index, name: column.name }).collect();
        let prices = free
            .iter()
            .filter(|column| column.name.is_money())
            .flat_map(|column| column.spellings());
        let mut marks = prices.filter_map(|price| match price.spelling {
            Spelling::Needs(mark) => Some(mark),
            _ => None,
        });
        self.price_mark = marks.next().filter(|&first| marks.all(|mark| mark == first));
    }
}

/// Asks for a column, offering the candidates, or all if there are none.
pub fn ask<'a>(
    option: &'static str,
    text: String,
    candidates: impl IntoIterator<Item = &'a Profile<'a>>,
) -> Question {
    let none = match option {
        "quantity_column" => Some("None: each row is one item"),
        "item_column" => Some("None: all rows are of one item"),
        "order_column" => Some("None: each row is an order"),
        _ => None,
    };
    let choices = candidates.into_iter().map(Profile::choice);
    Question::new(option, text, choices.chain(none.map(|label| Choice::new(NONE, label))))
}

fn named(columns: &[Profile], option: &'static str, text: &str) -> Result<Option<usize>, Question> {
    let by_name = columns.iter().position(|column| column.label == text);
    let by_letters = || columns.iter().position(|column| fold(&column.label) == fold(text));
    let by_number =
        || text.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < columns.len());
    match by_name.or_else(by_letters).or_else(by_number) {
        None if text.eq_ignore_ascii_case(NONE) && option != "date_column" => Ok(None),
        None => Err(ask(
            option,
            format!("There is no column {}. Which is meant?", quoted(text)),
            columns,
        )),
        found => Ok(found),
    }
}

/// The column of the highest rank above 0. A tie is a question, unless the columns agree.
fn best<'a>(
    option: &'static str,
    part: &str,
    columns: &[&'a Profile<'a>],
    rank: impl Fn(&Profile) -> u8,
    agree: impl Fn(&Profile<'a>, &Profile<'a>) -> bool,
) -> Result<Option<usize>, Question> {
    let ranked: Vec<_> = columns.iter().map(|&column| (rank(column), column)).collect();
    let top = ranked.iter().map(|&(rank, _)| rank).max().filter(|&top| top > 0);
    let tied: Vec<_> = ranked
        .into_iter()
        .filter(|&(rank, _)| Some(rank) == top)
        .map(|(_, column)| column)
        .collect();
    match &tied[..] {
        [first, rest @ ..] if !rest.iter().all(|other| agree(first, other)) => {
            Err(ask(option, format!("More than one column could hold {part}. Which is it?"), tied))
        }
        _ => Ok(tied.first().map(|column| column.index)),
    }
}

/// A sure name counts even over cells that cannot be read, so that they are reported, and a
/// lesser column is not taken in silence.
fn with_contents(rank: u8, column: &Profile, suits: bool) -> u8 {
    if rank > 0 && suits || rank >= SURE && !column.is_empty() {
        2 * rank + u8::from(suits)
    } else {
        0
    }
}

fn find_date<'a>(free: &[&'a Profile<'a>]) -> Result<usize, Question> {
    let rank = |column: &Profile| {
        let is_time_or_name = !column.mostly(|cell| {
            cell.bytes().any(|b| b.is_ascii_digit()) && time(cell.as_bytes()).is_none()
        });
        if is_time_or_name {
            0
        } else {
            with_contents(column.name.date_rank(), column, column.holds_dates())
        }
    };
    let found = best("date_column", "the date of the order", free, rank, Profile::has_days_of)?;
    found.ok_or_else(|| {
        let text = "No column of dates was found. An order history needs a row for each order, with \
                    its date and its quantity. Which column holds the date?";
        ask("date_column", text.to_owned(), free.iter().copied())
    })
}

fn find_order<'a>(free: &[&'a Profile<'a>]) -> Result<Option<usize>, Question> {
    let is_shopify = free.iter().any(|column| fold(&column.label).starts_with("lineitem"));
    let rank = |column: &Profile| match column.name.order_rank() {
        _ if is_shopify && column.name.is_just_name() => u8::MAX,
        _ if !column
            .mostly(|cell| cell.bytes().any(|byte| byte.is_ascii_digit()) || cell.len() > 7) =>
        {
            0
        }
        rank => rank,
    };
    best("order_column", "the order number", free, rank, Profile::groups_like)
}

fn find_quantity<'a>(free: &[&'a Profile<'a>]) -> Result<usize, Question> {
    let rank = |column: &Profile| match column.name.quantity_rank() {
        // With no name to go by, fractions are more likely money.
        1 if column.spellings().any(|number| number.value.fract() != 0.0)
            || column.holds_dates() =>
        {
            0
        }
        rank => with_contents(rank, column, column.holds_numbers()),
    };
    let found =
        best("quantity_column", "the quantity ordered", free, rank, |a, b| a.cells == b.cells)?;
    found.ok_or_else(|| {
        let text =
            "No column of quantities was found. Which column holds the number of items ordered?";
        ask(
            "quantity_column",
            text.to_owned(),
            free.iter().copied().filter(|column| column.holds_numbers()),
        )
    })
}

/// The columns that name an item, best first. Where names mean nothing, any column of words may.
fn item_chain<'a>(free: &[&'a Profile<'a>], by_contents: bool) -> Vec<&'a Profile<'a>> {
    let mut chain: Vec<_> =
        free.iter().copied().filter(|column| column.name.item_rank() > 0).collect();
    let is_line_number = |column: &Profile| {
        let mut others = chain
            .iter()
            .filter(|other| other.index != column.index && !other.is_empty())
            .peekable();
        column.numbers_lines()
            && others.peek().is_some()
            && !others.any(|other| other.groups_like(column))
    };
    chain = chain.iter().copied().filter(|column| !is_line_number(column)).collect();
    chain.sort_by_key(|column| Reverse(column.name.item_rank()));
    if chain.is_empty() {
        let is_words = |cell: &str| cell.chars().any(char::is_alphabetic) && !is_spelled_date(cell);
        chain.extend(
            free.iter().filter(|column| {
                by_contents && column.mostly(is_words) && !column.name.is_status()
            }),
        );
    }
    chain
}

fn find_item<'a>(chain: &[&'a Profile<'a>]) -> Result<Option<usize>, Question> {
    let agree = |a: &Profile<'a>, b: &Profile<'a>| a.is_empty() || b.is_empty() || a.groups_like(b);
    best("item_column", "the item", chain, |column| 1 + column.name.item_rank(), agree)
}
