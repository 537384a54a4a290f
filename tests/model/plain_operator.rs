//! The solver, held to a plain statement of the wider model's operator: power series by their
//! recurrences, every sum term by term, and each cell by quadrature.

use serde_json::{Value, json};
use stockswitch::{Mode, Status};

use crate::common::random_models::Dice;
use crate::common::*;

/// `[mode][level][node]`.
type Table = [Vec<Vec<f64>>; 2];
type Series = Vec<f64>;

fn exp(series: &[f64]) -> Series {
    let mut result = vec![series[0].exp()];
    for n in 1..series.len() {
        result.push((1..=n).map(|k| k as f64 * series[k] * result[n - k]).sum::<f64>() / n as f64);
    }
    result
}

fn ln(series: &[f64]) -> Series {
    let mut result = vec![series[0].ln()];
    for n in 1..series.len() {
        let known: f64 = (1..n).map(|k| k as f64 * result[k] * series[n - k]).sum();
        result.push((series[n] - known / n as f64) / series[0]);
    }
    result
}

/// `constant + factor · series`.
fn affine(constant: f64, factor: f64, series: &[f64]) -> Series {
    series
        .iter()
        .enumerate()
        .map(|(n, x)| factor * x + if n == 0 { constant } else { 0.0 })
        .collect()
}

/// The Laplace transform of a gamma time.
fn gamma(mean: f64, cv: f64, s: &[f64]) -> Series {
    match cv * cv {
        0.0 => exp(&affine(0.0, -mean, s)),
        variance => exp(&affine(0.0, -1.0 / variance, &ln(&affine(1.0, mean * variance, s)))),
    }
}

/// `q_d` and `w_d` as far as the levels go, and their whole sums.
struct Spell {
    ends: Series,
    spent: Series,
    discount: f64,
    time: f64,
}

/// `Σ weights[d] · f(level − d)`, with the rest of `total` on the lower limit.
fn clipped(weights: &[f64], total: f64, level: usize, f: impl Fn(usize) -> f64) -> f64 {
    let rest = total - weights[..level].iter().sum::<f64>();
    (0..level).map(|fall| weights[fall] * f(level - fall)).sum::<f64>() + rest * f(0)
}

struct Plant {
    model: Value,
    levels: usize,
    cells: usize,
    /// The average cost, which is taken off every rate; zero with discounting.
    gain: f64,
    /// `p_k`, from `k = 0` and at least as far as the levels go.
    lots: Series,
}

impl Plant {
    fn new(scenario: &Value, gain: f64) -> Self {
        let model = scenario["model"].clone();
        let levels =
            1 + model["stock_max"].as_i64().unwrap() - model["stock_min"].as_i64().unwrap();
        let given = model["lot_probabilities"].as_array().unwrap().iter();
        let mut lots: Series =
            [0.0].into_iter().chain(given.map(|p| p.as_f64().unwrap())).collect();
        lots.resize(lots.len().max(levels as usize), 0.0);
        let is_whole = model["interruptible"] == false;
        let cells =
            if is_whole { 0 } else { scenario["solver"]["cells"].as_u64().unwrap() as usize };
        Self { model, levels: levels as usize, cells, gain, lots }
    }

    fn get(&self, path: &str) -> f64 {
        self.model.pointer(&format!("/{path}")).and_then(Value::as_f64).unwrap_or(0.0)
    }

    fn spell(&self, mean: f64, transform: impl Fn(&[f64]) -> Series) -> Spell {
        let (alpha, lambda) = (self.get("discount_rate"), self.get("demand_rate"));
        let ends = transform(&affine(alpha + lambda, -lambda, &self.lots));
        let mut spent = Series::new();
        for d in 0..self.levels {
            let arriving: f64 = (1..=d).map(|k| lambda * self.lots[k] * spent[d - k]).sum();
            spent.push((f64::from(d == 0) - ends[d] + arriving) / (alpha + lambda));
        }
        let discount = transform(&[alpha])[0];
        Spell {
            ends,
            spent,
            discount,
            time: if alpha > 0.0 { (1.0 - discount) / alpha } else { mean },
        }
    }

    fn stock_rate(&self, level: usize) -> f64 {
        let n = self.get("stock_min") + level as f64;
        let lost: f64 =
            self.lots.iter().enumerate().map(|(k, p)| p * k.saturating_sub(level) as f64).sum();
        let owed =
            self.get("stock_cost/backorder") - self.get("stock_cost/backorder_quadratic") * n;
        let held = if n > 0.0 { self.get("stock_cost/holding") * n } else { -owed * n };
        held + self.get("stock_cost/lost_sale") * self.get("demand_rate") * lost - self.gain
    }

    /// One application of the operator. A `rule`, in levels, replaces each minimum by its choice.
    fn operator(&self, rule: Option<(usize, usize)>) -> impl Fn(&Table) -> Table {
        let (alpha, lambda) = (self.get("discount_rate"), self.get("demand_rate"));
        let (item_time, repair_time) = (
            self.get("work_per_item") / self.get("production_rate"),
            self.get("breakdowns/repair_time"),
        );
        let failure_rate =
            if repair_time > 0.0 { 1.0 / self.get("breakdowns/time_between") } else { 0.0 };
        let setup = self.spell(self.get("setup_time"), |s| gamma(self.get("setup_time"), 0.0, s));
        let repair = self.spell(repair_time, |s| gamma(repair_time, 1.0, s));
        let item = self.spell(item_time * (1.0 + failure_rate * repair_time), |s| {
            let failing = affine(failure_rate, -failure_rate, &gamma(repair_time, 1.0, s));
            let s: Series = s.iter().zip(failing).map(|(s, failing)| s + failing).collect();
            gamma(item_time, self.get("item_time_cv"), &s)
        });
        let idle_rates: Series = (0..self.levels).map(|level| self.stock_rate(level)).collect();
        let (running, parked) = (self.get("running_cost"), self.get("stock_cost/parked"));
        let [start_fee, stop_fee, growth] =
            ["start", "stop", "growth"].map(|key| self.get(&format!("setup_cost/{key}")));
        let growth = growth * self.get("work_per_item");

        move |old| {
            let [idle, producing] = old;
            let through = |spell: &Spell, level, end: &dyn Fn(usize) -> f64| {
                clipped(&spell.spent, spell.time, level, |lower| idle_rates[lower] + running)
                    + clipped(&spell.ends, spell.discount, level, end)
            };
            let mut new = old.clone();
            for (level, node) in
                (0..self.levels).flat_map(|level| (0..=self.cells).map(move |node| (level, node)))
            {
                let share = node as f64 / self.cells.max(1) as f64;
                let moving = if level == 0 { 0.0 } else { lambda };
                let after_order = |rows: &[Vec<f64>], node: usize| {
                    moving * clipped(&self.lots, 1.0, level, |lower| rows[lower][node])
                };
                let wait = (idle_rates[level] + parked * share + after_order(idle, node))
                    / (alpha + moving);
                // Idle for ever at the very rate of the average cost, the machine has no more to pay.
                let rests = alpha + moving == 0.0
                    && (idle_rates[0] + parked * share).abs() <= 1e-9 * self.gain;
                let wait = if rests { idle[0][0] } else { wait };

                let working = |node| idle_rates[level] + running + after_order(producing, node);
                let go = if level + 1 == self.levels {
                    working(node) / (alpha + moving)
                } else if self.cells == 0 {
                    through(&item, level, &|lower| producing[lower + 1][0])
                } else if node == self.cells {
                    producing[level + 1][0]
                } else {
                    // A repair in which stock does not move is part of the wait for the next event.
                    let stays = if level == 0 { repair.discount } else { repair.ends[0] };
                    let rate = alpha + moving + failure_rate * (1.0 - stays);
                    let [here, next] = [node, node + 1].map(|node| {
                        let repaired = through(&repair, level, &|lower| producing[lower][node]);
                        working(node) + failure_rate * (repaired - stays * producing[level][node])
                    });
                    let width = item_time / self.cells as f64;
                    let flow = |t: f64| (-rate * t).exp() * (here + (next - here) * t / width);
                    simpson(flow, width) + (-rate * width).exp() * producing[level][node + 1]
                };
                let dearer = (growth * share).exp();
                let start =
                    start_fee * dearer + through(&setup, level, &|lower| producing[lower][node]);
                let stop = stop_fee * dearer + idle[level][node];
                (new[0][level][node], new[1][level][node]) = match rule {
                    None => (wait.min(start), go.min(stop)),
                    Some((s, big_s)) => (
                        if level <= s { start } else { wait },
                        if level >= big_s && node == 0 { stop } else { go },
                    ),
                };
            }
            new
        }
    }
}

fn simpson(integrand: impl Fn(f64) -> f64, length: f64) -> f64 {
    let step = length / 400.0;
    let panel = |first: f64| {
        integrand(first) + 4.0 * integrand(first + step) + integrand(first + 2.0 * step)
    };
    (0..200).map(|index| panel(f64::from(2 * index) * step)).sum::<f64>() * step / 3.0
}

fn flat(table: &Table) -> Vec<f64> {
    table.concat().concat()
}

fn assert_is_the_fixed_point(scenario: &Value) {
    let solution = solve(&read(scenario));
    let summary = &solution.summary;
    assert_eq!(summary.status, Status::Converged, "{scenario}");
    let rows = |mode: Mode| {
        summary.stock.iter().map(|&n| solution.value(mode, n).unwrap().to_vec()).collect()
    };
    let found: Table = MODES.map(rows);
    let plant =
        Plant::new(scenario, if summary.criterion == "average" { summary.cost } else { 0.0 });
    let (before, after) = (flat(&found), flat(&plant.operator(None)(&found)));
    let (residual, size) = (distance(&before, &after), distance(&before, &vec![0.0; before.len()]));
    assert!(residual <= 1e-9 * size, "{residual} in {size}: {scenario}");
}

#[test]
fn the_optimum_is_the_plain_operators_fixed_point() {
    let mut dice = Dice::new(21);
    (0..400).for_each(|_| assert_is_the_fixed_point(&dice.mixed_scenario()));
}

#[test]
fn so_it_is_where_sums_are_long_enough_for_transforms() {
    let mut dice = Dice::new(22);
    for _ in 0..40 {
        let largest_lot = dice.whole(30, 200);
        let mut scenario = dice.mixed_scenario_with_lots(largest_lot);
        scenario["solver"]["cells"] = json!(dice.whole(1, 5));
        assert_is_the_fixed_point(&scenario);
    }
}

#[test]
fn a_rules_price_is_what_plain_iteration_gives() {
    let mut dice = Dice::new(23);
    for _ in 0..30 {
        let mut scenario = dice.mixed_scenario();
        scenario["model"]["criterion"] = json!("discounted");
        scenario["model"]["discount_rate"] =
            json!(0.3 * scenario["model"]["demand_rate"].as_f64().unwrap());
        scenario["solver"]["cells"] = json!(dice.whole(1, 2));
        let plant = Plant::new(&scenario, 0.0);
        let (lowest, top) = (plant.get("stock_min") as i64, plant.levels as i64 - 1);
        let start = dice.whole(0, top - 1);
        let stop = dice.whole(start + 1, top);
        scenario["rule"] = json!({ "start_at": lowest + start, "stop_at": lowest + stop });

        let operator = plant.operator(Some((start as usize, stop as usize)));
        let mut values: Table = MODES.map(|_| vec![vec![0.0; plant.cells + 1]; plant.levels]);
        loop {
            let before = flat(&values);
            values = operator(&values);
            if distance(&before, &flat(&values)) < 1e-11 * values[1][0][0] {
                break;
            }
        }
        let price = stockswitch::rule(&read(&scenario)).run().unwrap().cost;
        assert!((price / values[0][-lowest as usize][0] - 1.0).abs() < 1e-7, "{price}: {scenario}");
    }
}
