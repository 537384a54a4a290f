//! The arguments, and the help that describes them.

use std::path::PathBuf;

use lexopt::prelude::*;
use stockswitch::CsvTable;

use crate::input::Lots;
use crate::order_flags::Flags;
use crate::output::Output;

const HELP: &str = "\
When should a machine facing random orders start and stop producing?

Usage: stockswitch COMMAND FILE [OPTIONS]

FILE is a scenario in JSON, or - for standard input. For fit, it is an order history:
CSV or other text, a workbook or an HTML table, with a row for each order.
For line, it is a line file.

Commands:
  solve      Find the optimal policy and its cost
  simulate   Simulate the optimal policy
  rule       Price the scenario's (s, S) rule, or find the best one for its service target
  vary       Solve along a range of one parameter
  fit        Find an item's demand in an order history
  plan       Find a min/max rule for the scenario's machine and --orders, and try it on them
  score      Score and rank games from the Play tab; FILE has a name and a link on each line
  line       Find a min and a max for each of several products that share a machine

Options:
  --json             Print the result as JSON
  --no-grid          Leave value and switch out of the JSON
  --set NAME=VALUE   Change a field, as in --set discount_rate=0.1; may be repeated
  --lots TABLE       Take the lot sizes from a file: counts, shares, or sizes and counts
  --lots-as READING  How to read lot sizes that can be read in two ways; the refusal lists them
  --csv TABLE        solve: print values, policy or convergence as CSV
  --rule             simulate: follow the threshold rule instead of the optimum
  --parameter NAME   vary: the parameter, with --from X, --to Y and --points N
  --sweeps           vary: count the sweeps of Methods 1 and 2, however long that takes
  -h, --help         Print this help
  -V, --version      Print the version

Options of fit, plan and line, where the unit of time is one open day:
  --orders ORDERS          plan, line: the order history, which replaces the file's demand
  --products TABLE         line: a table with a row for each product, as CSV or a workbook
  --item NAME              The item, by its code or name, if the file has several
  --all-items              plan: every item, each as if it had the machine to itself;
                           if they share one, use line
  --csv rules              With line or --all-items: print a row for each item as CSV
  --from DATE, --to DATE   Use only these days and those between, as in --from 2025-01-31
  --open-days DAYS         Overrule the open weekdays: mon-fri, mon,wed,sat or all
  --closed DATES           Overrule the closed dates: 2025-04-18,2025-12-22..2026-01-02 or none
  --count COLUMN=VALUE     Count these rows as demand, as in --count Status=Draft
  --skip COLUMN=VALUE      Leave these rows out
  --only COLUMN=VALUE      Leave out the column's other values. All three may be repeated.
  --credited count         Keep the large orders that were credited in full
  --unit QUANTITY          The quantity that counts as one item, as in --unit 0.5

Where an order history is unclear, the question names one of these:
  --day-first, --month-first, --year-first
  --date-column, --quantity-column, --item-column, --order-column NAME (or number, or none)
  --sheet NAME (or number, or all), --decimal-mark point|comma, --encoding CODE-PAGE

Exit status: 0 done, 1 the solve did not converge, 2 the input was refused.
";

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    Solve,
    Simulate { rule: bool },
    Rule,
    Vary { sweeps: bool },
    Fit,
    Plan,
    Score,
    Line,
}

pub struct Call {
    pub command: Command,
    pub file: PathBuf,
    pub output: Output,
    pub changes: Vec<(String, String)>,
    pub lots: Lots,
    pub orders: Flags,
    pub products: Option<PathBuf>,
}

pub enum Request {
    Print(String),
    Run(Box<Call>),
}

pub fn parse() -> Result<Request, String> {
    read_arguments().map_err(|error| format!("{error}\nTry 'stockswitch --help'."))
}

fn read_arguments() -> Result<Request, lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let (mut json, mut grid, mut rule, mut sweeps, mut csv) = (false, true, false, false, None);
    let (mut command, mut file, mut changes) = (None, None, Vec::new());
    let mut products = None;
    let (mut lots, mut orders, mut ends) = (Lots::default(), Flags::default(), Vec::new());
    while let Some(argument) = parser.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(Request::Print(HELP.to_owned())),
            Short('V') | Long("version") => {
                return Ok(Request::Print(format!("stockswitch {}\n", env!("CARGO_PKG_VERSION"))));
            }
            Long("json") => json = true,
            Long("no-grid") => grid = false,
            Long("rule") => rule = true,
            Long("sweeps") => sweeps = true,
            Long("csv") => csv = Some(parser.value()?.parse_with(csv_table)?),
            Long("lots") => lots.file = Some(parser.value()?.into()),
            Long("lots-as") => lots.reading = Some(parser.value()?.string()?),
            Long("set") => {
                let change = parser.value()?.string()?;
                let (name, text) = change.split_once('=').ok_or("--set needs NAME=VALUE")?;
                changes.push((name.trim().to_owned(), text.to_owned()));
            }
            Long("orders") => orders.file = Some(parser.value()?.into()),
            Long("products") => products = Some(parser.value()?.into()),
            Long("item") => orders.item = Some(parser.value()?.string()?),
            Long("all-items") => orders.all_items = true,
            Long(flag @ ("day-first" | "month-first" | "year-first")) => {
                orders.set_date_order(flag)?
            }
            Long(flag) if Flags::is_setting(flag) => {
                let flag = flag.to_owned();
                orders.set(&flag, &parser.value()?.string()?)?;
            }
            Long(end @ ("from" | "to")) => ends.push((end.to_owned(), parser.value()?.string()?)),
            Long(name @ ("parameter" | "points")) => {
                let path = format!("vary.{name}");
                changes.push((path, parser.value()?.string()?));
            }
            Value(word) if command.is_none() => command = Some(word.string()?),
            Value(path) if file.is_none() => file = Some(path.into()),
            _ => return Err(argument.unexpected()),
        }
    }
    let reads_orders = matches!(command.as_deref(), Some("fit" | "plan" | "line"));
    for (end, text) in ends {
        match reads_orders {
            true => orders.set(&end, &text)?,
            false => changes.push((format!("vary.{end}"), text)),
        }
    }
    // The scenario's `from` and `to` are for its own parameter, so a new parameter clears them.
    if changes.iter().any(|(name, _)| name == "vary.parameter") {
        changes.splice(0..0, ["vary.from", "vary.to"].map(|end| (end.to_owned(), String::new())));
    }

    let command = match command.as_deref() {
        Some("simulate") if !sweeps => Command::Simulate { rule },
        Some(_) if rule => return Err("--rule goes with simulate".into()),
        Some("vary") => Command::Vary { sweeps },
        Some(_) if sweeps => return Err("--sweeps goes with vary".into()),
        Some("solve") => Command::Solve,
        Some("rule") => Command::Rule,
        Some("score") => Command::Score,
        Some("fit") => Command::Fit,
        Some("plan") => Command::Plan,
        Some("line") => Command::Line,
        _ => {
            return Err(
                "the command must be solve, simulate, rule or vary, or fit or plan, or line or score".into(),
            );
        }
    };
    let output = match csv {
        Some(Output::Rules) if json || !(orders.all_items || command == Command::Line) => {
            return Err(
                "--csv rules goes with plan --all-items, and not with --json; line takes it too"
                    .into(),
            );
        }
        Some(Output::Csv(_)) if json || command != Command::Solve => {
            return Err("--csv goes with solve, and not with --json".into());
        }
        Some(table) => table,
        None if json => Output::Json { grid },
        None => Output::Summary,
    };
    let file = file.ok_or(match command {
        Command::Score => "name a file of result links, or - for standard input",
        Command::Fit => "name a file of orders, or - for standard input",
        Command::Line => "name a line file, or - for standard input",
        _ => "name a scenario file, or - for standard input",
    })?;
    let call = Call { command, file, output, changes, lots, orders, products };
    call.misplaced().map_or(Ok(Request::Run(Box::new(call))), |problem| Err(problem.into()))
}

impl Call {
    /// What is wrong, if an option would be passed over in silence.
    fn misplaced(&self) -> Option<&'static str> {
        let (orders, has_lots) =
            (&self.orders, self.lots.file.is_some() || self.lots.reading.is_some());
        Some(match self.command {
            Command::Line if has_lots || orders.item.is_some() || orders.all_items => {
                "--lots, --item and --all-items do not go with line, whose file lists the products"
            }
            Command::Line if orders.file.is_none() && *orders != Flags::default() => {
                "the options about orders need --orders"
            }
            Command::Line => return None,
            _ if self.products.is_some() => "--products goes with line",
            Command::Score if has_lots || !self.changes.is_empty() => {
                "score takes each scenario from its link, and not from --set or --lots"
            }
            Command::Fit | Command::Plan if has_lots => {
                "fit and plan take the lot sizes from the orders, and not from --lots"
            }
            Command::Fit
                if orders.file.is_some() || orders.all_items || !self.changes.is_empty() =>
            {
                "--orders, --all-items and --set go with plan; fit takes the orders as its FILE"
            }
            Command::Plan if orders.all_items && orders.item.is_some() => {
                "give --item or --all-items, not both"
            }
            Command::Fit | Command::Plan => return None,
            _ if *orders != Flags::default() => "the options about orders go with fit and plan",
            _ => return None,
        })
    }
}

fn csv_table(name: &str) -> Result<Output, &'static str> {
    match name {
        "values" => Ok(Output::Csv(CsvTable::Values)),
        "policy" => Ok(Output::Csv(CsvTable::Policy)),
        "convergence" => Ok(Output::Csv(CsvTable::Convergence)),
        "rules" => Ok(Output::Rules),
        _ => Err("--csv takes values, policy or convergence, or for plan, rules"),
    }
}
