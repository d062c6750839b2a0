//! The guarantees of docs/conformance.md, and the tables of cases that test them.

mod judged;
mod secrets;
mod tables;
