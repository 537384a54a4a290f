//! The orders to plan for: fitted to a history, kept in a link, or typed as three numbers.

use serde::Serialize;

use super::answers::Check;
use super::fields::Notes;
use crate::Refusal;
use crate::import::LARGEST_LOT;
use crate::plan::{Fit, lot_size, typed_lots};
use crate::plot::{Figure, sizes_figure, weeks_figure};
use crate::refusal::{Bound, Cause, LinkFault};
use crate::scenario::{Draft, Form, Kind};
use crate::text::figures::{about, counted, grouped, so_many};
use crate::text::number::{amount, count};

/// Until there are orders, and for a line file's stated demand, a week has this many working days.
pub const USUAL_DAYS_A_WEEK: f64 = 5.0;

#[derive(Clone)]
pub struct Demand {
    /// Orders a working day.
    pub rate: f64,
    pub lots: Vec<f64>,
    pub days_a_week: f64,
    pub source: Source,
}

#[derive(Clone)]
pub enum Source {
    History(Box<Fit>),
    Link { orders: u64, days: u64 },
    Typed,
}

/// What the page shows of a demand.
#[derive(Serialize)]
pub struct DemandReport {
    pub summary: String,
    pub warnings: Vec<String>,
    pub figures: Vec<Figure>,
    /// What a link keeps of a history: how many orders there were of each size, and in how many days.
    pub saved: Draft,
}

impl Demand {
    pub fn fitted(fit: Fit) -> Self {
        let (lots, days_a_week) = (fit.lot_probabilities.clone(), fit.open_days.len() as f64);
        Self { rate: fit.demand_rate, lots, days_a_week, source: Source::History(Box::new(fit)) }
    }

    pub fn stated(rate: f64, lots: Vec<f64>) -> Self {
        Self { rate, lots, days_a_week: USUAL_DAYS_A_WEEK, source: Source::Typed }
    }

    pub fn typed(typed: &Draft) -> Result<Self, Check> {
        let mut form = Form::new(typed);
        let rate = form.needed("orders_a_day", |text| Kind::Positive.check(amount(text)?));
        let [typical, largest] = ["typical_size", "largest_size"]
            .map(|key| form.needed(key, |text| Ok(lot_size(count(text)? as f64)?)));
        let days_a_week = form.needed("days_a_week", |text| match amount(text)? {
            days @ 1.0..=7.0 => Ok(days),
            value => Err(Cause::OutOfRange { bound: Bound::FromOneTo(7), value }.into()),
        });
        let lots = typical.zip(largest).map(|(typical, largest)| typed_lots(typical, largest));
        match (rate, lots.and_then(|lots| form.accept("largest_size", lots)), days_a_week) {
            (Some(rate), Some(lots), Some(days_a_week)) => {
                Ok(Self { rate, lots, days_a_week, source: Source::Typed })
            }
            _ => Err(Check::new(form.refusals, Notes::new())),
        }
    }

    /// Reads what [`DemandReport::saved`] wrote, and gives exactly the numbers of the fit.
    pub fn saved(saved: &Draft) -> Result<Self, Refusal> {
        let read = || {
            let whole = |text: &str| text.parse::<u32>().ok().filter(|&number| number > 0);
            let (days, open) =
                (whole(saved.get("days")?)?, whole(saved.get("open")?).filter(|&open| open <= 7)?);
            let mut counts: Vec<u64> = Vec::new();
            for entry in saved.get("sizes")?.split(',') {
                let (size, orders) = entry.split_once(':').unwrap_or((entry, "1"));
                let size = whole(size)
                    .filter(|&size| size <= LARGEST_LOT && size as usize > counts.len())?;
                counts.resize(size as usize - 1, 0);
                counts.push(whole(orders)?.into());
            }
            // The total is written apart, so that a list that was cut short is found out.
            let orders = u64::from(whole(saved.get("orders")?)?);
            (counts.iter().sum::<u64>() == orders).then(|| Self {
                rate: orders as f64 / f64::from(days),
                lots: counts.iter().map(|&count| count as f64 / orders as f64).collect(),
                days_a_week: open.into(),
                source: Source::Link { orders, days: days.into() },
            })
        };
        read().ok_or_else(|| Refusal::new("link", LinkFault::DamagedOrders))
    }

    pub fn fit(&self) -> Option<&Fit> {
        if let Source::History(fit) = &self.source { Some(fit) } else { None }
    }

    pub fn mean_size(&self) -> f64 {
        self.lots.iter().zip(1..).map(|(share, size)| share * f64::from(size)).sum()
    }

    /// What a link keeps of a history.
    pub fn summary(&self) -> Draft {
        self.fit().map(saved).unwrap_or_default()
    }

    pub fn report(&self) -> DemandReport {
        let mean = self.mean_size();
        let daily = format!(
            "{} a working day, of {} on average: {} a day.",
            so_many(about(self.rate, 2), "order"),
            so_many(about(mean, 3), "item"),
            so_many(about(self.rate * mean, 3), "item"),
        );
        let in_all = |orders: u64, days: u64| {
            format!(
                "{} in {}. That is {daily}",
                so_many(grouped(orders), "order"),
                counted(days, "working day")
            )
        };
        let summary = match &self.source {
            Source::History(fit) => in_all(fit.orders as u64, fit.days as u64),
            Source::Link { orders, days } => in_all(*orders, *days),
            Source::Typed => daily.clone(),
        };
        let fit = self.fit();
        DemandReport {
            summary,
            warnings: fit
                .iter()
                .flat_map(|fit| &fit.warnings)
                // Swings trouble only a model of random orders, and a line is planned on the real ones.
                .filter(|warning| warning.code != "swings")
                .map(|warning| warning.message.clone())
                .collect(),
            figures: fit.map(weeks_figure).into_iter().chain([sizes_figure(&self.lots)]).collect(),
            saved: self.summary(),
        }
    }
}

fn saved(fit: &Fit) -> Draft {
    let entry = |(share, size): (&f64, u32)| match (share * fit.orders as f64).round() as u64 {
        0 => None,
        1 => Some(size.to_string()),
        orders => Some(format!("{size}:{orders}")),
    };
    let sizes: Vec<String> = fit.lot_probabilities.iter().zip(1..).filter_map(entry).collect();
    let numbers = [("orders", fit.orders), ("days", fit.days), ("open", fit.open_days.len())];
    let entries = numbers
        .map(|(key, number)| (key, number.to_string()))
        .into_iter()
        .chain([("sizes", sizes.join(","))]);
    entries.map(|(key, text)| (key.to_owned(), text)).collect()
}
