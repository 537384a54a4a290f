//! The products that the orders offer, with those that need no levels set aside.

use serde::Serialize;

use super::demand::Demand;
use crate::Refusal;
use crate::orders::{History, Item};
use crate::scenario::{Draft, checked_lots};
use crate::text::figures::{about, exact};
use crate::text::number::parse_number;
use crate::text::words::{fold, listed};

/// The name of the one product of orders that name none.
pub const UNNAMED: &str = "Product";
/// Words for what is charged and not made, in lower case and without accents.
const CHARGES: &str = "postage shipping freight carriage delivery courier handling fee fees charge \
    charges surcharge commission discount discounts rebate adjustment adjust rounding tax vat \
    deposit voucher manual samples amazonfee porto versand versandkosten fracht frachtkosten \
    gebuhr gebuhren rabatt pfand frais livraison remise envio portes descuento frete spedizione \
    sconto verzendkosten korting";
/// Words that may stand beside those. A name with any other word, such as "Shipping box", is a product.
const BESIDE_CHARGES: &str = "bank amazon dotcom paypal card credit cruk express standard next day \
    extra and cost costs bad debt sales service packing fuel small order international ups dhl \
    fedex de port und gastos spese di";

/// Where the line's demand comes from.
pub enum Orders<'a> {
    History(&'a History),
    /// Each product's demand, from a link, from three numbers or from a line file.
    Stated(Vec<(String, Demand)>),
}

/// A row of the table, before anything is typed in it.
#[derive(Debug, Serialize)]
pub struct Listed {
    pub item: String,
    pub name: String,
    /// Items a working day.
    pub demand: String,
    /// Why it is not planned unless it is ticked.
    pub aside: Option<&'static str>,
}

impl Orders<'_> {
    /// From rows that a link keeps, or from the products of a line file that state their demand.
    pub fn stated(rows: &[Draft]) -> Result<Self, Refusal> {
        let product = |row: &Draft| {
            let item = row.get("item").filter(|it| !it.is_empty()).map_or(UNNAMED, |it| it);
            let Some(rate) = row.get("demand_rate") else {
                return Ok((item.to_owned(), Demand::saved(row)?));
            };
            let rate = parse_number(rate).map_err(|cause| Refusal::new("demand_rate", cause))?;
            let lots = checked_lots(row.get("lot_probabilities").map_or("", |it| it));
            let (lots, _) = lots.map_err(|cause| Refusal::new("lot_probabilities", cause))?;
            Ok((item.to_owned(), Demand::stated(rate, lots)))
        };
        rows.iter().map(product).collect::<Result<_, _>>().map(Self::Stated)
    }

    pub fn history(&self) -> Option<&History> {
        if let Self::History(history) = self { Some(history) } else { None }
    }

    pub fn days_a_week(&self) -> Option<f64> {
        match self {
            Self::History(history) => Some(history.open_days.len() as f64),
            Self::Stated(products) => Some(products.first()?.1.days_a_week),
        }
    }

    /// From the most ordered to the least.
    pub fn list(&self) -> Vec<Listed> {
        match self {
            Self::History(history) => {
                history.items.iter().map(|it| listed_item(it, history)).collect()
            }
            Self::Stated(products) => (products.iter())
                .map(|(item, demand)| Listed {
                    item: item.clone(),
                    name: String::new(),
                    demand: about(demand.rate * demand.mean_size(), 2),
                    aside: None,
                })
                .collect(),
        }
    }

    /// The fields by which a line file states this product's demand. A history needs none.
    pub fn fields_of(&self, item: &str) -> Draft {
        let Self::Stated(products) = self else { return Draft::new() };
        let Some((_, demand)) = products.iter().find(|it| it.0 == item) else {
            return Draft::new();
        };
        let sizes = demand.lots.iter().zip(1..).filter(|(share, _)| **share > 0.0);
        let sizes: Vec<_> =
            sizes.map(|(share, size)| format!("{size}:{}", exact(*share))).collect();
        Draft::from([
            ("demand_rate".to_owned(), exact(demand.rate)),
            ("lot_probabilities".to_owned(), sizes.join("; ")),
        ])
    }

    /// One product's demand as orders that come at random.
    pub fn demand_of(&self, item: &str) -> Result<Demand, Refusal> {
        match self {
            Self::History(history) => {
                let item = history.columns.item.as_ref().map(|_| item);
                Ok(Demand::fitted(history.fit(item)?))
            }
            Self::Stated(products) => (products.iter().find(|it| it.0 == item))
                .map(|(_, demand)| demand.clone())
                .ok_or_else(|| Refusal::new("orders", "there are none for this product")),
        }
    }
}

fn listed_item(item: &Item, history: &History) -> Listed {
    let name = item.description.clone().filter(|it| !item.name.contains(it)).unwrap_or_default();
    let aside = match item.description.as_ref().unwrap_or(&item.name) {
        words if is_charge(words) || is_charge(&item.name) && name.is_empty() => {
            Some("postage or a fee")
        }
        _ if item.orders == 1 => Some("sold once: make to order"),
        _ => None,
    };
    Listed {
        item: if item.name.is_empty() { UNNAMED.to_owned() } else { item.name.clone() },
        name,
        demand: about(item.units / history.unit.unwrap_or(1.0) / history.days as f64, 2),
        aside,
    }
}

pub fn is_charge(name: &str) -> bool {
    let name = fold(name);
    let words = || name.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    words().any(|word| listed(CHARGES, word))
        && words().all(|word| listed(CHARGES, word) || listed(BESIDE_CHARGES, word))
}
