//! What rows of cells may mean. Each layout that is plausible becomes a candidate.

use super::cells::{Heading, Rows, is_figure, is_total};
use super::list::{LARGEST_LOT, Sizes, checked_size, parse_sizes, spread, weight};
use crate::figures::exact;
use crate::scenario::number::{parse_number, quoted, thousands};

const YEARS: std::ops::RangeInclusive<f64> = 1990.0..=2100.0;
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

struct Column {
    heading: String,
    cells: Vec<String>,
}

/// A column's numbers under one meaning of the mark in `1.200`, and words to say which.
struct Numbers {
    id: &'static str,
    remark: String,
    values: Vec<Result<f64, String>>,
}

impl Column {
    /// The column decides as a whole what a mark means, and gives both where it cannot.
    fn numbers(&self) -> Vec<Numbers> {
        let read = |cell: &String, is_grouped: bool| match thousands(cell) {
            _ if cell.is_empty() => Ok(0.0),
            Some(number) => Ok(if is_grouped { number } else { number / 1000.0 }),
            None => parse_number(cell),
        };
        let all =
            |is_grouped| self.cells.iter().map(|cell| read(cell, is_grouped)).collect::<Vec<_>>();
        let only = |values| vec![Numbers { id: "", remark: String::new(), values }];
        let (marked, plain): (Vec<&String>, Vec<&String>) =
            self.cells.iter().partition(|cell| thousands(cell).is_some());
        let Some(example) = marked.first() else {
            return only(all(true));
        };
        let (mark, other) = if example.contains('.') { ('.', ',') } else { (',', '.') };
        let largest =
            |cells: &[&String]| cells.iter().flat_map(|cell| read(cell, false)).fold(0.0, f64::max);
        let is_decimal = |cell: &&String| {
            cell.matches(mark).count() == 1 && cell.rfind(mark) > cell.rfind(other)
        };
        let sum: f64 = all(false).iter().flatten().sum();
        if plain.iter().any(is_decimal) || (sum - 100.0).abs() < 1e-6 {
            return only(all(false));
        }
        let is_settled = plain.iter().any(|cell| cell.contains([mark, other]))
            || largest(&plain) == 0.0
            || largest(&plain) >= 10.0 * largest(&marked)
            || largest(&plain) >= 100.0;
        let way = |id, is_grouped| {
            let value = exact(read(example, is_grouped).unwrap_or_default());
            Numbers { id, remark: format!(", with {example} as {value}"), values: all(is_grouped) }
        };
        let ways = [way("", true), way("-decimal", false)];
        ways.into_iter().take(if is_settled { 1 } else { 2 }).collect()
    }

    fn sizes(&self) -> Vec<Result<Sizes, String>> {
        self.cells.iter().map(|cell| parse_sizes(cell)).collect()
    }

    /// The sizes, if each is valid and above the last.
    fn rising_sizes(&self) -> Option<Vec<usize>> {
        let sizes: Vec<usize> =
            self.sizes().into_iter().map(|s| s.ok().map(|s| *s.start())).collect::<Option<_>>()?;
        sizes.is_sorted_by(|a, b| a < b).then_some(sizes)
    }

    fn name(&self, index: usize, line: &str) -> String {
        if self.heading.is_empty() {
            format!("{line} {}", index + 1)
        } else {
            quoted(&self.heading)
        }
    }
}

fn transposed(rows: &[Vec<String>]) -> Rows {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let cell = |row: &Vec<String>, index: usize| row.get(index).cloned().unwrap_or_default();
    (0..width).map(|index| rows.iter().map(|row| cell(row, index)).collect()).collect()
}

fn has_figure(row: &[String]) -> bool {
    row.iter().any(|cell| is_figure(cell))
}

fn is_word(cell: &str) -> bool {
    !cell.is_empty() && !is_figure(cell)
}

/// The columns of figures, without titles above them, totals below them, or words beside them.
fn columns(rows: &[Vec<String>]) -> Vec<Column> {
    let opens_with_figure =
        |row: &Vec<String>| row.iter().find(|c| !c.is_empty()).is_some_and(|c| is_figure(c));
    let first = rows
        .iter()
        .position(opens_with_figure)
        .or_else(|| rows.iter().position(|row| has_figure(row)));
    let above = &rows[..first.unwrap_or(rows.len())];
    let heading = above.iter().rposition(|row| row.iter().any(|cell| !cell.is_empty()));
    let mut body = rows[heading.map_or(0, |index| index + 1)..].to_vec();
    let is_footer = |row: &Vec<String>| {
        row.iter().any(|cell| is_total(cell)) || row.iter().all(String::is_empty)
    };
    while body.last().is_some_and(is_footer) {
        body.pop();
    }
    let heading =
        |index: usize| heading.and_then(|row| rows[row].get(index).cloned()).unwrap_or_default();
    let columns = transposed(&body).into_iter().enumerate().filter(|(_, cells)| has_figure(cells));
    columns.map(|(index, cells)| Column { heading: heading(index), cells }).collect()
}

pub fn candidates(rows: &Rows) -> Vec<Candidate> {
    let body: Rows = rows.iter().filter(|row| has_figure(row)).cloned().collect();
    let width = body.iter().map(Vec::len).max().unwrap_or(0);
    let down = || laid_out(&columns(rows), "column");
    // A long table with one stray wide row would be vast if it were squared off.
    if width.saturating_mul(rows.len()) > 8 * LARGEST_LOT {
        return Vec::new();
    }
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
    match &body[..] {
        _ if width < 2 || (is_headed && (body.len() > 1 || names_sizes)) => down(),
        [_] => across(),
        _ if is_labelled && width > 2 => across(),
        [top, bottom] if width == 2 => {
            let number = |row: &[String], index: usize| parse_number(row.get(index)?).ok();
            let may_run_across =
                number(top, 0) < number(top, 1) && number(top, 1) < number(bottom, 0);
            let mut found = down();
            found.extend(if may_run_across { across() } else { Vec::new() });
            either(found, &across)
        }
        _ if width > body.len() => either(across(), &down),
        _ => down(),
    }
}

/// `line` is what a column was in the pasted text.
fn laid_out(columns: &[Column], line: &str) -> Vec<Candidate> {
    if let [column] = columns {
        return each_way(column, |numbers| bare(column, numbers, line));
    }
    let headed = |kind| columns.iter().position(|column| Heading::of(&column.heading) == kind);
    let named = headed(Heading::Sizes).or(headed(Heading::Quantities));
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
    let others = (0..columns.len()).filter(|&index| index != sizes).take(MOST_COLUMNS);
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
    read: impl Fn(&[Result<f64, String>]) -> Vec<Candidate>,
) -> Vec<Candidate> {
    let mut found = Vec::new();
    for Numbers { id, remark, values } in column.numbers() {
        let remarked =
            |c: Candidate| Candidate { id: c.id + id, meaning: c.meaning + &remark, ..c };
        found.extend(read(&values).into_iter().map(remarked));
    }
    found
}

fn paired(
    sizes: &Column,
    counts: &Column,
    numbers: &[Result<f64, String>],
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

/// A list with no sizes. Counts that fall away are taken as such; any other shape is in doubt.
fn bare(column: &Column, numbers: &[Result<f64, String>], line: &str) -> Vec<Candidate> {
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
    let values = match by_place(0, count) {
        Ok(values) => values,
        error => return vec![Candidate::new("counts", COUNTS, error)],
    };
    let (first, last, sum) = (values[0], values[count - 1], values.iter().sum::<f64>());
    let mut found = vec![Candidate::new("counts", COUNTS, Ok(values.clone()))];
    if count > 2 && is_close(2.0 * last, sum) {
        let meaning = format!("{COUNTS}, and then their total");
        found.push(Candidate::new("counts-then-total", meaning, by_place(0, count - 1)));
    }
    let is_year = YEARS.contains(&first) && column.cells[0].len() == 4 && column.heading.is_empty();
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
