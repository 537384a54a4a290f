//! A bound that rules out many stop levels in one pass.
//!
//! A rule's price is under a limit when its cycle's cost, less the limit times its time, is
//! negative. That sum gains one term at each level where the idle machine waits, so the best start
//! level solves an optimal stopping problem. Letting the machine start at any *set* of levels can
//! only lower the sum, and one pass up the levels solves that relaxed problem for every stop level.

use std::ops::RangeInclusive;

use super::cycle::Cycles;
use crate::pace::Pace;
use crate::solver::numerics::{Kernel, Rows, lesser};
use crate::solver::operator::{Inflow, Term};

/// A limit this far out decides the question alone, and its products stay finite.
const BEYOND_DOUBT: f64 = 1e150;

/// What a rule's price is asked to be.
#[derive(Clone, Copy)]
pub enum Wanted {
    Under(f64),
    /// Only for long-run averages.
    Over(f64),
}

impl Cycles {
    /// By stop level: `false` if no rule that starts among `starts` has the price that is wanted.
    pub async fn may_have(
        &self,
        wanted: Wanted,
        starts: RangeInclusive<usize>,
        orders: &Kernel,
        pace: &Pace,
    ) -> Vec<bool> {
        let (sign, limit) = match wanted {
            Wanted::Under(limit) => (1.0, limit),
            Wanted::Over(limit) => (-1.0, limit),
        };
        let (lowest, highest) = (*starts.start(), *starts.end());
        let limits = self.limits_by_level(limit, starts);
        let scale = 1.0 / (self.discount_rate + orders.beyond(0));
        let (mut inflow, mut may_have) = (Inflow::default(), vec![false; limits.len()]);
        // The least that an idle machine can still add to the sum, from each level on down.
        let mut to_come = vec![0.0; limits.len()];
        for (level, &limit) in limits.iter().enumerate().skip(1) {
            let ((cost, time), start) = (self.delays[level], self.starts[level]);
            let wait = Term { scale, ..Term::new(sign * (cost - limit * time), 0.0, orders) };
            let mut waiting = [0.0];
            inflow.sum(&wait, level, Rows::new(&to_come[..level], 0, 1), &mut waiting);
            if level > lowest {
                let switches = start.cost + self.stop_fees[level] - limit * start.time;
                let sum = sign * switches + waiting[0];
                may_have[level] = sum < 0.0 || sum.is_nan();
                to_come[level] = if level > highest { waiting[0] } else { lesser(waiting[0], 0.0) };
            }
            pace.spend(4 * orders.effort() + 24).await;
        }
        may_have
    }

    /// A limit on the price, as a limit on the cost per unit of time from each level's fresh item
    /// on. They differ by what the climb to that level has cost. Where the start level changes that
    /// climb, this takes the loosest limit among `starts`.
    fn limits_by_level(&self, limit: f64, starts: RangeInclusive<usize>) -> Vec<f64> {
        let rate = self.discount_rate;
        let within_range = |limit: f64| match limit.is_nan() {
            true => -BEYOND_DOUBT,
            false => limit.clamp(-BEYOND_DOUBT, BEYOND_DOUBT),
        };
        let mut here = if self.openings.is_empty() { limit } else { -BEYOND_DOUBT };
        let mut limits = Vec::with_capacity(self.climbs.len());
        for (level, climb) in self.climbs.iter().enumerate() {
            if let Some(opening) = self.openings.get(level).filter(|_| starts.contains(&level)) {
                here = here.max(within_range(rate * (limit - opening.cost) / opening.discount));
            }
            limits.push(here);
            here = within_range(here + rate * (here * climb.time - climb.cost) / climb.discount);
        }
        limits
    }
}
