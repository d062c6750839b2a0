//! What the macros check and compute. uri-macros only moves tokens.

pub(crate) mod composed;
pub(crate) mod constant;
#[cfg(feature = "alloc")]
pub(crate) mod format;
#[cfg(feature = "alloc")]
pub(crate) mod literal;
mod mistakes;
mod visible;
