//! The WebAssembly module that the page and its worker both run. Its exports are the library's.

use stockswitch as _;

fn main() {}
