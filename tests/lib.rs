//! The behaviour of the public API, as one program with a module for each topic.

mod common;

mod backends;
mod builder;
mod capacity;
mod cases;
mod composed;
mod connections;
mod details;
mod ecosystem;
mod errors;
mod files;
mod format;
mod guarantees;
mod guard_pages;
mod imports;
mod international;
mod limits;
mod literals;
mod macro_arguments;
mod manual;
mod migrating;
mod migrating_setters;
mod migrating_url;
mod normalize;
mod outside_data;
mod percent;
mod profiles;
mod reading;
mod repair;
mod resolve;
mod routes;
mod routes_of_applications;
mod routes_of_clients;
mod schemes;
mod secrets;
mod syntax;
mod templates;
mod values;
mod web;

/// Programs that must compile without a warning, beside those in ui-tests/ that must not compile.
#[cfg(all(feature = "macros", feature = "idna", feature = "template"))]
#[path = "../ui-tests/pass"]
mod pass {
    mod fixes;
    mod hygiene;
    mod real;
    mod route_hygiene;
}

/// Puts a line into the output of a run that leaves topics out.
#[cfg(not(all(
    all(feature = "macros", feature = "idna", feature = "template", feature = "serde"),
    all(
        feature = "url",
        feature = "http",
        feature = "schemars",
        feature = "arbitrary",
        feature = "axum08"
    )
)))]
#[test]
#[ignore = "SOME TOPICS ARE LEFT OUT: run `cargo test --workspace --all-features`"]
fn all_features_are_on() {
    panic!("some features are off");
}
