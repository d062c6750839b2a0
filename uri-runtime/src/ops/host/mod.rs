//! Hosts: the one writer of them, their guard, and the address to connect to.

pub(crate) mod endpoint;
#[cfg(any(feature = "template", feature = "__expansion"))]
pub(crate) mod guard;
pub(crate) mod idna;
pub(crate) mod writer;
