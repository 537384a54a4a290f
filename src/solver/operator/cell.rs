//! The step across one cell of progress.

use wide::f64x2;

/// `go(ξ_j) = near·work(ξ_j) + far·work(ξ_j+1) + carry·producing(ξ_j+1)`, where the rate
/// `work = L + β + q` is taken as linear over the cell. The weights are positive.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub near: f64,
    pub far: f64,
    pub carry: f64,
    carry_squared: f64,
}

impl Cell {
    /// No progress is made, and the next event comes after a discounted `time`.
    pub fn blocked(time: f64) -> Self {
        Self { near: time, far: 0.0, carry: 0.0, carry_squared: 0.0 }
    }

    /// The weights for a cell that takes `time`, where `rate` is that of events plus discounting.
    pub fn new(rate: f64, time: f64) -> Self {
        let exposure = (rate * time).max(f64::MIN_POSITIVE);
        let carry = (-exposure).exp();
        let total = -(-exposure).exp_m1() / exposure;
        let far = if exposure < 0.5 {
            // The closed form cancels here. Its series is Σ (−x)^(k−1) k/(k+1)!.
            let inner = |sum: f64, k: i32| (f64::from(k) - exposure * sum) / f64::from(k + 1);
            (1..=18).rev().fold(0.0, inner)
        } else {
            (total - carry) / exposure
        };
        let (near, far) = (time * (total - far), time * far);
        Self { near, far, carry, carry_squared: (-2.0 * exposure).exp() }
    }

    pub fn go(&self, work_here: f64, work_next: f64, producing_next: f64) -> f64 {
        self.near * work_here + self.far * work_next + self.carry * producing_next
    }

    /// The part of `go` that is earned within the cell, for two neighbouring nodes.
    #[inline(always)]
    pub fn within(&self, work_here: [f64; 2], work_next: [f64; 2]) -> f64x2 {
        f64x2::new(work_here) * self.near + f64x2::new(work_next) * self.far
    }

    /// `go` for two neighbouring nodes with no stop between them, given `producing` beyond both.
    ///
    /// The first node is expanded in terms of `beyond` too. That halves the chain of dependent
    /// operations, which is what limits a backward pass.
    #[inline(always)]
    pub fn go_pair(&self, within: f64x2, beyond: f64) -> f64x2 {
        let up_to_beyond = within + f64x2::new([within.to_array()[1], 0.0]) * self.carry;
        up_to_beyond + f64x2::new([self.carry_squared, self.carry]) * beyond
    }
}

#[cfg(test)]
mod tests {
    use super::Cell;

    /// The integral over `0..length`, by the three-point rule on 16 panels.
    fn gauss_legendre(integrand: impl Fn(f64) -> f64, length: f64) -> f64 {
        let (half, offset) = (length / 32.0, 0.6_f64.sqrt());
        let panel = |middle: f64| {
            let sides = integrand(middle - half * offset) + integrand(middle + half * offset);
            half * (5.0 * sides + 8.0 * integrand(middle)) / 9.0
        };
        (0..16).map(|index| panel(f64::from(2 * index + 1) * half)).sum()
    }

    #[test]
    fn cell_weights_keep_their_digits_at_any_exposure() {
        for exposure in [1e-300, 1e-9, 1e-3, 0.499, 0.5, 1.0] {
            let far = gauss_legendre(|s| (-exposure * s).exp() * s, 1.0);
            let cell = Cell::new(exposure, 1.0);
            assert!((cell.far / far - 1.0).abs() < 1e-11, "{exposure}");
            assert!((exposure * (cell.near + cell.far) + cell.carry - 1.0).abs() <= f64::EPSILON);
        }
    }
}
