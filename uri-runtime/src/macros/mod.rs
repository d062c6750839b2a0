//! What the macros check and compute. uri-macros only moves tokens.

pub(crate) mod composed;
pub(crate) mod constant;
mod failure;
#[cfg(all(feature = "alloc", feature = "__expansion"))]
pub(crate) mod format;
#[cfg(all(feature = "alloc", feature = "__expansion"))]
pub(crate) mod literal;
#[cfg(all(feature = "__expansion", feature = "template"))]
pub(crate) mod template;
pub(crate) mod values;
mod visible;
