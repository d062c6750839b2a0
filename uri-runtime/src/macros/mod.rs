//! What the macros check and compute. uri-macros only moves tokens.

pub(crate) mod composed;
pub(crate) mod constant;
mod failure;
#[cfg(all(feature = "alloc", feature = "__expansion"))]
pub(crate) mod format;
#[cfg(all(feature = "alloc", feature = "__expansion"))]
pub(crate) mod literal;
mod mistakes;
pub(crate) mod values;
mod visible;
