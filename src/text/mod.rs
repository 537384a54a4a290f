//! Numbers, dates and tables, read and written.

pub mod day;
pub mod figures;
pub mod number;
pub mod table;
