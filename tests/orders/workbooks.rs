//! The mill's orders as xlsx, xls and ods.

use std::io::{Cursor, Write};

use jiff::civil::date;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::sample::*;
use crate::{fit, history};

/// A workbook's files, by name.
pub type Parts = Vec<(String, Vec<u8>)>;

pub fn zipped(parts: &Parts) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, bytes) in parts {
        archive.start_file(name, options).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn edited(parts: Parts, old: &str, new: &str) -> Parts {
    let edit =
        |(name, bytes)| (name, String::from_utf8(bytes).unwrap().replace(old, new).into_bytes());
    parts.into_iter().map(edit).collect()
}

/// Each sheet is a name and lines of cells parted by commas. Dates and numbers are stored as such.
pub fn xlsx(sheets: &[(&str, &str)], from_1904: bool) -> Parts {
    let epoch = if from_1904 { date(1904, 1, 1) } else { date(1899, 12, 30) }.at(0, 0, 0, 0);
    let (mut parts, mut strings) = (Vec::new(), Vec::<&str>::new());
    let (mut list, mut links) = (String::new(), String::new());
    for (id, (name, text)) in (1..).zip(sheets) {
        let mut rows = String::new();
        for (row, line) in (1..).zip(text.lines()) {
            rows += &format!(r#"<row r="{row}">"#);
            for (column, cell) in ('A'..).zip(line.split(',')).filter(|(_, cell)| !cell.is_empty())
            {
                let (kind, value) = match (cell.parse::<f64>(), cell.parse()) {
                    (Ok(number), _) => ("", number),
                    (_, Ok(at)) => (r#" s="1""#, epoch.duration_until(at).as_secs_f64() / 86_400.0),
                    _ => {
                        strings.push(cell);
                        (r#" t="s""#, (strings.len() - 1) as f64)
                    }
                };
                rows += &format!(r#"<c r="{column}{row}"{kind}><v>{value}</v></c>"#);
            }
            rows += "</row>";
        }
        let sheet = format!(
            r#"<worksheet><dimension ref="A1:F99"/><sheetData>{rows}</sheetData></worksheet>"#
        );
        parts.push((format!("xl/worksheets/sheet{id}.xml"), sheet));
        list += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="rId{id}"/>"#);
        links += &link(id, "worksheet", &format!("worksheets/sheet{id}.xml"));
    }
    let count = strings.len();
    let strings: String = strings.iter().map(|text| format!("<si><t>{text}</t></si>")).collect();
    let epoch = u8::from(from_1904);
    let rest = [
        (
            "_rels/.rels",
            format!(
                "<Relationships>{}</Relationships>",
                link(1, "officeDocument", "xl/workbook.xml")
            ),
        ),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>")),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns:r="{LINKS}"><workbookPr date1904="{epoch}"/><sheets>{list}</sheets></workbook>"#
            ),
        ),
        (
            "xl/sharedStrings.xml",
            format!(r#"<sst count="{count}" uniqueCount="{count}">{strings}</sst>"#),
        ),
        ("xl/styles.xml", STYLES.to_owned()),
    ];
    parts.extend(rest.map(|(name, text)| (name.to_owned(), text)));
    parts.into_iter().map(|(name, text)| (name, text.into_bytes())).collect()
}

const LINKS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const STYLES: &str = r#"<styleSheet><numFmts count="1"><numFmt numFmtId="164" formatCode="[$-409]d/m/yy\ h:mm;@"/></numFmts>
<cellXfs count="2"><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>"#;

pub fn link(id: usize, kind: &str, target: &str) -> String {
    format!(r#"<Relationship Id="rId{id}" Type="{LINKS}/{kind}" Target="{target}"/>"#)
}

/// As LibreOffice writes it, with the empty rest of the sheet as repeats.
pub fn ods(last_row_repeats: usize) -> Parts {
    let words = |text: &str| {
        format!(
            r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
        )
    };
    let row = |cells: &str, repeats| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{repeats}">{cells}<table:table-cell table:number-columns-repeated="1020"/></table:table-row>"#
        )
    };
    let cells = [
        r#"<table:table-cell office:value-type="float" office:value="{order}"/>"#,
        r#"<table:table-cell office:value-type="date" office:date-value="{date}T{time}"><text:p>{d}.{m}.</text:p></table:table-cell>"#,
        &words("{item}"),
        r#"<table:table-cell office:value-type="float" office:value="{qty}"><text:p>{1.000}</text:p></table:table-cell>"#,
    ];
    let mut rows = row(&["order", "date", "item", "quantity"].map(words).concat(), 1);
    rows.extend(lines().iter().map(|line| row(&line.spelled(&cells.concat()), 1)));
    rows += &(row("", 1_000_000) + &row(&words("The end"), last_row_repeats));
    let content = format!(
        r#"<office:document-content><office:body><office:spreadsheet><table:table table:name="Orders">{rows}</table:table></office:spreadsheet></office:body></office:document-content>"#
    );
    vec![("content.xml".to_owned(), content.into_bytes())]
}

#[test]
fn every_format_and_epoch_gives_the_fit_of_the_csv() {
    let clean = fit(MILL, Some(ITEM), "").unwrap();
    let [from_1900, from_1904] =
        [false, true].map(|epoch| zipped(&xlsx(&[("Orders", MILL)], epoch)));
    for file in [from_1900, from_1904, zipped(&ods(1))] {
        assert_eq!(fit(file, Some(ITEM), "").unwrap(), clean);
    }
    assert_is_the_mill(&fit(MILL_XLS, Some(ITEM), "").unwrap(), "xls");
}

#[test]
fn other_sheets_are_passed_over_unless_they_could_be_meant() {
    let titled = format!("Mill\n\n{MILL}Total,,,2000");
    let sheets = [
        ("Read me", "Printed,2025-05-02"),
        ("Summary", "item,quantity\nCrêpe mix,5\nOat flakes,9"),
        ("Sales", &titled),
        ("Returns", MILL),
    ];
    assert_is_the_mill(&fit(zipped(&xlsx(&sheets, false)), Some(ITEM), "").unwrap(), "four sheets");

    let other = "date,order,item,quantity\n2024-03-04,1,Crêpe mix,5";
    let file = zipped(&xlsx(&[("2024", other), ("2025", MILL)], false));
    assert_eq!(history(&file, "").unwrap_err().field, "sheet");
    assert_is_the_mill(&fit(&file, Some(ITEM), "sheet=2025").unwrap(), "the sheet asked for");
}

#[test]
fn a_stored_fraction_is_never_taken_for_thousands() {
    let file = zipped(&xlsx(&[("Orders", "date,quantity\n2025-03-03,1.234\n2025-03-04,5")], false));
    assert_eq!(fit(&file, None, "").unwrap_err().field, "unit");
}

#[test]
fn limits_count_what_a_workbook_unpacks_to() {
    assert!(history(zipped(&ods(1_500_000)), "").unwrap_err().cause.contains("2,000,000"));

    let mut file = zipped(&xlsx(&[("Orders", MILL)], false));
    let entry = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    let unpacked_size = entry + 24..entry + 28;
    file[unpacked_size].copy_from_slice(&200_000_001_u32.to_le_bytes());
    assert!(history(file, "").unwrap_err().cause.contains("200 MB"));
}
