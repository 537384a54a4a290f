//! The one validator: from text by field to a scenario.

use super::canonical::{canonical_entries, refuse};
use super::choices::{Criterion, Options};
use super::fields::Key;
use super::kinds::{AUTO, Kind};
use super::lots::checked_lots;
use super::{Draft, Scenario, range};
use crate::Refusal;
use crate::analysis::Experiment;
use crate::model::Rule;
use crate::model::{
    AutoLimits, Breakdowns, Formula, Machine, Model, Pack, SetupCost, StockCost, Variable,
};
use crate::refusal::{Cause, Remedy};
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
        let (rule, service_target) = (read.rule(&model)?, read.optional(Key::ServiceTarget));
        let plain = formulas(&model).map(|(key, f)| (key.name().to_owned(), f.text().to_owned()));
        entries.extend(plain);
        Ok(Self { model, settings, simulation, rule, service_target, entries })
    }

    /// Says how each formula was read whose commas a person may have meant as decimal marks.
    pub fn remarks(&self) -> impl Iterator<Item = String> {
        let doubtful = formulas(&self.model).filter(|(_, formula)| formula.has_doubtful_comma);
        doubtful.map(|(key, formula)| {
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
        // Where the solver chooses the grid, it checks it too.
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

    /// An automatic limit starts as the nearest that holds every level that the scenario names.
    fn limit(&self, key: Key, nearest: f64, further: fn(f64, f64) -> f64) -> i64 {
        let named = [Key::Stock, Key::StartAt, Key::StopAt].map(|level| self.number(level));
        self.optional(key).unwrap_or(named.into_iter().fold(nearest, further)) as i64
    }

    fn machine(&self) -> Result<Machine, Refusal> {
        let (interruptible, item_time_cv) = (self.is_interruptible(), self.number(Key::ItemTimeCv));
        if interruptible && item_time_cv > 0.0 {
            let refusal = Key::ItemTimeCv.refusal(Cause::SpreadWithoutWholeItems);
            return Err(refusal.with_remedy(Remedy::UseWholeItems));
        }
        let breakdowns = match (self.optional(Key::TimeBetween), self.optional(Key::RepairTime)) {
            (Some(time_between), Some(repair_time)) => {
                Some(Breakdowns { time_between, repair_time })
            }
            (Some(_), None) => return refuse(Key::RepairTime, Cause::HalfOfBreakdowns),
            (None, Some(_)) => return refuse(Key::TimeBetween, Cause::HalfOfBreakdowns),
            (None, None) => None,
        };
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
        let text = self.text(key);
        let options = || T::OPTIONS.iter().map(|option| option.0).collect();
        T::named(text).ok_or_else(|| {
            key.refusal(Cause::NotOneOf { options: options(), text: text.to_owned() })
        })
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

    fn stock(&self, key: Key, model: &Model) -> Result<i64, Refusal> {
        match self.number(key) as i64 {
            stock if model.holds(stock) => Ok(stock),
            stock => {
                let limits = [Key::StockMin, Key::StockMax].map(|key| self.text(key).to_owned());
                refuse(key, Cause::OutsideStockLimits { limits, stock })
            }
        }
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
            stock: self.stock(Key::Stock, model)?,
            progress,
            producing: self.text(Key::Producing) == "true",
        })
    }

    fn rule(&self, model: &Model) -> Result<Option<Rule>, Refusal> {
        match (self.optional(Key::StartAt), self.optional(Key::StopAt)) {
            (None, None) => Ok(None),
            (None, Some(_)) => refuse(Key::StartAt, Cause::HalfARule),
            (Some(_), None) => refuse(Key::StopAt, Cause::HalfARule),
            (Some(start), Some(stop)) if stop <= start => {
                refuse(Key::StopAt, Cause::StopNotAboveStart { start, stop })
            }
            _ => Ok(Some(Rule {
                start_at: self.stock(Key::StartAt, model)?,
                stop_at: self.stock(Key::StopAt, model)?,
            })),
        }
    }
}
