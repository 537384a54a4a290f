//! One history, as many systems and people write it.

use crate::sample::*;
use crate::{codes, fit};

#[test]
fn the_fit_is_the_count_of_the_orders() {
    let fit = check(MILL, ITEM, "as it is");
    let sizes: Vec<u32> =
        lines().iter().filter(|it| it.item == ITEM).map(|it| it.quantity).collect();
    let share = |size| sizes.iter().filter(|&&it| it == size).count() as f64 / sizes.len() as f64;
    assert_eq!(fit.lot_probabilities, Vec::from_iter((1..=1500).map(share)));
    assert_eq!(fit.demand_rate, sizes.len() as f64 / 36.0);
    assert_eq!((fit.open_days.len(), fit.weeks.len()), (6, 6));
    assert_eq!(fit.weeks.iter().map(|week| week.units).sum::<u64>(), fit.units);
    assert_eq!((codes(&fit.warnings), fit.left_out.in_words()), (vec!["large-orders"], None));
}

#[test]
fn each_system_s_export_is_read_with_its_own_columns() {
    // The header, a row, and the columns of the order, the date, the item and the quantity.
    let exports = [
        (
            "Name,Financial Status,Paid at,Total,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Billing Name,Notes,Cancelled at,Id",
            "#{order},paid,2025-05-01 09:00:00 -0400,9.50,{date} {time} -0400,{qty},{item},1.50,{code},A. Baker,\"ring twice,\nback door\",,55{order}",
            "Name|Created at|Lineitem sku|Lineitem quantity",
        ),
        (
            "Sale Date,Item Name,Quantity,Price,Item Total,Transaction ID,Listing ID,Date Paid,Order ID,Order Type,SKU",
            "{m}/{d}/{yy},{item},{qty},3.00,6,{order}{place},{code},05/01/2025,3100000{order},online,",
            "Order ID|Sale Date|Listing ID|Quantity",
        ),
        (
            "Order Number,Order Status,Order Date,Order Total Amount,SKU,Item #,Item Name,Quantity (- Refund),Item Cost",
            "{order},Completed,{date} {time},17,{code?},{place},{item},{qty},2",
            "Order Number|Order Date|SKU|Quantity (- Refund)",
        ),
        (
            "Date,Time,Time Zone,Category,Item,Qty,SKU,Gross Sales,Transaction ID,Payment ID,Event Type,Unit,Count",
            "{date},{time},Eastern Time (US & Canada),Dry goods,{item},{qty}.0,{code},\"$1,200.00\",aZ{order}kQeV,p{order},Payment,ea,1",
            "Transaction ID|Date|SKU|Qty",
        ),
        (
            "amazon-order-id\tmerchant-order-id\tpurchase-date\tlast-updated-date\torder-status\tproduct-name\tsku\tasin\tquantity\titem-price\tpurchase-order-number",
            "112-0000{order}-01\t\t{date}T{time}+00:00\t2025-05-01T00:00:00+00:00\tShipped\t{item}\t{code}\tB0{code}\t{qty}\t9.99\t{po?}",
            "amazon-order-id|purchase-date|sku|quantity",
        ),
        (
            "Item Code,Item Name,Item Group,Quantity,UOM,Rate,Amount,Sales Order,Transaction Date,Delivered Quantity",
            "\"{code}\",\"{item}\",\"Products\",{qty}.0,\"Nos\",2.5,5.0,\"SAL-ORD-2025-{order}\",\"{d}-{m}-{y}\",0",
            "Sales Order|Transaction Date|Item Code|Quantity",
        ),
        (
            "Sales Record Number,Order Number,Item Title,Custom Label,Quantity,Sale Date",
            "{order}{place},11-{order},{item},{code},{qty},{date}",
            "Order Number|Sale Date|Custom Label|Quantity",
        ),
        (
            "increment_id;Data;Codice articolo;Descrizione;Quantità",
            "{order};{date};{code};{item};{qty}",
            "increment_id|Data|Codice articolo|Quantità",
        ),
        (
            "SALESDOCUMENT;SALESDOCUMENTITEM;CREATIONDATE;SALESDOCUMENTDATE;MATERIAL;MATERIALGROUP;ORDERQUANTITY;ORDERQUANTITYUNIT;NETAMOUNT",
            "{order};{place}0;20250501;{y}{m}{d};{code};G1;{qty};EA;12.5",
            "SALESDOCUMENT|SALESDOCUMENTDATE|MATERIAL|ORDERQUANTITY",
        ),
    ];
    for (header, row, expected) in exports {
        let file = table(header, row);
        let used = check(&file, ITEM_CODE, expected).columns;
        assert_eq!(
            [used.order, used.date, used.item, used.quantity].map(Option::unwrap).join("|"),
            expected
        );
        if row.contains("{item}") {
            check(&file, ITEM, expected);
        }
    }
}

#[test]
fn five_languages_are_read_under_a_title_and_above_a_total() {
    for (header, row, total) in [
        (
            "SO #\tOrder Date\tShip Date\tProduct\tQty Shipped\tQty Ordered",
            "{order}\t{m}/{d}/{yy} {clock}\t5/1/25\t{item}\t1\t{1,000}",
            "Total\t\t\t\t9\t2,000",
        ),
        (
            "Auftragsnr.;Auftragsdatum;Lieferdatum;Artikel;Bestellmenge",
            "{order};{d}.{m}.{y};01.05.2025;{item};{1.000}",
            "Summe;;;;2.000",
        ),
        (
            "N° de commande;Date de commande;Désignation;Quantité;Prix",
            "{order};{d}/{m}/{y};{item};{1 000};2,50",
            ";;Total général;2 000;",
        ),
        (
            "Nº Pedido;Fecha;Fecha de entrega;Artículo;Cantidad",
            "{order};{d}-{m}-{y};01-05-2025;{item};{1.000},00",
            "Total;12-04-2025;;;2.000",
        ),
        (
            "Nº do Pedido|Data do Pedido|Produto|Qtde.",
            "{order}|{d} de {mês} de {y}|{item}|{qty}",
            "|||2000",
        ),
    ] {
        let file = format!("Mill, 2025\n\nPrinted 2025-05-02\n{}\n{total}\n", table(header, row));
        let western = encoding_rs::WINDOWS_1252.encode(&file).0;
        assert!(check(western, ITEM, header).columns.order.is_some(), "{header}");
    }
}

#[test]
fn any_encoding_and_line_ending_gives_the_same_fit() {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        Vec::from_iter(format!("{mark}{MILL}").encode_utf16().flat_map(bytes))
    };
    let files = [
        format!("\u{feff}{MILL}").into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        MILL.replace('\n', "\r").into_bytes(),
        MILL.replace('\n', "\n\n").into_bytes(),
        MILL.replace('ê', "e\u{302}").into_bytes(),
        MILL.replace(',', " , ").into_bytes(),
        format!("sep=;\n{}", MILL.replace(',', ";")).into_bytes(),
    ];
    let clean = check(MILL, ITEM, "as it is");
    for (index, file) in files.iter().enumerate() {
        assert_eq!(check(file, ITEM, &format!("file {index}")), clean, "file {index}");
    }
}

#[test]
fn text_in_columns_is_read() {
    let row = |it: &Line| {
        format!(
            "{:<8}  {}  {:<10}  {:>5}\n",
            it.order,
            it.spelled("{date} {time}"),
            it.item,
            it.quantity
        )
    };
    let rows: String = lines().iter().map(row).collect();
    check(
        format!("Order no  Order date           Item          Qty\n--------  ----------\n{rows}"),
        ITEM,
        "aligned",
    );
    let row = |it: &Line| {
        let moment = it.spelled("{date} {time}");
        format!("{:>5} {moment} {:>10} {:>5}\n", it.order, it.item, it.quantity)
    };
    let rows: String = lines().iter().map(row).collect();
    check(format!("Order                Date       Item   Qty\n{rows}"), ITEM, "to the right");
    check(table("order date sku qty", "{order} {date} {code} {qty}"), ITEM_CODE, "single spaces");
    check(
        table("| Date | Item | Quantity |\n|---|---|--:|", "| {date} | {item} | {qty} |"),
        ITEM,
        "Markdown",
    );
}

#[test]
fn the_order_of_the_rows_does_not_matter_and_lines_of_one_order_are_joined() {
    let mut rows: Vec<&str> = MILL.lines().collect();
    rows[1..].reverse();
    assert_eq!(check(rows.join("\n"), ITEM, "newest first"), check(MILL, ITEM, "as it is"));

    let halves = |it: &Line| {
        [it.quantity / 2, it.quantity.div_ceil(2)].map(|quantity| Line { quantity, ..*it })
    };
    let rows: String = lines()
        .iter()
        .flat_map(halves)
        .map(|it| it.spelled("{order},{date},{item},{qty}\n"))
        .collect();
    check(format!("order,date,item,qty\n{rows}"), ITEM, "split lines");
}

#[test]
fn a_value_that_heads_its_rows_stands_for_them_with_a_warning() {
    let group = |item: &str| {
        let rows = lines().into_iter().filter(|line| line.item == item);
        let rows: String = rows.map(|line| line.spelled(",{date},{order},{qty}\n")).collect();
        format!("{item},,,\n{rows}Total for {item},,,2000\n")
    };
    let by_item = format!("Item,Date,Order,Qty\n{}{}", group("Oat flakes"), group(ITEM));
    let row = |it: &Line| {
        it.spelled(if it.place == 1 { "{order},{date},{item},{qty}\n" } else { ",,{item},{qty}\n" })
    };
    let by_order = format!("Order,Date,Item,Qty\n{}", lines().iter().map(row).collect::<String>());
    for file in [by_item, by_order] {
        assert!(codes(&check(&file, ITEM, &file).warnings).contains(&"rows-continued"));
    }
}

#[test]
fn what_is_no_order_is_left_out_and_counted() {
    let others = "901,2025-03-10,Crêpe mix,-6,\n902,2025-03-10,Crêpe mix,0,\n\
        903,2025-03-11,Oat flakes,5,Cancelled\n903,2025-03-11,Crêpe mix,5,\n\
        904,1900-01-01,Crêpe mix,5,\n905,2052-03-11,Crêpe mix,5,\n906,2025-02-30,Crêpe mix,5,\n\
        907,soon,Crêpe mix,5,\n908,2025-03-12,Crêpe mix,some,\n909,2025-03-12,,5,\n";
    let file =
        table("order,date,item,quantity,status", "{order},{date},{item},{qty},not cancelled")
            + others;
    let fit = check(file, ITEM, "with other rows");
    let it = fit.left_out;
    assert_eq!(
        [it.returns, it.zeros, it.cancelled, it.absurd_dates, it.unreadable, it.no_item],
        [1, 1, 2, 3, 2, 1]
    );
    assert!(fit.warnings.iter().any(|warning| warning.message.contains("“soon”")));
}

#[test]
fn a_ledger_of_negative_quantities_is_refused_with_the_remedy() {
    let refusal = fit(table("date,item,qty", "{date},{item},-{qty}"), Some(ITEM), "").unwrap_err();
    assert!(refusal.cause.contains("remove the minus signs"), "{refusal}");
}

#[test]
fn the_period_is_the_whole_file_s_unless_the_user_says_otherwise() {
    let longer = fit(format!("{MILL}999,2025-04-19,Oat flakes,1\n"), Some(ITEM), "").unwrap();
    assert_eq!((longer.orders, longer.days), (38, 42));
    let part = fit(MILL, Some(ITEM), "from=2025-03-10 to=2025-03-23").unwrap();
    assert_eq!((part.orders, part.units, part.days), (12, 66, 12));
    assert_eq!(fit(MILL, Some(ITEM), "open_days=all").unwrap().days, 41);

    // Four weeks without their Sundays are too few days to show that Sundays are closed.
    let (early, _) = MILL.split_once(",2025-03-31").unwrap();
    assert_eq!(fit(early, Some(ITEM), "").unwrap().days, 27);
}
