//! How a line parts into cells: at a separator, or at the gaps of text in columns.

use super::sample::{Sample, named_parts};
use crate::import::Options;
use crate::pace::Pace;
use crate::text::dates::is_spelled_date;
use crate::text::table::{SEPARATORS, Sheet, Table};

const ROWS_TRIED: usize = 150;
/// Enough of the text to try a way of splitting on.
const HEAD_BYTES: usize = 256 << 10;

/// Rewrites text so that the separator parts its cells.
type Rewrite = fn(&str, &Options) -> String;

/// The sheet as a table, and the name of its separator if it is a text file's.
pub async fn split<'a>(
    sheet: &'a Sheet<'_>,
    options: &Options,
    pace: &Pace,
) -> (Table<'a>, Option<&'static str>) {
    let merit = |text: &str, separator| {
        Sample::of(&Table { text: text.into(), separator }, ROWS_TRIED, options).merit()
    };
    let (text, head) = (&*sheet.text, head(&sheet.text));
    let separators = if sheet.has_cells { &SEPARATORS[..1] } else { &SEPARATORS };
    let most_often = |separator: u8| head.bytes().filter(|&byte| byte == separator).count();
    let tried = separators
        .iter()
        .map(|&separator| (merit(head, separator), most_often(separator), separator));
    let (mut best, _, mut separator) = tried.max().unwrap_or_default();

    let mut rewrite = None;
    if !best.0 {
        let unwrapped = SEPARATORS.map(|separator| (first_cells as Rewrite, separator));
        let spaced = [(at_gutters as Rewrite, b'\t'), (at_wide_gaps, b'\t'), (at_spaces, b' ')];
        for (way, its_separator) in
            unwrapped.into_iter().chain(spaced.into_iter().filter(|_| !sheet.has_cells))
        {
            pace.spend(100 * head.len()).await;
            let merit = merit(&way(head, options), its_separator);
            if merit.0 && merit > best {
                (best, separator, rewrite) = (merit, its_separator, Some(way));
            }
        }
    }
    let name = match separator {
        _ if sheet.has_cells => None,
        b',' => Some("comma"),
        b';' => Some("semicolon"),
        b'|' => Some("bar"),
        _ if rewrite.is_some() && !head.contains('\t') => Some("spaces"),
        _ => Some("tab"),
    };
    let text = rewrite.map_or(text.into(), |way| way(text, options).into());
    (Table { text, separator }, name)
}

fn head(text: &str) -> &str {
    let end = text.bytes().take(HEAD_BYTES).rposition(|byte| byte == b'\n');
    &text[..end.filter(|_| text.len() > HEAD_BYTES).unwrap_or(text.len())]
}

/// A CSV file that was opened with the wrong separator, and saved, has each line in one cell.
fn first_cells(text: &str, _: &Options) -> String {
    let unquoted = |line: &str| match line.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'))
    {
        Some(inner) => inner.replace("\"\"", "\"") + "\n",
        None => format!("{line}\n"),
    };
    text.lines().map(unquoted).collect()
}

fn rejoined(text: &str, line: impl Fn(&str) -> String) -> String {
    text.lines().map(|text| line(text) + "\n").collect()
}

fn at_spaces(text: &str, _: &Options) -> String {
    rejoined(text, |line| line.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn at_wide_gaps(text: &str, _: &Options) -> String {
    rejoined(text, |line| {
        let cells = line.split("  ").map(str::trim).filter(|cell| !cell.is_empty());
        cells.collect::<Vec<_>>().join("\t")
    })
}

fn has_date(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    let is_packed =
        |word: &str| word.len() == 8 && word.starts_with("20") && word.parse::<u32>().is_ok();
    words.iter().any(|word| is_packed(word) || is_spelled_date(word))
        || words.windows(3).any(|words| is_spelled_date(&words.join(" ")))
}

/// Cuts where the header and every order have a space, so that empty cells keep their place.
fn at_gutters(text: &str, options: &Options) -> String {
    let names = |(index, line): (usize, &str)| {
        (named_parts(line.split_whitespace(), options), std::cmp::Reverse(index))
    };
    let header = text.lines().take(ROWS_TRIED).enumerate().map(names).max();
    let header = header.filter(|&(parts, _)| parts > 1).map(|(_, index)| index.0);
    let heading: Vec<char> =
        header.and_then(|index| text.lines().nth(index)).unwrap_or("").chars().collect();

    let mut inked: Vec<bool> = heading.iter().map(|c| !c.is_whitespace()).collect();
    for line in text.lines().skip(header.map_or(0, |index| index + 1)) {
        let ink = || line.chars().enumerate().filter(|(_, c)| !c.is_whitespace()).map(|(at, _)| at);
        if ink().any(|at| inked.get(at) != Some(&true)) && has_date(line) {
            inked.resize(inked.len().max(line.chars().count()), false);
            ink().for_each(|at| inked[at] = true);
        }
    }
    // The space between a date and its time is no gutter, even if the heading stands over the time.
    for line in text.lines().take(ROWS_TRIED).filter(|line| has_date(line)) {
        let line: Vec<char> = line.chars().collect();
        for (at, around) in line.windows(5).enumerate() {
            if let ['0'..='9', ' ', '0'..='2', '0'..='9', ':'] = around
                && let Some(space) = inked.get_mut(at + 1)
            {
                *space = true;
            }
        }
    }

    // A gutter of one space parts two columns only if each has a heading of its own.
    let is_headed =
        |from: usize, to: usize| heading.iter().take(to).skip(from).any(|c| !c.is_whitespace());
    let (mut cuts, mut column_start) = (vec![false; inked.len()], 0);
    for at in (2..inked.len()).filter(|&at| inked[at] && !inked[at - 1]) {
        let end = at + inked[at..].iter().take_while(|&&ink| ink).count();
        if !inked[at - 2] || heading.is_empty() || is_headed(column_start, at) && is_headed(at, end)
        {
            (cuts[at], column_start) = (true, at);
        }
    }
    rejoined(text, |line| {
        let cut = |(at, c)| (cuts.get(at) == Some(&true)).then_some('\t').into_iter().chain([c]);
        line.chars().enumerate().flat_map(cut).collect()
    })
}
