//! The one validator: from text by field to a scenario.

use super::canonical::{canonical_entries, refuse};
use super::choices::Options;
use super::fields::Key;
use super::kinds::Kind;
use super::{Draft, Scenario, range};
use crate::Refusal;
use crate::analysis::{Experiment, Rule};
use crate::figures::{exact, grouped, rounded};
use crate::model::{Formula, Model, SetupCost, StockCost, Variable};
use crate::solver::{MOST_STATES, Settings};

impl Scenario {
    pub(crate) fn from_draft(draft: &Draft) -> Result<Self, Refusal> {
        let mut entries = canonical_entries(draft)?;
        range::complete(&mut entries)?;
        let read = Reader(&entries);
        read.check_states()?;
        let model = read.model()?;
        Ok(Self {
            settings: read.settings()?,
            simulation: read.experiment(&model)?,
            rule: read.rule(&model)?,
            model,
            entries,
        })
    }
}

/// Builds the typed parts from canonical entries, and checks fields against each other.
struct Reader<'a>(&'a Draft);

impl Reader<'_> {
    fn text(&self, key: Key) -> &str {
        self.0.get(key.name()).map_or("", String::as_str)
    }

    fn optional(&self, key: Key) -> Option<f64> {
        self.text(key).parse().ok()
    }

    /// Zero for a cost that a formula replaces.
    fn number(&self, key: Key) -> f64 {
        self.optional(key).unwrap_or(0.0)
    }

    fn formula(&self, key: Key) -> Result<Option<Formula>, Refusal> {
        let (Some(text), field) = (self.0.get(key.name()), key.field()) else {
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
            [Key::StockMin, Key::StockMax, Key::Cells].map(|k| self.number(k).abs());
        let (levels, nodes) = (below + above + 1.0, cells + 1.0);
        if 2.0 * levels * nodes <= MOST_STATES as f64 {
            return Ok(());
        }
        let largest = if below >= above { Key::StockMin } else { Key::StockMax };
        let cause = format!(
            "{} stock levels and {} nodes make {} states; the limit is {} states. Narrow \
             stock_min and stock_max, or use fewer cells",
            grouped(levels as u64),
            grouped(nodes as u64),
            rounded(2.0 * levels * nodes, 9),
            grouped(MOST_STATES),
        );
        refuse(if nodes >= levels { Key::Cells } else { largest }, cause)
    }

    fn model(&self) -> Result<Model, Refusal> {
        let lots = self.text(Key::LotProbabilities).split(", ");
        Model {
            discount_rate: self.number(Key::DiscountRate),
            running_cost: self.number(Key::RunningCost),
            demand_rate: self.number(Key::DemandRate),
            lot_probabilities: lots.filter_map(|p| p.parse().ok()).collect(),
            work_per_item: self.number(Key::WorkPerItem),
            production_rate: self.number(Key::ProductionRate),
            stock_min: self.number(Key::StockMin) as i64,
            stock_max: self.number(Key::StockMax) as i64,
            stock_cost: StockCost {
                holding: self.number(Key::Holding),
                backorder: self.number(Key::Backorder),
                holding_quadratic: self.number(Key::HoldingQuadratic),
                backorder_quadratic: self.number(Key::BackorderQuadratic),
                formula: self.formula(Key::Formula)?,
            },
            setup_cost: SetupCost {
                start: self.number(Key::Start),
                stop: self.number(Key::Stop),
                growth: self.number(Key::Growth),
                start_formula: self.formula(Key::StartFormula)?,
                stop_formula: self.formula(Key::StopFormula)?,
            },
        }
        .checked()
    }

    fn choice<T: Options>(&self, key: Key) -> Result<T, Refusal> {
        T::named(self.text(key)).map_or_else(|| refuse(key, "is not one of its options"), Ok)
    }

    fn settings(&self) -> Result<Settings, Refusal> {
        Ok(Settings {
            method: self.choice(Key::Method)?,
            cells: self.number(Key::Cells) as usize,
            tolerance: self.number(Key::Tolerance),
            stop_on: self.choice(Key::StopOn)?,
            initial: self.choice(Key::Initial)?,
            max_iterations: self.optional(Key::MaxIterations).map(|limit| limit as u64),
        })
    }

    fn stock(&self, key: Key, model: &Model) -> Result<i64, Refusal> {
        match self.number(key) as i64 {
            stock if model.holds(stock) => Ok(stock),
            stock => {
                let limits = format!("{} to {}", model.stock_min, model.stock_max);
                refuse(key, format!("must be within the stock limits, {limits}, but is {stock}"))
            }
        }
    }

    fn experiment(&self, model: &Model) -> Result<Experiment, Refusal> {
        let progress = self.number(Key::Progress);
        if progress > model.work_per_item {
            let (most, given) = (exact(model.work_per_item), exact(progress));
            return refuse(
                Key::Progress,
                format!("must be at most work_per_item, {most}, but is {given}"),
            );
        }
        Ok(Experiment {
            seed: self.number(Key::Seed) as u64,
            runs: self.number(Key::Runs) as u64,
            stock: self.stock(Key::Stock, model)?,
            progress,
            producing: self.text(Key::Producing) == "true",
        })
    }

    fn rule(&self, model: &Model) -> Result<Option<Rule>, Refusal> {
        let missing = "is missing; a rule needs both start_at and stop_at";
        match (self.optional(Key::StartAt), self.optional(Key::StopAt)) {
            (None, None) => Ok(None),
            (None, Some(_)) => refuse(Key::StartAt, missing),
            (Some(_), None) => refuse(Key::StopAt, missing),
            (Some(start), Some(stop)) if stop <= start => {
                refuse(Key::StopAt, format!("must be above start_at, {start}, but is {stop}"))
            }
            _ => Ok(Some(Rule {
                start_at: self.stock(Key::StartAt, model)?,
                stop_at: self.stock(Key::StopAt, model)?,
            })),
        }
    }
}
