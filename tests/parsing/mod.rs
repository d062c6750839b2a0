//! The parser, its errors and its limits.

mod backends;
mod errors;
mod guard_pages;
mod limits;
mod messages;
