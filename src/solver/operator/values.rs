//! A value function on the grid.

use wide::f64x2;

use super::grid::Grid;
use crate::pace::Pace;

/// How many numbers a pass over the values handles between two chances to yield.
const STRETCH: usize = 1 << 16;

/// Whether the machine is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Switched off, keeping its progress on the current item.
    Idle,
    /// Switched on.
    Producing,
}

impl Mode {
    pub(crate) const BOTH: [Self; 2] = [Self::Idle, Self::Producing];
}

/// The values that an iteration starts from: the greatest `L/α`, each level's own, or zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Initial {
    Constant,
    Pointwise,
    Zero,
}

/// One flat array: for each level, its idle row and then its producing row.
#[derive(Clone)]
pub struct Values {
    nodes: usize,
    pub(in crate::solver) flat: Vec<f64>,
}

impl Values {
    pub(in crate::solver) async fn initial(grid: &Grid, initial: Initial, pace: &Pace) -> Self {
        let mut flat = Vec::with_capacity(2 * grid.levels() * grid.nodes());
        for &stock_cost in &grid.stock_cost {
            let cost = match initial {
                Initial::Constant => grid.stock_cost_range.1,
                Initial::Pointwise => stock_cost,
                Initial::Zero => 0.0,
            };
            flat.resize(
                flat.len() + 2 * grid.nodes(),
                if grid.model.is_average() {
                    0.0
                } else {
                    cost / grid.model.effective_discount_rate()
                },
            );
            // Fresh memory is slow to touch.
            pace.spend(16 * grid.nodes()).await;
        }
        Self { nodes: grid.nodes(), flat }
    }

    pub fn row(&self, mode: Mode, level: usize) -> &[f64] {
        &self.flat[(2 * level + mode as usize) * self.nodes..][..self.nodes]
    }

    /// The value at a share of an item's work, interpolated between nodes.
    pub fn at(&self, mode: Mode, level: usize, share: f64) -> f64 {
        let (row, place) = (self.row(mode, level), share * (self.nodes - 1) as f64);
        let (node, weight) = (place as usize, place.fract());
        row.get(node + 1).map_or(row[node], |next| row[node] * (1.0 - weight) + next * weight)
    }

    /// The value of an idle machine with no stock and no item begun.
    pub fn at_rest(&self, grid: &Grid) -> f64 {
        self.row(Mode::Idle, grid.model.level_of(0))[0]
    }

    /// Makes the values relative to the one at rest.
    pub(in crate::solver) fn centre(&mut self, grid: &Grid) {
        let origin = self.at_rest(grid);
        self.flat.iter_mut().for_each(|value| *value -= origin);
    }

    /// Everything below `level`, then that level's idle and producing rows.
    pub(in crate::solver) fn split(&mut self, level: usize) -> (&[f64], &mut [f64], &mut [f64]) {
        let (below, rest) = self.flat.split_at_mut(2 * level * self.nodes);
        let (idle, rest) = rest.split_at_mut(self.nodes);
        (below, idle, &mut rest[..self.nodes])
    }

    /// `producing(n, 0)` by level: where a completed item leads.
    pub(in crate::solver) fn fresh_item(&self) -> impl Iterator<Item = f64> {
        self.flat[self.nodes..].iter().step_by(2 * self.nodes).copied()
    }

    /// The sup-norm distance to `other`.
    pub async fn distance(&self, other: &Self, pace: &Pace) -> f64 {
        let mut distance = 0.0_f64;
        for (ours, theirs) in self.flat.chunks(STRETCH).zip(other.flat.chunks(STRETCH)) {
            distance = distance.max(largest(ours, theirs, |a, b| a - b));
            pace.spend(2 * ours.len()).await;
        }
        distance
    }

    /// The largest size of any value on one level.
    pub(in crate::solver) fn magnitude_at(&self, level: usize) -> f64 {
        let rows = &self.flat[2 * level * self.nodes..][..2 * self.nodes];
        largest(rows, rows, |a, _| a)
    }

    /// The sup norm.
    pub async fn magnitude(&self, pace: &Pace) -> f64 {
        let mut magnitude = 0.0_f64;
        for stretch in self.flat.chunks(STRETCH) {
            magnitude = magnitude.max(largest(stretch, stretch, |a, _| a));
            pace.spend(stretch.len()).await;
        }
        magnitude
    }
}

/// The largest `|combine(a, b)|` over two slices of the same even length.
fn largest(a: &[f64], b: &[f64], combine: impl Fn(f64x2, f64x2) -> f64x2) -> f64 {
    let size = |a: &[f64; 2], b: &[f64; 2]| combine(f64x2::new(*a), f64x2::new(*b)).abs();
    let (a_blocks, a_rest) = a.as_chunks::<2>().0.as_chunks::<4>();
    let (b_blocks, b_rest) = b.as_chunks::<2>().0.as_chunks::<4>();
    // Four running maxima, so that none waits for another.
    let mut maxima = [f64x2::ZERO; 4];
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        for lane in 0..4 {
            maxima[lane] = maxima[lane].fast_max(size(&a[lane], &b[lane]));
        }
    }
    let rest = a_rest.iter().zip(b_rest).map(|(a, b)| size(a, b));
    rest.chain(maxima).flat_map(f64x2::to_array).fold(0.0, f64::max)
}
