use super::*;
use crate::analysis::{DiscountedRun, SimulationCase};
use crate::model::{Rule, Switch};
use crate::pace::Pace;
use crate::scenario::{PRESETS, View, fragment};
use crate::sim::{Event, Phase};
use crate::solver::Optimum;
use crate::{Job, Scenario, rank_games};

const SAMPLE: &str = include_str!("../../tests/fixtures/v1/game.link");
const SET_UPS: &str =
    "discount_rate=0.03 criterion=discounted setup_time=0.7 time_between=4 repair_time=0.5";
const PLANT: &str = "lot_probabilities=1-400 production_rate=500 stock_min=-4000 stock_max=6000 \
                     holding=0.01 backorder=0.05 setup_time=0.5";

fn run<T>(work: impl AsyncFnOnce(&Pace) -> T) -> T {
    Job::new(async |pace| Ok(work(pace).await)).run().unwrap()
}

struct Solved {
    scenario: Scenario,
    optimum: Optimum,
    marker: Marker,
}

impl Solved {
    fn new(preset: &str, changes: &str) -> Self {
        let changes = changes.split_whitespace().filter_map(|change| change.split_once('='));
        let preset = PRESETS.iter().find(|it| it.id == preset).unwrap();
        let scenario = preset.scenario().with(changes).unwrap();
        let optimum = run(async |pace| scenario.optimum(pace).await.unwrap());
        let marker = run(async |pace| Marker::new(&scenario, &optimum, pace).await.unwrap());
        Self { scenario, optimum, marker }
    }

    fn case(&self, rule: Option<Rule>) -> SimulationCase<'_> {
        SimulationCase::new(&self.scenario.model, &self.optimum, rule, &self.scenario.simulation)
            .unwrap()
    }

    fn game(&self) -> Game {
        let record = Record { length: usual_length(&self.case(None)), presses: Vec::new() };
        self.marker.game(&self.scenario, record).unwrap()
    }

    /// Steps from event to event, as a player at the keyboard would.
    fn played_by(&self, rule: Rule) -> Game {
        let (mut game, mut now) = (self.game(), 0.0);
        while now < game.end() {
            let moment = game.moment(now);
            let is_due = match moment.is_switched_on {
                true => moment.stock >= rule.stop_at,
                false => moment.stock <= rule.start_at,
            };
            now = if is_due { game.press(now).unwrap() } else { game.next_step(now) };
        }
        game
    }

    fn score(&self, game: &Game) -> Score {
        self.marker.score(game.model(), &game.path)
    }

    fn link(&self, game: &Game) -> String {
        let game = Some(game.record.write(&self.scenario));
        let view = View { game, chart: Some("play".into()), ..View::default() };
        format!("https://example.org/#{}", fragment(Some(&self.scenario), None, &view))
    }
}

fn assert_close(a: f64, b: f64) {
    assert!((a - b).abs() <= 1e-7 * a.abs(), "{a} and {b}");
}

fn ranked(list: &str) -> Ranking {
    rank_games(list.as_bytes()).run().unwrap()
}

#[test]
fn a_game_that_follows_a_rule_scores_what_the_simulation_gives_it() {
    let interruptible = format!("{SET_UPS} interruptible=true parked=0.2");
    let rule = Rule { start_at: 1, stop_at: 4 };
    for (preset, changes) in
        [("a", ""), ("b", ""), ("pottery", SET_UPS), ("pottery", &interruptible)]
    {
        for seed in 1..=3 {
            let solved = Solved::new(preset, &format!("{changes} seed={seed}"));
            let game = solved.played_by(rule);
            let simulated = run(async |pace| {
                let case = solved.case(Some(rule)).with_regret(pace).await;
                DiscountedRun::make(&case, 0, game.end(), pace).await.unwrap()
            });
            let score = solved.score(&game);
            assert!(score.regret > 0.0);
            assert_close(score.regret, simulated.regret.0);
            assert_close(score.cost, simulated.cost);
        }
    }
    for solved in ["pottery", "unreliable", "lost-sales"].map(|preset| Solved::new(preset, "")) {
        let game = solved.played_by(rule);
        let path = follow(&solved.case(Some(rule)), game.record.length).unwrap();
        assert_close(solved.score(&game).regret, solved.marker.score(game.model(), &path).regret);
    }
}

#[test]
fn every_preset_can_be_played_and_its_optimum_scores_zero() {
    let in_packs = format!("{PLANT} pack=10");
    let others =
        [("pottery", SET_UPS), ("pottery", PLANT), ("pottery", &in_packs), ("a", "demand_rate=0")];
    for (preset, changes) in PRESETS.iter().map(|preset| (preset.id, "")).chain(others) {
        let solved = Solved::new(preset, changes);
        let (game, optimal) = (solved.game(), solved.case(None));
        let score =
            solved.marker.score(game.model(), &follow(&optimal, game.record.length).unwrap());
        assert!((0.0..=1e-5 * score.optimal_cost).contains(&score.regret), "{preset} {score:?}");
        let never_starts = solved.score(&game);
        assert_eq!(never_starts.regret > 0.0, game.model().demand_rate > 0.0, "{preset}");
    }
}

#[test]
fn the_small_model_has_several_starts_and_stops_in_a_game() {
    let solved = Solved::new("pottery", "");
    let (game, optimal) = (solved.game(), solved.case(None));
    let path = follow(&optimal, game.record.length).unwrap();
    assert!(!game.is_busy());
    for switch in [Switch::Start, Switch::Stop] {
        assert!(path.iter().filter(|segment| segment.ends_in(switch)).count() >= 3);
    }
}

#[test]
fn presses_at_any_instant_leave_the_past_alone_and_replay_from_their_link() {
    let uneven = format!("{PLANT} item_time_cv=0.8 time_between=3 repair_time=0.2");
    let models = [
        ("b", ""),
        ("pottery", SET_UPS),
        ("unreliable", ""),
        ("pottery", PLANT),
        ("pottery", &uneven),
    ];
    let mut dice = crate::random_models::Dice::new(41);
    for (preset, changes) in models {
        let solved = Solved::new(preset, changes);
        let (mut game, mut now) = (solved.game(), 0.0);
        while now < game.end() {
            let before = game.moment(now);
            now = game.press(now).unwrap();
            let after = game.moment(now);
            assert!(after.is_switched_on != before.is_switched_on && after.orders == before.orders);
            // A climb of uneven items is drawn again when it is cut.
            assert!(
                changes == uneven || (after.stock - before.stock).abs() <= 1,
                "{preset} {changes}"
            );
            now += dice.between(-0.01, 0.1).max(0.0) * game.end();
        }
        let (score, replayed) = (solved.score(&game), ranked(&solved.link(&game)));
        assert!(score.regret > 0.0 && score.mistakes.len() == 3);
        assert_eq!(replayed.standings[0].score.regret, score.regret);
    }
}

#[test]
fn a_step_stops_where_an_item_can_be_parked() {
    let solved = Solved::new("a", "seed=3 demand_rate=0.001");
    let mut game = solved.game();
    let began = game.press(0.0).unwrap();
    let last_tick = game.next_step(began);
    assert!(
        game.narrate(began, last_tick)
            .ends_with("Stock 0. Machine: working, with an item all but done.")
    );
    let done = game.next_step(last_tick);
    assert_eq!(game.narrate(last_tick, done), "Time 2. 1 item made. Stock 1. Machine: working.");
    let stopped = game.press(last_tick).unwrap();
    let parked = game.moment(stopped);
    assert!(parked.phase == Phase::Idle && parked.stock == 0 && parked.share > 0.9998);
    assert!(game.path.iter().all(|segment| segment.event != Event::Completion));
}

#[test]
fn each_kind_of_mistake_is_told_and_priced() {
    let solved = Solved::new("pottery", "");
    for (start_at, stop_at, titles) in [
        (-6, 14, ["Ran too long", "Waited too long"]),
        (1, 2, ["Started too soon", "Stopped too soon"]),
    ] {
        let mut game = solved.played_by(Rule { start_at, stop_at });
        // One cycle has one mistake of each kind, and no more than are told.
        game.path.truncate(1 + game.path.iter().position(|it| it.ends_in(Switch::Stop)).unwrap());
        let score = solved.score(&game);
        let mut told: Vec<_> = score.mistakes.iter().map(|it| it.title).collect();
        told.sort();
        assert_eq!(told, titles);
        assert_close(score.regret, score.mistakes.iter().map(|it| it.regret).sum());
    }
}

#[test]
fn the_pinned_link_keeps_its_text_and_its_score() {
    let solved = Solved::new("pottery", "");
    let (mut game, mut now) = (solved.game(), 0.0);
    for wait in [2.5, 7.0, 9.25, 3.0, 1.5, 12.0, 8.0] {
        now = game.press(now + wait).unwrap();
    }
    assert_eq!(solved.link(&game), SAMPLE.trim());
    let score = &ranked(SAMPLE).standings[0].score;
    assert_close(score.regret, 19.616_687_057);
    assert_close(score.cost, 19.223_654_207);
    assert_eq!(
        score.mistakes[2].words,
        "From time 14.8 to 18.7 you left the machine off while stock went from −1 to −4. The \
         optimum would have started it."
    );
}

#[test]
fn no_change_of_one_character_gives_another_score() {
    let (link, regret) = (SAMPLE.trim(), ranked(SAMPLE).standings[0].score.regret);
    let places = link.find('#').unwrap()..link.len();
    let changed = places.flat_map(|at| {
        let (before, after) = (&link[..at], &link[at + 1..]);
        [before.to_owned(), format!("{before}{after}"), format!("{before}7{after}")]
    });
    let ranking = ranked(&changed.collect::<Vec<_>>().join("\n"));
    assert!(ranking.standings.iter().all(|it| it.score.regret == regret));
    assert!(ranking.skipped.len() > 2 * link.len());
}

#[test]
fn a_class_is_ranked_however_its_list_was_typed() {
    let (solved, other) = (Solved::new("pottery", ""), Solved::new("b", ""));
    let link = |it: &Solved, start_at, stop_at| it.link(&it.played_by(Rule { start_at, stop_at }));
    let (good, poor) = (link(&solved, -1, 5), link(&solved, 3, 15));
    let list = [
        "Name\tLink".to_owned(),
        format!("Zoë  {}", link(&other, 1, 3)),
        format!("=1+1\t{poor}"),
        format!("\"Lee, Ann\",\"{good}\""),
        String::new(),
        format!("{poor},007"),
        format!("Cut; {}", &good[..good.len() - 20]),
        "Bo: https://example.org/#v=1&chart=play".to_owned(),
        "Absent".to_owned(),
        format!("Later <{}>", good.replace("game=1/", "game=2/")),
    ];
    let ranking = ranked(&list.join("\r\n"));
    let standings: Vec<_> =
        ranking.standings.iter().map(|it| (it.rank, &*it.name, &*it.note)).collect();
    assert_eq!(
        standings,
        [
            (Some(1), "Lee, Ann", ""),
            (Some(2), "=1+1", ""),
            (Some(2), "007", "The same game as =1+1"),
            (None, "Zoë", "Not ranked: another scenario"),
        ]
    );
    let causes =
        [("Cut", "cut short"), ("Bo", "no game"), ("Absent", "missing"), ("Later", "newer")];
    assert_eq!(ranking.skipped.len(), causes.len());
    for (skipped, (name, cause)) in ranking.skipped.iter().zip(causes) {
        assert!(skipped.name == name && skipped.cause.contains(cause), "{skipped:?}");
    }
    let csv = ranking.csv();
    assert!(csv.contains("\r\n2,\"'=1+1\",") && csv.contains("\r\n2,\"007\","), "{csv}");
    assert_eq!(csv.lines().count(), 9);
}
