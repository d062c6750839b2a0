//! The values: the eight types, their accessors, hosts, segments and query pairs.

pub(crate) mod access;
pub(crate) mod backends;
pub(crate) mod buf_methods;
mod convert;
#[cfg(feature = "alloc")]
mod decoded;
#[cfg(feature = "alloc")]
mod encodings;
pub(crate) mod kind;
#[cfg(feature = "alloc")]
mod owned;
pub(crate) mod query;
pub(crate) mod redacted;
pub(crate) mod segments;
mod traits;
pub(crate) mod typed_host;
mod view;

pub use self::convert::AsView;
#[cfg(feature = "alloc")]
pub use self::owned::{Buf, IriBuf, IriRefBuf, UriBuf, UriRefBuf};
pub use self::view::{Iri, IriRef, Uri, UriRef, View};
