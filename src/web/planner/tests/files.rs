//! Tables of products, line files, and the CSV for an ERP.

use super::super::levels::{Erp, csv};
use super::super::product_table::ProductTable;
use super::super::saved_line::TypedLine;
use super::*;
use crate::Refusal;
use crate::line::{LineFile, LineStudy};

fn table(text: &str) -> Result<ProductTable, Refusal> {
    let history = history("Date,Item,Quantity\n2025-03-03,Hinge,4\n2025-03-04,Hinge,4");
    Job::new(async |pace| ProductTable::read(text.as_bytes(), Some(&history), pace).await).run()
}

#[test]
fn a_table_keeps_the_units_of_its_headings() {
    for (text, cells) in [
        (
            "Code;Speed (pcs/h);Changeover (min);Value (€);Min;Max\nhinge;75;45;1,255;10;90\nB;1;1;1,5;1;2",
            "rate=75/h&changeover_time=45 min&value=1.2550&min=10&max=90",
        ),
        (
            "Item\tCycle time (s)\tSetup time h\tPallet\nHinge\t48\t1.5\t40",
            "rate=48 s&changeover_time=1.5 h&pallet=40",
        ),
        (
            "item,production_rate,setup_time,service_target\nHinge,600,0.25,0.95",
            "rate=600/day&changeover_time=0.25 day&target=95%",
        ),
        (
            "SKU,Units per shift,Changeover,Unit cost\nHinge,300,2 h,$4",
            "rate=300/shift&changeover_time=2 h&value=$4",
        ),
    ] {
        assert_eq!(table(text).unwrap().rows[0], draft(&format!("item=Hinge&{cells}")), "{text}");
    }
    assert!(table("Item,Min,Colour\nHinge,4,red").unwrap().note.contains("Not used: “Colour”"));
    assert!(table("Item,Min\nHinge,4\nhinge,5").unwrap_err().cause.contains("two rows"));
}

#[test]
fn a_time_with_no_unit_is_asked_about() {
    for (text, cell) in [
        ("Item,Changeover\nHinge,45", "changeover_time:Hinge"),
        ("Item,Cycle time\nHinge,48", "rate:Hinge"),
    ] {
        let read = Answers::read(&draft(MACHINE), &table(text).unwrap().rows, 5.0);
        assert_eq!(read.check.problems[0].refusal.field, cell);
    }
}

#[test]
fn a_saved_line_gives_the_same_rules_and_opens_as_it_was_typed() {
    let history = history(&orders::example_history());
    let orders = Orders::History(&history);
    let products = [DRINKS[0], "item=Tonic water 0.2 l&rate=90/h&locked_min=300&locked_max=2k"];
    let session = session("", &products, &orders);
    let typed = || TypedLine {
        answers: draft(MACHINE),
        products: rows(&products),
        levels: vec![("A".to_owned(), 1, 2)],
        days_a_week: 5.0,
        options: draft("from=2025-01-06"),
    };
    let saved = typed().save(session.file.clone());
    let file = LineFile::from_json(saved.as_bytes()).unwrap();
    assert_eq!(LineStudy::new(&file, Some(&history)).unwrap().line, session.study.line);
    assert_eq!(TypedLine::open(saved.as_bytes()).unwrap(), typed());

    // A number that was changed by hand outranks what was typed.
    let edited = saved.replace("\"production_rate\": 720", "\"production_rate\": 700");
    assert_eq!(TypedLine::open(edited.as_bytes()).unwrap().products[1]["rate"], "700");
}

#[test]
fn a_line_that_was_written_by_hand_opens_as_the_same_line() {
    let text = r#"{ "version": 1, "service_target": 0.975, "review": "daily", "customers": "walk-away",
        "breakdowns": { "time_between": 5, "repair_time": 0.125 },
        "defaults": { "setup_time": 1.125, "setup_cost": 120, "demand_rate": 2, "lot_probabilities": [0.5, 0.5] },
        "products": [{ "item": "007", "production_rate": 1.234, "holding": 0.002, "demand_change": -0.9, "lost_sale": 3 }] }"#;
    let typed = TypedLine::open(text.as_bytes()).unwrap();
    let orders = Orders::stated(&typed.products).unwrap();
    let answers = [draft("hours=8"), typed.answers].into_iter().flatten().collect();
    let session =
        Session::new(Answers::read(&answers, &typed.products, 5.0), &typed.products, &orders);
    let direct = LineStudy::new(&LineFile::from_json(text.as_bytes()).unwrap(), None).unwrap();
    assert_eq!(session.unwrap().unwrap().study.line, direct.line);
}

#[test]
fn an_erp_gets_whole_numbers_and_names_as_text() {
    let demand = "demand_rate=1&lot_probabilities=1";
    let products = [&*format!("item==1+1&{demand}"), &format!("item=007&pallet=12&{demand}")];
    let orders = Orders::stated(&rows(&products)).unwrap();
    let session = session("", &products, &orders);
    let rules = [Rule { start_at: 0, stop_at: 1200 }, Rule { start_at: 7, stop_at: 31 }];
    assert_eq!(
        [Erp::AtOrBelow, Erp::Below, Erp::Odoo]
            .map(|erp| csv(&session, &rules, erp).replace("\r\n", " ")),
        [
            "\u{feff}Item,Min,Max,Multiple \"'=1+1\",0,1200,1 \"007\",7,31,12 ",
            "\u{feff}Item,Min,Max,Multiple \"'=1+1\",1,1200,1 \"007\",8,31,12 ",
            "\u{feff}product_id,product_min_qty,product_max_qty,qty_multiple \"'=1+1\",1,1200,1 \"007\",8,31,12 ",
        ]
    );
}

#[test]
fn no_mutation_of_a_table_or_a_line_file_panics() {
    use rand_xoshiro::Xoshiro256PlusPlus;
    use rand_xoshiro::rand_core::{Rng, SeedableRng};

    const BYTES: &[u8] = b"0123456789.,;-+e%/\t\n\"{}[]: hk\xff\xe2";
    let products = ["item=A&rate=90/h&min=1&max=9"];
    let typed = TypedLine {
        answers: draft(MACHINE),
        products: rows(&products),
        days_a_week: 5.0,
        ..TypedLine::default()
    };
    let line = typed.save(answers("", &products).file.unwrap());
    let table =
        "Code;Cycle time (s);Changeover (min);Value;Target;Min;Max\nA;48;45;1,25;0,95;10;90";
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut mutated = |text: &str| {
        let mut bytes = text.as_bytes().to_vec();
        for _ in 0..3 {
            let [at, byte] = [bytes.len(), BYTES.len()].map(|len| random.next_u32() as usize % len);
            bytes[at] = BYTES[byte];
        }
        bytes
    };
    let mut accepted = [0; 2];
    for _ in 0..200 {
        let bytes = mutated(table);
        if let Ok(read) = Job::new(async |pace| ProductTable::read(&bytes, None, pace).await).run()
        {
            accepted[0] +=
                usize::from(Answers::read(&draft(MACHINE), &read.rows, 5.0).file.is_some());
        }
        accepted[1] += usize::from(TypedLine::open(&mutated(&line)).is_ok());
    }
    assert!(accepted.iter().all(|count| (1..200).contains(count)), "{accepted:?}");
}
