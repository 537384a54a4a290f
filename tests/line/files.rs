//! The line file and the table of products.

use stockswitch::Refusal;
use stockswitch::line::{LineFile, LineStudy};

use crate::{EXAMPLE_ORDERS, history, message, rule};

/// Every field of version 1. This file must open in every later release, and is never edited.
const VERSION_1: &str = include_str!("../fixtures/v1/line.json");

fn with_table(line: &str, table: impl AsRef<[u8]>) -> Result<LineFile, Refusal> {
    LineFile::from_json(line.as_bytes())?.with_products(table.as_ref()).run()
}

#[test]
fn version_1_opens_and_is_written_as_it_was() {
    let file = LineFile::from_json(VERSION_1.as_bytes()).unwrap();
    assert_eq!(file.to_json(), VERSION_1);
    let plan = LineStudy::new(&file, Some(&history(EXAMPLE_ORDERS))).unwrap().plan().run().unwrap();
    let found = plan.recommended.unwrap().rules();
    assert_eq!((plan.margin, found[1]), (0.2, rule(120, 600)));
    assert_eq!((found[0].stop_at - found[0].start_at) % 50, 0);
    assert_eq!(plan.given.unwrap().products[0].order_now, Some(1800));
}

#[test]
fn a_file_may_be_saved_as_utf_16() {
    let utf_16: Vec<u8> =
        format!("\u{feff}{VERSION_1}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(LineFile::from_json(&utf_16), LineFile::from_json(VERSION_1.as_bytes()));
}

#[test]
fn a_table_gives_the_same_products_however_it_is_spelt() {
    let listed = r#"{ "products": [
        { "item": "007", "production_rate": 1200, "setup_time": 0.25, "holding": 0.02, "start_at": 5 },
        { "item": "Tür, grün", "production_rate": 80, "setup_time": 1.5, "holding": 0.125 }] }"#;
    let known = LineFile::from_json(listed.as_bytes()).unwrap();
    for table in [
        "item,production_rate,setup_time,holding,start_at\n007,1200,0.25,0.02,5\n\"Tür, grün\",80,1.5,0.125,",
        "Stammdaten\n\nArtikelnummer;Leistung;Rüstzeit (Tage);Lagerkosten;Min\r\n007;1.200;0,25;0,02;5\r\nTür, grün;80;1,5;0,125;-\r\nSumme;1.280;;;",
        "\u{feff}SKU\tSpeed (items/day)\tChangeover time\tHolding cost\tToday’s min\n 007 \t1,200\t0.25\t0.02\t5\nTür, grün\t80\t1.5\t0.125",
    ] {
        assert_eq!(with_table("{}", table).as_ref(), Ok(&known), "{table}");
    }
}

#[test]
fn a_table_changes_the_files_products_and_adds_its_own() {
    let table = "Product,Pallet,Changeover (min)\nLatch,24,30\nHandle,10,45";
    let file = with_table(crate::EXAMPLE, table).unwrap();
    assert!(
        file.to_json().contains(r#""item": "Latch", "holding": 0.05, "multiple": 24, "start_at""#)
    );
    let plan = LineStudy::new(&file, Some(&history(EXAMPLE_ORDERS))).unwrap().plan().run().unwrap();
    assert!(message(&plan, "columns-unused").contains("“Changeover (min)”"));
}

#[test]
fn a_table_that_could_be_misread_is_refused() {
    for (table, known) in [
        ("item,rate\nA,1.200", "products[\"A\"].production_rate: “1.200” is ambiguous"),
        ("item,holding\nA,0,02", "products: row 2 of the table has more cells"),
        ("item,rate,speed\nA,1,2", "products: the columns “rate” and “speed” could both be"),
        ("item,rate\nA,1\n,2", "products: row 3 of the table has figures, but no item"),
        ("item,rate\n", "products: the table has headings, but no products"),
        ("a,b\n1,2", "products: the table has no heading for the products’ names"),
        ("item,rate\n\"A,1\nB,2\n", "products: row 2 opens a quotation mark"),
    ] {
        let refusal = with_table("{}", table).unwrap_err().to_string();
        assert!(refusal.starts_with(known), "{refusal}");
    }
}
