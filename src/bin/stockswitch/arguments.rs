use std::path::PathBuf;

use lexopt::prelude::*;
use stockswitch::CsvTable;

use crate::input::Lots;

const HELP: &str = "\
When should a machine facing random orders start and stop producing?

Usage: stockswitch COMMAND FILE [OPTIONS]

FILE is a scenario in JSON, or - for standard input.

Commands:
  solve      Find the optimal policy and its cost
  simulate   Simulate the optimal policy
  rule       Price the scenario's (s, S) rule, or find the best one
  vary       Solve along a range of one parameter

Options:
  --json             Print the result as JSON
  --no-grid          Leave value and switch out of the JSON
  --set NAME=VALUE   Change a field, as in --set discount_rate=0.1; may be repeated
  --lots TABLE       Take the lot sizes from a file: counts, shares, or sizes and counts
  --lots-as READING  How to read lot sizes that can be read in two ways; the refusal lists them
  --csv TABLE        solve: print values, policy or convergence as CSV
  --rule             simulate: follow the threshold rule instead of the optimum
  --parameter NAME   vary: the parameter, with --from X, --to Y and --points N
  -h, --help         Print this help
  -V, --version      Print the version

Exit status: 0 done, 1 the solve did not converge, 2 the input was refused.
";

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    Solve,
    Simulate { rule: bool },
    Rule,
    Vary,
}

#[derive(Clone, Copy)]
pub enum Output {
    Summary,
    Json { grid: bool },
    Csv(CsvTable),
}

pub struct Call {
    pub command: Command,
    pub file: PathBuf,
    pub output: Output,
    pub changes: Vec<(String, String)>,
    pub lots: Lots,
}

pub enum Request {
    Print(String),
    Run(Call),
}

pub fn parse() -> Result<Request, String> {
    read_arguments().map_err(|error| format!("{error}\nTry 'stockswitch --help'."))
}

fn read_arguments() -> Result<Request, lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let (mut json, mut grid, mut rule, mut csv) = (false, true, false, None);
    let (mut command, mut file, mut changes) = (None, None, Vec::new());
    let mut lots = Lots::default();
    while let Some(argument) = parser.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(Request::Print(HELP.to_owned())),
            Short('V') | Long("version") => {
                return Ok(Request::Print(format!("stockswitch {}\n", env!("CARGO_PKG_VERSION"))));
            }
            Long("json") => json = true,
            Long("no-grid") => grid = false,
            Long("rule") => rule = true,
            Long("csv") => csv = Some(parser.value()?.parse_with(csv_table)?),
            Long("lots") => lots.file = Some(parser.value()?.into()),
            Long("lots-as") => lots.reading = Some(parser.value()?.string()?),
            Long("set") => {
                let change = parser.value()?.string()?;
                let (name, text) = change.split_once('=').ok_or("--set needs NAME=VALUE")?;
                changes.push((name.trim().to_owned(), text.to_owned()));
            }
            Long(name @ ("parameter" | "from" | "to" | "points")) => {
                let path = format!("vary.{name}");
                changes.push((path, parser.value()?.string()?));
            }
            Value(word) if command.is_none() => command = Some(word.string()?),
            Value(path) if file.is_none() => file = Some(path.into()),
            _ => return Err(argument.unexpected()),
        }
    }
    // The file's range belongs to the file's parameter.
    if changes.iter().any(|(name, _)| name == "vary.parameter") {
        changes.splice(0..0, ["vary.from", "vary.to"].map(|end| (end.to_owned(), String::new())));
    }

    let command = match command.as_deref() {
        Some("simulate") => Command::Simulate { rule },
        Some(_) if rule => return Err("--rule goes with simulate".into()),
        Some("solve") => Command::Solve,
        Some("rule") => Command::Rule,
        Some("vary") => Command::Vary,
        _ => return Err("the command must be solve, simulate, rule or vary".into()),
    };
    let output = match csv {
        Some(_) if json || command != Command::Solve => {
            return Err("--csv goes with solve, and not with --json".into());
        }
        Some(table) => Output::Csv(table),
        None if json => Output::Json { grid },
        None => Output::Summary,
    };
    let file = file.ok_or("name a scenario file, or - for standard input")?;
    Ok(Request::Run(Call { command, file, output, changes, lots }))
}

fn csv_table(name: &str) -> Result<CsvTable, &'static str> {
    match name {
        "values" => Ok(CsvTable::Values),
        "policy" => Ok(CsvTable::Policy),
        "convergence" => Ok(CsvTable::Convergence),
        _ => Err("--csv takes values, policy or convergence"),
    }
}
