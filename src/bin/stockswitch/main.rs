//! The command line.

mod arguments;
mod input;
mod orders;
mod progress;
mod simulation;
mod summaries;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use serde::Serialize;
use stockswitch::Status;

use crate::arguments::{Command, Output, Request};
use crate::progress::watch;

const NOT_CONVERGED: u8 = 1;
const REFUSED: u8 = 2;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        let _ = writeln!(io::stderr(), "error: {error}");
        ExitCode::from(REFUSED)
    })
}

fn run() -> Outcome<ExitCode> {
    let call = match arguments::parse()? {
        Request::Print(text) => return print(|out| out.write_all(text.as_bytes())),
        Request::Run(call) => call,
    };
    let scenario = || input::scenario(&call.file, &call.changes, &call.lots);
    let output = call.output;

    match call.command {
        Command::Fit => orders::fit(&call),
        Command::Plan => orders::plan(&call),
        Command::Solve => {
            let solution = watch(stockswitch::solve(&scenario()?))?;
            match output {
                Output::Csv(table) => print(|out| {
                    solution.csv(table).try_for_each(|line| out.write_all(line.as_bytes()))
                }),
                Output::Json { grid: true } => print_json(&solution),
                _ => report(output, &solution.summary, summaries::solve),
            }?;
            Ok(exit_code(solution.summary.status))
        }
        Command::Simulate { rule } => {
            let job = if rule { stockswitch::simulate_rule } else { stockswitch::simulate };
            let simulation = watch(job(&scenario()?))?;
            report(output, &simulation, simulation::summary).map(|_| exit_code(simulation.status))
        }
        Command::Rule => {
            let study = watch(stockswitch::rule_study(&scenario()?))?;
            report(output, &study, summaries::rule).map(|_| exit_code(study.price.status))
        }
        Command::Vary { sweeps } => {
            let job = if sweeps { stockswitch::vary_with_sweeps } else { stockswitch::vary };
            let variation = watch(job(&scenario()?))?;
            report(output, &variation, summaries::vary).map(|_| exit_code(variation.status))
        }
    }
}

fn exit_code(status: Status) -> ExitCode {
    if status == Status::Converged { ExitCode::SUCCESS } else { ExitCode::from(NOT_CONVERGED) }
}

fn report<T: Serialize>(
    output: Output,
    result: &T,
    summary: impl FnOnce(&T) -> String,
) -> Outcome<ExitCode> {
    match output {
        Output::Json { .. } => print_json(result),
        _ => print(|out| out.write_all(summary(result).as_bytes())),
    }
}

fn print_json(result: &impl Serialize) -> Outcome<ExitCode> {
    print(|out| {
        serde_json::to_writer(&mut *out, result)
            .map_err(io::Error::from)
            .and_then(|()| writeln!(out))
    })
}

fn print(
    write: impl FnOnce(&mut BufWriter<io::StdoutLock>) -> io::Result<()>,
) -> Outcome<ExitCode> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        // A reader such as `head` may leave early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(ExitCode::SUCCESS),
    }
}
