//! Settles the order of day and month, and the decimal mark, once for the whole file.

use super::evidence::Seen;
use super::scan::Scan;
use crate::Refusal;
use crate::import::DateOrder::{self, DayFirst, MonthFirst, YearFirst};
use crate::import::DecimalMark::{self, Comma, Point};
use crate::import::question::bad_file;
use crate::import::question::{Choice, Question};
use crate::text::dates::{Shape, WrittenDate};
use crate::text::words::quoted_cell;

/// One row in this many may be a typing error, and does not overturn what the other rows show.
const SLIP: usize = 100;

impl Scan<'_> {
    /// Such as `row 12 has “01/02/2025”`.
    pub fn example(&self, seen: Seen, column: Option<usize>) -> String {
        let row = self.survey.row_name(seen.first);
        let cells = self.survey.table.cells_at(seen.first);
        match column.and_then(|column| cells.get(column)).map(|cell| cell.trim()) {
            None | Some("") => format!("{row} has nothing there"),
            Some(cell) => format!("{row} has {}", quoted_cell(cell)),
        }
    }

    /// `None` if no date leaves the order open.
    pub fn date_order(&self, asked: Option<DateOrder>) -> Result<Option<DateOrder>, Question> {
        let open = self
            .dates
            .list
            .iter()
            .filter(|(date, _)| date.shape != Shape::Known && date.is_possible());
        let Some(first) = open.clone().next() else { return Ok(None) };
        let rows: usize = open.clone().map(|(_, seen)| seen.count).sum();
        let misfits = |order| {
            let mut all = Seen::default();
            open.clone()
                .filter(|(date, _)| date.day(order).is_none())
                .for_each(|&(_, seen)| all.join(seen));
            all
        };
        let span = |order| {
            let days = open.clone().filter_map(|(date, _)| date.day(order));
            days.clone().max().zip(days.min()).map_or(0, |(last, first)| last.0 - first.0)
        };
        let proofs = |order, rival| misfits(rival).count.saturating_sub(misfits(order).count);
        // A few rows that fit no order at all count against none.
        let beaten = |order| {
            [DayFirst, MonthFirst].into_iter().any(|rival| {
                proofs(rival, order) > 0 && misfits(rival).count * SLIP <= misfits(order).count
            })
        };
        let mut likely: Vec<DateOrder> =
            [DayFirst, MonthFirst].into_iter().filter(|&order| !beaten(order)).collect();
        // Year first is rare. It is offered only if it gives a shorter period than the other orders.
        if misfits(YearFirst).count * SLIP <= rows
            && likely.iter().all(|&order| span(YearFirst) < span(order))
        {
            likely.push(YearFirst);
        }
        let telling = open.clone().find(|(date, _)| date.day(DayFirst) != date.day(MonthFirst));
        let (telling_date, telling_row) = *telling.unwrap_or(first);
        let ask = |text: String, orders: &[DateOrder]| {
            let choice = |&order: &DateOrder| {
                let words = ["Day first", "Month first", "Year first"][order as usize];
                let label = match telling_date.day(order) {
                    Some(day) => format!("{words}: {}", day.in_words()),
                    None => words.to_owned(),
                };
                Choice::new(order.name(), label)
            };
            Question::new("date_order", text, orders.iter().map(choice))
        };
        let example = |seen| self.example(seen, self.roles.date);
        let agree = |a, b| open.clone().all(|(date, _)| date.day(a) == date.day(b));
        match (asked, &likely[..]) {
            (Some(order), _) if !likely.contains(&order) && misfits(order).count > 0 => {
                let text = format!(
                    "The dates are not {}: {}. Which are they?",
                    order.name(),
                    example(misfits(order))
                );
                Err(ask(text, &likely))
            }
            (Some(order), _) => Ok(Some(order)),
            (None, [order, rest @ ..]) if rest.iter().all(|&rival| agree(*order, rival)) => {
                Ok(Some(*order))
            }
            _ if misfits(DayFirst).count > 0
                && misfits(MonthFirst).count > 0
                && !likely.contains(&YearFirst) =>
            {
                let (a, b) = (example(misfits(MonthFirst)), example(misfits(DayFirst)));
                let text = format!(
                    "Are the dates day first or month first? The file mixes the two: {a}, and {b}. Rows of the other kind will be left out."
                );
                Err(ask(text, &likely))
            }
            _ => {
                let orders: Vec<_> =
                    likely.iter().map(|order| order.name().replace('-', " ")).collect();
                let example = example(telling_row);
                Err(ask(
                    format!(
                        "Are the dates {}? The file does not settle it: {example}.",
                        orders.join(" or ")
                    ),
                    &likely,
                ))
            }
        }
    }

    /// `None` if no quantity has a mark.
    pub fn decimal_mark(
        &self,
        asked: Option<DecimalMark>,
        separator: Option<&str>,
    ) -> Result<Option<DecimalMark>, Question> {
        let marks = &self.marks;
        let ask = |problem: String| {
            let choices = [
                Choice::new("point", "Point: 1,200 is over a thousand, and 1.200 is not"),
                Choice::new("comma", "Comma: 1.200 is over a thousand, and 1,200 is not"),
            ];
            Question::new(
                "decimal_mark",
                format!("Is the decimal mark a point or a comma? {problem}."),
                choices,
            )
        };
        let example = |seen| self.example(seen, self.roles.quantity);
        let mixed = |[a, b]: [Seen; 2]| {
            ask(format!("The quantities have both: {}, and {}", example(a), example(b)))
        };
        let present = |seen: [Seen; 2]| seen.map(|seen| seen.count > 0);
        let seen = match (present(marks.needs), present(marks.either)) {
            _ if asked.is_some() => return Ok(asked),
            ([true, true], _) => return Err(mixed(marks.needs)),
            ([true, false], _) => return Ok(Some(Point)),
            ([false, true], _) => return Ok(Some(Comma)),
            (_, [false, false]) => return Ok(None),
            (_, [true, true]) => return Err(mixed(marks.either)),
            (_, [true, false]) => Point,
            (_, [false, true]) => Comma,
        };
        let example = example(marks.either[seen as usize]);
        // Beside 5 and 40, 1.200 is likely twelve hundred, unless the file also writes 1500 plainly.
        let among_whole_numbers = marks.bare_below_1000 && !marks.bare_from_1000;
        // Where commas part the cells, a point is the usual decimal mark; with semicolons, a comma.
        let usual = match separator {
            Some("comma") => Some(Point),
            Some("semicolon") => Some(Comma),
            _ => None,
        };
        let groups = usual.map_or(marks.either_ends_in_zero, |usual| usual != seen);
        match self.roles.price_mark {
            Some(mark) if mark != seen || !among_whole_numbers => Ok(Some(mark)),
            None if among_whole_numbers && groups => Ok(Some(seen.other())),
            _ => Err(ask(format!("The file does not settle it: {example}"))),
        }
    }

    /// A spreadsheet that expects the other order swaps what dates it can, and leaves the rest as text.
    pub fn check_not_swapped(&self) -> Result<(), Refusal> {
        const FEWEST_OF_EACH: usize = 6;
        let (converted, text): (Vec<&(WrittenDate, Seen)>, Vec<_>) =
            self.dates.list.iter().partition(|(date, _)| date.shape == Shape::Known);
        if converted.len().min(text.len()) < FEWEST_OF_EACH
            || !converted.iter().all(|(date, _)| date.could_be_swapped())
            || text.iter().any(|(date, _)| date.could_be_swapped())
        {
            return Ok(());
        }
        let [converted, text] =
            [converted, text].map(|dates| self.example(dates[0].1, self.roles.date));
        Err(bad_file(format!(
            "a spreadsheet seems to have swapped the day and the month where it could: {converted}, but {text}. Use the export as it was before it was opened"
        )))
    }
}
