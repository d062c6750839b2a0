//! Operations on parsed URIs, with a module for each topic.
//!
//! Some of these are public methods, such as comparing, normalizing and resolving. The others are
//! building blocks that the builder, format strings, templates and routes share, such as writing a
//! URI together with its table, or checking a host.

pub(crate) mod compare;
pub(crate) mod path;
#[cfg(feature = "alloc")]
pub(crate) mod probe;
pub(crate) mod resolve;
#[cfg(feature = "alloc")]
pub(crate) mod unicode;
pub(crate) mod write;

/// Converting and validating hosts, keeping interpolated values from changing a host, and finding
/// the address to connect to.
#[cfg(feature = "alloc")]
pub(crate) mod host {
    pub(crate) mod endpoint;
    pub(crate) mod guard;
    pub(crate) mod idna;
    pub(crate) mod writer;
}
