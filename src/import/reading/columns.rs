//! Finds the columns of the date, the order number and the quantity, by their names and contents.

use super::names::SURE;
use super::profile::Profile;
use crate::import::question::{Choice, Question};
use crate::text::dates::time;
use crate::text::words::{fold, quoted_cell};

/// The answer that a file has no such column.
const NONE: &str = "none";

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

pub fn named(
    columns: &[Profile],
    option: &'static str,
    text: &str,
) -> Result<Option<usize>, Question> {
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
pub fn best<'a>(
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

pub fn find_date<'a>(free: &[&'a Profile<'a>]) -> Result<usize, Question> {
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

/// `date` is given if an order's further lines leave it blank.
pub fn find_order<'a>(
    free: &[&'a Profile<'a>],
    date: Option<&Profile>,
) -> Result<Option<usize>, Question> {
    let is_shopify = free.iter().any(|column| fold(&column.label).starts_with("lineitem"));
    let rank = |column: &Profile| match column.name.order_rank() {
        _ if is_shopify && column.name.is_just_name() => u8::MAX,
        _ if !column
            .mostly(|cell| cell.bytes().any(|byte| byte.is_ascii_digit()) || cell.len() > 7) =>
        {
            0
        }
        // A bare "Reference" is the order's if it is written once beside each date.
        0 if column.name.is_just_label() && column.heads_groups() => {
            u8::from(date.is_some_and(|date| date.has_gaps_of(column)))
        }
        0 => 0,
        // A column that is mostly empty is more likely the customer's own order number.
        rank => 2 * rank + u8::from(2 * column.filled().count() > column.cells.len()),
    };
    best("order_column", "the order number", free, rank, Profile::groups_like)
}

/// In a list of orders without their lines, a number under an unknown heading is seldom a quantity.
pub fn find_quantity<'a>(free: &[&'a Profile<'a>], lists_orders: bool) -> Result<usize, Question> {
    let rank = |column: &Profile| match column.name.quantity_rank() {
        // With no name to go by, fractions are more likely money.
        1 if column.spellings().any(|number| number.value.fract() != 0.0)
            || column.holds_dates() =>
        {
            0
        }
        1 if lists_orders && column.name.is_unknown() => 0,
        // Beside "Demand" or "Ordered", a plain "Quantity" is what was delivered.
        1 if column.name.is_just_ordered() && column.holds_numbers() => {
            with_contents(SURE + 3, column, true)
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
