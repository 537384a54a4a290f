//! xlsb, HTML and XML tables; and in every format, merged cells, hidden rows and hidden sheets.

use std::io::Cursor;

use calamine::Reader;
use jiff::civil::{DateTime, date};

use crate::sample::*;
use crate::workbooks::{Parts, edited, link, xlsx, zipped};
use crate::{codes, fit, history, warning};

/// The mill's lines, with a cancelled order of two lines in rows 2 and 3, and a hidden row 4.
/// The cancelled order's status is written once, to be merged down.
fn outlined_mill() -> String {
    let others =
        format!("2025-03-04,Bran,1,Cancelled\n2025-03-05,{ITEM},9,\n2025-03-05,{ITEM},7,Shipped");
    table(&format!("Date,Item,Qty,Status\n{others}"), "{date},{item},{qty},Shipped")
}

#[track_caller]
fn check_outlined(file: impl AsRef<[u8]>, what: &str) {
    let all = fit(&file, Some(ITEM), "").unwrap_or_else(|refusal| panic!("{what}: {refusal}"));
    assert_eq!((all.units, all.left_out.cancelled), (1737 + 7, 2), "{what}");
    assert!(warning(&all, "hidden-rows").contains("1 row."), "{what}");
    assert_is_the_mill(&fit(&file, Some(ITEM), "skip=Hidden").unwrap(), what);
}

pub fn outlined_xlsx() -> Parts {
    let parts = xlsx(&[("Orders", &outlined_mill())], false);
    let merge = r#"</sheetData><mergeCells><mergeCell ref="D2:D3"/></mergeCells>"#;
    edited(edited(parts, "</sheetData>", merge), r#"<row r="4">"#, r#"<row r="4" hidden="1">"#)
}

/// Writes each cell and each row of the outlined mill, given its text and whether it is the special one.
fn marked_up(cell: impl Fn(&str, bool) -> String, row: impl Fn(&str, bool) -> String) -> String {
    let cells =
        |line: &str| line.split(',').map(|it| cell(it, it == "Cancelled")).collect::<String>();
    outlined_mill().lines().enumerate().map(|(index, line)| row(&cells(line), index == 3)).collect()
}

/// As such pages are: with unquoted attributes and unclosed cells.
pub fn web_page() -> String {
    let rows = marked_up(
        |text, is_merged| match text {
            "" => String::new(),
            _ => format!(
                "<TD{}><b>{}</b>&nbsp;",
                if is_merged { " rowspan=2" } else { "" },
                text.replace('ê', "&ecirc;")
            ),
        },
        |cells, is_hidden| {
            format!("<tr{}>{cells}", if is_hidden { " style='display: none'" } else { "" })
        },
    );
    format!(
        "<html><style>td {{ a: b }}</style><script>if (a<b) write('<td>')</script><!-- <tr> --><table>{rows}</table>"
    )
}

pub fn excel_2003() -> String {
    let rows = marked_up(
        |text, is_merged| match text {
            "" => String::new(),
            _ => format!(
                r#"<Cell ss:MergeDown="{}"><Data ss:Type="String">{text}</Data></Cell>"#,
                u8::from(is_merged)
            ),
        },
        |cells, is_hidden| format!(r#"<Row ss:Hidden="{}">{cells}</Row>"#, u8::from(is_hidden)),
    );
    format!(
        r#"<?xml version="1.0"?><Workbook><Worksheet ss:Name="Orders"><Table>{rows}</Table></Worksheet></Workbook>"#
    )
}

fn outlined_ods() -> Parts {
    let rows = marked_up(
        |text, is_merged| {
            format!(
                r#"<table-cell number-rows-spanned="{}"><p>{text}</p></table-cell>"#,
                1 + u8::from(is_merged)
            )
        },
        |cells, is_hidden| {
            format!(
                r#"<table-row visibility="{}">{cells}</table-row>"#,
                if is_hidden { "filter" } else { "visible" }
            )
        },
    );
    let hiding = r#"<style name="ta2"><table-properties display="false"/></style>"#;
    let sheets = format!(
        r#"<table name="Orders">{rows}</table><table name="Old" style-name="ta2">{rows}</table>"#
    );
    vec![(
        "content.xml".into(),
        format!("<a>{hiding}<spreadsheet>{sheets}</spreadsheet></a>").into(),
    )]
}

pub fn record(kind: u16, fields: &[&[u8]]) -> Vec<u8> {
    let fields = fields.concat();
    let sevens =
        |n: usize| if n < 128 { vec![n as u8] } else { vec![n as u8 | 128, (n >> 7) as u8] };
    [sevens(kind.into()), sevens(fields.len()), fields].concat()
}

fn words(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

fn wide(text: &str) -> Vec<u8> {
    let units: Vec<u16> = text.encode_utf16().collect();
    [words(&[units.len() as u32]), units.iter().flat_map(|it| it.to_le_bytes()).collect()].concat()
}

pub fn xlsb() -> Parts {
    let mut sheet = [record(0x94, &[&words(&[0, 99, 0, 3])]), record(0x91, &[])].concat();
    for (row, line) in (0..).zip(outlined_mill().lines()) {
        sheet.extend(record(
            0,
            &[&words(&[row, 0]), &[0, 0, 0, if row == 3 { 0x10 } else { 0 }, 0]],
        ));
        for (column, text) in (0..).zip(line.split(',')) {
            sheet.extend(match (text.parse::<u32>(), text.parse::<DateTime>()) {
                (Ok(number), _) => record(2, &[&words(&[column, 0, number << 2 | 2])]),
                (_, Ok(at)) => {
                    let days = date(1899, 12, 30).at(0, 0, 0, 0).duration_until(at).as_hours() / 24;
                    record(5, &[&words(&[column, 1]), &(days as f64).to_le_bytes()])
                }
                _ if text == ITEM => record(0x12, &[&words(&[0, 0])]),
                _ => record(6, &[&words(&[column, 0]), &wide(text)]),
            });
        }
    }
    sheet.extend(
        [record(0x92, &[]), record(0xb0, &[&words(&[1, 2, 3, 3])]), record(0x82, &[])].concat(),
    );
    let book = [
        record(0x9c, &[&words(&[0, 1]), &wide("rId1"), &wide("Orders")]),
        record(0x90, &[]),
        record(0x84, &[]),
    ];
    let styles = [
        record(0x267, &[&words(&[1])]),
        record(0x2c, &[&[164, 0], &wide("[$-409]d/m/yy;@")]),
        record(0x269, &[&words(&[2])]),
        record(0x2f, &[&[0, 0, 0, 0]]),
        record(0x2f, &[&[0, 0, 164, 0]]),
    ];
    let links =
        format!("<Relationships>{}</Relationships>", link(1, "worksheet", "worksheets/sheet1.bin"));
    let parts = [
        ("xl/workbook.bin", book.concat()),
        ("xl/_rels/workbook.bin.rels", links.into_bytes()),
        ("xl/styles.bin", styles.concat()),
        (
            "xl/sharedStrings.bin",
            [record(0x9f, &[&words(&[1, 1])]), record(0x13, &[&[0], &wide(ITEM)])].concat(),
        ),
        ("xl/worksheets/sheet1.bin", sheet),
    ];
    parts.map(|(name, bytes)| (name.to_owned(), bytes)).to_vec()
}

#[test]
fn a_merged_cell_holds_for_its_rows_and_hidden_rows_can_be_unticked() {
    check_outlined(zipped(&outlined_xlsx()), "xlsx");
    check_outlined(zipped(&xlsb()), "xlsb");
    check_outlined(zipped(&outlined_ods()), "ods");
    check_outlined(web_page(), "HTML");
    check_outlined(excel_2003(), "Excel 2003");
}

#[test]
fn another_reader_agrees_that_the_xlsb_sample_is_one() {
    let mut book = calamine::Xlsb::new(Cursor::new(zipped(&xlsb()))).unwrap();
    let range = book.worksheet_range("Orders").unwrap();
    assert_eq!(range.get_size(), (78, 4));
    assert!(matches!(range[(2, 0)], calamine::Data::DateTime(_)) && range[(2, 1)] == ITEM);
    assert_eq!(book.merge_cells_by_sheet_name("Orders").unwrap()[0].end, (2, 3));
}

#[test]
fn an_xls_row_that_is_hidden_is_found() {
    let row_10 = MILL_XLS.windows(6).position(|it| it == b"\x08\x02\x10\x00\x09\x00").unwrap();
    let mut file = MILL_XLS.to_vec();
    file[row_10 + 16] |= 0x20;
    assert_eq!(history(file, "skip=Hidden").unwrap().left_out.other_kinds, 1);
}

#[test]
fn a_web_page_is_read_in_the_encoding_that_it_names() {
    let page = web_page()
        .replace("Cr&ecirc;pe mix", "Żytnia")
        .replace("<html>", "<html><meta charset=windows-1250>");
    assert_eq!(
        fit(encoding_rs::WINDOWS_1250.encode(&page).0, Some("Żytnia"), "").unwrap().orders,
        39
    );
}

#[test]
fn sheets_with_the_same_headings_are_one_history_unless_their_dates_overlap() {
    let month = |month: &str| {
        let rows = MILL.lines().filter(|line| line.contains(month) || line.starts_with("order"));
        format!("Mill\n{}", rows.map(|line| line.to_owned() + "\n").collect::<String>())
    };
    let (march, april) = (month("2025-03-"), month("2025-04-") + "999,soon,Bran,1");
    let joined =
        check(zipped(&xlsx(&[("March", &march), ("April", &april)], false)), ITEM, "by month");
    assert!(
        codes(&joined.warnings).contains(&"sheets-joined") && joined.row_kinds[0].column == "Sheet"
    );
    let row = format!("row {} of “April”", april.lines().count());
    assert!(warning(&joined, "unreadable-rows").contains(&row));

    let copied = zipped(&xlsx(&[("March", &march), ("Year", MILL)], false));
    assert_eq!(history(&copied, "").unwrap_err().field, "sheet");
    assert_is_the_mill(&fit(&copied, Some(ITEM), "sheet=Year").unwrap(), "one sheet");
    assert_is_the_mill(
        &fit(&copied, Some(ITEM), "sheet=all skip=Sheet=March").unwrap(),
        "by a tick",
    );
}

#[test]
fn formulas_with_no_stored_value_are_named() {
    let parts = xlsx(&[("Orders", "Date,Boxes,Qty\n2025-03-03,2,77\n2025-03-04,3,77")], false);
    let stored = edited(parts.clone(), "<v>77</v>", "<f>B2*12</f><v>24</v>");
    assert_eq!(fit(zipped(&stored), None, "").unwrap().units, 48);
    let refusal = history(zipped(&edited(parts, "<v>77</v>", "<f>B2*12</f><v/>")), "").unwrap_err();
    assert!(refusal.cause.contains("no stored value"), "{refusal}");
}
