//! The cheapest rule that meets a service target, and the cheapest at every other service.
//!
//! Each stop level is tried with all its start levels. On a small grid that is every rule. On a
//! large one the stop levels are first spaced by equal ratios, then closed in on, and then taken
//! one by one for as long as a rule with a fractional start level could still win.

use super::cycle::{Band, Cycles};
use crate::pace::Pace;

const MOST_LEVELS_TRIED_IN_FULL: usize = 2000;
/// A rule further from zero stock must be cheaper by this share to be preferred.
const CLEAR_SAVING: f64 = 1e-12;
const FRONTIER_BINS: usize = 140;

#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub band: Band,
    pub cost: f64,
    /// The long-run share served from stock; 1 where that was not asked for.
    pub served: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Care {
    /// Good enough to start policy iteration from.
    Rough,
    Full,
}

/// How near a stop level comes: its shortfall in service, and then its cost.
type Score = (f64, f64);

pub struct Search<'a> {
    costs: &'a Cycles,
    service: Option<&'a Cycles>,
    target: f64,
    zero: usize,
    /// The cheapest that meets the target.
    pub best: Option<Candidate>,
    pub most_served: Option<Candidate>,
    least: f64,
    bins: Vec<Option<Candidate>>,
    rows: [Vec<f64>; 2],
}

impl<'a> Search<'a> {
    pub fn new(costs: &'a Cycles, service: Option<&'a Cycles>, target: f64, zero: usize) -> Self {
        let (bins, rows) = (vec![None; service.map_or(0, |_| FRONTIER_BINS)], Default::default());
        let (best, most_served, least) = (None, None, f64::INFINITY);
        Self { costs, service, target, zero, best, most_served, least, bins, rows }
    }

    /// `reach` is the largest lot.
    pub async fn run(&mut self, reach: usize, care: Care, pace: &Pace) {
        let sight = self.service.filter(|_| self.target > 0.0).unwrap_or(self.costs).in_sight;
        let stops = sight.start + 1..=sight.stop;
        if care == Care::Full && sight.stop - sight.start <= MOST_LEVELS_TRIED_IN_FULL {
            self.try_each(&Vec::from_iter(stops), sight.start, pace).await;
            return;
        }
        let ratio = if care == Care::Full { 1.1 } else { 1.5 };
        let offsets = std::iter::successors(Some(0.0_f64), |x| Some((x * ratio).max(x + 1.0)));
        let offsets = offsets.map(|x| x as usize).take_while(|&x| x < 2 * sight.stop + 2);
        let mut tried: Vec<usize> = offsets
            .flat_map(|offset| [self.zero.saturating_sub(offset), self.zero + offset])
            .map(|stop| stop.clamp(*stops.start(), *stops.end()))
            .collect();
        tried.sort_unstable();
        tried.dedup();
        let mut lowest = sight.start;
        loop {
            let index = self.try_each(&tried, lowest, pace).await;
            let (low, high) =
                (tried[index.saturating_sub(1)], tried[(index + 1).min(tried.len() - 1)]);
            if let Some(Candidate { band, .. }) = self.best {
                let margin = reach + 32 + (band.stop - band.start) / 4;
                lowest = band.start.min(low - 1).saturating_sub(margin).max(sight.start);
            }
            if high - low <= 2 {
                break;
            }
            tried = (0..=8).map(|step| low + (high - low) * step / 8).collect();
            tried.dedup();
        }
        let Some(Candidate { band, .. }) = self.best.filter(|_| care == Care::Full) else { return };
        // Equal ratios leave gaps in the frontier where the band is narrow beside the safety stock.
        let width = band.stop - band.start;
        let step = (width / 8).max((sight.stop - sight.start) / 400).max(1);
        if self.service.is_some() {
            for stop in (self.zero.max(sight.start) + 10 * step..=sight.stop).step_by(step) {
                self.try_stop(stop, stop.saturating_sub(2 * width + 8).max(sight.start), pace)
                    .await;
            }
        }
        let band = self.best.map_or(band, |best| best.band);
        let lowest = lowest.min(band.start.saturating_sub(width / 4 + reach)).max(sight.start);
        let is_smooth = self.costs.is_smooth(band.stop - band.start, reach);
        let patience = 16 + if is_smooth { 0 } else { reach };
        let sides: [&mut dyn Iterator<Item = usize>; 2] =
            [&mut (band.stop + 1..=sight.stop), &mut (lowest + 1..band.stop).rev()];
        for side in sides {
            let mut misses = 0;
            for stop in side {
                let (shortfall, cost) = self.try_stop(stop, lowest, pace).await;
                let may_win =
                    shortfall == 0.0 && cost < self.least - CLEAR_SAVING * self.least.abs();
                misses = if may_win { 0 } else { misses + 1 };
                if misses > patience {
                    break;
                }
            }
        }
    }

    /// The rules that no other beats in both cost and service, by rising service, until one stops
    /// above `highest`.
    pub fn frontier(&self, highest: usize) -> Vec<Candidate> {
        let mut found: Vec<Candidate> =
            self.bins.iter().flatten().chain(&self.best).copied().collect();
        found.sort_by(|a, b| b.served.total_cmp(&a.served).then(a.cost.total_cmp(&b.cost)));
        let mut least = f64::INFINITY;
        found.retain(|rule| {
            let is_cheaper = rule.cost < least;
            least = least.min(rule.cost);
            is_cheaper
        });
        found.reverse();
        let asked = self.best.map_or(0.0, |best| best.served);
        let end = found.iter().position(|rule| rule.served > asked && rule.band.stop > highest);
        found.truncate(end.unwrap_or(found.len()));
        found
    }

    /// Returns the index of the stop level that comes nearest.
    async fn try_each(&mut self, stops: &[usize], lowest: usize, pace: &Pace) -> usize {
        let mut nearest = (0, (f64::INFINITY, f64::INFINITY));
        for (index, &stop) in stops.iter().enumerate() {
            let score = self.try_stop(stop, lowest, pace).await;
            if score < nearest.1 {
                nearest = (index, score);
            }
        }
        nearest.0
    }

    async fn try_stop(&mut self, stop: usize, lowest: usize, pace: &Pace) -> Score {
        let [mut costs, mut served] = std::mem::take(&mut self.rows);
        self.costs.prices(stop, lowest, &mut costs);
        match self.service {
            Some(service) => service.prices(stop, lowest, &mut served),
            None => served.resize(costs.len(), 1.0),
        }
        let rule = |index: usize| Candidate {
            band: Band { start: stop - 1 - index, stop },
            cost: costs[index],
            served: served[index].clamp(0.0, 1.0),
        };
        let (mut cheapest, mut fullest) = ((0, f64::INFINITY), (0, f64::NEG_INFINITY));
        for (index, (&cost, &served)) in costs.iter().zip(&served).enumerate() {
            if cost < cheapest.1 && served.clamp(0.0, 1.0) >= self.target {
                cheapest = (index, cost);
            }
            if served > fullest.1 {
                fullest = (index, served);
            }
        }
        if self.most_served.is_none_or(|most| fullest.1 > most.served + CLEAR_SAVING) {
            self.most_served = Some(rule(fullest.0));
        }
        if self.service.is_some() {
            (0..costs.len())
                .step_by(1 + costs.len() / 500)
                .for_each(|index| self.file(rule(index)));
        }
        let (index, mut cost) = cheapest;
        self.least = self.least.min(cost);
        let tie = self.least + CLEAR_SAVING * self.least.abs();
        if cost <= tie && cost.is_finite() {
            let target = self.target;
            let tied = (0..costs.len()).filter(|&index| costs[index] <= tie).map(rule);
            tied.filter(|rule| rule.served >= target).for_each(|rule| self.offer(rule, tie));
        }
        // The cost where service, taken as linear between two start levels, just meets the target.
        if let Some(lower) = (index + 1 < costs.len()).then(|| rule(index + 1))
            && cost.is_finite()
            && lower.cost < cost
        {
            let share = (served[index] - self.target) / (served[index] - lower.served);
            cost += (lower.cost - cost) * share.clamp(0.0, 1.0);
        }
        pace.spend(24 * costs.len()).await;
        self.rows = [costs, served];
        ((self.target - fullest.1.max(0.0)).max(0.0), cost)
    }

    fn offer(&mut self, rule: Candidate, tie: f64) {
        let rank = |Band { start, stop }| (start < self.zero, start.abs_diff(self.zero), stop);
        if self.best.is_none_or(|best| best.cost > tie || rank(rule.band) < rank(best.band)) {
            self.best = Some(rule);
        }
    }

    /// Keeps the cheapest rule in each range of service. The ranges narrow toward 100%.
    fn file(&mut self, rule: Candidate) {
        let place = 40.0 * rule.served - 11.0 * (1.0 - rule.served).ln();
        let bin = &mut self.bins[(place as usize).min(FRONTIER_BINS - 1)];
        if bin.is_none_or(|kept| rule.cost < kept.cost) {
            *bin = Some(rule);
        }
    }
}
