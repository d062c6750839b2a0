//! What the tests share: a seeded runner, generators, and the laws that fuzz/ checks too.

#![allow(dead_code, reason = "each test binary uses a part")]

#[cfg(feature = "url")]
pub mod browser;
pub mod generate;
#[cfg(all(feature = "url", feature = "template", feature = "idna", feature = "std"))]
pub mod guarantees;
#[cfg(feature = "alloc")]
pub mod laws;
pub mod naive;
#[cfg(all(feature = "url", feature = "http"))]
pub mod other_crates;
pub mod parsers;
#[cfg(all(feature = "template", feature = "macros"))]
pub mod routes;
#[cfg(feature = "template")]
pub mod templates;
#[cfg(feature = "idna")]
pub mod web;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

/// Runs `law` on the same `cases` values every time. `CONST_URI_CASES` multiplies their number.
pub fn for_all<S: Strategy>(cases: u32, strategy: S, law: impl Fn(S::Value)) {
    let factor = std::env::var("CONST_URI_CASES").map_or(1, |factor| factor.parse().unwrap());
    let config = Config { cases: cases * factor, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::XorShift));
    let outcome = runner.run(&strategy, |value| {
        law(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// The kind of the error that `result` must be.
#[track_caller]
pub fn kind<T: std::fmt::Debug>(result: Result<T, const_uri::Error>) -> const_uri::ErrorKind {
    result.unwrap_err().kind()
}
