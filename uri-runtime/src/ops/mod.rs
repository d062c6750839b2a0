//! The operations, by topic.

#[cfg(feature = "alloc")]
pub(crate) mod builder;
pub(crate) mod compare;
#[cfg(feature = "alloc")]
pub(crate) mod host;
pub(crate) mod path;
pub(crate) mod resolve;
#[cfg(feature = "alloc")]
pub(crate) mod unicode;
pub(crate) mod write;
