//! The rules that no other beats in both cost and service.

use super::cycle::Band;

const BINS: usize = 140;

/// A rule with its price.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub band: Band,
    pub cost: f64,
    /// The long-run share served from stock; 1 where that was not asked for.
    pub served: f64,
}

/// The cheapest rule seen in each range of service. The ranges narrow toward 100%.
pub struct Frontier(Vec<Option<Candidate>>);

impl Frontier {
    pub fn new() -> Self {
        Self(vec![None; BINS])
    }

    pub fn offer(&mut self, rule: Candidate) {
        let place = 40.0 * rule.served - 11.0 * (1.0 - rule.served).ln();
        let bin = &mut self.0[(place as usize).min(BINS - 1)];
        if bin.is_none_or(|kept| rule.cost < kept.cost) {
            *bin = Some(rule);
        }
    }

    /// With `best` among them, by rising service, until one beyond it stops above `highest`.
    pub fn rules(&self, best: Option<Candidate>, highest: usize) -> Vec<Candidate> {
        let mut found: Vec<Candidate> = self.0.iter().flatten().chain(&best).copied().collect();
        found.sort_by(|a, b| b.served.total_cmp(&a.served).then(a.cost.total_cmp(&b.cost)));
        let mut least = f64::INFINITY;
        found.retain(|rule| {
            let is_cheaper = rule.cost < least;
            least = least.min(rule.cost);
            is_cheaper
        });
        found.reverse();
        let asked = best.map_or(0.0, |best| best.served);
        let end = found.iter().position(|rule| rule.served > asked && rule.band.stop > highest);
        found.truncate(end.unwrap_or(found.len()));
        found
    }
}
