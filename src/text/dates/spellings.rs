//! Dates in any usual spelling: in digits, in words, or as a spreadsheet's serial number.

use super::clock::{clock, is_zone, leading_number, plain};
use super::day::{Day, SECONDS_A_DAY, moment_of_serial, second_of_day};
use super::quick;
use super::written::{Shape, Stamp, WrittenDate, with_century};
use crate::text::words::{fold, listed};

/// In English, German, French, Spanish, Portuguese, Italian, Dutch, the Scandinavian languages,
/// Polish, Turkish, Indonesian and Russian, without accents. Three letters of one will do.
const MONTHS: [&str; 12] = [
    "january januar janner janvier enero janeiro gennaio januari styczen stycznia ocak январь января",
    "february februar fevrier febrero fevereiro febbraio februari luty lutego subat февраль февраля",
    "march marz maerz mrz mars marzo marco maart mrt marts marzec marca maret марта",
    "april avril abril aprile kwiecien kwietnia nisan апрель апреля",
    "may mai mayo maio maggio mei maja mayıs маи мая",
    "june juni juin junio junho giugno czerwiec czerwca haziran июнь июня",
    "july juli juillet julio julho luglio lipiec lipca temmuz июль июля",
    "august aout agosto augustus augusti sierpien sierpnia agustos agustus августа",
    "september septembre septiembre setiembre setembro settembre wrzesien wrzesnia eylul сентябрь сентября",
    "october oktober octobre octubre outubro ottobre pazdziernika ekim октябрь октября",
    "november novembre noviembre novembro listopada kasım ноябрь ноября",
    "december dezember decembre diciembre dezembro dicembre desember grudzien grudnia aralık декабрь декабря",
];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday montag dienstag \
    mittwoch donnerstag freitag samstag sonnabend sonntag lundi mardi mercredi jeudi vendredi \
    samedi dimanche lunes martes miercoles jueves viernes sabado domingo segunda terca quarta \
    quinta sexta feira";
/// Small words between the parts of a date, as in "the 4th of March".
const JOINTS: &str = "t z st nd rd th of the at den um le er a de del las la as o r г";

/// Reads a date in any usual spelling, or a number that stands for one. A zone is ignored.
pub fn stamp(cell: &[u8]) -> Option<Stamp> {
    quick::stamp(cell).or_else(|| any_stamp(cell, false))
}

/// As [`stamp`], without its shortcut. `from_1904` is the workbook's epoch for serial numbers.
pub fn any_stamp(cell: &[u8], from_1904: bool) -> Option<Stamp> {
    let text = plain(cell)?;
    spelled(&text).or_else(|| numbered(&text, from_1904))
}

/// Whether it is a date, and could not as well be a quantity or a code.
pub fn is_spelled_date(cell: &str) -> bool {
    let stamp = quick::stamp(cell.as_bytes()).or_else(|| spelled(&plain(cell.as_bytes())?));
    stamp.is_some_and(|(date, _)| date.is_possible())
}

fn month_named(word: &str) -> Option<u64> {
    let has = |names: &&str| names.split(' ').any(|name| name.starts_with(word));
    // "Jui" could be June or July.
    (word.chars().count() >= 3 && word != "jui")
        .then(|| Some(MONTHS.iter().position(has)? as u64 + 1))?
}

fn spelled(text: &str) -> Option<Stamp> {
    let after_digit = |&(at, _): &(usize, &str)| text[..at].ends_with(|c: char| c.is_ascii_digit());
    let Some((colon, _)) = text.match_indices([':', 'h']).find(after_digit) else {
        return calendar_date(text).map(|date| (date, 0)).or_else(|| with_dotted_time(text));
    };
    let date = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let (second, rest) = clock(&text[date.len()..])?;
    if is_zone(rest) {
        return Some((calendar_date(date)?, second));
    }
    // As in "Mon Jan 6 10:29:00 UTC 2025", or with the time first.
    let year = rest.rsplit(' ').next()?;
    Some((
        calendar_date(&if date.is_empty() { rest.into() } else { format!("{date} {year}") })?,
        second,
    ))
}

/// As in "06-JAN-25 07.31.40". A bare "07.31" after a date could be a quantity, so it is no time.
fn with_dotted_time(text: &str) -> Option<Stamp> {
    text.match_indices(' ').find_map(|(space, _)| {
        let (date, time) =
            (calendar_date(&text[..space])?, text[space + 1..].replacen('.', ":", 2));
        let (second, rest) = clock(&time)?;
        let is_marked = time.matches(':').count() == 2 || time.ends_with('m') || rest == "uhr";
        (is_marked && is_zone(rest)).then_some((date, second))
    })
}

fn calendar_date(text: &str) -> Option<WrittenDate> {
    let (mut numbers, mut count, mut month) = ([(0, 0); 3], 0, None);
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches([' ', '/', '-', '.', ',', '\'', '–', '°', '年', '月', '日']);
        if let Some((number, after)) = leading_number(rest) {
            *numbers.get_mut(count)? = (number, rest.len() - after.len());
            (count, rest) = (count + 1, after);
        } else if rest.is_empty() {
            break;
        } else {
            let (word, after) =
                rest.split_at(rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len()));
            let is_weekday =
                || word.len() > 1 && WEEKDAYS.split(' ').any(|day| day.starts_with(word));
            // A letter that touches the first number makes a code of it, as in "A-12-03-25".
            let is_joint = listed(JOINTS, word) && (count > 0 || after.starts_with(' '));
            // "Mar" is also short for Tuesday in Spanish, but the real month follows and replaces it.
            match month_named(word) {
                Some(named) => month = Some(named),
                None if is_joint || is_weekday() => {}
                None => return None,
            }
            rest = after;
        }
    }
    match (month, &numbers[..count]) {
        (Some(month), &[(year, 4), (day, 1 | 2)] | &[(day, 1 | 2), (year, 4)])
        | (None, &[(year, 4), (month, 1 | 2), (day, 1 | 2)]) => {
            WrittenDate::new(month, day, year, Shape::Known)
        }
        (Some(month), &[(day, 1 | 2), (year, 2)]) => {
            WrittenDate::new(month, day, with_century(year), Shape::Known)
        }
        (None, &[(first, 1 | 2), (middle, 1 | 2), (year, digits @ (2 | 4))]) => {
            let shape = if digits == 2 { Shape::Short } else { Shape::YearLast };
            WrittenDate::new(first, middle, year, shape)
        }
        _ => None,
    }
}

/// `20250131`, `31012025`, `20250131102900`, a spreadsheet's serial, or Unix time.
fn numbered(text: &str, from_1904: bool) -> Option<Stamp> {
    let (number, rest) = leading_number(text)?;
    let packed = |n: u64| WrittenDate::new(n / 100 % 100, n % 100, n / 10_000, Shape::Known);
    let packed_time = |n: u64| second_of_day(n / 10_000, n / 100 % 100, n % 100);
    let unix = |seconds: u64| {
        let a_day = u64::from(SECONDS_A_DAY);
        Some((WrittenDate::of(Day((seconds / a_day) as i32))?, (seconds % a_day) as u32))
    };
    match (text.len() - rest.len(), rest.trim_end_matches('z')) {
        (5, _) => {
            let (day, second) = moment_of_serial(text.replace(',', ".").parse().ok()?, from_1904);
            Some((WrittenDate::of(day)?, second))
        }
        // No month is 19 or 20, so the year's place is never in doubt.
        (7 | 8, "" | ".0") if matches!(number / 100 % 100, 19 | 20) => {
            let (first, middle) = (number / 1_000_000, number / 10_000 % 100);
            Some((WrittenDate::new(first, middle, number % 10_000, Shape::YearLast)?, 0))
        }
        (8, "" | ".0") => Some((packed(number)?, 0)),
        (8, time) => match time.strip_prefix([' ', 't'])? {
            digits if digits.len() == 6 => {
                Some((packed(number)?, packed_time(digits.parse().ok()?)?))
            }
            time => Some((packed(number)?, clock(time)?.0)),
        },
        (10, "") if number < 4_000_000_000 => unix(number),
        (13, "") => unix(number / 1000),
        (14, "") => Some((packed(number / 1_000_000)?, packed_time(number % 1_000_000)?)),
        _ => None,
    }
}

/// Whether it names a week, a month or a day, as the headings of a table of totals do.
pub fn is_period(cell: &str) -> bool {
    const PERIODS: &str =
        "w wk week kw cw woche s sem semaine semana m month monat mois mes p period q";
    let text = fold(cell);
    let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    is_spelled_date(cell)
        || match (words.next(), words.next()) {
            (Some(word), None) => {
                month_named(word).is_some() || digits > 0 && listed(PERIODS, word)
            }
            (Some(word), Some(_)) => digits > 0 && word.len() > 2 && listed(PERIODS, word),
            (None, _) => {
                digits == 6
                    && text
                        .split(['-', '/', '.'])
                        .any(|part| part.len() == 4 && part.starts_with("20"))
            }
        }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::dates::DateOrder;

    #[test]
    fn many_spellings_give_one_moment() {
        let dates = "2025-03-04|2025/3/4|04.03.2025|4/3/25|4-Mar-25|March 4th, 2025|4. März 2025|\
            mardi 4 mars 2025|mar., 4 de marzo de 2025|terça-feira, 4 de março de 2025|04MAR2025|\
            Di, 04.03.2025|20250304|04032025|45720|2025年3月4日|4 mrt 2025|4 марта 2025 г.|4/3/2568|2025-03-04 00:00:00";
        let moments = "2025-03-04T16:05:00-08:00|2025-03-04 16:05:00.000 UTC|04/03/2025 4:05 PM|\
            2025-03-04 04:05:00 PM|4 mars 2025 à 16h05|04.03.2025, 16:05 Uhr|20250304160500|\
            Mar 4, 2025 4:05:00 p. m. PST|Tue Mar 04 2025 16:05:00 GMT+0100 (CET)|45720,670138889|\
            Tue Mar 4 16:05:00 UTC 2025|16:05 04/03/2025|1741104300|20250304T160500Z|\
            04-MAR-25 04.05.00.000000 PM|4.3.2025 16.05.00|04.03.2025 16.05 Uhr|4 Mar 2025 4.05 pm";
        for (spellings, second) in [(dates, 0), (moments, 57_900)] {
            for text in spellings.split('|') {
                let read = stamp(text.as_bytes());
                let read = read.map(|(date, second)| (date.day(DateOrder::DayFirst), second));
                assert_eq!(read, Some((Day::new(2025, 3, 4), second)), "{text}");
            }
        }
    }

    #[test]
    fn codes_and_parts_of_dates_are_no_dates() {
        for text in [
            "7001",
            "2025-03",
            "March 2025",
            "10:29",
            "A-12-03-25",
            "2025-03-04;5",
            "2025-03-04 5.00",
            "1.234.567",
        ] {
            assert_eq!(stamp(text.as_bytes()), None, "{text}");
        }
    }

    #[test]
    fn the_quick_reader_agrees_with_the_full_one() {
        let dates = ["2025-03-04", "4/3/25", "14.03.2025", "3-14-2025"];
        let times = ["", " 9:05", "T16:05:07Z", " 12:05 AM", " 4:05:59 PM", " 16:05:07.250 -0800"];
        for text in dates.iter().flat_map(|date| times.map(|time| format!("{date}{time}"))) {
            assert!(quick::stamp(text.as_bytes()).is_some(), "{text}");
            for (at, byte) in (0..text.len()).flat_map(|at| b"0139:-./ TZ".map(|byte| (at, byte))) {
                let mut cell = text.clone().into_bytes();
                cell[at] = byte;
                if let quick @ Some(_) = quick::stamp(&cell) {
                    assert_eq!(quick, any_stamp(&cell, false), "{}", cell.escape_ascii());
                }
            }
        }
    }
}
