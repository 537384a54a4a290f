//! From a table to an order history.

mod example;
mod history;
mod layout;
mod options;
mod question;
mod reading;
mod row_kinds;

pub use example::example_history;
pub(crate) use history::{Arrival, LARGEST_LOT};
pub use history::{History, Item};
pub use layout::{Columns, Layout, LeftOut};
pub use options::Options;
pub(crate) use options::iso_day;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use question::bad_file;
pub use question::{Choice, Question};
pub(crate) use reading::item_rank;
pub use row_kinds::{KindColumn, RowKind};

pub use crate::text::dates::DateOrder;
pub use crate::text::number::DecimalMark;

use self::question::Halt;
use crate::Job;

/// What came of reading a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// How it was read, as far as that went.
    pub layout: Layout,
    /// Its orders, or what must be answered first.
    pub history: Result<History, Question>,
}

/// Reads CSV or other text, xlsx, xlsb, xls, ods or an HTML table. A file that no option could mend is refused.
pub fn read<'a>(bytes: &'a [u8], options: &'a Options) -> Job<'a, Reading> {
    Job::new(async move |pace| {
        let mut layout = Layout::default();
        let history = match reading::history(bytes, options, &mut layout, pace).await {
            Ok(history) => Ok(history),
            Err(Halt::Ask(question)) => Err(question),
            Err(Halt::Refuse(refusal)) => return Err(refusal),
        };
        Ok(Reading { layout, history })
    })
}
