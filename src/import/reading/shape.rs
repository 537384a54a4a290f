//! What the first rows show of how a table is laid out.

use super::profile::Profile;
use super::roles::Roles;
use super::sheets::Survey;

pub struct Shape {
    /// The byte at which the first row below the header starts.
    pub start: usize,
    /// A row with more cells than this has a stray separator in it.
    pub width: usize,
    pub date_column: usize,
    pub date_heading: String,
    /// Whether a blank in the column stands for the value above it.
    pub dates_head_groups: bool,
    pub items_head_groups: bool,
    pub orders_head_groups: bool,
}

impl Shape {
    pub fn of(survey: &Survey, columns: &[Profile], roles: &Roles) -> Self {
        let sample = &survey.sample;
        let header_width = sample.header.map_or(0, |row| sample.rows[row].width);
        let date = &columns[roles.date.unwrap_or(0)];
        let items = &roles.item.names;
        // An order's further lines leave its other cells blank too, such as the customer.
        let has_further_lines = date.filled().count() + 3 <= date.cells.len()
            && items.iter().any(|&item| !columns[item].has_gaps_of(date))
            && columns.iter().any(|other| other.index != date.index && other.has_gaps_of(date));
        Self {
            start: survey.body_start(),
            width: match survey.separator {
                Some(_) => header_width.max(sample.usual_width()),
                None => usize::MAX,
            },
            date_column: date.index,
            date_heading: date.label.clone(),
            dates_head_groups: date.heads_groups() || has_further_lines,
            items_head_groups: !items.is_empty()
                && items.iter().all(|&it| columns[it].heads_groups()),
            orders_head_groups: roles.order.is_some_and(|order| columns[order].heads_groups()),
        }
    }
}
