//! A class's result links, each scored afresh, and their ranking.

use std::collections::BTreeMap;

use serde::Serialize;

use super::record::{Record, terms};
use super::score::{Marker, Score};
use crate::pace::Pace;
use crate::refusal::LinkFault;
use crate::scenario::{Link, MOST_FILE_BYTES};
use crate::sim::SEGMENT_EFFORT;
use crate::text::figures::{cost, exact};
use crate::text::table::{csv_line, csv_text};
use crate::text::words::trimmed;
use crate::{Refusal, Scenario};

/// Regrets that differ by less than this share are one score, since rounding differs by computer.
const TIE: f64 = 1e-9;
/// The page ends every result link with this.
const LINK_ENDING: &str = "chart=play";

const HEADING: [&str; 6] = ["Rank", "Name", "Regret", "Cost paid", "Seed", "Note"];

/// The games of a class.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Ranking {
    /// From the least regret to the most, and then the games that have no rank.
    pub standings: Vec<Standing>,
    /// The lines that could not be scored.
    pub skipped: Vec<Skipped>,
}

/// One player's game.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Standing {
    /// From 1. `None` if the game's scenario is not the one that most of the class played.
    pub rank: Option<usize>,
    /// What stood beside the link, or else the line's number.
    pub name: String,
    /// The seed of the orders.
    pub seed: u64,
    /// It serializes as fields of the standing.
    #[serde(flatten)]
    pub score: Score,
    /// Why it has no rank, or whose game it repeats. Otherwise empty.
    pub note: String,
}

/// A line with no game that can be scored.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// Counted from 1.
    pub line: usize,
    /// What stood beside the link, or else the line's number.
    pub name: String,
    /// What is wrong, in words.
    pub cause: String,
}

struct Entry {
    line: usize,
    name: String,
    scenario: Scenario,
    record: Record,
}

/// `list` has a name and a link on each line.
pub async fn rank(list: &str, pace: &Pace) -> Result<Ranking, Refusal> {
    if list.len() > MOST_FILE_BYTES {
        return Err(Refusal::new("links", LinkFault::TooLong { limit: MOST_FILE_BYTES }));
    }
    let mut ranking = Ranking { standings: Vec::new(), skipped: Vec::new() };
    let mut groups = BTreeMap::<_, Vec<Entry>>::new();
    let lines = list.replace("\r\n", "\n");
    for (text, line) in lines.split(['\n', '\r']).zip(1..) {
        let (name, link) = name_and_link(text);
        let is_heading = line == 1 && name.to_lowercase().contains("link");
        if link.is_empty() && (name.is_empty() || is_heading) {
            continue;
        }
        let name = if name.is_empty() { format!("Line {line}") } else { name };
        match open(link) {
            Ok((scenario, record)) => {
                let group = groups.entry((terms(&scenario), record.length.to_bits())).or_default();
                group.push(Entry { line, name, scenario, record });
            }
            Err(refusal) => ranking.skip(line, &name, &refusal),
        }
        pace.spend(1000 * SEGMENT_EFFORT).await;
    }
    let mut groups: Vec<Vec<Entry>> = groups.into_values().collect();
    groups.sort_by_key(|group| (std::cmp::Reverse(group.len()), group[0].line));
    for group in &groups {
        ranking.add(group, pace).await;
    }
    ranking.skipped.sort_by_key(|skipped| skipped.line);
    Ok(ranking)
}

/// Either may come first, with a tab, a comma, a semicolon or spaces between them.
fn name_and_link(line: &str) -> (String, &str) {
    let start = ["https://", "http://", "file:", "#v=", "v=1&"]
        .iter()
        .find_map(|opening| line.find(opening))
        .unwrap_or(line.len());
    let (before, rest) = line.split_at(start);
    let length = rest.find(|it: char| it.is_whitespace() || it == '"').unwrap_or(rest.len());
    let length = rest[..length].find(LINK_ENDING).map_or(length, |at| at + LINK_ENDING.len());
    let (link, after) = rest.split_at(length);
    let cell = |text: &str| {
        let is_packaging = |it: char| it.is_whitespace() || ",;:\"".contains(it);
        trimmed(text.trim_matches(is_packaging)).replace("\"\"", "\"").replace('\t', " ")
    };
    let mut names =
        [before.trim_end_matches('<'), after.trim_start_matches('>')].map(cell).into_iter();
    (names.find(|name| !name.is_empty()).unwrap_or_default(), link)
}

fn open(link: &str) -> Result<(Scenario, Record), Refusal> {
    if link.is_empty() {
        return Err(Refusal::new("link", LinkFault::Absent));
    }
    let (Link { scenario, view, .. }, notices) =
        Link::open(link.split_once('#').map_or(link, |(_, fragment)| fragment));
    // The record's check number covers the scenario, so other damage does not matter.
    let fault = if notices.is_empty() { LinkFault::NoGame } else { LinkFault::DamagedGame };
    let record = Record::read(&view.game.ok_or_else(|| Refusal::new("link", fault))?, &scenario)?;
    Ok((scenario, record))
}

impl Ranking {
    /// Scores games on equal terms. Only the first such group is ranked.
    async fn add(&mut self, group: &[Entry], pace: &Pace) {
        let first = &group[0].scenario;
        let marker = async { Marker::new(first, &first.optimum(pace).await?, pace).await }.await;
        let (is_ranked, mut standings) = (self.standings.is_empty(), Vec::new());
        for (index, Entry { line, name, scenario, record }) in group.iter().enumerate() {
            pace.report("Playing the games again", index as f64 / group.len() as f64);
            let seed = scenario.simulation.seed;
            let scored = marker.as_ref().map_err(Refusal::clone).and_then(|marker| {
                let game = marker.game(scenario, record.clone())?;
                Ok((marker.score(game.model(), &game.path), game.path.len()))
            });
            let is_same = |it: &&Entry| it.record == *record && it.scenario.simulation.seed == seed;
            let note = match group[..index].iter().find(is_same) {
                _ if !is_ranked => "Not ranked: another scenario".to_owned(),
                Some(earlier) => format!("The same game as {}", earlier.name),
                None => String::new(),
            };
            match scored {
                Ok((score, segments)) => {
                    standings.push(Standing { rank: None, name: name.clone(), seed, score, note });
                    pace.spend(3 * segments * SEGMENT_EFFORT).await;
                }
                Err(refusal) => self.skip(*line, name, &refusal),
            }
        }
        standings.sort_by(|a, b| a.score.regret.total_cmp(&b.score.regret));
        let regrets: Vec<f64> = standings.iter().map(|it| it.score.regret).collect();
        for standing in standings.iter_mut().filter(|_| is_ranked) {
            let Score { regret, optimal_cost, .. } = standing.score;
            let beaten = regret - TIE * regret.max(optimal_cost.abs());
            standing.rank = Some(1 + regrets.partition_point(|&other| other < beaten));
        }
        self.standings.extend(standings);
    }

    fn skip(&mut self, line: usize, name: &str, refusal: &Refusal) {
        let cause = match refusal.field.as_str() {
            "link" => format!("the link {}", refusal.cause),
            _ => refusal.to_string(),
        };
        self.skipped.push(Skipped { line, name: name.to_owned(), cause });
    }

    /// The standings as text, under a heading.
    pub fn table(&self) -> Vec<[String; 6]> {
        let row = |Standing { rank, name, seed, score, note }: &Standing| {
            let rank = rank.map_or("–".to_owned(), |rank| rank.to_string());
            [
                rank,
                name.clone(),
                score.regret_text(),
                cost(score.cost),
                seed.to_string(),
                note.clone(),
            ]
        };
        [HEADING.map(str::to_owned)].into_iter().chain(self.standings.iter().map(row)).collect()
    }

    /// A row for each line, the skipped ones too. Names and notes stay text in a spreadsheet.
    pub fn csv(&self) -> String {
        let scored = self.standings.iter().map(|Standing { rank, name, seed, score, note }| {
            let rank = rank.map(|rank| rank.to_string()).unwrap_or_default();
            let (regret, paid) = (exact(score.regret), exact(score.cost));
            format!("{rank},{},{regret},{paid},{seed},{}\r\n", csv_text(name), csv_text(note))
        });
        let skipped = self.skipped.iter().map(|Skipped { name, cause, .. }| {
            format!(",{},,,,{}\r\n", csv_text(name), csv_text(&format!("Skipped: {cause}")))
        });
        let heading = format!("\u{feff}{}", csv_line(&HEADING.map(str::to_owned)));
        [heading].into_iter().chain(scored).chain(skipped).collect()
    }
}
