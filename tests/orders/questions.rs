//! Files that are asked about, warned of or refused.

use stockswitch::orders::{self, Options};

use crate::sample::*;
use crate::{codes, fit, history};

#[track_caller]
fn assert_stopped(file: impl AsRef<[u8]>, field: &str, words: &str) {
    let refusal = fit(file, Some(ITEM), "").map(|fit| fit.columns).unwrap_err();
    assert!(refusal.field == field && refusal.cause.contains(words), "{refusal}");
}

#[test]
fn dates_are_read_in_one_order_that_the_whole_file_settles() {
    let open = "date,quantity\n03/02/2025,4\n05/02/2025,7\n04/03/2025,1\n";
    assert_stopped(open, "date_order", "day first or month first");
    let period = |file: &str, settings| {
        fit(file, None, settings).map(|it| format!("{} {}", it.first, it.last))
    };
    assert_eq!(period(open, "date_order=day-first").unwrap(), "2025-02-03 2025-03-04");
    assert_eq!(period(open, "date_order=month-first").unwrap(), "2025-03-02 2025-05-02");

    let settled_late = format!("{open}{}13/03/2025,1\n", "04/03/2025,1\n".repeat(5000));
    assert_eq!(period(&settled_late, "").unwrap(), "2025-02-03 2025-03-13");
    assert!(
        period(&settled_late, "date_order=month-first").unwrap_err().cause.contains("13/03/2025")
    );
    assert_stopped(format!("{open}13/03/2025,1\n03/14/2025,1\n"), "date_order", "mixes the two");

    let opened = |it: &Line| {
        it.spelled(if it.at.day() > 12 { "{d}/{m}/{y},{qty}\n" } else { "{y}-{d}-{m},{qty}\n" })
    };
    let rows: String = lines().iter().map(opened).collect();
    assert_stopped(format!("date,qty\n{rows}"), "orders", "swapped the day and the month");
}

#[test]
fn a_mark_before_three_digits_is_asked_about_unless_the_file_settles_it() {
    let units = |file: &str, settings| {
        fit(file, None, settings).map(|fit| fit.units).map_err(|it| it.field)
    };
    let open = "date;quantity\n2025-03-03;2.000\n2025-03-04;5.000\n";
    assert_eq!(units(open, ""), Err("decimal_mark".to_owned()));
    assert_eq!(
        (units(open, "decimal_mark=point"), units(open, "decimal_mark=comma")),
        (Ok(7), Ok(7000))
    );
    assert_eq!(units(&format!("{open}2025-03-05;1,0"), ""), Ok(7001));
    assert_eq!(units(&format!("{open}2025-03-05;1.0"), ""), Ok(8));
    assert_eq!(units("date,quantity,price\n2025-03-03,2.000,9.95\n", ""), Ok(2));
    assert_stopped(table("date,item,qty", "{date},{item},{1.000}"), "decimal_mark", "“1.500”");
}

#[test]
fn fractions_need_a_unit() {
    let file = "date,item,quantity\n2025-03-03,Crêpe mix,1.5\n2025-03-04,Crêpe mix,0.25\n";
    assert_stopped(file, "unit", "no whole number");
    let [exact, coarse] = ["unit=0.25", "unit=1"].map(|unit| fit(file, None, unit).unwrap());
    assert_eq!((exact.units, codes(&exact.warnings)), (7, vec!["few-orders"]));
    assert_eq!((coarse.units, codes(&coarse.warnings)[0]), (3, "quantities-rounded"));
}

#[test]
fn two_columns_that_could_be_meant_are_asked_about() {
    let file = table("Shipped,Due,Item,Qty", "2025-05-01,{date},{item},{qty}");
    assert_stopped(&file, "date_column", "More than one");
    for answer in ["date_column=due", "date_column=2"] {
        assert_is_the_mill(&fit(&file, Some(ITEM), answer).unwrap(), answer);
    }
    assert_eq!(history(&file, "date_column=Ordered").unwrap_err().field, "date_column");
    assert_stopped(table("Date,Item,Price", "{date},{item},2.50"), "quantity_column", "No column");
    assert_stopped(
        table("Date,Item,Qty In,Qty Out", "{date},{item},1,{qty}"),
        "quantity_column",
        "More than one",
    );
    assert_stopped(table("Date,SKU,Qty", "{date},,{qty}"), "item_column", "is empty");
    assert_eq!(fit(MILL, None, "").unwrap_err().field, "item");
    assert_eq!(fit(MILL, Some("Crêpe"), "").unwrap_err().field, "item");
}

#[test]
fn a_list_of_orders_without_their_lines_has_no_quantity() {
    let file = table("OrderID,OrderDate,Courier", "{order},{date},{place}");
    assert_stopped(file, "quantity_column", "No column of quantities");
}

#[test]
fn garbled_headings_raise_the_question_of_the_encoding() {
    let text = table("Дата,Склад,Товар,Количество", "{date},Склад {place},{code},{qty}")
        .replace(",00", ",Мука ")
        .replace(",42,", ",Овёс,");
    let file = encoding_rs::WINDOWS_1251.encode(&text).0;
    let question = orders::read(&file, &Options::default()).run().unwrap().history.unwrap_err();
    assert_eq!(question.option, "encoding");
    assert!(
        question
            .choices
            .iter()
            .any(|it| it.value == "windows-1251" && it.label.contains("Дата,Склад"))
    );
    assert_is_the_mill(
        &fit(&file, Some("Мука 42"), "encoding=windows-1251 item=Мука~42").unwrap(),
        "Cyrillic",
    );
}

#[test]
fn what_had_to_be_assumed_is_warned_of() {
    let months: String = (1..=9).map(|month| format!("2025-0{month}-01,500\n")).collect();
    for (file, code) in [
        (table("Date,Amount", "{date},{qty}"), "column-guessed"),
        (table("Last modified,Qty", "{date},{qty}"), "column-guessed"),
        (table("Date,Number of sacks", "{date},{qty}"), "column-guessed"),
        (table("Date,Qty,U/M", "{date},{qty},sack") + "2025-03-05,1,tub", "mixed-units"),
        (table("Date,Qty,Jedn.", "{date},{qty},kg") + "2025-03-05,1,box", "mixed-units"),
        (table("Date,Qty", "{date},{qty} Nos") + "2025-03-05,1 Box", "mixed-units"),
        (table("Date,Flavour,Qty", "{date},{item},{qty}"), "one-item-assumed"),
        (table("Date,Qty", "{date},-{qty}") + "2025-03-05,900", "many-left-out"),
        (table("Date,Qty,Unit", "{date},{qty},bag") + "2025-03-05,1,pallet", "mixed-units"),
        (table("Date,Qty", "{date},{qty}").replacen("\n2025-03-05", "\n", 1), "unreadable-rows"),
        (format!("date,qty\n{months}"), "monthly-totals"),
    ] {
        let warned = codes(&fit(&file, None, "").unwrap().warnings);
        assert!(warned.contains(&code), "{code} is not among {warned:?}");
    }
}

#[test]
fn a_table_with_a_column_for_each_week_is_no_history() {
    for header in [
        "Week 1,Week 2,Week 3,Week 4,Week 5,Week 6",
        "1,2,3,4,5,6",
        "Январь,Февраль,Март,Апрель,Май,Июнь",
        "KW 9,KW 10,KW 11,KW 12,KW 13,Summe",
        "2025-03-03,2025-03-10,2025-03-17,2025-03-24,2025-03-31,Total",
    ] {
        assert_stopped(
            format!("Item,{header}\n{ITEM},5,9,0,7,5,26\n"),
            "orders",
            "a row for each order",
        );
    }
}

#[test]
fn what_is_no_table_is_refused_by_its_kind() {
    for (file, words) in [
        (&b" \n"[..], "empty"),
        (b"order,date,quantity\n", "no orders"),
        (b"%PDF-1.7", "a PDF"),
        (b"<html><p>Please log in", "web page"),
        (b"{\"model\": {}}", "JSON"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"date,item,qty\n2025-03-03,\"A,1\n2025-03-04,B,1\n2025-03-05,C,1\n", "quotation mark"),
    ] {
        assert_stopped(file, "orders", words);
    }
}

#[test]
fn the_limits_are_two_million_rows_and_200_mb() {
    let mut file = format!("date,qty\n{}", "2025-03-03,1\n".repeat(2_000_000));
    assert_eq!(history(&file, "").unwrap().rows, 2_000_000);
    file.push_str("2025-03-03,1\n");
    assert_stopped(file, "orders", "2,000,000");
    assert_stopped(vec![0; stockswitch::orders::MOST_BYTES + 1], "orders", "200 MB");
}
