//! Damaged files give an answer or a refusal. A panic would end the page's worker.
//!
//! For a longer search, set `MUTATIONS` to the number of rounds.

use std::panic::catch_unwind;

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use crate::formats::{excel_2003, outlined_xlsx, web_page, xlsb};
use crate::history;
use crate::sample::{MILL, MILL_XLS, table};
use crate::workbooks::{Parts, ods, zipped};

const SPLINTERS: &str = "\"|,|;|\t|\n|\r|  |.|-|:|/|<|>|&|é|\u{feff}|\0|0|9|31|99999|4294967295|\
    18446744073709551616|1e308|NaN|Total|date|qty|ZZZZZZZ|</row>|&#0;|<td rowspan=9 colspan=9>|<tr>|<!--|E+18|Draft";

struct Mutator(Xoshiro256PlusPlus);

impl Mutator {
    fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound.max(1) as u64) as usize
    }

    /// A binary file survives only damage that keeps its length.
    fn damage(&mut self, bytes: &mut Vec<u8>, is_binary: bool) {
        let splinters: Vec<&str> = SPLINTERS.split('|').collect();
        for _ in 0..=self.below(6) {
            // Headers are where the damage tells most.
            let reach = [bytes.len(), bytes.len().min(2000), bytes.len().min(150)][self.below(3)];
            let from = self.below(reach);
            let to = (from + 1 + self.below(4)).min(bytes.len());
            match self.below(if is_binary { 3 } else { 30 }) {
                0 => bytes[from..to].fill_with(|| self.below(256) as u8),
                1 => bytes[from..to].fill([0, 0x7f, 0xff][self.below(3)]),
                2 => {
                    bytes[from..to].iter_mut().take(1).for_each(|byte| *byte ^= 1 << self.below(8))
                }
                3 => bytes.truncate(from),
                4..10 => _ = bytes.drain(from..to),
                _ => {
                    let to = from + self.below(to - from);
                    bytes.splice(from..to, splinters[self.below(splinters.len())].bytes());
                }
            }
        }
    }

    fn file(&mut self, bytes: &[u8], is_binary: bool) -> Vec<u8> {
        let mut bytes = bytes.to_vec();
        self.damage(&mut bytes, is_binary);
        bytes
    }

    /// Damage to an archive's own bytes seldom gets past its checksums.
    fn workbook(&mut self, parts: &Parts) -> Vec<u8> {
        if self.below(5) == 0 {
            return self.file(&zipped(parts), true);
        }
        let (mut parts, index) = (parts.clone(), self.below(parts.len()));
        let is_binary = parts[index].0.ends_with(".bin") && self.below(4) > 0;
        self.damage(&mut parts[index].1, is_binary);
        zipped(&parts)
    }
}

/// Some of the files must still be read, or the damage is too gross to test anything.
fn survive(rounds: u64, make: impl Fn(&mut Mutator) -> Vec<u8>) {
    let rounds = std::env::var("MUTATIONS").map_or(rounds, |rounds| rounds.parse().unwrap());
    let (mut read, mut panics) = (0, Vec::new());
    for seed in 0..rounds {
        let file = make(&mut Mutator(Xoshiro256PlusPlus::seed_from_u64(seed)));
        let fitted = || history(&file, "").ok().and_then(|it| it.fit(Some(&it.items[0].name)).ok());
        match catch_unwind(fitted) {
            Ok(fit) => read += u64::from(fit.is_some_and(|fit| fit.demand_rate.is_finite())),
            Err(_) => panics.push(seed),
        }
    }
    assert_eq!(panics, [0; 0], "the seeds that panic");
    assert!(read > rounds / 50 && read < rounds, "{read} of {rounds} were read");
}

#[test]
fn damaged_text_causes_no_panic() {
    let files = [
        MILL.to_owned(),
        table(
            "Titel\nAuftrag;Datum;Artikel;Menge;Status",
            "{order};{d}.{m}.{yy};\"{item}\";{1.000};offen",
        ),
        table(
            "Date                   Time      SKU   Qty",
            "{d} de {mês} de {y}   {clock}   {code}   {qty} pcs",
        ),
        format!(
            "Type,Date,Qty,Size\nItem: A (b)\n{}",
            &table("", "Sale,{date},-{qty},S\nPurchase,{date},5,")[2..]
        ),
    ];
    let files = files.map(|file| file.split_inclusive('\n').take(30).collect::<String>());
    survive(400, |it| {
        let index = it.below(files.len());
        it.file(files[index].as_bytes(), false)
    });
}

#[test]
fn a_damaged_xlsx_causes_no_panic() {
    let parts = outlined_xlsx();
    survive(200, |it| it.workbook(&parts));
}

#[test]
fn a_damaged_xlsb_causes_no_panic() {
    let parts = xlsb();
    survive(300, |it| it.workbook(&parts));
}

#[test]
fn a_damaged_web_page_causes_no_panic() {
    let pages = [web_page(), excel_2003()];
    survive(300, |it| {
        let index = it.below(pages.len());
        it.file(pages[index].as_bytes(), false)
    });
}

#[test]
fn a_damaged_xls_causes_no_panic() {
    survive(400, |it| it.file(MILL_XLS, true));
}

/// A count of merged cells, or of a string's styles, that its record has no room for.
#[test]
fn an_xls_record_that_promises_too_much_causes_no_panic() {
    let find = |bytes: &[u8]| MILL_XLS.windows(bytes.len()).position(|it| it == bytes).unwrap();
    let (mut merged, mut styled) = (MILL_XLS.to_vec(), MILL_XLS.to_vec());
    let default_row_height = find(b"\x25\x02\x04\x00");
    merged[default_row_height..][..6].copy_from_slice(b"\xe5\x00\x04\x00\x09\x00");
    assert_eq!(history(merged, "").unwrap().rows, 74);

    let last_string = find(b"\x0a\x00\x00Oat flakes").max(find(b"\x09\x00\x00Cr\xeape mix"));
    let length = usize::from(styled[last_string]);
    styled[last_string] -= 3;
    styled[last_string + length + 2] = 8;
    assert!(history(styled, "").unwrap_err().cause.contains("damaged"));
}

#[test]
fn a_damaged_ods_causes_no_panic() {
    let parts = ods(0);
    survive(100, |it| it.workbook(&parts));
}
