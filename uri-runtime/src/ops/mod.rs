//! The operations, by topic.

pub(crate) mod compare;
pub(crate) mod path;
#[cfg(feature = "alloc")]
pub(crate) mod probe;
pub(crate) mod resolve;
#[cfg(feature = "alloc")]
pub(crate) mod unicode;
pub(crate) mod write;

/// Hosts: the one writer of them, their guard, and the address to connect to.
#[cfg(feature = "alloc")]
pub(crate) mod host {
    pub(crate) mod endpoint;
    pub(crate) mod guard;
    pub(crate) mod idna;
    pub(crate) mod writer;
}
