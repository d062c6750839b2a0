//! Tests of the public API. They are built as one program, with a folder for each topic.

mod common;

mod guarantees;
mod macros;
mod migrating;
mod operations;
mod outside_data;
mod parsing;
mod project;
mod routes;
mod rules;
mod types;
mod whatwg;

/// Shows up as an ignored test if some features are off, to warn that their tests did not run.
#[cfg(not(all(
    all(feature = "macros", feature = "idna", feature = "template", feature = "serde"),
    all(
        feature = "url",
        feature = "http",
        feature = "schemars",
        feature = "arbitrary",
        feature = "axum08",
        feature = "whatwg"
    )
)))]
#[test]
#[ignore = "SOME TOPICS ARE LEFT OUT: run `cargo test --workspace --all-features`"]
fn all_features_are_on() {
    panic!("some features are off");
}
