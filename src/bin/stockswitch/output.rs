//! Printing a result, as a summary or as JSON.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use serde::Serialize;
use stockswitch::CsvTable;
use stockswitch::Warning;

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

#[derive(Clone, Copy)]
pub enum Output {
    Summary,
    Json { grid: bool },
    Csv(CsvTable),
    Rules,
}

pub fn report<T: Serialize>(
    output: Output,
    result: &T,
    summary: impl FnOnce(&T) -> String,
) -> Outcome<ExitCode> {
    match output {
        Output::Json { .. } => print_json(result),
        _ => print(|out| out.write_all(summary(result).as_bytes())),
    }
}

pub fn print_json(result: &impl Serialize) -> Outcome<ExitCode> {
    print(|out| {
        serde_json::to_writer(&mut *out, result)
            .map_err(io::Error::from)
            .and_then(|()| writeln!(out))
    })
}

pub fn print(
    write: impl FnOnce(&mut BufWriter<io::StdoutLock>) -> io::Result<()>,
) -> Outcome<ExitCode> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        // A reader such as `head` may leave early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(ExitCode::SUCCESS),
    }
}

/// Prints CSV, and the warnings apart from it.
pub fn print_rules(
    mut lines: impl Iterator<Item = String>,
    warnings: &[Warning],
) -> Outcome<ExitCode> {
    for warning in warnings {
        let _ = writeln!(io::stderr(), "Warning ({}): {}", warning.code, warning.message);
    }
    print(|out| lines.try_for_each(|line| out.write_all(line.as_bytes())))
}
