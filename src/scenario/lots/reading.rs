//! The one reader of pasted lots: what it made of them, and what it must ask.

use std::fmt;

use serde::Serialize;

use super::cells::{Heading, cuts};
use super::layouts::{Candidate, candidates};
use super::list::{check_sum, parse_list, parse_probabilities};
use super::spelling::for_people;
use crate::Refusal;
use crate::scenario::MOST_FILE_BYTES;
use crate::scenario::encoding::decode_table;
use crate::scenario::fields::Key;
use crate::text::figures::{grouped, percent, rounded};
use crate::text::words::quoted;

const MOST_SHARES_SHOWN: usize = 6;
/// A column of percentages, rounded, is the same table as the counts beside it.
const SAME_SHARE: f64 = 0.0051;

/// Lot sizes as they were pasted or saved from a spreadsheet, with each way to read them.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LotTable {
    /// The likeliest first. There is at least one.
    pub readings: Vec<LotReading>,
    /// What to ask before a reading is used, if anything.
    pub question: Option<String>,
}

/// One way to read a [`LotTable`]. It displays as its meaning, its sizes and shares, and its mean.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LotReading {
    /// A short name by which to choose it, such as `counts` or `orders`.
    pub id: String,
    /// What it takes the numbers for.
    pub meaning: String,
    /// Its sizes, their shares and the mean, in words.
    pub summary: String,
    /// The value for `lot_probabilities`.
    pub text: String,
    /// The chance of a lot of 1, 2, … items.
    #[serde(skip)]
    pub probabilities: Vec<f64>,
}

fn refusal(cause: impl Into<String>) -> Refusal {
    Refusal::new(Key::LotProbabilities.field().path, cause.into())
}

impl LotTable {
    /// Reads probabilities, percentages or counts, with or without sizes, in rows or in columns;
    /// or the sizes of single orders. Headings and totals are passed over.
    pub fn read(text: &str) -> Result<Self, Refusal> {
        if text.len() > MOST_FILE_BYTES {
            return Err(refusal("the pasted text passes the limit of 1 MB"));
        }
        if let Ok(lots) = parse_probabilities(text) {
            let reading = LotReading::new("probabilities", "the chance of each size", lots);
            return Ok(Self { readings: vec![reading], question: None });
        }
        let is_typed = !text.trim().contains(['\n', '\r', '\t']);
        let has_stray_word =
            text.contains(char::is_alphabetic) && Heading::of(text) == Heading::Silent;
        let is_sized_list = is_typed && text.contains([':', '=']);
        let found = match parse_list(text) {
            Ok(weights) if is_sized_list => {
                vec![Candidate::new("counts", "sizes, and how often", Ok(weights))]
            }
            Err(cause)
                if is_typed
                    && (has_stray_word
                        || (is_sized_list && !text.contains(char::is_alphabetic))) =>
            {
                return Err(refusal(cause));
            }
            _ => cuts(text).iter().flat_map(candidates).collect(),
        };
        Self::from_candidates(found, text.contains('%'))
    }

    /// The same for a file's bytes, in UTF-8, UTF-16 or a Western code page.
    pub fn from_file(bytes: &[u8]) -> Result<Self, Refusal> {
        Self::read(&decode_table(bytes).map_err(refusal)?)
    }

    /// The reading with this `id`, or with `None` the only one. If that leaves a question, the
    /// refusal asks it and lists the readings.
    pub fn reading(&self, id: Option<&str>) -> Result<&LotReading, Refusal> {
        let problem = match (id, &self.question) {
            (None, None) => return Ok(&self.readings[0]),
            (None, Some(question)) => question.clone(),
            (Some(id), _) => match self.readings.iter().find(|reading| reading.id == id) {
                Some(reading) => return Ok(reading),
                None => format!("{} is not a way to read these numbers", quoted(id)),
            },
        };
        let choices = self.readings.iter().map(|reading| format!("\n  {}: {reading}", reading.id));
        Err(refusal(choices.fold(problem, |text, choice| text + &choice)))
    }

    fn from_candidates(found: Vec<Candidate>, has_percentages: bool) -> Result<Self, Refusal> {
        let (mut readings, mut question, mut fault) = (Vec::<LotReading>::new(), None, None);
        for Candidate { id, meaning, weights } in found {
            let (weights, sum) = match weights.and_then(with_sum) {
                Ok(summed) => summed,
                Err(cause) => {
                    fault.get_or_insert(cause);
                    continue;
                }
            };
            // Shares that miss their total may have lost a line, so rescaling is only offered.
            let are_shares =
                sum < 2.0 && (has_percentages || weights.iter().any(|w| w.fract() != 0.0));
            let shortfall = check_sum(&weights).err().filter(|_| are_shares);
            let is_whole = (sum - 1.0).abs() < 1e-12;
            let lots = weights.iter().map(|weight| if is_whole { *weight } else { weight / sum });
            let reading = match shortfall {
                Some(_) if readings.is_empty() => {
                    let meaning = format!("{meaning}, rescaled to sum to 1");
                    LotReading::new("rescaled", &meaning, lots.collect())
                }
                _ => LotReading::new(&id, &meaning, lots.collect()),
            };
            if !readings.iter().any(|known| known.agrees_with(&reading)) {
                question = if readings.is_empty() {
                    shortfall
                } else {
                    Some("these numbers can be read in more than one way".to_owned())
                };
                readings.push(reading);
            }
        }
        match readings.is_empty() {
            true => Err(refusal(fault.unwrap_or_else(|| {
                "holds no table; give counts with a sum above zero, or sizes and counts".to_owned()
            }))),
            false => Ok(Self { readings, question }),
        }
    }
}

fn with_sum(weights: Vec<f64>) -> Result<(Vec<f64>, f64), String> {
    match weights.iter().sum::<f64>() {
        sum if sum > 0.0 && sum.is_finite() => Ok((weights, sum)),
        _ => Err("the counts must have a finite sum above zero".to_owned()),
    }
}

impl LotReading {
    fn new(id: &str, meaning: &str, probabilities: Vec<f64>) -> Self {
        let sizes: Vec<(u64, f64)> =
            (1..).zip(probabilities.iter().copied()).filter(|lot| lot.1 > 0.0).collect();
        let mean: f64 = sizes.iter().map(|&(size, chance)| size as f64 * chance).sum();
        let share =
            |&(size, chance): &(u64, f64)| format!("{} ({})", grouped(size), percent(chance));
        let shares = match &sizes[..] {
            [first, second, third, .., last] if sizes.len() > MOST_SHARES_SHOWN => {
                let opening = [first, second, third].map(share).join(", ");
                format!("{} sizes: {opening} … {}", grouped(sizes.len() as u64), share(last))
            }
            sizes => format!("Lots of {}", sizes.iter().map(share).collect::<Vec<_>>().join(", ")),
        };
        Self {
            id: id.to_owned(),
            meaning: meaning.to_owned(),
            summary: format!("{shares}; mean {}", rounded(mean, 4)),
            text: for_people(&probabilities),
            probabilities,
        }
    }

    /// Only two columns of one table may differ by rounding; other readings must be equal.
    fn agrees_with(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.probabilities, &other.probabilities);
        let is_column = |id: &str| id.starts_with("column-") || id.starts_with("row-");
        let slack = if is_column(&self.id) && is_column(&other.id) { SAME_SHARE } else { 1e-12 };
        ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() <= slack)
    }
}

impl fmt::Display for LotReading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}. {}", self.meaning, self.summary)
    }
}
