//! Ranges and ticks. Plotters hangs or panics on an empty, infinite or NaN range, so it is only
//! ever given the guarded one from here, and a logarithmic axis as the linear axis of its exponents.

use serde::{Deserialize, Serialize};

use crate::text::figures::{amount, cost, percent, rounded, service};

/// Where the state just short of completion is drawn: a band above the rest of an item.
pub const END_BAND: (f64, f64) = (1.03, 1.17);

/// Where 100% is drawn on a scale of nines.
const MOST_NINES: f64 = 8.0;

/// Where a share of an item's work lies on the map.
pub fn height_on_map(share: f64) -> f64 {
    if share < 1.0 { share } else { (END_BAND.0 + END_BAND.1) / 2.0 }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Scale {
    Linear,
    Whole,
    Log,
    /// A share of an item, with [`END_BAND`] above it if the range reaches that far.
    Share,
    /// A share of anything else.
    Percent,
    /// A share, stretched so that 90%, 99% and 99.9% are equally far apart.
    Nines,
    /// Named lanes or nothing; no ticks.
    Bare,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Axis {
    pub name: String,
    pub scale: Scale,
    pub ends: (f64, f64),
    /// If there are any, the ticks are these, or every second or third of them.
    pub landmarks: Vec<(f64, String)>,
}

impl Axis {
    pub fn new(name: &str, scale: Scale) -> Self {
        Self { name: name.to_owned(), scale, ends: (0.0, 1.0), landmarks: Vec::new() }
    }

    /// For `count` things in a row, such as working days, which stand at 0, 1, 2 and so on.
    pub fn of_places(name: &str, count: usize, landmarks: Vec<(f64, String)>) -> Self {
        Self { landmarks, ..Self::new(name, Scale::Whole).between(-0.7, count as f64 - 0.3) }
    }

    pub fn between(self, low: f64, high: f64) -> Self {
        Self { ends: (low, high), ..self }
    }

    /// Holds all of `values` that can be drawn, with a margin.
    pub fn around(self, values: impl Iterator<Item = f64>) -> Self {
        let places = values.map(|value| self.place(value)).filter(|place| place.is_finite());
        let (low, high) = places.fold((f64::MAX, f64::MIN), |(l, h), p| (l.min(p), h.max(p)));
        if low > high {
            return self;
        }
        let least_margin = match self.scale {
            Scale::Whole => 0.6,
            Scale::Percent => 0.002,
            Scale::Nines => 0.05 + 0.5 * (0.7 - (high - low)).max(0.0),
            Scale::Linear | Scale::Log | Scale::Share | Scale::Bare => 0.0,
        };
        let margin = (0.06 * (high - low)).max(least_margin);
        let ends = (self.value_at(low - margin), self.value_at(high + margin));
        Self { ends, ..self }
    }

    /// A value's coordinate on the linear axis that is drawn.
    pub fn place(&self, value: f64) -> f64 {
        match self.scale {
            // An error of exactly zero runs off the bottom of the chart.
            Scale::Log if value == 0.0 => -400.0,
            Scale::Log => value.log10(),
            Scale::Nines if value >= 1.0 => MOST_NINES,
            Scale::Nines => -(1.0 - value).log10(),
            _ => value,
        }
    }

    pub fn value_at(&self, place: f64) -> f64 {
        match self.scale {
            Scale::Log => 10_f64.powf(place),
            Scale::Nines => 1.0 - 10_f64.powf(-place),
            _ => place,
        }
    }

    /// The places of the ends: finite, in order, and far enough apart to have ticks.
    pub fn range(&self) -> (f64, f64) {
        let [a, b] = [self.ends.0, self.ends.1].map(|end| self.place(end).clamp(-1e300, 1e300));
        if a.is_nan() || b.is_nan() {
            return (0.0, 1.0);
        }
        let (low, high) = (a.min(b), a.max(b));
        let size = low.abs().max(high.abs());
        if high - low > (1e-11 * size).max(1e-290) {
            return (low, high);
        }
        let margin = if size < 1e-280 || self.scale != Scale::Linear { 1.0 } else { 0.0 };
        (low - margin - 0.01 * size, high + margin + 0.01 * size)
    }

    /// Places and labels, at most about `room` of them.
    pub fn ticks(&self, room: f64) -> Vec<(f64, String)> {
        let (low, high) = self.range();
        if let [(first, _), .., (last, _)] = self.landmarks[..] {
            let gap = (last - first) / (self.landmarks.len() - 1) as f64;
            let stride = ((high - low) / room.max(1.0) / gap).ceil() as usize;
            return self.landmarks.iter().step_by(stride.max(1)).cloned().collect();
        } else if !self.landmarks.is_empty() {
            return self.landmarks.clone();
        }
        let rough = (high - low) / room.clamp(2.0, 12.0);
        let decade = 10_f64.powf(rough.log10().floor());
        let step =
            decade * [1.0, 2.0, 5.0].into_iter().find(|m| m * decade >= rough).unwrap_or(10.0);
        let multiples = |step: f64| {
            let first = (low / step - 1e-9).ceil();
            (0..20)
                .map(move |k| (first + f64::from(k)) * step)
                .filter(move |&t| t <= high + 1e-9 * step)
        };
        match self.scale {
            Scale::Linear => multiples(step).map(|tick| (tick, in_full(tick))).collect(),
            Scale::Whole => multiples(step.max(1.0)).map(|tick| (tick, in_full(tick))).collect(),
            Scale::Percent => {
                let shares = multiples(step).filter(|share| (-1e-9..=1.0 + 1e-9).contains(share));
                shares.map(|share| (share, format!("{}%", rounded(100.0 * share, 9)))).collect()
            }
            Scale::Nines => {
                let inside = |tick: &f64| (low.max(0.0)..=high.min(MOST_NINES)).contains(tick);
                let shortfalls: &[f64] = match rough {
                    ..0.33 => &[1.0, 0.5, 0.2],
                    ..0.6 => &[1.0, 0.3],
                    _ => &[1.0],
                };
                let decades = (0..=MOST_NINES as u32).step_by(rough.ceil().max(1.0) as usize);
                let ticks = decades
                    .flat_map(|k| shortfalls.iter().map(move |it| f64::from(k) - it.log10()));
                let label = |tick| if tick < MOST_NINES { self.value_at(tick) } else { 1.0 };
                let label = |tick| (tick, format!("{}%", rounded(100.0 * label(tick), 9)));
                ticks.filter(inside).map(label).collect()
            }
            Scale::Log if high - low < 2.0 => {
                let ticks = (-1..3).flat_map(|k| {
                    [1.0, 2.0, 5.0].map(|m: f64| low.floor() + f64::from(k) + m.log10())
                });
                let inside = ticks.filter(|tick| (low - 1e-9..=high + 1e-9).contains(tick));
                inside.map(|tick| (tick, rounded(self.value_at(tick), 2))).collect()
            }
            Scale::Log => multiples(step.max(1.0)).map(|tick| (tick, power_of_ten(tick))).collect(),
            Scale::Share => {
                let step = if room < 2.0 {
                    1.0
                } else if room < 5.0 {
                    0.5
                } else {
                    0.25
                };
                let has_band = high > END_BAND.1 - 0.01;
                let shares = multiples(step).filter(|&share| share < 1.0 || !has_band);
                let band = has_band.then(|| (height_on_map(1.0), "Γ⁻".to_owned()));
                shares.map(|share| (share, percent(share))).chain(band).collect()
            }
            Scale::Bare => Vec::new(),
        }
    }

    /// A value in words, for a readout.
    pub fn read(&self, value: f64) -> String {
        match self.scale {
            Scale::Share if value > 1.0 => "just short of complete".to_owned(),
            Scale::Share => format!("{}%", (100.0 * value).round()),
            Scale::Percent | Scale::Nines => service(value.clamp(0.0, 1.0)),
            Scale::Whole => in_full(value.round()),
            Scale::Log => rounded(value, 3),
            Scale::Linear | Scale::Bare => cost(value),
        }
    }
}

/// Every digit that rounding has not touched, with the thousands marked.
fn in_full(number: f64) -> String {
    amount(number, 13)
}

fn power_of_ten(exponent: f64) -> String {
    let raised = |c: char| c.to_digit(10).and_then(|d| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(d as usize));
    match exponent.round() as i32 {
        0 => "1".to_owned(),
        1 => "10".to_owned(),
        power => "10"
            .chars()
            .chain(power.to_string().chars().map(|c| raised(c).unwrap_or('⁻')))
            .collect(),
    }
}
