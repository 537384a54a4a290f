use super::*;
use crate::random_models::Dice;
use crate::scenario::PRESETS;

fn case_b() -> Link {
    Link { scenario: PRESETS[1].scenario(), pinned: None, view: View::default() }.reopened()
}

impl Link {
    fn reopened(&self) -> Self {
        let (link, notices) = Link::open(&self.fragment());
        assert_eq!(notices, []);
        link
    }
}

#[test]
fn random_scenarios_survive_links_and_files_exactly() {
    let mut dice = Dice::new(31);
    let mut scenario = || Scenario::from_json(dice.scenario(1e-9).to_string().as_bytes()).unwrap();
    for _ in 0..200 {
        let extras = [("formula", "abs(n)^1.5 + 2."), ("holding", ""), ("vary", "start")];
        let mut link = case_b();
        (link.scenario, link.pinned) = (scenario(), Some(scenario().with(extras).unwrap()));
        link.view.caption = "100%25 & <b>more</b>, #1? “é” (really).".to_owned();
        link.view.zoom = Some((-3, 9));
        link.view.show = Some(vec![]);
        assert_eq!(link.reopened(), link);
        for scenario in [link.scenario, link.pinned.unwrap()] {
            assert_eq!(Scenario::from_json(scenario.to_json().as_bytes()), Ok(scenario));
        }
    }
}

#[test]
fn mangled_links_open_whole() {
    let clean = case_b().fragment();
    for mangled in [
        clean.replace('&', "&amp;"),
        clean.replace('&', "&amp;amp;"),
        clean.replace('&', "&#38;"),
        clean.replace(',', "%2C"),
        clean.replace(',', "%252c"),
        clean.replace('&', "%26").replace('=', "%3D"),
        clean.replace("_rate", "_ra\r\nte"),
        format!("#{clean}."),
        format!("{clean})."),
        format!("{clean}%5D"),
        format!("{clean}?utm_source=mail&utm_medium=x"),
        format!("{clean}&fbclid=IwAR3"),
    ] {
        assert_eq!(Link::open(&mangled), (case_b(), vec![]), "{mangled}");
    }
}

#[test]
fn a_bad_value_is_named_and_the_rest_loads() {
    let clean = case_b().fragment();
    for (damage, field, cause) in [
        ("demand_rate=lots", "model.demand_rate", "“lots”"),
        ("lot_probabilities=0.5", "model.lot_probabilities", "sum"),
        ("cells=9999999", "solver.cells", "limit"),
        ("formula=1%2F%28n-3%29", "model.stock_cost.formula", "n = 3"),
        ("start_at=3", "rule.stop_at", "missing"),
        ("zoom=9,1", "zoom", "lower and a higher"),
        ("discount=3", "link", "“discount”"),
        ("v=2", "version", "newer"),
    ] {
        let (link, notices) = Link::open(&format!("{clean}&{damage}"));
        assert_eq!(link, case_b(), "{damage}");
        assert!(
            matches!(&*notices, [n] if n.field == field && n.cause.contains(cause)),
            "{notices:?}"
        );
    }
}

#[test]
fn version_1_fixtures_keep_opening() {
    let fixtures = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/v1");
    for name in ["case-b", "every-field", "pasted", "sparse"] {
        let read =
            |ending: &str| std::fs::read(fixtures.join(name).with_extension(ending)).unwrap();
        let fragment = String::from_utf8(read("link")).unwrap();
        let (link, notices) = Link::open(&fragment);
        assert_eq!(notices, []);
        let file = Scenario::from_json(&read("json")).unwrap();
        assert_eq!(with_runs_stated(link.scenario.clone()), with_runs_stated(file), "{name}");
        assert_eq!(link.reopened().scenario, link.scenario, "{name}");
    }
}

/// The first release wrote out its 10,000 runs, where a budget now picks up to that many.
fn with_runs_stated(scenario: Scenario) -> Scenario {
    match scenario.simulation.runs {
        Some(_) => scenario,
        None => scenario.with([("runs", "10000")]).unwrap(),
    }
}

fn fixture(name: &str) -> String {
    let fixtures = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    std::fs::read_to_string(fixtures.join(name)).unwrap()
}

fn is_called_cut(fragment: &str) -> bool {
    Link::open(fragment).1.first().is_some_and(|notice| notice.cause.contains("cut short"))
}

#[test]
fn a_link_cut_at_any_character_says_so() {
    let (every_field, _) = Link::open(&fixture("v1/every-field.link"));
    let plain = PRESETS.iter().map(|p| Link {
        scenario: p.scenario(),
        pinned: None,
        view: View::default(),
    });
    for whole in plain.chain([every_field]).map(|link| link.fragment()) {
        assert_eq!(Link::open(&whole).1, []);
        // `v=1` alone is case A, by hand.
        for cut in (1..whole.len()).map(|end| &whole[..end]).filter(|&cut| cut != "v=1") {
            assert!(
                is_called_cut(cut) && is_called_cut(&format!("{cut}…?utm_source=chat")),
                "{cut}"
            );
        }
    }
    let (link, _) = Link::open("v=1&full&discount_rate=0.05&holding=2");
    assert_eq!(link.scenario, version_1_base().with([("discount_rate", "0.05")]).unwrap());
}

#[test]
fn the_first_releases_links_say_so_once_their_order_shows() {
    for (name, from) in [("v1/case-b.link", "&running_cost"), ("v1/every-field.link", "&lot_p")] {
        let whole = fixture(name);
        for end in whole.find(from).unwrap() + 2..whole.trim().len() {
            assert!(is_called_cut(&whole[..end]), "{}", &whole[..end]);
        }
    }
}

#[test]
fn links_written_by_hand_are_not_called_cut() {
    for fragment in [
        "",
        "#v=1",
        "#v=1&discount_rate=0.1",
        "#v=1&discount_rate=0.1&running_cost=2&",
        "#demand_rate=0.2&embed=1&show=",
        "#v=1&criterion=average&interruptible=false&stock_min=auto&service_target=95%25",
        "#v=1&discount_rate=0.1&running_cost=0&demand_rate=0.2&lot_probabilities=1&work_per_item=1\
         &production_rate=1&stock_min=-9&stock_max=9&holding=1&backorder=2&start=3&stop=4",
    ] {
        assert_eq!(Link::open(fragment).1, [], "{fragment}");
    }
}

#[test]
fn every_preset_survives_links_and_files() {
    for scenario in PRESETS.iter().map(|preset| preset.scenario()) {
        let scenario = scenario.with([("pack", "auto"), ("cells", "AUTO")]).unwrap();
        assert_eq!(Scenario::from_json(scenario.to_json().as_bytes()).as_ref(), Ok(&scenario));
        let link = Link { scenario, ..case_b() };
        assert_eq!(link.reopened(), link);
    }
}

/// The first release wrote the `.json` from the `.link`, which it opened with no notice.
#[test]
fn a_scenario_with_nothing_new_is_written_for_the_first_release() {
    let typed = [
        ("lot_probabilities", "size\tcount\n1\t50\n2\t40\n5\t27"),
        ("discount_rate", "8%"),
        ("formula", "=WENN(0<N<3;1,5|n|;n²)"),
        ("criterion", "discounted"),
        ("setup_time", "0"),
    ];
    let link = Link { scenario: version_1_base().with(typed).unwrap(), ..case_b() };
    assert_eq!(link.fragment(), fixture("v1/respelled.link").trim());
    assert_eq!(with_runs_stated(link.scenario).to_json(), fixture("v1/respelled.json"));
}
