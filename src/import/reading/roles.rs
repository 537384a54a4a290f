//! Gives each column its role, by the user's options or else by its name and contents.

use super::columns::{find_date, find_order, find_quantity, named};
use super::item_columns::{self, ItemColumns, find_item, has_group_headings};
use super::kinds::{self, SortingColumn};
use super::names::{Name, SURE};
use super::profile::Profile;
use super::sheets::Survey;
use super::status::Sorting;
use crate::Warning;
use crate::import::question::Question;
use crate::import::{DecimalMark, Options};
use crate::text::dates::time;
use crate::text::number::{Spelling, is_unit};
use crate::text::words::quoted_cell;

/// Columns by their index.
#[derive(Default)]
pub struct Roles {
    pub date: Option<usize>,
    pub time: Option<usize>,
    /// With none, each row is one item.
    pub quantity: Option<usize>,
    pub order: Option<usize>,
    pub item: ItemColumns,
    /// The unit of measure.
    pub measure: Option<usize>,
    /// The decimal mark of the file's prices.
    pub price_mark: Option<DecimalMark>,
    pub warnings: Vec<Warning>,
    /// The first that came up. Later roles are still filled, to be shown beside it.
    pub question: Option<Question>,
}

type Found = Result<Option<usize>, Question>;

impl Roles {
    /// The roles, and the columns that sort rows into kinds. It fails if an option names no column.
    pub fn assign(
        survey: &Survey,
        columns: &[Profile],
        options: &Options,
    ) -> Result<(Self, Vec<SortingColumn>), Question> {
        let asked = |option, text: &Option<String>| {
            text.as_deref().map(|text| named(columns, option, text)).transpose()
        };
        let date = asked("date_column", &options.date_column)?;
        let quantity = asked("quantity_column", &options.quantity_column)?;
        let item = asked("item_column", &options.item_column)?;
        let order = asked("order_column", &options.order_column)?;
        let mut free: Vec<&Profile> = columns.iter().collect();
        free.retain(|column| ![date, quantity, item, order].contains(&Some(Some(column.index))));

        let mut roles = Self::default();
        roles.date =
            roles.take(date.flatten().map_or_else(|| find_date(&free), Ok).map(Some), &mut free);
        let dates = roles.date.map(|index| &columns[index]);
        roles.order = roles.take(order.map_or_else(|| find_order(&free, dates), Ok), &mut free);
        let lists_orders = roles.order.is_some()
            && item.is_none()
            && free.iter().all(|column| column.name.item_rank() == 0);
        let found = quantity.map_or_else(|| find_quantity(&free, lists_orders).map(Some), Ok);
        roles.quantity = roles.take(found, &mut free);

        let is_lesser_date = |it: &&Profile| it.name.date_rank() < 2 && it.name != Name::default();
        let is_lesser_quantity =
            |it: &&Profile| it.name.quantity_rank() < SURE && !it.name.is_just_ordered();
        let guessed_date = dates.filter(is_lesser_date).filter(|_| date.is_none());
        let guessed = roles.quantity.map(|index| &columns[index]);
        let guessed = guessed.filter(is_lesser_quantity).filter(|_| quantity.is_none());
        for (column, role) in [(guessed_date, "date of the order"), (guessed, "quantity ordered")] {
            roles.warnings.extend(column.map(|column| {
                let label = quoted_cell(&column.label);
                let message =
                    format!("No column is plainly the {role}, so {label} was taken for it.");
                Warning::new("column-guessed", message)
            }));
        }

        let first = item
            .unwrap_or_else(|| roles.item_column(survey, &mut free, guessed.is_some(), options));
        if let Some(first) = first {
            roles.item = ItemColumns::around(&columns[first], &free, item.is_some());
        } else if item.is_none() && !roles.item.is_grouped {
            roles.warnings.extend(item_columns::one_item_warning(&free));
        }
        roles.note_the_rest(&free);
        let ItemColumns { names, variants, description, .. } = &roles.item;
        let used = [&names[..], variants, description.as_slice(), roles.time.as_slice()].concat();
        free.retain(|column| {
            !used.contains(&column.index) || options.ticks.name_column(&column.label)
        });
        let sorting = roles.sorting_columns(columns, &free, options);
        Ok((roles, sorting))
    }

    fn take(&mut self, found: Found, free: &mut Vec<&Profile>) -> Option<usize> {
        let column = found.unwrap_or_else(|question| {
            self.question.get_or_insert(question);
            None
        });
        free.retain(|other| Some(other.index) != column);
        column
    }

    fn item_column(
        &mut self,
        survey: &Survey,
        free: &mut Vec<&Profile>,
        by_contents: bool,
        options: &Options,
    ) -> Option<usize> {
        let is_named = !item_columns::chain(free, false).is_empty();
        let heads_groups = |(date, quantity)| has_group_headings(&survey.sample, date, quantity);
        self.item.is_grouped = !is_named && self.date.zip(self.quantity).is_some_and(heads_groups);
        if self.item.is_grouped {
            let message = "The file has no item column, so the heading above each group of rows was \
                           taken for their item.";
            self.warnings.push(Warning::new("column-guessed", message));
            return None;
        }
        let found = find_item(&item_columns::chain(free, by_contents));
        let is_settled = is_named && found.is_ok();
        let asked = options.item.as_deref().filter(|_| !is_settled);
        let holder = asked.and_then(|item| item_columns::holding(item, &survey.table, free));
        self.take(holder.map_or(found, |column| Ok(Some(column))), free)
    }

    fn note_the_rest(&mut self, free: &[&Profile]) {
        let find = |test: fn(&Profile) -> bool| {
            free.iter().find(|column| test(column)).map(|column| column.index)
        };
        self.time = find(|column| {
            (column.name.is_time() || column.name == Name::default())
                && column.mostly(|cell| time(cell.as_bytes()).is_some())
        });
        // "No" and "X" are units too, but more often ticks.
        let is_plain_unit =
            |cell: &str| is_unit(cell) && !matches!(cell, "No" | "no" | "NO" | "x" | "X");
        let by_contents =
            || free.iter().find(|column| column.mostly(is_plain_unit)).map(|it| it.index);
        self.measure =
            find(|column| column.name.is_measure() && !column.holds_numbers()).or_else(by_contents);
        let prices = free.iter().filter(|column| column.name.is_money());
        let mut marks =
            prices.flat_map(|column| column.spellings()).filter_map(|price| match price.spelling {
                Spelling::Needs(mark) => Some(mark),
                _ => None,
            });
        self.price_mark = marks.next().filter(|&first| marks.all(|mark| mark == first));
    }

    /// Headings and totals would pass for kinds of their own, so only rows with a date are looked at.
    fn sorting_columns(
        &self,
        columns: &[Profile],
        free: &[&Profile],
        options: &Options,
    ) -> Vec<SortingColumn> {
        let Some(date) = self.date else { return Vec::new() };
        let is_dated: Vec<bool> = columns[date].cells.iter().map(|cell| !cell.is_empty()).collect();
        let free: Vec<Profile> = free.iter().map(|column| column.in_rows(&is_dated)).collect();
        let item = self.item.names.first().map(|&index| columns[index].in_rows(&is_dated));
        let mut found = kinds::find(&Vec::from_iter(&free), item.as_ref(), &options.ticks);
        if found.iter().all(|column| column.sorting != Sorting::DocumentType) {
            found.extend(
                self.order.and_then(|index| kinds::by_prefix(&columns[index].in_rows(&is_dated))),
            );
        }
        found
    }
}
