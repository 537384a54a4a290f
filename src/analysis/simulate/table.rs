//! The long-run figures in words. Each has one name and one format, whether exact or simulated.

use super::{Estimate, LongRun, Simulation};
use crate::analysis::ExactLongRun;
use crate::model::Model;
use crate::text::figures::{amount, cost, cost_within, give_or_take, percent, service};

/// A share that rounds to 0.0%.
const NONE_TO_SPEAK_OF: f64 = 5e-4;

/// Each figure's name, in the order of [`LongRun::labelled`] and then the lost share. A figure that
/// does not apply has none.
pub type Labels = [Option<&'static str>; 11];

impl LongRun {
    /// Each figure but `lost_share`, with its name in words.
    pub fn labelled(&self) -> [(&'static str, Estimate); 10] {
        let estimates = self.all();
        std::array::from_fn(|index| (FIGURES[index].0, estimates[index]))
    }
}

/// How a figure is written.
#[derive(Clone, Copy)]
enum Format {
    Service,
    Share,
    Amount,
}

impl Format {
    fn exact(self, value: f64) -> String {
        match self {
            Self::Service => service(value),
            Self::Share => percent(value),
            Self::Amount => cost(value),
        }
    }

    fn with_interval(self, Estimate { mean, half_width }: Estimate) -> String {
        match self {
            Self::Amount => cost_within(mean, half_width),
            _ => give_or_take(100.0 * mean, 100.0 * half_width).replace(" ±", "% ±") + "%",
        }
    }

    /// For an estimate that rests on too little.
    fn rough(self, value: f64) -> String {
        match self {
            Self::Amount => amount(value, 2),
            _ => amount(100.0 * value, 2) + "%",
        }
    }
}

const FIGURES: [(&str, Format); 11] = [
    ("Share of demand served from stock", Format::Service),
    ("Mean stock", Format::Amount),
    ("Mean back orders", Format::Amount),
    ("Share of time with the machine on", Format::Share),
    ("Starts per unit of time", Format::Amount),
    ("Holding cost per unit of time", Format::Amount),
    ("Shortage cost per unit of time", Format::Amount),
    ("Running cost per unit of time", Format::Amount),
    ("Set-up cost per unit of time", Format::Amount),
    ("Total cost per unit of time", Format::Amount),
    ("Share of demand lost", Format::Share),
];
const BACKORDERS: usize = 2;
const LOST: usize = 10;

/// The figures' places in [`FIGURES`], in the order of a table's rows.
fn row_order() -> impl Iterator<Item = usize> {
    [0, LOST].into_iter().chain(1..LOST)
}

/// Lists the fields of the estimates, or those of the exact figures, which have the same names.
macro_rules! in_the_order_of_names {
    ($figures:ty, $figure:ty) => {
        impl $figures {
            pub(super) fn all(&self) -> [$figure; 11] {
                [
                    self.served_from_stock,
                    self.mean_stock,
                    self.mean_backorders,
                    self.producing_share,
                    self.setup_rate,
                    self.holding_cost,
                    self.backorder_cost,
                    self.running_cost,
                    self.setup_cost,
                    self.total_cost,
                    self.lost_share,
                ]
            }
        }
    };
}
in_the_order_of_names!(LongRun, Estimate);
in_the_order_of_names!(ExactLongRun, f64);

pub fn labels(model: &Model, exact: &ExactLongRun) -> Labels {
    let waits = model.stock_min < 0;
    let charges_losses = model.stock_cost.lost_sale > 0.0 && !model.auto_limits.lower;
    let mut labels = FIGURES.map(|(name, _)| Some(name));
    if waits && !charges_losses && exact.lost_share < NONE_TO_SPEAK_OF {
        labels[LOST] = None;
    }
    if !waits {
        labels[BACKORDERS] = None;
    }
    labels
}

/// Each figure that applies to any of the columns: its name, and each column's value and text.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn exact_rows(columns: &[(&Model, ExactLongRun)]) -> Vec<(&'static str, Vec<(f64, String)>)> {
    let row = |place: usize| {
        let name = columns.iter().find_map(|(model, exact)| labels(model, exact)[place])?;
        let values = columns.iter().map(|(_, exact)| exact.all()[place]);
        Some((name, values.map(|value| (value, FIGURES[place].1.exact(value))).collect()))
    };
    row_order().filter_map(row).collect()
}

pub fn why_none_is_served(model: &Model, figures: &ExactLongRun) -> Option<&'static str> {
    let is_behind = figures.mean_backorders > model.mean_lot() * model.unit() as f64;
    (service(figures.served_from_stock) == "0%").then_some(match figures {
        _ if figures.producing_share == 0.0 => "0% is served from stock because nothing is made.",
        _ if model.load() >= 1.0 && figures.mean_backorders > 1.0 => {
            "0% is served from stock because the machine never clears its backlog."
        }
        _ if is_behind => {
            "0% is served from stock because the machine is usually behind with its orders, and \
             the shelf is kept empty when it catches up."
        }
        _ => {
            "0% served from stock is no error: the shelf is kept empty, and an order that waits \
             even an instant for an item to be finished does not count."
        }
    })
}

/// [`why_none_is_served`], and the numbers behind it.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn explain_none_served(model: &Model, figures: &ExactLongRun) -> Option<String> {
    let reason = why_none_is_served(model, figures)?;
    let (load, owed) = (amount(model.load(), 3), figures.mean_backorders);
    Some(match figures.producing_share > 0.0 && owed > 1.0 {
        true => {
            let owed = crate::text::figures::about(owed, 2);
            format!("{reason} The load is {load}, and {owed} items are owed on average.")
        }
        false => reason.to_owned(),
    })
}

impl Simulation {
    /// The long-run figures that apply to the model: each one's name, estimate and exact value.
    pub fn figures(&self) -> Vec<(&'static str, Estimate, f64)> {
        self.rows().map(|(name, _, estimate, exact)| (name, estimate, exact)).collect()
    }

    /// [`Self::figures`] as text. An interval is left out if it cannot be trusted, or has no width.
    pub fn table(&self) -> Vec<[String; 3]> {
        let row = |(name, format, estimate, exact): (&str, Format, Estimate, _)| {
            let Estimate { mean, half_width } = estimate;
            let simulated = match self.long_run_is_reliable {
                true if half_width > 1e-9 * mean.abs() => format.with_interval(estimate),
                true => format.exact(mean),
                false => format.rough(mean),
            };
            [name.to_owned(), simulated, format.exact(exact)]
        };
        self.rows().map(row).collect()
    }

    fn rows(&self) -> impl Iterator<Item = (&'static str, Format, Estimate, f64)> {
        let (estimates, exact) = (self.long_run.all(), self.exact_long_run.all());
        row_order().filter_map(move |place| {
            Some((self.labels[place]?, FIGURES[place].1, estimates[place], exact[place]))
        })
    }
}
