//! The operations, by topic.

#[cfg(alloc)]
pub(crate) mod builder;
pub(crate) mod compare;
#[cfg(alloc)]
pub(crate) mod host;
pub(crate) mod path;
pub(crate) mod resolve;
#[cfg(alloc)]
pub(crate) mod unicode;
pub(crate) mod write;
