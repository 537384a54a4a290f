//! Every field, once: the form, the files, the permalink and the errors all read this table.

use serde::{Serialize, Serializer};

use super::choices::{Criterion, Options};
use super::kinds::Kind::{self, AnySign, Choice, Flag, NotNegative, Positive, Share, Whole};
use super::kinds::Need::{self, Default, Optional, Required};
use super::kinds::Slider;
use crate::analysis::MOST_STATED_RUNS;
use crate::refusal::{Reason, Refusal};
use crate::solver::{Initial, MOST_ITERATIONS, MOST_STATES, Method, StopOn};

/// The largest whole number that every JSON reader keeps exactly.
const MOST_EXACT: i64 = (1 << 53) - 1;
const ANY_STOCK: Kind = Whole(-MOST_EXACT, MOST_EXACT);
const MODES: Kind = Flag(&[("false", "Idle"), ("true", "Producing")]);
const STOPS: Kind = Flag(&[("true", "At any moment"), ("false", "Only between items")]);

#[derive(Debug, Serialize)]
pub struct Field {
    #[serde(skip)]
    pub id: Key,
    /// Its name in a permalink and in a draft.
    pub key: &'static str,
    /// Its place in a scenario file, and its name in a refusal.
    pub path: &'static str,
    pub label: &'static str,
    pub symbol: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    #[serde(rename = "default")]
    pub need: Need,
    pub slider: Option<Slider>,
    /// The formula that, if given, is used instead.
    pub replaced_by: Option<Key>,
    /// Whether it may be `auto`.
    pub auto: bool,
    /// Whether files leave it out at its default.
    #[serde(skip)]
    pub omits_default: bool,
}

/// A field with no key yet. The `fields!` macro fills that in.
const fn field(path: &'static str, kind: Kind, need: Need) -> Field {
    let (id, key, label, symbol, help) = (Key::DiscountRate, "", "", "", "");
    Field {
        id,
        key,
        path,
        label,
        symbol,
        help,
        kind,
        need,
        slider: None,
        replaced_by: None,
        auto: false,
        omits_default: false,
    }
}

impl Field {
    /// The field with this key or path.
    pub fn named(name: &str) -> Option<&'static Self> {
        FIELDS.iter().find(|field| field.key == name || field.path == name)
    }

    pub fn is_default(&self, text: &str) -> bool {
        matches!(self.need, Default(default) if default == text)
    }

    const fn called(self, label: &'static str, symbol: &'static str, help: &'static str) -> Self {
        Self { label, symbol, help, ..self }
    }

    const fn linear(self, min: f64, max: f64, step: f64) -> Self {
        Self { slider: Some(Slider { min, max, step: Some(step) }), ..self }
    }

    const fn logarithmic(self, min: f64, max: f64) -> Self {
        Self { slider: Some(Slider { min, max, step: None }), ..self }
    }

    const fn replaced_by(self, formula: Key) -> Self {
        Self { replaced_by: Some(formula), ..self }
    }

    const fn or_auto(self) -> Self {
        Self { auto: true, ..self }
    }

    const fn omit_default(self) -> Self {
        Self { omits_default: true, ..self }
    }
}

impl Key {
    pub fn field(self) -> &'static Field {
        &FIELDS[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.field().key
    }

    /// Checks a number's bounds for this field.
    pub fn check(self, value: f64) -> Result<f64, Reason> {
        match self {
            // Nothing divides by a tolerance, so no size is too small for it.
            Self::Tolerance if value > 0.0 && value < 1.0 => Ok(value),
            _ => self.field().kind.check(value),
        }
    }

    pub fn refusal(self, reason: impl Into<Reason>) -> Refusal {
        Refusal::new(self.field().path, reason)
    }
}

impl Serialize for Key {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// Makes the keys and the table from one list, so that they are in one order.
macro_rules! fields {
    ($($id:ident $key:literal = $field:expr,)*) => {
        /// Code names a field by this, so that a misspelt name does not compile.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Key { $($id),* }

        pub static FIELDS: &[Field] = &[$(Field { id: Key::$id, key: $key, ..$field }),*];
    };
}

fields! {
    Criterion "criterion" = field("model.criterion", Choice(Criterion::OPTIONS), Default("discounted")).omit_default()
        .called("Cost to minimise", "", "The total with future costs discounted, or the average per unit of time."),
    DiscountRate "discount_rate" = field("model.discount_rate", Positive, Required)
        .called("Discount rate", "α", "How fast future costs fade. Smaller is more patient.")
        .logarithmic(1e-3, 1.0),
    RunningCost "running_cost" = field("model.running_cost", NotNegative, Required)
        .called("Running cost", "β", "Per unit of time while the machine is on.")
        .linear(0.0, 50.0, 0.5),
    DemandRate "demand_rate" = field("model.demand_rate", NotNegative, Required)
        .called("Demand rate", "λ", "Customers per unit of time, on average.")
        .linear(0.0, 1.0, 0.005),
    LotProbabilities "lot_probabilities" = field("model.lot_probabilities", Kind::Lots, Required)
        .called("Lot sizes", "pₖ", "The chance that a customer takes 1, 2, 3… items, or a range such as 1-40."),
    WorkPerItem "work_per_item" = field("model.work_per_item", Positive, Required)
        .called("Work per item", "Γ", "The work that completes one item.")
        .logarithmic(0.1, 10.0),
    ProductionRate "production_rate" = field("model.production_rate", Positive, Required)
        .called("Production rate", "u", "Work done per unit of time while the machine is on.")
        .logarithmic(0.1, 10.0),
    Interruptible "interruptible" = field("model.interruptible", STOPS, Default("true")).omit_default()
        .called("The machine can stop", "", "Part-way through an item, or only once the item is finished."),
    ItemTimeCv "item_time_cv" = field("model.item_time_cv", NotNegative, Default("0")).omit_default()
        .called("Spread of item times", "cv", "Their standard deviation over their mean. At 0, every item takes as long.")
        .linear(0.0, 2.0, 0.05),
    SetupTime "setup_time" = field("model.setup_time", NotNegative, Default("0")).omit_default()
        .called("Set-up time", "", "The wait after each start before work begins. Orders still come.")
        .linear(0.0, 10.0, 0.05),
    TimeBetween "time_between" = field("model.breakdowns.time_between", Positive, Optional)
        .called("Time between breakdowns", "", "Working time, on average. Leave it empty if the machine never fails.")
        .logarithmic(1.0, 1000.0),
    RepairTime "repair_time" = field("model.breakdowns.repair_time", Positive, Optional)
        .called("Repair time", "", "How long a breakdown lasts, on average.")
        .logarithmic(0.01, 20.0),
    StockMin "stock_min" = field("model.stock_min", Whole(-MOST_EXACT, 0), Required).or_auto()
        .called("Lower stock limit", "N⁻", "The deepest backlog, or auto. Demand beyond it is lost; at 0, nobody waits.")
        .linear(-300.0, 0.0, 1.0),
    StockMax "stock_max" = field("model.stock_max", Whole(1, MOST_EXACT), Required).or_auto()
        .called("Upper stock limit", "N⁺", "The size of the store, or auto. A full one blocks the machine.")
        .linear(1.0, 150.0, 1.0),
    Holding "holding" = field("model.stock_cost.holding", NotNegative, Required)
        .replaced_by(Key::Formula)
        .called("Holding cost", "h", "Per item in stock, per unit of time.")
        .linear(0.0, 20.0, 0.1),
    Backorder "backorder" = field("model.stock_cost.backorder", NotNegative, Required)
        .replaced_by(Key::Formula)
        .called("Back-order cost", "b", "Per item owed, per unit of time.")
        .linear(0.0, 50.0, 0.1),
    HoldingQuadratic "holding_quadratic" = field("model.stock_cost.holding_quadratic", NotNegative, Default("0"))
        .replaced_by(Key::Formula).omit_default()
        .called("Quadratic holding cost", "h₂", "Adds h₂·n² while stock is above zero.")
        .linear(0.0, 5.0, 0.05),
    BackorderQuadratic "backorder_quadratic" = field("model.stock_cost.backorder_quadratic", NotNegative, Default("0"))
        .replaced_by(Key::Formula).omit_default()
        .called("Quadratic back-order cost", "b₂", "Adds b₂·n² while stock is below zero.")
        .linear(0.0, 5.0, 0.05),
    LostSale "lost_sale" = field("model.stock_cost.lost_sale", NotNegative, Default("0")).omit_default()
        .called("Cost of a lost sale", "", "Per item ordered that would take stock below its lower limit.")
        .linear(0.0, 100.0, 0.5),
    Parked "parked" = field("model.stock_cost.parked", NotNegative, Default("0")).omit_default()
        .called("Cost of a parked item", "", "Per unit of time while the machine is off, times the share of the item that is done.")
        .linear(0.0, 20.0, 0.1),
    Formula "formula" = field("model.stock_cost.formula", Kind::StockFormula, Optional)
        .called("Stock cost formula", "L(n)", "In n, such as max(2*n, -8*n). It replaces the holding and back-order costs."),
    Start "start" = field("model.setup_cost.start", Positive, Required)
        .replaced_by(Key::StartFormula)
        .called("Cost to start", "g₊", "Paid each time the machine is switched on.")
        .logarithmic(0.1, 1000.0),
    Stop "stop" = field("model.setup_cost.stop", NotNegative, Required)
        .replaced_by(Key::StopFormula)
        .called("Cost to stop", "g₋", "Paid each time the machine is switched off.")
        .logarithmic(0.1, 1000.0),
    Growth "growth" = field("model.setup_cost.growth", AnySign, Default("0"))
        .called("Set-up cost growth", "γ", "Both costs are multiplied by exp(γξ) at progress ξ.")
        .linear(-1.0, 1.0, 0.01),
    StartFormula "start_formula" = field("model.setup_cost.start_formula", Kind::SetupFormula, Optional)
        .called("Start cost formula", "g₊(n, ξ)", "In n, xi and alpha, such as 2.5*exp(alpha*xi). It replaces the cost to start."),
    StopFormula "stop_formula" = field("model.setup_cost.stop_formula", Kind::SetupFormula, Optional)
        .called("Stop cost formula", "g₋(n, ξ)", "In n, xi and alpha. It replaces the cost to stop."),

    Method "method" = field("solver.method", Choice(Method::OPTIONS), Default("direct"))
        .called("Method", "", "All three reach the same answer."),
    Cells "cells" = field("solver.cells", Whole(1, MOST_STATES as i64), Default("200")).or_auto()
        .called("Cells", "M", "Steps of progress in one item, or auto. Doubling them quarters the grid's error.")
        .logarithmic(2.0, 2000.0),
    Pack "pack" = field("solver.pack", Whole(1, 1_000_000_000), Optional).or_auto()
        .called("Pack size", "", "Count stock in packs of this many items, or auto: quicker, but approximate. Leave it empty to count each item where that can be done."),
    Tolerance "tolerance" = field("solver.tolerance", Positive, Default("0.0001"))
        .called("Tolerance", "ε", "Methods 1 and 2 stop at this accuracy.")
        .logarithmic(1e-8, 1.0),
    StopOn "stop_on" = field("solver.stop_on", Choice(StopOn::OPTIONS), Default("bound"))
        .called("Stop on", "", "The measure that must fall to the tolerance."),
    Initial "initial" = field("solver.initial", Choice(Initial::OPTIONS), Default("constant"))
        .called("First guess", "W₀", "The values that the iterations start from."),
    MaxIterations "max_iterations" = field("solver.max_iterations", Whole(1, MOST_ITERATIONS as i64), Optional)
        .called("Iteration limit", "", "Leave it empty for a limit that suits the model."),

    Seed "seed" = field("simulation.seed", Whole(0, MOST_EXACT), Default("1"))
        .called("Seed", "", "The same seed gives the same orders."),
    Runs "runs" = field("simulation.runs", Whole(2, MOST_STATED_RUNS as i64), Optional)
        .called("Runs", "", "More give a smaller error. If empty, up to 10,000."),
    Stock "stock" = field("simulation.stock", ANY_STOCK, Default("0"))
        .called("Opening stock", "n", "Negative for back orders."),
    Progress "progress" = field("simulation.progress", NotNegative, Default("0"))
        .called("Opening progress", "ξ", "From 0 to the work per item."),
    Producing "producing" = field("simulation.producing", MODES, Default("false"))
        .called("Opening mode", "", "The machine at time zero."),

    StartAt "start_at" = field("rule.start_at", ANY_STOCK, Optional)
        .called("Start at", "s", "Start when idle with this stock or less."),
    StopAt "stop_at" = field("rule.stop_at", ANY_STOCK, Optional)
        .called("Stop at", "S", "Stop when a finished item brings stock to this or more."),
    ServiceTarget "service_target" = field("rule.service_target", Share, Optional)
        .called("Service target", "", "The share of items to supply at once from stock, such as 95%."),

    Vary "vary" = field("vary.parameter", Kind::Parameter, Optional)
        .called("Parameter", "", "All others stay as they are."),
    VaryFrom "vary_from" = field("vary.from", AnySign, Optional)
        .called("From", "", "The first value."),
    VaryTo "vary_to" = field("vary.to", AnySign, Optional)
        .called("To", "", "The last value."),
    VaryPoints "vary_points" = field("vary.points", Whole(2, 500), Optional)
        .called("Points", "", "How many values to solve for."),
}
