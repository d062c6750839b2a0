//! The tests of the guarantees, with ada-url as the browser.

#[path = "../tests/common/mod.rs"]
mod common;
#[path = "../tests/guarantees/oracles.rs"]
mod guarantees;
