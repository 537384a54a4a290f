//! The long-run figures in words that suit the model.

use super::{Estimate, LongRun, Simulation};
use crate::analysis::ExactLongRun;
use crate::model::Model;
use crate::text::figures::{give_or_take, rounded, service};

/// A share that rounds to 0.0%.
const NONE_TO_SPEAK_OF: f64 = 5e-4;

/// Each figure's name, in the order of [`LongRun::labelled`] and then the lost share. A figure that
/// does not apply has none.
pub type Labels = [Option<&'static str>; 11];

impl LongRun {
    /// Each figure but `lost_share`, with its name in words.
    pub fn labelled(&self) -> [(&'static str, Estimate); 10] {
        let estimates = self.all();
        std::array::from_fn(|index| (NAMES[index], estimates[index]))
    }
}

const NAMES: [&str; 11] = [
    "Share of demand served from stock",
    "Mean stock",
    "Mean back orders",
    "Share of time producing",
    "Starts per unit of time",
    "Holding cost per unit of time",
    "Back-order cost per unit of time",
    "Running cost per unit of time",
    "Set-up cost per unit of time",
    "Total cost per unit of time",
    "Share of demand lost",
];
const BACKORDERS: usize = 2;
const PRODUCING: usize = 3;
const HOLDING_COST: usize = 5;
const BACKORDER_COST: usize = 6;
const LOST: usize = 10;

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
    let (costs, machine, waits) = (&model.stock_cost, model.machine, model.stock_min < 0);
    let charges_losses = costs.lost_sale > 0.0 && !model.auto_limits.lower;
    let mut labels = NAMES.map(Some);
    if waits && !charges_losses && exact.lost_share < NONE_TO_SPEAK_OF {
        labels[LOST] = None;
    }
    if !waits {
        labels[BACKORDERS] = None;
    }
    if machine.setup_time > 0.0 || machine.breakdowns.is_some() {
        labels[PRODUCING] = Some("Share of time with the machine on");
    }
    if costs.parked > 0.0 && machine.interruptible {
        labels[HOLDING_COST] = Some("Holding and parking cost per unit of time");
    }
    if !waits && costs.formula.is_none() {
        labels[BACKORDER_COST] = Some("Lost-sale cost per unit of time");
    } else if charges_losses || !waits {
        labels[BACKORDER_COST] = Some("Shortage cost per unit of time");
    }
    labels
}

pub fn why_none_is_served(model: &Model, figures: &ExactLongRun) -> Option<&'static str> {
    (service(figures.served_from_stock) == "0%").then_some(match figures {
        _ if figures.producing_share == 0.0 => "0% is served from stock because nothing is made.",
        _ if model.load() >= 1.0 && figures.mean_backorders > 1.0 => {
            "0% is served from stock because the machine never clears its backlog."
        }
        _ => {
            "0% served from stock is no error: the shelf is kept empty, and an order that waits \
             even an instant for an item to be finished does not count."
        }
    })
}

impl Simulation {
    /// The long-run figures that apply to the model: each one's name, estimate and exact value.
    pub fn figures(&self) -> Vec<(&'static str, Estimate, f64)> {
        let (estimates, exact) = (self.long_run.all(), self.exact_long_run.all());
        let order = [0, LOST].into_iter().chain(1..LOST);
        order.filter_map(|row| Some((self.labels[row]?, estimates[row], exact[row]))).collect()
    }

    /// [`Self::figures`] as text. An interval is left out if it cannot be trusted, or has no width.
    pub fn table(&self) -> Vec<[String; 3]> {
        let row = |(label, Estimate { mean, half_width }, exact): (&str, _, _)| {
            let simulated = match self.long_run_is_reliable {
                true if half_width > 1e-9 * f64::abs(mean) => give_or_take(mean, half_width),
                true => rounded(mean, 5),
                false => rounded(mean, 2),
            };
            [label.to_owned(), simulated, rounded(exact, 5)]
        };
        self.figures().into_iter().map(row).collect()
    }
}
