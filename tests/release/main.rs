//! What programs written against a release may rely on. tests/browser/release.test.js does the
//! same for the page.

mod commands;
#[path = "../common/program.rs"]
mod program;
mod rust_items;
