//! The guarantees of docs/conformance.md, and the tables of cases that test them.

mod oracles;
mod secrets;
mod tables;
