//! The table of Min and Max: on the page, against earlier levels, and as a file for an ERP.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::saved_line::Levels;
use super::session::Session;
use super::words::fill_rate;
use crate::line::{LinePlan, Outcome, ProductOutcome, Rule};
use crate::text::figures::{about, counted, signed};
use crate::text::table::{csv_line, csv_text};

const NOTHING: &str = "–";
const MONTHS_A_YEAR: f64 = 12.0;
/// A past overload is named beside a product if it is the reason for this share of its Min.
const SHARE_FOR_OVERLOAD: f64 = 0.25;

#[derive(Debug, Serialize)]
pub struct Row {
    pub item: String,
    pub min: String,
    pub max: String,
    /// Today's Min and Max, or nothing.
    pub today: String,
    pub cover: String,
    pub runs: String,
    pub served: String,
    pub remark: String,
}

pub fn rows(session: &Session, plan: &LinePlan, outcome: &Outcome) -> Vec<Row> {
    let row = |(index, it): (usize, &ProductOutcome)| {
        let today = session.study.line.products[index].given;
        let for_overload = plan.past_overload.as_ref().map_or(0, |overload| overload.items[index]);
        Row {
            item: session.item(index).to_owned(),
            min: signed(it.start_at),
            max: signed(it.stop_at),
            today: today.map(|it| pair(it.start_at, it.stop_at)).unwrap_or_default(),
            cover: it.days_of_cover.map_or(NOTHING.to_owned(), |days| about(days, 2)),
            runs: about(it.runs_a_day * session.clock.days_a_year() / MONTHS_A_YEAR, 2),
            served: if it.demand > 0.0 { fill_rate(it.served_from_stock) } else { NOTHING.into() },
            remark: remark(it, for_overload),
        }
    };
    outcome.products.iter().enumerate().map(row).collect()
}

fn pair(min: i64, max: i64) -> String {
    format!("{} / {}", signed(min), signed(max))
}

fn remark(product: &ProductOutcome, for_overload: i64) -> String {
    let is_short = product.service_target.is_some_and(|it| product.served_from_stock < it - 1e-9);
    let is_for_overload = for_overload as f64 > SHARE_FOR_OVERLOAD * product.start_at.max(1) as f64;
    let remarks = [
        (product.demand == 0.0).then(|| "No orders in the last twelve months.".to_owned()),
        (product.make_to_order && product.demand > 0.0)
            .then(|| "Rarely ordered: better made to order.".to_owned()),
        is_short.then(|| "Under its target.".to_owned()),
        is_for_overload
            .then(|| format!("{} of its Min covers a past overload.", signed(for_overload))),
        product.order_now.filter(|&it| it > 0).map(|items| format!("Order {} now.", signed(items))),
    ];
    remarks.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// How the levels differ from those of earlier orders.
#[derive(Debug, Serialize)]
pub struct Moved {
    pub summary: String,
    /// A table, heading first, from the largest move. It is empty if nothing moved.
    pub table: Vec<Vec<String>>,
}

impl Moved {
    /// `None` if the two have no product in common, and so are not of the same line.
    pub fn between(earlier: &[Levels], now: &[Levels]) -> Option<Self> {
        let mut before: HashMap<_, _> = earlier.iter().map(|it| (&it.0, (it.1, it.2))).collect();
        let mut moves = Vec::new();
        for (item, min, max) in now {
            let old = before.remove(item);
            let size = old.map_or(f64::INFINITY, |(old_min, old_max)| {
                let [min, max, old_min, old_max] =
                    [*min, *max, old_min, old_max].map(|it| it as f64);
                ((min - old_min).abs() + (max - old_max).abs()) / old_max.max(1.0)
            });
            let old = old.map_or("new".to_owned(), |(min, max)| pair(min, max));
            moves.extend((size > 0.0).then(|| (size, vec![item.clone(), old, pair(*min, *max)])));
        }
        if before.len() == earlier.len() {
            return None;
        }
        moves.sort_by(|a, b| b.0.total_cmp(&a.0));
        let products = counted(now.len() as u64, "product");
        let summary = match moves.len() {
            0 => "No level moved.".to_owned(),
            count => format!("The levels of {} of {products} moved.", signed(count as i64)),
        };
        let gone = earlier.iter().filter(|it| before.contains_key(&it.0));
        let gone =
            gone.map(|(item, min, max)| vec![item.clone(), pair(*min, *max), "not planned".into()]);
        let mut table: Vec<_> = moves.into_iter().map(|it| it.1).chain(gone).collect();
        if !table.is_empty() {
            table.insert(0, ["Product", "Min / Max before", "Now"].map(str::to_owned).to_vec());
        }
        Some(Self { summary, table })
    }
}

/// What an ERP's import expects.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Erp {
    /// It reorders when the stock is at or below its minimum, as the plan does.
    AtOrBelow,
    /// It reorders only below its minimum, which must then be one higher.
    Below,
    /// Odoo's `stock.warehouse.orderpoint`, which reorders only below `product_min_qty`. The fields'
    /// own names head the columns, since their labels change with the language.
    Odoo,
}

/// Whole numbers, with a byte-order mark, by which a spreadsheet knows the names for UTF-8. There is a
/// column for pallets only if a product has them.
pub fn csv(session: &Session, rules: &[Rule], erp: Erp) -> String {
    let products = &session.study.line.products;
    let width = if products.iter().any(|product| product.multiple > 1) { 4 } else { 3 };
    let headings = match erp {
        Erp::Odoo => ["product_id", "product_min_qty", "product_max_qty", "qty_multiple"],
        _ => ["Item", "Min", "Max", "Multiple"],
    };
    let mut text = format!("\u{feff}{}", csv_line(&headings.map(str::to_owned)[..width]));
    for (index, (rule, product)) in rules.iter().zip(products).enumerate() {
        let min = rule.start_at + i64::from(erp != Erp::AtOrBelow);
        let numbers = [min, rule.stop_at, product.multiple].map(|number| number.to_string());
        text += &format!("{},{}", csv_text(session.item(index)), csv_line(&numbers[..width - 1]));
    }
    text
}
