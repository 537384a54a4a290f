//! Charts. A [`Figure`] says what to show; one routine draws it on any plotters backend, and the
//! same description gives its readout, its data table and its text summary.

mod axis;
mod clip;
mod convergence;
mod costs;
mod draw;
mod figure;
mod frontier;
mod game;
mod layout;
mod line;
mod lockstep;
mod orders;
mod path;
mod policy;
mod readout;
mod regions;
#[cfg(test)]
mod tests;
mod theme;
mod values;
mod variation;
mod visits;
mod window;

pub use convergence::{certainty_figure, race_figure};
pub use costs::cost_figures;
pub use draw::{draw, svg};
pub use figure::Figure;
pub use frontier::frontier_figure;
pub use game::{debrief_figure, live_figure, switches_figure};
pub use layout::{Heading, Layout};
pub use line::{targets_figure, timeline_figure};
pub use lockstep::runner_figures;
pub use orders::{Played, sizes_figure, stock_figure, weeks_figure};
pub use path::{comparison_figure, path_figure};
pub use policy::{as_unfinished, place_on_map, policy_figure, rule_figure, with_advice};
pub use readout::for_reading;
pub use theme::Theme;
pub use values::{Surface, against_progress, against_stock, cost_name};
pub use variation::Range;
pub use visits::{Track, path_map};
pub use window::Window;
