//! Complex numbers, with the two functions that keep their digits near zero.

use std::ops::{Add, Div, Mul};

#[derive(Clone, Copy)]
pub struct Complex {
    pub re: f64,
    pub im: f64,
}

impl Complex {
    pub fn real(re: f64) -> Self {
        Self { re, im: 0.0 }
    }

    /// `e^z − 1`.
    pub fn exp_m1(self) -> Self {
        let (growth, (sine, cosine)) = (self.re.exp_m1(), (self.im / 2.0).sin_cos());
        let turned = (1.0 + growth) * 2.0 * sine;
        Self { re: growth - turned * sine, im: turned * cosine }
    }

    /// `ln(1 + z)`.
    pub fn ln_1p(self) -> Self {
        let re = match self.re.abs().max(self.im.abs()) < 1.0 {
            true => (self.re * (2.0 + self.re) + self.im * self.im).ln_1p() / 2.0,
            false => (1.0 + self.re).hypot(self.im).ln(),
        };
        Self { re, im: self.im.atan2(1.0 + self.re) }
    }
}

impl Add for Complex {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Mul<f64> for Complex {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }
}

impl Div for Complex {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        // Scaled first, since the square of its size may not be a number.
        let size = other.re.abs().max(other.im.abs());
        let (re, im) = (other.re / size, other.im / size);
        let product = Self { re: self.re * re + self.im * im, im: self.im * re - self.re * im };
        product * (1.0 / (size * (re * re + im * im)))
    }
}
