//! Warnings for a plan whose backtest or holdout does worse than the model promised.

use super::{CannotKeepUp, Plan, PlannedRule};
use crate::Warning;
use crate::text::figures::{counted, rounded, service};

/// A fill rate falls short if it is 0.02 under the promise, or has 40% more shortages than promised.
const CLOSE_SERVICE: (f64, f64) = (0.02, 0.4);
/// Costs agree if the backtest's is no more than this many times the model's.
const CLOSE_COST: f64 = 1.25;
const FEWEST_CYCLES: f64 = 6.0;

pub fn cannot_keep_up(shortfall: CannotKeepUp) -> Warning {
    let CannotKeepUp { demand, capacity, needed_production_rate } = shortfall;
    let [demand, capacity, needed] =
        [demand, capacity, needed_production_rate].map(|rate| rounded(rate, 4));
    let message = format!(
        "The machine cannot keep up: {demand} items are ordered a day, and it can make {capacity}. Its rate would have to be above {needed} a day, with room to spare for set-ups and busy spells."
    );
    Warning::new("cannot-keep-up", message)
}

pub fn of(plan: &Plan) -> Vec<Warning> {
    let (Some(fitted), Some(recommended)) = (&plan.fitted, &plan.recommended) else {
        return Vec::new();
    };
    let checks = [
        promise(fitted, recommended),
        cost(recommended),
        room(plan, recommended),
        holdout(plan, recommended),
        cycles(recommended),
    ];
    checks.into_iter().flatten().collect()
}

fn falls_short(served: f64, expected: f64) -> bool {
    served < expected - CLOSE_SERVICE.0.min(CLOSE_SERVICE.1 * (1.0 - expected))
}

fn promise(fitted: &PlannedRule, recommended: &PlannedRule) -> Option<Warning> {
    let (promised, served) =
        (fitted.model.served_from_stock, fitted.backtest.as_ref()?.figures.served_from_stock);
    falls_short(served, promised).then(|| {
        let remedy = match recommended.stop_at - fitted.stop_at {
            _ if recommended.start_at - fitted.start_at > recommended.stop_at - fitted.stop_at => {
                " The recommended rule therefore starts sooner, since the storage room is full.".to_owned()
            }
            0 => String::new(),
            raise => format!(" The recommended rule therefore keeps {} more in stock.", counted(raise as u64, "item")),
        };
        let message = format!(
            "The model promises that its best rule serves {} from stock, but on the actual orders it served {}.{remedy}",
            service(promised),
            service(served)
        );
        Warning::new("backtest-falls-short", message)
    })
}

fn cost(rule: &PlannedRule) -> Option<Warning> {
    let (promised, paid) = (rule.model.cost, rule.backtest.as_ref()?.figures.cost);
    (promised > 0.0 && paid > CLOSE_COST * promised).then(|| {
        let [promised, paid] = [promised, paid].map(|cost| rounded(cost, 3));
        let message = format!("The recommended rule cost {paid} a day on the actual orders, where the model expects {promised}.");
        Warning::new("backtest-costs-more", message)
    })
}

fn room(plan: &Plan, rule: &PlannedRule) -> Option<Warning> {
    let (target, served) =
        (plan.service_target?, rule.backtest.as_ref()?.figures.served_from_stock);
    (served < target).then(|| {
        let message = format!(
            "The recommended rule fills the storage room, and still served only {} of the actual orders from stock, against a target of {}. More room or a faster machine would help.",
            service(served),
            service(target)
        );
        Warning::new("target-not-met", message)
    })
}

fn holdout(plan: &Plan, rule: &PlannedRule) -> Option<Warning> {
    let (holdout, tuned) = (plan.holdout?, rule.backtest.as_ref()?.figures.served_from_stock);
    falls_short(holdout.served_from_stock, plan.service_target.unwrap_or(rule.model.served_from_stock).min(tuned)).then(|| {
        let message = format!(
            "A rule planned in the same way before {} would have served {} from stock after it. The backtest’s {} is for the very orders that the rule was tuned to, so expect less.",
            holdout.first.in_words(),
            service(holdout.served_from_stock),
            service(tuned)
        );
        Warning::new("holdout-falls-short", message)
    })
}

fn cycles(rule: &PlannedRule) -> Option<Warning> {
    let starts = rule.backtest.as_ref()?.starts.round();
    (starts < FEWEST_CYCLES).then(|| {
        let message = format!(
            "In the backtest the machine {}, so it says little, and the opening stock flatters it. A longer history would help.",
            match starts as usize {
                0 => "never starts".to_owned(),
                1 => "starts only once".to_owned(),
                starts => format!("starts only {starts} times"),
            }
        );
        Warning::new("few-cycles", message)
    })
}
