//! Every field, once: the form, the files, the permalink and the errors all read this table.

use serde::Serialize;

use crate::solver::{MOST_ITERATIONS, MOST_STATES};

/// The largest whole number that every JSON reader keeps exactly.
const MOST_EXACT: i64 = (1 << 53) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "type", content = "of", rename_all = "kebab-case")]
pub enum Kind {
    Positive,
    NotNegative,
    AnySign,
    /// The least and the greatest.
    Whole(i64, i64),
    Lots,
    /// Each option's value and label.
    Choice(&'static [(&'static str, &'static str)]),
    Flag,
    StockFormula,
    SetupFormula,
    /// The key of a field that has a slider.
    Parameter,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    Required,
    /// Required unless the field with this key is given.
    Unless(&'static str),
    Default(&'static str),
    Optional,
}

/// A convenient range, never a limit.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Slider {
    pub min: f64,
    pub max: f64,
    /// `None` on a logarithmic scale.
    pub step: Option<f64>,
}

#[derive(Debug, Serialize)]
pub struct Field {
    /// Its name in a permalink and in a draft.
    pub key: &'static str,
    /// Its place in a scenario file, and its name in a refusal.
    pub path: &'static str,
    pub label: &'static str,
    pub symbol: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    #[serde(skip)]
    pub need: Need,
    pub slider: Option<Slider>,
}

impl Field {
    /// The field with this key or path.
    pub fn named(name: &str) -> Option<&'static Self> {
        FIELDS.iter().find(|field| field.key == name || field.path == name)
    }

    const fn new(key: &'static str, path: &'static str, kind: Kind, need: Need) -> Self {
        Self { key, path, label: "", symbol: "", help: "", kind, need, slider: None }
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
}

use Kind::{AnySign, Choice, NotNegative, Positive, Whole};
use Need::{Default, Optional, Required, Unless};

const ANY_STOCK: Kind = Whole(-MOST_EXACT, MOST_EXACT);
const METHODS: Kind = Choice(&[
    ("direct", "Direct"),
    ("jacobi", "Method 1 (Jacobi)"),
    ("gauss-seidel", "Method 2 (Gauss–Seidel)"),
]);
const MEASURES: Kind =
    Choice(&[("bound", "Certified bound"), ("change", "Last change"), ("error", "True error")]);
const STARTS: Kind = Choice(&[
    ("constant", "Constant, max L/α"),
    ("pointwise", "Pointwise, L(n)/α"),
    ("zero", "Zero"),
]);

#[rustfmt::skip]
pub static FIELDS: &[Field] = &[
    Field::new("discount_rate", "model.discount_rate", Positive, Required)
        .called("Discount rate", "α", "How fast future costs fade. Smaller is more patient.")
        .logarithmic(1e-3, 1.0),
    Field::new("running_cost", "model.running_cost", NotNegative, Required)
        .called("Running cost", "β", "Per unit of time while the machine is on.")
        .linear(0.0, 50.0, 0.5),
    Field::new("demand_rate", "model.demand_rate", NotNegative, Required)
        .called("Demand rate", "λ", "Customers per unit of time, on average.")
        .linear(0.0, 1.0, 0.005),
    Field::new("lot_probabilities", "model.lot_probabilities", Kind::Lots, Required)
        .called("Lot sizes", "pₖ", "The chance that a customer takes 1, 2, 3… items."),
    Field::new("work_per_item", "model.work_per_item", Positive, Required)
        .called("Work per item", "Γ", "The work that completes one item.")
        .logarithmic(0.1, 10.0),
    Field::new("production_rate", "model.production_rate", Positive, Required)
        .called("Production rate", "u", "Work done per unit of time while the machine is on.")
        .logarithmic(0.1, 10.0),
    Field::new("stock_min", "model.stock_min", Whole(-MOST_EXACT, -1), Required)
        .called("Lower stock limit", "N⁻", "The deepest backlog. Demand beyond it is lost.")
        .linear(-300.0, -1.0, 1.0),
    Field::new("stock_max", "model.stock_max", Whole(1, MOST_EXACT), Required)
        .called("Upper stock limit", "N⁺", "The size of the store. A full one blocks the machine.")
        .linear(1.0, 150.0, 1.0),
    Field::new("holding", "model.stock_cost.holding", NotNegative, Unless("formula"))
        .called("Holding cost", "h", "Per item in stock, per unit of time.")
        .linear(0.0, 20.0, 0.1),
    Field::new("backorder", "model.stock_cost.backorder", NotNegative, Unless("formula"))
        .called("Back-order cost", "b", "Per item owed, per unit of time.")
        .linear(0.0, 50.0, 0.1),
    Field::new("holding_quadratic", "model.stock_cost.holding_quadratic", NotNegative, Default("0"))
        .called("Quadratic holding cost", "h₂", "Adds h₂·n² while stock is above zero.")
        .linear(0.0, 5.0, 0.05),
    Field::new("backorder_quadratic", "model.stock_cost.backorder_quadratic", NotNegative, Default("0"))
        .called("Quadratic back-order cost", "b₂", "Adds b₂·n² while stock is below zero.")
        .linear(0.0, 5.0, 0.05),
    Field::new("formula", "model.stock_cost.formula", Kind::StockFormula, Optional)
        .called("Stock cost formula", "L(n)", "In n, such as max(2*n, -8*n). It replaces the holding and back-order costs."),
    Field::new("start", "model.setup_cost.start", Positive, Unless("start_formula"))
        .called("Cost to start", "g₊", "Paid each time the machine is switched on.")
        .logarithmic(0.1, 1000.0),
    Field::new("stop", "model.setup_cost.stop", Positive, Unless("stop_formula"))
        .called("Cost to stop", "g₋", "Paid each time the machine is switched off.")
        .logarithmic(0.1, 1000.0),
    Field::new("growth", "model.setup_cost.growth", AnySign, Default("0"))
        .called("Set-up cost growth", "γ", "Both costs are multiplied by exp(γξ) at progress ξ.")
        .linear(-1.0, 1.0, 0.01),
    Field::new("start_formula", "model.setup_cost.start_formula", Kind::SetupFormula, Optional)
        .called("Start cost formula", "g₊(n, ξ)", "In n, xi and alpha, such as 2.5*exp(alpha*xi). It replaces the cost to start."),
    Field::new("stop_formula", "model.setup_cost.stop_formula", Kind::SetupFormula, Optional)
        .called("Stop cost formula", "g₋(n, ξ)", "In n, xi and alpha. It replaces the cost to stop."),

    Field::new("method", "solver.method", METHODS, Default("direct"))
        .called("Method", "", "All three reach the same answer."),
    Field::new("cells", "solver.cells", Whole(1, MOST_STATES as i64), Default("200"))
        .called("Cells", "M", "Steps of progress in one item. Doubling them quarters the grid's error.")
        .logarithmic(2.0, 2000.0),
    Field::new("tolerance", "solver.tolerance", Positive, Default("0.0001"))
        .called("Tolerance", "ε", "Methods 1 and 2 stop at this accuracy.")
        .logarithmic(1e-8, 1.0),
    Field::new("stop_on", "solver.stop_on", MEASURES, Default("bound"))
        .called("Stop on", "", "The measure that must fall to the tolerance."),
    Field::new("initial", "solver.initial", STARTS, Default("constant"))
        .called("First guess", "W₀", "The values that the iterations start from."),
    Field::new("max_iterations", "solver.max_iterations", Whole(1, MOST_ITERATIONS as i64), Optional)
        .called("Iteration limit", "", "Leave it empty for a limit that suits the model."),

    Field::new("seed", "simulation.seed", Whole(0, MOST_EXACT), Default("1"))
        .called("Seed", "", "The same seed gives the same orders."),
    Field::new("runs", "simulation.runs", Whole(2, 10_000_000), Default("10000"))
        .called("Runs", "", "Four times the runs halve the standard error."),
    Field::new("stock", "simulation.stock", ANY_STOCK, Default("0"))
        .called("Opening stock", "n", "Negative for back orders."),
    Field::new("progress", "simulation.progress", NotNegative, Default("0"))
        .called("Opening progress", "ξ", "From 0 to the work per item."),
    Field::new("producing", "simulation.producing", Kind::Flag, Default("false"))
        .called("Opening mode", "", "The machine at time zero."),

    Field::new("start_at", "rule.start_at", ANY_STOCK, Optional)
        .called("Start at", "s", "Start when idle with this stock or less."),
    Field::new("stop_at", "rule.stop_at", ANY_STOCK, Optional)
        .called("Stop at", "S", "Stop when a finished item brings stock to this or more."),

    Field::new("vary", "vary.parameter", Kind::Parameter, Optional)
        .called("Parameter", "", "All others stay as they are."),
    Field::new("vary_from", "vary.from", AnySign, Optional)
        .called("From", "", "The first value."),
    Field::new("vary_to", "vary.to", AnySign, Optional)
        .called("To", "", "The last value."),
    Field::new("vary_points", "vary.points", Whole(2, 500), Optional)
        .called("Points", "", "How many values to solve for."),
];
