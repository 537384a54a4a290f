//! The scores of games, for a person to read.

use stockswitch::Ranking;

use crate::summaries::lines;

pub fn summary(ranking: &Ranking) -> String {
    let rows = ranking.table();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count() + 3).max();
    let line = |row: &[String; 6]| {
        let cell = |(column, text)| format!("{text:0$}", width(column).unwrap_or(0));
        row.iter().enumerate().map(cell).collect::<String>().trim_end().to_owned()
    };
    let skipped = (ranking.skipped.iter())
        .map(|it| format!("Skipped {} (line {}): {}.", it.name, it.line, it.cause));
    lines(rows.iter().map(line).chain(skipped))
}
