//! The `line` command.

use std::path::Path;
use std::process::ExitCode;

use stockswitch::line::{LineFile, LineStudy, MOST_LINE_BYTES};

use crate::arguments::Call;
use crate::input::read;
use crate::order_flags::in_flags;
use crate::output::{Outcome, Output, print_rules, report};
use crate::progress::watch;

pub fn line(call: &Call) -> Outcome<ExitCode> {
    let files = [Some(&call.file), call.orders.file.as_ref(), call.products.as_ref()];
    if files.into_iter().flatten().filter(|file| *file == Path::new("-")).count() > 1 {
        return Err("only one of the line, --orders and --products can be standard input".into());
    }
    let changes = call.changes.iter().map(|(name, text)| (name.as_str(), text.as_str()));
    let mut file = LineFile::from_json(&read(&call.file, MOST_LINE_BYTES)?)?.with(changes)?;
    if let Some(table) = &call.products {
        file = watch(file.with_products(&read(table, MOST_LINE_BYTES)?))?;
    }
    let orders =
        call.orders.file.as_deref().map(|path| call.orders.read_with(path, file.reading()));
    let orders = orders.transpose()?;
    let study = match LineStudy::new(&file, orders.as_ref().map(|(_, history)| history)) {
        Err(refusal) if ["unit", "item_column"].contains(&refusal.field.as_str()) => {
            return Err(in_flags(refusal).into());
        }
        study => study?,
    };
    let plan = watch(study.plan())?;
    let source = orders.as_ref().map(|(layout, history)| (history, layout));
    match call.output {
        Output::Rules => print_rules(plan.csv(), &plan.warnings),
        output => report(output, &plan, |plan| plan.report(source)),
    }
}
