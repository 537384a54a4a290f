//! The sum over where a fall lands, `Σ weight(k)·φ(n−k, ξ)`, for each level in turn.
//!
//! A short kernel is summed term by term. So is a long one within a block of levels; and whenever
//! a stretch of 1, 2, 4, … blocks is complete, one transform adds its share to the sums of the
//! next stretch. That takes `log²` of the kernel's length a level, whatever the kernel is.

use std::ops::Range;

use wide::f64x2;

use super::Passage;
use super::equation::Term;
use super::fourier::Pair;
use super::kernel::{BLOCK, Kernel};
use super::rows::{Rows, Summand, weighted_sum};

/// What the complete blocks add to the coming levels' sums. Blocks are counted from level 1.
#[derive(Clone, Default)]
struct Pending {
    width: usize,
    /// A row for each level of one span.
    sums: Vec<f64>,
    stretch: Vec<f64>,
    points: Vec<Pair>,
}

impl Pending {
    /// The lower levels whose share falls due at `level`, the first of a block.
    fn due(kernel: &Kernel, level: usize) -> Range<usize> {
        match level - 1 {
            0 => 0..1,
            done => level - kernel.span().min(1 << done.trailing_zeros())..level,
        }
    }

    fn rows(&mut self, kernel: &Kernel, level: usize, count: usize) -> &mut [f64] {
        &mut self.sums[(level - 1) % kernel.span() * self.width..][..count * self.width]
    }

    fn row(&self, kernel: &Kernel, level: usize) -> &[f64] {
        &self.sums[((level - 1) & (kernel.span() - 1)) * self.width..][..self.width]
    }

    /// Takes in `stretch`, the rows that are due at `level`.
    fn absorb(&mut self, kernel: &Kernel, level: usize) {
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

/// How many levels under `level` are summed term by term, if some are not.
fn in_block(term: &Term, level: usize) -> Option<usize> {
    (term.in_turn && term.kernel.is_long() && level > 0).then(|| (level - 1) % BLOCK)
}

/// Sums of plain values.
#[derive(Clone, Default)]
pub struct Inflow {
    pending: Pending,
    summands: Vec<Summand>,
}

impl Inflow {
    /// Sets `sum` to the term's value at each node of `level`.
    pub fn sum(&mut self, term: &Term, level: usize, below: Rows, sum: &mut [f64]) {
        let (kernel, near) = (term.kernel, in_block(term, level));
        self.summands.clear();
        for (lower, weight) in kernel.landings(level, near.unwrap_or(level)) {
            if weight > 0.0 {
                let weight = term.scale * weight;
                self.summands.push(Summand { weight, offset: below.offset(lower) });
            }
        }
        weighted_sum(sum, term.cost, below.flat, &self.summands);
        if near == Some(0) {
            self.pending.width = sum.len();
            self.pending.stretch.clear();
            for lower in Pending::due(kernel, level) {
                self.pending.stretch.extend(below.row(lower, sum.len()).iter().copied());
            }
            self.pending.absorb(kernel, level);
        }
        if near.is_some() {
            let far = self.pending.row(kernel, level);
            sum.iter_mut().zip(far).for_each(|(sum, far)| *sum += term.scale * far);
        }
    }
}

/// The lower levels as passages. A row holds its nodes' costs and then their times, each as far as
/// the next level's fresh item.
#[derive(Clone, Copy)]
pub struct Ladder<'a> {
    pub rows: Rows<'a>,
    pub nodes: usize,
    /// From each level's fresh item to the next level's.
    pub climbs: &'a [Passage],
    pub fade: f64,
}

/// Sums of passages, each taken on as far as the present level's fresh item.
#[derive(Clone, Default)]
pub struct PassageInflow {
    pending: Pending,
    costs: Vec<Summand>,
    times: Vec<Summand>,
    constant: (f64, f64),
    /// The climb from the start of the block, and the weight of the levels before it.
    far: Option<(Passage, f64)>,
}

impl PassageInflow {
    /// Moves on to `level`, whose sum may be read if `unread`, the levels until the next reading, is 0.
    pub fn advance(&mut self, term: &Term, level: usize, ladder: &Ladder, unread: usize) {
        let (kernel, near) = (term.kernel, in_block(term, level));
        if near == Some(0) && (level == 1 || unread < Pending::due(kernel, level).len()) {
            self.take_in(kernel, level, ladder);
        }
        if unread > 0 {
            return;
        }
        self.costs.clear();
        self.times.clear();
        self.constant = (term.cost, term.time);
        let mut to_here = Passage::NONE;
        for (lower, weight) in kernel.landings(level, near.unwrap_or(level)) {
            if weight > 0.0 {
                let (weight, costs) = (term.scale * weight, ladder.rows.offset(lower));
                let (times, lost) = (costs + ladder.nodes, -ladder.fade * to_here.cost);
                self.costs.push(Summand { weight, offset: costs });
                self.costs.push(Summand { weight: weight * lost, offset: times });
                self.times.push(Summand { weight: weight * to_here.discount, offset: times });
                self.constant.0 += weight * to_here.cost;
                self.constant.1 += weight * to_here.time;
            }
            to_here = ladder.climbs[lower].followed_by(to_here);
        }
        self.far = near.map(|near| (to_here, kernel.beyond(near)));
    }

    /// Sets `nodes` of `row`, which is costs and then times, to the term's value.
    pub fn sum(&self, term: &Term, ladder: &Ladder, row: &mut [f64], nodes: Range<usize>) {
        let (costs, times) = row.split_at_mut(ladder.nodes);
        let source = ladder.rows.flat.get(nodes.start..).unwrap_or_default();
        weighted_sum(&mut costs[nodes.clone()], self.constant.0, source, &self.costs);
        weighted_sum(&mut times[nodes.clone()], self.constant.1, source, &self.times);
        if let Some((climb, weight)) = self.far {
            let far = self.pending.row(term.kernel, ladder.climbs.len());
            for node in nodes {
                let far = climb.extend(far[node], far[ladder.nodes + node], weight, ladder.fade);
                costs[node] += term.scale * far.0;
                times[node] += term.scale * far.1;
            }
        }
    }

    fn take_in(&mut self, kernel: &Kernel, level: usize, ladder: &Ladder) {
        let (due, width) = (Pending::due(kernel, level), 2 * ladder.nodes);
        let extend = |row: &mut [f64], climb: Passage, weight: f64| {
            let (costs, times) = row.split_at_mut(ladder.nodes);
            for (cost, time) in costs.iter_mut().zip(times) {
                (*cost, *time) = climb.extend(*cost, *time, weight, ladder.fade);
            }
        };
        self.pending.width = width;
        self.pending.stretch.resize(due.len() * width, 0.0);
        let mut to_here = Passage::NONE;
        for (row, lower) in self.pending.stretch.chunks_exact_mut(width).zip(due.clone()).rev() {
            row.iter_mut().zip(ladder.rows.row(lower, width)).for_each(|(to, from)| *to = *from);
            extend(row, to_here, 1.0);
            to_here = ladder.climbs[lower].followed_by(to_here);
        }
        if level > 1 && due.len() < kernel.span() {
            // What is there already leads to the start of the stretch.
            let earlier = self.pending.rows(kernel, level, due.len()).chunks_exact_mut(width);
            for (row, fall) in earlier.zip(due.len()..) {
                extend(row, to_here, kernel.beyond(fall));
            }
        }
        self.pending.absorb(kernel, level);
    }
}
