//! The operations: normalize, compare, resolve, relativize, build, and map between IRIs and URIs.

#[cfg(feature = "alloc")]
pub(crate) mod builder;
pub(crate) mod compare;
#[cfg(feature = "alloc")]
pub(crate) mod compose;
pub(crate) mod dots;
#[cfg(feature = "alloc")]
pub(crate) mod endpoint;
#[cfg(feature = "alloc")]
pub(crate) mod format;
#[cfg(feature = "alloc")]
pub(crate) mod host;
#[cfg(feature = "idna")]
pub(crate) mod idna;
#[cfg(feature = "alloc")]
pub(crate) mod iri;
pub(crate) mod normal;
#[cfg(feature = "alloc")]
mod normalize;
#[cfg(feature = "alloc")]
mod parts;
pub(crate) mod path;
#[cfg(feature = "alloc")]
mod relativize;
#[cfg(feature = "alloc")]
pub(crate) mod resolve;
pub(crate) mod slots;
