//! Hosts: the one writer of them, and the address to connect to.

pub(crate) mod endpoint;
pub(crate) mod idna;
pub(crate) mod writer;
