//! From the rows as written to a history: the period, its open days, and each item's orders.

use std::ops::RangeInclusive;

use super::columns::ask;
use super::faults::{many_left_out, report_faults};
use super::items::{ItemRows, Row};
use super::period::{calendar, without_strays};
use super::profile::Profile;
use super::scan::Scan;
use crate::import::history::{History, Item, Order};
use crate::import::question::Halt;
use crate::import::question::bad_file;
use crate::import::{DateOrder, Layout, Options};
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
    let order = layout.date_order.unwrap_or(DateOrder::DayFirst);
    let days: Vec<Option<Day>> = scan.dates.list.iter().map(|(date, _)| date.day(order)).collect();

    scan.items.join_uncoded();
    let mut items = std::mem::take(&mut scan.items.list);
    let (mut rows_by_date, mut has_times, mut first_second) = (vec![0; days.len()], false, None);
    for item in &mut items {
        item.rows.retain_mut(|row| {
            let (date, number) =
                (row.date as usize, Number { value: row.quantity, spelling: row.spelling });
            match number.with_mark(layout.decimal_mark) {
                _ if scan.cancelled.contains(&row.order) => scan.left_out.cancelled += 1,
                None => scan.faults.quantity.note(row.start as usize),
                _ if days[date].is_none() && scan.dates.list[date].0.is_possible() => {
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
        if let Some(item) = layout.columns.item.as_ref().filter(|_| scan.left_out.no_item > 0) {
            let text =
                format!("The column {} is empty. Which column names the item?", quoted_cell(item));
            return Err(ask("item_column", text, columns).into());
        }
        scan.left_out.absurd_dates = rows_by_date.iter().sum();
        let cause = match scan.left_out.in_words() {
            Some(reasons) if scan.left_out.returns > 0 => format!(
                "no row of the file is an order. Left out: {reasons}. If what goes out is written as negative, remove the minus signs"
            ),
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
                    // If every row has the same time, the export added it, and it is dropped.
                    (row.date, row.second) = (day.0 as u32, if has_times { row.second } else { 0 });
                    return true;
                }
            }
            false
        });
        listed.extend((!item.rows.is_empty()).then(|| merged(item)));
    }
    if listed.is_empty() {
        let option = if options.open_days.is_some() { "open_days" } else { "from" };
        let cause = Cause::PeriodWithoutOrders { from: calendar.first, to: calendar.last };
        return Err(Refusal::new(option, cause).into());
    }
    listed.sort_by(|a, b| b.units.total_cmp(&a.units).then_with(|| a.name.cmp(&b.name)));
    let rows = scan.rows - scan.passed_over;
    warnings.extend(many_left_out(left_out, rows));
    Ok(History::new(listed, calendar, layout, rows, left_out, warnings, options.unit))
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
    rows.sort_by_key(|row| (u64::from(row.date) << 32 | u64::from(row.second), row.start));
    let order = |row: &Row| Order {
        day: Day(row.date as i32),
        second: row.second,
        quantity: row.quantity,
        place: row.start,
    };
    let mut warnings = Vec::new();
    if joined_across_days > 0 {
        let message = format!(
            "{} joined an order with the same number on another day. If those are separate orders, choose no order column.",
            counted(joined_across_days as u64, "row")
        );
        warnings.push(Warning::new("orders-span-days", message));
    }
    if let Some([a, b]) = measures.map(|both| both.map(|measure| quoted_cell(&measure))) {
        let message = format!(
            "This item is ordered in both {a} and {b}, and the quantities were taken as they stand. Convert them to one unit."
        );
        warnings.push(Warning::new("mixed-units", message));
    }
    Item::new(name, other_names, rows.iter().map(order).collect(), warnings)
}
