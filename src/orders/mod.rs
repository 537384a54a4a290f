//! Order histories.
