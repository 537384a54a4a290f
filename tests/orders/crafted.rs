//! Small workbooks that would take much time or memory are refused before they do.

use crate::formats::xlsb;
use crate::history;
use crate::sample::{MILL, MILL_XLS};
use crate::workbooks::{Parts, edited, ods, xlsx, zipped};

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, words: &str) {
    let refusal = history(file, "").map(|it| it.rows).unwrap_err();
    assert!(refusal.cause.contains(words), "{refusal}");
}

fn mill() -> Parts {
    xlsx(&[("Orders", MILL)], false)
}

#[test]
fn sheets_may_not_name_one_part() {
    let sheets = r#"<sheet name="Again" sheetId="2" r:id="rId1"/></sheets>"#;
    assert_refused(zipped(&edited(mill(), "</sheets>", sheets)), "the same part");

    let mut binary = xlsb();
    binary[0].1 = binary[0].1.repeat(2);
    assert_refused(zipped(&binary), "the same part");
}

#[test]
fn strings_and_styles_are_counted_before_they_are_kept() {
    let strings = "<si/>".repeat(4_010_000) + "</sst>";
    assert_refused(zipped(&edited(mill(), "</sst>", &strings)), "too many pieces of text");
    let styles = "<xf/>".repeat(600_000) + "</cellXfs>";
    assert_refused(zipped(&edited(mill(), "</cellXfs>", &styles)), "too many styles");
    let long_format =
        edited(mill(), "formatCode=\"", &format!("formatCode=\"{}", "0".repeat(100_000)));
    let styles = r#"<xf numFmtId="164"/>"#.repeat(2000) + "</cellXfs>";
    assert_refused(zipped(&edited(long_format, "</cellXfs>", &styles)), "too many styles");
}

#[test]
fn repeats_are_counted_before_they_are_written_out() {
    let last_cell = r#"table:number-columns-repeated="16000"><text:p>The end"#;
    let wide = edited(ods(900_000), r#"office:value-type="string"><text:p>The end"#, last_cell);
    assert_refused(zipped(&edited(wide, r#""1020""#, r#""1""#)), "200 MB");

    let merged =
        format!("<table><tr><td rowspan=9000>{}{}", "x".repeat(30_000), "<tr><td>1".repeat(9000));
    assert_refused(merged, "200 MB");

    let sheet = r#"<Worksheet><Row ss:Index="1900000"><Cell>1</Cell></Row></Worksheet>"#;
    assert_refused(format!("<?xml?>{}", sheet.repeat(5)), "too many rows");
    assert_refused(format!("<?xml?>{}", "<Worksheet><Row>".repeat(1001)), "too many sheets");
}

#[test]
fn an_xls_sheet_may_not_begin_inside_another() {
    let find = |bytes: &[u8]| MILL_XLS.windows(bytes.len()).position(|it| it == bytes).unwrap();
    let mut file = MILL_XLS.to_vec();
    // The sheet's place is moved past its opening record, which is 20 bytes long.
    let place = find(b"\x85\x00") + 4;
    let moved = u32::from_le_bytes(file[place..place + 4].try_into().unwrap()) + 20;
    file[place..place + 4].copy_from_slice(&moved.to_le_bytes());
    assert_refused(file, "out of place");
}
