//! Two Fourier transforms at once, one in each lane of a 128-bit vector.
//!
//! Spectra are only ever multiplied point by point, so they stay in bit-reversed order. That and
//! its size in wasm are why this is not a general FFT crate.

use std::f64::consts::PI;
use std::ops::{Add, Mul, Sub};

use wide::f64x2;

/// Two complex numbers.
#[derive(Clone, Copy, Default)]
pub struct Pair {
    pub re: f64x2,
    pub im: f64x2,
}

impl Pair {
    pub fn real(lanes: [f64; 2]) -> Self {
        Self { re: f64x2::new(lanes), im: f64x2::ZERO }
    }

    pub fn swapped(self) -> Self {
        let swap = |lanes: f64x2| f64x2::new([lanes.to_array()[1], lanes.to_array()[0]]);
        Self { re: swap(self.re), im: swap(self.im) }
    }

    pub fn conjugate(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    fn times_minus_i(self) -> Self {
        Self { re: self.im, im: -self.re }
    }
}

impl Add for Pair {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Sub for Pair {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl Mul for Pair {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
        }
    }
}

/// Transforms of any length that is a power of two, from 4 to the one that it was made for.
#[derive(Default)]
pub struct Fourier {
    /// `e^(−iπj/half)` at `half + j`.
    turns: Vec<Pair>,
}

impl Fourier {
    pub fn new(longest: usize) -> Self {
        let (half, mut turns) = (longest / 2, vec![Pair::default(); longest]);
        for step in 0..half / 2 {
            let (sine, cosine) = (-PI * step as f64 / half as f64).sin_cos();
            turns[half + step] = Pair { re: f64x2::splat(cosine), im: f64x2::splat(sine) };
            turns[half + half / 2 + step] = turns[half + step].times_minus_i();
        }
        for index in (1..half).rev() {
            turns[index] = turns[2 * index];
        }
        Self { turns }
    }

    /// By decimation in frequency.
    pub fn forward(&self, points: &mut [Pair]) {
        let mut half = points.len() / 2;
        while half > 2 {
            self.butterflies(points, half, |a, b, turn| (a + b, (a - b) * turn));
            half /= 2;
        }
        for four in points.as_chunks_mut::<4>().0 {
            let [a, b, c, d] = *four;
            let (even, odd) = ((a + c, a - c), (b + d, (b - d).times_minus_i()));
            *four = [even.0 + odd.0, even.0 - odd.0, even.1 + odd.1, even.1 - odd.1];
        }
    }

    /// Undoes `forward`, but for a factor of the length.
    pub fn inverse(&self, points: &mut [Pair]) {
        for four in points.as_chunks_mut::<4>().0 {
            let [a, b, c, d] = *four;
            let (even, odd) = ((a + b, c + d), (a - b, (c - d).times_minus_i()));
            *four = [even.0 + even.1, odd.0 - odd.1, even.0 - even.1, odd.0 + odd.1];
        }
        let mut half = 4;
        while half < points.len() {
            self.butterflies(points, half, |a, b, turn| {
                let turned = b * turn.conjugate();
                (a + turned, a - turned)
            });
            half *= 2;
        }
    }

    #[inline(always)]
    fn butterflies(
        &self,
        points: &mut [Pair],
        half: usize,
        butterfly: impl Fn(Pair, Pair, Pair) -> (Pair, Pair),
    ) {
        let turns = &self.turns[half..2 * half];
        for block in points.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            for ((a, b), &turn) in low.iter_mut().zip(high).zip(turns) {
                (*a, *b) = butterfly(*a, *b, turn);
            }
        }
    }
}
