//! Every public Rust item of the release, as a program would name it. A break does not compile.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::{Debug, Display};

use serde::Serialize;
use serde::de::DeserializeOwned;
use stockswitch::orders::*;
use stockswitch::*;

/// Each type with its traits, and then its fields in braces or its variants in brackets.
macro_rules! released_types {
    ($($name:ident($($bound:ident),*) $members:tt)*) => {$({
        fn implements<T: $($bound +)*>() {}
        implements::<$name>();
        released_types!(@members $name $members);
    })*};
    (@members $name:ident { $($field:ident: $type:ty),* }) => {
        $(let _: fn($name) -> $type = |value| value.$field;)*
    };
    (@members $name:ident [$($variant:ident),*]) => { $(let _: $name = $name::$variant;)* };
}

const _: fn() = || {
    released_types! {
        Advice(Clone, Debug, PartialEq, Serialize) { steps: Vec<Step>, start_at: Option<i64>,
            restart_at: Option<i64>, stop_at: Option<i64>, start: String, start_detail: String,
            stop: String, stop_detail: String }
        Chosen(Clone, Copy, Debug, PartialEq, Eq, Serialize) { stock_min: i64, stock_max: i64,
            cells: usize, pack: i64 }
        CsvTable(Clone, Copy, Debug, PartialEq, Eq, DeserializeOwned) [Values, Policy, Convergence]
        DiscountedCost(Clone, Copy, Debug, Serialize) { mean: f64, standard_error: f64, runs: u64,
            horizon: f64, bias_bound: f64, extrapolated: f64 }
        Estimate(Clone, Copy, Debug, Serialize) { mean: f64, half_width: f64 }
        ExactLongRun(Clone, Copy, Debug, Default, PartialEq, Serialize, Display) {
            served_from_stock: f64, lost_share: f64, mean_stock: f64, mean_backorders: f64,
            producing_share: f64, setup_rate: f64, holding_cost: f64, backorder_cost: f64,
            running_cost: f64, setup_cost: f64, total_cost: f64 }
        FrontierPoint(Clone, Copy, Debug, PartialEq, Serialize) { start_at: i64, stop_at: i64,
            cost: f64, served_from_stock: f64 }
        Iteration(Clone, Copy, Debug, PartialEq, Serialize) { change: f64, error_bound: f64 }
        LongRun(Clone, Copy, Debug, Serialize) { served_from_stock: Estimate, lost_share: Estimate,
            mean_stock: Estimate, mean_backorders: Estimate, producing_share: Estimate,
            setup_rate: Estimate, holding_cost: Estimate, backorder_cost: Estimate,
            running_cost: Estimate, setup_cost: Estimate, total_cost: Estimate }
        LotReading(Clone, Debug, Serialize, Display) { id: String, meaning: String, summary: String,
            text: String, probabilities: Vec<f64> }
        LotTable(Clone, Debug, Serialize) { readings: Vec<LotReading>, question: Option<String> }
        Mode(Clone, Copy, Debug, PartialEq, Eq) [Idle, Producing]
        Progress(Clone, Copy, Debug, Default, PartialEq, Serialize) { stage: &'static str,
            fraction: f64 }
        Refusal(Clone, Debug, PartialEq, Eq, Serialize, Display, Error) { field: String,
            cause: String, position: Option<usize> }
        Remedy(Clone, Debug, PartialEq, Eq, Serialize) { label: String,
            changes: BTreeMap<&'static str, String> }
        RulePrice(Clone, Copy, Debug, PartialEq, Serialize) { start_at: i64, stop_at: i64,
            cost: f64, optimal_cost: f64, status: Status, error_bound: f64, criterion: &'static str,
            explanation: &'static str, long_run: ExactLongRun, chosen: Chosen }
        RuleStudy(Clone, Debug, Serialize) { price: RulePrice, cost_error: f64,
            service_note: Option<&'static str>, frontier: Vec<FrontierPoint>, warnings: Vec<Warning>
            }
        Scenario(Clone, Debug, PartialEq) {}
        Simulation(Clone, Debug, Serialize) { criterion: &'static str,
            discounted_cost: DiscountedCost, cost_is_reliable: bool, solver_value: Option<f64>,
            status: Status, error_bound: f64, pack: i64, long_run: LongRun,
            long_run_is_reliable: bool, exact_long_run: ExactLongRun,
            service_note: Option<&'static str>, warnings: Vec<Warning> }
        Solution(Serialize) { summary: Summary }
        Status(Clone, Copy, Debug, PartialEq, Eq, Serialize) [Converged, MaxIterations,
            PrecisionLimit]
        Step(Clone, Debug, PartialEq, Eq, Serialize) { kind: &'static str, title: &'static str,
            headline: String, detail: String }
        Summary(Clone, Debug, Serialize) { status: Status, iterations: u64, error_bound: f64,
            grid_error: f64, seconds: f64, criterion: &'static str, cost: f64, cost_error: f64,
            advice: Advice, long_run: ExactLongRun, service_note: Option<&'static str>,
            chosen: Chosen, warnings: Vec<Warning>, history: Vec<Iteration>, stock: Vec<i64>,
            progress: Vec<f64> }
        Variation(Clone, Debug, Serialize) { parameter: &'static str, points: Vec<VariationPoint>,
            status: Status, sweeps_apply: bool, sweeps_counted: bool }
        VariationPoint(Clone, Copy, Debug, Serialize) { value: f64, cost: f64, error_bound: f64,
            status: Status, served_from_stock: f64, start_at: Option<i64>, stop_at: Option<i64>,
            jacobi_sweeps: Option<u64>, gauss_seidel_sweeps: Option<u64> }
        Warning(Clone, Debug, PartialEq, Eq, Serialize) { code: &'static str, message: String,
            remedy: Option<Remedy> }
        AllItems(Clone, Debug, Serialize) { items: Vec<ItemPlan>, total_load: f64,
            total_load_with_setups: f64, warnings: Vec<Warning> }
        Backtest(Clone, Debug, PartialEq, Serialize) { figures: Figures, runs: usize,
            served_error: f64, starts: f64, stock: Vec<StockDay> }
        CannotKeepUp(Clone, Copy, Debug, PartialEq, Serialize) { demand: f64, capacity: f64,
            needed_production_rate: f64 }
        Choice(Clone, Debug, PartialEq, Eq, Serialize) { value: String, label: String }
        Columns(Clone, Debug, Default, PartialEq, Eq, Serialize) { date: Option<String>,
            time: Option<String>, quantity: Option<String>, item: Option<String>,
            order: Option<String> }
        DateOrder(Clone, Copy, Debug, PartialEq, Eq, Serialize) [DayFirst, MonthFirst, YearFirst]
        Day(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Display, Serialize) {}
        DecimalMark(Clone, Copy, Debug, PartialEq, Eq, Serialize) [Point, Comma]
        Figures(Clone, Copy, Debug, Default, PartialEq, Serialize) { cost: f64, holding_cost: f64,
            shortage_cost: f64, setup_cost: f64, running_cost: f64, served_from_stock: f64,
            lost_share: f64, mean_stock: f64, mean_backorders: f64, producing_share: f64,
            days_between_starts: Option<f64>, days_running: Option<f64> }
        Fit(Clone, Debug, PartialEq, Serialize) { item: Option<String>, orders: usize, units: u64,
            days: usize, first: Day, last: Day, open_days: Vec<&'static str>, demand_rate: f64,
            lot_probabilities: Vec<f64>, weeks: Vec<Week>, columns: Columns, left_out: LeftOut,
            warnings: Vec<Warning> }
        History(Clone, Debug, Serialize) { first: Day, last: Day, days: usize,
            open_days: Vec<&'static str>, rows: usize, left_out: LeftOut, items: Vec<Item>,
            warnings: Vec<Warning> }
        Holdout(Clone, Copy, Debug, PartialEq, Serialize) { start_at: i64, stop_at: i64, first: Day,
            orders: usize, cost: f64, served_from_stock: f64 }
        Item(Clone, Debug, Serialize) { name: String, other_names: Vec<String>, orders: usize,
            units: f64 }
        ItemPlan(Clone, Debug, Default, Serialize) { item: String, orders: usize, units: f64,
            load: Option<f64>, fitted: Option<PlannedRule>, recommended: Option<PlannedRule>,
            holdout: Option<Holdout>, warnings: Vec<Warning>, refusal: Option<Refusal> }
        Layout(Clone, Debug, Default, PartialEq, Serialize) { format: &'static str,
            encoding: Option<&'static str>, separator: Option<&'static str>, sheets: Vec<String>,
            sheet: Option<String>, header_row: Option<usize>, candidates: Vec<Choice>,
            columns: Columns, date_order: Option<DateOrder>, decimal_mark: Option<DecimalMark> }
        LeftOut(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize) { returns: usize,
            zeros: usize, cancelled: usize, absurd_dates: usize, unreadable: usize, no_item: usize,
            outside_period: usize, closed_days: usize }
        Options(Clone, Debug, Default, PartialEq) {}
        Plan(Clone, Debug, Serialize) { fit: Option<Fit>, load: f64,
            cannot_keep_up: Option<CannotKeepUp>, service_target: Option<f64>,
            fitted: Option<PlannedRule>, recommended: Option<PlannedRule>,
            given: Option<PlannedRule>, holdout: Option<Holdout>, curve: Vec<FrontierPoint>,
            warnings: Vec<Warning>, scenario: Scenario }
        PlannedRule(Clone, Debug, PartialEq, Serialize) { start_at: i64, stop_at: i64,
            model: Figures, backtest: Option<Backtest> }
        Plant(Clone, Debug, PartialEq) {}
        Question(Clone, Debug, PartialEq, Eq, Serialize) { option: &'static str, text: String,
            choices: Vec<Choice> }
        Reading(Clone, Debug) { layout: Layout, history: Result<History, Question> }
        StockDay(Clone, Copy, Debug, PartialEq, Eq, Serialize) { date: Day, low: i64, high: i64,
            close: i64, short: u64 }
        Week(Clone, Copy, Debug, PartialEq, Eq, Serialize) { monday: Day, days: usize,
            orders: usize, units: u64 }
    }
};

type Changes = [(&'static str, &'static str); 1];

const _: fn() = || {
    let _: fn(&Scenario) -> Job<Solution> = solve;
    let _: [fn(&Scenario) -> Job<Simulation>; 2] = [simulate, simulate_rule];
    let _: fn(&Scenario) -> Job<RulePrice> = rule;
    let _: fn(&Scenario) -> Job<RuleStudy> = rule_study;
    let _: [fn(&Scenario) -> Job<Variation>; 2] = [vary, vary_with_sweeps];
    let _: fn(Job<'static, u8>) -> Result<u8, Refusal> = Job::run;
    type Watcher = fn(Progress);
    let _: fn(Job<'static, u8>, Watcher) -> Result<u8, Refusal> = Job::run_with;
    let _: fn(f64, f64) -> String = give_or_take;

    let _: fn(&[u8]) -> Result<Scenario, Refusal> = Scenario::from_json;
    let _: fn(&[u8], Changes) -> Result<Scenario, Refusal> = Scenario::from_json_with;
    let _: fn(&Scenario, Changes) -> Result<Scenario, Refusal> = Scenario::with;
    let _: fn(&Scenario) -> String = Scenario::to_json;
    let _: fn(&Scenario) -> Vec<String> = |scenario| scenario.remarks().collect();
    let _: fn(&str) -> Result<LotTable, Refusal> = LotTable::read;
    let _: fn(&[u8]) -> Result<LotTable, Refusal> = LotTable::from_file;
    let _: for<'a> fn(&'a LotTable, Option<&str>) -> Result<&'a LotReading, Refusal> =
        LotTable::reading;

    let _: fn(&Scenario) -> Result<Stepper, Refusal> = Stepper::new;
    let _: fn(&mut Stepper) -> Result<Iteration, Refusal> = Stepper::step;
    let _: fn(&Stepper) -> Option<Status> = Stepper::status;
    let _: fn(&Stepper, Mode, i64) -> Option<&[f64]> = Stepper::value;
    let _: fn(&Solution, Mode, i64) -> Option<&[f64]> = Solution::value;
    let _: fn(&Solution, Mode, i64) -> Option<Vec<bool>> = Solution::switches;
    let _: fn(&Solution, CsvTable) -> Vec<String> = |solution, table| solution.csv(table).collect();
    let _: fn(&RulePrice) -> Option<f64> = RulePrice::excess;
    let _: fn(&LongRun) -> [(&'static str, Estimate); 10] = LongRun::labelled;
    let _: fn(&Simulation) -> Vec<(&'static str, Estimate, f64)> = Simulation::figures;
    let _: fn(&Simulation) -> Vec<[String; 3]> = Simulation::table;

    let _: for<'a> fn(&'a [u8], &'a Options) -> Job<'a, Reading> = read;
    let _: for<'a> fn(&'a Plant, &'a Fit) -> Job<'a, Plan> = plan;
    let _: for<'a> fn(&'a Plant, &'a History) -> Job<'a, AllItems> = plan_all;
    let _: fn(&Scenario) -> Job<Plan> = plan_without_history;
    let _: fn() -> String = example_history;
    let _: fn(&mut Options, &str, &str) -> Result<(), Refusal> = Options::set;
    let _: fn(&History, Option<&str>) -> Result<Fit, Question> = History::fit;
    let _: fn(&[u8], Changes) -> Result<Plant, Refusal> = Plant::from_json;
    let _: fn(&Plant, &str, &str, &str) -> Result<Scenario, Refusal> = Plant::with_typed_demand;
    let _: fn(&LeftOut) -> Option<String> = LeftOut::in_words;
    let _: fn(&Fit, &Layout) -> String = Fit::report;
    let _: fn(&Plan, &Layout) -> String = Plan::report;
    let _: fn(&AllItems, &History, &Layout) -> String = AllItems::report;
    let _: fn(&AllItems) -> Vec<String> = |all| all.csv().collect();
    let _: fn(Question) -> Refusal = Refusal::from;
};

#[test]
fn the_limits_on_files_are_no_lower() {
    assert!(std::hint::black_box(MOST_FILE_BYTES) >= 1 << 20);
    assert!(std::hint::black_box(MOST_BYTES) >= 200_000_000);
}
