//! The command line.

mod arguments;
mod input;
mod line;
mod order_flags;
mod orders;
mod output;
mod progress;
mod ranking;
mod simulation;
mod summaries;

use std::io::{self, Write};
use std::process::ExitCode;

use stockswitch::Status;

use crate::arguments::{Command, Request};
use crate::output::{Outcome, Output, print, print_json, report};
use crate::progress::watch;

const NOT_CONVERGED: u8 = 1;
const REFUSED: u8 = 2;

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
        Command::Line => line::line(&call),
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
        Command::Score => {
            let list = input::read(&call.file, stockswitch::MOST_FILE_BYTES)?;
            let ranking = watch(stockswitch::rank_games(&list))?;
            report(output, &ranking, ranking::summary)?;
            match ranking.standings.is_empty() {
                true => Err("no line holds a game that can be scored".into()),
                false => Ok(ExitCode::SUCCESS),
            }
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
