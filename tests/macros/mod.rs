//! Calls of the macros that compile. ui-tests/ has those that must not.

mod arguments;
mod checks;
mod composed;
mod format;
mod holes;
mod literals;
mod long;
mod pieces;
mod url;
mod writer;

/// Programs that must compile without a warning, beside those in ui-tests/ that must not compile.
#[cfg(all(feature = "macros", feature = "idna", feature = "template"))]
#[path = "../../ui-tests/pass"]
mod pass {
    mod fixes;
    mod hygiene;
    mod real;
    mod route_hygiene;
}
