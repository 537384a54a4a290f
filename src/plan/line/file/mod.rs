//! The line file. Every source becomes text by field, as for a scenario, and `validate.rs` checks it.

mod fields;
mod json;
mod orders;
mod table;
mod validate;

#[cfg(any(test, target_arch = "wasm32"))]
pub use self::table::{ProductRows, field_of};

use self::fields::SETTINGS;
use crate::refusal::{Cause, LineFault};
use crate::scenario::{Draft, unknown_field};
use crate::{Job, Refusal, Warning};

/// The size of the largest line file or table of products that is read: 16 MB.
pub const MOST_LINE_BYTES: usize = 16 << 20;
/// The most products that a line may have.
pub const MOST_PRODUCTS: usize = 5000;

/// A line as it was written, not yet checked. [`LineStudy::new`](super::LineStudy::new) checks it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LineFile {
    pub(crate) settings: Draft,
    /// The fields of any product that does not give them itself.
    pub(crate) defaults: Draft,
    pub(crate) products: Vec<Draft>,
    /// Corrections to how the orders are read, by the name of the option.
    pub(crate) reading: Draft,
    /// The line as it was typed on the page, which alone reads this.
    pub(crate) page: Option<serde_json::Value>,
    /// About how a table of products was read.
    pub(crate) warnings: Vec<Warning>,
}

impl LineFile {
    /// Reads version 1 of the format that docs/line.md describes.
    pub fn from_json(bytes: &[u8]) -> Result<Self, Refusal> {
        json::read(bytes)
    }

    /// The file, with a line for each product.
    pub fn to_json(&self) -> String {
        json::write(self)
    }

    /// The file's corrections to how its orders are read, for [`Options::set`](crate::orders::Options::set).
    pub fn reading(&self) -> impl Iterator<Item = (&str, &str)> {
        self.reading.iter().map(|(name, text)| (name.as_str(), text.as_str()))
    }

    /// A copy with changes, each a field's name and its new text. A field of a product, such as
    /// `holding` or `defaults.holding`, changes the defaults. Empty text removes a field.
    pub fn with<'a>(
        &self,
        changes: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, Refusal> {
        let mut file = self.clone();
        for (name, text) in changes {
            let setting =
                SETTINGS.iter().find(|it| it.rsplit('.').next() == Some(name) || **it == name);
            let default =
                fields::of_defaults().find(|&it| it == name.trim_start_matches("defaults."));
            match (setting, default) {
                (Some(&key), _) => file.settings.insert(key.to_owned(), text.to_owned()),
                (None, Some(key)) => file.defaults.insert(key.to_owned(), text.to_owned()),
                (None, None) => {
                    return Err(unknown_field(
                        name,
                        SETTINGS.into_iter().chain(fields::of_defaults()),
                    ));
                }
            };
        }
        Ok(file)
    }

    /// A copy with the products of a table, as CSV or a workbook. Where the file has the same product,
    /// the table's cells replace its fields.
    pub fn with_products<'a>(&'a self, table: &'a [u8]) -> Job<'a, Self> {
        Job::new(async |pace| table::add_products(self.clone(), table, pace).await)
    }
}

/// The path of a product's field in a refusal: `products["Hinge"].holding`, or for a product with
/// no name, `products[2].item` by its place from 0.
pub(crate) fn product_field(place: usize, item: &str, field: &str) -> String {
    let item: String = item.chars().take(80).filter(|c| !c.is_control()).collect();
    match item.is_empty() {
        true => format!("products[{place}].{field}"),
        false => format!("products[\"{item}\"].{field}"),
    }
}

fn check_count(products: usize) -> Result<(), Refusal> {
    let fault = LineFault::TooManyProducts { limit: MOST_PRODUCTS };
    (products <= MOST_PRODUCTS)
        .then_some(())
        .ok_or_else(|| Refusal::new("products", Cause::Line(fault)))
}
