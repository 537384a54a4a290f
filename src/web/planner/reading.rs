//! How a file was read, in words.

use serde::Serialize;

use crate::orders::{Choice, Day, History, Item, Layout, Question, Reading};
use crate::text::figures::{about, counted};

#[derive(Serialize)]
pub struct ReadingReport<'a> {
    layout: &'a Layout,
    /// Names, each with what was found.
    pub facts: Vec<(&'static str, String)>,
    history: Option<Found<'a>>,
    question: Option<&'a Question>,
}

#[derive(Serialize)]
struct Found<'a> {
    first: Day,
    last: Day,
    open_days: &'a [&'static str],
    closed_dates: &'a [Day],
    rows_by_day: &'a [(Day, usize)],
    /// From the most ordered to the least. None, if the file has no item column.
    items: Vec<Choice>,
}

impl<'a> ReadingReport<'a> {
    pub fn new(reading: &'a Reading) -> Self {
        let (layout, history) = (&reading.layout, reading.history.as_ref());
        let found = |history: &'a History| Found {
            first: history.first,
            last: history.last,
            open_days: &history.open_days,
            closed_dates: &history.closed_dates,
            rows_by_day: &history.rows_by_day,
            items: history
                .items
                .iter()
                .filter(|_| layout.columns.item.is_some())
                .map(choice)
                .collect(),
        };
        Self {
            layout,
            facts: history.map(|history| facts(layout, history)).unwrap_or_default(),
            history: history.ok().map(found),
            question: history.err(),
        }
    }
}

fn choice(item: &Item) -> Choice {
    let other = item
        .description
        .as_ref()
        .or(item.other_names.last())
        .filter(|other| !item.name.starts_with(*other))
        .map(|name| format!(" · {name}"))
        .unwrap_or_default();
    let label = format!(
        "{}{other} ({} in {})",
        item.name,
        about(item.units, 4),
        counted(item.orders as u64, "order")
    );
    Choice { value: item.name.clone(), label }
}

fn facts(layout: &Layout, history: &History) -> Vec<(&'static str, String)> {
    let columns = &layout.columns;
    let roles = [
        ("date", &columns.date),
        ("time", &columns.time),
        ("quantity", &columns.quantity),
        ("item", &columns.item),
        ("order number", &columns.order),
    ];
    let role = |(role, heading): (&str, &Option<String>)| match heading {
        Some(heading) if heading.to_lowercase() == role => Some(format!("“{heading}”")),
        Some(heading) => Some(format!("{role} “{heading}”")),
        None => (role == "quantity").then(|| "no quantity, so a row is one item".to_owned()),
    };
    let sheet = layout.sheet.as_ref().filter(|_| {
        layout.sheets.len() > 1 && history.row_kinds.iter().all(|it| it.column != "Sheet")
    });
    let sheet = sheet.map(|sheet| format!(", on sheet “{sheet}”")).unwrap_or_default();
    let closed = match history.closed_dates.len() {
        0 => String::new(),
        count => format!(", without {}", counted(count as u64, "closed date")),
    };
    let rows = counted(history.rows as u64, "row");
    vec![
        ("Columns", roles.into_iter().filter_map(role).collect::<Vec<_>>().join(", ") + &sheet),
        ("Period", format!("{} to {}", history.first.in_words(), history.last.in_words())),
        (
            "Working days",
            format!("{}, {}{closed}", about(history.days as f64, 1), weekdays(&history.open_days)),
        ),
        (
            "Left out",
            match history.left_out.in_words() {
                Some(reasons) => format!("Of {rows}: {reasons}"),
                None => format!("None of its {rows}"),
            },
        ),
    ]
}

fn weekdays(open: &[&str]) -> String {
    const WEEK: [&str; 7] =
        ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
    let (on, off): (Vec<&str>, Vec<&str>) =
        WEEK.iter().partition(|day| open.contains(&day.to_lowercase().as_str()));
    match (&on[..], &off[..]) {
        (_, []) => "every day of the week".to_owned(),
        (_, ["Saturday", "Sunday"]) => "Monday to Friday".to_owned(),
        (_, [_] | [_, _]) => format!("every day but {}", off.join(" and ")),
        _ => format!("only {}", on.join(", ")),
    }
}
