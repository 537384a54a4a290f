//! The tuned loops, held to a plain statement of the operator.

use super::cell::Cell;
use super::sweep::{Order, Sweep};
use super::*;
use crate::model::{Model, Switch};
use crate::random_models::Dice;
use crate::{Job, Scenario};

/// `[level][node]`, for idle and then for producing.
type Table = [Vec<Vec<f64>>; 2];

/// One sweep, node by node. A `policy` replaces the minimum by its own choice.
fn plain_sweep(model: &Model, old: &Table, order: Order, policy: Option<&Policy>) -> Table {
    let (levels, cells) = (old[0].len(), old[0][0].len() - 1);
    let mut new = old.clone();
    for level in 0..levels {
        let stock = model.stock_at(level);
        let demand_rate = if level == 0 { 0.0 } else { model.demand_rate };
        let rate = model.discount_rate + demand_rate;
        let idle_cost = model.stock_cost_at(stock).unwrap();
        let on_cost = idle_cost + model.running_cost;
        let h = model.item_time() / cells as f64;
        for node in (0..=cells).rev() {
            let end_costs = if order == Order::Upward { &new } else { old };
            let q = |mode: usize, node: usize| -> f64 {
                let lots = model.lot_probabilities.iter().zip(1..);
                lots.map(|(p, k)| demand_rate * p * end_costs[mode][level.saturating_sub(k)][node])
                    .sum()
            };
            let wait = (idle_cost + q(0, node)) / rate;
            let go = if level == levels - 1 {
                (on_cost + q(1, node)) / rate
            } else if node == cells {
                old[1][level + 1][0]
            } else {
                let (here, next) = (q(1, node), q(1, node + 1));
                let integrand =
                    |s: f64| (-rate * s).exp() * (on_cost + here + (next - here) * s / h);
                gauss_legendre(integrand, h) + (-rate * h).exp() * new[1][level][node + 1]
            };
            let progress = model.work_per_item * node as f64 / cells as f64;
            let fee = |switch| model.setup_cost_at(switch, stock, progress).unwrap();
            let choose = |action, switch: f64, keep: f64| match policy {
                Some(policy) if policy.action(level, node) == action => switch,
                Some(_) => keep,
                None => switch.min(keep),
            };
            let producing = choose(Action::Stop, fee(Switch::Stop) + wait, go);
            new[0][level][node] = choose(Action::Start, fee(Switch::Start) + producing, wait);
            new[1][level][node] = producing;
        }
    }
    new
}

/// The integral over `0..length`, by the three-point rule on 16 panels.
fn gauss_legendre(integrand: impl Fn(f64) -> f64, length: f64) -> f64 {
    let (half, offset) = (length / 32.0, 0.6_f64.sqrt());
    let panel = |middle: f64| {
        let sides = integrand(middle - half * offset) + integrand(middle + half * offset);
        half * (5.0 * sides + 8.0 * integrand(middle)) / 9.0
    };
    (0..16).map(|index| panel(f64::from(2 * index + 1) * half)).sum()
}

fn table(grid: &Grid, values: &Values) -> Table {
    Mode::BOTH
        .map(|mode| (0..grid.levels()).map(|level| values.row(mode, level).to_vec()).collect())
}

fn pairs<'a>(a: &'a Table, b: &'a Table) -> impl Iterator<Item = (f64, f64)> {
    let flat = |table: &'a Table| table.iter().flatten().flatten().copied();
    flat(a).zip(flat(b))
}

fn assert_close(a: &Table, b: &Table) {
    pairs(a, b).for_each(|(a, b)| assert!((a - b).abs() <= 1e-10 * (1.0 + b.abs()), "{a} and {b}"));
}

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

fn swept(grid: &Grid, values: &Values, order: Order) -> (Table, f64) {
    let mut values = values.clone();
    let mut sweep = Sweep::new(grid, &values);
    let change =
        Job::new(async |pace| Ok(sweep.finish(grid, order, &mut values, pace, |_, _, _| {}).await))
            .run();
    (table(grid, &values), change.unwrap())
}

#[test]
fn both_sweeps_are_the_papers_iterations() {
    let mut dice = Dice::new(11);
    for order in [Order::Downward, Order::Upward].repeat(40) {
        let Optimum { grid, mut values, .. } = random_optimum(&mut dice);
        values.flat.iter_mut().for_each(|value| *value *= dice.between(0.5, 1.5));
        let (before, (after, change)) = (table(&grid, &values), swept(&grid, &values, order));
        assert_close(&after, &plain_sweep(&grid.model, &before, order, None));
        assert_eq!(change, pairs(&before, &after).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max));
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
        assert!(pairs(&lower, &swept(&grid, &values, order).0).all(|(low, high)| low <= high));
    }
}

#[test]
fn direct_finds_the_plain_fixed_point_and_a_policy_that_attains_it() {
    let mut dice = Dice::new(13);
    for _ in 0..80 {
        let Optimum { grid, values, policy, .. } = random_optimum(&mut dice);
        let found = table(&grid, &values);
        assert_close(&found, &plain_sweep(&grid.model, &found, Order::Downward, None));
        assert_close(&found, &plain_sweep(&grid.model, &found, Order::Downward, Some(&policy)));
    }
}

#[test]
fn cell_weights_keep_their_digits_at_any_exposure() {
    for exposure in [1e-300, 1e-9, 1e-3, 0.499, 0.5, 1.0] {
        let far = gauss_legendre(|s| (-exposure * s).exp() * s, 1.0);
        let cell = Cell::new(exposure, 1.0);
        assert!((cell.far / far - 1.0).abs() < 1e-11, "{exposure}");
        assert!((exposure * (cell.near + cell.far) + cell.carry - 1.0).abs() <= f64::EPSILON);
    }
}
