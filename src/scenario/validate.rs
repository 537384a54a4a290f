//! The one validator: from text by field to a scenario.

use super::fields::{FIELDS, Field, Kind, Need};
use super::lots::{lots_text, parse_lots};
use super::number::{parse_number, quoted, trimmed};
use super::{Draft, Scenario, range};
use crate::Refusal;
use crate::analysis::{Experiment, Rule};
use crate::figures::{exact, grouped, rounded};
use crate::model::{Formula, Model, SetupCost, StockCost, Variable};
use crate::solver::{Initial, MOST_STATES, Method, Settings, StopOn};

/// Beyond these sizes, products of a few parameters would overflow or vanish.
const MAGNITUDES: (f64, f64) = (1e-100, 1e100);

impl Scenario {
    pub(crate) fn from_draft(draft: &Draft) -> Result<Self, Refusal> {
        let mut entries = canonical_entries(draft)?;
        range::complete(&mut entries)?;
        let read = Reader(&entries);
        read.check_states()?;
        let model = read.model()?;
        Ok(Self {
            settings: read.settings(),
            simulation: read.experiment(&model)?,
            rule: read.rule(&model)?,
            model,
            entries,
        })
    }
}

/// Checks each field on its own.
fn canonical_entries(draft: &Draft) -> Result<Draft, Refusal> {
    if let Some(key) = draft.keys().find(|key| FIELDS.iter().all(|field| field.key != *key)) {
        return Err(unknown_field(key, FIELDS.iter().map(|field| field.key)));
    }
    let given =
        |key: &str| draft.get(key).map(|text| trimmed(text)).filter(|text| !text.is_empty());
    let mut entries = Draft::new();
    for field in FIELDS {
        let text = match (given(field.key), field.need) {
            (Some(text), _) | (None, Need::Default(text)) => text,
            (None, Need::Optional) => continue,
            (None, Need::Unless(other)) if given(other).is_some() => continue,
            (None, _) => return Err(Refusal::new(field.path, "is missing; it needs a value")),
        };
        let text = canonical(field, text).map_err(|cause| Refusal::new(field.path, cause))?;
        entries.insert(field.key.to_owned(), text);
    }
    Ok(entries)
}

pub(super) fn unknown_field<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Refusal {
    let name: String = name.chars().take(80).flat_map(char::escape_debug).collect();
    let known: Vec<&str> = known.collect();
    Refusal::new(&name, format!("unknown field; the fields here are {}", known.join(", ")))
}

/// The field's one spelling of `text`. The error is the cause.
pub(super) fn canonical(field: &Field, text: &str) -> Result<String, String> {
    let one_of = |options: Vec<&str>| match options.iter().find(|o| o.eq_ignore_ascii_case(text)) {
        Some(option) => Ok((*option).to_owned()),
        None => Err(format!("must be one of {}, not {}", options.join(", "), quoted(text))),
    };
    match field.kind {
        Kind::Positive | Kind::NotNegative | Kind::AnySign | Kind::Whole(..) => {
            checked_number(field, parse_number(text)?).map(exact)
        }
        Kind::Lots => parse_lots(text).map(|lots| lots_text(&lots)),
        Kind::Choice(options) => one_of(options.iter().map(|option| option.0).collect()),
        Kind::Flag => one_of(vec!["false", "true"]),
        Kind::Parameter => match Field::named(text) {
            Some(named) if named.slider.is_some() => Ok(named.key.to_owned()),
            _ => one_of(FIELDS.iter().filter(|f| f.slider.is_some()).map(|f| f.key).collect()),
        },
        Kind::StockFormula | Kind::SetupFormula => Ok(text.replace(char::is_whitespace, " ")),
    }
}

fn checked_number(field: &Field, number: f64) -> Result<f64, String> {
    let whole = |limit: i64| {
        format!("{}{}", if limit < 0 { "-" } else { "" }, grouped(limit.unsigned_abs()))
    };
    let demand = match field.kind {
        Kind::Positive if number <= 0.0 => "be above zero".to_owned(),
        Kind::NotNegative if number < 0.0 => "be zero or more".to_owned(),
        Kind::Whole(..) if number.fract() != 0.0 => "be a whole number".to_owned(),
        Kind::Whole(min, _) if number < min as f64 => format!("be at least {}", whole(min)),
        Kind::Whole(_, max) if number > max as f64 => format!("be at most {}", whole(max)),
        _ if number.abs() > MAGNITUDES.1 => "be at most 1e100 in size, or sums overflow".to_owned(),
        // A tolerance is only compared with, and one out of reach has a status of its own.
        Kind::Positive | Kind::NotNegative
            if number != 0.0 && number < MAGNITUDES.0 && field.key != "tolerance" =>
        {
            "be at least 1e-100, or quotients overflow".to_owned()
        }
        _ => return Ok(number),
    };
    Err(format!("must {demand}, but is {}", exact(number)))
}

/// Builds the typed parts from canonical entries, and checks fields against each other.
struct Reader<'a>(&'a Draft);

pub(super) fn refuse<T>(key: &str, cause: impl Into<String>) -> Result<T, Refusal> {
    Err(Refusal::new(Field::named(key).map_or(key, |field| field.path), cause))
}

impl Reader<'_> {
    fn text(&self, key: &str) -> &str {
        self.0.get(key).map_or("", String::as_str)
    }

    fn optional(&self, key: &str) -> Option<f64> {
        self.text(key).parse().ok()
    }

    /// Zero for a cost that a formula replaces.
    fn number(&self, key: &str) -> f64 {
        self.optional(key).unwrap_or(0.0)
    }

    fn formula(&self, key: &str) -> Result<Option<Formula>, Refusal> {
        let (Some(text), Some(field)) = (self.0.get(key), Field::named(key)) else {
            return Ok(None);
        };
        let variables: &[Variable] = match field.kind {
            Kind::StockFormula => &[Variable::Stock],
            _ => &[Variable::Stock, Variable::Progress, Variable::DiscountRate],
        };
        Formula::parse(text, variables, field.path).map(Some)
    }

    fn check_states(&self) -> Result<(), Refusal> {
        let [below, above, cells] =
            ["stock_min", "stock_max", "cells"].map(|k| self.number(k).abs());
        let (levels, nodes) = (below + above + 1.0, cells + 1.0);
        if 2.0 * levels * nodes <= MOST_STATES as f64 {
            return Ok(());
        }
        let largest = if below >= above { "stock_min" } else { "stock_max" };
        let cause = format!(
            "{} stock levels and {} nodes make {} states; the limit is {} states. Narrow \
             stock_min and stock_max, or use fewer cells",
            grouped(levels as u64),
            grouped(nodes as u64),
            rounded(2.0 * levels * nodes, 9),
            grouped(MOST_STATES),
        );
        refuse(if nodes >= levels { "cells" } else { largest }, cause)
    }

    fn model(&self) -> Result<Model, Refusal> {
        let lots = self.text("lot_probabilities").split(", ");
        Model {
            discount_rate: self.number("discount_rate"),
            running_cost: self.number("running_cost"),
            demand_rate: self.number("demand_rate"),
            lot_probabilities: lots.filter_map(|p| p.parse().ok()).collect(),
            work_per_item: self.number("work_per_item"),
            production_rate: self.number("production_rate"),
            stock_min: self.number("stock_min") as i64,
            stock_max: self.number("stock_max") as i64,
            stock_cost: StockCost {
                holding: self.number("holding"),
                backorder: self.number("backorder"),
                holding_quadratic: self.number("holding_quadratic"),
                backorder_quadratic: self.number("backorder_quadratic"),
                formula: self.formula("formula")?,
            },
            setup_cost: SetupCost {
                start: self.number("start"),
                stop: self.number("stop"),
                growth: self.number("growth"),
                start_formula: self.formula("start_formula")?,
                stop_formula: self.formula("stop_formula")?,
            },
        }
        .checked()
    }

    fn settings(&self) -> Settings {
        Settings {
            method: match self.text("method") {
                "jacobi" => Method::Jacobi,
                "gauss-seidel" => Method::GaussSeidel,
                _ => Method::Direct,
            },
            cells: self.number("cells") as usize,
            tolerance: self.number("tolerance"),
            stop_on: match self.text("stop_on") {
                "change" => StopOn::Change,
                "error" => StopOn::Error,
                _ => StopOn::Bound,
            },
            initial: match self.text("initial") {
                "pointwise" => Initial::Pointwise,
                "zero" => Initial::Zero,
                _ => Initial::Constant,
            },
            max_iterations: self.optional("max_iterations").map(|limit| limit as u64),
        }
    }

    fn stock(&self, key: &str, model: &Model) -> Result<i64, Refusal> {
        match self.number(key) as i64 {
            stock if model.holds(stock) => Ok(stock),
            stock => {
                let limits = format!("{} to {}", model.stock_min, model.stock_max);
                refuse(key, format!("must be within the stock limits, {limits}, but is {stock}"))
            }
        }
    }

    fn experiment(&self, model: &Model) -> Result<Experiment, Refusal> {
        let progress = self.number("progress");
        if progress > model.work_per_item {
            let (most, given) = (exact(model.work_per_item), exact(progress));
            return refuse(
                "progress",
                format!("must be at most work_per_item, {most}, but is {given}"),
            );
        }
        Ok(Experiment {
            seed: self.number("seed") as u64,
            runs: self.number("runs") as u64,
            stock: self.stock("stock", model)?,
            progress,
            producing: self.text("producing") == "true",
        })
    }

    fn rule(&self, model: &Model) -> Result<Option<Rule>, Refusal> {
        let missing = "is missing; a rule needs both start_at and stop_at";
        match (self.optional("start_at"), self.optional("stop_at")) {
            (None, None) => Ok(None),
            (None, Some(_)) => refuse("start_at", missing),
            (Some(_), None) => refuse("stop_at", missing),
            (Some(start), Some(stop)) if stop <= start => {
                refuse("stop_at", format!("must be above start_at, {start}, but is {stop}"))
            }
            _ => Ok(Some(Rule {
                start_at: self.stock("start_at", model)?,
                stop_at: self.stock("stop_at", model)?,
            })),
        }
    }
}
