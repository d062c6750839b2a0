//! What the expansion of a macro calls, in the compiler or at run time.

#![allow(
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    reason = "none of this is in the reference"
)]

pub(crate) mod call;
pub(crate) mod composed;
pub(crate) mod constant;
mod failure;
pub(crate) mod pieces;
pub(crate) mod values;
pub(crate) mod visible;
mod web_constant;
