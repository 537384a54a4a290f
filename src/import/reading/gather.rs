//! From the rows as written to a history: the period, its open days, and each item's orders.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::columns::ask;
use super::faults::{many_left_out, report_faults};
use super::item_orders::OrderMaker;
use super::items::{ItemRows, Row};
use super::period::{calendar, without_strays};
use super::profile::Profile;
use super::scan::Scan;
use super::{kind_report, synonyms};
use crate::import::history::History;
use crate::import::question::{Choice, Halt, Question, bad_file};
use crate::import::{DateOrder, DecimalMark, Layout, LeftOut, Options};
use crate::pace::Pace;
use crate::refusal::Cause;
use crate::text::dates::Day;
use crate::text::figures::counted;
use crate::text::number::Number;
use crate::text::words::quoted_cell;
use crate::{Refusal, Warning};

/// From 1971 to 2098. Outside them lie the dates that programs write for "none" and "never".
const SANE_DAYS: RangeInclusive<Day> = Day(365)..=Day(47_116);
/// What a row takes to sort and merge, in `Pace` effort.
const ROW_EFFORT: usize = 60;

/// The file's dates, by their index, once the order of day and month is settled.
struct Dates {
    days: Vec<Option<Day>>,
    rows: Vec<usize>,
    /// If every row has the same time, the export added it, and it is dropped.
    has_times: bool,
    first_second: Option<u32>,
}

pub async fn gather(
    mut scan: Scan<'_>,
    columns: &[Profile<'_>],
    options: &Options,
    layout: &mut Layout,
    mut warnings: Vec<Warning>,
    pace: &Pace,
) -> Result<History, Halt> {
    scan.check_not_swapped()?;
    layout.date_order = scan.date_order(options.date_order)?;
    layout.decimal_mark = scan.decimal_mark(options.decimal_mark, layout.separator)?;
    layout.row_kinds = kind_report::report(
        &scan.sorter.columns,
        &options.ticks,
        layout.decimal_mark,
        &mut warnings,
    );
    let order = layout.date_order.unwrap_or(DateOrder::DayFirst);
    let days: Vec<Option<Day>> = scan.dates.list.iter().map(|(date, _)| date.day(order)).collect();
    let mut dates = Dates { rows: vec![0; days.len()], days, has_times: false, first_second: None };

    let mut items = std::mem::take(&mut scan.items.list);
    synonyms::join(&mut items);
    for item in &mut items {
        scan.settle_rows(item, layout.decimal_mark, &mut dates);
        pace.spend(item.rows.len() * ROW_EFFORT / 4).await;
    }
    report_faults(&mut scan, columns, &mut warnings)?;

    let busy = dates.busy();
    let busy = without_strays(&busy);
    let (Some(&(earliest, _)), Some(&(latest, _))) = (busy.first(), busy.last()) else {
        let absurd_dates = dates.rows.iter().sum();
        return Err(no_orders(LeftOut { absurd_dates, ..scan.left_out }, layout, columns));
    };
    let calendar = calendar(busy, earliest..=latest, options, &mut warnings)?;
    let period = calendar.first..=calendar.last;
    let no_days = |field| {
        Refusal::new(field, Cause::PeriodWithoutOrders { from: calendar.first, to: calendar.last })
    };
    if calendar.days() == 0 {
        return Err(no_days(if calendar.closed.is_empty() { "open_days" } else { "closed" }).into());
    }

    let maker = OrderMaker::new(&calendar, dates.has_times, options);
    let (mut left_out, mut listed, total) = (scan.left_out, Vec::new(), items.len() as f64);
    for (done, mut item) in items.into_iter().enumerate() {
        pace.report("Sorting the orders", done as f64 / total);
        pace.spend(item.rows.len() * ROW_EFFORT).await;
        let day_of = |row: &Row| {
            dates.days[row.date as usize].filter(|day| (earliest..=latest).contains(day))
        };
        let date_in_period = |row: &mut Row| {
            day_of(row)
                .filter(|day| period.contains(day))
                .map(|day| row.date = day.0 as u32)
                .is_some()
        };
        item.credits.retain_mut(date_in_period);
        item.rows.retain_mut(|row| {
            let is_kept = date_in_period(row);
            if !is_kept {
                *day_of(row)
                    .map_or(&mut left_out.absurd_dates, |_| &mut left_out.outside_period) += 1;
            }
            is_kept
        });
        listed.extend(maker.item(item, &mut left_out));
    }
    if listed.is_empty() {
        return Err(no_days("from").into());
    }
    listed.sort_by(|a, b| b.units.total_cmp(&a.units).then_with(|| a.name.cmp(&b.name)));
    let rows = scan.rows - scan.passed_over;
    warnings.extend(many_left_out(left_out, rows));
    Ok(History {
        first: calendar.first,
        last: calendar.last,
        days: calendar.days(),
        open_days: calendar.open_weekdays(),
        closed_dates: calendar.closed.clone(),
        rows_by_day: busy.iter().copied().filter(|(day, _)| period.contains(day)).collect(),
        row_kinds: layout.row_kinds.clone(),
        rows,
        left_out,
        items: listed,
        warnings,
        columns: layout.columns.clone(),
        spare_columns: layout.spare_columns(),
        calendar,
        unit: options.unit,
    })
}

impl Scan<'_> {
    /// Gives an item's rows their quantities, and drops those that the whole file shows to be no orders.
    fn settle_rows(&mut self, item: &mut ItemRows, mark: Option<DecimalMark>, dates: &mut Dates) {
        let quantity =
            |row: &Row| Number { value: row.quantity, spelling: row.spelling }.with_mark(mark);
        item.credits.retain_mut(|row| quantity(row).map(|it| row.quantity = it).is_some());
        item.rows.retain_mut(|row| {
            let date = row.date as usize;
            let excluded =
                self.excluded_orders.get(&row.order).filter(|it| it.1 & row.blank_statuses != 0);
            match (excluded, quantity(row)) {
                (Some(&(status, _)), _) => self.left_out.exclude(status),
                (_, None) => self.faults.quantity.note(row.start as usize),
                _ if dates.days[date].is_none() && self.dates.list[date].0.is_possible() => {
                    self.faults.date.note(row.start as usize);
                }
                (_, Some(quantity)) => {
                    row.quantity = quantity;
                    dates.rows[date] += 1;
                    dates.has_times |= *dates.first_second.get_or_insert(row.second) != row.second;
                    return true;
                }
            }
            false
        });
    }
}

impl Dates {
    /// Each day that has orders, in order, with the number of its rows.
    fn busy(&self) -> Vec<(Day, usize)> {
        let mut busy = BTreeMap::new();
        for (day, &rows) in self.days.iter().zip(&self.rows) {
            if let Some(day) = day.filter(|day| rows > 0 && SANE_DAYS.contains(day)) {
                *busy.entry(day).or_insert(0) += rows;
            }
        }
        busy.into_iter().collect()
    }
}

/// Why no row is an order: a question if an option could change that, or else a refusal.
fn no_orders(left_out: LeftOut, layout: &Layout, columns: &[Profile]) -> Halt {
    if let Some(item) = layout.columns.item.as_ref().filter(|_| left_out.no_item > 0) {
        let text =
            format!("The column {} is empty. Which column names the item?", quoted_cell(item));
        return ask("item_column", text, columns).into();
    }
    if left_out.other_kinds > 0 {
        let choices = layout.row_kinds.iter().flat_map(|column| {
            column.kinds.iter().filter(|kind| !kind.counts).map(|kind| {
                let value = format!("{}={}", column.column, kind.value);
                Choice::new(&value, format!("{value} ({})", counted(kind.rows as u64, "row")))
            })
        });
        return Question::new(
            "count",
            "No row is of a kind that counts. Which rows are demand?",
            choices,
        )
        .into();
    }
    let cause = match left_out.in_words() {
        Some(reasons) if left_out.returns > 0 => format!(
            "no row of the file is an order. Left out: {reasons}. If what goes out is written as negative, remove the minus signs"
        ),
        Some(reasons) => format!("no row of the file is an order. Left out: {reasons}"),
        None => "the file has a header, but no orders".to_owned(),
    };
    bad_file(cause).into()
}
