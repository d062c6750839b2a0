//! The functions and types that the expansions of our macros use. They have to be public, but are
//! hidden from the reference.
//!
//! `call.rs`, `values.rs` and `base.rs` serve `format_uri!` at run time. The other files are
//! `const fn`s that the compiler runs, for a constant whose text a macro cannot see.

#![allow(
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    reason = "none of this is in the reference"
)]

mod ascii_tail;
pub(crate) mod base;
pub(crate) mod call;
pub(crate) mod composed;
pub(crate) mod constant;
mod failure;
pub(crate) mod pieces;
mod run_on;
#[cfg(feature = "whatwg")]
pub(crate) mod to_url;
pub(crate) mod values;
mod web_constant;
