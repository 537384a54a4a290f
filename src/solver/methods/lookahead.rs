//! A look ahead for policy iteration: is it better to run on through several stop levels?
//!
//! A sweep sees only one completion ahead. Where many items are made between two orders, a stretch
//! of stops that should go would then shrink by one level an iteration.

use crate::solver::numerics::{greater, lesser};
use crate::solver::operator::{Grid, Level};

/// The look is worth taking only if no more orders than this come in one item's time.
const ORDERS_AN_ITEM: f64 = 0.1;
/// A gain under this share of the value is rounding.
const CLEAR_SAVING: f64 = 1024.0 * f64::EPSILON;

/// By level: the fresh item's value as swept, its value with no stop in that item, and the weight
/// of the next level's in the latter.
#[derive(Clone, Default)]
pub struct Lookahead(Vec<(f64, f64, f64)>);

impl Lookahead {
    pub fn is_worthwhile(grid: &Grid) -> bool {
        grid.model.demand_rate * grid.model.item_time() <= ORDERS_AN_ITEM
    }

    pub fn note(&mut self, problem: &Level, swept: f64, stops: bool) {
        self.0.push((
            swept,
            if stops { problem.unstopped() } else { swept },
            problem.undisturbed(),
        ));
    }

    /// Completion values that are lower still, if running on from some stop pays. They are those of
    /// a policy, so the iteration stays monotone. `given` are the ones that the sweep read.
    pub fn improve(&mut self, given: &[f64], value_scale: f64) -> Option<Vec<f64>> {
        let (mut improved, mut saving, mut pays) = (vec![0.0; self.0.len()], 0.0, false);
        for (level, (swept, unstopped, weight)) in self.0.drain(..).enumerate().rev() {
            let (onward, tie) =
                (unstopped - weight * saving, CLEAR_SAVING * (swept.abs() + value_scale));
            pays |= unstopped > swept + tie && onward < swept - tie;
            improved[level] = lesser(onward, swept);
            saving = greater(given[level] - improved[level], 0.0);
        }
        pays.then_some(improved)
    }
}
