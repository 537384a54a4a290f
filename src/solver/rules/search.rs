//! The cheapest rule that meets a service target, and the cheapest at every other service.
//!
//! A stop level is tried with all its start levels at once. On a small grid every stop level is
//! tried. On a large one a scan finds a good rule, and each other stop level is then either tried or
//! ruled out by the bound of `relaxation.rs`. Either way, no rule is cheaper than the one found.

use super::cycle::{Band, Cycles};
use super::frontier::{Candidate, Frontier};
use super::relaxation::Wanted;
use crate::pace::Pace;
use crate::solver::numerics::Kernel;
use crate::solver::operator::Grid;

const MOST_LEVELS_TRIED_IN_FULL: usize = 2000;
/// A rule further from zero stock must be cheaper by this share to be preferred.
const CLEAR_SAVING: f64 = 1e-12;
/// The bound's own rounding is well under this share of a price.
const BOUND_ROUNDING: f64 = 1e-10;
/// The [`Pace`] effort of pricing one rule.
const PRICE_EFFORT: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Care {
    /// Good enough to start policy iteration from.
    Rough,
    Full,
    /// Tries every rule, however long that takes.
    #[cfg(test)]
    Exhaustive,
}

/// How near a stop level comes: its shortfall in service, and then its cost.
type Score = (f64, f64);

pub struct Search<'a> {
    costs: &'a Cycles,
    service: Option<&'a Cycles>,
    orders: &'a Kernel,
    target: f64,
    zero: usize,
    /// The cheapest that meets the target.
    pub best: Option<Candidate>,
    pub most_served: Option<Candidate>,
    least: f64,
    frontier: Frontier,
    /// The cost and the service of the stop level tried last, by falling start level.
    rows: [Vec<f64>; 2],
}

impl<'a> Search<'a> {
    pub fn new(
        grid: &'a Grid,
        costs: &'a Cycles,
        service: Option<&'a Cycles>,
        target: f64,
    ) -> Self {
        Self {
            costs,
            service,
            orders: &grid.dynamics.orders,
            target,
            zero: grid.model.level_of(0),
            best: None,
            most_served: None,
            least: f64::INFINITY,
            frontier: Frontier::new(),
            rows: Default::default(),
        }
    }

    pub async fn run(&mut self, care: Care, pace: &Pace) {
        let sight = self.binding_service().unwrap_or(self.costs).in_sight;
        match care {
            Care::Rough => return self.scan(sight, 1.5, pace).await,
            Care::Full if sight.stop - sight.start > MOST_LEVELS_TRIED_IN_FULL => {
                self.scan(sight, 1.1, pace).await;
                self.fill_frontier(sight, pace).await;
                self.try_or_rule_out(sight, pace).await;
            }
            _ => {
                let stops = Vec::from_iter(sight.start + 1..=sight.stop);
                self.try_each(&stops, sight.start, pace).await;
            }
        }
        self.raise_start_level();
    }

    /// The frontier by rising service, until a rule stops above `highest`.
    pub fn frontier(&self, highest: usize) -> Vec<Candidate> {
        self.frontier.rules(self.best, highest)
    }

    fn binding_service(&self) -> Option<&'a Cycles> {
        self.service.filter(|_| self.target > 0.0)
    }

    /// Tries stop levels that are `ratio` apart, and closes in on the best of them.
    async fn scan(&mut self, sight: Band, ratio: f64, pace: &Pace) {
        let offsets = std::iter::successors(Some(0.0_f64), |x| Some((x * ratio).max(x + 1.0)));
        let offsets = offsets.map(|x| x as usize).take_while(|&x| x < 2 * sight.stop + 2);
        let mut tried: Vec<usize> = offsets
            .flat_map(|offset| [self.zero.saturating_sub(offset), self.zero + offset])
            .map(|stop| stop.clamp(sight.start + 1, sight.stop))
            .collect();
        tried.sort_unstable();
        tried.dedup();
        let mut lowest = sight.start;
        loop {
            let index = self.try_each(&tried, lowest, pace).await;
            let (low, high) =
                (tried[index.saturating_sub(1)], tried[(index + 1).min(tried.len() - 1)]);
            if high - low <= 2 {
                return;
            }
            if let Some(Candidate { band, .. }) = self.best {
                let margin = self.orders.reach() + 32 + (band.stop - band.start) / 4;
                lowest = band.start.min(low - 1).saturating_sub(margin).max(sight.start);
            }
            tried = (0..=8).map(|step| low + (high - low) * step / 8).collect();
            tried.dedup();
        }
    }

    /// Equal ratios leave gaps in the frontier where the band is narrow beside the safety stock.
    async fn fill_frontier(&mut self, sight: Band, pace: &Pace) {
        let Some(Candidate { band, .. }) = self.service.and(self.best) else { return };
        let width = band.stop - band.start;
        let step = (width / 8).max((sight.stop - sight.start) / 400).max(1);
        for stop in (self.zero.max(sight.start) + 10 * step..=sight.stop).step_by(step) {
            self.try_stop(stop, stop.saturating_sub(2 * width + 8).max(sight.start), pace).await;
        }
    }

    /// Takes turns between a pass of the bound and as much work in trying stop levels, until none is
    /// left open. So it never takes much longer than the better of the two would alone.
    async fn try_or_rule_out(&mut self, sight: Band, pace: &Pace) {
        // Each open stop level, with the lowest start level that may still meet the target.
        let mut open: Vec<Band> =
            (sight.start + 1..=sight.stop).map(|stop| Band { start: sight.start, stop }).collect();
        let pass_effort = sight.stop * (self.orders.effort() + PRICE_EFFORT);
        let mut probe = self.place_of_best(&open);
        while probe < open.len() {
            let Band { start, stop } = open.remove(probe);
            self.try_stop(stop, start, pace).await;
            self.rule_out(&mut open, self.dividing_start(stop), pace).await;
            // The bound is least help next to the best rule.
            let nearest = self.place_of_best(&open);
            let width = open.get(nearest).map_or(1, |band| band.stop - band.start);
            let count = 1 + pass_effort / (PRICE_EFFORT * width);
            let around = nearest.saturating_sub(count)..(nearest + count).min(open.len());
            for Band { start, stop } in Vec::from_iter(open.drain(around)) {
                self.try_stop(stop, start, pace).await;
            }
            probe = open.len() / 2;
        }
    }

    fn place_of_best(&self, open: &[Band]) -> usize {
        let stop = self.best.or(self.most_served).map_or(0, |rule| rule.band.stop);
        open.partition_point(|band| band.stop < stop).min(open.len().saturating_sub(1))
    }

    /// For the stop level tried last: a start level under which the target is missed, and from which
    /// the cost is too high. It is midway between the two, to hold for its neighbours as well.
    fn dividing_start(&self, stop: usize) -> usize {
        let [costs, served] = &self.rows;
        let too_dear = costs.iter().take_while(|&&cost| cost >= self.cost_to_beat()).count();
        let met = served.iter().rposition(|&served| served >= self.target).map_or(0, |at| at + 1);
        stop - if too_dear == costs.len() { too_dear } else { too_dear.midpoint(met) }
    }

    fn cost_to_beat(&self) -> f64 {
        self.best.map_or(f64::INFINITY, |_| self.least - BOUND_ROUNDING * self.least.abs())
    }

    /// Drops the stop levels that miss the target under `divide`, and are too dear from there up.
    async fn rule_out(&self, open: &mut Vec<Band>, divide: usize, pace: &Pace) {
        if let Some(service) = self.binding_service().filter(|_| divide > 0) {
            let enough = Wanted::Over(self.target * (1.0 - BOUND_ROUNDING));
            let may_meet = service.may_have(enough, 0..=divide - 1, self.orders, pace).await;
            for band in open.iter_mut().filter(|band| !may_meet[band.stop]) {
                band.start = band.start.max(divide);
            }
            open.retain(|band| band.start < band.stop);
        }
        if self.best.is_some() {
            let cheaper = Wanted::Under(self.cost_to_beat());
            let may_win =
                self.costs.may_have(cheaper, divide..=usize::MAX, self.orders, pace).await;
            open.retain(|band| band.start < divide || may_win[band.stop]);
        }
    }

    /// With lots in dozens, idle stock falls by dozens, and twelve start levels are the same rule.
    /// The highest of them is the one to give: it starts in time if an odd lot does come.
    fn raise_start_level(&mut self) {
        let Some(best) = &mut self.best else { return };
        let Band { start, stop } = best.band;
        let band = Band { start: start + (stop - start - 1) % self.orders.common_divisor(), stop };
        if band != best.band && self.costs.price(band) <= best.cost + CLEAR_SAVING * best.cost.abs()
        {
            best.band = band;
        }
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
                .for_each(|index| self.frontier.offer(rule(index)));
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
        pace.spend(PRICE_EFFORT * costs.len()).await;
        self.rows = [costs, served];
        ((self.target - fullest.1.max(0.0)).max(0.0), cost)
    }

    fn offer(&mut self, rule: Candidate, tie: f64) {
        let rank = |Band { start, stop }| (start < self.zero, start.abs_diff(self.zero), stop);
        if self.best.is_none_or(|best| best.cost > tie || rank(rule.band) < rank(best.band)) {
            self.best = Some(rule);
        }
    }
}
