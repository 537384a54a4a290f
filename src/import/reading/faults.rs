//! What is said of the rows that could not be read as they stand.

use super::columns::ask;
use super::evidence::Seen;
use super::profile::Profile;
use super::scan::Scan;
use crate::Warning;
use crate::import::LeftOut;
use crate::import::question::bad_file;
use crate::import::question::{Halt, Question};
use crate::text::figures::counted;
use crate::text::words::quoted_cell;

/// A few rows that cannot be read are left out with a warning. Many mean a wrong column.
pub fn report_faults(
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
            counted(seen.count as u64, "row"),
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
        warnings
            .push(Warning::new("unreadable-rows", format!("{problem} Such rows were left out.")));
        scan.left_out.unreadable += seen.count;
    }
    let wide = scan.faults.too_wide;
    if wide.count > 0 {
        let (rows, row) = (counted(wide.count as u64, "row"), scan.survey.row_name(wide.first));
        let problem = format!(
            "more cells than the header in {rows}, from {row}: a separator inside a cell needs quotation marks"
        );
        if is_many(wide) {
            return Err(bad_file(format!("there are {problem}")).into());
        }
        warnings.push(Warning::new(
            "unreadable-rows",
            format!("There are {problem}. Such rows were left out."),
        ));
        scan.left_out.unreadable += wide.count;
    }
    if scan.continued.count > 0 {
        let (rows, row) = (
            counted(scan.continued.count as u64, "row"),
            scan.survey.row_name(scan.continued.first),
        );
        let message = format!(
            "A row with no date or no item was taken to have the one above it: {rows}, from {row}."
        );
        warnings.push(Warning::new("rows-continued", message));
    }
    if scan.rounded_orders.count > 0 {
        let message = format!(
            "A spreadsheet has rounded the order numbers: {}. Each such row was taken for an order of its own.",
            scan.example(scan.rounded_orders, scan.roles.order)
        );
        warnings.push(Warning::new("codes-rounded", message));
    }
    if let Some(code) = &scan.items.rounded_code {
        let outcome = match scan.roles.item.names.len() {
            1 => "so several items may count as one",
            _ => "so their other names tell those items apart",
        };
        let message = format!(
            "A spreadsheet has rounded item codes, as in {}, {outcome}. To keep the codes, use the export as it was before it was opened.",
            quoted_cell(code)
        );
        warnings.push(Warning::new("codes-rounded", message));
    }
    if scan.sorter.is_ledger {
        let message =
            "The file seems to be a stock ledger, so its negative quantities were taken as demand.";
        warnings.push(Warning::new("stock-ledger", message));
    }
    Ok(())
}

/// So many rows left out may mean that the file is not what it was taken for.
pub fn many_left_out(left_out: LeftOut, rows: usize) -> Option<Warning> {
    let LeftOut { returns, cancelled, absurd_dates, no_item, .. } = left_out;
    let words = LeftOut { unreadable: 0, outside_period: 0, ..left_out }.in_words()?;
    (4 * (returns + cancelled + absurd_dates + no_item) > rows).then(|| {
        let message = format!(
            "Much of the file’s {} was left out: {words}. Check that this is right.",
            counted(rows as u64, "row")
        );
        Warning::new("many-left-out", message)
    })
}
