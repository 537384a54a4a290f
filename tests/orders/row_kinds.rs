//! Which rows count.

use crate::sample::*;
use crate::{codes, fit, history, warning};

const HEADER: &str = "Order,Date,Item,Qty";

/// Each of the mill's lines as a row of the first kind, and again as one of each other kind.
fn with_kinds(heading: &str, kinds: &[&str]) -> String {
    let row = |(index, kind)| format!("{index}-{{order}},{{date}},{{item}},{{qty}},{kind}");
    let rows: Vec<String> = kinds.iter().enumerate().map(row).collect();
    table(&format!("{HEADER},{heading}"), &rows.join("\n"))
}

#[test]
fn kinds_that_are_known_to_be_no_demand_are_left_out_and_named() {
    for (heading, kinds) in [
        ("Status", &["Sales Order", "Quotation Sent", "Draft"][..]),
        ("Order Status", &["Completed", "Pending payment", "Trash", "Refunded"]),
        ("Statut", &["Livrée", "Devis"]),
        ("Type", &["Sales Order", "Item Fulfillment", "Invoice"]),
        ("Transaction Type", &["Invoice", "Estimate", "Delivery Note"]),
        ("Belegart", &["Rechnung", "Angebot"]),
        ("Type", &["SI", "SC"]),
        ("AUART", &["TA", "RE"]),
        ("Entry Type", &["Sale", "Purchase", "Transfer"]),
    ] {
        let fit = fit(with_kinds(heading, kinds), Some(ITEM), "credited=count").unwrap();
        assert_is_the_mill(&fit, kinds[1]);
        assert!(
            kinds[1..].iter().all(|kind| warning(&fit, "check-rows").contains(kind)),
            "{kinds:?}"
        );
        let shown =
            fit.row_kinds[0].kinds.iter().map(|it| (&*it.value, it.rows, it.units, it.counts));
        assert!(
            shown.eq(kinds.iter().map(|&kind| (kind, 74, 1944.0, kind == kinds[0]))),
            "{kinds:?}"
        );
    }
}

#[test]
fn kinds_in_unknown_words_are_shown_and_warned_of_until_the_user_ticks() {
    for heading in ["Status", "Tila", "Warehouse"] {
        let file = with_kinds(heading, &["Valmis", "Peruttu"]);
        let unchecked = fit(&file, Some(ITEM), "").unwrap();
        assert!(unchecked.orders == 76 && unchecked.row_kinds[0].needs_check);
        assert!(warning(&unchecked, "check-rows").contains(heading));
        for ticks in [
            format!("skip={heading}=Peruttu"),
            format!("only={heading}=valmis"),
            "skip=Peruttu".into(),
        ] {
            let checked = fit(&file, Some(ITEM), &ticks).unwrap();
            assert_is_the_mill(&checked, &ticks);
            assert_eq!(
                (checked.left_out.other_kinds, codes(&checked.warnings)),
                (74, vec!["large-orders"])
            );
        }
    }
}

#[test]
fn a_flag_and_the_letters_of_a_document_number_sort_rows_too() {
    let numbers =
        table_with(HEADER, &["SO{order},{date},{item},{qty}", "CN{order},{date},{item},1"]);
    for (file, tick) in
        [(with_kinds("Is Return", &["0", "1"]), "skip=Is~Return=1"), (numbers, "skip=CN")]
    {
        assert!(codes(&fit(&file, Some(ITEM), "").unwrap().warnings).contains(&"check-rows"));
        assert_is_the_mill(&fit(&file, Some(ITEM), tick).unwrap(), tick);
    }
}

#[test]
fn a_tick_overrules_the_reader_in_any_column() {
    let file = with_kinds("Status", &["Shipped", "Draft"]);
    assert_eq!(fit(&file, Some(ITEM), "count=Status=Draft").unwrap().orders, 76);
    assert_eq!(history(&file, "skip=Status=Shipped").unwrap_err().field, "count");
    assert!(
        warning(&fit(&file, Some(ITEM), "skip=Status=Lost").unwrap(), "no-such-rows")
            .contains("Lost")
    );

    let customers = table_with(
        &format!("{HEADER},Customer"),
        &["{order},{date},{item},{qty},Shop {order}", "9{order},{date},{item},5,Our depot"],
    );
    assert_is_the_mill(
        &fit(customers, Some(ITEM), "skip=Customer=Our~depot").unwrap(),
        "a customer",
    );
}

#[test]
fn ordinary_columns_raise_no_warning() {
    for (heading, kinds) in [
        ("Status", ["Shipped", "Open"]),
        ("Customer", ["Credit Bank", "Draft House"]),
        ("Type", ["Invoice", "Sales Receipt"]),
    ] {
        let fit = fit(with_kinds(heading, &kinds), Some(ITEM), "").unwrap();
        assert_eq!(fit.orders, 76, "{heading}");
        assert!(!codes(&fit.warnings).contains(&"check-rows"), "{heading}");
    }
}

#[test]
fn in_a_stock_ledger_what_goes_out_is_the_demand() {
    for (heading, out, received) in [("Entry Type", "Sale", "Purchase"), ("Laji", "Myynti", "Osto")]
    {
        let rows = table(
            &format!("Date,Item,Qty,{heading}"),
            &format!("{{date}},{{item}},-{{qty}},{out}"),
        );
        let file = rows + &format!("2025-03-10,{ITEM},900,{received}\n").repeat(3);
        assert!(codes(&check(file, ITEM, heading).warnings).contains(&"stock-ledger"));
    }
}

#[test]
fn a_rejected_line_leaves_the_rest_of_its_order() {
    for (heading, kept, rejected) in [
        ("Absagegrund", "", "02"),
        ("Reason for Rejection", "", "Too dear"),
        ("Status", "Open", "Rejected"),
    ] {
        let rows = [
            format!("{{order}},{{date}},Bran,1,{rejected}"),
            format!("{{order}},{{date}},{{item}},{{qty}},{kept}"),
        ];
        let fit = check(table(&format!("{HEADER},{heading}"), &rows.join("\n")), ITEM, heading);
        assert_eq!(fit.left_out.cancelled, 74);
    }
}

#[test]
fn an_order_s_further_lines_have_its_status() {
    for further in ["9{order}{place},{date}", ",{date}", ","] {
        let rows = [
            "{order}{place},{date},{item},{qty},Shipped",
            "9{order}{place},{date},Bran,1,Draft",
            &format!("{further},{{item}},7,"),
        ];
        let file = table_with(&format!("{HEADER},Status"), &rows);
        assert_eq!(check(file, ITEM, further).left_out.other_kinds, 148);
    }
}

#[test]
fn a_large_order_that_is_credited_in_full_is_left_out() {
    let file = format!(
        "{MILL}901,2025-03-11,{ITEM},500\nC902,2025-03-12,{ITEM},-500\nC903,2025-03-12,{ITEM},-1500\n"
    );
    // The order of 1,500 comes after its would-be credit, and stays.
    let netted = check(&file, ITEM, "credited");
    assert!(
        netted.left_out.credited == 1
            && warning(&netted, "orders-credited").contains("500 on 2025-03-11")
    );
    assert_eq!(fit(&file, Some(ITEM), "credited=count").unwrap().units, 1737 + 500);
}
