//! What rows of cells may mean. Each layout that is plausible becomes a candidate.

use super::cells::{Heading, Rows, is_figure};
use super::columns::{
    Column, Numbers, YEAR, columns, has_figure, is_word, tidied, transposed, year,
};
use super::list::{LARGEST_LOT, checked_size, parse_sizes, spread, weight};
use crate::text::number::{NumberError, parse_number};
use crate::text::words::quoted;

/// Past this many columns of counts, a list of choices helps nobody.
const MOST_COLUMNS: usize = 6;

pub struct Candidate {
    pub id: String,
    pub meaning: String,
    /// By size, from 1.
    pub weights: Result<Vec<f64>, String>,
}

impl Candidate {
    pub fn new(id: &str, meaning: impl Into<String>, weights: Result<Vec<f64>, String>) -> Self {
        Self { id: id.to_owned(), meaning: meaning.into(), weights }
    }
}

fn refused(cause: String) -> Vec<Candidate> {
    vec![Candidate::new("", "", Err(cause))]
}

fn no_size(word: &str) -> Vec<Candidate> {
    refused(format!("{} is not a lot size; give each size as a number", quoted(word)))
}

pub fn candidates(rows: &Rows) -> Vec<Candidate> {
    // Rows are padded to the widest, so one stray wide row would make a long table vast.
    if rows.iter().any(|row| row.len().saturating_mul(rows.len()) > 2 * LARGEST_LOT) {
        return Vec::new();
    }
    let rows = &tidied(rows);
    let body: Rows = rows.iter().filter(|row| has_figure(row)).cloned().collect();
    let width = body.iter().map(Vec::len).max().unwrap_or(0);
    let down = || laid_out(&columns(rows), "column");
    let across = || laid_out(&columns(&transposed(&body)), "row");
    let headings = rows.iter().take_while(|row| !has_figure(row)).last();
    let is_headed = headings.is_some_and(|row| row.iter().filter(|cell| is_word(cell)).count() > 1);
    let names_sizes = headings.is_some_and(|row| row.iter().any(|c| Heading::of(c).may_be_sizes()));
    let is_labelled = body.iter().skip(1).all(|row| is_word(&row[0]))
        && body.first().is_some_and(|row| !is_figure(&row[0]))
        && (body.len() <= 3 || width > body.len());
    let is_valid = |candidates: &[Candidate]| candidates.iter().any(|c| c.weights.is_ok());
    let either = |first: Vec<Candidate>, second: &dyn Fn() -> Vec<Candidate>| {
        if is_valid(&first) {
            first
        } else {
            Some(second()).filter(|c| is_valid(c)).unwrap_or(first)
        }
    };
    let names_top =
        body.first().is_some_and(|top| !is_word(&top[0]) || Heading::of(&top[0]).may_be_sizes());
    let top_rises = body.first().is_some_and(|top| {
        let sizes = top.iter().flat_map(|cell| parse_sizes(cell));
        sizes.is_sorted_by(|a, b| a.end() < b.start()) && !top.iter().any(|cell| cell == "0")
    });
    match &body[..] {
        _ if width < 2 || (is_headed && (body.len() > 1 || names_sizes)) => down(),
        [_] => across(),
        _ if is_labelled && (names_top || (top_rises && width > 2)) => across(),
        _ if is_labelled => no_size(&body[0][0]),
        [top, bottom] if width == 2 => {
            let number = |row: &[String], index: usize| parse_number(row.get(index)?).ok();
            let may_run_across =
                number(top, 0) < number(top, 1) && number(top, 1) < number(bottom, 0);
            let mut found = down();
            found.extend(if may_run_across { across() } else { Vec::new() });
            either(found, &across)
        }
        _ if width > body.len() => {
            let mut found = across();
            found.extend(if top_rises { Vec::new() } else { down() });
            either(found, &down)
        }
        _ => down(),
    }
}

/// `line` is "column", or "row" if the pasted table runs across and was transposed.
fn laid_out(columns: &[Column], line: &str) -> Vec<Candidate> {
    if let [column] = columns {
        return each_way(column, |numbers| bare(column, numbers, line));
    }
    if columns
        .first()
        .is_some_and(|column| column.heading.strip_prefix(YEAR).and_then(year).is_some())
    {
        let cause =
            format!("has a {line} for each year, and no sizes; give one {line}, or add the sizes");
        return refused(cause);
    }
    let headed = |kind| columns.iter().position(|column| Heading::of(&column.heading) == kind);
    let quantities = columns.iter().filter(|c| Heading::of(&c.heading) == Heading::Quantities);
    let named =
        headed(Heading::Sizes).or(headed(Heading::Quantities).filter(|_| quantities.count() == 1));
    let pair = |sizes: usize, counts: usize| {
        let [size_name, count_name] = [sizes, counts].map(|index| columns[index].name(index, line));
        let id = match (columns.len(), sizes < counts) {
            (2, true) => format!("{line}s"),
            (2, false) => format!("{line}s-swapped"),
            _ => format!("{line}-{}", counts + 1),
        };
        let meaning = format!("sizes in {size_name}, and how often in {count_name}");
        each_way(&columns[counts], |numbers| {
            vec![Candidate::new(&id, &meaning, paired(&columns[sizes], &columns[counts], numbers))]
        })
    };
    let sizes = named.unwrap_or(0);
    let may_count = |&index: &usize| {
        index != sizes
            && (headed(Heading::Counts).is_none_or(|only| only == sizes)
                || Heading::of(&columns[index].heading) == Heading::Counts)
    };
    let others = (0..columns.len()).filter(may_count).take(MOST_COLUMNS);
    let mut found: Vec<Candidate> = others.flat_map(|counts| pair(sizes, counts)).collect();
    let Some(last) = columns.last() else {
        return found;
    };
    let rising = columns[0].rising_sizes();
    let has_counts = headed(Heading::Counts).or(headed(Heading::Orders)).is_some();
    if columns.len() == 2 && named.is_none() && rising.is_none() && last.rising_sizes().is_some() {
        found.extend(pair(1, 0));
    }
    // A list of orders has their numbers or dates beside their sizes.
    let is_numbered =
        rising.is_some_and(|sizes| sizes[0] >= 100 && sizes.windows(2).all(|w| w[1] == w[0] + 1));
    let has_no_sizes =
        columns[0].sizes().iter().all(Result::is_err) && found.iter().all(|c| c.weights.is_err());
    if !has_counts
        && (named.is_some_and(|index| index > 0)
            || is_numbered
            || (has_no_sizes && named.is_none() && last.cells.len() > 2))
    {
        let index = named.filter(|&index| index > 0).unwrap_or(columns.len() - 1);
        let meaning =
            format!("each number in {} is the size of one order", columns[index].name(index, line));
        found.insert(0, Candidate::new("orders", meaning, orders(&columns[index])));
    }
    found
}

fn each_way(
    column: &Column,
    read: impl Fn(&[Result<f64, NumberError>]) -> Vec<Candidate>,
) -> Vec<Candidate> {
    let mut found = Vec::new();
    for Numbers { id, remark, values } in column.numbers() {
        let remarked =
            |c: Candidate| Candidate { id: c.id + id, meaning: c.meaning + &remark, ..c };
        // An order's size is whole, so `1.200` as 1.2 gives no second reading of orders.
        let candidates = read(&values).into_iter().filter(|c| id.is_empty() || c.id != "orders");
        found.extend(candidates.map(remarked));
    }
    found
}

fn paired(
    sizes: &Column,
    counts: &Column,
    numbers: &[Result<f64, NumberError>],
) -> Result<Vec<f64>, String> {
    let before_last: f64 = numbers.iter().rev().skip(1).flatten().sum();
    let rows = sizes.sizes().into_iter().zip(numbers).enumerate();
    spread(rows.filter_map(|(row, (size, number))| match (size, number) {
        (Ok(size), _) => Some(weight(number.clone(), &counts.cells[row], &size).map(|w| (size, w))),
        (Err(_), Ok(0.0)) => None,
        // A total, in whatever language, or with no label.
        (Err(_), Ok(total))
            if row + 1 == numbers.len()
                && !is_figure(&sizes.cells[row])
                && is_close(*total, before_last) =>
        {
            None
        }
        (Err(_), _) if sizes.cells[row].is_empty() => {
            Some(Err(format!("the count {} has no size", quoted(&counts.cells[row]))))
        }
        (Err(cause), _) => Some(Err(cause)),
    }))
}

fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs()
}

fn orders(column: &Column) -> Result<Vec<f64>, String> {
    let cells = column.cells.iter().filter(|cell| !cell.is_empty());
    spread(cells.map(|cell| parse_sizes(cell).map(|size| (size, 1.0))))
}

/// One list of numbers. If they fall, as `50, 40, 10` do, they are counts of sizes 1, 2, 3. If not,
/// they may as well be the sizes of single orders.
fn bare(column: &Column, numbers: &[Result<f64, NumberError>], line: &str) -> Vec<Candidate> {
    const COUNTS: &str = "how often sizes 1, 2, 3… were ordered";
    let by_place = |from: usize, to: usize| {
        spread((from..to).map(|row| {
            let size = checked_size((row - from + 1) as f64).map(|size| size..=size)?;
            Ok((size.clone(), weight(numbers[row].clone(), &column.cells[row], &size)?))
        }))
    };
    let (count, heading) = (numbers.len(), Heading::of(&column.heading));
    let as_orders =
        || Candidate::new("orders", "each number is the size of one order", orders(column));
    if let Some(label) = column.label.as_ref().filter(|_| !heading.may_be_sizes()) {
        return no_size(label);
    }
    let values = match by_place(0, count) {
        Ok(values) => values,
        Err(cause) => return refused(cause),
    };
    let (first, last, sum) = (values[0], values[count - 1], values.iter().sum::<f64>());
    let mut found = vec![Candidate::new("counts", COUNTS, Ok(values.clone()))];
    if count > 2 && is_close(2.0 * last, sum) {
        let meaning = format!("{COUNTS}, and then their total");
        let place = usize::from(is_close(sum, 100.0));
        found.insert(place, Candidate::new("counts-then-total", meaning, by_place(0, count - 1)));
    }
    let is_year = year(&column.cells[0]).is_some() && column.heading.is_empty();
    if count > 1 && (is_year || (column.cells[0].is_empty() && line == "column")) {
        let meaning =
            format!("{}, and then {COUNTS}", if is_year { "a year" } else { "an empty line" });
        found.push(Candidate::new("heading-then-counts", meaning, by_place(1, count)));
    }
    if count > 4 && line == "column" && column.cells.iter().skip(1).step_by(2).all(String::is_empty)
    {
        let weights = Ok(values.iter().copied().step_by(2).collect());
        found.push(Candidate::new("double-spaced", format!("{COUNTS}, double-spaced"), weights));
    }
    if count > 1 && last == 1.0 && first < 1.0 && values.is_sorted() {
        let steps =
            values.iter().scan(0.0, |below, &value| Some(value - std::mem::replace(below, value)));
        found.push(Candidate::new(
            "cumulative",
            "the chance of each size or less",
            Ok(steps.collect()),
        ));
    }
    let falls =
        first > last && values.windows(2).all(|w| w[0] > w[1] || (w[0] == w[1] && w[0] < 4.0));
    let is_clear =
        found.len() == 1 && count > 1 && (falls || is_close(sum, 100.0) || values.contains(&0.0));
    match heading {
        Heading::Sizes | Heading::Quantities => found.insert(0, as_orders()),
        Heading::Orders | Heading::Silent if !is_clear => found.push(as_orders()),
        Heading::Counts | Heading::Orders | Heading::Silent => {}
    }
    found
}
