//! The tuned loops, held to the paper's equations as `paper.rs` states them.

use super::operator::{Order, Sweep};
use super::paper::{Iterate, Paper};
use super::*;
use crate::random_models::Dice;
use crate::{Job, Scenario};

/// Small optima, with lots of up to 12 and sometimes a set-up cost that zigzags over the states.
fn random_optimum(dice: &mut Dice) -> Optimum {
    let mut json = dice.small_scenario();
    if dice.whole(0, 1) == 0 {
        let sizes = dice.whole(6, 12) as usize;
        json["model"]["lot_probabilities"] = vec![1.0 / sizes as f64; sizes].into();
        json["model"]["setup_cost"]["stop_formula"] = "2 + 1.9*sin(9*xi + n)".into();
    }
    let scenario = Scenario::from_json(json.to_string().as_bytes()).unwrap();
    Job::new(async |pace| scenario.optimum(pace).await).run().unwrap()
}

fn paper(grid: &Grid) -> Paper<'_> {
    Paper { model: &grid.model, cells: grid.cells }
}

fn assert_close(ours: &[f64], papers: &[f64]) {
    assert_eq!(ours.len(), papers.len());
    for (a, b) in ours.iter().zip(papers) {
        assert!((a - b).abs() <= 1e-10 * (1.0 + b.abs()), "{a} and {b}");
    }
}

/// The values after one sweep, and the change that it reports.
fn swept(grid: &Grid, values: &Values, order: Order) -> (Iterate, f64) {
    let mut values = values.clone();
    let mut sweep = Sweep::new(grid, &values);
    let change =
        Job::new(async |pace| Ok(sweep.finish(grid, order, &mut values, pace, |_, _, _| {}).await))
            .run();
    (values.flat, change.unwrap())
}

#[test]
fn both_sweeps_are_the_papers_recursions() {
    let mut dice = Dice::new(11);
    for order in [Order::Downward, Order::Upward].repeat(40) {
        let Optimum { grid, mut values, .. } = random_optimum(&mut dice);
        values.flat.iter_mut().for_each(|value| *value *= dice.between(0.5, 1.5));
        let (after, change) = swept(&grid, &values, order);
        let method = if order == Order::Downward { Paper::method_1 } else { Paper::method_2 };
        assert_close(&after, &method(&paper(&grid), &values.flat));
        let changes = values.flat.iter().zip(&after).map(|(a, b)| (a - b).abs());
        assert_eq!(change, changes.fold(0.0, f64::max));
    }
}

#[test]
fn the_operator_is_monotone() {
    let mut dice = Dice::new(12);
    for order in [Order::Downward, Order::Upward].repeat(40) {
        let Optimum { grid, mut values, .. } = random_optimum(&mut dice);
        values.flat.iter_mut().for_each(|value| *value *= dice.between(0.0, 2.0));
        let (lower, _) = swept(&grid, &values, order);
        values.flat.iter_mut().for_each(|value| *value += dice.between(-5.0, 5.0).max(0.0));
        assert!(
            lower.into_iter().zip(swept(&grid, &values, order).0).all(|(low, high)| low <= high)
        );
    }
}

#[test]
fn direct_finds_the_papers_fixed_point_and_a_policy_that_attains_it() {
    let mut dice = Dice::new(13);
    for _ in 0..80 {
        let Optimum { grid, values, policy, .. } = random_optimum(&mut dice);
        let paper = paper(&grid);
        assert_close(&values.flat, &paper.method_1(&values.flat));

        let value = paper.function(&values.flat);
        let following_the_policy = paper.states().map(|z| {
            let mode = if z.is_producing { Mode::Producing } else { Mode::Idle };
            match policy.action(grid.model.level_of(z.n), z.node).switches(mode) {
                true => paper.g(z) + value(z.switched()),
                false if !z.is_producing => paper.n(&value, z),
                // It goes on for one cell at least.
                false => paper.r_t(&value, &value, &value, z)[1..]
                    .iter()
                    .copied()
                    .fold(f64::MAX, f64::min),
            }
        });
        assert_close(&values.flat, &following_the_policy.collect::<Iterate>());
    }
}
