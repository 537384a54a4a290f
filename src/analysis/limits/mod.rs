//! Stock limits that the solver chooses (`auto`), and packs for models with too many levels.

mod effort;
mod estimates;
mod far;
mod first;
mod packs;
mod widen;

pub use effort::is_slow;
pub use estimates::BEYOND_A_LIMIT;
pub use far::{lower_is_far, upper_is_far};
pub use first::{first_extent, most_levels};
pub use packs::{QUICK_LEVELS, pack_size, packed_if_slow};
pub use widen::{Attempt, long_run_policy, widen};
