mod files;
mod plans;
mod typing;

use super::answers::Answers;
use super::products::Orders;
use super::report::Report;
use super::session::Session;
use crate::Job;
use crate::line::{LinePlan, Rule};
use crate::orders::{self, History, Options};
use crate::scenario::Draft;

const MACHINE: &str = "hours=8&rate=520&changeover_time=2 h&changeover_cost=€60&holding_by=value\
    &value=9&yearly=25%&customers=wait&target=95%&ordering=order-up-to&review=daily&release=run-end";
const DRINKS: [&str; 3] =
    ["item=Lemonade 0.75 l", "item=Tonic water 0.2 l", "item=Ginger beer 0.33 l"];

fn draft(text: &str) -> Draft {
    let pairs = text.split('&').filter_map(|pair| pair.split_once('='));
    pairs.map(|(key, text)| (key.to_owned(), text.to_owned())).collect()
}

fn rows(products: &[&str]) -> Vec<Draft> {
    products.iter().map(|cells| draft(cells)).collect()
}

fn answers(changes: &str, products: &[&str]) -> Answers {
    Answers::read(&draft(&format!("{MACHINE}&{changes}")), &rows(products), 5.0)
}

fn history(text: &str) -> History {
    orders::read(text.as_bytes(), &Options::default()).run().unwrap().history.unwrap()
}

fn session<'a>(changes: &str, products: &[&str], orders: &'a Orders) -> Session<'a> {
    Session::new(answers(changes, products), &rows(products), orders).unwrap().unwrap()
}

fn planned(session: &Session, held: Option<&[Rule]>) -> (LinePlan, Report) {
    let plan = Job::new(async |pace| session.plan(held, pace).await).run().unwrap();
    let report = Report::new(session, &plan, held.is_some(), &[]);
    (plan, report)
}
