//! Code that the tests share: a seeded runner, input generators, and the properties to check.
//!
//! A property is a function that takes arbitrary input and asserts something that must hold for all
//! of it. The tests call it with seeded input, and fuzz/ includes the same files by path and calls
//! it with input from the fuzzer.

#![allow(dead_code, reason = "each set of features uses a part")]

#[cfg(feature = "url")]
pub mod browser;
#[cfg(all(feature = "macros", feature = "whatwg", feature = "idna", feature = "std"))]
pub mod constants;
mod dice;
#[cfg(all(feature = "url", feature = "whatwg", feature = "std"))]
pub mod edits;
#[cfg(all(feature = "macros", feature = "alloc"))]
pub mod format;
pub mod generate;
#[cfg(all(feature = "url", feature = "template", feature = "idna", feature = "std"))]
pub mod guarantees;
#[cfg(feature = "template")]
pub mod matcher;
pub mod naive;
#[cfg(all(feature = "url", feature = "http"))]
pub mod other_crates;
pub mod parsers;
#[cfg(feature = "alloc")]
pub mod properties;
mod reach;
#[cfg(all(feature = "template", feature = "macros"))]
pub mod routes;
#[cfg(feature = "axum08")]
pub mod served;
#[cfg(feature = "template")]
pub mod templates;
#[cfg(feature = "alloc")]
pub mod web;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

#[allow(unused_imports, reason = "only some features use it")]
pub use self::dice::Dice;
pub use self::reach::Gate;

/// Returns the factor in `CONST_URI_CASES`. Set it above 1 for a long search, and below 1 where
/// tests run slowly, such as under an emulator.
fn effort() -> f64 {
    std::env::var("CONST_URI_CASES").map_or(1.0, |factor| factor.parse().unwrap())
}

/// Returns the step size for a test that would try every position. It is above 1 only if
/// `CONST_URI_CASES` is below 1.
pub fn stride() -> usize {
    (1.0 / effort()).ceil() as usize
}

/// Checks `property` on `cases` generated values, which are the same on every run.
/// `CONST_URI_CASES` multiplies their number.
///
/// The test also fails if fewer than one case in 200 gets past some [`Gate::counted`] in the
/// property. That check is skipped if the number of cases was lowered, since the sample is then too
/// small.
pub fn for_all<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let cases = (f64::from(cases) * effort()).max(20.0) as u32;
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::XorShift));
    let mut rare = reach::count(|| {
        let outcome = runner.run(&strategy, |value| {
            property(value);
            Ok(())
        });
        outcome.unwrap_or_else(|failure| panic!("{failure}"));
    });
    rare.retain(|_, count| *count < cases / 200 && effort() >= 1.0);
    let rare: Vec<_> = rare.iter().map(|(mark, count)| format!("{count} at {mark}")).collect();
    assert!(rare.is_empty(), "too few of {cases} cases reach their assertions: {rare:#?}");
}

/// Returns the kind of the error in `result`, and panics if it is `Ok`.
#[track_caller]
pub fn kind<T: std::fmt::Debug>(result: Result<T, const_uri::Error>) -> const_uri::ErrorKind {
    result.unwrap_err().kind()
}
