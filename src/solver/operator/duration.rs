//! How long a set-up, a repair or an item takes, and how far stock can fall meanwhile.

use crate::model::{Breakdowns, Model};
use crate::solver::numerics::Complex;

/// A gamma time, which breakdowns may lengthen.
#[derive(Clone, Copy)]
pub struct Duration {
    mean: f64,
    cv: f64,
    breakdowns: Option<Breakdowns>,
}

impl Duration {
    pub fn setup(model: &Model) -> Self {
        Self { mean: model.machine.setup_time, cv: 0.0, breakdowns: None }
    }

    pub fn repair(breakdowns: Breakdowns) -> Self {
        Self { mean: breakdowns.repair_time, cv: 1.0, breakdowns: None }
    }

    pub fn item(model: &Model) -> Self {
        let machine = model.machine;
        Self { mean: model.item_time(), cv: machine.item_time_cv, breakdowns: machine.breakdowns }
    }

    /// `ln E[e^(−sT)]`, the logarithm of the Laplace transform. It is infinite where that diverges.
    pub fn log_transform(&self, mut s: Complex) -> Complex {
        let diverges = Complex::real(f64::INFINITY);
        if let Some(Breakdowns { time_between, repair_time }) = self.breakdowns {
            let in_repair = s * repair_time;
            if in_repair.re <= -1.0 {
                return diverges;
            }
            s = s + in_repair / (Complex::real(1.0) + in_repair) * (1.0 / time_between);
        }
        let (exposure, variance) = (s * self.mean, self.cv * self.cv);
        match exposure * variance {
            spread if spread.re <= -1.0 => diverges,
            spread if spread.re.abs() + spread.im.abs() < f64::EPSILON => exposure * -1.0,
            spread => spread.ln_1p() * (-1.0 / variance),
        }
    }

    /// `ln E[e^(θD − αT)]`, where `D` is the items ordered meanwhile.
    pub fn log_moment(&self, model: &Model, discount_rate: f64, exponent: f64) -> f64 {
        match model.demand_rate * lot_growth(model, exponent) {
            growth if growth.is_finite() => {
                self.log_transform(Complex::real(discount_rate - growth)).re
            }
            _ => f64::INFINITY,
        }
    }

    /// A number of items that the orders meanwhile pass with less than `chance`, by Chernoff's
    /// bound with an exponent of at most `steepest`.
    pub fn rarely_passed(&self, model: &Model, chance: f64, steepest: f64) -> f64 {
        let mut exponent = steepest.min(600.0 / model.lot_probabilities.len() as f64);
        let mut least = f64::INFINITY;
        while exponent > 1e-12 {
            let items = (self.log_moment(model, 0.0, exponent) - chance.ln()) / exponent;
            if items > least {
                break;
            }
            (least, exponent) = (least.min(items), exponent / 1.25);
        }
        least
    }
}

/// `E[e^(θk)] − 1` for one lot.
fn lot_growth(model: &Model, exponent: f64) -> f64 {
    let (step, mut growth, mut sum) = (exponent.exp_m1(), 0.0, 0.0);
    for &chance in &model.lot_probabilities {
        growth += step * (1.0 + growth);
        sum += if chance > 0.0 { chance * growth } else { 0.0 };
    }
    sum
}

/// `θ` such that a running machine's stock falls by `x` with a discounted chance of about
/// `e^(−θx)`. It is all but zero if the machine cannot keep up and nothing is discounted.
pub fn tail_exponent(model: &Model, discount_rate: f64) -> f64 {
    let item = Duration::item(model);
    steepest(|exponent| item.log_moment(model, discount_rate, exponent) < exponent)
}

/// `η` such that a running machine's stock rises by `x` with a discounted chance of at most
/// `e^(−ηx)`. It is all but zero if the machine keeps up and nothing is discounted.
pub fn climb_exponent(model: &Model, discount_rate: f64) -> f64 {
    let item = Duration::item(model);
    steepest(|exponent| item.log_moment(model, discount_rate, -exponent) < -exponent)
}

/// The largest exponent that `holds`, to within 1%.
fn steepest(holds: impl Fn(f64) -> bool) -> f64 {
    let (mut low, mut high) = (1e-13_f64, 40.0);
    while high > 1.01 * low {
        let middle = (low * high).sqrt();
        *if holds(middle) { &mut low } else { &mut high } = middle;
    }
    low
}
