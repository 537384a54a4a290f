//! The reader's part of `scripts/bench`. It prints its measurements as JSON, in seconds and bytes.

mod common;

use std::fmt::Write;
use std::hint::black_box;

use common::{peak_bytes, times_in_turn};
use jiff::civil::date;
use jiff::{SignedDuration, civil::DateTime};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use serde_json::{Value, json};
use stockswitch::orders::{self, Options};

const ROWS: u64 = 1_000_000;
const ITEMS: u64 = 500;
const ROUNDS: usize = 15;

fn iso(at: DateTime) -> String {
    format!("{} {}", at.date(), at.time())
}

fn quoted(at: DateTime) -> String {
    format!("\"{}\"", iso(at))
}

fn american(at: DateTime) -> String {
    let (hour, half) = ((at.hour() + 11) % 12 + 1, if at.hour() < 12 { "AM" } else { "PM" });
    format!("{}/{}/{} {hour}:{:02} {half}", at.month(), at.day(), at.year(), at.minute())
}

/// Two years of orders of one to three lines, in four narrow columns: the hardest case, since
/// every cell is used.
fn history(rows: u64, spell: fn(DateTime) -> String) -> String {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut below = |bound| random.next_u64() % bound;
    let (mut text, mut row) = ("order,date,item,quantity\n".to_owned(), 0);
    while row < rows {
        let since = SignedDuration::from_secs((730 * 86_400 * row / rows) as i64);
        let (order, at) = (1_000_000 + row, spell(date(2024, 1, 1).at(0, 0, 0, 0) + since));
        for _ in 0..(1 + below(3)).min(rows - row) {
            let (item, quantity) = (below(ITEMS), 1 + below(40));
            writeln!(text, "{order},{at},PART-{item:04},{quantity}").expect("a string has room");
            row += 1;
        }
    }
    text
}

fn bare_pass(text: &str) {
    let (mut reader, mut record) =
        (csv::Reader::from_reader(text.as_bytes()), csv::ByteRecord::new());
    while reader.read_byte_record(&mut record).expect("valid CSV") {
        black_box(&record);
    }
}

fn read_and_fit(text: &str) {
    let reading = orders::read(text.as_bytes(), &Options::default()).run().expect("a valid file");
    let history = reading.history.expect("a file that raises no question");
    black_box(history.fit(Some("PART-0007")).expect("an item of the file"));
}

fn measure(spell: fn(DateTime) -> String) -> Value {
    let [all, tenth] = [ROWS, ROWS / 10].map(|rows| history(rows, spell));
    let works: [&dyn Fn(); 3] =
        [&|| bare_pass(&all), &|| read_and_fit(&all), &|| read_and_fit(&tenth)];
    let times = times_in_turn(&works, ROUNDS, |work| work());
    let (pass, seconds, tenth_seconds) = (times[0], times[1], times[2]);
    let [bytes, tenth_bytes] = [&all, &tenth].map(|text| peak_bytes(|| read_and_fit(text)));
    json!({
        "pass": pass,
        "all": { "seconds": seconds, "bytes": bytes },
        "tenth": { "seconds": tenth_seconds, "bytes": tenth_bytes },
    })
}

fn main() {
    println!(
        "{}",
        json!({ "iso": measure(iso), "american": measure(american), "quoted": measure(quoted) })
    );
}
