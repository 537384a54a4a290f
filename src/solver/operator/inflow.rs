//! The sum over where a fall lands, `Σ weight(k)·φ(n−k, ξ)`, for each level in turn.
//! A short kernel is summed term by term, and a long one as `online_convolution.rs` says.

use std::ops::Range;

use super::equation::Term;
use crate::solver::numerics::{
    BLOCK, Block, Kernel, OnlineConvolution, Passage, Rows, Summand, weighted_sum,
};

/// The place of `level` in its block, unless the sum goes term by term.
fn in_block(term: &Term, level: usize) -> Option<usize> {
    (term.in_turn && term.kernel.is_long() && level > 0).then(|| (level - 1) % BLOCK)
}

/// Sums of plain values.
#[derive(Clone, Default)]
pub struct Inflow {
    convolution: OnlineConvolution,
    block: Block,
    summands: Vec<Summand>,
}

impl Inflow {
    /// Sets `sum` to the term's value at each node of `level`.
    pub fn sum(&mut self, term: &Term, level: usize, below: Rows, sum: &mut [f64]) {
        let kernel = term.kernel;
        match in_block(term, level) {
            None => {
                self.summands.clear();
                for (lower, weight) in kernel.landings(level) {
                    if weight > 0.0 {
                        let weight = term.scale * weight;
                        self.summands.push(Summand { weight, offset: below.offset(lower) });
                    }
                }
                weighted_sum(sum, term.cost, below.flat, &self.summands);
            }
            Some(place) => {
                match place {
                    0 => self.take_in(kernel, level, below, sum.len()),
                    _ => self.block.add(kernel, place, below.row(level - 1, sum.len())),
                }
                for (node, sum) in sum.iter_mut().enumerate() {
                    *sum = term.cost + term.scale * self.block.at(place, node);
                }
            }
        }
    }

    fn take_in(&mut self, kernel: &Kernel, level: usize, below: Rows, width: usize) {
        self.convolution.width = width;
        self.convolution.stretch.clear();
        for lower in OnlineConvolution::due(kernel, level) {
            self.convolution.stretch.extend(below.row(lower, width).iter().copied());
        }
        self.convolution.absorb(kernel, level);
        self.block.begin(&mut self.convolution, kernel, level);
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
    pub discount_rate: f64,
}

/// Sums of passages, each taken on as far as the present level's fresh item.
#[derive(Clone, Default)]
pub struct PassageInflow {
    convolution: OnlineConvolution,
    block: Block,
    costs: Vec<Summand>,
    times: Vec<Summand>,
    constant: (f64, f64),
    place: Option<usize>,
}

impl PassageInflow {
    /// Moves on to `level`, whose sum may be read if `unread`, the levels until the next reading, is 0.
    pub fn advance(&mut self, term: &Term, level: usize, ladder: &Ladder, unread: usize) {
        let kernel = term.kernel;
        self.place = in_block(term, level);
        match self.place {
            None if unread == 0 => self.list_summands(term, level, ladder),
            Some(0) if level == 1 || unread < OnlineConvolution::due(kernel, level).len() => {
                self.take_in(kernel, level, ladder);
            }
            Some(place @ 1..) if unread < BLOCK - place => {
                let (row, climb) =
                    (ladder.rows.row(level - 1, 2 * ladder.nodes), ladder.climbs[level - 1]);
                self.block.add_passages(kernel, place, row, climb, ladder.discount_rate);
            }
            _ => {}
        }
    }

    fn list_summands(&mut self, term: &Term, level: usize, ladder: &Ladder) {
        self.costs.clear();
        self.times.clear();
        self.constant = (term.cost, term.time);
        let mut to_here = Passage::NONE;
        for (lower, weight) in term.kernel.landings(level) {
            if weight > 0.0 {
                let (weight, costs) = (term.scale * weight, ladder.rows.offset(lower));
                let (times, lost) = (costs + ladder.nodes, -ladder.discount_rate * to_here.cost);
                self.costs.push(Summand { weight, offset: costs });
                if lost != 0.0 {
                    self.costs.push(Summand { weight: weight * lost, offset: times });
                }
                self.times.push(Summand { weight: weight * to_here.discount, offset: times });
                self.constant.0 += weight * to_here.cost;
                self.constant.1 += weight * to_here.time;
            }
            to_here = ladder.climbs[lower].followed_by(to_here);
        }
    }

    /// Sets `nodes` of `row`, which is costs and then times, to the term's value.
    pub fn sum(&self, term: &Term, ladder: &Ladder, row: &mut [f64], nodes: Range<usize>) {
        let (costs, times) = row.split_at_mut(ladder.nodes);
        if let Some(place) = self.place {
            for node in nodes {
                costs[node] = term.cost + term.scale * self.block.at(place, node);
                times[node] = term.time + term.scale * self.block.at(place, ladder.nodes + node);
            }
            return;
        }
        let source = ladder.rows.flat.get(nodes.start..).unwrap_or_default();
        weighted_sum(&mut costs[nodes.clone()], self.constant.0, source, &self.costs);
        weighted_sum(&mut times[nodes], self.constant.1, source, &self.times);
    }

    fn take_in(&mut self, kernel: &Kernel, level: usize, ladder: &Ladder) {
        let (due, width) = (OnlineConvolution::due(kernel, level), 2 * ladder.nodes);
        let (nodes, discount_rate) = (ladder.nodes, ladder.discount_rate);
        self.convolution.width = width;
        self.convolution.stretch.resize(due.len() * width, 0.0);
        let mut to_here = Passage::NONE;
        for (row, lower) in self.convolution.stretch.chunks_exact_mut(width).zip(due.clone()).rev()
        {
            let given = ladder.rows.row(lower, width);
            for node in 0..nodes {
                (row[node], row[nodes + node]) =
                    to_here.extend(given[node], given[nodes + node], 1.0, discount_rate);
            }
            to_here = ladder.climbs[lower].followed_by(to_here);
        }
        if level > 1 && due.len() < kernel.span() {
            // What is there already leads to the start of the stretch.
            let earlier = self.convolution.rows(kernel, level, due.len()).chunks_exact_mut(width);
            for (row, fall) in earlier.zip(due.len()..) {
                let weight = kernel.beyond(fall);
                for node in 0..nodes {
                    (row[node], row[nodes + node]) =
                        to_here.extend(row[node], row[nodes + node], weight, discount_rate);
                }
            }
        }
        self.convolution.absorb(kernel, level);
        self.block.begin(&mut self.convolution, kernel, level);
    }
}
