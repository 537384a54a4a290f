//! Whether the machine has the time for its products, and if not, what it would need.

use serde::Serialize;

use super::rates::{Rate, load};
use crate::Warning;
use crate::model::{Line, Product};
use crate::text::figures::{percent, rounded};
use crate::text::words::quoted;

/// A line with too little time. At exactly the figures needed, the machine would never rest.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LineOverload {
    /// The least share of the machine's time that changeovers can take. It is zero unless storage
    /// room or shelf life keeps runs short.
    pub least_setup_share: f64,
    /// Every production rate would have to be more than this many times what it is. `None` if
    /// changeovers alone fill the machine.
    pub needed_rate_factor: Option<f64>,
    /// Or every changeover would have to take less than this share of its time. `None` if production
    /// alone fills the machine.
    pub needed_setup_factor: Option<f64>,
    /// From the one that takes the most time.
    pub products: Vec<ProductLoad>,
}

/// What one product asks of an overloaded machine.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProductLoad {
    /// Its code or name.
    pub item: String,
    /// The share of the machine's time that it needs, with its fewest changeovers.
    pub load: f64,
    /// Its production rate times the line's `needed_rate_factor`.
    pub needed_production_rate: Option<f64>,
}

impl LineOverload {
    pub(super) fn of(line: &Line, rates: &[Rate]) -> Option<Self> {
        let products = || line.products.iter().zip(rates);
        let (load, setups) = (load(line, rates), products().map(least_setup_share).sum::<f64>());
        if load + setups < 1.0 - 1e-12 {
            return None;
        }
        let needed_rate_factor = (setups < 1.0).then(|| load / (1.0 - setups));
        let product_load = |(product, rate): (&Product, &Rate)| ProductLoad {
            item: product.item.clone(),
            load: line.load_of(product, rate.items_a_day) + least_setup_share((product, rate)),
            needed_production_rate: needed_rate_factor.map(|it| it * product.production_rate),
        };
        let mut products: Vec<ProductLoad> = products().map(product_load).collect();
        products.sort_by(|a, b| b.load.total_cmp(&a.load));
        Some(Self {
            least_setup_share: setups,
            needed_rate_factor,
            needed_setup_factor: (load < 1.0 - 1e-12).then(|| (1.0 - load) / setups),
            products,
        })
    }

    pub(super) fn warning(&self, load: f64) -> Warning {
        let setups = match self.least_setup_share {
            0.0 => ", before any changeover".to_owned(),
            share => format!(
                ", and the short runs that storage room and shelf life allow need {} for changeovers",
                percent(share)
            ),
        };
        let named = |it: &ProductLoad| format!("{} ({})", quoted(&it.item), percent(it.load));
        let largest: Vec<String> = self.products.iter().take(3).map(named).collect();
        let remedies = [
            self.needed_rate_factor.map(|it| format!("run over {} times as fast", rounded(it, 3))),
            self.needed_setup_factor
                .map(|it| format!("change over in under {} of the time", percent(it))),
        ];
        let remedies: Vec<String> = remedies.into_iter().flatten().collect();
        let remedy = match remedies.is_empty() {
            true => "both run faster and change over more quickly".to_owned(),
            false => remedies.join(", or "),
        };
        let message = format!(
            "The machine cannot keep up: making the products takes {} of its time{setups}. Most goes \
             to {}. It would have to {remedy}, with time to spare for busy spells.",
            percent(load),
            largest.join(", "),
        );
        Warning::new("cannot-keep-up", message)
    }
}

/// With every run as long as the product's room allows. Customers take items during a run too.
fn least_setup_share((product, rate): (&Product, &Rate)) -> f64 {
    let Some(most) = product.most_stock(rate.items_a_day) else { return 0.0 };
    let kept = (1.0 - rate.items_a_day / product.production_rate).max(0.0);
    product.setup_time * rate.items_a_day * kept / most.max(1) as f64
}
