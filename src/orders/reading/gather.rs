//! From the rows as written to a history: the period, its open days, and each item's orders.

use std::ops::RangeInclusive;

use super::columns::{Profile, ask};
use super::items::{ItemRows, Row};
use super::scan::{Scan, Seen};
use crate::job::Pace;
use crate::orders::day::{Calendar, Day};
use crate::orders::history::{History, Item, Order};
use crate::orders::question::{Halt, Question, bad_file, counted, quoted, warning};
use crate::orders::{DateOrder, Layout, Options};
use crate::{Refusal, Warning};

/// From 1971 to 2098. Outside them lie the dates that programs write for "none" and "never".
const SANE_DAYS: RangeInclusive<Day> = Day(365)..=Day(47_116);
/// With orders on this many days, a weekday that has none is closed.
const DAYS_TO_SHOW_CLOSING: usize = 28;
/// What a row takes to sort and merge, in `Pace` effort.
const ROW_EFFORT: usize = 60;

pub async fn gather(
    mut scan: Scan<'_>,
    columns: &[Profile<'_>],
    options: &Options,
    layout: &mut Layout,
    mut warnings: Vec<Warning>,
    pace: &Pace,
) -> Result<History, Halt> {
    layout.date_order = scan.date_order(options.date_order)?;
    layout.decimal_mark = scan.decimal_mark(options.decimal_mark, &mut warnings)?;
    let order = layout.date_order.unwrap_or(DateOrder::DayFirst);
    let days: Vec<Option<Day>> = scan.dates.iter().map(|(date, _)| date.day(order)).collect();

    scan.items.join_uncoded();
    let mut items = std::mem::take(&mut scan.items.list);
    let (mut rows_by_date, mut has_times, mut first_second) = (vec![0; days.len()], false, None);
    for item in &mut items {
        item.rows.retain_mut(|row| {
            let (date, number) = (
                row.date as usize,
                super::numbers::Number { value: row.quantity, spelling: row.spelling },
            );
            match number.with_mark(layout.decimal_mark) {
                _ if scan.cancelled.contains(&row.order) => scan.left_out.cancelled += 1,
                None => scan.faults.quantity.note(row.start as usize),
                _ if days[date].is_none() && scan.dates[date].0.is_possible() => {
                    scan.faults.date.note(row.start as usize)
                }
                Some(quantity) => {
                    row.quantity = quantity;
                    rows_by_date[date] += 1;
                    has_times |= *first_second.get_or_insert(row.second) != row.second;
                    return true;
                }
            }
            false
        });
        pace.spend(item.rows.len() * ROW_EFFORT / 4).await;
    }
    report_faults(&mut scan, columns, &mut warnings)?;

    let mut busy: Vec<(Day, usize)> =
        days.iter().zip(&rows_by_date).filter_map(|(day, &rows)| Some(((*day)?, rows))).collect();
    busy.retain(|(day, rows)| *rows > 0 && SANE_DAYS.contains(day));
    busy.sort_unstable();
    let busy = without_strays(&busy);
    let (Some(&(earliest, _)), Some(&(latest, _))) = (busy.first(), busy.last()) else {
        scan.left_out.absurd_dates = rows_by_date.iter().sum();
        let cause = match scan.left_out.in_words() {
            Some(reasons) => format!("no row of the file is an order. Left out: {reasons}"),
            None => "the file has a header, but no orders".to_owned(),
        };
        return Err(bad_file(cause).into());
    };
    let calendar = calendar(busy, earliest..=latest, options, &mut warnings)?;

    let (mut left_out, mut listed, total) = (scan.left_out, Vec::new(), items.len() as f64);
    for (done, mut item) in items.into_iter().enumerate() {
        pace.report("Sorting the orders", done as f64 / total);
        pace.spend(item.rows.len() * ROW_EFFORT).await;
        item.rows.retain_mut(|row| {
            match days[row.date as usize].filter(|day| (earliest..=latest).contains(day)) {
                None => left_out.absurd_dates += 1,
                Some(day) if day < calendar.first || day > calendar.last => {
                    left_out.outside_period += 1
                }
                Some(day) if !calendar.open[day.weekday()] => left_out.closed_days += 1,
                Some(day) => {
                    // One time for every row is the export's, and not the orders'.
                    (row.date, row.second) = (day.0 as u32, if has_times { row.second } else { 0 });
                    return true;
                }
            }
            false
        });
        listed.extend((!item.rows.is_empty()).then(|| merged(item)));
    }
    if listed.is_empty() {
        let cause = format!(
            "there are no orders on open days from {} to {}",
            calendar.first, calendar.last
        );
        return Err(Refusal::new(
            if options.open_days.is_some() { "open_days" } else { "from" },
            cause,
        )
        .into());
    }
    listed.sort_by(|a, b| b.units.total_cmp(&a.units).then_with(|| a.name.cmp(&b.name)));
    let rows = scan.rows - scan.passed_over;
    Ok(History::new(
        listed,
        calendar,
        layout.columns.clone(),
        rows,
        left_out,
        warnings,
        options.unit,
    ))
}

/// Rows of the same order become one, at the time of the earliest.
fn merged(item: ItemRows) -> Item {
    let ItemRows { name, other_names, mut rows, measures, .. } = item;
    let mut joined_across_days = 0;
    rows.sort_by_key(|row| row.order);
    rows.dedup_by(|row, kept| {
        let is_same = row.order == kept.order && row.order != 0;
        if is_same {
            joined_across_days += usize::from(row.date != kept.date);
            kept.quantity += row.quantity;
            (kept.date, kept.second) = (kept.date, kept.second).min((row.date, row.second));
        }
        is_same
    });
    rows.sort_by_key(|row| (row.date, row.second, row.start));
    let order =
        |row: Row| Order { day: Day(row.date as i32), second: row.second, quantity: row.quantity };
    let mut warnings = Vec::new();
    if joined_across_days > 0 {
        let message = format!(
            "{} joined an order with the same number on another day. If those are separate orders, choose no order column.",
            counted(joined_across_days, "row")
        );
        warnings.push(warning("orders-span-days", message));
    }
    if let Some([a, b]) = measures.map(|both| both.map(|measure| quoted(&measure))) {
        let message = format!(
            "This item is ordered in both {a} and {b}, and the quantities were taken as they stand. Convert them to one unit."
        );
        warnings.push(warning("mixed-units", message));
    }
    Item::new(name, other_names, rows.into_iter().map(order).collect(), warnings)
}

/// A few rows that cannot be read are left out with a warning. Many mean a wrong column.
fn report_faults(
    scan: &mut Scan,
    columns: &[Profile],
    warnings: &mut Vec<Warning>,
) -> Result<(), Halt> {
    let rows = scan.rows - scan.passed_over;
    let is_many = |seen: Seen| seen.count == rows || seen.count > 2 && 5 * seen.count > rows;
    let faults = [
        (scan.faults.date, "date", "date_column", scan.roles.date),
        (scan.faults.quantity, "quantity", "quantity_column", scan.roles.quantity),
    ];
    for (seen, part, option, column) in faults.into_iter().filter(|(seen, ..)| seen.count > 0) {
        let problem = format!(
            "The {part} cannot be read in {}: {}.",
            counted(seen.count, "row"),
            scan.example(seen, column)
        );
        if is_many(seen) {
            let question: Question = ask(
                option,
                format!("{problem} Mend the file, or say which column holds the {part}."),
                columns,
            );
            return Err(question.into());
        }
        warnings.push(warning("unreadable-rows", format!("{problem} Such rows were left out.")));
        scan.left_out.unreadable += seen.count;
    }
    let wide = scan.faults.too_wide;
    if wide.count > 0 {
        let (rows, line) = (counted(wide.count, "row"), scan.table.line_at(wide.first));
        let problem = format!(
            "more cells than the header in {rows}, from row {line}: a separator inside a cell needs quotation marks"
        );
        if is_many(wide) {
            return Err(bad_file(format!("there are {problem}")).into());
        }
        warnings.push(warning(
            "unreadable-rows",
            format!("There are {problem}. Such rows were left out."),
        ));
        scan.left_out.unreadable += wide.count;
    }
    if scan.continued.count > 0 {
        let (rows, line) =
            (counted(scan.continued.count, "row"), scan.table.line_at(scan.continued.first));
        let message = format!(
            "A row with no order number and no date was taken as a further line of the order above it: {rows}, from row {line}."
        );
        warnings.push(warning("rows-continued", message));
    }
    Ok(())
}

/// Drops the few days that lie over a year from all others, and further than the history is long.
fn without_strays(busy: &[(Day, usize)]) -> &[(Day, usize)] {
    let rows: usize = busy.iter().map(|(_, rows)| rows).sum();
    if rows < 8 {
        return busy;
    }
    let few = (rows / 50).max(1);
    let beyond_few = |passed: &mut usize, rows: usize| {
        *passed += rows;
        *passed > few
    };
    let (mut before, mut after) = (0, 0);
    let mut low = busy.iter().position(|&(_, rows)| beyond_few(&mut before, rows)).unwrap_or(0);
    let mut high = busy.iter().rposition(|&(_, rows)| beyond_few(&mut after, rows)).unwrap_or(low);
    let gap = |from: usize, to: usize| busy[to].0.0 - busy[from].0.0;
    let reach = gap(low, high).max(366);
    while low > 0 && gap(low - 1, low) <= reach {
        low -= 1;
    }
    while high + 1 < busy.len() && gap(high, high + 1) <= reach {
        high += 1;
    }
    &busy[low..=high]
}

fn calendar(
    busy: &[(Day, usize)],
    file: RangeInclusive<Day>,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Result<Calendar, Refusal> {
    let (earliest, latest) = file.into_inner();
    let mut days: Vec<Day> = busy.iter().map(|&(day, _)| day).collect();
    days.dedup();
    let mut open = [days.len() < DAYS_TO_SHOW_CLOSING; 7];
    days.iter().for_each(|day| open[day.weekday()] = true);

    let (from, to) = (options.from.unwrap_or(earliest), options.to.unwrap_or(latest));
    let calendar = Calendar {
        first: from.max(earliest),
        last: to.min(latest),
        open: options.open_days.unwrap_or(open),
    };
    let runs = format!("the file's orders run from {earliest} to {latest}");
    if calendar.first > calendar.last {
        let (field, cause) = match () {
            () if from > latest => ("from", format!("{from} is too late: {runs}")),
            () if to < earliest => ("to", format!("{to} is too early: {runs}")),
            () => ("from", format!("the period would begin on {from}, after it ends on {to}")),
        };
        return Err(Refusal::new(field, cause));
    }
    if from < earliest || to > latest {
        warnings.push(warning(
            "period-cut",
            format!("The period was cut to what the file covers: {runs}."),
        ));
    }
    if options.open_days.is_none() && calendar.days_a_week() == 1 {
        let message = "All orders fall on one weekday, so an open day stands for a whole week here, and so \
                       does every figure a day. If the machine works on more days, set the open days.";
        warnings.push(warning("one-open-day", message));
    }
    days.retain(|day| (calendar.first..=calendar.last).contains(day));
    if let Some(pair) = days.windows(2).max_by_key(|pair| pair[1].0 - pair[0].0) {
        let (gap, usual) =
            (pair[1].0 - pair[0].0, (calendar.last.0 - calendar.first.0) / days.len() as i32);
        if gap > 21 && gap > 10 * usual {
            let message = format!(
                "The file has no orders between {} and {}. Those days count as open, which lowers the demand a day. If they should not, shorten the period.",
                pair[0], pair[1]
            );
            warnings.push(warning("long-gap", message));
        }
    }
    Ok(calendar)
}
