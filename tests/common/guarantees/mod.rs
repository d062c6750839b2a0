//! Checks each of the guarantees in docs/conformance.md against an oracle, which is a source
//! of right answers that is independent of the code under test. Each check generates its input from
//! bytes, which come from a seeded test or from a fuzzer.

pub mod files;
pub mod hosts;
pub mod order;
pub mod prefixes;
pub mod secrets;

pub use super::Dice;
