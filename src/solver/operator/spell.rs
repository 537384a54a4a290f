//! A spell: a duration in which nothing is decided and stock only falls.
//!
//! With `D` the items ordered in it, `q_d = E[e^(−αT); D = d]`, and `w_d` is the discounted time
//! with `d` ordered so far. Their generating functions are `φ(s)` and `(1 − φ(s))/s` at
//! `s = α + λ(1 − P(z))`. One transform inverts both, with no start from a `q₀` that may underflow.

use wide::f64x2;

use super::duration::Duration;
use crate::model::Model;
use crate::pace::Pace;
use crate::solver::numerics::{Complex, Fourier, Kernel, Pair};

/// A tail with less weight than this is left out.
const NEGLIGIBLE: f64 = 1e-17;

pub struct Spell {
    /// `q_d`, from `d = 1`.
    pub ends: Kernel,
    /// `w_d`, likewise.
    spent: Kernel,
    /// `Σ w_d`.
    pub time: f64,
    /// `w₀`.
    time_unmoved: f64,
    /// On `N⁻` and above it: the weight of ending where it began, and 1 less that.
    stays: [(f64, f64); 2],
    /// The error of the weights together, in roundings for each order met.
    weight_roundings: f64,
}

impl Spell {
    pub async fn new(duration: Duration, model: &Model, discount_rate: f64, pace: &Pace) -> Self {
        let [whole, unmoved] = [discount_rate, discount_rate + model.demand_rate].map(|rate| {
            let exponent = duration.log_transform(Complex::real(rate)).re;
            (exponent.exp(), -exponent.exp_m1())
        });
        let (time, time_unmoved) =
            (whole.1 / discount_rate, unmoved.1 / (discount_rate + model.demand_rate));
        let series = Series::new(duration, model, discount_rate, pace).await;
        let kernel = |lane, total: f64| Kernel::new(series.weights(lane, total), model.levels());
        let length = series.points.len() as f64;
        Self {
            ends: kernel(0, if whole.0 < 0.5 { whole.0 - unmoved.0 } else { unmoved.1 - whole.1 }),
            spent: kernel(1, time - time_unmoved),
            time,
            time_unmoved,
            stays: [whole, unmoved],
            weight_roundings: 4.0 * length.sqrt() * length.log2() * series.amplification(),
        }
    }

    /// The weight of ending on `level` again, and 1 less that.
    pub fn stays(&self, level: usize) -> (f64, f64) {
        self.stays[level.min(1)]
    }

    pub fn roundings(&self) -> f64 {
        self.weight_roundings + self.ends.roundings() + self.spent.roundings()
    }

    /// `Σ w_d rate(n − d)`, by level.
    pub async fn costs(&self, rates: &[f64], pace: &Pace) -> Vec<f64> {
        let mut costs: Vec<f64> = rates.iter().map(|rate| rate * self.time_unmoved).collect();
        costs[0] = rates[0] * self.time;
        self.spent.add_falls(rates, &mut costs);
        pace.spend(64 * rates.len()).await;
        costs
    }
}

/// The coefficients of the two generating functions, times `radiusᵈ`.
struct Series {
    points: Vec<Pair>,
    radius: f64,
    /// How many of them count, from `d = 1`.
    reach: usize,
    /// Whether there is weight beyond those, which lands on `N⁻` from any level.
    is_cut: bool,
}

impl Series {
    async fn new(duration: Duration, model: &Model, discount_rate: f64, pace: &Pace) -> Self {
        let (longest, levels) = (duration.rarely_passed(model, NEGLIGIBLE, 50.0), model.levels());
        let reach = (longest.ceil() as usize).clamp(1, levels - 1);
        let (length, radius) = match longest < 8.0 * levels as f64 {
            true => ((longest as usize + 2).next_power_of_two().max(4), 1.0),
            // A tail too long to hold is damped, so that it does not wrap round.
            false => {
                let length = (8 * levels).next_power_of_two();
                (length, NEGLIGIBLE.powf(1.0 / length as f64))
            }
        };
        let mut points = vec![Pair::default(); length];
        points[0] = Pair::real([1.0, 0.0]);
        for (chance, size) in model.lot_probabilities.iter().zip(1..) {
            let weight = if radius < 1.0 { chance * radius.powi(size as i32) } else { *chance };
            points[size % length].re -= f64x2::new([weight, 0.0]);
        }
        let fourier = Fourier::new(length);
        fourier.forward(&mut points);
        if radius == 1.0 {
            points[0] = Pair::default();
        }
        for index in 0..length {
            // The series are real, so in bit-reversed order each octave is its own mirror image.
            let mirror = if index < 2 { index } else { 3 * (1 << index.ilog2()) - 1 - index };
            if mirror < index {
                points[index] = points[mirror].conjugate();
                continue;
            }
            let Pair { re, im } = points[index];
            let unmoved = Complex { re: re.to_array()[0].max(0.0), im: im.to_array()[0] };
            let rate = Complex::real(discount_rate) + unmoved * model.demand_rate;
            // `φ − 1` has the same coefficients from `d = 1`, and keeps their digits.
            let ends = duration.log_transform(rate).exp_m1() * (1.0 / length as f64);
            let spent = ends / rate * -1.0;
            points[index] = Pair { re: [ends.re, spent.re].into(), im: [ends.im, spent.im].into() };
            pace.spend(400).await;
        }
        fourier.inverse(&mut points);
        Self { points, radius, reach, is_cut: longest > reach as f64 }
    }

    fn amplification(&self) -> f64 {
        self.radius.powf(-(self.reach as f64))
    }

    /// One lane's coefficients, made to sum to `total`, which is known exactly.
    fn weights(&self, lane: usize, total: f64) -> Vec<f64> {
        let mut gain = 1.0;
        let undamped = self.points[1..=self.reach].iter().map(|point| {
            gain /= self.radius;
            (point.re.to_array()[lane] * gain).max(0.0)
        });
        let mut weights: Vec<f64> = undamped.collect();
        let (sum, total) = (weights.iter().sum::<f64>(), total.max(0.0));
        if (self.is_cut && sum < total) || sum == 0.0 {
            weights[self.reach - 1] += total - sum;
        } else {
            weights.iter_mut().for_each(|weight| *weight *= total / sum);
        }
        weights
    }
}
