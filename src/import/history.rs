//! A file's orders, item by item.

use serde::Serialize;

use super::question::{Choice, Question};
use super::{Columns, KindColumn, LeftOut};
use crate::Warning;
use crate::text::dates::{Calendar, Day, SECONDS_A_DAY};
use crate::text::figures::{counted, exact, grouped};
use crate::text::words::quoted_cell;
use crate::text::words::{fold, tidy};

/// The most items that one order can be for.
pub const LARGEST_LOT: u32 = crate::scenario::LARGEST_LOT as u32;
const MOST_CHOICES: usize = 20;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Order {
    pub day: Day,
    /// 0 for no time.
    pub second: u32,
    pub quantity: f64,
    /// Where in the file it stands, as the byte at which its row starts.
    pub place: u32,
}

/// An order on the clock of open days.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Arrival {
    pub time: f64,
    pub size: u32,
}

/// One item of a [`History`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Item {
    /// Its code or name. It is empty if the file has no item column.
    pub name: String,
    /// What the file's other columns call it, such as its description.
    pub other_names: Vec<String>,
    /// Its name in words, if the file has one beside its code.
    pub description: Option<String>,
    /// The day of its first order, if that comes so late in the period that it was a new item.
    pub launched: Option<Day>,
    /// The number of its orders.
    pub orders: usize,
    /// The sum of their quantities, as the file gives them.
    pub units: f64,
    #[serde(skip)]
    pub(crate) list: Vec<Order>,
    #[serde(skip)]
    pub(crate) warnings: Vec<Warning>,
}

impl Item {
    fn launch_warning(&self, consequence: &str) -> Option<Warning> {
        let day = self.launched?;
        let message = format!(
            "This item was first ordered on {day}, long after the file begins{consequence}"
        );
        Some(Warning::new("late-launch", message))
    }

    fn choice(&self) -> Choice {
        let other = self.description.as_ref().map(|name| format!("{name}, ")).unwrap_or_default();
        Choice::new(
            &self.name,
            format!("{} ({other}{})", self.name, counted(self.orders as u64, "order")),
        )
    }
}

/// The orders of a file, read once. Any item can then be fitted cheaply.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct History {
    /// The first day of the period, which is the whole file's.
    pub first: Day,
    /// Its last day.
    pub last: Day,
    /// The number of open days in it.
    pub days: usize,
    /// The open weekdays, such as `monday`.
    pub open_days: Vec<&'static str>,
    /// The other days that are closed, such as those of a shutdown.
    pub closed_dates: Vec<Day>,
    /// Each day that has orders, open or not, with the number of its rows.
    #[serde(skip)]
    pub rows_by_day: Vec<(Day, usize)>,
    /// Which rows count.
    pub row_kinds: Vec<KindColumn>,
    /// The rows below the header, without empty ones, totals and notes.
    pub rows: usize,
    /// Those of them that are not counted.
    pub left_out: LeftOut,
    /// Those with orders in the period, from the most units to the fewest.
    pub items: Vec<Item>,
    /// Warnings about the reading. Each [`Fit`](crate::orders::Fit) repeats them.
    pub warnings: Vec<Warning>,
    #[serde(skip)]
    pub(crate) columns: Columns,
    #[serde(skip)]
    pub(super) spare_columns: Vec<Choice>,
    #[serde(skip)]
    pub(crate) calendar: Calendar,
    #[serde(skip)]
    pub(crate) unit: Option<f64>,
}

impl History {
    /// An item's orders in the order that they came, on the clock of the whole history, and the
    /// warnings about them.
    pub(crate) fn arrivals(&self, item: &Item) -> Result<(Vec<Arrival>, Vec<Warning>), Question> {
        let (arrivals, mut own) = self.timed(item, |_, rank, untimed| (rank, untimed))?;
        own.extend(item.launch_warning(
            ", so its demand is measured from that day. If it was on sale before, set the first day.",
        ));
        Ok((arrivals, [&self.warnings[..], &own].concat()))
    }

    /// The same for items that share a machine. A day's orders without times are spread over it in
    /// the file's order, across all these items.
    pub(crate) fn shared_arrivals(
        &self,
        items: &[Option<&Item>],
    ) -> Result<(Vec<Vec<Arrival>>, Vec<Warning>), Question> {
        let day = |order: &Order| (order.day.0 - self.first.0) as usize;
        let mut untimed = vec![Vec::new(); (self.last.0 - self.first.0 + 1) as usize];
        for order in items.iter().flatten().flat_map(|item| &item.list).filter(|it| it.second == 0)
        {
            untimed[day(order)].push(order.place);
        }
        untimed.iter_mut().for_each(|places| places.sort_unstable());
        let among_all = |order: &Order, _, _| {
            let places = &untimed[day(order)];
            (places.partition_point(|&place| place < order.place), places.len())
        };
        let (mut all, mut warnings) = (Vec::new(), self.warnings.clone());
        for item in items {
            let timed = item.map(|item| self.timed(item, among_all)).transpose()?;
            let (arrivals, mut own) = timed.unwrap_or_default();
            let consequence = ". The days before count as days without demand for it. To leave them out, set the first day.";
            own.extend(item.and_then(|item| item.launch_warning(consequence)));
            all.push(arrivals);
            warnings.extend(item.iter().flat_map(|item| own.iter().map(|it| it.about(&item.name))));
        }
        Ok((all, warnings))
    }

    /// An item's orders on the clock, and its own warnings. For an order without a time, `rank` turns
    /// its rank among the item's such orders of the day, and their number, into those to space it by.
    fn timed(
        &self,
        item: &Item,
        rank: impl Fn(&Order, usize, usize) -> (usize, usize),
    ) -> Result<(Vec<Arrival>, Vec<Warning>), Question> {
        let (mut arrivals, mut rounded) = (Vec::with_capacity(item.orders), 0);
        for day in item.list.chunk_by(|a, b| a.day == b.day) {
            let opening = self.calendar.days_before(day[0].day) as f64;
            let (untimed, done) =
                (day.iter().take_while(|order| order.second == 0).count(), arrivals.len());
            for (index, order) in day.iter().enumerate() {
                let share = match order.second {
                    0 => {
                        let (rank, count) = rank(order, index, untimed);
                        (rank as f64 + 0.5) / count as f64
                    }
                    second => f64::from(second) / f64::from(SECONDS_A_DAY),
                };
                let (size, is_whole) = self.size(order)?;
                rounded += usize::from(!is_whole);
                arrivals.push(Arrival { time: opening + share, size });
            }
            if 0 < untimed && untimed < day.len() {
                arrivals[done..].sort_by(|a, b| a.time.total_cmp(&b.time));
            }
        }
        let mut warnings = item.warnings.clone();
        if let Some(unit) = self.unit.filter(|_| rounded > 0) {
            let message = format!(
                "An item is {} in the file’s quantities, so {} had to be rounded to whole items.",
                exact(unit),
                counted(rounded as u64, "order")
            );
            warnings.push(Warning::new("quantities-rounded", message));
        }
        Ok((arrivals, warnings))
    }

    /// The order in items, and whether that took no rounding.
    #[inline]
    fn size(&self, order: &Order) -> Result<(u32, bool), Question> {
        let items = self.unit.map_or(order.quantity, |unit| order.quantity / unit);
        let size = ((items + 0.5) as u32).max(1);
        let is_whole = (items - f64::from(size)).abs() <= 1e-9 * items;
        if size <= LARGEST_LOT && (is_whole || self.unit.is_some()) {
            return Ok((size, is_whole));
        }
        let (problem, units) = match size > LARGEST_LOT {
            true => {
                let least = 10_f64.powf((order.quantity / f64::from(LARGEST_LOT)).log10().ceil());
                (
                    format!("which is over the limit of {} items", grouped(LARGEST_LOT.into())),
                    vec![least, 10.0 * least],
                )
            }
            false => ("which is no whole number".to_owned(), vec![1.0, 0.5, 0.25, 0.1, 0.01]),
        };
        let text = format!(
            "What quantity counts as one item? An order on {} is for {}, {problem}.",
            order.day,
            crate::text::figures::rounded(order.quantity, 12)
        );
        Err(Question::new("unit", text, units.into_iter().map(|unit| Choice::plain(&exact(unit)))))
    }

    pub(crate) fn find(&self, asked: Option<&str>) -> Result<&Item, Question> {
        let ask = |text: String, items: &[&Item]| {
            let garbled = self.warnings.iter().find(|warning| warning.code == "code-page");
            let text = garbled.iter().fold(text, |text, it| format!("{text} {}", it.message));
            Question::new("item", text, items.iter().take(MOST_CHOICES).map(|item| item.choice()))
        };
        let those = |test: &dyn Fn(&Item) -> bool| {
            self.items.iter().filter(|item| test(item)).collect::<Vec<_>>()
        };
        let name = match (asked.map(tidy).filter(|name| !name.is_empty()), &self.items[..]) {
            (None, [only]) => return Ok(only),
            (None, _) => {
                return Err(ask(
                    format!(
                        "The file has {}. Which one?",
                        counted(self.items.len() as u64, "item")
                    ),
                    &those(&|_| true),
                ));
            }
            (Some(name), _) if self.columns.item.is_none() => {
                let text = format!(
                    "No column of items was found, so {} cannot be picked out. Which column names the item?",
                    quoted_cell(&name)
                );
                return Err(Question::new("item_column", text, self.spare_columns.clone()));
            }
            (Some(name), _) => name,
        };
        let folded = fold(&name);
        let any_name = |item: &Item, test: &dyn Fn(&str) -> bool| {
            test(&item.name) || item.other_names.iter().any(|other| test(other))
        };
        let ways: [&dyn Fn(&Item) -> bool; 3] =
            [&|item| item.name == name, &|item| item.other_names.contains(&name), &|item| {
                any_name(item, &|other| other.to_lowercase() == name.to_lowercase())
            }];
        match ways.into_iter().map(those).find(|found| !found.is_empty()).as_deref() {
            Some([only]) => Ok(only),
            Some(several) => Err(ask(
                format!("More than one item goes by {}. Which one?", quoted_cell(&name)),
                several,
            )),
            None => {
                let near = those(&|item| any_name(item, &|other| fold(other).contains(&folded)));
                let text = format!(
                    "There are no orders for {} from {} to {}. Which item is meant?",
                    quoted_cell(&name),
                    self.first,
                    self.last
                );
                Err(ask(text, &if near.is_empty() { those(&|_| true) } else { near }))
            }
        }
    }
}
