//! Drafts from files, plans and the page's form, as each is completed before it is validated.

use super::choices::{Criterion, Options};
use super::fields::{Field, Key};
use super::kinds::AUTO;
use super::lots::spelled;
use super::relevance::given;
#[cfg(any(test, target_arch = "wasm32"))]
use super::relevance::why_unused;
use super::{Draft, Scenario, encoding, json};
use crate::Refusal;
use crate::text::figures::exact;

/// A plan's defaults for the fields that a planner would not know.
const PLAN_DEFAULTS: [(Key, &str); 7] = [
    (Key::Pack, AUTO),
    (Key::Cells, AUTO),
    (Key::StockMin, AUTO),
    (Key::StockMax, AUTO),
    (Key::RunningCost, "0"),
    (Key::WorkPerItem, "1"),
    (Key::Stop, "0"),
];

pub fn changed<'a>(
    mut draft: Draft,
    changes: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> Draft {
    for (name, text) in changes {
        let key = Field::named(name).map_or(name, |field| field.key);
        draft.insert(key.to_owned(), text.to_owned());
    }
    draft
}

/// A scenario file's fields, unchecked, with changes as in [`Scenario::with`].
pub fn read_draft<'a>(
    bytes: &[u8],
    changes: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> Result<Draft, Refusal> {
    Ok(changed(json::read(&encoding::decode(bytes)?)?, changes))
}

impl Scenario {
    /// Reads a file as [`Self::from_json`] does, but makes changes as [`Self::with`] does before
    /// anything is checked. They may supply what the file lacks.
    pub fn from_json_with<'a>(
        bytes: &[u8],
        changes: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, Refusal> {
        Self::from_draft(&read_draft(bytes, changes)?)
    }

    /// Checks a machine and its costs, with one order a day for one item until
    /// [`Self::with_demand`] gives the real demand. With no discount rate, the criterion is the
    /// average. With a service target, back orders need have no cost.
    pub(crate) fn for_plan(mut draft: Draft) -> Result<Self, Refusal> {
        let criterion = (Key::Criterion, Criterion::Average.name());
        let criterion = given(&draft, Key::DiscountRate).is_none().then_some(criterion);
        let wait = given(&draft, Key::ServiceTarget).map(|_| (Key::Backorder, "0"));
        for (key, text) in PLAN_DEFAULTS.into_iter().chain(criterion).chain(wait) {
            if given(&draft, key).is_none() {
                draft.insert(key.name().to_owned(), text.to_owned());
            }
        }
        draft.remove(Key::Method.name());
        let demand = [Key::DemandRate, Key::LotProbabilities].map(|key| (key.name(), "1"));
        Self::from_draft(&changed(draft, demand))
    }

    /// A copy with `rate` orders per unit of time, of 1, 2, … items with these probabilities.
    pub(crate) fn with_demand(&self, rate: f64, lots: &[f64]) -> Result<Self, Refusal> {
        let mut scenario = self.clone();
        scenario.model.demand_rate =
            Key::DemandRate.check(rate).map_err(|reason| Key::DemandRate.refusal(reason))?;
        scenario.model.lot_probabilities = lots.to_vec();
        scenario.model = scenario.model.checked()?;
        let texts = [(Key::DemandRate, exact(rate)), (Key::LotProbabilities, spelled(lots))];
        scenario.entries.extend(texts.map(|(key, text)| (key.name().to_owned(), text)));
        Ok(scenario)
    }

    /// Reads the page's form. The form hides a field that does not apply, so a bad value there is
    /// dropped, not refused. A method that cannot solve the model becomes `direct`, with a note.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn from_form(mut draft: Draft) -> Result<(Self, Option<String>), Refusal> {
        let mut is_method_dropped = false;
        let scenario = loop {
            let refusal = match Self::from_draft(&draft) {
                Ok(scenario) => break scenario,
                Err(refusal) => refusal,
            };
            let can_be_dropped =
                |f: &&Field| f.id == Key::Method || why_unused(f.id, &draft).is_some();
            match Field::named(&refusal.field).filter(can_be_dropped) {
                Some(field) if draft.remove(field.key).is_some() => {
                    is_method_dropped |= field.id == Key::Method;
                }
                _ => return Err(refusal),
            }
        };
        let note = scenario.model.beyond_the_paper().filter(|_| is_method_dropped).map(|feature| {
            format!(
                "Methods 1 and 2 solve only the paper’s model. With {feature}, the direct method \
                 is used."
            )
        });
        Ok((scenario, note))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::{PRESETS, unused_fields};

    #[test]
    fn a_plan_needs_only_what_a_planner_knows() {
        let file = br#"{"model": {"production_rate": 200, "setup_cost": {"start": 150},
            "stock_cost": {"holding": 0.05, "backorder": 1}}, "rule": {"start_at": -7, "stop_at": 90}}"#;
        let plant = Scenario::for_plan(read_draft(file, []).unwrap()).unwrap();
        let scenario = plant.with_demand(12.0, &[0.5, 0.0, 0.5]).unwrap();
        assert_eq!(Scenario::from_json(scenario.to_json().as_bytes()).as_ref(), Ok(&scenario));
        let model = scenario.model;
        assert_eq!((model.discount_rate, model.load()), (0.0, 0.12));
        assert!(model.auto_limits.lower && model.auto_limits.upper);
        assert_eq!((model.stock_min, model.stock_max), (-7, 90));
    }

    #[test]
    fn the_form_is_not_refused_for_what_it_hides() {
        let typed = [
            ("criterion", "average"),
            ("discount_rate", "x"),
            ("item_time_cv", "1"),
            ("method", "jacobi"),
        ];
        let draft = changed(PRESETS[0].scenario().entries, typed);
        let hidden: Vec<&str> = unused_fields(&draft).into_keys().collect();
        assert_eq!(
            hidden,
            ["discount_rate", "initial", "item_time_cv", "runs", "stop_on", "tolerance"]
        );
        let (scenario, note) = Scenario::from_form(draft.clone()).unwrap();
        assert!(scenario.entries["method"] == "direct" && note.unwrap().contains("direct method"));
        let refusal = Scenario::from_form(changed(draft, [("start", "x")])).unwrap_err();
        assert_eq!(refusal.field, "model.setup_cost.start");
    }
}
