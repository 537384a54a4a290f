//! The last touch for products with low levels, where one item of stock matters.
//!
//! A min is a whole number, so it overshoots its target by up to an item. The search for the gaps
//! leaves that waste out of its score, since it would drown the slopes. A gap close by may waste less.

use super::levels::{Trial, Tuned, Tuner};

/// Gaps are tried this many steps each way. A step is this share of the gap, and at least one item.
const STEPS: i32 = 3;
const STEP_SHARE: f64 = 0.05;
/// The share of a line's cost that must be waste for the trials to be worth their time.
const LEAST_WASTE: f64 = 0.002;

pub async fn waste_less(tuner: &Tuner<'_>, first: Trial) -> Trial {
    let cost = |trial: &Trial| trial.0.iter().map(|it| it.score + it.waste).sum::<f64>();
    if cost(&first) - first.score() < LEAST_WASTE * cost(&first) {
        return first;
    }
    let gaps = first.gaps();
    let mut best: Vec<(f64, f64)> =
        gaps.iter().zip(&first.0).map(|(gap, it)| (*gap, it.waste)).collect();
    for steps in (-STEPS..=STEPS).filter(|&steps| steps != 0) {
        // Neighbours move opposite ways, so that the machine is about as busy in every trial.
        let moved = |(index, gap): (usize, &f64)| {
            let steps = if index % 2 == 0 { steps } else { -steps };
            gap + f64::from(steps) * (STEP_SHARE * gap).round().max(1.0)
        };
        let trial = tuner.trial(&Vec::from_iter(gaps.iter().enumerate().map(moved))).await;
        for ((best, tuned), usual) in best.iter_mut().zip(&trial.0).zip(&first.0) {
            let loss = tuned.waste + cost_of_moving(usual, tuned);
            if loss < best.1 && tuned.excess <= Some(0) {
                *best = (tuned.figures.rule.gap() as f64, loss);
            }
        }
    }
    let last = tuner.trial(&Vec::from_iter(best.into_iter().map(|(gap, _)| gap))).await;
    if cost(&last) < cost(&first) { last } else { first }
}

/// What an economic lot costs more at another size.
fn cost_of_moving(from: &Tuned, to: &Tuned) -> f64 {
    let ratio = to.figures.rule.gap() as f64 / from.figures.rule.gap() as f64;
    2.0 * from.figures.setup_cost * ((ratio + 1.0 / ratio) / 2.0 - 1.0)
}
