//! Items and orders that must neither merge nor split, and the columns that name them.

use crate::sample::*;
use crate::{codes, fit, history, warning};

#[test]
fn codes_that_a_spreadsheet_rounded_join_nothing() {
    for (header, row) in [
        ("Order ID,Date,Item,Qty", "5.77012E+17,{date},{item},{qty}"),
        ("SKU;Date;Product Name;Qty", "3,35522E+18;{date};{item};{qty}"),
    ] {
        assert!(warning(&check(table(header, row), ITEM, header), "codes-rounded").contains("E+1"));
    }
    let nameless = fit(table("EAN,Date,Qty", "4.01234E+12,{date},{qty}"), None, "").unwrap();
    assert!(warning(&nameless, "codes-rounded").contains("may count as one"));
}

#[test]
fn letter_case_joins_words_but_only_warns_of_codes() {
    let words = check(
        MILL.replacen(ITEM, "CRÊPE MIX", 3).replacen(ITEM, "Crêpe ｍｉｘ.", 1),
        ITEM,
        "capitals",
    );
    assert!(warning(&words, "item-spellings").contains("one item"));
    let codes = fit(MILL.replacen(ITEM, "85a", 3).replace(ITEM, "85A"), Some("85A"), "").unwrap();
    assert!(codes.orders == 35 && warning(&codes, "item-spellings").contains("“85a”"));
}

#[test]
fn variants_are_items_of_their_own_unless_a_sku_parts_them() {
    for heading in ["Price Point Name", "Variations", "Size"] {
        let header = format!("Date,Item,SKU,Qty,{heading}");
        let file = table_with(&header, &["{date},{item},,{qty},Small", "{date},{item},,1,Large"]);
        assert_eq!(fit(&file, Some(ITEM), "").unwrap_err().field, "item");
        check(file, "Crêpe mix, Small", heading);
        for row in ["{date},{item},,{qty},Regular", "{date},{item},{code},{qty},Size {place}"] {
            check(table(&header, row), ITEM, row);
        }
    }
}

#[test]
fn a_description_is_kept_beside_the_code() {
    let file = table(
        "Date,SKU,Item No.,EAN,Description,Qty",
        "{date},{code},7{code},400{code},{item},{qty}",
    );
    for settings in ["", "item_column=SKU"] {
        assert_eq!(fit(&file, Some(ITEM_CODE), settings).unwrap().description.unwrap(), ITEM);
    }
}

#[test]
fn the_item_that_is_asked_for_finds_its_column() {
    let file = table("Date,Kauppa,Tuote,Qty", "{date},Shop {place},{item},{qty}");
    assert_is_the_mill(&fit(&file, Some(ITEM), "item=crêpe~mix").unwrap(), "by its item");
    assert!(warning(&fit(&file, None, "").unwrap(), "one-item-assumed").contains("“Tuote”"));
}

#[test]
fn what_was_ordered_comes_before_what_was_delivered() {
    let file = table("Date,Product,Quantity,Demand", "{date},{item},1,{qty}");
    assert_eq!(check(file, ITEM, "Odoo").columns.quantity.unwrap(), "Demand");
}

#[test]
fn a_report_that_is_grouped_under_headings_is_read() {
    for (header, heading, row) in [
        ("Type,Date,Num,Name,Qty", "{item},,,,", "Invoice,{date},{order},A. Baker,{qty}"),
        (",Date,Num,Customer,Qty", "{item} (1 kg bag),,,,", ",{date},{order},A. Baker,{qty}"),
        ("Date,Customer,Qty", "Item: {code},{item}", "{date},A. Baker,{qty}"),
    ] {
        let group = |item: &str| {
            let lines: Vec<Line> = lines().into_iter().filter(|line| line.item == item).collect();
            let rows: String = lines.iter().map(|line| line.spelled(row) + "\n").collect();
            let cells = header.matches(',').count();
            format!("{}\n{rows}Total {item}{}2000\n", lines[0].spelled(heading), ",".repeat(cells))
        };
        let file = format!("{header}\nDry goods\n{}{}", group("Oat flakes"), group(ITEM));
        assert!(codes(&check(&file, ITEM, header).warnings).contains(&"column-guessed"));
        assert_eq!(history(&file, "").unwrap().items.len(), 2);
    }
}

#[test]
fn further_lines_may_leave_their_order_s_cells_blank() {
    for (header, head) in [
        (
            "Reference,Sales Order/Order Date,Stock Moves/Product/Internal Reference,Stock Moves/Quantity",
            "WH/{order},{date}",
        ),
        ("Order Reference,Order Date,Order Lines/Product,Order Lines/Quantity", "S{order},{date}"),
        ("Customer,Date,Item,Qty", "A. Baker,{date}"),
    ] {
        let row = |it: &Line| {
            it.spelled(&format!("{},{{item}},{{qty}}\n", if it.place == 1 { head } else { "," }))
        };
        check(format!("{header}\n{}", lines().iter().map(row).collect::<String>()), ITEM, header);
    }
}

#[test]
fn names_that_open_with_a_quote_fuse_no_rows() {
    for separator in ["\t", ";"] {
        let strays = "901,2025-03-10,\"Best bran,1\n902,2025-03-10,Crêpe mix,0\n903,2025-03-11,\"Fine bran,2\n904,2025-03-11,\"Rye\",2\n";
        let file = format!("{MILL}{strays}").replace(',', separator);
        let history = history(&file, "").unwrap();
        assert_eq!((history.rows, history.items.len(), history.left_out.zeros), (78, 5, 1));
    }
}
