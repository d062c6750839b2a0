//! What the macros check and compute. uri-macros only moves tokens.

#![allow(
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    reason = "none of this is in the reference"
)]

pub(crate) mod call;
pub(crate) mod composed;
pub(crate) mod constant;
mod failure;
#[cfg(all(alloc, feature = "__expansion"))]
pub(crate) mod format;
#[cfg(all(alloc, feature = "__expansion"))]
pub(crate) mod literal;
#[cfg(all(feature = "__expansion", feature = "template"))]
pub(crate) mod template;
pub(crate) mod values;
mod visible;
