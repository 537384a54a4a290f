//! A machine and its costs, waiting for a demand.

use crate::import::LARGEST_LOT;
use crate::refusal::{Bound, Cause};
use crate::scenario::{Draft, read_draft};
use crate::text::number::{parse_positive, parse_whole};
use crate::{Refusal, Scenario};

/// The share of typed orders that are for the largest size.
const LARGEST_SHARE: f64 = 0.01;

/// A scenario without its demand.
#[derive(Clone, Debug, PartialEq)]
pub struct Plant(Scenario);

impl Plant {
    /// Reads a scenario file, with changes as in [`Scenario::with`]. Any demand in it is ignored.
    ///
    /// Unless the file says otherwise, the criterion is the average, the stock limits and the pack are `auto`,
    /// `work_per_item` is 1, and running and stopping are free. So is waiting, if there is a service
    /// target.
    pub fn from_json<'a>(
        bytes: &[u8],
        changes: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, Refusal> {
        Self::from_draft(read_draft(bytes, changes)?)
    }

    pub(crate) fn from_draft(draft: Draft) -> Result<Self, Refusal> {
        Scenario::for_plan(draft).map(Self)
    }

    /// The scenario for a demand that is known by three numbers, given as they were typed.
    ///
    /// Half the orders are for `typical_size` or fewer, and one in a hundred is for
    /// `largest_size`. Between them sizes are log-logistic.
    pub fn with_typed_demand(
        &self,
        orders_a_day: &str,
        typical_size: &str,
        largest_size: &str,
    ) -> Result<Scenario, Refusal> {
        let rate =
            parse_positive(orders_a_day).map_err(|cause| Refusal::new("orders_a_day", cause))?;
        let size = |field, text| {
            let size = parse_whole(text).map_err(Cause::from).and_then(lot_size);
            size.map_err(|cause| Refusal::new(field, cause))
        };
        let lots =
            typed_lots(size("typical_size", typical_size)?, size("largest_size", largest_size)?);
        self.with_demand(rate, &lots.map_err(|cause| Refusal::new("largest_size", cause))?)
    }

    pub(crate) fn without_rule(&self) -> Result<Self, Refusal> {
        self.0.with([("start_at", ""), ("stop_at", "")]).map(Self)
    }

    pub(crate) fn setup_time(&self) -> f64 {
        self.0.model.machine.setup_time
    }

    /// The share of its time that the machine needs for so many items a day.
    pub(crate) fn load(&self, items_a_day: f64) -> f64 {
        items_a_day * self.0.model.item_time() * self.0.model.machine.stretch()
    }

    pub(crate) fn with_demand(&self, rate: f64, lots: &[f64]) -> Result<Scenario, Refusal> {
        self.0.with_demand(rate, lots)
    }
}

/// The probabilities of orders for 1, 2, … items, as [`Plant::with_typed_demand`] describes them.
pub fn typed_lots(typical: u32, largest: u32) -> Result<Vec<f64>, Cause> {
    if largest < typical {
        return Err(Cause::LargestBelowTypical { typical, largest });
    }
    let (median, top) = (f64::from(typical), f64::from(largest) - 0.5);
    let steepness = (1.0 / LARGEST_SHARE - 1.0).ln() / (top / median).ln();
    let up_to = |size: u32| match size {
        _ if size == largest => 1.0,
        _ if size == 0 || typical == largest => 0.0,
        _ => 1.0 / (1.0 + (median / (f64::from(size) + 0.5)).powf(steepness)),
    };
    Ok((1..=largest).map(|size| (up_to(size) - up_to(size - 1)).max(0.0)).collect())
}

pub fn lot_size(value: f64) -> Result<u32, Cause> {
    match value.fract() == 0.0 && (1.0..=f64::from(LARGEST_LOT)).contains(&value) {
        true => Ok(value as u32),
        false => Err(Cause::OutOfRange { bound: Bound::WholeFromOneTo(LARGEST_LOT), value }),
    }
}
