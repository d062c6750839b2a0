//! What the expansion of a macro calls, in the compiler or at run time.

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
