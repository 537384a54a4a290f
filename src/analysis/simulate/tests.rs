use super::*;
use crate::model::Rule;
use crate::model::Switch::Stop;
use crate::scenario::PRESETS;
use crate::sim::{Event, Phase, RandomOrders, Segment, Simulator};
use crate::solver::Optimum;
use crate::{Job, Scenario};

const RELEASED: &str = include_str!("../../../tests/fixtures/released-simulation.json");
const FACTORY: &str = "criterion=average interruptible=false demand_rate=4 lot_probabilities=1-60 \
                     work_per_item=1 production_rate=200 stock_min=-400 stock_max=1500 growth=0 \
                     holding=0.05 backorder=0.5 backorder_quadratic=0.01 start=150 \
                     setup_time=0.25 time_between=3 repair_time=0.1";

fn solved(changes: &str) -> (Scenario, Optimum) {
    let changes = changes.split_whitespace().filter_map(|change| change.split_once('='));
    let scenario = PRESETS[0].scenario().with(changes).unwrap();
    let optimum = Job::new(async |pace| scenario.optimum(pace).await).run().unwrap();
    (scenario, optimum)
}

fn case_of((scenario, optimum): &(Scenario, Optimum), rule: Option<Rule>) -> SimulationCase<'_> {
    SimulationCase::new(&scenario.model, optimum, rule, &scenario.simulation).unwrap()
}

fn segments<'a>(
    mut simulator: Simulator<'a, Control, RandomOrders<'a>>,
    end: f64,
) -> impl Iterator<Item = Segment> + use<'a> {
    std::iter::from_fn(move || (simulator.time < end).then(|| simulator.next_segment(end).unwrap()))
}

fn orders(case: &SimulationCase, run: u64) -> Vec<(f64, i64)> {
    let order = |segment: Segment| match segment.event {
        Event::Order { size, .. } => Some((segment.end(), size)),
        _ => None,
    };
    segments(case.simulator(&case.control, run), 1e9).filter_map(order).take(12).collect()
}

#[test]
fn seed_1_gives_the_released_orders_to_any_machine_and_policy() {
    let released: serde_json::Value = serde_json::from_str(RELEASED).unwrap();
    let unruly = "interruptible=false item_time_cv=1.2 production_rate=40 setup_time=1 \
                  time_between=0.05 repair_time=0.02 stock_min=0 lost_sale=500";
    for solution in ["", unruly].map(solved) {
        for rule in [None, Some(Rule { start_at: 2, stop_at: 30 })] {
            for (name, run) in [("first_run", 0), ("second_run", 1), ("long_run", u64::MAX)] {
                let pinned: Vec<(f64, i64)> =
                    serde_json::from_value(released["orders"][name].clone()).unwrap();
                let seen = orders(&case_of(&solution, rule), run);
                assert_eq!(seen.len(), pinned.len());
                for (seen, pinned) in seen.into_iter().zip(pinned) {
                    assert!((seen.0 - pinned.0).abs() < 1e-11 && seen.1 == pinned.1, "{name}");
                }
            }
        }
    }
    assert_ne!(
        orders(&case_of(&solved(""), None), 0),
        orders(&case_of(&solved("seed=2"), None), 0)
    );
}

#[test]
fn a_climb_costs_what_its_items_cost_one_by_one() {
    let solution = solved(FACTORY);
    for (rule, rate) in [(None, 0.0), (Some(Rule { start_at: -50, stop_at: 1500 }), 0.05)] {
        let case = case_of(&solution, rule);
        let total = |longest_climb| {
            let mut simulator = case.simulator(&case.control, 0).discounted(rate);
            simulator.longest_climb = longest_climb;
            let add = |(cost, count): (f64, u64), segment: Segment| {
                let span = if rate > 0.0 {
                    -(-rate * segment.duration).exp_m1()
                } else {
                    segment.duration
                };
                (
                    cost + segment.cost_rate(case.model()) * span * (-rate * segment.time).exp(),
                    count + 1,
                )
            };
            segments(simulator, 200.0).fold((0.0, 0), add)
        };
        let (singly, jumping) = (total(1), total(i64::MAX));
        assert!((jumping.0 / singly.0 - 1.0).abs() < 1e-10, "{jumping:?} {singly:?}");
        assert!(8 * jumping.1 < singly.1, "{jumping:?} {singly:?}");
    }
}

#[test]
fn the_simulation_tells_a_wrong_policy_from_the_optimum() {
    for preset in &PRESETS[..2] {
        let scenario = preset.scenario();
        let job = Job::new(async |pace| {
            // The best threshold rule is the nearest wrong policy that a planner would try.
            let best = scenario.comparison(pace).await?;
            let mut optimum = best.optimum;
            optimum.policy = best.price.rule().policy(&optimum.grid);
            let case = SimulationCase::new(&scenario.model, &optimum, None, &scenario.simulation)?;
            simulate(&case, None, Excess::Refuse, pace, |_| {}).await
        });
        let codes: Vec<_> = job.run().unwrap().warnings.iter().map(|it| it.code).collect();
        assert_eq!(codes, ["disagreement"]);
    }
}

#[test]
fn too_many_runs_can_be_trimmed_and_estimates_come_as_they_grow() {
    let solution = solved("discount_rate=1e-8 demand_rate=0.2 runs=10000");
    let (case, mut seen) = (case_of(&solution, None), Vec::new());
    let observe = |so_far: &Simulation| seen.push(so_far.discounted_cost.runs);
    let job = Job::new(async |pace| simulate(&case, None, Excess::Trim, pace, observe).await);
    let Simulation { discounted_cost: cost, solver_value, warnings, .. } = job.run().unwrap();
    assert!(warnings.len() == 1 && warnings[0].code == "fewer-runs", "{warnings:?}");
    assert!(cost.extrapolated > 0.99 * cost.mean && cost.standard_error < 0.01 * cost.mean);
    assert!((cost.mean - solver_value.unwrap()).abs() < 4.0 * cost.standard_error, "{cost:?}");
    assert!(seen.len() > 20 && seen.is_sorted());
}

#[test]
fn paths_span_a_few_cycles_and_the_same_time() {
    let solution = solved(FACTORY);
    let cases =
        [None, Some(Rule { start_at: 100, stop_at: 400 })].map(|rule| case_of(&solution, rule));
    let paths = Job::new(async |pace| sample_paths(cases.each_ref(), pace).await).run().unwrap();
    let stops = paths
        .each_ref()
        .map(|segments| segments.iter().filter(|segment| segment.ends_in(Stop)).count());
    assert!(stops[0] == 3 && stops[1] > 3, "{stops:?}");
    let [optimal, rule] = paths.each_ref().map(|segments| segments.last().unwrap().end());
    assert!((optimal - rule).abs() < 1e-9);
    for phase in [Phase::Idle, Phase::SettingUp, Phase::Working, Phase::Down] {
        assert!(
            paths[0].iter().any(|segment| segment.phase == phase && segment.duration > 0.0),
            "{phase:?}"
        );
    }
}

#[test]
fn the_workshop_keeps_its_unlucky_first_seed_and_says_so() {
    let workshop = PRESETS.iter().find(|preset| preset.id == "workshop").unwrap().scenario();
    assert_eq!(workshop.simulation.seed, 1);
    let [unlucky, next] = [workshop.clone(), workshop.with([("seed", "2")]).unwrap()]
        .map(|scenario| crate::simulate(&scenario).run().unwrap().warnings);
    assert!(unlucky[0].message.contains("This seed may be unlucky") && next.is_empty());
    assert_eq!(unlucky[0].remedy.as_ref().unwrap().changes["seed"], "2");
}
