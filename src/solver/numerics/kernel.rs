//! The weights of falling by 1, 2, … levels.

use super::fourier::{Fourier, Pair};

/// A kernel up to this long is summed term by term, and a longer one in blocks of this many levels.
pub const BLOCK: usize = 64;

type Pairs = [[f64; 2]];

#[derive(Default)]
pub struct Kernel {
    weights: Vec<f64>,
    /// The weight of falling by more than 0, 1, … levels.
    beyond: Vec<f64>,
    /// For stretches of `BLOCK`, `2·BLOCK`, … levels: the spectra that multiply a stretch's even
    /// and odd levels, and the same two swapped.
    spectra: Vec<Vec<[Pair; 2]>>,
    fourier: Fourier,
}

impl Kernel {
    /// No fall is longer than `levels − 1`, so longer ones are counted as that.
    pub fn new(mut weights: Vec<f64>, levels: usize) -> Self {
        let mut beyond = weights.clone();
        for size in (1..beyond.len()).rev() {
            beyond[size - 1] += beyond[size];
        }
        let reach = beyond.partition_point(|&weight| weight > 0.0).min(levels - 1);
        weights.truncate(reach);
        beyond.truncate(reach);
        let mut kernel = Self { weights, beyond, ..Self::default() };
        if reach > BLOCK {
            kernel.fourier = Fourier::new(kernel.span());
            let tiers = 0..=(kernel.span() / BLOCK).ilog2();
            kernel.spectra = tiers.map(|tier| kernel.spectrum(BLOCK << tier)).collect();
        }
        kernel
    }

    pub fn reach(&self) -> usize {
        self.weights.len()
    }

    /// The reach, rounded up to a power of two.
    pub fn span(&self) -> usize {
        self.reach().next_power_of_two()
    }

    /// The largest number that divides every fall, as 12 does when all lots are in dozens.
    pub fn common_divisor(&self) -> usize {
        let falls = (1..=self.reach()).filter(|&fall| self.weight(fall) > 0.0);
        falls.fold(0, common_factor).max(1)
    }

    pub fn is_long(&self) -> bool {
        !self.spectra.is_empty()
    }

    pub fn weight(&self, fall: usize) -> f64 {
        self.weights.get(fall.wrapping_sub(1)).copied().unwrap_or(0.0)
    }

    /// The weight of falling by more than `fall`.
    pub fn beyond(&self, fall: usize) -> f64 {
        self.beyond.get(fall).copied().unwrap_or(0.0)
    }

    /// For falls of 1 to `BLOCK`: the weight of each, and of any longer one.
    pub fn nearest(&self) -> (&Pairs, &Pairs) {
        (self.weights[..BLOCK].as_chunks().0, self.beyond[1..=BLOCK].as_chunks().0)
    }

    /// The levels that a fall from `level` can reach, nearest first, with their weights. What would
    /// pass `N⁻` lands on it.
    pub fn landings(&self, level: usize) -> impl Iterator<Item = (usize, f64)> {
        let falls = self.weights[..self.reach().min(level)].iter().zip(1..);
        falls.map(move |(&weight, fall)| match level - fall {
            0 => (0, self.beyond[fall - 1]),
            lower => (lower, weight),
        })
    }

    /// About how many multiply-adds a sum takes.
    pub fn effort(&self) -> usize {
        if self.is_long() { BLOCK / 4 + 16 * self.spectra.len() } else { self.reach() }
    }

    /// The error of a sum, in roundings of its weight times its largest number. For a transform
    /// this is Percival's bound, from the two factors' Euclidean norms.
    pub fn roundings(&self) -> f64 {
        if !self.is_long() {
            return 2.0 * self.reach() as f64;
        }
        let shares = self.weights.iter().map(|weight| (weight / self.beyond[0]).powi(2));
        let norm = shares.sum::<f64>().sqrt();
        let lengths = (0..self.spectra.len()).map(|tier| (BLOCK << tier) as f64);
        let tiers = lengths.map(|length| 13.0 * (2.0 * length).log2() * (2.0 * length).sqrt());
        2.0 * BLOCK as f64 + norm * tiers.sum::<f64>()
    }

    /// Convolves in place. Point `j` holds levels `2j` and `2j + 1`: on entry a stretch and as many
    /// zeros, and on exit the second half has what that stretch adds to the next. For a whole span,
    /// the first half has what it adds to itself.
    pub fn convolve(&self, points: &mut [Pair]) {
        let spectrum = &self.spectra[(points.len() / BLOCK).ilog2() as usize];
        self.fourier.forward(points);
        for (point, &[same, other]) in points.iter_mut().zip(spectrum) {
            *point = *point * same + point.swapped() * other;
        }
        self.fourier.inverse(points);
    }

    /// Adds to each level's entry of `sums` what a fall from there finds in `values`.
    pub fn add_falls(&self, values: &[f64], sums: &mut [f64]) {
        if !self.is_long() {
            for (level, sum) in sums.iter_mut().enumerate() {
                *sum +=
                    self.landings(level).map(|(lower, weight)| weight * values[lower]).sum::<f64>();
            }
            return;
        }
        let (span, sums) = (self.span(), &mut sums[1..]);
        sums.iter_mut().zip(&self.beyond).for_each(|(sum, weight)| *sum += weight * values[0]);
        let mut points = vec![Pair::default(); span];
        for (index, stretch) in values[1..].chunks(span).enumerate() {
            if stretch.iter().all(|&value| value == 0.0) {
                continue;
            }
            points.fill(Pair::default());
            for (point, two) in points.iter_mut().zip(stretch.chunks(2)) {
                *point = Pair::real([two[0], two.get(1).copied().unwrap_or(0.0)]);
            }
            self.convolve(&mut points);
            for (two, point) in sums[index * span..].chunks_mut(2).zip(&points) {
                two.iter_mut().zip(point.re.to_array()).for_each(|(sum, share)| *sum += share);
            }
        }
    }

    fn spectrum(&self, length: usize) -> Vec<[Pair; 2]> {
        let scale = 1.0 / length as f64;
        let [same, other] = [0, 1].map(|apart| {
            let lanes = |fall: usize| [fall.wrapping_sub(apart), fall + apart];
            let point = |j| Pair::real(lanes(2 * j).map(|fall| scale * self.weight(fall)));
            let mut points: Vec<Pair> = (0..length).map(point).collect();
            self.fourier.forward(&mut points);
            points
        });
        same.into_iter().zip(other).map(<[Pair; 2]>::from).collect()
    }
}

/// The greatest common divisor.
pub fn common_factor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { common_factor(b, a % b) }
}
