//! The mins where customers walk away. A lost sale shifts every later run, so each min is checked
//! by replay.

use super::levels::Tuned;
use super::{Trial, Tuner};
use crate::model::{Line, Rule};
use crate::pace::Pace;
use crate::plan::line::figures::{Figures, judge};
use crate::sim::line::OrderBook;

const BISECTIONS: usize = 10;
const MOST_REPAIRS: u32 = 16;

/// From the levels that would do if customers waited, which are a little too high.
pub async fn settle_lost_sales(
    line: &Line,
    tuner: &Tuner<'_>,
    waiting: &Trial,
    book: &OrderBook,
    pace: &Pace,
) -> Vec<Figures> {
    let first = waiting.rules();
    let rules_at = |mins: &[i64]| -> Vec<Rule> {
        first.iter().zip(mins).map(|(rule, min)| rule.raised(min - rule.start_at)).collect()
    };
    let misses =
        |index: usize, figures: &[Figures]| figures[index].fill_rate < tuner.targets[index];

    let highest_min = |index: usize| {
        tuner.highest_max(index).map_or(i64::MAX, |max| max - first[index].gap()).max(0)
    };

    // The products whose targets set their mins are all bisected at once.
    let mut meeting: Vec<i64> = first.iter().map(|rule| rule.start_at).collect();
    let lower_end = |(tuned, &min): (&Tuned, &i64)| if tuned.margin.is_some() { -1 } else { min };
    let mut failing: Vec<i64> = waiting.0.iter().zip(&meeting).map(lower_end).collect();
    for _ in 0..BISECTIONS {
        let middle = |(failing, meeting): (&i64, &i64)| meeting - (meeting - failing) / 2;
        let mins: Vec<i64> = failing.iter().zip(&meeting).map(middle).collect();
        if mins == meeting {
            break;
        }
        let figures = judge(line, &rules_at(&mins), book, pace).await;
        for (index, &min) in mins.iter().enumerate() {
            (if misses(index, &figures) { &mut failing } else { &mut meeting })[index] = min;
        }
    }

    for (index, min) in meeting.iter_mut().enumerate() {
        *min = (*min + waiting.0[index].margin.unwrap_or(0)).min(first[index].start_at);
    }

    // The products have since moved each other's runs, so some may miss again.
    let mut figures = judge(line, &rules_at(&meeting), book, pace).await;
    for repair in 0..MOST_REPAIRS {
        let before = meeting.clone();
        for (index, min) in meeting.iter_mut().enumerate() {
            if line.products[index].locked.is_none() && misses(index, &figures) {
                let step = (figures[index].rule.stop_at / 500).max(1) << (repair / 2);
                *min = (*min + step).min(highest_min(index));
            }
        }
        if meeting == before {
            break;
        }
        figures = judge(line, &rules_at(&meeting), book, pace).await;
    }
    figures
}
