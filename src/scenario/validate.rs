//! The one validator: from text by field to a scenario.

use super::canonical::{canonical_entries, read_fields, refuse};
use super::choices::{Criterion, Options};
use super::fields::Key;
use super::form::within;
use super::kinds::{AUTO, Kind};
use super::lots::checked_lots;
use super::{Draft, Scenario, range};
use crate::Refusal;
use crate::analysis::Experiment;
use crate::model::{
    AutoLimits, Breakdowns, Formula, Machine, Model, Pack, Rule, SetupCost, StockCost, Variable,
};
use crate::refusal::{Cause, Reason, Remedy};
use crate::solver::{MOST_STATES, Method, Settings};

/// What stands for `auto` cells until the solver has chosen.
const PLACEHOLDER_CELLS: f64 = 200.0;

impl Scenario {
    pub(crate) fn from_draft(draft: &Draft) -> Result<Self, Refusal> {
        let mut entries = canonical_entries(draft)?;
        let lots_key = Key::LotProbabilities;
        let (lots, lots_text) = checked_lots(draft.get(lots_key.name()).map_or("", String::as_str))
            .or_else(|cause| refuse(lots_key, cause))?;
        entries.insert(lots_key.name().to_owned(), lots_text);
        range::complete(&mut entries, draft)?;
        let read = Reader(&entries);
        read.check_states()?;
        let model = read.model(lots)?;
        let (settings, simulation) = (read.settings(&model)?, read.experiment(&model)?);
        let (rule, service_target) = (read.rule()?, read.optional(Key::ServiceTarget));
        let plain = formulas(&model).map(|(key, f)| (key.name().to_owned(), f.text().to_owned()));
        entries.extend(plain);
        Ok(Self { model, settings, simulation, rule, service_target, entries })
    }

    /// Says how each formula was read whose commas a person may have meant as decimal marks.
    pub fn remarks(&self) -> impl Iterator<Item = String> {
        let ambiguous = formulas(&self.model).filter(|(_, formula)| formula.has_ambiguous_comma);
        ambiguous.map(|(key, formula)| {
            let (path, text) = (key.field().path, formula.text());
            format!("{path} was read as {text}; write decimals with a point")
        })
    }
}

fn formulas(model: &Model) -> impl Iterator<Item = (Key, &Formula)> {
    [
        (Key::Formula, &model.stock_cost.formula),
        (Key::StartFormula, &model.setup_cost.start_formula),
        (Key::StopFormula, &model.setup_cost.stop_formula),
    ]
    .into_iter()
    .filter_map(|(key, formula)| Some((key, formula.as_ref()?)))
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

    /// Zero for a number that the scenario does not use.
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
        let cells = if self.is_interruptible() { self.optional(Key::Cells) } else { Some(0.0) };
        let [below, above] = [Key::StockMin, Key::StockMax].map(|k| self.optional(k).map(f64::abs));
        // A grid with `auto` limits, cells or packs is checked once the solver has chosen them.
        let (Some(below), Some(above), Some(cells), Pack::Unstated | Pack::Items(1)) =
            (below, above, cells, self.pack())
        else {
            return Ok(());
        };
        let (levels, nodes) = (below + above + 1.0, cells + 1.0);
        if 2.0 * levels * nodes <= MOST_STATES as f64 {
            return Ok(());
        }
        let largest = if below >= above { Key::StockMin } else { Key::StockMax };
        let key = if nodes >= levels { Key::Cells } else { largest };
        let cause = Cause::TooManyStates { levels, nodes, limit: MOST_STATES };
        Err(key.refusal(cause).with_remedy(Remedy::NarrowLimitsOrPack { has_cells: cells > 0.0 }))
    }

    fn is_auto(&self, key: Key) -> bool {
        self.text(key) == AUTO
    }

    fn is_interruptible(&self) -> bool {
        self.text(Key::Interruptible) == "true"
    }

    fn pack(&self) -> Pack {
        match self.optional(Key::Pack) {
            Some(items) => Pack::Items(items as u32),
            None if self.is_auto(Key::Pack) => Pack::Auto,
            None => Pack::Unstated,
        }
    }

    /// A stock limit. One that is `auto` starts at `nearest`, moved out to hold the opening stock
    /// and the rule's levels. The solver widens it later.
    fn limit(&self, key: Key, nearest: f64, further: fn(f64, f64) -> f64) -> i64 {
        let named = [Key::Stock, Key::StartAt, Key::StopAt].map(|level| self.number(level));
        self.optional(key).unwrap_or(named.into_iter().fold(nearest, further)) as i64
    }

    fn machine(&self) -> Result<Machine, Refusal> {
        let (interruptible, item_time_cv) = (self.is_interruptible(), self.number(Key::ItemTimeCv));
        if interruptible && item_time_cv > 0.0 {
            let reason = Cause::SpreadWithoutWholeItems.with_remedy(Remedy::UseWholeItems);
            return refuse(Key::ItemTimeCv, reason);
        }
        let keys = [Key::TimeBetween, Key::RepairTime].map(Key::name);
        let breakdowns =
            read_fields(self.0, |form| form.pair(keys, Cause::HalfOfBreakdowns, number))?
                .map(|[time_between, repair_time]| Breakdowns { time_between, repair_time });
        Ok(Machine {
            interruptible,
            item_time_cv,
            setup_time: self.number(Key::SetupTime),
            breakdowns,
        })
    }

    fn model(&self, lot_probabilities: Vec<f64>) -> Result<Model, Refusal> {
        Model {
            discount_rate: match self.choice(Key::Criterion)? {
                Criterion::Discounted => self.number(Key::DiscountRate),
                Criterion::Average => 0.0,
            },
            running_cost: self.number(Key::RunningCost),
            demand_rate: self.number(Key::DemandRate),
            lot_probabilities,
            work_per_item: self.number(Key::WorkPerItem),
            production_rate: self.number(Key::ProductionRate),
            machine: self.machine()?,
            stock_min: self.limit(Key::StockMin, -1.0, f64::min),
            stock_max: self.limit(Key::StockMax, 1.0, f64::max),
            auto_limits: AutoLimits {
                lower: self.is_auto(Key::StockMin),
                upper: self.is_auto(Key::StockMax),
            },
            pack: self.pack(),
            stock_cost: StockCost {
                holding: self.number(Key::Holding),
                backorder: self.number(Key::Backorder),
                holding_quadratic: self.number(Key::HoldingQuadratic),
                backorder_quadratic: self.number(Key::BackorderQuadratic),
                lost_sale: self.number(Key::LostSale),
                parked: self.number(Key::Parked),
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
        let names: Vec<_> = T::ALL.iter().map(|option| option.name()).collect();
        let text = self.text(key).to_owned();
        T::named(&text).ok_or_else(|| key.refusal(Cause::NotOneOf { options: names, text }))
    }

    fn settings(&self, model: &Model) -> Result<Settings, Refusal> {
        let method = self.choice(Key::Method)?;
        if let (Method::Jacobi | Method::GaussSeidel, Some(feature)) =
            (method, model.beyond_the_paper())
        {
            let cause = Cause::MethodBeyondPaper { method: method.name(), feature };
            return Err(Key::Method.refusal(cause).with_remedy(Remedy::UseDirectMethod));
        }
        Ok(Settings {
            method,
            cells: self.optional(Key::Cells).unwrap_or(PLACEHOLDER_CELLS) as usize,
            auto_cells: self.is_auto(Key::Cells),
            tolerance: self.number(Key::Tolerance),
            stop_on: self.choice(Key::StopOn)?,
            initial: self.choice(Key::Initial)?,
            max_iterations: self.optional(Key::MaxIterations).map(|limit| limit as u64),
        })
    }

    fn stock_limits(&self) -> [Option<f64>; 2] {
        [Key::StockMin, Key::StockMax].map(|key| self.optional(key))
    }

    fn experiment(&self, model: &Model) -> Result<Experiment, Refusal> {
        let progress = self.number(Key::Progress);
        if progress > 0.0 && !model.machine.interruptible {
            return refuse(Key::Progress, Cause::ProgressWithWholeItems);
        }
        if progress > model.work_per_item {
            let cause = Cause::ProgressBeyondItem { work_per_item: model.work_per_item, progress };
            return refuse(Key::Progress, cause);
        }
        Ok(Experiment {
            seed: self.number(Key::Seed) as u64,
            runs: self.optional(Key::Runs).map(|runs| runs as u64),
            stock: within(self.stock_limits(), self.number(Key::Stock))
                .or_else(|cause| refuse(Key::Stock, cause))?,
            progress,
            producing: self.text(Key::Producing) == "true",
        })
    }

    fn rule(&self) -> Result<Option<Rule>, Refusal> {
        let keys = [Key::StartAt, Key::StopAt].map(Key::name);
        read_fields(self.0, |form| form.rule(keys, self.stock_limits(), number))
    }
}

/// A number in its canonical spelling.
fn number(text: &str) -> Result<f64, Reason> {
    Ok(text.parse().unwrap_or_default())
}
