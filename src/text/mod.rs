//! Numbers, dates and tables, read and written.

pub mod dates;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod duration;
pub mod figures;
pub mod number;
pub mod table;
pub mod words;
