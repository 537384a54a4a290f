//! What is refused, by which name, and what is accepted though untidy.

use stockswitch::{Refusal, Scenario};

use crate::common::*;

fn edited(from: &str, to: &str) -> Result<Scenario, Refusal> {
    assert!(CASE_A.contains(from), "{from}");
    Scenario::from_json(CASE_A.replacen(from, to, 1).as_bytes())
}

#[test]
fn a_refusal_names_the_field_and_the_cause() {
    let lots = "[0.5, 0.4, 0.1]";
    for (from, to, field, cause) in [
        ("0.25,", "-1,", "model.discount_rate", "above zero"),
        ("0.25,", "NaN,", "model.discount_rate", "not a finite number"),
        ("0.25,", "\"NaN\",", "model.discount_rate", "not a finite number"),
        ("0.25,", "1e999,", "model.discount_rate", "overflows"),
        ("0.25,", "1e-320,", "model.discount_rate", "overflow"),
        ("0.25,", "null,", "model.discount_rate", "missing"),
        ("0.25,", "[1],", "model.discount_rate", "single value"),
        ("0.25,", "0.25, \"discount_rate\": 1,", "model.discount_rate", "twice"),
        ("0.25,", "0,25,", "model", "decimals a point"),
        ("\"demand_rate\"", "\"demand\"", "model.demand", "unknown field"),
        ("\"holding\": 10", "\"holding\": 1e308", "model.stock_cost.holding", "overflow"),
        ("\"growth\": 0.25", "\"growth\": 400", "model.setup_cost.growth", "not a finite"),
        ("\"growth\": 0.25", "\"growth\": -400", "model.setup_cost.growth", "above zero"),
        (lots, "[0.5, 0.4]", "model.lot_probabilities", "sum to 0.9"),
        (lots, "[1.5, -0.5]", "model.lot_probabilities", "negative"),
        (lots, "[]", "model.lot_probabilities", "missing"),
        (lots, "[[1]]", "model.lot_probabilities", "list of numbers"),
        (lots, r#"{"1000001": 1}"#, "model.lot_probabilities", "limit is 1,000,000"),
        (lots, r#""1-100000: 0.99""#, "model.lot_probabilities", "sum to 0.99"),
        (lots, "[50, 40, 10]", "model.lot_probabilities", "sum to 100"),
        ("-146", "1", "model.stock_min", "at most 0"),
        ("-146", "\"-1.000\"", "model.stock_min", "ambiguous"),
        ("-146", "\"none\"", "model.stock_min", "auto"),
        ("200", "\"1.000\"", "solver.cells", "write 1000 or 1"),
        ("\"holding\": 10", r#""formula": """#, "model.stock_cost.formula", "is empty"),
        ("-146", "-1.5", "model.stock_min", "whole number"),
        ("-146", "-1e15", "model.stock_min", "20,000,000"),
        ("200", "49751", "solver.cells", "20,000,000"),
        ("200", "0", "solver.cells", "at least 1"),
        ("\"direct\"", "\"newton\"", "solver.method", "gauss-seidel"),
        ("\"version\": 1", "\"extra\": 0, \"version\": 2", "version", "newer"),
        ("\"version\": 1", "\"rule\": 3", "rule", "object"),
        ("\"version\": 1", r#""rule": {"start_at": 2, "stop_at": 2}"#, "rule.stop_at", "above"),
        ("\"version\": 1", r#""rule": {"start_at": 2}"#, "rule.stop_at", "missing"),
        ("\"version\": 1", r#""simulation": {"stock": 55}"#, "simulation.stock", "limits"),
        ("\"version\": 1", r#""simulation": {"progress": 3}"#, "simulation.progress", "at most"),
        ("\"version\": 1", r#""vary": {"parameter": "start", "to": 0}"#, "vary.to", "above zero"),
        ("\"holding\": 10", r#""formula": "2*(n""#, "model.stock_cost.formula", "character 5"),
    ] {
        let refusal = edited(from, to).unwrap_err();
        assert!(refusal.field == field && refusal.cause.contains(cause), "{to}: {refusal}");
    }
}

fn case_a_with(changes: &str) -> Result<Scenario, Refusal> {
    let changes = changes.split_whitespace().filter_map(|change| change.split_once('='));
    Scenario::from_json_with(CASE_A.as_bytes(), changes)
}

#[test]
fn fields_that_disagree_are_refused() {
    for (changes, field, cause) in [
        ("item_time_cv=0.5", "model.item_time_cv", "whole items"),
        ("time_between=20", "model.breakdowns.repair_time", "both"),
        ("repair_time=2", "model.breakdowns.time_between", "both"),
        ("method=jacobi criterion=average", "solver.method", "jacobi"),
        ("method=jacobi interruptible=false", "solver.method", "jacobi"),
        ("method=gauss-seidel setup_time=1", "solver.method", "gauss-seidel"),
        ("method=jacobi time_between=9 repair_time=1", "solver.method", "jacobi"),
        ("interruptible=false progress=1", "simulation.progress", "whole items"),
        ("interruptible=false stock_max=1e7", "model.stock_max", "20,000,000"),
        ("stock_min=auto start_at=-5 stop_at=60", "rule.stop_at", "auto to 54"),
        ("service_target=95", "rule.service_target", "write 95%"),
        ("service_target=0", "rule.service_target", "above zero"),
        ("service_target=101%", "rule.service_target", "at most 1"),
        ("vary=cells vary_to=1.000", "vary.to", "ambiguous"),
    ] {
        let refusal = case_a_with(changes).unwrap_err();
        assert!(refusal.field == field && refusal.cause.contains(cause), "{changes}: {refusal}");
    }
    let unused = case_a_with("criterion=average vary=discount_rate").unwrap();
    assert!(stockswitch::vary(&unused).run().unwrap_err().cause.contains("changes nothing"));
}

#[test]
fn the_wider_models_fields_are_accepted_and_written_back() {
    for (changes, written) in [
        ("criterion=average discount_rate=", r#""criterion": "average""#),
        ("criterion=average discount_rate=0", r#""criterion": "average""#),
        ("interruptible=FALSE stock_max=1e6", r#""interruptible": false"#),
        ("stock_min=0 backorder= stop=0", r#""stock_min": 0"#),
        ("stock_min=auto stock_max=Auto start_at=-500 stop_at=900", r#""stock_max": "auto""#),
        ("service_target=95%", r#""service_target": 0.95"#),
        ("lot_probabilities=1:0.5,100000:0.5", r#""1:0.5, 100000:0.5""#),
        ("method=jacobi lost_sale=3 parked=1", r#""parked": 1"#),
    ] {
        let scenario = case_a_with(changes).unwrap();
        assert!(scenario.to_json().contains(written), "{changes}");
        assert_eq!(Scenario::from_json(scenario.to_json().as_bytes()), Ok(scenario));
    }
}

#[test]
fn a_bad_cost_is_refused_with_the_state_where_it_occurs() {
    for (formula, state) in [
        ("formula=1/(n-3)", "n = 3"),
        ("start_formula=abs(xi-1)", "xi = 1"),
        ("stop_formula=if(n==7,-1,1)", "n = 7, xi = 0"),
    ] {
        let refusal = stockswitch::solve(&case(CASE_A, formula)).run().err().unwrap();
        assert!(refusal.field.ends_with(formula.split('=').next().unwrap()), "{refusal}");
        assert!(refusal.cause.ends_with(state), "{refusal}");
    }
}

#[test]
fn endless_work_is_refused() {
    let refusal = stockswitch::simulate(&case(CASE_B, "discount_rate=1e-8")).run().unwrap_err();
    assert!(refusal.field == "simulation.runs" && refusal.cause.contains("limit"), "{refusal}");
}

#[test]
fn sums_off_only_by_rounding_are_accepted_and_rescaled() {
    let [typed, exact] = ["0.333333,0.333333,0.333333", "1/3,1/3,1/3"]
        .map(|lots| values(&solve(&case(CASE_A, &format!("lot_probabilities={lots}")))));
    assert!(distance(&typed, &exact) < 1e-9);
}

#[test]
fn files_open_in_the_encodings_that_editors_save() {
    let marked = format!("\u{feff}{}", CASE_A.replace('\n', "\r\n"));
    let mut files = vec![marked.clone().into_bytes(), CASE_A.replace(' ', "\u{a0}").into_bytes()];
    for text in [CASE_A, &marked] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    for file in files {
        assert_eq!(Scenario::from_json(&file), Ok(case(CASE_A, "")));
    }
    assert_eq!(edited("0.25,", "\" 0,25 \","), Ok(case(CASE_A, "")));
}

#[test]
fn what_is_no_scenario_file_is_refused() {
    let (padded, nested) = (CASE_A.to_owned() + &" ".repeat(1 << 20), "[".repeat(100_000));
    for (file, cause) in [
        (padded.as_bytes(), "1 MB"),
        (nested.as_bytes(), "must be an object"),
        (b" ", "empty"),
        (b"{\"\xe9\": 1}", "UTF-8"),
        (&CASE_A.as_bytes()[..60], "not valid JSON"),
    ] {
        let refusal = Scenario::from_json(file).unwrap_err();
        assert!(refusal.cause.contains(cause), "{refusal}");
    }
}
