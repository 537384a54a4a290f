//! A long kernel's sums for the coming levels, as far as the levels below are known.
//!
//! Within a block of levels, each one adds its share to the rest of the block. Whenever a stretch
//! of 1, 2, 4, … blocks is complete, one transform adds its share to the next stretch. That takes
//! `log²` of the kernel's length a level, whatever the kernel is.

use std::ops::Range;

use wide::f64x2;

use super::fourier::Pair;
use super::kernel::{BLOCK, Kernel};
use super::passage::Passage;

/// What the complete blocks add to the coming levels' sums. Blocks are counted from level 1.
#[derive(Clone, Default)]
pub struct OnlineConvolution {
    pub width: usize,
    /// A row for each level of one span.
    sums: Vec<f64>,
    pub stretch: Vec<f64>,
    points: Vec<Pair>,
}

impl OnlineConvolution {
    /// The lower levels whose share falls due at `level`, the first of a block.
    pub fn due(kernel: &Kernel, level: usize) -> Range<usize> {
        match level - 1 {
            0 => 0..1,
            done => level - kernel.span().min(1 << done.trailing_zeros())..level,
        }
    }

    pub fn rows(&mut self, kernel: &Kernel, level: usize, count: usize) -> &mut [f64] {
        &mut self.sums[(level - 1) % kernel.span() * self.width..][..count * self.width]
    }

    /// Takes in `stretch`, the rows that are due at `level`.
    pub fn absorb(&mut self, kernel: &Kernel, level: usize) {
        let (width, length) = (self.width, self.stretch.len() / self.width);
        if level == 1 {
            let on_the_limit = |fall| self.stretch.iter().map(move |x| x * kernel.beyond(fall));
            self.sums = (0..kernel.span()).flat_map(on_the_limit).collect();
            return;
        }
        if length == kernel.span() {
            self.sums.fill(0.0);
        }
        let sums = &mut self.sums[(level - 1) % kernel.span() * width..][..length * width];
        // One column is the real part and the next the imaginary. A transform's error is a share
        // of its largest number, so each is first scaled to 1.
        for first in (0..width).step_by(2) {
            let second = (first + 1).min(width - 1);
            self.points.clear();
            self.points.extend(self.stretch.chunks_exact(2 * width).map(|two| {
                let column = |column: usize| f64x2::new([two[column], two[width + column]]);
                Pair { re: column(first), im: column(second) }
            }));
            let largest = self.points.iter().fold(Pair::real([1e-300; 2]), |most, point| Pair {
                re: most.re.fast_max(point.re.abs()),
                im: most.im.fast_max(point.im.abs()),
            });
            let [re, im] = [largest.re, largest.im]
                .map(|lanes| lanes.to_array().into_iter().fold(1e-300, f64::max));
            let (over_re, over_im) = (1.0 / re, 1.0 / im);
            for point in &mut self.points {
                *point = Pair { re: point.re * over_re, im: point.im * over_im };
            }
            self.points.resize(length, Pair::default());
            kernel.convolve(&mut self.points);
            let [re, im] = [re, if second > first { im } else { 0.0 }]
                .map(|size| if size > 1e-300 { size } else { 0.0 });
            for (two, point) in sums.chunks_exact_mut(2 * width).zip(&self.points[length / 2..]) {
                for (column, lanes) in [(first, point.re * re), (second, point.im * im)] {
                    two[column] += lanes.to_array()[0];
                    two[width + column] += lanes.to_array()[1];
                }
            }
        }
    }
}

/// The sums for one block of levels, a column at a time. A spare entry lets them go in pairs.
#[derive(Clone, Default)]
pub struct Block(Vec<[f64; BLOCK + 1]>);

impl Block {
    pub fn begin(&mut self, convolution: &mut OnlineConvolution, kernel: &Kernel, level: usize) {
        let width = convolution.width;
        self.0.resize(width, [0.0; BLOCK + 1]);
        let rows = convolution.rows(kernel, level, BLOCK);
        for (index, column) in self.0.iter_mut().enumerate() {
            for place in 0..BLOCK {
                column[place] = rows[place * width + index];
            }
            column[BLOCK] = 0.0;
        }
    }

    pub fn at(&self, place: usize, column: usize) -> f64 {
        self.0[column][place]
    }

    /// Adds the share of `row`, which is the level under `place`.
    pub fn add(&mut self, kernel: &Kernel, place: usize, row: &[f64]) {
        let (weights, _) = kernel.nearest();
        for (column, &value) in self.0.iter_mut().zip(row) {
            let sums = column[place..].as_chunks_mut::<2>().0;
            for pair in 0..sums.len().min(weights.len()) {
                sums[pair] =
                    (f64x2::new(sums[pair]) + f64x2::new(weights[pair]) * value).to_array();
            }
        }
    }

    /// The same for a row of costs and then times. What was there is taken on by that level's `climb`.
    pub fn add_passages(
        &mut self,
        kernel: &Kernel,
        place: usize,
        row: &[f64],
        climb: Passage,
        discount_rate: f64,
    ) {
        let ((weights, further), nodes) = (kernel.nearest(), row.len() / 2);
        let (costs, times) = self.0.split_at_mut(nodes);
        for node in 0..nodes {
            let (cost, time) = (row[node], row[nodes + node]);
            let costs = costs[node][place..].as_chunks_mut::<2>().0;
            let times = times[node][place..].as_chunks_mut::<2>().0;
            for pair in 0..costs.len().min(times.len()).min(weights.len()) {
                let (weight, so_far) = (f64x2::new(weights[pair]), f64x2::new(times[pair]));
                let discount = f64x2::new(further[pair]) - so_far * discount_rate;
                costs[pair] =
                    (f64x2::new(costs[pair]) + (discount * climb.cost + weight * cost)).to_array();
                times[pair] = (so_far + (discount * climb.time + weight * time)).to_array();
            }
        }
    }
}
