//! The mins where customers walk away. A lost sale shifts every later run, so each min is checked
//! by replay.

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

    // All the products are bisected at once. A min that the cost of lost sales chose, being above
    // what the target needs, is kept.
    let mut meeting: Vec<i64> = first.iter().map(|rule| rule.start_at).collect();
    let mut failing = meeting.clone();
    for (index, (product, tuned)) in line.products.iter().zip(&waiting.0).enumerate() {
        let is_for_cost =
            product.lost_sale > 0.0 && tuned.figures.fill_rate > tuner.targets[index] + 1e-3;
        if product.locked.is_none() && !is_for_cost {
            failing[index] = -1;
        }
    }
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

    // The products have since moved each other's runs, so some may miss again.
    let mut figures = judge(line, &rules_at(&meeting), book, pace).await;
    for repair in 0..MOST_REPAIRS {
        let before = meeting.clone();
        for (index, min) in meeting.iter_mut().enumerate() {
            if line.products[index].locked.is_none() && misses(index, &figures) {
                let step = (figures[index].rule.stop_at / 500).max(1) << (repair / 2);
                let highest =
                    tuner.highest_max(index).map_or(i64::MAX, |max| max - first[index].gap());
                *min = (*min + step).min(highest.max(*min));
            }
        }
        if meeting == before {
            break;
        }
        figures = judge(line, &rules_at(&meeting), book, pace).await;
    }
    figures
}
