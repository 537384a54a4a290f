//! Which column holds what, by the names and the contents.

use std::cmp::Reverse;

use super::names::{Name, SURE, is_never_an_item};
use super::profile::Profile;
use crate::Warning;
use crate::import::question::{Choice, Question};
use crate::import::{DecimalMark, Options};
use crate::text::dates::time;
use crate::text::number::Spelling;
use crate::text::words::fold;
use crate::text::words::quoted_cell;

/// The answer that a file has no such column.
const NONE: &str = "none";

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
    pub statuses: Vec<StatusColumn>,
    /// The decimal mark of the file's prices.
    pub price_mark: Option<DecimalMark>,
    pub warnings: Vec<Warning>,
}

/// A column that can say that a row is no order.
pub struct StatusColumn {
    pub index: usize,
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
            let label = quoted_cell(&columns[column].label);
            let message =
                format!("No column is plainly the quantity ordered, so {label} was taken for it.");
            self.warnings.push(Warning::new("column-guessed", message));
        }
        if first.is_none() && item.is_none() {
            self.warn_of_one_item(&free);
        }
        self.note_the_rest(&free);
        first_question.map_or(Ok(()), Err)
    }

    fn warn_of_one_item(&mut self, free: &[&Profile]) {
        let varies =
            |column: &&&Profile| column.filled().any(|cell| Some(cell) != column.filled().next());
        let mut suspects = free.iter().filter(|column| column.holds_words()).filter(varies);
        if let Some(column) =
            suspects.find(|it| !it.name.is_status() && !is_never_an_item(&it.label))
        {
            let message = format!(
                "No column is plainly the item, so all rows count as one. If {} names the item, choose it as the item column.",
                quoted_cell(&column.label)
            );
            self.warnings.push(Warning::new("one-item-assumed", message));
        }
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
        // A "Cancel date" that is filled in every row is a deadline, and marks no cancellation.
        let is_deadline = |column: &Profile| {
            column.holds_dates() && column.filled().count() == column.cells.len()
        };
        let statuses = free.iter().filter(|column| {
            column.name.is_status()
                || column.name.is_kind()
                || column.name.is_cancellation() && !is_deadline(column)
        });
        self.statuses = statuses
            .map(|column| StatusColumn { index: column.index, name: column.name })
            .collect();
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
            format!("There is no column {}. Which is meant?", quoted_cell(text)),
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

/// Adds the cells' evidence to a heading's rank. A heading such as "Order date" wins even if its
/// cells cannot be read: they are then reported, and no lesser column is taken in silence.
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
        0 => 0,
        // A column that is mostly empty is more likely the customer's own order number.
        rank => 2 * rank + u8::from(2 * column.filled().count() > column.cells.len()),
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

/// The columns that name an item, best first. If no heading is known, any column of words may.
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
    if chain.is_empty() && by_contents {
        chain.extend(free.iter().filter(|column| column.holds_words() && !column.name.is_status()));
    }
    chain
}

fn find_item<'a>(chain: &[&'a Profile<'a>]) -> Result<Option<usize>, Question> {
    let agree = |a: &Profile<'a>, b: &Profile<'a>| a.is_empty() || b.is_empty() || a.groups_like(b);
    best("item_column", "the item", chain, |column| 1 + column.name.item_rank(), agree)
}
