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
    for name in ["case-b", "every-field", "sparse"] {
        let read =
            |ending: &str| std::fs::read(fixtures.join(name).with_extension(ending)).unwrap();
        let fragment = String::from_utf8(read("link")).unwrap();
        let (link, notices) = Link::open(&fragment);
        assert_eq!(notices, []);
        assert_eq!(Ok(&link.scenario), Scenario::from_json(&read("json")).as_ref(), "{name}");
        let rewritten = entries(&link.fragment());
        assert!(entries(&fragment).iter().all(|entry| rewritten.contains(entry)), "{name}");
    }
}
