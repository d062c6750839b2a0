//! The five guarantees, each against a judge that is not our code. Each law makes its input from
//! bytes, which a seeded runner or a fuzzer gives.

pub mod files;
pub mod hosts;
pub mod order;
pub mod prefixes;
pub mod secrets;

pub use super::Dice;
