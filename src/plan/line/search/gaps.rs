//! The search over the gaps `max − min`.
//!
//! A small change in one gap reshuffles the machine's whole schedule, so the cost is rough at a
//! small scale. The search therefore takes wide steps, and fits slopes and parabolas through them.

use super::levels::{Trial, Tuner};
use crate::plan::line::lots::LotSizer;

/// The shares of the machine's free time that changeovers may take, for which prices are tried.
const CHANGEOVER_SHARES: [f64; 3] = [0.9, 0.6, 0.35];
/// Gaps are tried at this many times their size, and at that fraction of it.
const STEP: f64 = 1.25;
/// No gap changes by more than this factor in one round.
const LARGEST_MOVE: f64 = 1.6;
/// A round takes one replay more than it has groups of products, rounded up to a power of two.
const MOST_GROUPS: usize = 15;
const ROUNDS: u32 = 3;
const MOST_SHRINKS: usize = 10;

pub struct GapSearch<'t, 'a> {
    tuner: &'t Tuner<'a>,
    pub best: Trial,
    /// Where the storage room or the shelf life limits a gap.
    most_gaps: Vec<f64>,
}

impl<'t, 'a> GapSearch<'t, 'a> {
    /// Begins at these gaps, shrunk where the stock would not fit.
    pub async fn from(tuner: &'t Tuner<'a>, gaps: &[f64]) -> Self {
        let most_gaps = vec![f64::MAX; gaps.len()];
        let mut search = Self { tuner, best: tuner.trial(gaps).await, most_gaps };
        search.fit_the_room().await;
        search
    }

    /// The best economic lots, over a price on the machine's time and a common scale.
    pub async fn of_economic_lots(tuner: &'t Tuner<'a>) -> Self {
        let sizer = LotSizer::new(&tuner.line, &tuner.rates);
        let unpriced = sizer.unpriced_share();
        let mut search = Self::from(tuner, &sizer.gaps(sizer.price_for(1.5))).await;
        for share in CHANGEOVER_SHARES.into_iter().filter(|&share| share < unpriced) {
            search.attempt(&sizer.gaps(sizer.price_for(share))).await;
        }
        search.scale_together().await;
        search
    }

    /// Moves each gap on its own. `report` is told the share of the work that is done.
    pub async fn refine(&mut self, report: impl Fn(f64)) {
        // The rounds follow their slopes even where that does not look cheaper, since the cheapest
        // trial so far owes part of its cost to luck.
        let mut gaps = self.best.gaps();
        for round in 0..ROUNDS {
            report(f64::from(round) / f64::from(ROUNDS));
            let moves = self.newton_moves(&gaps, round).await;
            let damping = 1.0 / f64::from(round.max(1));
            for ((gap, change), most) in gaps.iter_mut().zip(moves).zip(&self.most_gaps) {
                *gap = (*gap * libm::exp(damping * change)).min(*most).max(1.0);
            }
            self.attempt(&gaps).await;
        }
        self.scale_together().await;
        self.fit_the_room().await;
    }

    async fn trial(&self, gaps: impl Iterator<Item = f64>) -> Trial {
        let within: Vec<f64> =
            gaps.zip(&self.most_gaps).map(|(gap, most)| gap.min(*most)).collect();
        self.tuner.trial(&within).await
    }

    /// Keeps these gaps if they are the best so far, and gives their score.
    async fn attempt(&mut self, gaps: &[f64]) -> f64 {
        let trial = self.trial(gaps.iter().copied()).await;
        let score = trial.score();
        if score < self.best.score() {
            self.best = trial;
        }
        score
    }

    /// Scales all the gaps alike: by steps until the cost rises, and then to the lowest point of the
    /// parabola through the last three.
    async fn scale_together(&mut self) {
        const MOST_STEPS: usize = 12;
        let (gaps, mut middle) = (self.best.gaps(), self.best.score());
        let mut at = async |steps: f64| {
            let factor = libm::pow(STEP, steps);
            self.attempt(&gaps.iter().map(|gap| gap * factor).collect::<Vec<_>>()).await
        };
        let (mut steps, mut below, mut above) = (0.0, at(-1.0).await, at(1.0).await);
        for _ in 0..MOST_STEPS {
            if above < middle.min(below) {
                steps += 1.0;
                (below, middle, above) = (middle, above, at(steps + 1.0).await);
            } else if below < middle {
                steps -= 1.0;
                (below, middle, above) = (at(steps - 1.0).await, below, middle);
            }
        }
        let curvature = below + above - 2.0 * middle;
        if curvature > 0.0 {
            at(steps + ((below - above) / (2.0 * curvature)).clamp(-0.5, 0.5)).await;
        }
    }

    /// Newton's step for the logarithm of each gap.
    ///
    /// Each replay has every gap a step up or a step down, by the signs in a row of a Hadamard
    /// matrix. Its columns are orthogonal, so every replay serves to measure every slope. The
    /// curvature is not measured: for an economic lot it equals the product's cost.
    async fn newton_moves(&self, gaps: &[f64], round: u32) -> Vec<f64> {
        let groups = self.groups();
        let columns = groups.iter().max().map_or(1, |last| last + 2);
        let rows = columns.next_power_of_two();
        // Each round flips other columns, so that chance interactions do not repeat.
        let is_up = |row: usize, group: usize| {
            let flip = ((group + 1) * (group + 2 + round as usize) / 3) as u32 + round;
            ((row & (group + 1)).count_ones() + flip).is_multiple_of(2)
        };
        // The slope of a product's cost in its own gap, and of the line's in each group's gaps.
        let (mut own, mut whole) = (vec![0.0; gaps.len()], vec![0.0; columns]);
        let weight = 1.0 / (rows as f64 * libm::log(STEP));
        for row in 0..rows {
            let signed = |group| if is_up(row, group) { weight } else { -weight };
            let moved = |(gap, &group): (&f64, &usize)| match is_up(row, group) {
                true => (gap * STEP).max(gap + 1.0),
                false => gap / STEP,
            };
            let trial = self.trial(gaps.iter().zip(&groups).map(moved)).await;
            for ((slope, tuned), &group) in own.iter_mut().zip(&trial.0).zip(&groups) {
                *slope += signed(group) * tuned.score;
            }
            let score = trial.score();
            whole.iter_mut().enumerate().for_each(|(group, slope)| *slope += signed(group) * score);
        }

        // What a group does to the other products is shared among its members by their cost.
        let costs: Vec<f64> = self.best.0.iter().map(|tuned| tuned.score.max(1e-300)).collect();
        let (mut on_others, mut group_costs) = (whole, vec![0.0; columns]);
        for (index, &group) in groups.iter().enumerate() {
            on_others[group] -= own[index];
            group_costs[group] += costs[index];
        }
        let most = libm::log(LARGEST_MOVE);
        let newton = |(index, &group): (usize, &usize)| {
            let on_others = on_others[group] * costs[index] / group_costs[group];
            (-(own[index] + on_others) / (costs[index] + on_others.abs())).clamp(-most, most)
        };
        groups.iter().enumerate().map(newton).collect()
    }

    /// Each product's group. On a long line, products share one if they take about as much
    /// changeover time for their cost, since they then delay the others alike.
    fn groups(&self) -> Vec<usize> {
        let burden = |index: usize| {
            let tuned = &self.best.0[index];
            let time = self.tuner.line.products[index].setup_time * tuned.figures.runs_a_day;
            time / tuned.score.max(1e-300)
        };
        let count = self.best.0.len();
        let mut ranked: Vec<usize> = (0..count).collect();
        ranked.sort_by(|&a, &b| burden(a).total_cmp(&burden(b)));
        let mut groups = vec![0; count];
        for (rank, index) in ranked.into_iter().enumerate() {
            groups[index] = rank * MOST_GROUPS.min(count) / count;
        }
        groups
    }

    /// Shrinks the gap of each product whose target needs more stock than is allowed, for as long
    /// as that helps it.
    async fn fit_the_room(&mut self) {
        let mut is_settled = vec![false; self.most_gaps.len()];
        for _ in 0..MOST_SHRINKS {
            let (before, mut gaps) = (self.best.gaps(), self.best.gaps());
            for (index, tuned) in self.best.0.iter().enumerate() {
                if let (Some(excess @ 1..), false) = (tuned.excess, is_settled[index]) {
                    let cut = (excess as f64).max(0.02 * gaps[index]).min(0.3 * gaps[index]);
                    gaps[index] -= cut.ceil();
                }
            }
            if gaps == before {
                break;
            }
            let mut trial = self.tuner.trial(&gaps).await;
            let is_no_better = |&index: &usize| {
                gaps[index] < before[index] && trial.0[index].score >= self.best.0[index].score
            };
            let unhelped: Vec<usize> = (0..gaps.len()).filter(is_no_better).collect();
            if !unhelped.is_empty() {
                unhelped.iter().for_each(|&it| (gaps[it], is_settled[it]) = (before[it], true));
                trial = self.tuner.trial(&gaps).await;
            }
            self.best = trial;
        }
        for (most, tuned) in self.most_gaps.iter_mut().zip(&self.best.0) {
            if let Some(excess) = tuned.excess.filter(|&excess| excess <= 0) {
                *most = (tuned.figures.rule.gap() - excess) as f64;
            }
        }
    }
}
