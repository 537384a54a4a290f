//! The `vary` section: a range of one parameter, and the problems along it.

use super::canonical::{canonical, refuse};
use super::fields::{Field, Key};
use super::kinds::Kind;
use super::relevance::{given, why_unused};
use super::{Draft, Scenario};
use crate::Refusal;
use crate::analysis::Cases;
use crate::refusal::Cause;
use crate::text::figures::exact;

const ENDS: [Key; 2] = [Key::VaryFrom, Key::VaryTo];
/// A positive range that spans this factor is spaced by equal ratios.
const WIDE_RANGE: f64 = 20.0;
/// The most lot probabilities that a range's models may hold between them.
const MOST_LOT_ENTRIES: usize = 25_000_000;
/// A range solves only the model, by the direct method. These fields are cleared at each point, so
/// that an opening stock outside a varied limit, say, does not get the point refused.
const UNUSED_BY_RANGE: [Key; 5] =
    [Key::Method, Key::Stock, Key::Progress, Key::StartAt, Key::StopAt];

fn number(entries: &Draft, key: Key) -> Option<f64> {
    entries.get(key.name())?.parse().ok()
}

fn varied_field(entries: &Draft) -> Option<&'static Field> {
    Field::named(entries.get(Key::Vary.name())?)
}

/// Checks the range's ends, and fills in what is missing from around the present value.
pub fn complete(entries: &mut Draft, typed: &Draft) -> Result<(), Refusal> {
    let Some(field) = varied_field(entries) else {
        return match entries.keys().any(|key| key.starts_with("vary_")) {
            true => refuse(Key::Vary, Cause::RangeWithoutParameter),
            false => Ok(()),
        };
    };
    let ends = match (number(entries, field.id), field.slider) {
        (Some(now), _) if now != 0.0 && field.kind != Kind::AnySign => match field.kind {
            Kind::Whole(..) => [now.signum() * (now.abs() / 8.0).ceil(), now],
            _ => [now / 2.5, now * 2.5],
        },
        (_, slider) => slider.map_or([0.0, 1.0], |slider| [slider.min, slider.max]),
    };
    let ends = [ends[0].min(ends[1]), ends[0].max(ends[1])];
    for (key, end) in ENDS.into_iter().zip(ends) {
        let text = entries.entry(key.name().to_owned()).or_insert_with(|| exact(tidy(end)));
        if let Err(reason) = canonical(field, given(typed, key).unwrap_or(text)) {
            let reason = Box::new(reason);
            return refuse(key, Cause::BadEndOfRange { parameter: field.key, reason });
        }
    }
    entries.entry(Key::VaryPoints.name().to_owned()).or_insert_with(|| "50".to_owned());
    Ok(())
}

/// Drops the noise of binary arithmetic, so that 0.3 is not 0.30000000000000004.
fn tidy(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value)
}

impl Scenario {
    pub(crate) fn cases(&self) -> Result<Cases, Refusal> {
        let Some(field) = varied_field(&self.entries) else {
            return refuse(Key::Vary, Cause::NothingToVary);
        };
        // A range of tolerances is allowed even so: its chart of sweeps shows where one applies.
        if let Some(reason) =
            why_unused(field.id, &self.entries).filter(|_| field.id != Key::Tolerance)
        {
            return refuse(Key::Vary, Cause::ParameterUnused { parameter: field.key, reason });
        }
        let [from, to] = ENDS.map(|key| number(&self.entries, key).unwrap_or_default());
        let points = number(&self.entries, Key::VaryPoints).unwrap_or(2.0);
        let logarithmic = from.min(to) > 0.0 && from.max(to) >= WIDE_RANGE * from.min(to);
        let mut values: Vec<f64> = (0..points as u32)
            .map(|index| match f64::from(index) / (points - 1.0) {
                share if logarithmic => from * (to / from).powf(share),
                share => from * (1.0 - share) + to * share,
            })
            .map(|value| if let Kind::Whole(..) = field.kind { value.round() } else { tidy(value) })
            .collect();
        values.dedup();

        let most_points = MOST_LOT_ENTRIES / self.model.lot_probabilities.len();
        if values.len() > most_points {
            return refuse(Key::VaryPoints, Cause::TooManyPoints { limit: most_points });
        }

        let mut problems = Vec::new();
        for value in values {
            let text = exact(value);
            let changes = UNUSED_BY_RANGE
                .map(|key| (key.name(), ""))
                .into_iter()
                .chain([(field.key, &*text)]);
            let case = self.with(changes).or_else(|refusal| {
                let end = if problems.is_empty() { ENDS[0] } else { ENDS[1] };
                let refusal = Box::new(refusal);
                refuse(end, Cause::BadPointOfRange { parameter: field.key, value, refusal })
            })?;
            problems.push((value, case.model, case.settings));
        }
        Ok(Cases {
            parameter: field.key,
            #[cfg(any(test, target_arch = "wasm32"))]
            logarithmic,
            problems,
        })
    }
}
