//! What the macros check and compute. uri-macros only moves tokens.

pub(crate) mod constant;
#[cfg(feature = "alloc")]
pub(crate) mod literal;
mod mistakes;
#[cfg(feature = "alloc")]
pub(crate) mod template;
mod visible;
